"""Events of the radio."""

from typing import Literal

from msgspec import Struct

from trainer.sim.base import Event
from trainer.sim.talk.facts import Advice, Facts

Priority = Literal["normal", "urgent", "emergency"]
TextKind = Literal["standing-at-signal", "wait", "contact-signaller", "acknowledge"]
# Direct is face to face, or cab to cab through the train.
Means = Literal["radio", "telephone", "direct"]
Quality = Literal["clear", "cut-short", "garbled"]
Failure = Literal["failed", "cannot-be-sent"]
RadioFault = Literal["failed", "cannot-be-sent", "cut-short", "garbled"]

RADIO_FAULT_NAMES: dict[RadioFault, str] = {
    "failed": "fail",
    "cannot-be-sent": "be one that cannot be sent",
    "cut-short": "be cut short",
    "garbled": "be garbled",
}


class Voice(Struct, frozen=True, omit_defaults=True):
    """A message that a person spoke. Its event is rewritten as more is known of it."""

    number: int
    state: Literal["on-air", "unconfirmed", "confirmed", "silent"]
    # The exercise's clock when the speaker gave or confirmed the words.
    worded: float | None = None


class RadioEvent(Event, frozen=True, kw_only=True):
    pass


class CallPlaced(RadioEvent, frozen=True, kw_only=True):
    call: int
    caller: str
    called: tuple[str, ...]
    priority: Priority = "normal"
    # For a call from control: what is said, and for how long the call goes on.
    script: tuple[str, float] | None = None
    # None if it cannot connect.
    means: Means | None = "radio"


class CallForwarded(RadioEvent, frozen=True, kw_only=True):
    """The call `was` ends, and a new one rings between the two drivers."""

    call: int
    caller: str
    to: str
    was: int


class ForwardingFailed(RadioEvent, frozen=True, kw_only=True):
    call: int
    caller: str
    to: str


class CallAnswered(RadioEvent, frozen=True, kw_only=True):
    call: int


class CallEnded(RadioEvent, frozen=True, kw_only=True):
    call: int
    cause: Literal[
        "hung-up", "unanswered", "pre-empted", "out-of-area", "no-connection", "cut-off"
    ] = "hung-up"


class Said(RadioEvent, frozen=True, kw_only=True):
    call: int
    speaker: str
    text: str
    facts: Facts
    lasts: float
    # Route Control's words came from an instructor, and so may not match its reports.
    unscripted: bool = False
    voice: Voice | None = None


class TextSent(RadioEvent, frozen=True, kw_only=True):
    kind: TextKind
    train: str
    berth: str


class StPressed(RadioEvent, frozen=True, kw_only=True):
    train: str
    berth: str
    broadcast: int | None
    # False if the radio ignored the press.
    sent: bool


class Recorded(RadioEvent, frozen=True, kw_only=True):
    recording: int
    script: str
    values: dict[str, str]
    text: str
    advice: Advice
    lasts: float
    voice: Voice | None = None


class Reviewed(RadioEvent, frozen=True, kw_only=True):
    recording: int


class BerthArmed(RadioEvent, frozen=True, kw_only=True):
    berth: str
    recording: int


class BerthDisarmed(RadioEvent, frozen=True, kw_only=True):
    berth: str


class BroadcastFaultSet(RadioEvent, frozen=True, kw_only=True):
    """The train's next broadcast will have this fault."""

    train: str
    fault: RadioFault


class BroadcastTriggered(RadioEvent, frozen=True, kw_only=True):
    broadcast: int
    recording: int
    train: str
    berth: str
    # The cab never rings for a broadcast that the network cannot deliver.
    reaches_cab: bool = True


class BroadcastStarted(RadioEvent, frozen=True, kw_only=True):
    broadcast: int
    heard: str
    quality: Quality
    lasts: float


class BroadcastEnded(RadioEvent, frozen=True, kw_only=True):
    broadcast: int


class BroadcastFailed(RadioEvent, frozen=True, kw_only=True):
    broadcast: int
    failure: Failure
    # What the cab had played, if a call cut the message off.
    heard: str = ""
