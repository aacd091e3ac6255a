"""Two trains coming into sight of each other, buffering up, or colliding."""

from collections.abc import Collection, Iterator
from math import inf

from trainer.sim.base import Event
from trainer.sim.railway import events as ev
from trainer.sim.railway.line import Line
from trainer.sim.railway.mileage import MPH
from trainer.sim.railway.motion import time_to_cover
from trainer.sim.railway.sight import first_seen, shortest_view
from trainer.sim.railway.train import Train

# Trains that meet faster than this collide.
BUFFERING_MPH = 3
_CLEARLY_VISIBLE = 500.0


def meetings(
    line: Line, trains: Collection[Train], visibility: float, now: float
) -> Iterator[Event]:
    for train in trains:
        for other in trains:
            if other is train or (train.coupling and train.coupling.other == other.headcode):
                continue
            me, them = train.headcode, other.headcode
            if them not in train.in_view:
                at = _when_within(train, other, _range(line, train, other, visibility))
                if at < inf:
                    yield ev.Sighted(at=max(now, at), train=me, kind="train", name=them)
            if train.standing_since is None and train.segments[-1] in other.segments:
                at = max(now, _when_within(train, other, 0.0))
                if at == inf:
                    continue
                gently = train.motion.speed(at) <= (BUFFERING_MPH + 0.1) * MPH
                if gently and other.standing_since is not None:
                    yield ev.BufferedUp(at=at, train=me, other=them)
                else:
                    yield ev.Accident(at=at, train=me, kind="collision", involving=them)


def track_of(line: Line, train: Train) -> str:
    return line.segments[train.segments[-1]].track_ahead(train.direction)


def near_end(train: Train, other: Train, at: float) -> float:
    """The end of `other` that this train would meet, as mileage times its own direction."""
    return min(train.direction * x for x in other.ends(at))


def gap(train: Train, other: Train, at: float) -> float:
    """The distance between two trains, whichever way they face."""
    ours, theirs = train.ends(at), other.ends(at)
    return max(min(ours) - max(theirs), min(theirs) - max(ours))


def in_sight(line: Line, train: Train, other: Train, visibility: float, at: float) -> bool:
    """Clearly visible, which a speck on the horizon is not."""
    ahead = near_end(train, other, at) - train.motion.position(at)
    return -1 < ahead <= min(_CLEARLY_VISIBLE, _range(line, train, other, visibility)) + 0.01


def _range(line: Line, train: Train, other: Train, visibility: float) -> float:
    if other.standing_since is None:
        return shortest_view(line, visibility)
    s = near_end(train, other, other.updated)
    return s - first_seen(line, track_of(line, train), train.direction, s, visibility)


def _when_within(train: Train, other: Train, distance: float) -> float:
    """When the nearer end of `other` is this close ahead, if neither's motion changes."""
    t = max(train.updated, other.updated)
    sense, front = train.direction * other.direction, train.motion.position(t)
    near = near_end(train, other, t)
    if near + other.stock.length < front:
        return inf
    if distance and near - front <= distance:
        return t
    closing = train.motion.speed(t) - sense * other.motion.speed(t)
    return t + time_to_cover(
        near - front - distance, closing, train.motion.a - sense * other.motion.a
    )
