"""What passes between the two drivers before they meet (M2 3.1a, 3.3, 3.4)."""

from trainer.sim.base import SIGNALLER, Event
from trainer.sim.marking.check import Ledger
from trainer.sim.marking.rescue.check import RescueCheck
from trainer.sim.marking.rescue.story import Story
from trainer.sim.procedure.assistance import latest_flag
from trainer.sim.radio import events as radio
from trainer.sim.radio.voice import told_by
from trainer.sim.rescue.events import Boarded
from trainer.sim.rescue.foot import can_board
from trainer.sim.rescue.location import Location, exact_fix
from trainer.sim.scenario.events import ExerciseEnded

_TIME_TO_ASK = 40.0
_TIME_TO_BOARD = 180.0


class AskContact(RescueCheck):
    def __init__(self, ledger: Ledger, story: Story) -> None:
        super().__init__(ledger, story)
        self._judged = False

    def watch(self, event: Event) -> None:
        story, duty = self.story, "m2.ask-contact"
        tried = isinstance(event, radio.CallForwarded | radio.ForwardingFailed)
        if self._judged or not (tried or story.is_now(story.authorised)):
            return
        self._judged = True
        said = story.with_failed.said
        told = next((s for s in said if s.speaker == SIGNALLER and s.facts.assisting_ready), None)
        seen = story.helper and story.sees_the_train(story.helper)
        if not told or story.no_radio or seen or latest_flag(story.with_failed, "in_sight"):
            return
        if asked := story.with_failed.last(lambda f: f.put_through == "asked", self.failed):
            self.mark(duty, self.failed, "met", f"The driver asked: “{asked.text}”", told, asked)
            return
        replies = [one for one in said[said.index(told) :] if one.speaker == self.failed]
        deadline = replies[0].at if replies else told_by(told) + _TIME_TO_ASK
        forestalled = any(one.facts.put_through and one.at <= deadline for one in said)
        open_until = self.world.radio.calls[told.call].ended or event.at
        if not forestalled and (replies or open_until > deadline):
            evidence = (
                "Told that the other train was ready, the driver did not ask to be connected."
            )
            self.omitted(duty, self.failed, evidence, replies)


class DriverToDriver(RescueCheck):
    def __init__(self, ledger: Ledger, story: Story) -> None:
        super().__init__(ledger, story)
        self._conducted: int | None = None
        self._beside_since: float | None = None

    def watch(self, event: Event) -> None:
        story = self.story
        if story.is_now(story.entered) and story.linked:
            self._spoke_first()
        if story.is_now(story.briefed):
            self._train_length()
        gave_up = story.arrived is None and isinstance(event, ExerciseEnded)
        over = story.is_now(story.arrived) or gave_up
        if over and story.linked and story.entered is not None and not story.in_sight:
            self._location("m2.tell-location")
        if story.poor_visibility and story.out_of_contact and story.helper:
            self._conduct(event, over)

    def _spoke_first(self) -> None:
        story, duty = self.story, "m2.speak-before-move"
        if spoke := story.between_drivers.last(lambda _: True, self.assisting):
            evidence = f"The drivers spoke before {self.assisting} went in."
            self.mark(duty, self.assisting, "met", evidence, spoke)
        elif not any(call.caller == self.assisting for call in story.calls(self.failed)):
            evidence = f"{self.assisting} went in before its driver had spoken to the other."
            self.mark(duty, self.assisting, "breached", evidence)

    def _location(self, duty: str, *shown_by: int | None) -> None:
        story, dialogue = self.story, self.story.between_drivers
        assert story.casualty
        own = self.since_failure(dialogue.said, self.failed)
        point, location = dialogue.points.get("location"), dialogue.claimed("location", Location)
        confirmed = point and (point.claim.by == self.failed or point.agreed is not None)
        if not (point and location and confirmed):
            if story.had_their_say(self.failed, self.assisting) or duty == "m2.conduct":
                evidence = "The driver did not give the assisting driver the train's location."
                self.omitted(duty, self.failed, evidence, own)
            return
        result, verdict = self.accuracy(location)
        evidence = f"The driver gave the location as {self.place(location)}, {verdict}."
        later = [one for one in own if point.slip and one.at >= point.slip.said.at]
        if point.slip and later and not point.slip_queried:
            evidence = f"The driver let a wrong repeat-back stand: “{point.slip.said.text}”"
            self.omitted(duty, self.failed, evidence, later)
        elif result == "breached":
            exact = exact_fix(self.line, location, story.casualty.heading)
            self.omitted(duty, self.failed, evidence, [point.claim.said] if exact else own)
        else:
            self.mark(duty, self.failed, result, evidence, point.claim.said, *shown_by)

    def _conduct(self, event: Event, over: bool) -> None:
        helper, walker = self.story.helper, self.rescue.walker
        if self._beside_since is not None and event.at - self._beside_since > _TIME_TO_BOARD:
            evidence = f"{self.assisting} stood beside the driver, who did not get into its cab."
            self.mark("m2.conduct", self.failed, "breached", evidence)
        if isinstance(event, Boarded) and event.train == self.assisting:
            self._conducted = self.ledger.position
        waits = helper and walker and self.story.authorised is not None and not self.story.arrived
        free = not self.world.radio.engaged(self.failed)
        if not (
            helper
            and waits
            and free
            and can_board(self.rescue, self.world.trains, helper, event.at)
        ):
            self._beside_since = None
        elif self._beside_since is None:
            self._beside_since = event.at
        if over and self._conducted is not None and self.story.is_now(self.story.arrived):
            self._location("m2.conduct", self._conducted)

    def _train_length(self) -> None:
        story, duty = self.story, "talk.train-length"
        dialogues = (story.with_failed, story.between_drivers)
        own = [one for d in dialogues for one in self.since_failure(d.said, self.failed)]
        length = next((one for one in own if one.facts.train_metres), None)
        end = next((one for one in own if any(spot.end for spot in one.facts.locations)), None)
        if length and end:
            evidence = "The driver gave the train's length, and the end that the location was for."
            self.mark(duty, self.failed, "met", evidence, length, end)
        elif story.had_their_say(self.failed, SIGNALLER):
            missing = [
                *([] if length else ["how long the train is"]),
                *([] if end else ["which end the location was for"]),
            ]
            self.omitted(duty, self.failed, f"The driver did not say {' or '.join(missing)}.", own)
