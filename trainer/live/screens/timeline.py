"""An exercise's events, told as a timeline."""

from collections.abc import Iterator
from typing import Any

from trainer.live.screens.calls import TEXTS, party_name
from trainer.sim.base import Event
from trainer.sim.radio import events as radio
from trainer.sim.railway import events as rail
from trainer.sim.railway.fault import FAULT_NAMES
from trainer.sim.railway.mileage import format_mileage
from trainer.sim.rescue import events as rescue
from trainer.sim.scenario.events import Reported
from trainer.sim.scenario.plan import Setting


def timeline(setting: Setting, events: list[Event]) -> list[dict[str, Any]]:
    return [
        {"time": setting.time(event.at), "who": who, "what": what}
        for event in events
        for who, what in _told(setting, events, event)
    ]


def _told(setting: Setting, events: list[Event], event: Event) -> Iterator[tuple[str, str]]:
    """An event as a line of the timeline, if it is worth one."""
    who = party_name(event.by) if event.by else ""
    match event:
        case Reported():
            yield event.hazard.source, event.text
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
            yield event.train, f"Passed {event.signal} at {event.aspect.replace('-', ' ')}."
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
        case _ if told := _of_a_rescue(event):
            yield who or getattr(event, "train", ""), told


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
            train = next(
                earlier.train
                for earlier in events
                if isinstance(earlier, radio.BroadcastTriggered)
                and earlier.broadcast == event.broadcast
            )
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
