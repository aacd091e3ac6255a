"""Where the failed train's driver waits, once the arrangements are made (M2 2.2, 3.1)."""

from trainer.sim.base import SIGNALLER, Event
from trainer.sim.marking.check import Ledger
from trainer.sim.marking.rescue.check import RescueCheck
from trainer.sim.marking.rescue.protection import Protecting
from trainer.sim.marking.rescue.story import Story
from trainer.sim.procedure.assistance import (
    WAITING_TOLERANCE,
    confirmed_signal,
    no_radio,
    outermost,
)
from trainer.sim.radio.voice import told_by
from trainer.sim.railway import events as railway
from trainer.sim.rescue import events as ev
from trainer.sim.rescue.foot import PERSON, WITHIN_REACH
from trainer.sim.rescue.landmarks import meeting_points
from trainer.sim.rescue.location import meeting_metres
from trainer.sim.rescue.state import WALKING_PACE, Walker
from trainer.sim.scenario.events import ExerciseEnded
from trainer.sim.talk.facts import Meeting

# Standing still for this long is waiting, and for the longer time is staying.
_A_WAIT = 20.0
_A_STAY = 300.0


class _Waiting(RescueCheck):
    """Keeps the time from which the driver knew what to do and was free to do it."""

    def __init__(self, ledger: Ledger, story: Story, protecting: Protecting) -> None:
        super().__init__(ledger, story)
        self.protecting = protecting
        self.free: float | None = None
        self.judged = False

    def watch(self, event: Event) -> None:
        story = self.story
        if self.judged or not self.assisting:
            return
        if self.free is not None:
            self.wait(event, self.free)
        talking = any(call.ended is None for call in story.calls(self.failed))
        if talking or story.linked or self._must_telephone():
            self.free = None
        elif self.free is None and story.out_of_contact:
            knows = story.with_failed.claimed("direction", str) == story.end
            self.free = event.at if knows else None

    def _must_telephone(self) -> bool:
        """An instructor has failed the radio, and the signaller does not know it yet."""
        story, train = self.story, self.world.trains.get(self.failed)
        known = no_radio(story.calls(SIGNALLER), story.with_failed, self.failed)
        return bool(train and train.radio_dead and not known)

    def wait(self, event: Event, since: float) -> None:
        raise NotImplementedError

    @property
    def protected(self) -> float | None:
        """How far behind the train its emergency protection is."""
        out = outermost(self.story.way("rear"), self.rescue.detonators)
        return out if self.protecting.needed else None

    @property
    def instructed(self) -> Meeting | None:
        """A meeting that the signaller put forward. Obeying it is no fault of the driver's."""
        point = self.story.with_failed.points.get("meeting")
        theirs = point and point.claim.by == SIGNALLER
        return self.story.with_failed.claimed("meeting", Meeting) if theirs else None


class Aboard(_Waiting):
    """In normal visibility, a driver who cannot speak to the other stays with the train."""

    # Since when the driver has been standing still, as of the event before this one.
    _still_since: float | None = None

    def wait(self, event: Event, since: float) -> None:
        story, walker, dialogue = self.story, self.rescue.walker, self.story.with_failed
        sent = self.instructed or any(one.value for one in dialogue.stated("leaving", SIGNALLER))
        if story.poor_visibility or sent or self.rescue.riding:
            return
        out = walker.distance(event.at)[1] if walker else 0.0
        still = 0.0 if self._still_since is None else event.at - max(since, self._still_since)
        self._still_since = walker.since if walker and not walker.walking else None
        stay = _A_STAY / 2 if story.is_now(story.arrived) else _A_STAY
        duties = ["m2.remain-and-relay", *(["m2.protect-after"] if self.protected else [])]
        if walker and out > WITHIN_REACH and walker.got_down >= since:
            duties, evidence = duties[:1], f"left the train, and was {out:.0f} metres from it"
        elif walker and out > WITHIN_REACH and still > stay:
            evidence = f"stayed {out:.0f} metres from the train, and did not go back to it"
        else:
            if story.is_now(story.arrived):
                self._with_the_train(duties)
            return
        self.judged = True
        for duty in duties:
            self.mark(
                duty, self.failed, "breached", f"In normal visibility, the driver {evidence}."
            )

    def _with_the_train(self, duties: list[str]) -> None:
        dialogue, self.judged = self.story.with_failed, True
        if "location" in dialogue.points:
            did = "went back to the train" if self.rescue.first_on_foot else "stayed aboard"
            for duty in duties:
                evidence = f"The driver gave the signaller the location, and {did}."
                self.mark(duty, self.failed, "met", evidence)
        elif self.story.had_their_say(self.failed, SIGNALLER):
            evidence = "The driver gave the signaller no location to pass on."
            self.omitted(duties[0], self.failed, evidence, dialogue.said)


def _still_for(walker: Walker, since: float, at: float) -> float:
    return 0.0 if walker.walking else at - max(since, walker.since)


class MeetingPoint(_Waiting):
    """In poor visibility, it is judged when the assisting driver comes looking."""

    def __init__(self, ledger: Ledger, story: Story, protecting: Protecting) -> None:
        super().__init__(ledger, story, protecting)
        # As metres out: the last place at which the driver waited, and where the walk began.
        self._waited: float | None = None
        self._began: float | None = None
        self._standing: tuple[float, float] | None = None

    def wait(self, event: Event, since: float) -> None:
        story, walker, helper = self.story, self.rescue.walker, self.story.approaching
        meeting = story.with_failed.claimed("meeting", Meeting)
        if not story.poor_visibility or (meeting and meeting.kind == "ride"):
            return
        if self._standing and event.at - max(since, self._standing[1]) >= _A_WAIT:
            self._waited = self._standing[0]
        last, way = self._standing, story.way()
        if self._began is None:
            x = walker.x if walker else self.world.trains[self.failed].ends(event.at)[0]
            self._began = way.metres(x)
        self._standing = (
            (way.metres(walker.x), walker.since) if walker and not walker.walking else None
        )
        looks = helper and (PERSON in helper.in_view or helper.standing_since is not None)
        boards = isinstance(event, ev.Boarded) and event.train == self.assisting
        if not (looks or boards or story.is_now(story.arrived) or isinstance(event, ExerciseEnded)):
            return
        self.judged = True
        if walker and walker.walking:
            if walker.goal is not None and self._listed(way.metres(walker.goal)):
                return
            self._judge(self._waited, since, settled=False)
        elif boards:
            self._judge(last[0] if last and self._waited is None else self._waited, since, False)
        else:
            self._judge(self._standing[0] if self._standing else 0.0, since, settled=True)

    def _points(self) -> list[float]:
        story, way = self.story, self.story.way()
        if self.protected is not None and story.end == "rear":
            found = [self.protected]
        else:
            confirmed = confirmed_signal(story.with_failed)
            found = [metres for metres, _ in meeting_points(way, self.rules, confirmed)]
        told = self._instructed_at()
        return [*found, told] if told else found

    def _instructed_at(self) -> float | None:
        meeting, casualty = self.instructed, self.story.casualty
        return (
            meeting_metres(self.story.way(), meeting, casualty.heading)
            if meeting and casualty
            else None
        )

    def _listed(self, metres: float) -> bool:
        way = self.story.way()
        return any(
            abs(metres - point) <= WAITING_TOLERANCE
            and (way.tunnel_at(point) or not way.tunnel_at(metres) or abs(metres - point) <= 15)
            for point in self._points()
        )

    def _judge(self, metres: float | None, since: float, settled: bool) -> None:
        points, story = self._points(), self.story
        at_protection = self.protected is not None and story.end == "rear"
        duty = "m2.protect-after" if at_protection else "m2.meeting-point"
        if metres is None:
            return
        where = f"{metres:.0f} metres from the train" if metres > 0 else "at the train"
        if tunnel := story.way().tunnel_at(metres - 2) and story.way().tunnel_at(metres + 2):
            where += f", inside {tunnel}"
        if self._listed(metres):
            self.mark(duty, self.failed, "met", f"In poor visibility, the driver waited {where}.")
            return
        walk = min(abs(point - (self._began or 0.0)) for point in points) / WALKING_PACE
        had_time = self.world.now - since > walk + 2 * 60
        told_to_stay = story.with_failed.stated("leaving", SIGNALLER)[-1:]
        if (had_time or not settled) and not (told_to_stay and told_to_stay[0].value is False):
            if settled or self._waited is not None:
                places = " or ".join(f"{point:.0f}" for point in sorted(set(points)))
                evidence = (
                    f"In poor visibility, the driver waited {where}. The place to wait was "
                    f"{places} metres out, at the {story.end}."
                )
                # The signaller named a place that could not be worked out.
                told = self.instructed and self._instructed_at() is None
                self.mark(duty, self.failed, "unclear" if told else "breached", evidence)


class HandSignal(_Waiting):
    def __init__(self, ledger: Ledger, story: Story, protecting: Protecting) -> None:
        super().__init__(ledger, story, protecting)
        self._sighted: int | None = None

    def wait(self, event: Event, since: float) -> None:
        walker, helper, way = self.rescue.walker, self.story.helper, self.story.way()
        if not (self.story.poor_visibility and helper):
            return
        if isinstance(event, railway.Sighted) and (event.train, event.kind) == (
            self.assisting,
            "person",
        ):
            waiting = walker and _still_for(walker, since, event.at) >= _A_WAIT
            if waiting and helper.standing_since is None:
                self._sighted = self.ledger.position
        if self._sighted is None:
            return
        gone_by = walker and way.metres(helper.ends(event.at)[0]) < way.metres(walker.x)
        if walker and walker.hand_signal:
            evidence = f"The driver showed a hand danger signal as {self.assisting} approached."
            self.mark("m2.hand-signal", self.failed, "met", evidence, self._sighted)
        elif gone_by or not walker or helper.standing_since is not None:
            evidence = f"The driver showed no hand danger signal as {self.assisting} approached."
            self.mark("m2.hand-signal", self.failed, "breached", evidence, self._sighted)
        else:
            return
        self.judged = True


class StaysWhenTold(RescueCheck):
    def watch(self, event: Event) -> None:
        walker, told = self.rescue.walker, self.story.with_failed.stated("leaving", SIGNALLER)[-1:]
        if not told or told[0].kind != "claim" or told[0].value is not False:
            return
        said, duty = told[0].said, "m2.follow-signaller"
        sent = self.story.with_failed.points.get("meeting")
        if sent and sent.claim.said.at >= said.at:
            return
        if self.story.is_now(self.story.arrived) and not walker:
            self.mark(duty, self.failed, "met", "The driver stayed on the train, as told.", said)
        elif walker and self.story.arrived is None and walker.got_down > told_by(said):
            if walker.distance(event.at)[1] > WITHIN_REACH:
                evidence = f"The driver left the train after the signaller had said: “{said.text}”"
                self.mark(duty, self.failed, "breached", evidence, said)
