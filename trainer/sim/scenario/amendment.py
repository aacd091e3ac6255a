"""What an instructor's events change in a setting. The original is left as it was."""

from collections.abc import Iterable
from functools import reduce

from msgspec.structs import replace

from trainer.sim.base import CONTROL, Event
from trainer.sim.railway.events import RadioFailed, RunningResumed, TrainFailed
from trainer.sim.scenario.events import Reported, VisibilityChanged
from trainer.sim.scenario.plan import Failure, Setting
from trainer.sim.scenario.rules_file import RuleBook

# The time limit goes back, so that nobody runs out of time through what was done to them.
_TO_DEAL_WITH_IT = 600.0
_TO_WALK = 3 * 3600.0


def amended(setting: Setting, event: Event) -> Setting:
    scenario, plan = setting.scenario, setting.plan
    match event:
        case TrainFailed(clears=float(clears)):
            if event.rules:
                scenario = scenario.model_copy(update={"rules": RuleBook(**event.rules)})
            plan = replace(plan, failure=Failure(event.train, 0.0, event.fault, clears=clears))
            longer = clears - event.at + _TO_DEAL_WITH_IT
        case RunningResumed():
            plan, longer = replace(plan, failure=None), 0.0
        case VisibilityChanged():
            file = scenario.file.model_copy(update={"poor_visibility": event.poor})
            scenario = scenario.model_copy(update={"file": file})
            plan = replace(plan, visibility=event.metres)
            longer = _TO_WALK if plan.failure and event.poor else _TO_DEAL_WITH_IT
        case RadioFailed():
            longer = _TO_WALK
        case Reported() if event.by == CONTROL and not event.hazard.over:
            longer = _TO_DEAL_WITH_IT
        case _:
            return setting
    return Setting(scenario, replace(plan, time_limit=plan.time_limit + longer), setting.line)


def as_amended(setting: Setting, events: Iterable[Event]) -> Setting:
    """The setting after these events, for a debrief that does not rebuild the exercise."""
    return reduce(amended, events, setting)
