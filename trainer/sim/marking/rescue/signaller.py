"""The signaller letting the assisting train into the section (M2 3.2)."""

from trainer.sim.base import SIGNALLER, Event
from trainer.sim.marking.check import Result
from trainer.sim.marking.rescue.check import RescueCheck
from trainer.sim.procedure.assistance import (
    WAITING_TOLERANCE,
    listed_meeting,
    protecting_signal,
    told_way,
)
from trainer.sim.radio.events import CallEnded, Said
from trainer.sim.radio.statements import UNNAMED, Topic, same
from trainer.sim.rescue.location import Location, exact_fix, meeting_metres
from trainer.sim.talk.facts import Meeting
from trainer.sim.talk.rescue_words import meeting_words

# A driver's estimate of a walk is in whole minutes.
_ROUNDING = 60.0


class Authority(RescueCheck):
    def watch(self, event: Event) -> None:
        story = self.story
        if story.is_now(story.authorised) and story.gate:
            self._judge(story.gate.id)
        elif isinstance(event, CallEnded) and story.arrived is None:
            self._wrong_train(event.call)

    def _judge(self, gate: str) -> None:
        story, duty, label = self.story, "m2.authority", self.line.label(gate)
        given = story.with_assisting.stated("authority", SIGNALLER)[-1]
        points = story.with_failed.points
        unsettled = [
            words
            for topic, words in (("location", "where it is"), ("stay", "that it will stay put"))
            if topic not in points
            or points[topic].claim.value is False
            or (points[topic].agreed is None and not points[topic].slip_confirmed)
        ]
        if given.value is False:
            return
        if given.value == UNNAMED:
            evidence = f"The authority did not name {label}: “{given.said.text}”"
            self.omitted(duty, SIGNALLER, evidence, [given.said])
        elif given.value != gate:
            evidence = f"The authority was for {given.value}, but {label} protects {self.failed}."
            self.mark(duty, SIGNALLER, "breached", evidence, given.said)
        elif unsettled:
            evidence = (
                f"{self.assisting} was authorised past {label} before the driver of {self.failed} "
                f"and the signaller had agreed {' or '.join(unsettled)}."
            )
            self.omitted(duty, SIGNALLER, evidence, story.with_failed.said)
        else:
            evidence = f"{self.assisting} was authorised past {label}, with the arrangements made."
            self.mark(duty, SIGNALLER, "met", evidence, given.said)

    def _wrong_train(self, number: int) -> None:
        call = self.world.radio.calls[number]
        gate = protecting_signal(self.story.way(), self.world.signalling.disregarded)
        train = call.other_than(SIGNALLER)
        if gate and SIGNALLER in call.parties and train != self.assisting:
            point = self.world.dialogue(SIGNALLER, train).points.get("authority")
            claim = point.claim if point and point.claim.said.call == number else None
            if claim and claim.by == SIGNALLER and claim.value == gate.id:
                if self.assisting not in claim.said.facts.trains and train != self.failed:
                    evidence = f"{train} was authorised past {gate.id}, and it is not assisting."
                    self.mark("m2.authority", SIGNALLER, "breached", evidence, claim.said)


class Briefing(RescueCheck):
    """It is judged once the train has gone in, for until then more can still be said."""

    def watch(self, event: Event) -> None:
        story = self.story
        if not story.is_now(story.briefed):
            return
        self._destination()
        together = self.rescue.riding and not story.poor_visibility
        if not (story.in_sight or story.no_radio):
            self._connected()
        if story.out_of_contact and story.poor_visibility:
            self._passed_on("m2.brief-meeting", "location", "meeting")
        elif story.out_of_contact and not together:
            self._passed_on("m2.relay", "location")

    def _own_words(self) -> list[Said]:
        return self.since_failure(self.story.with_assisting.said, SIGNALLER)

    def _destination(self) -> None:
        duty, dialogue = "m2.destination", self.story.with_assisting
        told, wanted = dialogue.claimed("destination", str), self.story.failure.destination or ""
        if not told:
            evidence = "The assisting driver was not told where to take the failed train."
            named = [one for one in self._own_words() if wanted in one.facts.places]
            if named and not named[-1].facts.locations:
                self.mark(duty, SIGNALLER, "unclear", f"{evidence} “{named[-1].text}”", named[-1])
            else:
                self.omitted(duty, SIGNALLER, evidence, self._own_words())
            return
        said = dialogue.points["destination"].claim.said
        evidence = f"The assisting driver was told to take it to {self.line.label(told)}."
        if told == wanted:
            self.mark(duty, SIGNALLER, "met", evidence, said)
        else:
            evidence += f" Route Control had asked for {self.line.label(wanted)}."
            self.mark(duty, SIGNALLER, "unclear", evidence, said)

    def _connected(self) -> None:
        story, duty = self.story, "m2.connect-drivers"
        if story.linked:
            self.mark(duty, SIGNALLER, "met", "The signaller put the two drivers in contact.")
        elif any(call.not_forwarded for call in story.calls(SIGNALLER)):
            self.mark(duty, SIGNALLER, "met", "The signaller tried to put the drivers in contact.")
        else:
            evidence = (
                f"{self.assisting} was let in with {self.failed} out of its sight, and no attempt "
                "had been made to put the drivers in contact."
            )
            self.mark(duty, SIGNALLER, "breached", evidence, story.authority)

    def _passed_on(self, duty: str, *topics: Topic) -> None:
        results = [self._compare(topic) for topic in topics]
        said = [one.said for t in topics for one in self.story.with_assisting.stated(t, SIGNALLER)]
        worst = min(results, key=lambda one: ("breached", "", "unclear", "met").index(one[0] or ""))
        evidence = " ".join(words for _, words in results)
        if worst[0] is None:
            self.omitted(duty, SIGNALLER, evidence, self._own_words())
        else:
            self.mark(duty, SIGNALLER, worst[0], evidence, *said[-2:])

    def _compare(self, topic: Topic) -> tuple[Result | None, str]:
        """None if it was left out, or may have been in words that were not understood."""
        story = self.story
        assert story.casualty
        heading = story.casualty.heading
        subject = "the failed train's location" if topic == "location" else "the meeting point"
        given, source = story.with_assisting.points.get(topic), story.with_failed.points.get(topic)
        if not given or (given.claim.by != SIGNALLER and given.agreed is None):
            return None, f"The assisting driver was not told {subject}."
        value = given.claim.value
        words = self._words(value)
        if isinstance(value, Location) and not exact_fix(self.line, value, heading):
            return None, f"The assisting driver was told only that the train was {words}."
        if isinstance(value, Meeting) and value.side not in (None, story.end):
            return (
                "unclear",
                f"The meeting point was given as {words}, but help is at the {story.end}.",
            )
        if given.slip and given.slip_confirmed:
            return "breached", f"The signaller let a wrong repeat stand: “{given.slip.said.text}”"
        if not source:
            return "unclear", f"The assisting driver was told {words}, which had not been agreed."
        # A mishearing that the driver confirmed is not the signaller's fault.
        heard = [source.claim, *([source.slip] if source.slip and source.slip_confirmed else [])]
        matches = [same(self.line, heading, topic, one.value, value) for one in heard]
        if isinstance(value, Meeting) and isinstance(source.claim.value, Meeting):
            # One driver's far end of a tunnel is the other's entrance.
            ours, theirs = (
                meeting_metres(story.way(), m, heading) for m in (value, source.claim.value)
            )
            matches.append(
                bool(ours and theirs and abs(ours - theirs) <= WAITING_TOLERANCE) or matches[0]
            )
        if any(matches) or (isinstance(value, Location) and self.accuracy(value)[0] == "met"):
            return "met", f"The signaller passed on {subject}: {words}."
        wrong = all(match is False for match in matches) and not given.claim.said.facts.unread
        return (
            "breached" if wrong else "unclear",
            f"The signaller passed on {subject} as {words}, but had been told "
            f"{self._words(source.claim.value)}.",
        )

    def _words(self, value: object) -> str:
        if isinstance(value, Location):
            return self.place(value)
        return meeting_words(self.line, value) if isinstance(value, Meeting) else str(value)


class ArrangingToMeet(RescueCheck):
    def watch(self, event: Event) -> None:
        story = self.story
        if story.is_now(story.authorised) and story.poor_visibility and story.out_of_contact:
            meeting = story.with_failed.claimed("meeting", Meeting)
            self._arranged(meeting)
            if meeting and story.authority:
                self._waited(story.authority)

    def _arranged(self, meeting: Meeting | None) -> None:
        duty, dialogue = "m2.arrange-meeting", self.story.with_failed
        if self.rescue.riding and not meeting:
            self.mark(duty, SIGNALLER, "met", "The driver was already aboard the assisting train.")
            return
        if not meeting or not dialogue.agreed("meeting"):
            evidence = "In poor visibility, the train was let in with no meeting point agreed."
            self.omitted(duty, SIGNALLER, evidence, dialogue.said)
            return
        said, listed = dialogue.points["meeting"].claim.said, self._listed(meeting)
        evidence = f"They agreed that the driver would be {meeting_words(self.line, meeting)}"
        if listed is False:
            self.omitted(
                duty, SIGNALLER, f"{evidence}, which the rule does not allow here.", [said]
            )
        else:
            self.mark(duty, SIGNALLER, "met" if listed else "unclear", f"{evidence}.", said)

    def _listed(self, meeting: Meeting) -> bool | None:
        """By where the train is, or by where the signaller was told that it is."""
        story, dialogue = self.story, self.story.with_failed
        assert story.casualty
        if meeting.kind == "protection":
            return bool(self.rescue.detonators or dialogue.last(lambda f: f.protection_placed))
        track, heading = story.casualty.track, story.casualty.heading
        location, length = dialogue.heard("location", Location), dialogue.claimed("length", int)
        ways = (story.way(), told_way(self.line, track, heading, story.end, location, length))
        answers = []
        for way in filter(None, ways):
            gate = protecting_signal(way, self.world.signalling.disregarded)
            answers.append(
                listed_meeting(way, self.rules, meeting, heading, gate.id if gate else None)
            )
            at = meeting_metres(way, meeting, heading)
            placed = (way.metres(group.xs[0]) for group in self.rescue.detonators)
            if at and any(abs(at - metres) <= WAITING_TOLERANCE for metres in placed):
                return True
        return any(answers) or (None if None in answers else False)

    def _waited(self, authority: Said) -> None:
        dialogue, duty = self.story.with_failed, "m2.wait-for-walk"
        arranged = next(one for one in dialogue.log if one.topic == "meeting").said.at
        since = [one for one in dialogue.said if one.at >= arranged]
        estimates = [one for one in since if one.speaker == self.failed and one.facts.minutes]
        there = next((one for one in since if one.facts.at_meeting_point), None)
        if not estimates:
            if not there and not self._never_moved(arranged):
                evidence = (
                    "The train was let in, and nobody had asked how long the walk would take."
                )
                self.omitted(duty, SIGNALLER, evidence, since)
            return
        minutes = max(estimates[-1].facts.minutes)
        waited = authority.at - estimates[-1].at
        evidence = (
            f"The driver needed {minutes} minutes to reach the meeting point, and the assisting "
            f"train was authorised after {max(0, waited) // 60:.0f} min "
            f"{max(0, waited) % 60:.0f} s."
        )
        enough = there or waited >= minutes * 60 - _ROUNDING
        self.mark(
            duty, SIGNALLER, "met" if enough else "breached", evidence, estimates[-1], authority
        )

    def _never_moved(self, since: float) -> bool:
        """The driver was speaking from the meeting point all along."""
        walker, story = self.rescue.walker, self.story
        meeting = story.with_failed.claimed("meeting", Meeting)
        if self.rescue.riding or not (walker and meeting and story.casualty):
            return bool(self.rescue.riding)
        at = meeting_metres(story.way(), meeting, story.casualty.heading)
        if meeting.kind == "ride" and story.gate:
            at = story.way().metres(story.gate.x)
        there = at is None or abs(story.way().metres(walker.x) - at) <= WAITING_TOLERANCE
        return there and not walker.walking and walker.since <= since
