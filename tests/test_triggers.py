import msgspec
import pytest

from trainer.library import scenarios
from trainer.sim.exercise import Exercise
from trainer.sim.radio.events import BerthArmed, StPressed
from trainer.sim.railway.events import RouteSet
from trainer.sim.scenario.events import PlaceReached, Reported
from trainer.sim.scenario.plan import Plan
from trainer.sim.scenario.scenario_file import Scenario
from trainer.sim.scenario.validation import faults
from trainer.sim.scenario.variation import vary


def cattle(after=None, **changes):
    data = scenarios()["cattle-on-the-line"].model_dump()
    if after:
        data["file"]["events"] += ({"after": after, "at": "0:07", "clear": "cattle"},)
    data["file"] |= changes
    return Scenario.model_validate(data)


def played(scenario, seed=1):
    assert list(faults(scenario)) == []
    setting = vary(scenario, seed)
    assert msgspec.json.decode(msgspec.json.encode(setting.plan), type=Plan) == setting.plan
    exercise = Exercise(setting)
    exercise.advance(setting.plan.time_limit)
    return exercise


def withdrawn(exercise):
    return next(e.at for e in exercise.events if isinstance(e, Reported) and e.hazard.over)


@pytest.mark.parametrize(
    ("after", "kind"),
    [
        ({"seat": "signaller", "does": "arms-berth"}, BerthArmed),
        ({"seat": "signaller", "does": "clears-signal", "signal": "AM107"}, RouteSet),
        ({"seat": "driver", "does": "presses-st"}, StPressed),
    ],
)
def test_an_event_waits_for_a_seats_action(after, kind):
    exercise = played(cattle(after))
    action = next(event for event in exercise.events if isinstance(event, kind) and event.by)
    assert withdrawn(exercise) == action.at + 7


@pytest.mark.parametrize(
    ("place", "metres"), [("Hagg Lane", 946 * 20.1168), ("12m 00ch", 19312.128)]
)
def test_an_event_waits_for_a_train_to_reach_a_place(place, metres):
    exercise = played(cattle({"train": "first", "reaches": place}))
    (reached,) = (event for event in exercise.events if isinstance(event, PlaceReached))
    then = Exercise(exercise.setting, exercise.events[: exercise.events.index(reached)]).world
    assert then.trains[reached.train].motion.position(reached.at) == pytest.approx(metres, abs=0.1)
    assert withdrawn(exercise) == reached.at + 7


def test_a_bot_makes_its_planned_mistake_as_often_as_the_scenario_says():
    scenario = cattle(mistakes=[{"seat": "signaller", "duty": "bc.review", "chance": 50}])
    breaches = [
        {one.duty for one in played(scenario, seed).findings if one.result == "breached"}
        for seed in range(8)
    ]
    assert {frozenset(one) for one in breaches} == {frozenset(), frozenset({"bc.review"})}
