"""Telling the signaller of the failure, and the guard of leaving the train (M2 1.1, 1.4)."""

from trainer.sim.base import GUARD, SIGNALLER, Event
from trainer.sim.marking.check import Ledger
from trainer.sim.marking.rescue.check import RescueCheck
from trainer.sim.marking.rescue.story import Story
from trainer.sim.radio.events import Said
from trainer.sim.railway.events import RunningResumed
from trainer.sim.rescue import events as ev
from trainer.sim.rescue.contact import Network
from trainer.sim.rescue.foot import WITHIN_REACH
from trainer.sim.rescue.landmarks import protection, telephones
from trainer.sim.rescue.state import WALKING_PACE
from trainer.sim.rescue.view import in_extended_block
from trainer.sim.scenario.events import ExerciseEnded
from trainer.sim.talk.facts import Facts

_AT_ONCE = 90.0
# Time to take stock and tell the guard, and then time at each place where the walk halts.
_TAKING_STOCK = 300.0
_AT_A_HALT = 45.0
_DETOUR = 300.0


def in_touch(story: Story) -> bool:
    """The driver has got through to the signaller, or is ringing and can do no more."""
    return any(
        call.connected is not None or (call.caller == story.failed and call.means)
        for call in story.calls(story.failed, SIGNALLER)
    )


class Report(RescueCheck):
    def __init__(self, ledger: Ledger, story: Story) -> None:
        super().__init__(ledger, story)
        self._able_since: float | None = None
        self._in_touch = self._judged = False

    def watch(self, event: Event) -> None:
        if not self._in_touch:
            self._time(event)
        story = self.story
        if self._judged or not self._in_touch:
            return
        own = self.since_failure(story.with_failed.said, self.failed)
        what = next((one for one in own if one.facts.failed is not None), None)
        points = story.with_failed.points
        whether = any(
            topic in points and (points[topic].claim.by == self.failed or points[topic].agreed)
            for topic in ("assistance", "type")
        )
        # An instructor can leave no time to speak of assistance before the fault has gone.
        gone = self.world.intervened and what and what.facts.failed is False
        if what and (whether or gone):
            evidence = (
                f"The driver reported the failure, and whether help was needed: “{what.text}”"
            )
            self.mark("m2.report", self.failed, "met", evidence, what)
        elif story.is_now(story.authorised) or isinstance(event, ExerciseEnded | RunningResumed):
            if story.had_their_say(self.failed, SIGNALLER):
                missing = "whether assistance was needed" if what else "what had happened"
                self.omitted("m2.report", self.failed, f"The driver never said {missing}.", own)
        else:
            return
        self._judged = True

    def _time(self, event: Event) -> None:
        if self._able_since is not None and event.at - self._able_since > _AT_ONCE:
            evidence = (
                f"The driver could have called the signaller from {self.time(self._able_since)}, "
                f"and had not done so {_AT_ONCE:.0f} s later."
            )
            late = self._able_since + _AT_ONCE
            self.mark("m2.report", self.failed, "breached", evidence, self.story.stood, at=late)
        self._in_touch = in_touch(self.story)
        # Speaking to the other driver, face to face, may well come first.
        free = not self.world.radio.engaged(self.failed) or not self.rescue.riding
        if not (free and Network(self.setting, self.world, event.at).means(self.failed)):
            self._able_since = None
        elif self._able_since is None:
            self._able_since = event.at


class OtherMeans(RescueCheck):
    def __init__(self, ledger: Ledger, story: Story) -> None:
        super().__init__(ledger, story)
        self._walked, self._halts, self._x = 0.0, 0, 0.0
        self._shortest: float | None = None

    def watch(self, event: Event) -> None:
        if self.story.is_now(self.story.stood):
            self._shortest = self._shortest_walk()
        if self._shortest is None:
            return
        if walker := self.rescue.walker:
            x = walker.position(event.at)
            self._walked += 0.0 if isinstance(event, ev.GotDown) else abs(x - self._x)
            self._x, self._halts = x, self._halts + isinstance(event, ev.Halted)
        if (made := in_touch(self.story)) or isinstance(event, ExerciseEnded):
            self._judge(event.at, self._shortest, made)
            self._shortest = None

    def _shortest_walk(self) -> float | None:
        train, way = self.world.trains[self.failed], self.story.way("rear")
        phones = [way.metres(x) for x in telephones(self.line, way.track).values()]
        if train.has_radio or not phones:
            return None
        cab = -train.stock.length
        if not in_extended_block(self.setting, train, self.world.now):
            return min(abs(phone - cab) for phone in phones)
        # Protection comes first, and the driver then goes on the same way.
        out = protection(way, self.rules)[-1].metres
        onward = [phone - out for phone in phones if phone >= out - 1]
        return out - cab + min(onward or [out - phone for phone in phones])

    def _judge(self, at: float, shortest: float, made: bool) -> None:
        breakdown, duty = self.rescue.breakdown, "m2.other-means"
        taken = at - (breakdown.stood or 0.0) if breakdown else 0.0
        talking = sum((call.ended or at) - call.placed for call in self.story.calls(self.failed))
        idle = taken - talking - self._walked / WALKING_PACE
        if idle > _TAKING_STOCK + _AT_A_HALT * self._halts:
            evidence = f"With no radio, the driver lost {idle / 60:.0f} minutes in making contact."
            self.mark(duty, self.failed, "breached", evidence, self.story.stood)
        elif self._walked > shortest + _DETOUR:
            evidence = (
                f"With no radio, the driver walked {self._walked:.0f} metres to make contact. "
                f"The quickest way was {shortest:.0f} metres."
            )
            self.mark(duty, self.failed, "breached", evidence, self.story.stood)
        elif made:
            evidence = f"With no radio, the driver made contact in {taken / 60:.0f} minutes."
            self.mark(duty, self.failed, "met", evidence, self.story.stood)


def _says_leaving(facts: Facts) -> bool:
    return bool(facts.meeting or (facts.leaving_train and not facts.leaving_ordered))


class TellGuard(RescueCheck):
    """The guard can still be told from beside the train, so it is judged once out of earshot."""

    def __init__(self, ledger: Ledger, story: Story) -> None:
        super().__init__(ledger, story)
        self._leaving: tuple[int, Said | None] | None = None

    def watch(self, event: Event) -> None:
        walker, story = self.rescue.walker, self.story
        if not (walker and self.setting.plan.workings[self.failed].guard) or story.arrived:
            return
        if isinstance(event, ev.GotDown) and not walker.distance(event.at)[1]:
            point = story.with_failed.points.get("direction")
            known = point.claim.said if point and point.claim.by == SIGNALLER else None
            self._leaving = (self.ledger.position, known)
        if self._leaving and walker.distance(event.at)[1] > WITHIN_REACH:
            self._judge(*self._leaving)
            self._leaving = None

    def _judge(self, got_down: int, direction: Said | None) -> None:
        said = self.since_failure(self.world.dialogue(self.failed, GUARD).said, self.failed)
        told = next((one for one in said if _says_leaving(one.facts)), None)
        ends = [one.facts.assistance_from for one in said if one.facts.assistance_from]
        if not told:
            evidence = "The driver left the train without telling the guard so."
        elif direction and ends[-1:] != [direction.facts.assistance_from]:
            evidence = (
                f"The driver had been told that assistance would come from the "
                f"{direction.facts.assistance_from}, and did not tell the guard that."
            )
        else:
            evidence = f"The driver told the guard: “{told.text}”"
            self.mark("m2.tell-guard", self.failed, "met", evidence, told, got_down)
            return
        self.omitted("m2.tell-guard", self.failed, evidence, said)
