"""What every command and event has in common."""

from typing import Final, Literal

from msgspec import Struct

Seat = Literal["signaller", "driver", "assisting-driver"]

# An actor is one of these, or a driver named by the train's headcode.
SIGNALLER: Final = "signaller"
CONTROL: Final = "control"
GUARD: Final = "guard"


class Event(Struct, frozen=True, kw_only=True, omit_defaults=True, tag=True):
    """Something that happened. Class and field names are the stored format."""

    at: float
    by: str | None = None


class Command(Struct, frozen=True, omit_defaults=True, tag=True):
    """Something that a player asks for. It yields one event or a refusal."""


class Refusal(Struct, frozen=True):
    reason: str


def clock_time(seconds: float) -> str:
    """Seconds since midnight on the 24-hour clock."""
    whole = int(seconds) % 86400
    return f"{whole // 3600:02}:{whole // 60 % 60:02}:{whole % 60:02}"
