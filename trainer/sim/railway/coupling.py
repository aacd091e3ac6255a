"""Coupling an assisting train to a failed one, and moving the two as one."""

from collections.abc import Mapping

from msgspec.structs import replace

from trainer.sim.base import Command, Event, Refusal
from trainer.sim.railway import events as ev
from trainer.sim.railway.meeting import gap, near_end
from trainer.sim.railway.motion import Motion
from trainer.sim.railway.traction import next_motion
from trainer.sim.railway.train import Coupling, Train

_TOUCHING = 0.5
# A locomotive pulls and brakes like this many metres of multiple unit.
_LOCOMOTIVE_WORTH = 150.0


class Couple(Command, frozen=True):
    pass


class ConnectBrake(Command, frozen=True):
    pass


class Uncouple(Command, frozen=True):
    pass


CouplingCommand = Couple | ConnectBrake | Uncouple


def touching(train: Train, other: Train, at: float) -> bool:
    standing = train.standing_since is not None and other.standing_since is not None
    return standing and gap(train, other, at) < _TOUCHING


def decide(
    train: Train, other: Train, command: CouplingCommand, at: float, *, takes: bool, brakes: bool
) -> Event | Refusal:
    """`takes` is whether the coupling would hold this time, and `brakes` whether they match."""
    me, them = train.headcode, other.headcode
    if train.standing_since is None:
        return Refusal("That can be done only at a stand.")
    if isinstance(command, Couple):
        if train.coupling:
            return Refusal("The trains are already coupled.")
        if not touching(train, other, at):
            return Refusal("Your train is not up against another.")
        return ev.CouplingTried(at=at, by=me, train=me, other=them, made=takes)
    if not train.coupling:
        return Refusal("The trains are not coupled.")
    if isinstance(command, Uncouple):
        return ev.Uncoupled(at=at, by=me, train=me, other=them)
    if not brakes:
        return Refusal("The brakes of the two trains are not compatible.")
    if train.coupling.braked:
        return Refusal("The automatic brake is already connected.")
    return ev.BrakeConnected(at=at, by=me, train=me, other=them)


def apply(trains: Mapping[str, Train], event: Event) -> None:
    """The part of an event that concerns both trains."""
    match event:
        case ev.CouplingTried(made=True):
            failed = trains[event.other]
            trains[event.train].coupling = Coupling(event.other, assisting=True)
            failed.coupling = Coupling(event.train, assisting=False)
            failed.hold_mph, failed.notch = None, 0
        case ev.BrakeConnected():
            for name in (event.train, event.other):
                if coupling := trains[name].coupling:
                    coupling.braked = True
        case ev.Uncoupled():
            trains[event.train].coupling = trains[event.other].coupling = None
            trains[event.other].hold_mph, trains[event.other].updated = 0, event.at


def partner(trains: Mapping[str, Train], train: Train) -> Train | None:
    return trains.get(train.coupling.other) if train.coupling else None


def trailing(train: Train, other: Train | None) -> bool:
    """The train that it is coupled to is ahead of its cab."""
    if not other:
        return False
    at = max(train.updated, other.updated)
    return near_end(train, other, at) > train.motion.position(at) - 1


def brake_applied(failed: Train) -> int:
    """The step that the failed train's cab is asking for. It can brake, but never pull."""
    return failed.brake_step(0.0) if failed.demand or not failed.hold_mph else 0


def motion_due(train: Train, other: Train | None) -> Event | None:
    if not (train.coupling and other):
        return next_motion(train)
    if train.coupling.assisting:
        return next_motion(as_one(train, other))
    theirs, ours, me = other.motion, train.motion, train.headcode
    if (theirs.v, theirs.a) == (ours.v, ours.a) and (theirs.t == ours.t or not theirs.v + theirs.a):
        return None
    if train.direction != other.direction:
        return ev.EndsChanged(at=other.updated, train=me)
    motion = Motion(theirs.t, ours.position(theirs.t), theirs.v, theirs.a)
    return ev.MotionChanged(at=max(theirs.t, train.updated), train=me, motion=motion)


def as_one(train: Train, failed: Train) -> Train:
    """The assisting train, with the failed one's weight and whatever its brake adds."""
    stock, braked = train.stock, bool(train.coupling and train.coupling.braked)
    worth = _LOCOMOTIVE_WORTH if stock.light_engine else stock.length
    share = worth / (worth + failed.stock.length)
    own = [step * (1.0 if braked else share) for step in stock.brake_steps]
    one, two, full, emergency = map(min, own, failed.stock.brake_steps)
    both = replace(
        stock,
        starting_acceleration=stock.starting_acceleration * share,
        brake_steps=(one, two, full, emergency),
    )
    whole = replace(train, stock=both, updated=max(train.updated, failed.updated))
    if braked and (step := brake_applied(failed)):
        own_step = train.brake_step(train.motion.speed(whole.updated))
        return replace(whole, hold_mph=None, notch=-max(step, own_step))
    return whole
