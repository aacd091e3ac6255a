"""The workstation and the GSM-R fixed terminal."""

from collections.abc import Iterator
from typing import Any

from trainer.live.screens.calls import (
    FROM_SIGNALLER,
    TEXTS,
    Clock,
    call_context,
    call_sounds,
    note,
    speech,
    spoken,
)
from trainer.sim.base import SIGNALLER
from trainer.sim.procedure.recording import script_of
from trainer.sim.radio.state import Sending
from trainer.sim.views import SignallerView

_STATUS = {
    "sending": "Sending",
    "sent": "Sent",
    "failed": "Failed",
    "cannot-be-sent": "Cannot be sent",
}


def scene(view: SignallerView) -> dict[str, Any]:
    line, state, terminal = view.line, view.signalling, view.terminal
    route_ids = [*state.routes.values(), *(lock.route for lock in state.approach_locked.values())]
    routed = {segment.id for route in route_ids for segment in line.routes[route].segments}
    routed |= {
        segment.id
        for section, route in state.locked.items()
        for segment in line.routes[route].segments
        if segment.section == section and line.signals[line.routes[route].entry].controlled
    }
    berths: dict[str, list[str]] = {}
    for train, berthed in sorted(state.describer.items(), key=lambda item: item[1].since):
        berths.setdefault(berthed.berth, []).append(train)
    sounds = call_sounds(view.calls, SIGNALLER)
    reviewed = [r for r in terminal.recordings.values() if r.reviewed is not None]
    if last := max(reviewed, key=lambda recording: recording.reviewed or 0.0, default=None):
        start = last.reviewed or 0.0
        review = speech(f"review-{start}", last.text, start, start + last.lasts)
        sounds["speech"].append(review | {"clip": last.voice and last.voice.number})
    failures = sum(s.status in ("failed", "cannot-be-sent") for s in terminal.sendings.values())
    incoming = sum(text.kind not in FROM_SIGNALLER for text in terminal.texts)
    return sounds | {
        "routed": sorted(routed),
        "occupied": sorted(state.occupied),
        "reversed": sorted(state.reversed_points),
        "aspects": dict(state.aspects),
        "routes": {signal: line.routes[route].exit for signal, route in state.routes.items()},
        "approachLocked": {signal: lock.until for signal, lock in state.approach_locked.items()},
        "reminders": sorted(state.reminders),
        "berths": berths,
        "armed": {berth: arming.recording for berth, arming in terminal.armed.items()},
        # The terminal chimes when this goes up.
        "alerts": failures
        + incoming
        + len(view.spad_alarms)
        + bool(view.offer)
        + len(view.weather)
        + sum(map(len, view.reports.values())),
    }


def log(view: SignallerView, time: Clock, since: float) -> list[dict[str, Any]]:
    texts = [
        {
            "at": text.at,
            "time": time(text.at),
            "mine": (mine := text.kind in FROM_SIGNALLER),
            "who": f"Text to {text.train}" if mine else f"Text from {text.train}",
            "text": TEXTS[text.kind] + ("" if mine else f" (berth {text.berth})"),
        }
        for text in view.terminal.texts
        if text.at >= since
    ]
    links = [one for one in _links(view, time) if one["at"] >= since]
    return [*texts, *spoken(view.calls, SIGNALLER, view.line, time, since), *links]


def fragments(view: SignallerView, time: Clock) -> dict[str, dict[str, Any]]:
    terminal = view.terminal
    recordings = [
        {"recording": recording, "title": script_of(view.appendix, recording).title}
        for recording in reversed(terminal.recordings.values())
    ]
    call = call_context(view.calls, SIGNALLER)
    forwardable = view.rules and call["party"] in view.signalling.describer
    call["forward_to"] = [
        t for t in view.signalling.describer if forwardable and t != call["party"]
    ]
    return {
        "signaller/reports": {"reports": _reports(view, time)},
        "signaller/trains": {"trains": _trains(view, time)},
        "signaller/recordings": {"recordings": recordings, "berths": sorted(view.line.routes_from)},
        "signaller/armed": {"armed": sorted(terminal.armed.items())},
        "seat/call": call,
    }


def _links(view: SignallerView, time: Clock) -> Iterator[dict[str, Any]]:
    for link in view.links:
        drivers = " and ".join(link.drivers)
        yield note(link.placed, time, f"You put {drivers} through to each other.")
        if link.ended is not None:
            outcome = "was not answered" if link.connected is None else "has ended"
            yield note(link.ended, time, f"The call between {drivers} {outcome}.")


def _reports(view: SignallerView, time: Clock) -> list[dict[str, Any]]:
    entries = [
        (report.at, report.hazard.source, report.text, report is not reports[-1])
        for reports in view.reports.values()
        for report in reports
    ] + [
        (at, "SPAD alarm", f"{train} has passed {signal} at danger.", False)
        for at, train, signal in view.spad_alarms
    ]
    entries += [
        (change.at, "Route Control", change.text, change is not view.weather[-1])
        for change in view.weather
    ]
    if view.offer:
        entries.append((view.offer.at, "Route Control", view.offer.text, False))
    return [
        {"time": time(at), "source": source, "text": text, "superseded": superseded}
        for at, source, text, superseded in sorted(entries, reverse=True)
    ]


def _trains(view: SignallerView, time: Clock) -> list[dict[str, Any]]:
    sendings = view.terminal.sendings.values()
    return [
        {
            "booked": booked,
            "due": time(booked.at)[:5],
            "waiting": booked.state == "in-area" and booked.at > view.now and not booked.special,
            "berthed": view.signalling.describer.get(headcode),
            "sendings": [_sending(s, time) for s in sendings if s.train == headcode],
        }
        for headcode, booked in sorted(view.timetable.items(), key=lambda item: item[1].at)
        if booked.state != "expected" or not booked.special
    ]


def _sending(sending: Sending, time: Clock) -> dict[str, Any]:
    ack = sending.acknowledged
    return {
        "recording": sending.recording,
        "status": sending.status,
        "label": _STATUS[sending.status],
        "time": time(sending.settled or sending.triggered),
        "ack": ack and {"time": time(ack.at), "berth": ack.berth},
    }
