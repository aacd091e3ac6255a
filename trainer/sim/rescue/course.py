"""How a rescue runs by itself: the failure, Route Control's offer, the delivery and the end."""

from collections.abc import Iterator
from math import inf

from trainer.sim.base import SIGNALLER, Event
from trainer.sim.radio.voice import told_by
from trainer.sim.railway import coupling
from trainer.sim.railway.events import TrainFailed
from trainer.sim.railway.line import ends
from trainer.sim.railway.meeting import track_of
from trainer.sim.railway.mileage import GRAVITY
from trainer.sim.railway.stock import EMERGENCY
from trainer.sim.railway.train import Train
from trainer.sim.rescue.events import AssistanceOffered, Delivered
from trainer.sim.scenario.events import ExerciseEnded
from trainer.sim.scenario.plan import Failure, Setting
from trainer.sim.talk.facts import End
from trainer.sim.world import World

# A train this far past the platform has still stopped at the station.
PLATFORM_GRACE = 50.0
# After the movement, the time that the drivers have to put things back.
AFTERWARDS = 90.0
_OVERRUN = 250.0
_SETTLING = 8.0
_CONTROL_REPLIES = 2.0


def due(setting: Setting, world: World, failure: Failure) -> Iterator[Event]:
    rescue, train = world.rescue, world.trains.get(failure.train)
    if failure.train in world.completed:
        yield ExerciseEnded(at=world.completed[failure.train] + _SETTLING, ending="complete")
    elif train and not rescue.breakdown:
        yield from _failing(train, failure, world.now)
    elif train:
        yield from offer(setting, world, failure)
    if rescue.delivered:
        if not world.radio.open_calls():
            yield ExerciseEnded(at=max(world.now, _over(setting, world)), ending="complete")
    elif train and rescue.moved_off is not None:
        yield from _delivery(setting, world, failure, train)


def assisting_end(setting: Setting, failure: Failure) -> End:
    facing = failure.assisting and setting.direction(failure.assisting)
    return "rear" if facing == setting.direction(failure.train) else "front"


def _failing(train: Train, failure: Failure, now: float) -> Iterator[Event]:
    """The brakes come on at the last point from which the train stops where the scenario says."""
    motion = train.motion
    rate = min(train.stock.brake_rate(EMERGENCY), train.adhesion * GRAVITY)
    if train.standing_since is None and motion.a > -rate:
        run = (failure.stops - motion.s - motion.v**2 / (2 * rate)) / (1 + motion.a / rate)
        if (at := motion.time_at(motion.s + run)) < inf:
            yield TrainFailed(at=max(now, at), train=train.headcode, fault=failure.fault)


def offer(setting: Setting, world: World, failure: Failure) -> Iterator[Event]:
    if world.rescue.offer:
        return
    breakdown = world.rescue.breakdown
    reports = [
        told_by(said)
        for said in world.dialogue(failure.train, SIGNALLER).said
        if breakdown and said.at >= breakdown.at and said.speaker == failure.train
        if said.facts.failed or said.facts.assistance_needed or said.facts.unread
    ]
    if not reports:
        return
    at, failed = max(world.now, reports[0] + _CONTROL_REPLIES), failure.train
    if not (failure.assisting and failure.destination):
        text = f"We know that {failed} is in trouble. No train is free to assist it just now."
        yield AssistanceOffered(at=at, failed=failed, text=text)
        return
    stock, end = setting.plan.workings[failure.assisting].stock, assisting_end(setting, failure)
    text = (
        f"If {failed} needs assistance, {failure.assisting} ({stock.name}) will give it from the "
        f"{end}, and is to take the failed train to {setting.line.label(failure.destination)}."
    )
    yield AssistanceOffered(
        at=at,
        failed=failed,
        text=text,
        assisting=failure.assisting,
        end=end,
        traction=stock.traction,
        destination=failure.destination,
    )


def destinations(setting: Setting, world: World, failure: Failure) -> list[str]:
    """Where the assisting driver was told to go, or else where Route Control wanted."""
    told = world.dialogue(SIGNALLER, failure.assisting or "").heard("destination", str)
    return [name for name in (told, failure.destination) if name and setting.line.place(name)]


def _delivery(setting: Setting, world: World, failure: Failure, failed: Train) -> Iterator[Event]:
    other = coupling.partner(world.trains, failed)
    lead = other if other and coupling.trailing(failed, other) else failed
    front, stood = lead.motion.position(world.now), lead.standing_since
    places = [
        place
        for name in destinations(setting, world, failure)
        if (place := setting.line.place(name))
    ]
    for place in places:
        near, far = ends(place, lead.direction)
        if stood is not None and near - PLATFORM_GRACE * 2 <= front <= far + PLATFORM_GRACE:
            yield Delivered(at=max(world.now, stood + _SETTLING), place=place.name)
    last = max(places, key=lambda place: ends(place, lead.direction)[1], default=None)
    if last and stood is None and lead.direction == setting.direction(failure.train):
        track = setting.line.tracks[track_of(setting.line, lead)]
        line_end = max(lead.direction * track.start, lead.direction * track.end)
        too_far = min(ends(last, lead.direction)[1] + _OVERRUN, line_end - 5)
        if (at := lead.motion.time_at(too_far)) < inf:
            yield Delivered(at=max(world.now, at), place=places[0].name, overran=True)


def _over(setting: Setting, world: World) -> float:
    """Soon after nothing is left to put back, and otherwise when there has been time to."""
    delivered, trains = world.rescue.delivered, world.trains.values()
    calls = (call.ended or 0.0 for call in world.radio.calls.values())
    since = max((delivered.at if delivered else 0.0, *calls))
    unfinished = setting.line.ertms or any(train.tpws_isolated for train in trains)
    overran = delivered and delivered.overran
    return since + (AFTERWARDS if unfinished and not overran else 2 * _SETTLING)
