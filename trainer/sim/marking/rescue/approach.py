"""The assisting train's movement towards the failed train (M2 3.3)."""

from math import ceil
from typing import TypeVar

from trainer.sim.base import SIGNALLER, Event
from trainer.sim.marking.allowances import clearest_lately
from trainer.sim.marking.check import Ledger
from trainer.sim.marking.rescue.check import RescueCheck
from trainer.sim.marking.rescue.story import Story
from trainer.sim.procedure.assistance import last_told, latest_flag, told_way
from trainer.sim.radio.statements import Topic
from trainer.sim.radio.voice import told_by
from trainer.sim.railway import events as ev
from trainer.sim.railway.line import ends
from trainer.sim.railway.mileage import MPH, format_mileage
from trainer.sim.railway.motion import Motion, braking_distance
from trainer.sim.railway.sight import seen_clear
from trainer.sim.railway.stock import FULL_SERVICE
from trainer.sim.railway.train import Train
from trainer.sim.rescue.events import Boarded
from trainer.sim.rescue.foot import PERSON
from trainer.sim.rescue.location import Location, meeting_metres
from trainer.sim.talk.facts import Meeting

T = TypeVar("T")

# What a speedometer cannot be read to.
_OVER_MPH = 2
_REACTION = 1.0
_TIME_TO_STOP = 45.0
# A train that stops within this distance past a person, or a meeting point, has stopped there.
_OVERSHOOT = 120.0


class Speed(RescueCheck):
    """Each stretch of steady motion is judged when the next event ends it."""

    def __init__(self, ledger: Ledger, story: Story) -> None:
        super().__init__(ledger, story)
        self._since: tuple[float, Motion] | None = None
        self._fastest = 0.0

    def watch(self, event: Event) -> None:
        story, train, me = self.story, self.story.approaching, self.assisting
        if not train:
            return
        if self._since:
            began, motion = self._since
            seconds = ceil(event.at - began) if motion.v or motion.a else 0
            for at in (min(event.at, began + second) for second in range(seconds + 1)):
                self._sample(train, motion, at)
        self._since = (event.at, train.motion)
        if isinstance(event, ev.Accident) and {event.train, event.involving} == {me, self.failed}:
            if self.world.trains[self.failed].standing_since is not None:
                mph = train.motion.speed(event.at) / MPH
                evidence = f"{me} ran into {self.failed} at {mph:.0f} mph."
                self.mark("m2.at-caution", me, "breached", evidence)
        elif story.is_now(story.arrived):
            evidence = f"{me} went no faster than {self._fastest:.0f} mph towards {self.failed}."
            self.mark("m2.speed-limit", me, "met", evidence, story.entered)
            evidence = f"{me} could always have stopped within the distance seen to be clear."
            self.mark("m2.at-caution", me, "met", evidence, story.entered)

    def _sample(self, train: Train, motion: Motion, at: float) -> None:
        me, v, front = self.assisting, motion.speed(at), motion.position(at)
        mph, limit = round(v / MPH), self.rules.assisting_mph
        self._fastest = max(self._fastest, mph)
        doing = f"{me} was doing {mph:.0f} mph at {format_mileage(train.direction * front)}"
        if mph > limit + _OVER_MPH:
            self.mark(
                "m2.speed-limit", me, "breached", f"{doing}. The limit is {limit} mph.", at=at
            )
        told = self.story.with_assisting.stated("speed", SIGNALLER)[-1:]
        if told and isinstance(ordered := told[0].value, int) and told_by(told[0].said) + 30 < at:
            if mph > ordered + _OVER_MPH and ordered < limit:
                evidence = f"{doing}. The signaller had said {ordered} mph."
                self.mark("m2.follow-signaller", me, "breached", evidence, told[0].said, at=at)
        visibility = clearest_lately(self.world, self.setting.plan.visibility, at)
        stock = train.stock
        clear = seen_clear(self.line, self.story.way().track, train.direction, front, visibility)
        delay = _REACTION + stock.brake_delay
        needed = braking_distance(max(0.0, v - MPH), 0, stock.brake_rate(FULL_SERVICE), delay)
        if needed > clear:
            evidence = (
                f"{doing}. It needed {needed:.0f} m to stop, and {clear:.0f} m could be seen."
            )
            self.mark("m2.at-caution", me, "breached", evidence, at=at)


class PickingUp(RescueCheck):
    def __init__(self, ledger: Ledger, story: Story) -> None:
        super().__init__(ledger, story)
        self._front: float | None = None
        self._hand_signal = False

    def watch(self, event: Event) -> None:
        train = self.story.approaching
        if not train:
            return
        meeting, front = self._told("meeting", Meeting), train.motion.position(event.at)
        expects = meeting is not None and meeting.kind != "ride"
        if isinstance(event, Boarded) and event.train == self.assisting and expects:
            evidence = f"{self.assisting} stopped and picked up the driver of {self.failed}."
            self.mark("m2.pick-up", self.assisting, "met", evidence)
        elif self.rescue.riding != self.assisting:
            self._went_by(train, front, meeting if expects else None)
        if meeting and not expects and self.story.is_now(self.story.entered):
            if self.rescue.riding != self.assisting:
                evidence = f"{self.assisting} went in without the driver who was to travel on it."
                self.mark("m2.pick-up", self.assisting, "breached", evidence)
        if expects and self._front is not None:
            self._tunnels(train, self._front, front)
        self._front = front

    def _told(self, topic: Topic, kind: type[T]) -> T | None:
        return last_told((self.story.with_assisting, self.story.between_drivers), topic).heard(
            topic, kind
        )

    def _went_by(self, train: Train, front: float, meeting: Meeting | None) -> None:
        story, walker, me = self.story, self.rescue.walker, self.assisting
        assert story.casualty
        seen = walker if PERSON in train.in_view else None
        past = front - train.direction * seen.position(self.world.now) if seen else 0.0
        self._hand_signal |= bool(seen and seen.hand_signal and past < 0)
        if past > _OVERSHOOT and (meeting or self._hand_signal):
            evidence = f"{me} went past the driver of {self.failed}, who was beside the line."
            self.mark("m2.pick-up", me, "breached", evidence)
            return
        track, heading = story.casualty.track, story.casualty.heading
        location, length = self._told("location", Location), self._told("length", int)
        way = told_way(self.line, track, heading, story.end, location, length)
        metres = meeting_metres(way, meeting, heading) if way and meeting else None
        if way and metres is not None and not (seen and past < 0):
            if front - train.direction * way.x(metres) > _OVERSHOOT:
                evidence = f"{me} went past the meeting point without the other driver aboard."
                self.mark("m2.pick-up", me, "breached", evidence)

    def _tunnels(self, train: Train, was: float, front: float) -> None:
        story, me, duty = self.story, self.assisting, "m2.tunnel-entry"
        for tunnel in self.line.places_of("tunnel", story.way().track):
            # A cab may pull up just inside, beside a driver who is waiting at the mouth.
            if not was <= ends(tunnel, train.direction)[0] + 20 < front:
                continue
            if self.rescue.riding == me:
                self.mark(
                    duty, me, "met", f"{me} entered {tunnel.name} with the other driver aboard."
                )
            elif latest_flag(story.with_assisting, "tunnel_clear", SIGNALLER):
                self.mark(duty, me, "met", f"{me} entered {tunnel.name}, known to be clear.")
            else:
                evidence = f"{me} entered {tunnel.name} with the other driver not accounted for."
                said = self.since_failure(story.with_assisting.said, SIGNALLER)
                about = [one for one in said if "tunnel" in one.text.lower()]
                self.omitted(duty, me, evidence, about)


class StopsWhenTold(RescueCheck):
    def watch(self, event: Event) -> None:
        story, train = self.story, self.story.helper
        told = story.with_assisting.stated("stay", SIGNALLER)[-1:]
        if not (train and told and told[0].value) or story.entered is None:
            return
        stop, since = told[0].said, self.world.radio.cabs[self.assisting].orders.stop_since
        if (
            since is not None
            and event.at > told_by(stop) + _TIME_TO_STOP
            and train.motion.speed(event.at)
        ):
            evidence = f"{self.assisting} was moving {event.at - stop.at:.0f} s after “{stop.text}”"
            self.omitted("m2.follow-signaller", self.assisting, evidence, [stop])
