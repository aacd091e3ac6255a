"""The assisting train's bot driver: what it was told, what it says, and its coupling work."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from math import inf
from typing import TypeVar

from trainer.sim.base import SIGNALLER, Command
from trainer.sim.bots.agenda import Agenda
from trainer.sim.bots.driver_radio import identity, standing_at
from trainer.sim.bots.manner import Intent, Manner
from trainer.sim.bots.phrasing import Role
from trainer.sim.procedure.assistance import last_told, latest_flag, told_way
from trainer.sim.radio.dialogue import Dialogue
from trainer.sim.radio.statements import Topic
from trainer.sim.railway.cab import ChangeEnds, HoldSpeed, IsolateTpws, SelectMode
from trainer.sim.railway.coupling import ConnectBrake, Couple, touching
from trainer.sim.railway.line import ends
from trainer.sim.railway.meeting import track_of
from trainer.sim.rescue.landmarks import Way
from trainer.sim.rescue.location import Location, exact_fix, meeting_metres
from trainer.sim.rescue.token import HandToken, section
from trainer.sim.rescue.view import AssistingView, RescueView
from trainer.sim.talk.facts import Meeting
from trainer.sim.views import DriverView

T = TypeVar("T")

_PAUSE = 4.0


@dataclass(frozen=True)
class Assisting:
    view: DriverView
    rescue: RescueView
    own: AssistingView
    manner: Manner

    @cached_property
    def with_signaller(self) -> Dialogue:
        return self.view.dialogues.get(SIGNALLER) or Dialogue()

    @cached_property
    def with_failed(self) -> Dialogue:
        return self.view.dialogues.get(self.rescue.other_driver or "") or Dialogue()

    def told(self, topic: Topic, kind: type[T]) -> T | None:
        """The latest word, from whomever it came. It is believed."""
        latest = last_told((self.with_signaller, self.with_failed), topic)
        return (latest.heard if self.manner.habit == "mishears" else latest.claimed)(topic, kind)

    @cached_property
    def way(self) -> Way | None:
        line, location = self.view.line, self.told("location", Location)
        track, length = track_of(line, self.view.train), self.told("length", int)
        return told_way(line, track, self.rescue.heading, self.own.end, location, length)

    @property
    def called_off(self) -> bool:
        return self.with_signaller.claimed("assistance", bool) is False

    @cached_property
    def engaged(self) -> bool:
        """This driver has been told of a failed train, or has come upon its driver."""
        dialogue = self.with_signaller
        told = dialogue.last(lambda facts: facts.failed, SIGNALLER) or any(
            topic in dialogue.points for topic in ("destination", "location", "wrong-direction")
        )
        met = self.own.passenger is not None or self.rescue.linked or self.rescue.arrived
        return bool(told or met or self.has_authority) and not self.called_off

    @cached_property
    def has_authority(self) -> bool:
        dialogue, train = self.with_signaller, self.view.train
        if self.view.aspect == "red" and train.signal_in_view and train.last_aspect != "red":
            return (
                self.view.radio.orders.may_pass == train.signal_in_view
                and "authority" in dialogue.points
            )
        if dialogue.claimed("authority", str) or dialogue.claimed("wrong-direction", bool):
            return True
        return dialogue.claimed("stay", bool) is False and "destination" in dialogue.points

    @property
    def expects_driver(self) -> bool:
        meeting = self.told("meeting", Meeting)
        return bool(meeting) and self.own.passenger is None and self.rescue.arrived is None

    @property
    def leads(self) -> bool:
        return self.own.end == "front"


def _agenda(me: Assisting, dialogue: Dialogue, role: Role, opening: str) -> Agenda:
    headcode = me.view.train.headcode
    agenda = Agenda(
        line=me.view.line,
        heading=me.rescue.heading,
        manner=me.manner,
        me=headcode,
        roles=("assisting", role),
        dialogue=dialogue,
        identity=opening,
        sign_off=f"Driver of {headcode} out.",
    )
    agenda.replies("in-sight", f"I can{'' if me.own.in_sight else 'not'} see the failed train.")
    agenda.replies("ready", "Yes." if next_job(me) is None else "Wait for my call.")
    agenda.knows("destination", "destination", me.told("destination", str))
    return agenda


def with_signaller(me: Assisting) -> Agenda:
    view, dialogue = me.view, me.with_signaller
    agenda = _agenda(me, dialogue, "signaller", identity(view))
    agenda.replies("location", identity(view))
    agenda.linger = 10.0
    signal, given = standing_at(view), dialogue.points.get("authority")
    if signal and given and given.claim.value not in (signal, False):
        agenda.ignored.add("authority")
        words = f"Negative. I am standing at {view.line.label(signal)}. Which signal may I pass?"
        since = given.claim.said.at
        agenda.remark(words, "That is not your signal.", lambda f: "authority" in f.asks, since)
    if delivered := me.rescue.delivered:
        words = f"We have arrived at {view.line.label(delivered.place)}."
        if not delivered.overran and next_job(me) is None:
            agenda.remark(words, "The signaller needs to know.", lambda _: True, delivered.at)
    elif me.own.passenger is not None and not me.has_authority and not signal:
        why = "The signaller must know why you have stopped."
        if me.with_failed.agreed("location"):
            words = "I have stopped for a hand danger signal."
            agenda.remark(words, why, lambda facts: facts.standing, me.own.passenger)
    elif me.has_authority:
        if "destination" not in dialogue.points:
            agenda.ask("destination", "Where do I take the failed train?", "You must be told.")
        if me.rescue.arrived is None and not (me.way or me.own.in_sight):
            agenda.ask("location", "Where exactly is the failed train?", "You must be told.")
        alone = me.rescue.poor_visibility and not me.rescue.linked and not me.own.in_sight
        if alone and me.rescue.arrived is None and not me.told("meeting", Meeting):
            agenda.ask("meeting", "Where will the driver meet me?", "You cannot see far.")
        heeds = me.manner.mistake != "m2.tunnel-entry" and view.train.standing_since is not None
        if heeds and me.expects_driver and tunnel_ahead(me):
            agenda.ask("tunnel-clear", "Is the tunnel clear?", "The driver may be in it.")
    return agenda


def tunnel_ahead(me: Assisting) -> float | None:
    """The mouth of a tunnel that is not known to be clear, on the way to the meeting point."""
    if latest_flag(me.with_signaller, "tunnel_clear", SIGNALLER):
        return None
    train, line = me.view.train, me.view.line
    front = train.motion.position(me.view.now)
    mouths = (
        ends(one, train.direction)[0] for one in line.places_of("tunnel", track_of(line, train))
    )
    mouth = min((s for s in mouths if s > front), default=None)
    meeting = meeting_point(me) or (train.direction * me.way.start if me.way else inf)
    return mouth if mouth is not None and mouth < meeting - 20 else None


def meeting_point(me: Assisting) -> float | None:
    meeting = me.told("meeting", Meeting)
    metres = meeting_metres(me.way, meeting, me.rescue.heading) if me.way and meeting else None
    return None if metres is None or not me.way else me.view.train.direction * me.way.x(metres)


def with_failed_driver(me: Assisting) -> Agenda:
    rescue, dialogue, train = me.rescue, me.with_failed, me.view.train
    agenda = _agenda(me, dialogue, "failed", f"This is the driver of {train.headcode}.")
    if rescue.arrived is None:
        location = dialogue.claimed("location", Location)
        exact = location and exact_fix(me.view.line, location, rescue.heading)
        relayed = me.way and dialogue.said
        if not exact and ((rescue.linked and not relayed) or me.own.passenger is not None):
            why = "You must have it from that driver before you move."
            agenda.ask("location", "Where exactly is your train?", why)
    elif train.coupling and me.own.other_in_own_cab and not rescue.delivered:
        agenda.stays_on = not me.leads
        if rescue.moved_off is None and next_job(me) is None:
            agenda.remark("We are coupled.", "Agree how the move will start.", lambda f: f.coupled)
            if me.leads and rescue.token and not rescue.has_token:
                agenda.ask(
                    "token", "May I have the token?", "The leading driver holds it.", times=3
                )
            elif dialogue.claimed("stay", bool) is not False:
                why = "Neither of you may be taken by surprise."
                agenda.ask("ready", "Are you ready to move?", why, times=1)
    return agenda


def next_job(me: Assisting) -> tuple[Command, str] | None:
    """At the failed train, and again at the destination."""
    view, train, mistake, rescue = me.view, me.view.train, me.manner.mistake, me.rescue
    if train.standing_since is None or rescue.arrived is None:
        return None
    if rescue.delivered:
        if train.tpws_isolated and mistake != "m2.tpws-reinstate":
            return IsolateTpws(False), "The movement is over, so TPWS goes back in use."
        return (HandToken("signaller"), "Both trains are clear.") if rescue.has_token else None
    if not train.coupling:
        if not any(touching(train, other, view.now) for other in view.trains_in_view):
            return None
        if mistake == "m2.couple" and train.standing_since == rescue.arrived:
            return HoldSpeed(15), ""
        return Couple(), "Make sure that the coupling has taken."
    if not train.coupling.braked and me.own.brakes_compatible and mistake != "m2.brake":
        return ConnectBrake(), "Without it, the failed train has no brakes."
    if me.leads and train.direction != rescue.heading:
        return ChangeEnds(), "You haul the failed train from your other cab."
    if not (me.leads or train.tpws_isolated or mistake == "m2.tpws-isolate"):
        return IsolateTpws(True), "Each signal goes back to danger before your cab reaches it."
    mode = me.own.ertms_mode
    if mode and train.mode != mode and rescue.moved_off is None and mistake != "m2.ertms-mode":
        return SelectMode(mode), "Your instructions give the mode for this movement."
    return None


def work(me: Assisting) -> Iterator[Intent]:
    train, token = me.view.train, me.rescue.token
    if job := next_job(me):
        since = max(me.view.last_acted, train.standing_since or 0.0)
        yield Intent(
            me.manner.moment(
                max(since, me.rescue.delivered.at if me.rescue.delivered else 0), _PAUSE
            ),
            *job,
        )
    if (
        me.manner.mistake == "m2.token-clear"
        and token
        and me.rescue.has_token
        and me.rescue.moved_off
    ):
        end = ends(section(me.view.line, token), train.direction)[1]
        yield Intent(train.motion.time_at(end), HandToken("signaller"))
