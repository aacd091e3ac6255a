"""What the checks on a rescue have in common."""

from collections.abc import Iterable

from trainer.sim.base import Event
from trainer.sim.marking.check import Ledger, Result
from trainer.sim.marking.rescue.story import Story
from trainer.sim.marking.words import WordsCheck
from trainer.sim.radio.events import Said
from trainer.sim.rescue.location import Location, exact_fix
from trainer.sim.talk.rescue_words import spot_words

# A stated location this close to the train is right. Beyond twice this, it is wrong.
_NEAR_ENOUGH = 100.0


class RescueCheck(WordsCheck):
    """It watches from the moment that the failed train comes to rest."""

    def __init__(self, ledger: Ledger, story: Story) -> None:
        super().__init__(ledger)
        self.story, self.rescue, self.rules = story, self.world.rescue, self.setting.rules
        self.failed, self.assisting = story.failed, story.assisting

    def see(self, event: Event) -> None:
        if self.story.casualty:
            self.watch(event)

    def watch(self, event: Event) -> None:
        raise NotImplementedError

    def since_failure(self, said: Iterable[Said], by: str) -> list[Said]:
        failed = self.rescue.breakdown.at if self.rescue.breakdown else 0.0
        return [one for one in said if one.speaker == by and one.at >= failed]

    def place(self, location: Location) -> str:
        on = f" on the {location.lines[0]}" if location.lines else ""
        return ", ".join(spot_words(self.line, spot) for spot in location.spots) + on

    def accuracy(self, location: Location) -> tuple[Result, str]:
        """How a stated location compares with where the failed train is."""
        casualty = self.story.casualty
        assert casualty
        where = exact_fix(self.line, location, casualty.heading)
        if location.lines and casualty.track not in location.lines:
            known = any(name in self.line.tracks for name in location.lines)
            return "breached" if known else "unclear", f"but the train is on the {casualty.track}"
        if not where:
            return "breached", "which does not say exactly where the train is"
        front, rear = casualty.front, casualty.rear
        lo, hi = {"front": (front, front), "rear": (rear, rear), None: (rear, front)}[
            where.spot.end
        ]
        out = where.distance(lo, hi)
        if out <= _NEAR_ENOUGH:
            return "met", "which is where the train is"
        result: Result = "unclear" if out <= 2 * _NEAR_ENOUGH else "breached"
        return result, f"which is {out:.0f} metres from the {where.spot.end or 'train'}"
