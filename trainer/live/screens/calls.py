"""Calls as either seat is shown them, and the speech and ringing that go with them."""

from collections.abc import Callable, Iterator, Mapping
from functools import lru_cache
from typing import Any

from msgspec.structs import replace

from trainer.sim.base import CONTROL, GUARD, SIGNALLER
from trainer.sim.radio.events import Recorded
from trainer.sim.radio.state import Call
from trainer.sim.radio.voice import Message, lacks_words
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
        # Without its words, so that the panel is not drawn again for each message.
        "call": engaged and replace(engaged, said=[]),
        "other": engaged and party_name(engaged.other_than(me)),
        "party": engaged and engaged.other_than(me),
        "ringing": [(call, party_name(call.caller)) for call in ringing_for(calls, me)],
    }


def ringing_for(calls: list[Call], me: str) -> list[Call]:
    return [call for call in calls if call.ringing and call.caller != me]


@lru_cache(maxsize=1024)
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


def spoken(
    calls: list[Call], me: str, line: Line, time: Clock, since: float
) -> list[dict[str, Any]]:
    calls = [call for call in calls if call.ended is None or call.ended >= since]
    mine = [said for call in calls for said in call.said if said.speaker == me]
    return [one for call in calls for one in _notes(call, me, time) if one["at"] >= since] + [
        {
            "at": said.at,
            "time": time(said.at),
            "who": "You" if said.speaker == me else party_name(said.speaker),
            "text": said.text,
            "mine": said.speaker == me,
            "wordless": lacks_words(said.voice) and said.voice,
            "heard": said.speaker == me and understanding(said.facts, line),
            "correctable": call.ended is None and said.speaker == me and mine[-1] is said,
        }
        for call in calls
        for said in call.said
        if said.at >= since
    ]


def speech(key: str, text: str, start: float, end: float) -> dict[str, Any]:
    return {"key": key, "words": aloud(text), "start": start, "end": end}


def awaiting_words(
    spoken: list[Message], me: str, transcripts: Mapping[int, str | None], time: Clock, now: float
) -> list[dict[str, Any]]:
    """This speaker's messages that have no confirmed words, the latest first."""
    return [
        {
            "number": event.voice.number,
            "time": time(event.at),
            "lasts": event.lasts,
            "script": isinstance(event, Recorded) and event,
            "transcript": transcripts.get(event.voice.number, ""),
        }
        for event in reversed(spoken)
        if event.by == me and event.voice and lacks_words(event.voice)
        # One that is still on air is not kept yet, unless a crash cut it off.
        if event.voice.state != "on-air" or now > event.at + event.lasts
    ]


def call_sounds(calls: list[Call], me: str) -> dict[str, Any]:
    engaged = next((call for call in calls if call.engages(me)), None)
    return {
        "speech": [
            speech(f"said-{call.id}-{said.at}", said.text, said.at, said.at + said.lasts)
            for call in calls[-2:]
            for said in call.said[-2:]
            if said.speaker != me and not said.voice
        ],
        "ringing": bool(ringing_for(calls, me)),
        "engaged": engaged and ("calling" if engaged.ringing else "connected"),
        "emergency": engaged and engaged.priority == "emergency" and engaged.id,
    }
