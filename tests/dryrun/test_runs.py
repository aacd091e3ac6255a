"""Which runs are played, and how they add up."""

import msgspec
import pytest

from tests.dryrun.drafts import broadcast, defect, dry_run, failure
from trainer.library import scenarios
from trainer.sim import dryrun
from trainer.sim.dryrun import playing
from trainer.sim.exercise import Exercise
from trainer.sim.scenario.variation import vary

# Shipped scenarios in which a train is cautioned by voice on purpose are told so.
MEANT = ("planned-caution", "not-broadcast")


def misgivings(report):
    return [one.text for one in report.problems if one.grave or not one.cause.startswith(MEANT)]


@pytest.mark.parametrize("name", scenarios())
def test_a_shipped_scenario_passes_one_run(name):
    run = dryrun.judge(scenarios()[name], dryrun.Trial(2))
    report = dryrun.report(scenarios()[name], [run])
    assert (report.passed, misgivings(report)) == (True, [])


@pytest.mark.thorough
@pytest.mark.parametrize("name", scenarios())
def test_a_shipped_scenario_passes_its_whole_dry_run(name):
    report = dry_run(scenarios()[name], seeds=20)
    assert (report.passed, misgivings(report)) == (True, [])


def test_the_report_gives_times_and_duties_and_survives_storage():
    report = dry_run(broadcast({"at": "1:30 to 2:30"}), seeds=3)
    assert report.clean == report.runs > report.plain_runs >= 3
    assert report.shortest < report.median < report.longest
    assert dryrun.Tested("bc.obey-caution", "driver", report.plain_runs) in report.duties
    assert msgspec.json.decode(msgspec.json.encode(report), type=dryrun.Report) == report


def test_every_choice_and_both_ends_of_a_span_are_played():
    speeds = list(range(5, 65, 5))
    draft = broadcast({"at": "2:00 to 12:00"}, hazards=[defect(speed=speeds)])
    plans = [vary(draft, one.seed).plan for one in dryrun.trials(draft, seeds=1) if one.plain]
    assert {plan.cues[0].report.mph for plan in plans} == set(speeds)
    due = [working.at for plan in plans for working in plan.workings.values()]
    assert min(due) < 190
    assert max(due) > 650


def test_one_bad_choice_among_many_fails_the_scenario():
    sites = [{"at": f"13m {chains}ch"} for chains in range(10, 19)]
    report = dry_run(broadcast(hazards=[defect(site=[*sites, {"at": "15m 30ch"}])]))
    assert not report.passed
    assert 0 < report.clean < report.runs


def test_rare_mistakes_are_played_alone_and_in_pairs():
    planned = {"signaller": "m2.destination", "driver": "m2.lights"}
    draft = failure(mistakes=[{"seat": s, "duty": d, "chance": 1} for s, d in planned.items()])
    both = next(one for one in dryrun.trials(draft) if one.mistakes == planned)
    assert {one.mistake for one in dryrun.trials(draft)} == {None, *planned.items()}
    findings = dryrun.play_trial(draft, both).findings
    assert {(f.seat, f.duty) for f in findings if f.result == "breached"} >= set(planned.items())


def test_a_replay_is_the_run_that_was_judged():
    for trial in dryrun.trials(broadcast(), seeds=1):
        replay = dryrun.play_trial(broadcast(), trial)
        assert replay.world.now == dryrun.judge(broadcast(), trial).seconds


def test_no_runs_are_no_pass():
    assert not dryrun.report(broadcast(), []).passed


def test_a_crash_fails_the_dry_run_and_leaves_a_replay(monkeypatch):
    apply = Exercise.take_up

    def crash(exercise, event):
        if event.at > 100:
            raise RuntimeError(f"The exercise is stuck in a loop at {event}")
        apply(exercise, event)

    monkeypatch.setattr(Exercise, "take_up", crash)
    report = dry_run(broadcast())
    (problem,) = report.problems
    assert not report.passed
    assert problem.text.startswith("Repeatback could not play this run: The exercise is stuck")
    assert "at=" not in problem.text
    assert dryrun.play_trial(broadcast(), problem.trials[0]).world.now == problem.at


def test_a_run_that_will_not_end_is_given_up(monkeypatch):
    monkeypatch.setattr(playing, "_EVENTS", 60)
    monkeypatch.setattr(playing, "_EVENTS_A_SEGMENT", 0)
    report = dry_run(broadcast())
    assert not report.passed
    assert [problem.cause for problem in report.problems] == ["runaway"]
