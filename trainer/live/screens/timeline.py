"""An exercise's events, told as a timeline."""

from collections.abc import Iterator
from typing import Any

from trainer.live.screens.calls import TEXTS, party_name
from trainer.sim.base import CONTROL, Event
from trainer.sim.radio import events as radio
from trainer.sim.radio.voice import is_spoken
from trainer.sim.railway import events as rail
from trainer.sim.railway.fault import FAULT_NAMES
from trainer.sim.railway.mileage import format_mileage
from trainer.sim.rescue import events as rescue
from trainer.sim.scenario.events import Reported, VisibilityChanged
from trainer.sim.scenario.plan import Setting


def timeline(setting: Setting, events: list[Event]) -> list[dict[str, Any]]:
    return [
        {
            "at": event.at,
            "time": setting.time(event.at),
            "who": who,
            "what": what + _how_spoken(setting, event),
        }
        | _clip(events, event)
        for event in events
        for who, what in _told(setting, events, event)
    ]


def _clip(events: list[Event], event: Event) -> dict[str, Any]:
    """The stored sound that goes with an event."""
    if is_spoken(event) and event.voice:
        return {"clip": event.voice.number, "lasts": event.lasts}
    if isinstance(event, radio.BroadcastStarted):
        number = _trigger(events, event.broadcast).recording
        if any(isinstance(e, radio.Recorded) and e.recording == number and e.voice for e in events):
            cut = (
                e.at
                for e in events
                if isinstance(e, radio.BroadcastFailed) and e.broadcast == event.broadcast
            )
            lasts = next(cut, event.at + event.lasts) - event.at
            return {"clip": f"broadcast-{event.broadcast}", "lasts": lasts}
    return {}


def _how_spoken(setting: Setting, event: Event) -> str:
    if not (is_spoken(event) and event.voice):
        return ""
    if event.voice.worded is not None:
        return f" (Spoken. The speaker gave these words at {setting.time(event.voice.worded)}.)"
    return " (Spoken, and not confirmed.)" if isinstance(event, radio.Recorded) else ""


def _trigger(events: list[Event], number: int) -> radio.BroadcastTriggered:
    triggers = (one for one in events if isinstance(one, radio.BroadcastTriggered))
    return next(one for one in triggers if one.broadcast == number)


def _told(setting: Setting, events: list[Event], event: Event) -> Iterator[tuple[str, str]]:
    """An event as a line of the timeline, if it is worth one."""
    who = party_name(event.by) if event.by else ""
    match event:
        case Reported():
            yield event.hazard.source, event.text
        case VisibilityChanged():
            yield "Route Control", event.text
        case rail.RadioFailed():
            yield event.train, "The cab radio went dead."
        case rail.RadioRestored():
            yield event.train, "The cab radio came back."
        case radio.BroadcastFaultSet():
            fault = radio.RADIO_FAULT_NAMES[event.fault]
            yield "Instructor", f"Set the next broadcast to {event.train} to {fault}."
        case rail.RouteSet(by=str()):
            yield who, f"Set the route from {event.route.replace('>', ' to ')}."
        case rail.RouteCancelled():
            yield who, f"Cancelled the route from {event.signal}."
        case rail.ReminderApplied():
            yield who, f"Put a reminder on {event.signal}."
        case rail.ReminderRemoved():
            yield who, f"Took the reminder off {event.signal}."
        case rail.SignalPassed() if (
            setting.line.signals[event.signal].controlled or event.aspect != "green"
        ):
            allowed = ", with authority" if event.aspect == "red" and event.authorised else ""
            yield (
                event.train,
                f"Passed {event.signal} at {event.aspect.replace('-', ' ')}{allowed}.",
            )
        case rail.MotionChanged() if not event.motion.v and not event.motion.a:
            yield event.train, "Came to a stand."
        case rail.BrakeDemanded():
            yield event.train, f"{'AWS' if event.cause == 'aws' else 'TPWS'} applied the brakes."
        case rail.StationOverrun():
            yield event.train, f"Ran past the platform at {event.station}."
        case rail.Accident():
            hit = "Collided with" if event.kind == "collision" else "Ran through points"
            yield event.train, f"{hit} {event.involving}."
        case radio.RadioEvent():
            yield from _on_the_radio(events, event, who)
        case rescue.Halted():
            yield party_name(setting.seats["driver"]), str(_of_a_rescue(event))
        case _ if told := _of_a_rescue(event):
            # What an instructor does to a train is told as happening to that train.
            yield who if who and event.by != CONTROL else getattr(event, "train", ""), told


def _of_a_rescue(event: Event) -> str | None:
    match event:
        case rail.TrainFailed():
            return f"Failed with {FAULT_NAMES[event.fault.kind]}."
        case rail.FaultCleared():
            return "The fault cleared."
        case rescue.AssistanceOffered():
            return f"Route Control told the signaller: “{event.text}”"
        case rail.LightsSwitched():
            return f"Set the lights: front {event.front}, rear {event.rear}."
        case rescue.GotDown():
            return "Got down from the cab."
        case rescue.Halted():
            return f"Walked to {event.beside or format_mileage(event.x)}."
        case rescue.DetonatorsPlaced():
            return f"Put down detonators at {format_mileage(event.xs[0])}: {len(event.xs)} of them."
        case rescue.DetonatorExploded():
            return "Exploded a detonator."
        case rescue.HandSignalShown():
            return f"{'Showed' if event.shown else 'Lowered'} a hand danger signal."
        case rescue.Boarded():
            return f"Climbed into the cab of {event.train}."
        case rail.BufferedUp():
            return f"Buffered up to {event.other}."
        case rail.CouplingTried():
            return f"Coupled to {event.other}." if event.made else "The coupling did not take."
        case rail.BrakeConnected():
            return "Connected the automatic brake."
        case rail.Uncoupled():
            return f"Uncoupled from {event.other}."
        case rail.TpwsIsolated():
            return f"{'Isolated' if event.isolated else 'Reinstated'} TPWS."
        case rail.ModeSelected():
            return f"Selected ERTMS mode {event.mode}."
        case rail.EndsChanged(by=str()):
            return "Changed ends."
        case rescue.TokenHanded():
            name = party_name(event.to)
            return f"Handed the token to the {name[0].lower()}{name[1:]}."
        case rescue.Delivered():
            return f"The failed train {'overran' if event.overran else 'reached'} {event.place}."
    return None


def _on_the_radio(events: list[Event], event: Event, who: str) -> Iterator[tuple[str, str]]:
    match event:
        case radio.Recorded():
            yield who, f"Recorded message {event.recording}: “{event.text}”"
        case radio.Reviewed():
            yield who, f"Reviewed message {event.recording}."
        case radio.BerthArmed():
            yield who, f"Armed berth {event.berth} with message {event.recording}."
        case radio.BerthDisarmed():
            yield who, f"Withdrew the message from berth {event.berth}."
        case radio.BroadcastTriggered():
            yield event.train, f"Triggered message {event.recording} in berth {event.berth}."
        case radio.BroadcastStarted() | radio.BroadcastFailed():
            train = _trigger(events, event.broadcast).train
            if isinstance(event, radio.BroadcastStarted):
                yield train, f"The cab played: “{event.heard}”"
            else:
                yield train, f"The terminal showed “{event.failure.replace('-', ' ')}”."
        case radio.StPressed():
            yield who, "Pressed ST." if event.sent else "Pressed ST too soon, so nothing was sent."
        case radio.TextSent():
            to = f" to {event.train}" if event.by != event.train else ""
            yield who, f"Sent the text “{TEXTS[event.kind]}”{to}."
        case radio.CallPlaced():
            whom = "everyone" if event.priority == "emergency" else party_name(event.called[0])
            yield (
                party_name(event.caller),
                f"Made a call ({event.priority}) to {whom[0].lower()}{whom[1:]}.",
            )
        case radio.CallForwarded():
            yield who, f"Put {event.caller} through to {event.to}."
        case radio.ForwardingFailed():
            yield who, f"Tried to put {event.caller} through to {event.to}, and could not."
        case radio.Said():
            yield who, f"“{event.text}”"
