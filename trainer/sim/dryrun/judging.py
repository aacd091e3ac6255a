"""Judges one run. Causes are looked for before their consequences, and the first is told."""

from collections.abc import Iterable, Iterator

from msgspec.structs import replace

from trainer.sim.dryrun import (
    blocking,
    braking,
    broadcasts,
    cues,
    hazards,
    names,
    rescue,
    scripts,
    timing,
    verdicts,
)
from trainer.sim.dryrun.playing import HESITATION, Played
from trainer.sim.dryrun.records import Problem, Run, Trial
from trainer.sim.scenario.scenario_file import Scenario

_OVERTIME = 3 * 3600.0
_STYLES = {
    "slow": f"This is when the signaller takes {HESITATION:.0f} s over a report, as the marking "
    "allows.",
    "by-voice": "This is when trains are stopped and cautioned by voice, which is always allowed.",
}


def judge(scenario: Scenario, trial: Trial) -> Run:
    try:
        played = Played(scenario, trial)
        found = _root_cause(_problems(played))
    except Exception as error:
        # Not even a draft that cannot be set up may stop the job.
        return Run(trial, problems=[replace(_engine_fault(error, None), trials=[trial])])
    findings, aside = played.exercise.findings, _STYLES.get(trial.style, "")
    return Run(
        trial,
        seconds=played.world.now,
        ending=played.world.ending,
        duties=sorted({(finding.duty, finding.seat) for finding in findings}),
        mistake_made=any((f.seat, f.duty) == trial.mistake and f.result != "met" for f in findings),
        problems=[
            replace(one, text=f"{one.text} {aside}".strip(), trials=[trial]) for one in found
        ],
    )


def _root_cause(found: Iterable[Problem]) -> list[Problem]:
    advice = []
    for problem in found:
        if problem.grave:
            return [problem]
        advice.append(problem)
    return advice


def _problems(played: Played) -> Iterator[Problem]:
    if played.error:
        yield _engine_fault(played.error, played.world.now)
    if played.trial.mistake:
        yield from verdicts.mistake_problems(played)
        yield from timing.little_time(played)
        return
    yield from names.problems(played)
    yield from rescue.never_fails(played)
    yield from rescue.misplaced(played)
    yield from rescue.cut_off(played)
    yield from scripts.problems(played)
    yield from braking.problems(played)
    yield from hazards.too_late(played)
    if played.world.ending != "complete":
        yield from _unfinished(played)
    yield from verdicts.wrong_marks(played)
    yield from cues.problems(played)
    yield from hazards.untested(played)
    yield from broadcasts.problems(played)
    yield from hazards.driver_untested(played)
    yield from verdicts.idle_seats(played)
    if played.trial == Trial(1):
        yield from verdicts.free_passes(played)
    yield from timing.little_time(played)


def _unfinished(played: Played) -> Iterator[Problem]:
    limit = played.plan.time_limit
    if played.world.ending == "out-of-time":
        longer = Played(played.setting.scenario, played.trial, _OVERTIME)
        if longer.world.ending == "complete":
            yield timing.out_of_time(played, longer.world.now)
        if longer.error:
            yield _engine_fault(longer.error, limit)
        played = longer
    if not played.world.ending:
        # Trains that were cut off in mid-run are not to be taken for stuck.
        yield from timing.circles(played)
        yield replace(timing.given_up(played), at=min(played.world.now, limit))
    for diagnose in (
        rescue.misplaced,
        rescue.cut_off,
        braking.problems,
        timing.circles,
        rescue.stalled,
        blocking.problems,
    ):
        for problem in diagnose(played):
            # The replay stops at the time limit.
            yield replace(problem, at=problem.at and min(problem.at, limit))
    yield timing.given_up(played)


def _engine_fault(error: Exception, at: float | None) -> Problem:
    # What follows a bracket is an event's fields, which mean nothing to an author.
    why = str(error).partition("(")[0].strip() or type(error).__name__
    return Problem(
        True,
        f"Repeatback could not play this run: {why}.",
        "If that names nothing in the scenario, the fault is Repeatback's. Export the scenario and "
        "report it.",
        at=at,
        cause="engine-fault",
    )
