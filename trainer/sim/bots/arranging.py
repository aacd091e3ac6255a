"""A rescue as far as the bot signaller has been told of it."""

from dataclasses import dataclass
from functools import cached_property

from trainer.sim.base import SIGNALLER
from trainer.sim.bots.agenda import Agenda
from trainer.sim.bots.manner import Manner
from trainer.sim.bots.phrasing import Role
from trainer.sim.procedure.assistance import (
    latest_flag,
    no_radio,
    told_way,
)
from trainer.sim.procedure.standing import reported_standing
from trainer.sim.radio.dialogue import Dialogue
from trainer.sim.radio.statements import Topic
from trainer.sim.railway.line import Signal
from trainer.sim.rescue.events import AssistanceOffered
from trainer.sim.rescue.landmarks import Way
from trainer.sim.rescue.location import Location
from trainer.sim.talk.facts import Meeting
from trainer.sim.views import SignallerView

_MOVES: tuple[Topic, ...] = ("authority", "wrong-direction")


def signaller_agenda(view: SignallerView, manner: Manner, train: str, you: Role) -> Agenda:
    named = manner.mistake != "talk.identify"
    return Agenda(
        line=view.line,
        heading=view.timetable[view.offer.failed if view.offer else train].direction,
        manner=manner,
        me=SIGNALLER,
        roles=("signaller", you),
        dialogue=view.dialogues.get(train) or Dialogue(),
        identity=f"This is the signaller at {view.line.box}." if named else "Hello.",
        sign_off="Signaller out.",
    )


@dataclass(frozen=True)
class Arranging:
    """The rescue, as far as this signaller has been told of it."""

    view: SignallerView
    manner: Manner
    offer: AssistanceOffered

    @cached_property
    def with_failed(self) -> Dialogue:
        return self.view.dialogues.get(self.offer.failed) or Dialogue()

    @cached_property
    def with_assisting(self) -> Dialogue:
        return self.view.dialogues.get(self.offer.assisting or "") or Dialogue()

    @property
    def heading(self) -> int:
        return self.view.timetable[self.offer.failed].direction

    @property
    def location(self) -> Location | None:
        believed = (
            self.with_failed.heard if self.manner.habit == "mishears" else self.with_failed.claimed
        )
        return believed("location", Location)

    @cached_property
    def way(self) -> Way | None:
        track, length = self.view.timetable[self.offer.failed].track, self.length
        end = self.offer.end or "rear"
        return told_way(self.view.line, track, self.heading, end, self.location, length)

    @property
    def length(self) -> int | None:
        return self.with_failed.claimed("length", int)

    @property
    def needed(self) -> bool | None:
        said = self.with_failed.claimed("assistance", bool)
        return True if said is None and "type" in self.with_failed.points else said

    @property
    def authorised(self) -> bool:
        return any(
            one.value for topic in _MOVES for one in self.with_assisting.stated(topic, SIGNALLER)
        ) or any(
            one.value is False
            for one in self.with_assisting.stated("stay", SIGNALLER)
            # The 'proceed at caution' of a caution by voice lets no train in.
            if one.said.at > self.offer.at and not any(a.kind for a in one.said.facts.advice)
        )

    @property
    def called_off(self) -> bool:
        cleared = latest_flag(self.with_failed, "failed", self.offer.failed) is False
        return cleared and not self.authorised

    @property
    def riding(self) -> bool:
        meeting = self.with_failed.claimed("meeting", Meeting)
        return bool(meeting and meeting.kind == "ride")

    @cached_property
    def out_of_contact(self) -> bool:
        tried = any(call.not_forwarded for call in self.view.calls)
        return tried or no_radio(self.view.calls, self.with_failed, self.offer.failed)

    @property
    def in_sight(self) -> bool:
        return bool(latest_flag(self.with_assisting, "in_sight", self.offer.assisting))

    @property
    def spoken(self) -> bool:
        return any(link.connected and link.ended for link in self.view.links)

    @property
    def to_be_connected(self) -> bool:
        skips = self.manner.mistake == "m2.connect-drivers"
        return not (self.spoken or self.out_of_contact or self.in_sight or skips)

    @cached_property
    def gate(self) -> Signal | None:
        """The signal between the assisting train and the failed one, if it is at one."""
        state, way = self.view.signalling, self.way
        berthed = state.describer.get(self.offer.assisting or "")
        signal = self.view.line.signals.get(berthed.berth) if berthed else None
        if not (signal and way) or signal.id in state.disregarded:
            return None
        theirs = state.describer.get(self.offer.failed)
        beyond = theirs and theirs.berth == signal.id
        return None if beyond or signal.direction == way.direction else signal

    @cached_property
    def waiting(self) -> bool:
        """The assisting train can get no nearer without this signaller's word."""
        view, train, gate = self.view, self.offer.assisting or "", self.gate
        # On a line with no signal that faces it, its driver has no cause to report at a stand.
        placed = self.offer.end == "front" and not gate and train in view.signalling.describer
        if not placed and reported_standing(view, train) is None:
            return False
        if not gate:
            return not self.authorised
        settled = view.signalling.route_from(view.line, gate.id) or self.offer.end == "front"
        return bool(settled) and view.signalling.aspect(gate.id) == "red"

    @property
    def walk_over(self) -> float:
        """When the failed train's driver will be where they said."""
        point = self.with_failed.points.get("minutes")
        there = self.with_failed.last(lambda facts: facts.at_meeting_point, self.offer.failed)
        if (
            not (point and self.out_of_contact)
            or there
            or self.manner.mistake == "m2.wait-for-walk"
        ):
            return 0.0
        return point.claim.said.at + 60 * (self.with_failed.claimed("minutes", int) or 0) + 10
