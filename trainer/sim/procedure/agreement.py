"""Compares what was said with the hazard as it was reported."""

from dataclasses import dataclass, field

from trainer.sim.hazard import HAZARD_NAMES, Hazard, site_span
from trainer.sim.railway.line import Line
from trainer.sim.talk.facts import Advice
from trainer.sim.talk.wording import advice_of, site_words

# Two names for one spot: a bridge and its mileage, say.
_SAME_SPOT = 60.0
_NEARBY = 400.0


@dataclass
class Comparison:
    wrong: list[str] = field(default_factory=list)
    missing: list[str] = field(default_factory=list)
    doubtful: list[str] = field(default_factory=list)

    @property
    def agrees(self) -> bool:
        return not (self.wrong or self.missing or self.doubtful)

    @property
    def summary(self) -> str:
        left_out = [f"{item} was not given" for item in self.missing]
        return "; ".join([*self.wrong, *left_out, *self.doubtful])


def compare(line: Line, said: Advice, hazard: Hazard) -> Comparison:
    true, result = advice_of(hazard), Comparison()
    if said.kind is None:
        result.missing.append("what the hazard is")
    elif said.kind != true.kind:
        result.wrong.append(
            f"it spoke of {HAZARD_NAMES[said.kind]}, "
            f"but the report was of {HAZARD_NAMES[hazard.kind]}"
        )
    if true.site:
        _compare_sites(line, said.site, true.site, result)
    if true.mph and not said.mph:
        result.missing.append("the speed")
    elif true.mph and said.mph != true.mph:
        result.wrong.append(f"it gave {said.mph} mph, but the report said {true.mph} mph")
    if true.severity and not said.severity:
        result.missing.append("how poor the railhead is")
    elif true.severity and said.severity != true.severity:
        result.wrong.append(f"it said '{said.severity}', but the report said '{true.severity}'")
    return result


def _compare_sites(
    line: Line, said: tuple[str, ...], true: tuple[str, ...], result: Comparison
) -> None:
    if not said:
        result.missing.append("the place")
        return
    if set(said) == set(true):
        return
    difference = f"it said {site_words(line, said)}, but the report said {site_words(line, true)}"
    theirs, ours = site_span(line, said), site_span(line, true)
    if not theirs or not ours:
        result.wrong.append(difference)
        return
    off_by = max(abs(theirs[0] - ours[0]), abs(theirs[1] - ours[1]))
    inside = len(said) == len(true) == 1 and ours[0] <= theirs[0] <= theirs[1] <= ours[1]
    if off_by <= _SAME_SPOT or inside:
        return
    covers = theirs[0] <= ours[0] + _SAME_SPOT and theirs[1] >= ours[1] - _SAME_SPOT
    # A longer stretch, or a landmark close by, may do: that is for an assessor.
    (result.doubtful if covers or off_by <= _NEARBY else result.wrong).append(difference)
