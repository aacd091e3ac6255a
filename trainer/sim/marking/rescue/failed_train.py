"""Keeping the failed train safe: not moving it, its lights, and the token (M2 1.3, 3.7)."""

from trainer.sim.base import SIGNALLER, Event
from trainer.sim.marking.check import Ledger
from trainer.sim.marking.rescue.check import RescueCheck
from trainer.sim.marking.rescue.story import Story
from trainer.sim.marking.words import sentence_name
from trainer.sim.radio.voice import told_by
from trainer.sim.railway import events as ev
from trainer.sim.rescue.events import Delivered, TokenHanded
from trainer.sim.rescue.token import section

_TIME_TO_SWITCH = 30.0


class StayPut(RescueCheck):
    """It arises only when the fault clears, for until then the train cannot move."""

    def __init__(self, ledger: Ledger, story: Story) -> None:
        super().__init__(ledger, story)
        self._judged = False

    def watch(self, event: Event) -> None:
        breakdown, asked = self.rescue.breakdown, self.rescue.asked
        train = self.world.trains.get(self.failed)
        if self._judged or not (train and breakdown and breakdown.cleared) or asked is None:
            return
        cleared = f"The fault cleared at {self.time(breakdown.cleared)}"
        dialogue, duty = self.story.with_failed, "m2.stay-put"
        told = dialogue.stated("stay", SIGNALLER)[-1:]
        if self.story.arrived is not None:
            self.mark(duty, self.failed, "met", f"{cleared}, and the train stayed until help came.")
        elif train.standing_since is not None:
            return
        elif told and told[0].value is False and told[0].said.at > asked:
            evidence = f"{cleared}, and the train moved only on the signaller's word."
            self.mark(duty, self.failed, "met", evidence, told[0].said)
        else:
            evidence = f"{cleared}, and the train moved without the signaller's agreement."
            later = [one for one in dialogue.said if one.at >= breakdown.cleared]
            self.omitted(duty, self.failed, evidence, self.since_failure(later, SIGNALLER))
        self._judged = True


class Lights(RescueCheck):
    """They are judged when the assisting driver, in the section, could first see them."""

    def __init__(self, ledger: Ledger, story: Story) -> None:
        super().__init__(ledger, story)
        self._switched: int | None = None
        self._time_in_cab = 0.0
        self._in_cab_since: float | None = None
        self._judged = False

    def watch(self, event: Event) -> None:
        story, helper = self.story, self.story.approaching
        if isinstance(event, ev.LightsSwitched) and event.train == self.failed:
            self._switched = self.ledger.position
        if self._in_cab_since is not None:
            self._time_in_cab += max(0.0, event.at - self._in_cab_since)
        knows = story.with_failed.claimed("direction", str) == story.end
        self._in_cab_since = None
        if knows and self.rescue.in_own_cab(self.failed):
            told = story.with_failed.points["direction"].claim.said
            self._in_cab_since = max(event.at, told_by(told))
        train = self.world.trains.get(self.failed)
        if self._judged or not (train and helper and self.failed in helper.in_view):
            return
        self._judged = True
        lamp, right = (
            (train.rear_lamp, "red") if story.end == "rear" else (train.front_lamp, "white")
        )
        shown = "no light" if lamp == "off" else f"a {lamp} light"
        evidence = f"Assistance came from the {story.end}, where {self.failed} showed {shown}."
        if lamp == right:
            self.mark("m2.lights", self.failed, "met", evidence, self._switched)
        elif self._switched is not None or self._time_in_cab > _TIME_TO_SWITCH:
            self.mark("m2.lights", self.failed, "breached", evidence, self._switched)


class Token(RescueCheck):
    def watch(self, event: Event) -> None:
        story, token, breakdown = self.story, self.rescue.token, self.rescue.breakdown
        if not (token and breakdown):
            return
        leader = self.assisting if story.end == "front" else self.failed
        if isinstance(event, TokenHanded) and story.arrived is None:
            if event.by == self.failed and breakdown.cleared is None:
                evidence = "The driver gave up the token before the assisting train had arrived."
                self.mark("m2.keep-token", self.failed, "breached", evidence)
        elif story.is_now(story.arrived) and token[1] == self.failed:
            evidence = "The driver still had the token when the assisting train arrived."
            self.mark("m2.keep-token", self.failed, "met", evidence)
        elif story.is_now(story.moved_off) and token[1] != leader:
            self._set_off_without(leader, token[1])
        elif isinstance(event, TokenHanded) and event.by == leader and story.moved_off is not None:
            if self._inside(token[0]):
                evidence = "The token was given up with part of the train still in the section."
                self.mark("m2.token-clear", leader, "breached", evidence)
            else:
                evidence = "The token was given up only when both trains were clear of the section."
                self.mark("m2.token-clear", leader, "met", evidence)
        elif isinstance(event, Delivered) and token[1] == leader and not self._inside(token[0]):
            evidence = f"{sentence_name(leader)} had the token until both trains were clear."
            self.mark("m2.token-clear", leader, "met", evidence)

    def _set_off_without(self, leader: str, holder: str) -> None:
        asked = self.story.between_drivers.last(lambda facts: "token" in facts.asks, leader)
        evidence = f"The trains set off without the token at the leading end, in {leader}."
        if asked:
            evidence += " Its driver had asked for it."
        self.mark("m2.token-clear", holder if asked else leader, "breached", evidence, asked)

    def _inside(self, name: str) -> bool:
        zone, trains = section(self.line, name), self.world.trains
        both = [trains[one] for one in (self.failed, self.assisting) if one in trains]
        return any(zone.lo < x < zone.hi for train in both for x in train.ends(self.world.now))
