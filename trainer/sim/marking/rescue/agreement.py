"""The four things that the signaller and the failed train's driver must agree (M2 1.2)."""

from trainer.sim.base import SIGNALLER, Event
from trainer.sim.marking.rescue.check import RescueCheck
from trainer.sim.marking.words import name, sentence_name
from trainer.sim.radio.dialogue import Point
from trainer.sim.radio.events import Said
from trainer.sim.radio.statements import Topic, same
from trainer.sim.railway.events import FaultCleared
from trainer.sim.rescue.location import Location
from trainer.sim.talk.facts import Question

_BETWEEN_CALLS = 60.0
_SUBJECTS: dict[Topic, tuple[str, str, Question | None]] = {
    "location": ("m2.agree-location", "where the train is", "location"),
    "stay": ("m2.agree-no-move", "that the train would not be moved", None),
    "type": ("m2.agree-type", "the type of assisting train", "type"),
    "direction": ("m2.agree-direction", "the end from which assistance comes", "direction"),
}


class Agreement(RescueCheck):
    """They are judged when the assisting train is let in, which is when they start to matter."""

    _deadline = ""

    def watch(self, event: Event) -> None:
        story = self.story
        if story.is_now(story.authorised):
            self._judge_all("the assisting train was let in", *_SUBJECTS)
        elif isinstance(event, FaultCleared) and story.authority is None and self._had_time(event):
            self._judge_all("the fault cleared", "location", "stay")
        elif isinstance(event, Said) and story.authorised is not None and story.arrived is None:
            self._released_too_late(event)

    def _had_time(self, event: Event) -> bool:
        calls, asked = self.story.calls(self.failed, SIGNALLER), self.rescue.asked
        talking = any(
            call.ended is None or event.at - call.ended < _BETWEEN_CALLS for call in calls
        )
        return asked is not None and not talking

    def _judge_all(self, deadline: str, *topics: Topic) -> None:
        self._deadline = deadline
        for topic in topics:
            self._judge(topic)

    def _judge(self, topic: Topic) -> None:
        duty, subject, _ = _SUBJECTS[topic]
        point = self.story.with_failed.points.get(topic)
        if not point:
            self._never_raised(topic)
        elif topic == "stay" and point.claim.value is False:
            said = point.claim.said
            evidence = f"When {self._deadline}, the last word on moving was: “{said.text}”"
            self.omitted(duty, said.speaker, evidence, [said])
        elif point.slip:
            self._misheard(duty, subject, point)
        elif point.agreed is None:
            self._not_agreed(duty, subject, point)
        elif isinstance(point.claim.value, Location):
            self._location(duty, point, point.claim.value)
        elif topic == "direction" and point.claim.value != self.story.end:
            evidence = (
                f"They agreed the {point.claim.value}, but it came from the {self.story.end}."
            )
            self.mark(duty, SIGNALLER, "breached", evidence, point.claim.said)
        else:
            evidence = f"They agreed {subject} at {self.time(point.agreed)}."
            for actor in (SIGNALLER, self.failed):
                self.mark(duty, actor, "met", evidence, point.claim.said)

    def _never_raised(self, topic: Topic) -> None:
        duty, subject, question = _SUBJECTS[topic]
        said = self.story.with_failed.said
        evidence = f"When {self._deadline}, they had not agreed {subject}."
        self.omitted(duty, SIGNALLER, evidence, said)
        own = self.since_failure(said, self.failed)
        asked = any(question in one.facts.asks for one in own)
        if self.story.had_their_say(self.failed, SIGNALLER) and not asked:
            self.omitted(duty, self.failed, f"The call ended with no word on {subject}.", said)

    def _after(self, said: Said, by: str) -> list[Said]:
        later = self.story.with_failed.said
        return [one for one in later[later.index(said) + 1 :] if one.speaker == by]

    def _misheard(self, duty: str, subject: str, point: Point) -> None:
        """A wrong repeat-back is no breach. Letting it stand is."""
        assert point.slip
        claimant, slip = point.claim.by, point.slip.said
        wrong = f"{sentence_name(slip.speaker)} repeated {subject} wrongly: “{slip.text}”"
        if (later := self._after(slip, claimant)) and not point.slip_queried:
            self.omitted(duty, claimant, f"{wrong} {sentence_name(claimant)} let it stand.", later)
        else:
            evidence = f"{wrong} That was unsettled when {self._deadline}."
            self.mark(duty, SIGNALLER, "breached" if later else "unclear", evidence, slip)

    def _not_agreed(self, duty: str, subject: str, point: Point) -> None:
        claim = point.claim
        listener = self.failed if claim.by == SIGNALLER else SIGNALLER
        later = self._after(claim.said, listener)
        evidence = (
            f"{sentence_name(claim.by)} stated {subject}, but {name(listener)} neither repeated "
            f"nor confirmed it before {self._deadline}."
        )
        self.omitted(duty, SIGNALLER, evidence, later)
        if listener == SIGNALLER:
            if not isinstance(claim.value, Location) or self.accuracy(claim.value)[0] == "met":
                self.mark(duty, self.failed, "met", f"The driver stated {subject}.", claim.said)
        elif later and not any(one.facts.say_again or one.facts.question for one in later):
            self.omitted(duty, self.failed, evidence, later)

    def _location(self, duty: str, point: Point, location: Location) -> None:
        result, verdict = self.accuracy(location)
        casualty, log = self.story.casualty, self.story.with_failed.log
        assert casualty
        first = next(
            one
            for one in (*log, point.claim)
            if one is point.claim
            or (
                one.topic == "location"
                and same(self.line, casualty.heading, "location", location, one.value)
            )
        )
        evidence = f"They agreed that it was {self.place(location)}, {verdict}."
        if result != "met":
            evidence += f" That came first from {name(first.by)}."
        if result == "breached" and first.said.facts.unread:
            result = "unclear"
        # Only the driver can see the place. The signaller can still tell that it is not exact.
        trusts = first.by == self.failed and "exactly" not in verdict
        self.mark(duty, self.failed, result, evidence, first.said)
        self.mark(duty, SIGNALLER, "met" if trusts else result, evidence, first.said)

    def _released_too_late(self, said: Said) -> None:
        story = self.story
        point = story.with_failed.points.get("stay")
        if point and point.claim.said is said and said.speaker == SIGNALLER:
            told = story.with_assisting
            called_off = told.claimed("assistance", bool) is False or told.claimed("stay", bool)
            withdrawn = "authority" in told.points and not told.points["authority"].claim.value
            if point.claim.value is False and not (called_off or withdrawn):
                evidence = (
                    f"With {self.assisting} authorised to come in, the signaller told the failed "
                    f"train's driver: “{said.text}”"
                )
                self.omitted("m2.agree-no-move", SIGNALLER, evidence, [said])
