"""A bot signaller on the radio."""

from collections.abc import Iterator

from trainer.sim.base import SIGNALLER
from trainer.sim.bots.agenda import Agenda
from trainer.sim.bots.arranging import Arranging
from trainer.sim.bots.conversation import turn
from trainer.sim.bots.manner import Intent, Manner
from trainer.sim.bots.rescue_signaller import (
    calls_to_make,
    with_assisting_driver,
    with_failed_driver,
)
from trainer.sim.bots.single_line import at_the_entrance
from trainer.sim.hazard import Hazard
from trainer.sim.procedure.agreement import compare
from trainer.sim.procedure.protection import guards
from trainer.sim.procedure.standing import reported_standing, standing
from trainer.sim.radio.calls import AnswerCall, EndCall, PlaceCall, Say, SendText
from trainer.sim.radio.events import Said
from trainer.sim.radio.orders import Orders
from trainer.sim.radio.state import Call
from trainer.sim.talk.facts import Facts
from trainer.sim.talk.wording import advice_of, advice_words
from trainer.sim.views import SignallerView

_PAUSE = 2.0
# Long enough for a slow typist.
_PATIENCE = 90.0
_PROMPT_AFTER = 180.0
_RING_AGAIN = 20.0
_MY_TEXTS = ("wait", "contact-signaller")


def intents(view: SignallerView, manner: Manner) -> Iterator[Intent]:
    engaged = next((call for call in view.calls if call.engages(SIGNALLER)), None)
    for at, train, signal in view.spad_alarms:
        if train not in view.stopped and not (engaged and engaged.priority == "emergency"):
            why = f"{train} has passed {signal} at danger."
            yield Intent(manner.moment(at, _PAUSE), PlaceCall("emergency"), why)
    for call in view.calls:
        if call.ringing and call.caller != SIGNALLER and call.priority != "emergency":
            if not engaged or (call.priority, engaged.priority) == ("urgent", "normal"):
                at = manner.moment(max(call.placed, view.last_acted), _PAUSE)
                yield Intent(at, AnswerCall(call.id), f"The driver of {call.caller} is calling.")
    rescue = Arranging(view, manner, view.offer) if view.offer else None
    if engaged and engaged.connected is not None:
        if agenda := _agenda(view, manner, rescue, engaged):
            yield from turn(agenda, engaged)
        else:
            yield _converse(view, manner, engaged)
    elif not engaged and not view.spad_alarms:
        if rescue:
            yield from calls_to_make(rescue)
        for train in view.signalling.describer:
            if (agenda := at_the_entrance(view, manner, train)) and agenda.items:
                at = manner.moment(max(view.last_acted, view.now), 2 * _PAUSE)
                yield Intent(at, PlaceCall(train=train), agenda.items[-1].why)
            elif not (rescue and train == rescue.offer.failed):
                yield from _reach(view, manner, train)


def _agenda(
    view: SignallerView, manner: Manner, rescue: Arranging | None, call: Call
) -> Agenda | None:
    """None for the everyday calls that this module holds."""
    train = call.other_than(SIGNALLER)
    if view.spad_alarms or call.priority == "emergency" or train not in view.timetable:
        return None
    if rescue and train == rescue.offer.failed:
        return with_failed_driver(rescue, call)
    if rescue and train == rescue.offer.assisting:
        cautioning = _owed(view, train) or _awaiting_repeat(view, train)
        return None if cautioning else with_assisting_driver(rescue, view.now)
    return at_the_entrance(view, manner, train)


def _owed(view: SignallerView, train: str) -> list[tuple[Hazard, str]]:
    """Hazards that this train has still to be cautioned for, with their protecting signals."""
    return [
        (hazard, ahead[-1])
        for hazard in view.hazards()
        if (ahead := guards(view, hazard, train))
        and not standing(view, hazard, train, ahead[-1]).may_proceed
    ]


def _reach(view: SignallerView, manner: Manner, train: str) -> Iterator[Intent]:
    berthed, stood = view.signalling.describer[train], reported_standing(view, train)
    calls = [call for call in view.calls if train in call.parties]
    if any(call.ended is None for call in calls):
        return
    hung_up = max((call.ended for call in calls if call.ended), default=-_RING_AGAIN)
    texted = max(
        (t.at for t in view.terminal.texts if t.train == train and t.kind in _MY_TEXTS),
        default=-1.0,
    )
    ring = max(view.last_acted, hung_up + _RING_AGAIN)
    owed = [hazard for hazard, signal in _owed(view, train) if signal == berthed.berth]
    if _awaiting_repeat(view, train) or (owed and stood is not None):
        if manner.mistake != "bc.verbal-caution":
            why = f"{train} has no valid acknowledgement, so it must be cautioned by voice."
            yield Intent(manner.moment(max(ring, stood or 0), _PAUSE), PlaceCall(train=train), why)
    elif train in view.stopped:
        why = f"{train} was stopped and needs your word to move."
        yield Intent(manner.moment(ring, _PAUSE), PlaceCall(train=train), why)
    elif owed:
        since = max(berthed.since, view.reports[owed[0].id][0].at, view.timetable[train].at)
        why = f"{train} is held at {berthed.berth} and has not been in touch."
        if texted < since:
            yield Intent(since + _PROMPT_AFTER, SendText("contact-signaller", train), why)
        else:
            yield Intent(max(ring, texted + _PATIENCE), PlaceCall(train=train), why)
    elif stood is not None and max(texted, hung_up) < stood:
        if view.signalling.aspect(berthed.berth) == "red":
            at = manner.moment(max(stood, view.last_acted), 4 * _PAUSE)
            yield Intent(at, SendText("wait", train), f"{train} only has to wait for the signal.")


def _awaiting_repeat(view: SignallerView, train: str) -> tuple[Said, Hazard] | None:
    """The caution last given to this train, if its repeat-back has not been accepted."""
    mine = [s for c in view.calls if train in c.parties for s in c.said if s.speaker == SIGNALLER]
    for said in reversed(mine):
        for hazard in view.hazards():
            about = any(advice.kind == hazard.kind for advice in said.facts.advice)
            if about and guards(view, hazard, train):
                return said, hazard
        if said.facts.confirmed:
            break
    return None


def _converse(view: SignallerView, manner: Manner, call: Call) -> Intent:
    last = call.said[-1] if call.said else None
    quiet = last.at + last.lasts if last else call.connected or 0.0
    at = manner.reply(last, _PAUSE) if last else manner.moment(quiet, _PAUSE)
    greeted = any(said.speaker == SIGNALLER for said in call.said)
    if last and last.speaker == SIGNALLER:
        wait = 2 * _PAUSE if last.facts.closing else _PATIENCE
        return Intent(quiet + wait, EndCall(call.id), "The call is over.")
    greeting = "" if greeted else f"This is the signaller at {view.line.box}. "
    if greeting and manner.mistake == "talk.identify":
        greeting = "Hello. "
    if call.priority == "emergency":
        words, why = _emergency_words(view, call)
    elif not last:
        asks = f"Is that the driver of {call.called[0]}?" if call.caller == SIGNALLER else ""
        words, why = asks, "Both of you must know who is speaking."
    elif any(said.facts.closing for said in call.said[-2:-1]) and not last.facts.say_again:
        return Intent(at, EndCall(call.id), "The call is over.")
    else:
        words, why = _reply(view, manner, call, last.facts)
    return Intent(at, Say(call.id, (greeting + words).strip()), why)


def _emergency_words(view: SignallerView, call: Call) -> tuple[str, str]:
    if view.spad_alarms:
        _, train, signal = view.spad_alarms[-1]
        words = (
            f"This is an emergency call. Driver of {train}, stop immediately. "
            f"Your train has run by signal {signal}. All drivers, do not move until I call you."
        )
        return words, "A train has passed a signal at danger."
    if not call.said:
        return "State your emergency.", "Every train is stopping."
    words = "Understood. All drivers may proceed, obeying all signals. End of emergency call."
    return words, "The trains stay where they are until you tell them otherwise."


def _reply(view: SignallerView, manner: Manner, call: Call, heard: Facts) -> tuple[str, str]:
    train = call.other_than(SIGNALLER)
    if view.spad_alarms:
        return "Understood. Do not move your train. Signaller out.", "Nothing may move for now."
    owed = _owed(view, train)
    opening = ""
    if awaited := _awaiting_repeat(view, train):
        given, hazard = awaited
        if heard.say_again or given not in call.said:
            return _caution(view, train, hazard), "The driver has not had the whole caution yet."
        repeated = Orders()
        for said in call.said[call.said.index(given) :]:
            if said.speaker == train:
                repeated.hear(view.line, said.facts, said.at, call.id)
        results = [compare(view.line, caution.advice, hazard) for caution in repeated.cautions]
        lets_it_stand = manner.mistake == "talk.correct-error" and results
        if not any(result.agrees for result in results) and not lets_it_stand:
            lead = "Negative." if any(r.wrong for r in results) else "I need all of that."
            return f"{lead} {_caution(view, train, hazard)}", "The repeat-back must be right."
        opening = "That is correct. "
    elif heard.say_again and not owed:
        for hazard in view.hazards():
            if guards(view, hazard, train):
                return _caution(view, train, hazard), "The driver is not sure of the caution."

    if owed and reported_standing(view, train) is not None:
        return opening + _caution(view, train, owed[0][0]), "Give the hazard, place and any speed."
    if train in view.stopped:
        opening += "You may proceed. "
    if owed:
        words = f"Obey the signals, and call me when you are standing at signal {owed[0][1]}."
        return (
            f"{opening}{words} Signaller out.",
            "A train is stopped before it is cautioned by voice.",
        )
    if heard.unread and not (opening or heard.trains or heard.standing or heard.signals):
        return "Say again please.", "Ask rather than guess."
    return (
        f"{opening or 'Understood. '}Obey the signals. Signaller out.",
        "Confirm, and close the call.",
    )


def _caution(view: SignallerView, train: str, hazard: Hazard) -> str:
    words = advice_words(view.line, advice_of(hazard), hazard.what)
    return f"Driver of {train}. {words} Repeat that back please."
