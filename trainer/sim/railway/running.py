"""The next thing that a moving train meets on the ground."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import partial
from math import inf

from trainer.sim.base import Event
from trainer.sim.hazard import ADHESION, Hazard
from trainer.sim.railway import cab, coupling
from trainer.sim.railway import events as ev
from trainer.sim.railway.interlocking import Interlocking
from trainer.sim.railway.line import Line, Signal, ends, exit_berth
from trainer.sim.railway.meeting import track_of
from trainer.sim.railway.mileage import MPH
from trainer.sim.railway.train import DRY_RAIL, Train

_DWELL = 20.0
# A front this far past the platform's end still counts as at the station.
_PLATFORM_GRACE = 10.0
# The cab display shows what a block marker means, whatever the weather.
_IN_THE_CAB = 3000.0

# A position for the front, and the event that happens there, given its time.
_Mark = tuple[float, Callable[..., Event]]


@dataclass(frozen=True, slots=True)
class Surroundings:
    line: Line
    signalling: Interlocking
    hazards: Iterable[Hazard]
    visibility: float
    # The signal that the driver has authority to pass at danger.
    authority: str | None
    # Where the exercise stops following this train.
    finish: float
    coupled_to: Train | None = None
    # The signal for which the driver may have been given authority by voice.
    presumed: str | None = None


def next_event(train: Train, around: Surroundings, now: float) -> Event | None:
    motion = coupling.motion_due(train, around.coupled_to)
    due = [event for event in (motion, *cab.timers(train)) if event]
    due.extend(_where_it_stands(train, around, now))
    if train.standing_since is None:
        position, make = min(_marks(train, around), key=lambda mark: mark[0])
        at = max(now, train.motion.time_at(position))
        if at < inf:
            due.append(make(at=at, train=train.headcode))
    return min(due, key=lambda event: event.at, default=None)


def signals_ahead(train: Train, line: Line, signalling: Interlocking) -> Iterator[Signal]:
    for signal in line.signals_ahead(
        train.segments[-1], train.direction, signalling.reversed_points
    ):
        if signal.id != train.signal_passed:
            yield signal


def platform(line: Line, station: str, direction: int) -> tuple[float, float]:
    return ends(line.places[station], direction)


def _berth(train: Train, around: Surroundings) -> str:
    for signal in signals_ahead(train, around.line, around.signalling):
        if not signal.distant:
            return signal.id
    *_, last = around.line.walk(
        train.segments[-1], train.direction, around.signalling.reversed_points
    )
    return exit_berth(last.lo_track, train.direction)


def _where_it_stands(train: Train, around: Surroundings, now: float) -> Iterator[Event]:
    """What is already so, whether or not the train is moving."""
    me, front = train.headcode, train.motion.position(now)
    berth, described = _berth(train, around), around.signalling.describer.get(me)
    if not described or described.berth != berth:
        yield ev.BerthStepped(at=now, train=me, berth=berth)
    if train.standing_since is None:
        return
    for position, make in _sightings(train, around):
        if position <= front:
            yield make(at=now, train=me)
    if train.calls and platform(around.line, train.calls[0], train.direction)[0] <= front:
        yield ev.StationCall(at=now, train=me, station=train.calls[0], departs=now + _DWELL)


def _sightings(train: Train, around: Surroundings) -> Iterator[_Mark]:
    signal = next(signals_ahead(train, around.line, around.signalling), None)
    if signal and train.signal_in_view != signal.id and _heeds(train, signal, around):
        sighting = _IN_THE_CAB if signal.marker else min(signal.sighting, around.visibility)
        position = train.direction * signal.x - sighting
        yield position, partial(ev.Sighted, kind="signal", name=signal.id)
    for hazard in around.hazards:
        if hazard.kind == "animals" and hazard.id not in train.in_view:
            middle = sum(hazard.extent(around.line, train.direction)) / 2
            yield middle - around.visibility, partial(ev.Sighted, kind="hazard", name=hazard.id)


def _heeds(train: Train, signal: Signal, around: Surroundings) -> bool:
    return must_heed(train, signal.id, around.coupled_to, around.signalling)


def must_heed(train: Train, signal: str, coupled_to: Train | None, state: Interlocking) -> bool:
    """Signals mean nothing to a rear cab, or inside an extended block working section."""
    return not coupling.trailing(train, coupled_to) and signal not in state.disregarded


def _marks(train: Train, around: Surroundings) -> Iterator[_Mark]:
    """Of two marks at one position, the one listed first happens first."""
    line, direction, length = around.line, train.direction, train.stock.length
    yield from _sightings(train, around)
    if signal := next(signals_ahead(train, line, around.signalling), None):
        yield from _signal_marks(train, signal, around)
    yield from _railhead_marks(train, around)
    yield from _coverage_marks(train, line)
    if train.calls:
        end = platform(line, train.calls[0], direction)[1] + _PLATFORM_GRACE
        yield end, partial(ev.StationOverrun, station=train.calls[0])
    if not (train.run_completed or train.coupling):
        yield around.finish + length, ev.RunCompleted

    front, rear = line.segments[train.segments[-1]], line.segments[train.segments[0]]
    end = direction * front.exit(direction)
    step = line.step(front.id, direction, around.signalling.reversed_points)
    if not step:
        yield end + length, ev.TrainLeft
    elif step.is_set(around.signalling.reversed_points):
        yield end, partial(ev.SegmentEntered, segment=step.to.id)
    else:
        yield end, partial(ev.Accident, kind="run-through", involving=step.points or "")
    if rear is not front:
        yield direction * rear.exit(direction) + length, partial(ev.SegmentCleared, segment=rear.id)


def _signal_marks(train: Train, signal: Signal, around: Surroundings) -> Iterator[_Mark]:
    s, aspect = train.direction * signal.x, around.signalling.aspect(signal.id)
    heeds = _heeds(train, signal, around)
    fitted = train.mode != "NL" if signal.marker else signal.tpws and not train.tpws_isolated
    # A cab that is only being hauled is shut down, but one that is propelling is not.
    live = heeds or bool(train.coupling and train.coupling.assisting)
    armed = fitted and live and aspect == "red"
    sensor = s - cab.OVERSPEED_SENSOR
    if heeds and signal.tpws and train.sensor_passed != signal.id:
        tripped = armed and train.motion.speed_at(sensor) > cab.overspeed_mph(train) * MPH
        yield sensor, partial(ev.OverspeedSensorPassed, signal=signal.id, tripped=tripped)
    if heeds and not signal.marker and train.magnet_passed != signal.id:
        warning = aspect != "green"
        yield s - cab.AWS_MAGNET, partial(ev.AwsMagnetPassed, signal=signal.id, warning=warning)
    passed = partial(ev.SignalPassed, signal=signal.id, aspect=aspect, marker=signal.marker)
    authorised, presumed = authority(signal.id, heeds, around.authority, around.presumed)
    if aspect != "red":
        authorised = presumed = False
    yield s, partial(passed, authorised=authorised, train_stop=armed, presumed=presumed)


def authority(signal: str, heeds: bool, given: str | None, spoken: str | None) -> tuple[bool, bool]:
    """Whether it may be passed at danger, and whether that rests on speech with no words.

    Such speech may have taken an authority back, as well as given one.
    """
    return not heeds or signal in (given, spoken), heeds and signal == spoken


def _coverage_marks(train: Train, line: Line) -> Iterator[_Mark]:
    if not line.zones:
        return
    zones = line.zones_of("radio gap", track_of(line, train))
    gaps = [ends(zone, train.direction) for zone in zones]
    front = train.motion.position(train.updated)
    for s in (front, *sorted(end for gap in gaps for end in gap if end > front)):
        covered = not any(near <= s + 0.01 < far for near, far in gaps)
        if covered != train.covered:
            yield s, partial(ev.CoverageChanged, covered=covered)
            return


def _railhead_marks(train: Train, around: Surroundings) -> Iterator[_Mark]:
    track = track_of(around.line, train)
    patches = [
        (*hazard.extent(around.line, train.direction), ADHESION[hazard.severity])
        for hazard in around.hazards
        if hazard.severity and track in hazard.tracks and train.headcode not in hazard.spares
    ]

    def adhesion(s: float) -> float:
        # Look just ahead, so that a train on a boundary is taken to be over it.
        return min((mu for near, far, mu in patches if near <= s + 0.01 < far), default=DRY_RAIL)

    front = train.motion.position(train.updated)
    for s in (front, *sorted(end for patch in patches for end in patch[:2] if end > front)):
        if adhesion(s) != train.adhesion:
            yield s, partial(ev.AdhesionChanged, adhesion=adhesion(s))
            return
