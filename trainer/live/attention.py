"""What ends fast forward, because a person may have to do something."""

from collections.abc import Collection
from math import inf

from trainer.live.braking import outlook
from trainer.sim.base import Event, Seat
from trainer.sim.exercise import Exercise
from trainer.sim.radio import events as radio
from trainer.sim.railway import events as rail
from trainer.sim.scenario.events import Reported
from trainer.sim.views import DriverView

_NOTICE = 6.0


def needs_attention(exercise: Exercise, people: Collection[Seat], event: Event) -> bool:
    if "signaller" in people and _for_signaller(exercise, event):
        return True
    return "driver" in people and _for_driver(exercise, exercise.setting.seats["driver"], event)


def time_to_brake(exercise: Exercise, people: Collection[Seat], now: float) -> float:
    """A few seconds before a person who is driving should next brake."""
    view = exercise.view(exercise.setting.seats["driver"]) if "driver" in people else None
    if not isinstance(view, DriverView) or view.train.standing_since is not None:
        return inf
    return view.train.motion.time_at(outlook(view, now).brake_at) - _NOTICE


def _for_signaller(exercise: Exercise, event: Event) -> bool:
    match event:
        case Reported() | radio.TextSent() | radio.StPressed() | radio.BroadcastFailed():
            return True
        case radio.CallPlaced() | radio.Said():
            return "signaller" in exercise.world.radio.calls[event.call].parties
        case rail.SignalPassed():
            return exercise.setting.line.signals[event.signal].controlled or event.aspect == "red"
    return isinstance(event, rail.TrainEntered)


def _for_driver(exercise: Exercise, headcode: str, event: Event) -> bool:
    world = exercise.world
    train = world.trains.get(headcode)
    if not train or train.run_completed:
        return False
    match event:
        case radio.CallPlaced() | radio.Said():
            return headcode in world.radio.calls[event.call].parties
        case radio.BroadcastTriggered() | radio.BroadcastEnded():
            return world.radio.hearing(event.broadcast) in world.radio.cabs[headcode].hearings
        case rail.AspectsChanged():
            return train.signal_in_view in event.aspects
        case radio.TextSent() | rail.RightAway() | rail.TrainEntered():
            return event.train == headcode
        case rail.AwsMagnetPassed():
            return event.train == headcode and event.warning
        case rail.MotionChanged():
            return event.train == headcode and train.standing_since == event.at
        case rail.Sighted(kind="signal") | rail.SignalPassed() if event.train == headcode:
            aspect = (
                world.signalling.aspect(event.name) if isinstance(event, rail.Sighted) else None
            )
            warned = (aspect or train.last_aspect) != "green"
            return warned or bool(train.calls or world.radio.cabs[headcode].hearings)
    return False
