"""What the failed train's bot driver says to the signaller, the guard and the other driver."""

from math import ceil

from msgspec.structs import replace

from trainer.sim.base import GUARD, SIGNALLER
from trainer.sim.bots.agenda import Agenda
from trainer.sim.bots.failed_driver import Stranded
from trainer.sim.bots.phrasing import Role
from trainer.sim.radio.dialogue import Dialogue
from trainer.sim.railway.fault import FAULT_NAMES
from trainer.sim.railway.meeting import track_of
from trainer.sim.railway.mileage import CHAIN, format_mileage
from trainer.sim.rescue.location import Location
from trainer.sim.rescue.state import WALKING_PACE
from trainer.sim.talk.facts import Spot

_WHICH_END = "Which end will assistance come from?"
_RADIO_FAILED = "My radio has failed."
_PROPELLING_MPH = 20
# The leading driver calls a stop this far from a signal at danger.
_CALLS_STOP = 350.0


def _agenda(me: Stranded, party: str, role: Role) -> Agenda:
    headcode = me.view.train.headcode
    agenda = Agenda(
        line=me.view.line,
        heading=me.rescue.heading,
        manner=me.manner,
        me=headcode,
        roles=("failed", role),
        dialogue=me.view.dialogues.get(party) or Dialogue(),
        identity=f"This is the driver of {headcode}.",
        sign_off=f"Driver of {headcode} out.",
    )
    if me.manner.mistake == "talk.train-length":
        agenda.ignored.add("length")
    agenda.knows("length", "length", int(me.view.train.stock.length))
    agenda.knows("direction", "direction", me.end)
    agenda.replies("problem", _problem(me))
    return agenda


def _problem(me: Stranded) -> str:
    tunnel = me.way("front").tunnel_at(0)
    inside = f" inside {me.view.line.label(tunnel)}" if tunnel else ""
    return f"My train has failed with {FAULT_NAMES[me.failed.breakdown.fault.kind]}{inside}."


def _location(me: Stranded) -> Location:
    train, mistake = me.view.train, me.manner.mistake
    x = train.ends(me.view.now)[0]
    if mistake == "m2.agree-location":
        x += me.rescue.heading * 15 * CHAIN
    spot = Spot(format_mileage(x), end=None if mistake == "talk.train-length" else "front")
    return Location((spot,), (track_of(me.view.line, train),))


def _minutes(me: Stranded) -> int:
    """To walk to the meeting point, or else back to the train."""
    walker, meeting = me.failed.walker, me.meeting
    here = walker.position(me.view.now) if walker else me.view.train.ends(me.view.now)[0]
    if meeting and meeting[1] is not None and me.end:
        metres = abs(me.way(me.end).x(meeting[1]) - here)
    else:
        metres = walker.distance(me.view.now)[1] if walker else 0.0
    return ceil(metres / WALKING_PACE / 60) + 1 if metres > 20 else 0


def with_signaller(me: Stranded) -> Agenda:
    agenda, breakdown = _agenda(me, SIGNALLER, "signaller"), me.failed.breakdown
    needs, dialogue, meeting = breakdown.fault.needs, agenda.dialogue, me.meeting
    agenda.knows("location", "location", _location(me))
    agenda.knows("assistance", "assistance", needs != "nothing" and breakdown.cleared is None)
    agenda.knows("type", "type", None if needs == "nothing" else needs)
    agenda.knows("meeting", "meeting", meeting[0] if meeting else None)
    if not me.end:
        agenda.replies("meeting", _WHICH_END)
    if minutes := _minutes(me):
        agenda.knows("minutes", "minutes", max(2, minutes))
    elif not me.in_cab:
        agenda.replies("minutes", "I am at the meeting point.")
    if me.rescue.arrived is not None:
        return agenda
    if breakdown.cleared is not None:
        why = "Tell the signaller. You may not move until that has been agreed."
        agenda.remark("The fault has cleared.", why, lambda facts: facts.failed is False)
        if me.view.train.radio_dead:
            agenda.remark(_RADIO_FAILED, "", lambda facts: facts.radio_failed)
        if "location" not in dialogue.points:
            # It cleared before there was time to report it.
            agenda.tell("location", _location(me), "Say where you stopped.")
        return agenda

    why = "Say at once what has happened, and whether you need assistance."
    agenda.remark(_problem(me), why, lambda facts: facts.failed)
    if not me.view.train.has_radio:
        dead = breakdown.fault.radio or me.view.train.radio_dead
        words = _RADIO_FAILED if dead else "I have no GSM-R coverage."
        agenda.remark(words, "", lambda facts: facts.radio_failed)
    if "assistance" not in dialogue.points:
        agenda.tell("assistance", needs != "nothing", why)
    why = "Give the exact location, and say which end of the train it is for."
    agenda.tell("location", _location(me), why, repeat_back=True)
    if needs == "nothing":
        return agenda
    agenda.tell("length", int(me.view.train.stock.length), "The rear is nearer than the cab.")
    agenda.tell("type", needs, "You must both agree what kind of train assists.")
    why, told = "You must both agree that the train stays put.", dialogue.points.get("stay")
    if told and told.claim.value is False:
        words, since = f"Negative. {agenda.words('stay', True)}", told.claim.said.at
        agenda.remark(words, why, lambda facts: facts.will_not_move, since)
        agenda.ignored.add("stay")
    else:
        agenda.tell("stay", True, why)
    if me.protection is not None:
        words = (
            f"I have placed emergency protection at {me.way('rear').spot(me.protection).anchor}."
        )
        agenda.remark(words, "", lambda facts: facts.protection_placed)
    if not me.end and not agenda.items:
        why = "You must both agree from which end it comes."
        agenda.ask("direction", _WHICH_END, why, times=1)
    _once_arranged(me, agenda)
    return agenda


def _once_arranged(me: Stranded, agenda: Agenda) -> None:
    dialogue, meeting = agenda.dialogue, me.meeting
    ready = dialogue.last(lambda facts: facts.assisting_ready, SIGNALLER)
    if ready and not (me.out_of_contact or me.in_sight or me.rescue.linked):
        if me.manner.mistake != "m2.ask-contact" and not dialogue.last(lambda f: f.put_through):
            words = "Please put me through to the driver of the assisting train."
            agenda.remark(words, "You must speak to that driver.", lambda f: f.put_through)
        agenda.stays_on = True
    point = dialogue.points.get("meeting")
    if point and meeting and point.claim.by == SIGNALLER and point.claim.value != meeting[0]:
        words = agenda.words("meeting", replace(meeting[0], side=me.end))
        why, since = "That is not towards the assisting train.", point.claim.said.at
        agenda.remark(f"Negative. {words}", why, lambda facts: facts.confirmed is False, since)
        agenda.ignored.add("meeting")
    # Straight after a failed connection, the signaller may have a nearer place to confirm.
    listens = any(call.not_forwarded and call.ended is None for call in me.view.calls)
    listens = listens and not dialogue.last(lambda facts: facts.put_through == "impossible")
    if meeting and not (agenda.items or listens) and (not point or point.claim.by == agenda.me):
        why = "The signaller must know where the assisting train will be met."
        agenda.tell("meeting", meeting[0], why, repeat_back=True)
    # The signaller leads, and ends the call.
    agenda.linger = 10.0


def with_guard(me: Stranded) -> Agenda:
    agenda = _agenda(me, GUARD, "other")
    why = "The guard must know before you go."
    agenda.remark("I am leaving the train.", why, lambda f: f.leaving_train, me.failed.boarded)
    if me.end:
        agenda.tell("direction", me.end, "Say from which end help is coming.")
    return agenda


def with_assisting_driver(me: Stranded) -> Agenda:
    agenda, rescue, view = (
        _agenda(me, me.rescue.other_driver or "", "assisting"),
        me.rescue,
        me.view,
    )
    if me.manner.mistake == ("m2.conduct" if me.failed.riding else "m2.tell-location"):
        agenda.ignored.add("location")
    agenda.knows("location", "location", _location(me))
    agenda.replies("ready", "Yes." if me.in_cab else "Wait for my call.")
    agenda.replies("token", f"{'I have' if rescue.has_token else 'You have'} the token.")
    if rescue.arrived is None and (rescue.linked or me.failed.riding):
        why = "The assisting driver must have the exact location from you."
        agenda.tell("location", _location(me), why, repeat_back=True)
        agenda.tell("length", int(view.train.stock.length), "The rear is nearer than the cab.")
    elif view.coupled_to and me.in_cab and me.end != "front" and not rescue.delivered:
        _leading(me, agenda)
    return agenda


def _leading(me: Stranded, agenda: Agenda) -> None:
    """The driver at the rear has the power, and only this one can see the line."""
    view, train = me.view, me.view.train
    agenda.stays_on = True
    signal = view.line.signals.get(train.signal_in_view or "")
    ahead = train.direction * signal.x - train.motion.position(view.now) if signal else _CALLS_STOP
    stop = view.aspect == "red" and (ahead < _CALLS_STOP or train.hold_mph == 0)
    if stop != agenda.dialogue.claimed("stay", bool):
        agenda.tell("stay", stop, "The other driver cannot see the signals.", insist=True)
    if not stop and "speed" not in agenda.dialogue.points:
        agenda.tell("speed", _PROPELLING_MPH, "")
