"""Calls as either seat is shown them, and the speech and ringing that go with them."""

from collections.abc import Callable, Iterator
from typing import Any

from trainer.sim.base import CONTROL, GUARD, SIGNALLER
from trainer.sim.radio.state import Call
from trainer.sim.railway.line import Line
from trainer.sim.talk.facts import Facts
from trainer.sim.talk.paraphrase import understood
from trainer.sim.talk.wording import aloud

Clock = Callable[[float], str]

FROM_SIGNALLER = ("wait", "contact-signaller")
TEXTS = {
    "standing-at-signal": "Standing at signal",
    "wait": "Wait",
    "contact-signaller": "Contact signaller",
    "acknowledge": "Acknowledge",
}


def party_name(actor: str) -> str:
    return {SIGNALLER: "Signaller", CONTROL: "Control", GUARD: "Guard"}.get(
        actor, f"Driver of {actor}"
    )


def call_context(calls: list[Call], me: str) -> dict[str, Any]:
    engaged = next((call for call in calls if call.engages(me)), None)
    return {
        "call": engaged,
        "other": engaged and party_name(engaged.other_than(me)),
        "party": engaged and engaged.other_than(me),
        "ringing": [(call, party_name(call.caller)) for call in ringing_for(calls, me)],
    }


def ringing_for(calls: list[Call], me: str) -> list[Call]:
    return [call for call in calls if call.ringing and call.caller != me]


def understanding(facts: Facts, line: Line) -> dict[str, Any]:
    return {"facts": understood(facts, line), "unread": facts.unread}


def note(at: float, time: Clock, text: str) -> dict[str, Any]:
    """Something that the equipment tells its user."""
    return {"at": at, "time": time(at), "text": text, "note": True}


def _notes(call: Call, me: str, time: Clock) -> Iterator[dict[str, Any]]:
    for attempt in call.not_forwarded:
        yield note(attempt.at, time, f"The call could not be put through to {attempt.to}.")
    if call.forwarded:
        yield note(call.placed, time, "The signaller has put the two drivers through.")
    elif call.caller == me and call.ended is not None and call.connected is None:
        outcome = "was not answered" if call.means else "did not connect"
        yield note(call.ended, time, f"Your call {outcome}.")


def spoken(calls: list[Call], me: str, line: Line, time: Clock) -> list[dict[str, Any]]:
    mine = [said for call in calls for said in call.said if said.speaker == me]
    return [entry for call in calls for entry in _notes(call, me, time)] + [
        {
            "at": said.at,
            "time": time(said.at),
            "who": "You" if said.speaker == me else party_name(said.speaker),
            "text": said.text,
            "mine": said.speaker == me,
            "heard": said.speaker == me and understanding(said.facts, line),
            "correctable": call.ended is None and mine[-1:] == [said],
        }
        for call in calls
        for said in call.said
    ]


def speech(key: str, text: str, start: float, end: float) -> dict[str, Any]:
    return {"key": key, "words": aloud(text), "start": start, "end": end}


def call_sounds(calls: list[Call], me: str) -> dict[str, Any]:
    return {
        "speech": [
            speech(f"said-{call.id}-{said.at}", said.text, said.at, said.at + said.lasts)
            for call in calls[-2:]
            for said in call.said[-2:]
            if said.speaker != me
        ],
        "ringing": bool(ringing_for(calls, me)),
    }
