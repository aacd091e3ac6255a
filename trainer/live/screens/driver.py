"""The view ahead, the desk and the cab radio."""

from typing import Any

import msgspec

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
from trainer.sim.railway.train import Train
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
        "speeds": sorted({*range(0, 45, 5), *range(50, min(top, 100) + 1, 10), top}),
    }


def scene(view: DriverView) -> dict[str, Any]:
    train, line, radio = view.train, view.line, view.radio
    sounds = call_sounds(view.calls, train.headcode)
    for hearing in radio.hearings:
        if hearing.status == "playing" and hearing.started is not None and hearing.ends:
            words = hearing.text.replace(NOISE, ". ").rstrip("…")
            said = speech(f"broadcast-{hearing.id}", words, hearing.started, hearing.ends)
            sounds["speech"].append(said | {"broadcast": True})
    front = train.motion.position(view.now)
    # Points further off than the eye can see would give the route away.
    near = [
        segment.id
        for segment in view.track_ahead
        if train.direction * segment.entry(train.direction) < front + view.visibility
    ]
    demand = train.demand
    return sounds | {
        "train": _moving(train),
        "path": [*train.segments[:-1], *near],
        "visibility": view.visibility,
        "signal": view.aspect and {"id": train.signal_in_view, "aspect": view.aspect},
        "trains": [_moving(other) for other in view.trains_in_view],
        "animals": [
            {
                "s": sum(hazard.extent(line, train.direction)) / 2,
                "what": hazard.what.lower(),
            }
            for hazard in view.animals_in_view
        ],
        "desk": {
            "notch": train.notch,
            "hold": train.hold_mph,
            "aws": train.aws,
            "awsAt": train.aws_at,
            "demand": demand and {"cause": demand.cause, "acknowledged": demand.acknowledged},
            "override": train.override_until is not None,
            "sliding": train.sliding,
            "departs": train.departs,
            "rear": train.rear_lamp,
        },
        "broadcast": radio.latest and radio.latest.id,
        "alerts": len(radio.hearings) + sum(t.kind in FROM_SIGNALLER for t in radio.texts),
    }


def _moving(train: Train) -> dict[str, Any]:
    return {
        "motion": msgspec.to_builtins(train.motion),
        "direction": train.direction,
        "length": train.stock.length,
        "segment": train.segments[-1],
        "lamp": train.front_lamp,
        "tail": train.rear_lamp,
    }


def fragments(view: DriverView, time: Clock) -> dict[str, dict[str, Any]]:
    me = view.train.headcode
    texts: list[dict[str, Any]] = [
        {
            "at": text.at,
            "time": time(text.at),
            "mine": (mine := text.kind not in FROM_SIGNALLER),
            "who": "Text sent" if mine else "Text from the signaller",
            "text": TEXTS[text.kind],
        }
        for text in view.radio.texts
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
        if hearing.started is not None
    ]
    log = sorted([*texts, *broadcasts, *spoken(view.calls, me, time)], key=lambda e: e["at"])
    return {
        "driver/display": {"headcode": me, "lines": _display(view, time)},
        "seat/call": call_context(view.calls, me),
        "seat/log": {"log": log},
    }


def _display(view: DriverView, time: Clock) -> tuple[str, str, str]:
    """Lines two to four of the radio's display: the other party, the state, and any text."""
    me, radio = view.train.headcode, view.radio
    call = next((call for call in view.calls if call.engages(me)), None)
    ringing = next(iter(ringing_for(view.calls, me)), None)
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
