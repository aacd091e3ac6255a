"""What a bot signaller says to each driver in a rescue, and when it rings them."""

from collections.abc import Iterator

from msgspec.structs import replace

from trainer.sim.base import SIGNALLER
from trainer.sim.bots.agenda import Agenda, Item
from trainer.sim.bots.arranging import Arranging, signaller_agenda
from trainer.sim.bots.conversation import PAUSE
from trainer.sim.bots.manner import Intent
from trainer.sim.procedure.assistance import (
    latest_flag,
    listed_meeting,
    protecting_signal,
)
from trainer.sim.radio.calls import PlaceCall, PutThrough
from trainer.sim.radio.state import Call
from trainer.sim.radio.statements import Topic
from trainer.sim.railway.line import Signal
from trainer.sim.railway.mileage import CHAIN, format_mileage
from trainer.sim.rescue.landmarks import Way, meeting_points
from trainer.sim.rescue.location import Location, exact_fix
from trainer.sim.talk.facts import Meeting, Spot

_RING_AGAIN = 15.0
_SKIPS: dict[str | None, Topic] = {
    "m2.agree-no-move": "stay",
    "m2.agree-type": "type",
    "m2.agree-direction": "direction",
}


def with_failed_driver(rescue: Arranging, call: Call | None = None) -> Agenda:
    offer, dialogue = rescue.offer, rescue.with_failed
    agenda = _arrangements(rescue)
    if agenda.items or not rescue.needed or rescue.called_off or not offer.assisting:
        return agenda
    briefed = "destination" in rescue.with_assisting.points or rescue.with_assisting.last(
        lambda facts: facts.failed, SIGNALLER
    )
    if not (rescue.waiting and briefed) or rescue.out_of_contact or rescue.authorised:
        return agenda
    if _briefing(rescue).items or any(link.ended is None for link in rescue.view.links):
        return agenda
    ready = "The assisting train is ready to enter the section."
    if rescue.in_sight:
        words = f"{ready} The assisting driver can see your train."
        agenda.remark(words, "The drivers need not be connected.", lambda f: f.assisting_ready)
    elif rescue.to_be_connected:
        since = call.placed if call else rescue.view.now
        agenda.remark(ready, "The drivers must speak first.", lambda f: f.assisting_ready, since)
        if call and not agenda.items:
            asked = dialogue.last(lambda facts: facts.put_through == "asked", offer.failed)
            why = "The two drivers must speak before the movement."
            agenda.finish = (PutThrough(call.id, offer.assisting), why)
            # It is for the driver to ask, so give them time.
            agenda.linger = 0.0 if asked else 45.0
            if asked:
                words = "I will put you through to the other driver."
                why = "Say what you are about to do."
                agenda.remark(words, why, lambda facts: facts.put_through == "offered", since)
    return agenda


def _arrangements(rescue: Arranging) -> Agenda:
    offer, dialogue = rescue.offer, rescue.with_failed
    agenda = signaller_agenda(rescue.view, rescue.manner, offer.failed, "failed")
    end = offer.end
    if rescue.manner.mistake == "m2.agree-direction" and rescue.view.poor_visibility:
        # With no end at all, no meeting could be arranged.
        end = "front" if end == "rear" else "rear"
    elif skipped := _SKIPS.get(rescue.manner.mistake):
        agenda.ignored.add(skipped)
    agenda.replies("direction", "I do not know yet. I will call you back.")
    agenda.knows("direction", "direction", end)
    agenda.knows("type", "type", offer.traction)
    agenda.knows("destination", "destination", offer.destination)
    agenda.knows("authority", "stay", not rescue.called_off)
    agenda.replies("minutes", "I will call you back.")
    if rescue.way and (gate := protecting_signal(rescue.way, rescue.view.signalling.disregarded)):
        agenda.replies("protection", _protecting(gate))
    if rescue.called_off:
        if "destination" not in rescue.with_assisting.points or rescue.with_assisting.agreed(
            "assistance"
        ):
            if rescue.needed:
                agenda.tell("assistance", False, "The fault has cleared in time.")
            agenda.tell("stay", False, "Nothing is coming to it.", repeat_back=True, insist=True)
        return agenda
    if cleared := dialogue.last(lambda facts: facts.failed is False, offer.failed):
        words = "Do not move your train. Wait for the assisting train."
        why = "The assisting train is already on its way."
        agenda.remark(words, why, lambda facts: facts.will_not_move, cleared.at)
    if rescue.needed is None:
        agenda.ask("assistance", "Do you need assistance?", "That decides the rest.", times=None)
    if not rescue.way:
        why = "You must both agree exactly where the train is."
        agenda.ask("location", "Where exactly is your train?", why, times=None)
    if not rescue.needed:
        return agenda
    agenda.tell("stay", True, "The failed train must stay put.", repeat_back=True, insist=True)
    if not (end and offer.traction):
        return agenda
    why = "You must both agree what kind of train assists."
    if "type" in dialogue.points:
        agenda.tell("type", offer.traction, why, insist=True)
    elif "type" not in agenda.ignored:
        agenda.ask("type", "What type of assisting train do you need?", why, times=None)
    why = "You must both agree the end from which it comes."
    agenda.tell("direction", end, why, repeat_back=True, insist=True)
    if rescue.out_of_contact and rescue.way and not agenda.items and not rescue.authorised:
        _without_contact(rescue, rescue.way, agenda)
    return agenda


def _protecting(signal: Signal) -> str:
    if signal.marker:
        return f"The route is being kept closed at block marker {signal.id}."
    return f"Signal {signal.id} is protecting your train."


def _without_contact(rescue: Arranging, way: Way, agenda: Agenda) -> None:
    view, dialogue = rescue.view, rescue.with_failed
    words, why = (
        "I cannot put you through to the other driver.",
        "That changes what the driver does.",
    )
    agenda.remark(words, why, lambda facts: facts.put_through == "impossible")
    there = dialogue.last(lambda facts: facts.at_meeting_point, rescue.offer.failed)
    timed = "minutes" in dialogue.points or there
    if not (view.poor_visibility and view.rules):
        if any(call.means == "telephone" for call in view.calls) and not (timed or rescue.riding):
            words = "How long will it take you to get back to your train?"
            agenda.ask("minutes", words, "The driver is on the line until then.")
        return
    signal = protecting_signal(way, view.signalling.disregarded)
    if signal and way.metres(signal.x) < view.rules.meeting_metres:
        why = "The driver may then wait there."
        agenda.remark(_protecting(signal), why, lambda facts: facts.protecting_signal)
    meeting, why = dialogue.claimed("meeting", Meeting), "In poor visibility the train must be met."
    confirmed = signal.id if signal else None
    if rescue.manner.mistake == "m2.arrange-meeting":
        wrong = (Meeting("distance", metres) for metres in (120, 200, 40, 420))
        unlisted = (
            m for m in wrong if not listed_meeting(way, view.rules, m, rescue.heading, confirmed)
        )
        agenda.tell("meeting", next(unlisted), why, repeat_back=True)
    elif not meeting:
        if rescue.length is None:
            agenda.ask(
                "length", "How long is your train?", "Its end is nearer than its cab.", times=1
            )
        agenda.ask("meeting", "Where will you meet the assisting train?", why, times=None)
    elif dialogue.claimed("direction", str) == rescue.offer.end and not listed_meeting(
        way, view.rules, meeting, rescue.heading, confirmed
    ):
        _, nearest = meeting_points(way, view.rules, confirmed)[0]
        agenda.tell("meeting", nearest, why, repeat_back=True, insist=True)
    if meeting and not (timed or agenda.items or rescue.manner.mistake == "m2.wait-for-walk"):
        why = "The assisting train must not set off before the driver is there."
        agenda.ask("minutes", "How long will it take you to get there?", why, times=None)


def _briefing(rescue: Arranging) -> Agenda:
    offer, mistake = rescue.offer, rescue.manner.mistake
    agenda = signaller_agenda(rescue.view, rescue.manner, offer.assisting or "", "assisting")
    omitted: dict[str | None, Topic] = {
        "m2.destination": "destination",
        "m2.brief-meeting": "meeting",
    }
    agenda.ignored.update([omitted[mistake]] if mistake in omitted else ())
    location, meeting = rescue.location, rescue.with_failed.claimed("meeting", Meeting)
    if location and mistake == "m2.relay":
        location = _further_on(rescue, location)
    agenda.knows("location", "location", location)
    agenda.knows("length", "length", rescue.length)
    agenda.knows("destination", "destination", offer.destination)
    agenda.knows("meeting", "meeting", meeting)
    agenda.replies("authority", "Wait for my call.")
    agenda.replies("problem", f"{offer.failed} has failed.")
    if rescue.view.line.zones_of("token section", rescue.view.timetable[offer.failed].track):
        agenda.replies("token", f"The driver of {offer.failed} has the token.")
    agenda.replies("speed", "Proceed at caution." if rescue.authorised else "Wait for my call.")
    if rescue.authorised:
        agenda.replies("tunnel-clear", "The tunnel is clear and the driver is not in it.")
    if rescue.called_off and "destination" in agenda.dialogue.points:
        agenda.tell("assistance", False, "Everyone concerned must know.", insist=True)
    if rescue.called_off or not (rescue.needed and rescue.waiting) or _arrangements(rescue).items:
        return agenda
    agenda.remark(f"{offer.failed} has failed.", "Say what has happened.", lambda f: f.failed)
    why = "The assisting driver must know where to take the failed train."
    agenda.tell("destination", offer.destination or "", why, repeat_back=True, insist=True)
    if rescue.out_of_contact or rescue.in_sight:
        why = "Pass on exactly what the failed train's driver said."
        if location:
            agenda.tell("location", location, why, repeat_back=True, insist=True)
        if rescue.length:
            agenda.tell("length", rescue.length, why)
        if meeting:
            agenda.tell(
                "meeting",
                meeting,
                "Say where the train will be met.",
                repeat_back=True,
                insist=True,
            )
    elif latest_flag(agenda.dialogue, "in_sight") is None and not rescue.view.poor_visibility:
        why = "If so, the drivers need not be connected."
        agenda.ask("in-sight", "Can you see the failed train?", why, times=1)
    return agenda


def _further_on(rescue: Arranging, location: Location) -> Location:
    where = exact_fix(rescue.view.line, location, rescue.heading)
    x = rescue.heading * (where.middle + 30 * CHAIN) if where else 0.0
    return replace(location, spots=(Spot(format_mileage(x)),))


def with_assisting_driver(rescue: Arranging, now: float) -> Agenda:
    agenda = _briefing(rescue)
    arranged = rescue.needed and not rescue.called_off and not with_failed_driver(rescue).items
    if agenda.items or not (arranged and rescue.waiting):
        return agenda
    if rescue.to_be_connected or now < rescue.walk_over:
        agenda.sign_off = "Wait for my call. Signaller out."
        return agenda
    why = "The arrangements are made, so the train may enter the section."
    if rescue.offer.end == "front" and not rescue.view.line.zones_of(
        "token section", rescue.way.track if rescue.way else ""
    ):
        agenda.tell("wrong-direction", True, why, repeat_back=True, insist=True)
    if gate := rescue.gate:
        others = [name for name in rescue.view.line.signals if name != gate.id]
        calls = {one.said.call for one in agenda.dialogue.stated("authority", SIGNALLER)}
        open_calls = {call.id for call in rescue.view.calls if call.ended is None}
        if rescue.manner.mistake == "m2.authority" and calls <= open_calls:
            agenda.tell("authority", others[0], why)
            return agenda
        agenda.tell("authority", gate.id, why, repeat_back=True, insist=True)
        agenda.knows("authority", "authority", gate.id)
    else:
        agenda.tell("stay", False, why, repeat_back=True, insist=True)
    if agenda.items:
        agenda.items.append(Item("Proceed at caution towards the failed train.", ""))
    return agenda


def calls_to_make(rescue: Arranging) -> Iterator[Intent]:
    view, offer = rescue.view, rescue.offer
    if any(link.ended is None for link in view.links):
        return
    for train in (offer.failed, offer.assisting):
        if not train or train not in view.signalling.describer:
            continue
        mine = [call for call in view.calls if train in call.parties]
        ended = [call.ended for call in mine if call.ended is not None]
        if len(ended) < len(mine):
            continue
        missed = mine and mine[-1].connected is None
        ring = max((view.last_acted, *ended)) + (_RING_AGAIN * (4 if missed else 1) if ended else 0)
        if train == offer.failed:
            agenda = with_failed_driver(rescue)
        elif not (agenda := with_assisting_driver(rescue, view.now)).items:
            ring = max(ring, rescue.walk_over)
            agenda = with_assisting_driver(rescue, ring)
        if agenda.items:
            yield Intent(
                rescue.manner.moment(ring, PAUSE), PlaceCall(train=train), agenda.items[0].why
            )
