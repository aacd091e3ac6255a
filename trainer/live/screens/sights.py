"""What a driver can see: from the cab, from another train's cab, or from beside the line."""

from typing import Any

import msgspec

from trainer.sim.railway.train import Train
from trainer.sim.rescue.state import Walker
from trainer.sim.views import DriverView


def from_the_cab(view: DriverView) -> dict[str, Any]:
    train, line, person = view.train, view.line, view.person_in_view
    front = train.motion.position(view.now)
    # Points further off than the eye can see would give the route away.
    near = [
        segment.id
        for segment in view.track_ahead
        if train.direction * segment.entry(train.direction) < front + view.visibility
    ]
    signal = line.signals.get(train.signal_in_view or "")
    end = line.signals.get(view.end_of_authority or "")
    lit = signal and not signal.marker and not view.trailing
    return {
        "eye": _moving(train),
        "path": [*train.segments[:-1], *near],
        "signal": {"id": signal.id, "aspect": view.aspect} if signal and lit else None,
        "ertms": train.mode
        and {"mode": train.mode, "end": end and end.id, "s": end and train.direction * end.x},
        "trains": [_moving(other) for other in view.trains_in_view],
        "propelling": view.coupled_to.stock.length if view.coupled_to and view.trailing else 0,
        "person": person and _walking(person, train.direction) | {"flag": person.hand_signal},
        "animals": [
            {"s": sum(hazard.extent(line, train.direction)) / 2, "what": hazard.what.lower()}
            for hazard in view.animals_in_view
        ],
    }


def on_foot(view: DriverView, walker: Walker, heard: list[Train]) -> dict[str, Any]:
    """A driver faces the way that they are walking, and at a stand faces away from the train."""
    end, _ = walker.distance(view.now)
    facing = walker.outward(end) if not walker.velocity else 1 if walker.velocity > 0 else -1
    return {
        "eye": _walking(walker, facing) | {"lamp": "white", "onFoot": True},
        "path": [segment.id for segment in view.line.segments_of(walker.track)],
        "signal": None,
        "trains": [_moving(train) for train in (view.train, *heard)],
        "animals": [],
        "walk": {"front": walker.front, "rear": walker.rear},
    }


def _walking(walker: Walker, direction: int) -> dict[str, Any]:
    motion = {
        "t": walker.since,
        "s": direction * walker.x,
        "v": direction * walker.velocity,
        "a": 0,
    }
    return {"motion": motion, "direction": direction}


def _moving(train: Train) -> dict[str, Any]:
    return {
        "headcode": train.headcode,
        "motion": msgspec.to_builtins(train.motion),
        "direction": train.direction,
        "length": train.stock.length,
        "segment": train.segments[-1],
        "lamp": train.front_lamp,
        "tail": train.rear_lamp,
    }
