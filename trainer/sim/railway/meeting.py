"""Two trains coming into sight of each other, or into collision."""

from collections.abc import Collection, Iterator
from math import inf

from trainer.sim.base import Event
from trainer.sim.railway import events as ev
from trainer.sim.railway.motion import time_to_cover
from trainer.sim.railway.train import Train


def meetings(trains: Collection[Train], visibility: float, now: float) -> Iterator[Event]:
    for train in trains:
        for other in trains:
            if other is train:
                continue
            me, them = train.headcode, other.headcode
            if them not in train.in_view:
                at = _when_within(train, other, visibility)
                if at < inf:
                    yield ev.Sighted(at=max(now, at), train=me, kind="train", name=them)
            if train.segments[-1] in other.segments:
                at = _when_within(train, other, 0.0)
                if at < inf:
                    yield ev.Accident(at=max(now, at), train=me, kind="collision", involving=them)


def _when_within(train: Train, other: Train, distance: float) -> float:
    """When the nearer end of `other` is this close ahead, if neither's motion changes."""
    t = max(train.updated, other.updated)
    sense = train.direction * other.direction
    theirs = other.motion.position(t)
    ends = (sense * theirs, sense * (theirs - other.stock.length))
    front = train.motion.position(t)
    if max(ends) < front:
        return inf
    gap = min(ends) - front - distance
    if gap <= 0:
        return t
    closing = train.motion.speed(t) - sense * other.motion.speed(t)
    return t + time_to_cover(gap, closing, train.motion.a - sense * other.motion.a)
