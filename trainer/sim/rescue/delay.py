"""How a failure that an instructor imposed runs out: the fault clears, and the train goes on."""

from collections.abc import Iterator

from trainer.sim.base import SIGNALLER, Event
from trainer.sim.procedure.assistance import latest_flag
from trainer.sim.railway.events import FaultCleared, RunningResumed
from trainer.sim.world import World

# A train that is free to go may still be held by a signal, which is everyday business again.
_SETTLED = 20.0


def due(world: World, headcode: str, clears: float) -> Iterator[Event]:
    breakdown, train, now = world.rescue.breakdown, world.trains.get(headcode), world.now
    if not (train and breakdown) or (train.run_completed and not train.fault):
        yield RunningResumed(at=now, train=headcode)
    elif breakdown.cleared is None:
        yield FaultCleared(at=max(now, clears), train=headcode)
    elif world.rescue.in_own_cab(headcode):
        calls = [
            call for call in world.radio.calls.values() if {headcode, SIGNALLER} <= {*call.parties}
        ]
        talking = any(call.ended is None for call in calls)
        if train.standing_since is None and train.motion.a > 0:
            yield RunningResumed(at=now, train=headcode)
        elif _free_to_go(world, headcode) and not talking:
            since = max(breakdown.cleared, *(call.ended or 0.0 for call in calls))
            yield RunningResumed(at=max(now, since + _SETTLED), train=headcode)


def _free_to_go(world: World, headcode: str) -> bool:
    dialogue = world.dialogue(headcode, SIGNALLER)
    if latest_flag(dialogue, "failed", headcode) is not False:
        return False
    return world.rescue.asked is None or dialogue.claimed("stay", bool) is False
