"""Adds the runs up into a report."""

from collections import Counter
from collections.abc import Iterator, Sequence
from statistics import median

from msgspec.structs import replace

from trainer.sim.dryrun.pointing import seat_words
from trainer.sim.dryrun.records import Problem, Report, Run, Tested
from trainer.sim.marking.duties import DUTIES
from trainer.sim.scenario.scenario_file import Scenario
from trainer.sim.scenario.validation import faults
from trainer.sim.scenario.variation import vary


def report(scenario: Scenario, runs: Sequence[Run]) -> Report:
    plain = [run for run in runs if run.trial.plain]
    times = [run.seconds for run in plain if run.ending == "complete"]
    times = times or [run.seconds for run in plain] or [0.0]
    tested = Counter(duty for run in plain for duty in run.duties)
    order = list(DUTIES)
    problems = _invalid(scenario) or _merged(scenario, runs)
    return Report(
        passed=bool(plain) and not any(problem.grave for problem in problems),
        runs=len(runs),
        clean=sum(run.clean for run in runs),
        shortest=min(times),
        median=median(times),
        longest=max(times),
        duties=[
            Tested(duty, seat, tested[duty, seat])
            for duty, seat in sorted(tested, key=lambda one: (order.index(one[0]), one[1]))
        ],
        problems=problems,
        plain_runs=len(plain),
    )


def _invalid(scenario: Scenario) -> list[Problem]:
    try:
        found = [str(fault) for fault in faults(scenario)]
        if not found:
            vary(scenario, 1)
    except ValueError as error:
        found = [str(error)]
    cure = "Put this right, and run it again."
    return [
        Problem(True, f"The scenario is not valid: {one.rstrip('.')}.", cure, cause="invalid")
        for one in found
    ]


def _merged(scenario: Scenario, runs: Sequence[Run]) -> list[Problem]:
    # Whatever spoils a plain run spoils the harder ones too, in ways that would only distract.
    sound = all(run.clean for run in runs if run.trial.plain)
    found = [one for run in runs if sound or run.trial.plain for one in run.problems]
    if sound:
        found += [*_unmade_mistakes(runs), *_idle_weights(scenario, runs)]
    alike: dict[str, list[Problem]] = {}
    for problem in sorted(found, key=lambda problem: not problem.grave):
        alike.setdefault(problem.cause, []).append(problem)
    return [
        replace(like[0], trials=list(dict.fromkeys(t for one in like for t in one.trials)))
        for like in alike.values()
    ]


def _unmade_mistakes(runs: Sequence[Run]) -> Iterator[Problem]:
    for seat, duty in dict.fromkeys(run.trial.mistake for run in runs if run.trial.mistake):
        tried = [run for run in runs if run.trial.mistakes == {seat: duty}]
        if all(run.clean and not run.mistake_made for run in tried):
            yield Problem(
                False,
                f"The {seat_words(seat)}'s planned mistake never arises: nothing in the scenario "
                f"gives the bot a chance to breach {duty}.",
                "Plan a mistake in one of the duties that the scenario tests.",
                [run.trial for run in tried],
                cause=f"unmade-mistake:{seat}/{duty}",
            )


def _idle_weights(scenario: Scenario, runs: Sequence[Run]) -> Iterator[Problem]:
    arose = {duty for run in runs for duty, _ in run.duties}
    for duty in (duty for duty in scenario.file.weights if duty not in arose):
        yield Problem(
            False,
            f"The duty {duty} ({DUTIES[duty].title}) is given a weight, but arose in no run. It "
            "counts only if a trainee does something that brings it about.",
            "Check that this is the duty that you meant.",
            cause=f"idle-weight:{duty}",
        )
