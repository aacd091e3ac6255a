"""Spoken messages. Each takes its place when the key goes down, and gets its words later."""

from math import inf
from typing import TypeGuard

from msgspec.structs import replace

from trainer.sim.base import Event
from trainer.sim.radio.events import Recorded, Said, Voice
from trainer.sim.talk.facts import Facts

LONGEST = 60.0
NO_WORDS = "[spoken, with no confirmed words]"
ERASED_OPENING = "[Erased."
# How long a bot waits for the words, before it asks to hear them again.
_PATIENCE = 90.0

Message = Said | Recorded


def is_spoken(event: Event) -> TypeGuard[Message]:
    return isinstance(event, Message) and event.voice is not None


def lacks_words(voice: Voice | None) -> bool:
    return voice is not None and voice.state in ("on-air", "unconfirmed")


def is_silence(event: Event) -> bool:
    return isinstance(event, Said) and event.voice is not None and event.voice.state == "silent"


def is_erased(said: Said) -> bool:
    """An erased trainee's message has only its reading left."""
    return said.text.startswith(ERASED_OPENING)


def can_be_repeated(said: Said) -> bool:
    """A bot that has taken a seat over does not know all that was said from it."""
    return not (lacks_words(said.voice) or is_erased(said))


def spoken(message: Message, number: int, lasts: float = LONGEST) -> Message:
    """A recording keeps the words of its script, but nobody has yet said that they were used."""
    if isinstance(message, Recorded):
        return replace(message, lasts=lasts, voice=Voice(number, "unconfirmed"))
    unheard, voice = Facts(unread=("speech",)), Voice(number, "on-air")
    return replace(message, text=NO_WORDS, facts=unheard, lasts=lasts, voice=voice)


def told_by(said: Said) -> float:
    """Typed words arrive all at once, but the last spoken word may be the one that matters."""
    return said.at + said.lasts if said.voice else said.at


def settled_by(said: Said, call_ended: float | None) -> float:
    """When the scenario stops waiting for a spoken message's words."""
    worded = said.voice.worded if said.voice else said.at
    return min(
        inf if worded is None else worded,
        inf if call_ended is None else call_ended,
        told_by(said) + _PATIENCE,
    )


def free_at(said: list[Said]) -> float:
    """When a bot may next speak on the call. If the words were typed afresh, it need not wait."""
    if not said or not lacks_words(said[-1].voice):
        return 0.0
    return told_by(said[-1]) + _PATIENCE
