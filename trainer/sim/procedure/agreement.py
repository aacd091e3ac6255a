"""Compares what was said with the hazard as it was reported."""

from dataclasses import dataclass, field

from trainer.sim.hazard import HAZARD_NAMES, Hazard, site_span
from trainer.sim.railway.line import Line
from trainer.sim.talk.facts import Advice
from trainer.sim.talk.reader import sorts_in
from trainer.sim.talk.wording import advice_of, site_words

# Two names for one spot: a bridge and its mileage, say.
_SAME_SPOT = 60.0
_NEARBY = 400.0
# A signaller may add a low speed to a caution. One above this may undo it.
_BRISK_MPH = 30


@dataclass
class Comparison:
    """What is amiss, in words, by the fact concerned: 'place', 'speed' and so on."""

    wrong: dict[str, str] = field(default_factory=dict)
    missing: list[str] = field(default_factory=list)
    doubtful: dict[str, str] = field(default_factory=dict)

    @property
    def agrees(self) -> bool:
        return not (self.wrong or self.missing or self.doubtful)

    @property
    def summary(self) -> str:
        left_out = [f"the {fact} was not given" for fact in self.missing]
        return "; ".join([*self.wrong.values(), *left_out, *self.doubtful.values()])

    def doubt(self, fact: str, why: str) -> None:
        self.wrong.pop(fact, None)
        self.missing = [other for other in self.missing if other != fact]
        self.doubtful[fact] = why


def compare(line: Line, said: Advice, hazard: Hazard) -> Comparison:
    true, result = advice_of(hazard), Comparison()
    if said.kind and said.kind != true.kind:
        theirs, ours = HAZARD_NAMES[said.kind], HAZARD_NAMES[hazard.kind]
        result.wrong["hazard"] = f"it spoke of {theirs}, but the report was of {ours}"
    # The set script for rail temperature gives only the speed and the place.
    elif not said.kind and true.kind != "rail-temperature":
        result.missing.append("hazard")
    if true.site:
        _compare_sites(line, said.site, true.site, result)
    if true.mph and not said.mph:
        result.missing.append("speed")
    elif true.mph and said.mph != true.mph:
        result.wrong["speed"] = f"it gave {said.mph} mph, but the report said {true.mph} mph"
    elif not true.mph and (said.mph or 0) > _BRISK_MPH:
        result.doubt("speed", f"it gave {said.mph} mph, though the report set no speed")
    if true.severity and not said.severity:
        result.missing.append("state of the railhead")
    elif true.severity and said.severity != true.severity:
        result.wrong["railhead"] = f"it said '{said.severity}', not '{true.severity}'"
    reported = sorts_in(hazard.what)
    if said.sorts and reported and set(said.sorts).isdisjoint(reported):
        result.doubt("sort", f"it spoke of {said.sorts[0]}, but the report was of {hazard.what}")
    if said.lines and set(said.lines).isdisjoint(hazard.tracks):
        result.doubt("line", f"it named the {said.lines[0]}, which the report did not")
    return result


def _compare_sites(
    line: Line, said: tuple[str, ...], true: tuple[str, ...], result: Comparison
) -> None:
    if not said:
        result.missing.append("place")
        return
    if set(said) == set(true):
        return
    difference = f"it said {site_words(line, said)}, but the report said {site_words(line, true)}"
    theirs, ours = site_span(line, said), site_span(line, true)
    if not theirs or not ours:
        result.wrong["place"] = difference
        return
    off_by = max(abs(theirs[0] - ours[0]), abs(theirs[1] - ours[1]))
    inside = len(said) == len(true) == 1 and ours[0] <= theirs[0] <= theirs[1] <= ours[1]
    if off_by <= _SAME_SPOT or inside:
        return
    covers = theirs[0] <= ours[0] + _SAME_SPOT and theirs[1] >= ours[1] - _SAME_SPOT
    gap = max(theirs[0] - ours[1], ours[0] - theirs[1]) if len(true) == 1 else off_by
    # A longer stretch, or a landmark close by, may do: that is for an assessor.
    (result.doubtful if covers or gap <= _NEARBY else result.wrong)["place"] = difference
