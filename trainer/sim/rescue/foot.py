"""The failed train's driver on foot: walking, detonators, the hand signal and climbing aboard."""

from collections.abc import Iterator, Mapping
from math import inf

from trainer.sim.base import Command, Event, Refusal
from trainer.sim.railway.events import Sighted
from trainer.sim.railway.line import Line
from trainer.sim.railway.meeting import gap, track_of
from trainer.sim.railway.motion import time_to_cover
from trainer.sim.railway.sight import first_seen
from trainer.sim.railway.train import Train
from trainer.sim.rescue import events as ev
from trainer.sim.rescue.landmarks import Way
from trainer.sim.rescue.state import WALKING_PACE, Rescue, Walker
from trainer.sim.talk.facts import End

# The name under which a train has the walker in view.
PERSON = "person"
WITHIN_REACH = 40.0
EARSHOT = 700.0
_MAX_DETONATORS = 6


class GetDown(Command, frozen=True):
    pass


class Walk(Command, frozen=True):
    """To the point this far out from one end of the driver's own train."""

    end: End
    metres: int


class Halt(Command, frozen=True):
    pass


class PlaceDetonators(Command, frozen=True):
    count: int
    apart: int


class ShowHandSignal(Command, frozen=True):
    shown: bool = True


class Board(Command, frozen=True):
    train: str


FootCommand = GetDown | Walk | Halt | PlaceDetonators | ShowHandSignal | Board


def decide(
    line: Line,
    rescue: Rescue,
    trains: Mapping[str, Train],
    me: str,
    command: FootCommand,
    at: float,
) -> Event | Refusal:
    if me != rescue.failed:
        return Refusal("Only the driver of a failed train leaves the cab.")
    walker, own = rescue.walker, trains[me]
    cab = trains.get(rescue.riding or me, own)
    if isinstance(command, Board):
        return _board(rescue, trains, me, command.train, at)
    if isinstance(command, GetDown):
        if walker or cab.standing_since is None:
            return Refusal("You are already on foot." if walker else "The train is moving.")
        front, rear = own.ends(at)
        x, track = cab.ends(at)[0], track_of(line, cab)
        return ev.GotDown(at=at, by=me, x=x, track=track, front=front, rear=rear)
    if not walker:
        return Refusal("Get down from the cab first.")
    x = walker.position(at)
    match command:
        case Walk():
            beside, goal = line.tracks[walker.track], walker.point(command.end, command.metres)
            lo, hi = sorted((beside.start, beside.end))
            if command.metres < 0 or not lo <= goal <= hi:
                most = max(walker.beyond(command.end, end) for end in (lo, hi))
                return Refusal(f"Choose a distance from 0 to {int(most)} metres.")
            if abs(goal - x) < 0.5:
                return Refusal("You are there already.")
            return ev.SetOff(at=at, by=me, goal=goal)
        case Halt():
            if not walker.walking:
                return Refusal("You are not walking.")
            return ev.Halted(at=at, by=me, x=x)
        case PlaceDetonators(count=count, apart=apart):
            if not (1 <= count <= _MAX_DETONATORS and 1 <= apart <= 100):
                return Refusal(f"Place 1 to {_MAX_DETONATORS}, from 1 to 100 metres apart.")
            away = walker.outward(walker.distance(at)[0])
            xs = tuple(x + away * apart * n for n in range(count))
            return ev.DetonatorsPlaced(at=at, by=me, xs=xs)
        case ShowHandSignal():
            if command.shown == walker.hand_signal:
                return Refusal(f"You are {'already' if command.shown else 'not'} showing it.")
            return ev.HandSignalShown(at=at, by=me, shown=command.shown)


def can_board(rescue: Rescue, trains: Mapping[str, Train], train: Train, at: float) -> bool:
    if train.standing_since is None:
        return False
    if rescue.walker:
        x, ends = rescue.walker.position(at), train.ends(at)
        return min(ends) - WITHIN_REACH <= x <= max(ends) + WITHIN_REACH
    cab = trains.get(rescue.riding or rescue.failed or "")
    beside = cab and cab.standing_since is not None and gap(cab, train, at) <= WITHIN_REACH
    return bool(beside) and cab is not train


def _board(
    rescue: Rescue, trains: Mapping[str, Train], me: str, name: str, at: float
) -> Event | Refusal:
    if name not in trains or not can_board(rescue, trains, trains[name], at):
        return Refusal(f"{name} is not standing beside you.")
    return ev.Boarded(at=at, by=me, train=name)


def due(
    line: Line, rescue: Rescue, trains: Mapping[str, Train], visibility: float, now: float
) -> Iterator[Event]:
    walker = rescue.walker
    if walker and walker.walking and walker.goal is not None:
        yield _next_halt(line, walker, walker.goal)
    for train in trains.values():
        if rescue.detonators:
            yield from _bangs(line, rescue, train, now)
        if walker and train.headcode != rescue.failed and track_of(line, train) == walker.track:
            yield from _nearing(line, walker, train, visibility, now)


def _next_halt(line: Line, walker: Walker, goal: float) -> Event:
    """A driver pauses at each landmark, in case there is something to be done there."""
    way = Way(line, walker.track, walker.x, 1 if goal > walker.x else -1)
    clear = (mark for mark in way.landmarks() if _off_the_train(walker, way.x(mark.metres)))
    mark = next((mark for mark in clear if mark.metres > 1), None)
    x, beside = goal, ""
    if mark and mark.metres <= way.metres(goal) + 0.5:
        beside = line.label(mark.name)
        x = goal if mark.metres > way.metres(goal) - 0.5 else way.x(mark.metres)
    return ev.Halted(at=walker.since + abs(x - walker.x) / WALKING_PACE, x=x, beside=beside)


def _off_the_train(walker: Walker, x: float) -> bool:
    return not min(walker.front, walker.rear) < x < max(walker.front, walker.rear)


def _bangs(line: Line, rescue: Rescue, train: Train, now: float) -> Iterator[Event]:
    if train.standing_since is not None:
        return
    front = train.motion.position(now)
    for group in rescue.detonators:
        for x in group.xs if group.track == track_of(line, train) else ():
            s = train.direction * x
            if x not in group.exploded and s >= front - 0.01:
                if (at := train.motion.time_at(s)) < inf:
                    yield ev.DetonatorExploded(at=max(now, at), train=train.headcode, x=x)


def _nearing(
    line: Line, walker: Walker, train: Train, visibility: float, now: float
) -> Iterator[Event]:
    t, me = max(train.updated, walker.since), train.headcode
    s = train.direction * walker.position(t)
    ahead = s - train.motion.position(t)
    closing = train.motion.speed(t) - train.direction * walker.velocity

    def within(metres: float) -> float:
        wait = 0.0 if ahead <= metres else time_to_cover(ahead - metres, closing, train.motion.a)
        return max(now, t + wait)

    if ahead < -WITHIN_REACH:
        return
    if me not in walker.heard and (at := within(EARSHOT)) < inf:
        yield ev.TrainHeard(at=at, train=me)
    if PERSON not in train.in_view:
        at = within(s - first_seen(line, walker.track, train.direction, s, visibility))
        if at < inf:
            yield Sighted(at=at, train=me, kind="person", name=PERSON)
