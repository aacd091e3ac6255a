"""What the interlocking allows, and the aspects that follow from it."""

from trainer.sim.base import SIGNALLER, Command, Event, Refusal
from trainer.sim.railway import events as ev
from trainer.sim.railway.interlocking import Interlocking
from trainer.sim.railway.line import Aspect, Line, Route

APPROACH_LOCKING = 120.0


class SetRoute(Command, frozen=True):
    signal: str
    exit: str


class CancelRoute(Command, frozen=True):
    signal: str


class ApplyReminder(Command, frozen=True):
    signal: str


class RemoveReminder(Command, frozen=True):
    signal: str


SignallingCommand = SetRoute | CancelRoute | ApplyReminder | RemoveReminder


def decide(
    line: Line, state: Interlocking, command: SignallingCommand, at: float
) -> Event | Refusal:
    name = command.signal
    if name not in line.signals:
        return Refusal(f"There is no signal {name} on this workstation.")
    if not line.signals[name].controlled:
        return Refusal(f"{name} works automatically, so you cannot control it.")
    match command:
        case SetRoute():
            route = line.routes.get(f"{name}>{command.exit}")
            if not route:
                return Refusal(f"There is no route from {name} to {command.exit}.")
            if name in state.reminders:
                return Refusal(f"{name} has a reminder on it.")
            if reason := obstacle(line, state, route):
                return Refusal(reason)
            return ev.RouteSet(at=at, by=SIGNALLER, signal=name, route=route.id)
        case CancelRoute():
            return _cancel(line, state, name, at)
        case ApplyReminder():
            if name in state.reminders:
                return Refusal(f"{name} already has a reminder on it.")
            return ev.ReminderApplied(at=at, by=SIGNALLER, signal=name)
        case RemoveReminder():
            if name not in state.reminders:
                return Refusal(f"{name} has no reminder on it.")
            return ev.ReminderRemoved(at=at, by=SIGNALLER, signal=name)


def conflicts(one: Route, other: Route) -> bool:
    if one is other:
        return False
    lie = dict(one.points)
    if any(lie.get(points, reverse) != reverse for points, reverse in other.points):
        return True
    if one.direction == other.direction:
        return not set(one.sections).isdisjoint(other.sections)
    return not {*one.sections, *one.overlap}.isdisjoint((*other.sections, *other.overlap))


def obstacle(line: Line, state: Interlocking, route: Route) -> str | None:
    """Why the interlocking would not set this route."""
    if route.entry in state.routes:
        return f"A route is already set from {route.entry}."
    for signal in line.routes_from:
        other = state.route_from(line, signal)
        if other and conflicts(route, other):
            return f"That conflicts with the route from {other.entry} to {other.exit}."
    for signal, lock in state.approach_locked.items():
        if conflicts(route, line.routes[lock.route]):
            return f"The route from {signal} is still approach locked."
    for section in route.sections:
        if state.locked.get(section, route.id) != route.id:
            return "Part of that route is still locked for another train."
    for points, reverse in route.points:
        must_move = (points in state.reversed_points) != reverse
        sections = line.point_sections[points]
        if must_move and any(s in state.occupied or s in state.locked for s in sections):
            return f"Points {points} are locked by a train."
    return None


def _cancel(line: Line, state: Interlocking, signal: str, at: float) -> Event | Refusal:
    route = state.route_from(line, signal)
    if not route:
        return Refusal(f"No route is set from {signal}.")
    occupied = [i for i, section in enumerate(route.sections) if section in state.occupied]
    berths = berths_in_rear(line, signal, max(1, line.signals[signal].aspects - 2))
    approached = any(train.berth in berths for train in state.describer.values())
    locks = approached and state.aspect(signal) != "red"
    return ev.RouteCancelled(
        at=at,
        by=SIGNALLER,
        signal=signal,
        approach_locked_until=at + APPROACH_LOCKING if locks else None,
        still_locked=route.sections[occupied[0] :] if occupied else (),
    )


def berths_in_rear(line: Line, signal: str, depth: int | None = None) -> set[str]:
    """The signal's own berth, and those behind it: all, or up to `depth` signals back."""
    berths, edge = {signal}, {signal}
    for _ in range(len(line.signals) if depth is None else depth):
        edge = {route.entry for name in edge for route in line.routes_to.get(name, ())} - berths
        berths |= edge
        if not edge:
            break
    return berths


def aspect_in_rear(ahead: Aspect, aspects: int) -> Aspect:
    if ahead == "red" and aspects > 2:
        return "yellow"
    return "double-yellow" if ahead == "yellow" and aspects == 4 else "green"


def aspects_due(line: Line, state: Interlocking) -> dict[str, Aspect]:
    """The signals that are not showing what they should."""
    clear: dict[str, str] = {}
    for signal in line.routes_from:
        route = state.route_from(line, signal)
        if route and state.occupied.keys().isdisjoint(route.sections + route.overlap):
            if signal not in state.failed:
                clear[signal] = route.exit

    def aspect(name: str, look_ahead: int) -> Aspect:
        if name in line.repeats:
            return "green" if line.repeats[name] in clear else "yellow"
        if name not in clear:
            return "red" if name in line.signals else "green"
        ahead = aspect(clear[name], look_ahead - 1) if look_ahead else "green"
        return aspect_in_rear(ahead, line.signals[name].aspects)

    due = ((name, aspect(name, 2)) for name in line.signals)
    return {name: shown for name, shown in due if state.aspects.get(name) != shown}


def next_release(state: Interlocking) -> Event | None:
    if not state.approach_locked:
        return None
    until, signal = min((lock.until, signal) for signal, lock in state.approach_locked.items())
    return ev.ApproachLockingEnded(at=until, signal=signal)


def opening_route(line: Line, state: Interlocking) -> Event | None:
    """An exercise opens with the through routes set, as a signaller would find them."""
    for name, (route, *_) in line.routes_from.items():
        signal = line.signals[name]
        through = not route.diverging and line.tracks[signal.track].direction == signal.direction
        if signal.controlled and through and name not in state.changed_at:
            as_they_lie = state.reversed_points.isdisjoint(dict(route.points))
            if as_they_lie and not obstacle(line, state, route):
                return ev.RouteSet(at=0.0, signal=name, route=route.id)
    return None
