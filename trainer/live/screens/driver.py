"""The view ahead, the desk and the cab radio."""

from typing import Any

import msgspec

from trainer.live.screens import rescue, sights
from trainer.live.screens.calls import (
    FROM_SIGNALLER,
    TEXTS,
    Clock,
    call_context,
    call_sounds,
    party_name,
    ringing_for,
    speech,
    spoken,
)
from trainer.sim.base import SIGNALLER
from trainer.sim.radio.broadcasts import NOISE
from trainer.sim.rescue.contact import at_a_telephone
from trainer.sim.scenario.plan import Working
from trainer.sim.views import DriverView

_NOTCHES = {
    **{notch: f"Power {notch}" for notch in (4, 3, 2, 1)},
    0: "Off",
    **{-step: f"Brake {step}" for step in (1, 2, 3)},
    -4: "Emergency",
}


def desk(working: Working) -> dict[str, Any]:
    top = working.stock.max_mph
    return {
        "notches": _NOTCHES.items(),
        "speeds": sorted({2, *range(0, 45, 5), *range(50, min(top, 100) + 1, 10), top}),
    }


def scene(view: DriverView, riding_in: DriverView | None = None) -> dict[str, Any]:
    train, radio = view.train, view.radio
    sounds = call_sounds(view.calls, train.headcode)
    for hearing in radio.hearings:
        if hearing.status == "playing" and hearing.started is not None and hearing.ends:
            words = hearing.text.replace(NOISE, ". ").rstrip("…")
            clip = hearing.spoken and f"broadcast-{hearing.id}"
            said = speech(f"broadcast-{hearing.id}", words, hearing.started, hearing.ends)
            sounds["speech"].append(said | {"broadcast": True, "clip": clip})
    # A broadcast that is held behind a call makes the call-waiting tone.
    waiting = any(hearing.status == "waiting" for hearing in radio.hearings)
    sounds["ringing"] |= waiting and bool(sounds["engaged"])
    demand, failed = train.demand, view.rescue and view.rescue.failed
    if failed and failed.walker:
        seen = sights.on_foot(view, failed.walker, failed.heard)
    else:
        seen = sights.from_the_cab(riding_in or view)
    return (
        sounds
        | seen
        | {
            "motion": msgspec.to_builtins(train.motion),
            "visibility": view.visibility,
            "where": "on-foot" if failed and failed.walker else "riding" if riding_in else "in-cab",
            "bang": view.bang,
            "desk": {
                "notch": train.notch,
                "hold": train.hold_mph,
                "aws": train.aws,
                "awsAt": train.aws_at,
                "demand": demand and {"cause": demand.cause, "acknowledged": demand.acknowledged},
                "override": train.override_until is not None,
                "sliding": train.sliding,
                "departs": train.departs,
                "front": train.front_lamp,
                "rear": train.rear_lamp,
                "fault": train.fault is not None,
            },
            "broadcast": radio.latest and radio.latest.id,
            "alerts": len(radio.hearings) + sum(t.kind in FROM_SIGNALLER for t in radio.texts),
        }
    )


def log(view: DriverView, time: Clock, since: float) -> list[dict[str, Any]]:
    texts: list[dict[str, Any]] = [
        {
            "at": text.at,
            "time": time(text.at),
            "mine": (mine := text.kind not in FROM_SIGNALLER),
            "who": "Text sent" if mine else "Text from the signaller",
            "text": TEXTS[text.kind],
        }
        for text in view.radio.texts
        if text.at >= since
    ]
    broadcasts: list[dict[str, Any]] = [
        {
            "at": hearing.started,
            "time": time(hearing.started),
            "who": "Safety broadcast",
            "text": hearing.text,
            "broadcast": True,
            "ends": hearing.ends if hearing.status == "playing" else None,
        }
        for hearing in view.radio.hearings
        if hearing.started is not None and hearing.started >= since
    ]
    return [*texts, *broadcasts, *spoken(view.calls, view.train.headcode, view.line, time, since)]


def fragments(view: DriverView, time: Clock) -> dict[str, dict[str, Any]]:
    me = view.train.headcode
    panel = {"driver/rescue": rescue.panel(view, view.rescue)} if view.rescue else {}
    if view.rescue and view.rescue.failed and view.rescue.failed.breakdown.imposed:
        # The instructor chose how long it lasts, and may cut that short.
        panel["driver/rescue"]["guide"] = "A reset should clear it, with no help."
    elif view.resumed:
        # An empty panel takes the place of the last one.
        panel["driver/rescue"] = {}
    return panel | {
        "driver/display": {"headcode": view.riding or me, "lines": _display(view, time)},
        "seat/call": call_context(view.calls, me),
    }


def _display(view: DriverView, time: Clock) -> tuple[str, str, str]:
    """Lines two to four of the radio's display: the other party, the state, and any text."""
    me, radio = view.train.headcode, view.radio
    by_radio = [call for call in view.calls if call.means in ("radio", None)]
    call = next((call for call in by_radio if call.engages(me)), None)
    ringing = next(iter(ringing_for(by_radio, me)), None)
    statuses = {hearing.status for hearing in radio.hearings}
    text = radio.texts[-1] if radio.texts else None
    last_line = ""
    if text and not any((c.connected or 0) > text.at for c in view.calls):
        sent = {"acknowledge": "ACK sent", "standing-at-signal": "SG sent"}.get(text.kind)
        last_line = f"{sent} {time(text.at)[:5]}" if sent else TEXTS[text.kind].upper()
    if "waiting" in statuses and call:
        last_line = "Call waiting: BCAST"
    elif ringing and (call or "playing" in statuses):
        last_line = "Call waiting"

    def name(actor: str) -> str:
        return view.line.box[:20] if actor == SIGNALLER else party_name(actor)

    if view.train.radio_dead and not view.riding:
        phone = not view.train.fault and at_a_telephone(view.line, view.train)
        return "", "Radio failure", "Use signal phone" if phone else ""
    if not (view.train.has_radio or view.riding):
        return "", "Searching networks" if not view.train.covered else "Radio failure", ""
    if call and call.priority == "emergency":
        return "STOP EMERGENCY", "Emergency call", last_line
    if call:
        state = "Calling" if call.ringing else "Connected"
        urgent = " Urgent" if call.priority == "urgent" else ""
        return name(call.other_than(me)), state + urgent, last_line
    if statuses & {"playing", "waiting"}:
        return name(SIGNALLER), "Safety broadcast", last_line if ringing else ""
    if ringing:
        return name(ringing.caller), "Incoming call", ""
    latest = radio.latest
    if latest and not latest.acknowledged and not (text and text.at > latest.triggered):
        return "", "Broadcast missed" if latest.status == "missed" else "Broadcast ended", ""
    return "", "", last_line
