"""What the scenario does next: a train enters, a cue fires, or the exercise ends."""

from collections.abc import Iterator
from math import inf

from trainer.sim.base import CONTROL, SIGNALLER, Event
from trainer.sim.procedure.protection import TIME_TO_REPLACE, protecting_signals
from trainer.sim.radio.events import CallPlaced
from trainer.sim.radio.voice import lacks_words, settled_by
from trainer.sim.railway.events import FaultCleared, PointsMoved, SignalsFailed, TrainEntered
from trainer.sim.railway.interlocking import Interlocking
from trainer.sim.railway.line import Segment, ends
from trainer.sim.railway.mileage import MPH
from trainer.sim.railway.motion import Motion, speed_to_stop_within
from trainer.sim.railway.signalling import aspect_in_rear, opening_route
from trainer.sim.rescue.contact import Network
from trainer.sim.scenario.events import CueFired, ExerciseEnded, PlaceReached, Reported
from trainer.sim.scenario.plan import After, Doing, Reaching, Setting, Working
from trainer.sim.talk.wording import report_words
from trainer.sim.world import World

_WIND_DOWN = 5.0
# After a signal is passed at danger, time to stop, report it and be told to stay put.
_AFTERMATH = 75.0
_SHORT_OF_THE_END = 15.0
# A train that stands at a signal has reached it.
_STOPS_SHORT = 100.0


def opening(setting: Setting, state: Interlocking) -> Event | None:
    """The next step in setting the scene."""
    file, line = setting.scenario.file, setting.line
    working = file.single_line_working
    for points in working.reversed_points if working else ():
        if points not in state.reversed_points:
            return PointsMoved(at=0.0, points=points, reverse=True)
    inside = setting.inside_extended_block
    entrances = [working.signal] if working else []
    entrances += file.extended_block[:1] if file.extended_block else ()
    if entrances and not state.failed:
        return SignalsFailed(at=0.0, signals=(*entrances, *inside), disregarded=inside)
    return opening_route(line, state)


def cue_effect(setting: Setting, world: World) -> Event | None:
    if world.cue_in_hand is None:
        return None
    cue = setting.plan.cues[world.cue_in_hand]
    if (hazard := cue.report) and hazard.id not in world.withdrawn:
        text = report_words(setting.line, hazard, changed=hazard.id in world.reports)
        return Reported(at=world.now, hazard=hazard, text=text)
    if cue.repair in world.trains and cue.repair == world.rescue.failed:
        return FaultCleared(at=world.now, train=cue.repair)
    if cue.call and Network(setting, world, world.now).between(CONTROL, cue.call.train):
        return CallPlaced(
            at=world.now,
            call=len(world.radio.calls) + 1,
            caller=CONTROL,
            called=(cue.call.train,),
            script=(cue.call.says, cue.call.lasts),
        )
    return None


def due(setting: Setting, world: World) -> Iterator[Event]:
    plan, now = setting.plan, world.now
    for working in plan.workings.values():
        if working.headcode not in world.passings and (entry := _entry(setting, world, working)):
            yield entry
    for number, cue in enumerate(plan.cues):
        if number not in world.cues_fired and (start := since(world, cue.after)) is not None:
            yield CueFired(at=max(now, start + cue.delay), cue=number)
    # A rescue has an ending of its own.
    rescue = plan.failure and plan.failure.clears is None
    for awaited in setting.places_awaited:
        if (awaited.train, awaited.place) not in world.reached:
            yield from _reaching(setting, world, awaited)
    if world.passed_at_danger:
        over = max(now, world.passed_at_danger[0].at + _AFTERMATH)
        yield ExerciseEnded(at=over, ending="passed-at-danger")
    elif len(world.completed) == len(plan.workings) and not rescue:
        yield ExerciseEnded(at=max(now, _wound_down(setting, world)), ending="complete")
    yield ExerciseEnded(at=plan.time_limit, ending="out-of-time")


def _reaching(setting: Setting, world: World, awaited: Reaching) -> Iterator[Event]:
    train, place = world.trains.get(awaited.train), setting.line.place(awaited.place)
    if train and place:
        s = ends(place, train.direction)[0] - _STOPS_SHORT * (place.kind == "signal")
        there = train.motion.position(world.now) >= s
        if (at := world.now if there else max(world.now, train.motion.time_at(s))) < inf:
            yield PlaceReached(at=at, train=awaited.train, place=awaited.place)


def _wound_down(setting: Setting, world: World) -> float:
    """The last train may finish before the signaller has had time to protect behind it."""
    state, times = world.signalling, [max(world.completed.values()) + _WIND_DOWN]
    for hazard in world.hazards():
        for signal in () if hazard.train else protecting_signals(setting.line, hazard):
            if signal in state.routes or (
                setting.appendix.reminder and signal not in state.reminders
            ):
                passings = (
                    passed[signal] for passed in world.passings.values() if signal in passed
                )
                times += [at + TIME_TO_REPLACE + _WIND_DOWN for at in passings]
    return max(times)


def since(world: World, after: After | None) -> float | None:
    """When a trigger fired. None if it has not."""
    rescue = world.rescue
    match after:
        case (train, signal):
            return world.passings.get(train, {}).get(signal)
        case Reaching():
            return world.reached.get((after.train, after.place))
        case Doing():
            return world.done.get((after.actor, after.action, after.signal))
        case "failure":
            return rescue.breakdown.stood if rescue.breakdown else None
        case "assistance-asked":
            return _assistance_asked(world)
        case "driver-on-foot":
            return rescue.first_on_foot
        case "destination":
            return rescue.delivered.at if rescue.delivered else None
    return 0.0


def _assistance_asked(world: World) -> float | None:
    """Speech with no words may have asked, and late words set nothing going in the past."""
    breakdown, asked = world.rescue.breakdown, world.rescue.asked
    if not breakdown:
        return asked
    presumed = []
    for said in world.dialogue(breakdown.train, SIGNALLER).said:
        if said.voice and said.at >= breakdown.at:
            settled = settled_by(said, world.radio.calls[said.call].ended)
            if lacks_words(said.voice):
                presumed.append(settled)
            elif asked is not None and said.at <= (world.rescue.asked or 0.0):
                asked = max(asked, settled)
    return min(presumed if asked is None else (asked, *presumed), default=None)


def _entry(setting: Setting, world: World, working: Working) -> Event | None:
    """A train enters once the line is clear to its first stop signal."""
    line, stock = setting.line, working.stock
    track = line.tracks[working.track]
    direction, start = setting.direction(working.headcode), since(world, working.after)
    if start is None:
        return None
    pieces = line.segments_of(track.name)[::direction]
    place = line.place(working.stands_at) if working.stands_at else None
    if place:
        front = max(direction * place.lo, direction * place.hi) - _SHORT_OF_THE_END
    else:
        front = min(direction * track.start, direction * track.end) + 1
    under = [piece for piece in pieces if _covers(piece, direction, front - stock.length, front)]
    ahead = list(line.signals_ahead(under[-1].id, direction, world.signalling.reversed_points))
    first_stop = next((signal for signal in ahead if not signal.distant), None)

    limit = direction * first_stop.x if first_stop and not place else front
    needed = (p.section for p in pieces if _covers(p, direction, front - stock.length, limit))
    if not world.signalling.occupied.keys().isdisjoint(needed):
        return None

    aspect = world.signalling.aspect(ahead[0].id) if ahead else "green"
    mph = 0 if place else min(stock.max_mph, under[-1].mph)
    if first_stop and not place:
        # The signal behind it is out of the area, so it may have had no caution.
        safe = speed_to_stop_within(limit - front, stock.brake_rate(2), stock.brake_delay + 5)
        mph = min(mph, int(safe / MPH))
    at = world.now if place else max(world.now, start + working.at)
    return TrainEntered(
        at=at,
        train=working.headcode,
        stock=stock,
        direction=direction,
        segments=tuple(piece.id for piece in under),
        motion=Motion(at, front, mph * MPH, 0.0),
        hold_mph=mph,
        last_aspect="red" if working.reverse else aspect_in_rear(aspect, 4),
        calls=working.calls,
        departs=max(at, start + working.at) if place else None,
        mode="FS" if line.ertms else None,
        may_pass=working.may_pass,
        token=working.token,
    )


def _covers(segment: Segment, direction: int, rear: float, front: float) -> bool:
    return (
        direction * segment.entry(direction) < front and direction * segment.exit(direction) > rear
    )
