"""Calls as either seat is shown them, and the speech and ringing that go with them."""

from collections.abc import Callable
from typing import Any

from trainer.sim.base import CONTROL, SIGNALLER
from trainer.sim.radio.state import Call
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
    return {SIGNALLER: "Signaller", CONTROL: "Control"}.get(actor, f"Driver of {actor}")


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


def spoken(calls: list[Call], me: str, time: Clock) -> list[dict[str, Any]]:
    return [
        {
            "at": said.at,
            "time": time(said.at),
            "who": "You" if said.speaker == me else party_name(said.speaker),
            "text": said.text,
            "mine": said.speaker == me,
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
