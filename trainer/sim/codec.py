"""Events and commands as JSON."""

from functools import reduce
from operator import or_
from typing import Any

import msgspec

from trainer.sim.base import Command, Event
from trainer.sim.decide import AnyCommand


def _kinds(base: type[Event]) -> list[type[Event]]:
    return [kind for sub in base.__subclasses__() for kind in _kinds(sub) or [sub]]


_ANY_EVENT: Any = reduce(or_, _kinds(Event))
_EVENTS: msgspec.json.Decoder[Event] = msgspec.json.Decoder(_ANY_EVENT)


def encode_event(event: Event) -> str:
    return msgspec.json.encode(event).decode()


def decode_event(text: str) -> Event:
    return _EVENTS.decode(text)


def decode_command(data: object) -> Command:
    """Forms send numbers as text, so those are accepted. Raises msgspec.ValidationError."""
    command: Command = msgspec.convert(data, AnyCommand, strict=False)
    return command
