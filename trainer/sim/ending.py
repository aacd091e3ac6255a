"""How an exercise ended for one player, who may have had no say in it."""

from collections.abc import Sequence

from trainer.sim.base import Event
from trainer.sim.railway.events import Accident, RunCompleted, SignalPassed, TrainLeft
from trainer.sim.scenario.events import Ending, ExerciseEnded


def ending_for(events: Sequence[Event], actor: str, ending: Ending) -> Ending:
    """A driver who reached the end of the run has finished, whatever happened afterwards."""
    return "complete" if run_is_over(events, actor) else ending


def run_is_over(events: Sequence[Event], actor: str) -> bool:
    return any(isinstance(e, RunCompleted | TrainLeft) and e.train == actor for e in events)


def stopped_by(events: Sequence[Event]) -> str | None:
    """The player whose doing ended it early, if it was a player's."""
    for event in events:
        match event:
            case SignalPassed(aspect="red", authorised=False) | Accident():
                return event.train
            case ExerciseEnded():
                return event.by
    return None
