"""What ends fast forward or a skip, because a person may have to do something."""

from collections.abc import Collection
from math import inf

from trainer.live.braking import outlook
from trainer.sim.base import SIGNALLER, Event, Seat
from trainer.sim.exercise import Exercise
from trainer.sim.radio import events as radio
from trainer.sim.railway import events as rail
from trainer.sim.railway.train import Train
from trainer.sim.rescue import events as rescue
from trainer.sim.scenario.events import Reported, VisibilityChanged
from trainer.sim.views import DriverView

_NOTICE = 6.0


def needs_attention(exercise: Exercise, people: Collection[Seat], event: Event) -> bool:
    actors = (exercise.setting.seats[seat] for seat in people)
    return any(
        _for_signaller(exercise, event)
        if actor == SIGNALLER
        else _for_driver(exercise, actor, event)
        for actor in actors
    )


def driving(exercise: Exercise, people: Collection[Seat]) -> list[DriverView]:
    """The view of each person who is in charge of a moving train."""
    views = (exercise.view(exercise.setting.seats[seat]) for seat in people if seat != "signaller")
    return [
        view
        for view in views
        if isinstance(view, DriverView) and view.train.standing_since is None
        if not (view.trailing and view.train.coupling and not view.train.coupling.assisting)
        if exercise.world.rescue.in_own_cab(view.train.headcode)
    ]


def next_deadline(exercise: Exercise, people: Collection[Seat], now: float) -> float:
    """A little before a driver should brake, or when the signaller has waited out a walk."""
    moments = [
        view.train.motion.time_at(outlook(view, now).brake_at) - _NOTICE
        for view in driving(exercise, people)
    ]
    world = exercise.world
    point = world.dialogue(SIGNALLER, world.rescue.failed or "").points.get("minutes")
    if "signaller" in people and point and isinstance(point.claim.value, int):
        over = point.claim.said.at + 60 * point.claim.value
        moments += [over] if over > now else []
    return min(moments, default=inf)


def _for_signaller(exercise: Exercise, event: Event) -> bool:
    calls = exercise.world.radio.calls
    match event:
        case VisibilityChanged():
            return True
        case Reported() | radio.TextSent() | radio.StPressed() | radio.BroadcastFailed():
            return True
        case radio.CallPlaced() | radio.Said():
            return calls[event.call].reaches(SIGNALLER)
        case radio.CallEnded():
            call = calls[event.call]
            return call.forwarded or (event.cause == "cut-off" and call.reaches(SIGNALLER))
        case rail.SignalPassed():
            return exercise.setting.line.signals[event.signal].controlled or event.aspect == "red"
    return isinstance(event, rail.TrainEntered | rescue.AssistanceOffered)


def _for_driver(exercise: Exercise, headcode: str, event: Event) -> bool:
    world = exercise.world
    train = world.trains.get(headcode)
    if not train or train.run_completed:
        return False
    match event:
        case VisibilityChanged():
            return True
        case rail.RadioFailed() | rail.RadioRestored():
            return event.train == headcode
        case radio.CallPlaced() | radio.Said() | radio.CallForwarded():
            return world.radio.calls[event.call].reaches(headcode)
        case radio.BroadcastTriggered() | radio.BroadcastEnded():
            return world.radio.hearing(event.broadcast) in world.radio.cabs[headcode].hearings
        case rail.AspectsChanged():
            return train.signal_in_view in event.aspects
        case radio.TextSent() | rail.RightAway() | rail.TrainEntered():
            return event.train == headcode
        case rail.AwsMagnetPassed():
            return event.train == headcode and event.warning
        case rail.MotionChanged() if event.train == headcode:
            return event.at in (train.standing_since, world.rescue.moved_off)
        case rail.Sighted(kind="signal") | rail.SignalPassed() if event.train == headcode:
            aspect = (
                world.signalling.aspect(event.name) if isinstance(event, rail.Sighted) else None
            )
            warned = (aspect or train.last_aspect) != "green"
            return warned or bool(train.calls or world.radio.cabs[headcode].hearings)
    return bool(exercise.setting.plan.failure) and _in_a_rescue(exercise, train, event)


def _in_a_rescue(exercise: Exercise, train: Train, event: Event) -> bool:
    state, me = exercise.world.rescue, train.headcode
    match event:
        case rail.TrainFailed() | rail.FaultCleared() | rescue.DetonatorExploded():
            return event.train == me
        case rescue.Halted() | rescue.TrainHeard() | rail.Sighted(kind="person"):
            return me == state.failed or (isinstance(event, rail.Sighted) and event.train == me)
        case rail.Sighted() | rescue.Boarded():
            return event.train == me
        case rail.MotionChanged() if me == state.failed and state.walker:
            # A train within earshot starts or stops.
            return event.train in state.walker.heard and not event.motion.v
    return isinstance(event, rail.BufferedUp | rescue.Delivered | rescue.TokenHanded)
