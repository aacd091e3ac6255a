"""Things that a seat does, which a scenario's event can wait for."""

from collections.abc import Iterator
from typing import Literal

from trainer.sim.base import Event
from trainer.sim.radio import events as radio
from trainer.sim.railway import events as rail

Action = Literal[
    "holds-signal",
    "applies-reminder",
    "clears-signal",
    "records",
    "arms-berth",
    "presses-st",
    "presses-sg",
    "makes-call",
    "ends-call",
]
AT_A_SIGNAL: tuple[Action, ...] = (
    "holds-signal",
    "applies-reminder",
    "clears-signal",
    "arms-berth",
)
SIGNALLERS: tuple[Action, ...] = (*AT_A_SIGNAL, "records")
DRIVERS: tuple[Action, ...] = ("presses-st", "presses-sg")

# Who, what, and at which signal or berth. With no signal, it is at any.
Deed = tuple[str, Action, str]


def deeds(event: Event) -> Iterator[Deed]:
    if event.by and (done := _done(event)):
        yield event.by, *done
        yield event.by, done[0], ""


def _done(event: Event) -> tuple[Action, str] | None:
    match event:
        case rail.RouteCancelled():
            return "holds-signal", event.signal
        case rail.ReminderApplied():
            return "applies-reminder", event.signal
        case rail.RouteSet():
            return "clears-signal", event.signal
        case radio.Recorded():
            return "records", ""
        case radio.BerthArmed():
            return "arms-berth", event.berth
        case radio.StPressed(sent=True):
            return "presses-st", ""
        case radio.TextSent(kind="standing-at-signal"):
            return "presses-sg", ""
        case radio.CallPlaced():
            return "makes-call", ""
        case radio.CallEnded():
            return "ends-call", ""
    return None
