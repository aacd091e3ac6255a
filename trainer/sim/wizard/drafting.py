"""What both wizards do: word the briefings, and try a draft out before handing it over."""

import re
from collections.abc import Iterable
from math import ceil
from typing import Any

from trainer.sim.dryrun import Trial, judge, report, trials
from trainer.sim.railway.line import Place
from trainer.sim.railway.stock import STOCK, Stock, StockKind
from trainer.sim.scenario.appendix_file import Appendix
from trainer.sim.scenario.fields import LONGEST_NAME
from trainer.sim.scenario.line_file import LineFile
from trainer.sim.scenario.rules_file import RuleBook
from trainer.sim.scenario.scenario_file import Scenario, ScenarioFile
from trainer.sim.wizard.ground import Ground

# Part of a scenario file, before it is typed.
Draft = dict[str, Any]

_CLASSES = {"express": "1", "freight": "6", "locomotive": "0"}
_LONGEST_ID = 60
_AMPLE = "300:00"
_MOST_TRIED = 5
# People get this many times as long as bots, in whole steps of five minutes.
_ALLOWANCE, _STEP, _SHORTEST = 2, 5, 25


def stock_of(kind: StockKind) -> Stock:
    if kind not in STOCK:
        raise ValueError(f"'{kind}' is not a kind of train: choose from {', '.join(STOCK)}.")
    return STOCK[kind]


def headcode(stock: str) -> str:
    return _CLASSES.get(stock, "2") + "???"


def service(ground: Ground, stock: StockKind, origin: Place | None) -> str:
    name = STOCK[stock].name
    where = f"standing at {origin.label}" if origin else f"running into the {ground.line.box} area"
    return (
        f"You are driving {'an' if name[0] == '8' else 'a'} {name} on the {ground.track}, {where}."
    )


def first_sound(
    title: str,
    drafts: Iterable[Draft],
    line: LineFile,
    appendix: Appendix,
    rules: RuleBook | None = None,
) -> Scenario:
    """The first draft that passes a short dry run, with a time limit to suit."""
    title = title.strip()
    if not 0 < len(title) <= LONGEST_NAME:
        raise ValueError(f"Give the scenario a title of up to {LONGEST_NAME} characters.")
    name = "-".join(re.findall("[a-z0-9]+", title.lower().replace("'", "")))
    heading = {
        "format": 1,
        "id": name[:_LONGEST_ID].rstrip("-") or "scenario",
        "title": title,
        "line": line.id,
        "appendix": appendix.id,
        "clock": ["07:00", "10:00", "15:00"],
        "time_limit": _AMPLE,
    } | ({"rules": rules.id} if rules else {})
    reasons = []
    for draft in drafts:
        file = ScenarioFile.model_validate(heading | draft)
        scenario = Scenario(file=file, line=line, appendix=appendix, rules=rules)
        runs = []
        for trial in _short_list(scenario):
            runs.append(judge(scenario, trial))
            if not runs[-1].clean:
                break
        outcome = report(scenario, runs)
        if outcome.passed:
            longest = max(run.seconds for run in runs)
            limit = max(_SHORTEST, ceil(longest * _ALLOWANCE / 60 / _STEP) * _STEP)
            file = file.model_copy(update={"time_limit": f"{limit}:00"})
            return scenario.model_copy(update={"file": file})
        reasons.append(outcome.problems[0].text)
    raise ValueError(reasons[0])


def _short_list(scenario: Scenario) -> list[Trial]:
    """A few seeds, and each style once: about a second's work."""
    found = trials(scenario, seeds=1)
    others = {trial.style: trial for trial in found if not trial.plain}
    return [*[trial for trial in found if trial.plain][:_MOST_TRIED], *others.values()]
