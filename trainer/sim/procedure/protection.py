"""Which signals stand between a train and a hazard."""

from collections.abc import Iterator
from functools import lru_cache

from trainer.sim.hazard import Hazard
from trainer.sim.railway.line import Line, Route
from trainer.sim.railway.signalling import berths_in_rear
from trainer.sim.scenario.appendix_file import Appendix
from trainer.sim.views import SignallerView

# How long a signaller has to protect the line again behind a train.
TIME_TO_REPLACE = 60.0


def way(view: SignallerView, train: str) -> Iterator[Route]:
    """The routes ahead of a train: those that are set, and otherwise those it is booked over."""
    signal = view.signalling.describer[train].berth
    while signal in view.line.routes_from:
        route = view.signalling.route_from(view.line, signal) or booked_route(view, train, signal)
        yield route
        signal = route.exit


def booked_route(view: SignallerView, train: str, signal: str) -> Route:
    routes, via = view.line.routes_from[signal], view.timetable[train].via
    return next((r for r in routes if r.segments[-1].lo_track == via), routes[0])


def next_train(view: SignallerView, signal: str) -> str | None:
    """The train that will reach this signal first."""
    approaching = [
        (distance, berthed.since, train)
        for train, berthed in view.signalling.describer.items()
        for distance, route in enumerate(way(view, train))
        if route.entry == signal
    ]
    return min(approaching)[2] if approaching else None


@lru_cache(maxsize=4096)
def meets(line: Line, route: Route, hazard: Hazard) -> bool:
    direction = route.direction
    near, far = hazard.extent(line, direction)
    return any(
        segment.track_ahead(direction) in hazard.tracks
        and direction * segment.exit(direction) > near
        and direction * segment.entry(direction) <= far
        for segment in route.segments
    )


def guards(view: SignallerView, hazard: Hazard, train: str) -> list[str]:
    """The controlled signals at which this train could still be held short of the hazard.

    The last is the protecting signal, but a signaller may choose one further back.
    """
    if hazard.train not in (None, train) or train not in view.signalling.describer:
        return []
    found = []
    for route in way(view, train):
        signal = view.line.signals[route.entry]
        if signal.direction * signal.x > hazard.extent(view.line, signal.direction)[0]:
            break
        if signal.controlled:
            found.append(signal.id)
        if meets(view.line, route, hazard):
            return found
    return []


@lru_cache(maxsize=1024)
def protecting_signals(line: Line, hazard: Hazard) -> tuple[str, ...]:
    """The last controlled signal on each approach to the hazard."""

    def last_controlled(name: str) -> Iterator[str]:
        if line.signals[name].controlled:
            yield name
        else:
            for route in line.routes_to.get(name, ()):
                yield from last_controlled(route.entry)

    found = [
        name
        for route in line.routes.values()
        if route.direction * line.signals[route.entry].x <= hazard.extent(line, route.direction)[0]
        and meets(line, route, hazard)
        for name in last_controlled(route.entry)
    ]
    return tuple(dict.fromkeys(found))


def signal_in_rear(line: Line, signal: str) -> str | None:
    routes = sorted(line.routes_to.get(signal, ()), key=lambda route: route.diverging)
    return routes[0].entry if routes else None


def trigger_berth(line: Line, signal: str) -> str:
    """A berth far enough back for the exchange to be over before the first caution aspect."""
    in_rear = line.routes_to.get(signal, ())
    if not in_rear or all(route.diverging for route in in_rear):
        return signal
    for _ in range(3 if line.signals[signal].aspects == 4 else 2):
        signal = signal_in_rear(line, signal) or signal
    return signal


def approach_berths(line: Line, appendix: Appendix, signal: str) -> set[str]:
    """The berths from which an acknowledgement could count for this signal."""
    berths = berths_in_rear(line, signal)
    return berths - {signal} if appendix.cut_off == "signal-in-rear" else berths


def idle_signals(view: SignallerView) -> set[str]:
    """The exits from loops that no train is using or booked to use."""
    line = view.line
    booked = {track for one in view.timetable.values() for track in (one.track, one.via)}
    idle = {
        s.id for s in line.signals.values() if line.tracks[s.track].loop and s.track not in booked
    }
    trains = view.signalling.describer if idle else ()
    return idle - {route.entry for train in trains for route in way(view, train)}


def has_traffic(view: SignallerView, signal: str) -> bool:
    in_a_loop = view.line.tracks[view.line.signals[signal].track].loop
    return not in_a_loop or signal not in idle_signals(view)
