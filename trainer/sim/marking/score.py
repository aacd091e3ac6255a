"""A seat's score and verdict, from its findings."""

from collections.abc import Iterable, Sequence
from typing import Literal

from msgspec import Struct

from trainer.sim.base import Seat
from trainer.sim.marking.check import Finding, Result
from trainer.sim.marking.duties import DUTIES
from trainer.sim.scenario.events import Ending
from trainer.sim.scenario.scenario_file import ScenarioFile, Weight

_MARKS: dict[Weight, int] = {"critical": 2, "major": 1, "advisory": 0}


class Score(Struct, frozen=True):
    # None until something that carries marks has arisen.
    percent: int | None
    met: int
    breached: int
    unclear: int
    verdict: Literal["pass", "fail", "refer", "incomplete"]


def weight(scenario: ScenarioFile, duty: str) -> Weight:
    return scenario.weights.get(duty, DUTIES[duty].weight)


def score(
    scenario: ScenarioFile, findings: Iterable[Finding], seat: Seat, ending: Ending | None
) -> Score:
    mine = [(f.result, weight(scenario, f.duty)) for f in findings if f.seat == seat]
    return tally(mine, scenario.pass_mark, ending)


def tally(mine: Sequence[tuple[Result, Weight]], pass_mark: int, ending: Ending | None) -> Score:
    counts = {r: sum(result == r for result, _ in mine) for r in ("met", "breached", "unclear")}
    marks = {r: sum(_MARKS[w] for result, w in mine if result == r) for r in counts}
    decided = marks["met"] + marks["breached"]
    percent = 100 * marks["met"] // decided if decided else None
    verdict: Literal["pass", "fail", "refer", "incomplete"]
    if ("breached", "critical") in mine:
        verdict = "fail"
    elif ending != "complete":
        verdict = "incomplete"
    elif marks["unclear"]:
        verdict = "refer"
    elif percent is None:
        verdict = "incomplete"
    else:
        verdict = "pass" if percent >= pass_mark else "fail"
    return Score(percent, counts["met"], counts["breached"], counts["unclear"], verdict)
