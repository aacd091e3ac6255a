"""Checks the parts of a scenario that a failure or single line working needs."""

from collections.abc import Iterator

from trainer.sim.railway.line import Line, ends
from trainer.sim.railway.mileage import format_mileage
from trainer.sim.railway.stock import STOCK
from trainer.sim.rescue.landmarks import telephones
from trainer.sim.scenario.fields import parse_stretch
from trainer.sim.scenario.scenario_file import FailureEntry, ScenarioFile, TrainEntry

# A train needs this much line in which to get going before it can be stopped by a failure.
_RUN_UP = 150.0


def rescue_faults(line: Line, file: ScenarioFile) -> Iterator[str]:
    seats = {train.seat: train for train in file.trains}
    failing, assisting = seats.get("driver"), seats.get("assisting-driver")
    if sum(train.seat == "assisting-driver" for train in file.trains) > bool(file.failure):
        yield "only one train can have 'seat: assisting-driver', and only with a 'failure'"
    if file.failure and failing and failing.line in line.tracks:
        found = [*_failure(line, file.failure, failing)]
        found += _assistance(line, file.failure, failing, assisting)
        yield from (f"failure: {fault}" for fault in found)
    for event in file.events:
        if event.repair and not (file.failure and failing and event.repair == failing.id):
            yield f"'repair: {event.repair}' does not name a train that fails"
    if file.extended_block:
        yield from (f"extended_block: {one}" for one in _section(line, *file.extended_block))
    if working := file.single_line_working:
        if working.signal not in line.signals:
            yield f"single_line_working: there is no signal '{working.signal}'"
        for points in set(working.reversed_points) - line.point_sections.keys():
            yield f"single_line_working: there are no points '{points}'"


def _failure(line: Line, failure: FailureEntry, train: TrainEntry) -> Iterator[str]:
    track, place = line.tracks[train.line], line.place(train.stands_at or "")
    heading = track.direction
    start = ends(place, heading)[1] if place else heading * track.start
    start += _RUN_UP + (0 if place else STOCK[train.stock].length)
    if train.reverse or train.via:
        yield "the train that fails must keep to one track, in its normal direction"
    for stretch in failure.stops_at:
        if not all(start < heading * x < heading * track.end for x in parse_stretch(stretch)):
            first, last = format_mileage(heading * start), format_mileage(track.end)
            yield f"'{stretch}' is not between {first} and {last} on the {track.name}"
    if failure.radio_fails and not telephones(line, track.name):
        yield f"the radio fails, but the {track.name} has no telephone"
    if failure.ertms_mode and not line.ertms:
        yield "'ertms_mode' needs a line with block markers"


def _assistance(
    line: Line, failure: FailureEntry, failing: TrainEntry, assisting: TrainEntry | None
) -> Iterator[str]:
    if bool(assisting) != bool(failure.destination):
        yield "'destination' and a train with 'seat: assisting-driver' go together"
    if not assisting:
        return
    if assisting.line != failing.line:
        yield f"the assisting train must be on the {failing.line} too"
    traction = STOCK[assisting.stock].traction
    for need in set(failure.needs) - {traction, "any"}:
        yield f"it needs '{need}', but the assisting train is a {traction}"
    if not (failure.brakes_compatible or assisting.reverse):
        yield "a train with incompatible brakes can be hauled from the front, but not propelled"
    heading = line.tracks[failing.line].direction
    furthest = max(heading * x for stretch in failure.stops_at for x in parse_stretch(stretch))
    for name in failure.destination or ():
        place = line.places.get(name)
        if not place or place.kind != "station" or failing.line not in place.tracks:
            yield f"there is no station '{name}' on the {failing.line}"
        elif ends(place, heading)[0] <= furthest:
            yield f"{place.label} is not ahead of where the train stops"


def _section(line: Line, entrance: str, exit_: str) -> Iterator[str]:
    first, last = line.signals.get(entrance), line.signals.get(exit_)
    if not (first and last):
        yield f"there is no signal '{exit_ if first else entrance}'"
    elif first.track != last.track or (last.x - first.x) * first.direction <= 0:
        yield f"{exit_} is not ahead of {entrance} on the {first.track}"
