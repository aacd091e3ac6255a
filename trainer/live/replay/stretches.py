"""What applies to a train where it is: line speed, restrictions, hazards and stations."""

from collections.abc import Iterator
from math import inf
from typing import Literal, NamedTuple

from trainer.live.screens.overview import hazard_label
from trainer.sim.base import SIGNALLER
from trainer.sim.procedure.assistance import protecting_signal, way_out
from trainer.sim.procedure.restriction import restriction
from trainer.sim.railway.line import ends
from trainer.sim.railway.meeting import track_of
from trainer.sim.railway.train import Train
from trainer.sim.scenario.plan import Setting
from trainer.sim.talk.facts import End
from trainer.sim.world import World


class Stretch(NamedTuple):
    kind: Literal["line", "restriction", "hazard", "station", "broadcast", "assisted"]
    label: str = ""
    mph: int | None = None
    # For the front of the train, as mileage times direction.
    near: float = -inf
    far: float = inf


def stretches(setting: Setting, world: World, train: Train) -> Iterator[Stretch]:
    line, direction, length = setting.line, train.direction, train.stock.length
    track, cab = track_of(line, train), world.radio.cabs[train.headcode]
    yield Stretch("line", mph=line.segments[train.segments[-1]].mph)
    for station in line.places_of("station", track):
        yield Stretch("station", station.name, None, *ends(station, direction))
    # A driver is held to the caution as it was given, which may not be the hazard as it is.
    for caution in cab.orders.cautions:
        if told := restriction(line, caution, train.stock, direction, setting.plan.visibility):
            label = f"{'Caution:' if told.at_caution else 'Told'} {told.mph} mph"
            yield Stretch("restriction", label, told.mph, told.near, told.far + length)
    for hazard in world.hazards():
        if hazard.site and track in hazard.tracks and hazard.train in (None, train.headcode):
            near, far = hazard.extent(line, direction)
            yield Stretch("hazard", hazard_label(hazard), None, near, far + length)
    if any(hearing.status == "playing" for hearing in cab.hearings):
        yield Stretch("broadcast", "Broadcast")
    if link := train.coupling:
        yield Stretch("assisted", f"{'Moving' if link.assisting else 'Moved by'} {link.other}")
        if link.assisting:
            yield from _speed_given(world, train, link.other)
    yield from _going_to_assist(setting, world, train)


def _going_to_assist(setting: Setting, world: World, train: Train) -> Iterator[Stretch]:
    """The Rule Book's limit, from the protecting signal up to the failed train."""
    failure, failed = setting.plan.failure, world.trains.get(world.rescue.failed or "")
    if not (failure and failure.assisting == train.headcode and failed and failed.fault):
        return
    if world.rescue.arrived is not None:
        return
    end: End = "rear" if train.direction == failed.direction else "front"
    s = failed.direction * failed.ends(world.now)[end == "rear"]
    way = way_out(setting.line, track_of(setting.line, failed), failed.direction, end, s)
    gate, mph = protecting_signal(way, world.signalling.disregarded), setting.rules.assisting_mph
    near = train.direction * gate.x if gate else -inf
    yield Stretch("restriction", f"Assisting: {mph} mph", mph, near)
    for told in _speed_given(world, train, SIGNALLER):
        if (told.mph or mph) < mph:
            yield told._replace(near=near)


def _speed_given(world: World, train: Train, by: str) -> Iterator[Stretch]:
    for told in world.dialogue(train.headcode, by).stated("speed", by)[-1:]:
        if isinstance(told.value, int):
            yield Stretch("restriction", f"Told {told.value} mph", told.value)
