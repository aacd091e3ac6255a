"""The shipped scenarios, played by bots."""

from collections import Counter
from functools import cache

import pytest

from tests.radio.test_scripts import SET_SCRIPTS
from trainer.library import scenarios
from trainer.sim.exercise import Exercise, responsible
from trainer.sim.marking.duties import DUTIES
from trainer.sim.marking.score import score
from trainer.sim.radio.events import Recorded, Said
from trainer.sim.scenario.variation import vary

# On one worker, so that each exercise is played once.
pytestmark = pytest.mark.xdist_group("scenarios")
every_scenario = pytest.mark.parametrize("name", scenarios())


@cache
def played(name, seed=1, mistake=None, people=()):
    exercise = Exercise(vary(scenarios()[name], seed), mistake=mistake, people=people)
    exercise.advance(exercise.setting.plan.time_limit)
    return exercise


def verdict(exercise, seat):
    file = exercise.setting.scenario.file
    return score(file, exercise.findings, seat, exercise.world.ending).verdict


def duties(exercise):
    return {finding.duty for finding in exercise.findings}


@every_scenario
def test_faultless_bots_are_understood_and_pass_in_good_time_on_any_seed(name):
    rescue = scenarios()[name].file.failure
    for seed in range(1, 4 if rescue else 11):
        exercise = played(name, seed)
        assert [f for f in exercise.findings if f.result != "met"] == [], seed
        said = [e for e in exercise.events if isinstance(e, Said) and e.by != "control"]
        assert [(one.text, one.facts.unread) for one in said if one.facts.unread] == []
        assert {verdict(exercise, seat) for seat in exercise.setting.seats} == {"pass"}
        longest = exercise.setting.plan.time_limit * 0.7 if rescue else 12 * 60
        assert 4 * 60 <= exercise.world.now <= longest, seed


def is_caught_and_blames_that_seat_alone(name, seed, duty):
    faults = [f for f in played.__wrapped__(name, seed, duty).findings if f.result != "met"]
    assert (duty, "breached") in [(f.duty, f.result) for f in faults], duty
    assert {f.seat for f in faults} == {responsible(played(name, seed).setting, duty)}, duty


@every_scenario
def test_a_duty_that_arises_is_caught_when_broken(name):
    """Those that every rescue shares are broken in the first rescue alone."""
    shared = duties(played("first-rescue")) if scenarios()[name].file.failure else set()
    for duty in duties(played(name)) - (set() if name == "first-rescue" else shared):
        is_caught_and_blames_that_seat_alone(name, 1, duty)


@pytest.mark.thorough
@every_scenario
@pytest.mark.parametrize("seed", [1, 2, 3])
def test_every_duty_is_caught_in_every_scenario(name, seed):
    for duty in duties(played(name, seed)):
        is_caught_and_blames_that_seat_alone(name, seed, duty)


@every_scenario
def test_a_seat_that_does_nothing_does_not_pass_or_fail_another(name):
    for seat in played(name).setting.seats:
        exercise = played(name, people=(seat,))
        assert verdict(exercise, seat) in ("fail", "incomplete"), seat
        assert {f.seat for f in exercise.findings if f.result != "met"} <= {seat}


@every_scenario
def test_findings_point_at_events_that_exist(name):
    exercise = played(name)
    for finding in exercise.findings:
        assert 0 <= min(finding.events) <= max(finding.events) < len(exercise.events)


@every_scenario
def test_the_seed_varies_headcodes_and_timing(name):
    plans = [vary(scenarios()[name], seed).plan for seed in range(10)]
    assert len({tuple(plan.workings) for plan in plans}) >= 9
    assert len({tuple(w.at for w in plan.workings.values()) for plan in plans}) > 3
    if scenarios()[name].file.hazards or plans[0].failure:
        assert len({(plan.failure, *(cue.report for cue in plan.cues)) for plan in plans}) > 1


def test_between_them_they_raise_every_duty():
    assert set().union(*(duties(played(name)) for name in scenarios())) == set(DUTIES)
    groups = Counter(duty.partition(".")[0] for duty in DUTIES)
    assert groups == {"bc": 20, "m2": 42, "p1": 2, "talk": 4}


def test_between_them_they_play_all_13_scripts():
    recorded = {
        (scenario.appendix.id, event.script)
        for name, scenario in scenarios().items()
        for event in played(name).events
        if isinstance(event, Recorded)
    }
    assert recorded >= set(SET_SCRIPTS)


def test_there_are_enough_on_enough_lines_at_every_grade():
    assert len(scenarios()) >= 12
    assert len({scenario.line.id for scenario in scenarios().values()}) >= 3
    assert {scenario.file.grade for scenario in scenarios().values()} == {1, 2, 3, 4, 5}
