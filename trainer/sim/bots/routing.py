"""A bot signaller at the workstation: holding, clearing and replacing signals."""

from collections.abc import Iterator

from trainer.sim.base import SIGNALLER
from trainer.sim.bots.manner import Intent, Manner
from trainer.sim.hazard import Hazard
from trainer.sim.procedure.protection import (
    booked_route,
    guards,
    idle_signals,
    protecting_signals,
    way,
)
from trainer.sim.procedure.standing import reported_standing, standing
from trainer.sim.railway.line import Route
from trainer.sim.railway.signalling import (
    ApplyReminder,
    CancelRoute,
    RemoveReminder,
    SetRoute,
    conflicts,
    obstacle,
)
from trainer.sim.views import SignallerView

_PAUSE = 2.0
# A route is taken away for another train only if its own is at least this many signals off.
_WELL_BACK = 3
_DUE_OUT = 20.0


def intents(view: SignallerView, manner: Manner) -> Iterator[Intent]:
    line, state = view.line, view.signalling
    nearest: dict[str, tuple[int, str]] = {}
    for train, berthed in state.describer.items():
        signal = line.signals.get(berthed.berth)
        # A train that faces against its track is moved only by word of mouth.
        if signal and signal.direction != line.tracks[signal.track].direction and view.rules:
            continue
        for distance, route in enumerate(way(view, train)):
            if route.entry not in nearest or distance < nearest[route.entry][0]:
                nearest[route.entry] = (distance, train)

    wanted: list[tuple[int, str, Route, float]] = []
    idle = idle_signals(view)
    for name in line.routes_from:
        if not line.signals[name].controlled or name in idle:
            continue
        distance, approaching = nearest.get(name, (0, None))
        since, held = view.last_acted, False
        for hazard in view.hazards():
            if name in protecting_signals(line, hazard):
                freed = _free_since(view, manner, hazard, approaching, name)
                since = max(since, view.reports[hazard.id][-1].at, freed or 0.0)
                held |= freed is None
        since = max(since, state.changed_at.get(name, 0.0))
        if held:
            # A train that is not yet due away is still standing, however near it is.
            moving = approaching and view.timetable[approaching].at <= view.now + _PAUSE
            too_close = moving and distance == 0 and state.aspect(name) != "red"
            if not too_close:
                yield from _hold(view, manner, name, since)
        elif approaching and not view.spad_alarms:
            route = booked_route(view, approaching, name)
            # A train in a loop has no claim on the main line until it is nearly due out.
            due = view.timetable[approaching].at - _DUE_OUT if route.diverging else 0.0
            rank = distance if due <= view.now else len(line.signals)
            wanted.append((rank, approaching, route, max(since, due)))

    # Routes can conflict only where they share a section or points.
    claimed: dict[str, list[Route]] = {}
    for _, train, route, since in sorted(wanted, key=lambda claim: claim[0]):
        parts = (*route.sections, *route.overlap, *dict(route.points))
        if not any(conflicts(route, other) for part in parts for other in claimed.get(part, ())):
            for part in parts:
                claimed.setdefault(part, []).append(route)
            yield from _clear(view, train, route, nearest, manner.moment(since, _PAUSE))


def _hold(view: SignallerView, manner: Manner, signal: str, since: float) -> Iterator[Intent]:
    at = manner.moment(since, _PAUSE)
    if signal in view.signalling.routes:
        why = f"{signal} protects the hazard. No train may pass it uncautioned."
        yield Intent(at, CancelRoute(signal), why)
    elif view.appendix.reminder and signal not in view.signalling.reminders:
        if manner.mistake != "bc.reminder":
            why = "The reminder stops you clearing the signal out of habit."
            yield Intent(at, ApplyReminder(signal), why)


def _clear(
    view: SignallerView, train: str, route: Route, nearest: dict[str, tuple[int, str]], at: float
) -> Iterator[Intent]:
    line, state = view.line, view.signalling
    if state.routes.get(route.entry) == route.id:
        return
    for signal, other in state.routes.items():
        if conflicts(route, line.routes[other]):
            distance, _ = nearest.get(signal, (_WELL_BACK, ""))
            if distance >= _WELL_BACK or signal == route.entry:
                yield Intent(at, CancelRoute(signal), f"It conflicts with the route for {train}.")
            return
    if obstacle(line, state, route):
        return
    states = {
        standing(view, hazard, train, route.entry).state
        for hazard in view.hazards()
        if route.entry in guards(view, hazard, train)
    }
    reason = "been cautioned by voice" if "cautioned" in states else "acknowledged the broadcast"
    why = f"{train} is the next train at {route.entry}, and "
    why += f"its driver has {reason}." if states else "no hazard concerns it."
    if route.entry in state.reminders:
        yield Intent(at, RemoveReminder(route.entry), why)
    else:
        yield Intent(at, SetRoute(route.entry, route.exit), why)


def _free_since(
    view: SignallerView, manner: Manner, hazard: Hazard, train: str | None, signal: str
) -> float | None:
    """Since when this hazard has not needed the signal held. None while it still does."""
    mistake = manner.mistake
    if mistake == "bc.signal-held" or (
        mistake == "bc.reprotect" and _one_past(view, hazard, signal)
    ):
        return 0.0
    if train is None:
        return 0.0 if hazard.train and view.timetable[hazard.train].state != "expected" else None
    if signal not in guards(view, hazard, train):
        return 0.0
    now = standing(view, hazard, train, signal)
    if now.state == "cautioned":
        return _confirmed(view, train, now.since)
    if now.state == "acknowledged":
        return reported_standing(view, train) if mistake == "bc.clear-promptly" else now.since
    if (now.state, mistake) in (("late", "bc.late-ack"), ("failed", "bc.failed-message")):
        return now.since
    if mistake == "bc.verbal-caution":
        return reported_standing(view, train)
    if mistake == "bc.right-train":
        acks = (s.acknowledged for s in view.terminal.sendings.values() if s.train != train)
        return max((ack.at for ack in acks if ack), default=None)
    return None


def _one_past(view: SignallerView, hazard: Hazard, signal: str) -> bool:
    return any(
        signal not in guards(view, hazard, train)
        and view.line.tracks[booked.track].direction == view.line.signals[signal].direction
        for train, booked in view.timetable.items()
        if booked.state != "expected"
    )


def _confirmed(view: SignallerView, train: str, cautioned: float) -> float | None:
    """A caution by voice is complete when the signaller has accepted the repeat-back."""
    return next(
        (
            said.at + said.lasts
            for call in view.calls
            if train in call.parties
            for said in call.said
            if said.speaker == SIGNALLER and said.at > cautioned and said.facts.confirmed
        ),
        None,
    )
