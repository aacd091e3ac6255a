"""Checks the parts of a scenario that a failure or single line working needs."""

from collections.abc import Iterator

from trainer.sim.railway.line import Line, ends
from trainer.sim.railway.mileage import format_mileage
from trainer.sim.railway.stock import STOCK
from trainer.sim.rescue.landmarks import telephones
from trainer.sim.scenario.fields import parse_stretch
from trainer.sim.scenario.flaw import Flaw, offer, under, unknown
from trainer.sim.scenario.scenario_file import FailureEntry, ScenarioFile, TrainEntry

# A train needs this much line in which to get going before it can be stopped by a failure.
_RUN_UP = 150.0
_CAST = ("seat", "trains", "failure")


def rescue_flaws(line: Line | None, file: ScenarioFile) -> Iterator[Flaw]:
    failing = next((train for train in file.trains if train.seat == "driver"), None)
    helpers = [i for i, train in enumerate(file.trains) if train.seat == "assisting-driver"]
    for i in helpers[bool(file.failure) :]:
        yield Flaw(
            ("trains", i, "seat"),
            "Only one train can have the assisting driver's seat, and only with a failure.",
            "Take the seat from this train."
            if file.failure
            else "Add a failure, or clear the seat.",
            rests_on=("failure",),
        )
    for i, event in enumerate(file.events):
        if event.repair and not (file.failure and failing and event.repair == failing.id):
            yield Flaw(
                ("events", i, "repair"),
                f"'{event.repair}' is not a train that fails.",
                "Name the train with the driver's seat, in a scenario that has a failure.",
                rests_on=("id", *_CAST),
            )
    if file.failure and failing:
        assisting = file.trains[helpers[0]] if helpers else None
        yield from under(("failure",), _assistance(file.failure, assisting))
        yield from _tracks(line, file, failing, assisting)
        if line and failing.line in line.tracks:
            yield from under(("failure",), _failure(line, file.failure, failing))
            yield from under(("failure",), _destinations(line, file.failure, failing))
    if line and file.extended_block:
        yield from under(("extended_block",), _section(line, *file.extended_block))
    if line and (working := file.single_line_working):
        path = ("single_line_working",)
        yield from unknown((*path, "signal"), "signal", working.signal, line.signals)
        for i, points in enumerate(working.reversed_points):
            at = (*path, "reversed_points", i)
            yield from unknown(at, "set of points", points, line.point_sections)


def _tracks(
    line: Line | None, file: ScenarioFile, failing: TrainEntry, assisting: TrainEntry | None
) -> Iterator[Flaw]:
    for field in ("reverse", "via"):
        if getattr(failing, field):
            yield Flaw(
                ("trains", file.trains.index(failing), field),
                "The train that fails must keep to one track, in its normal direction.",
                f"Leave out '{field}'.",
            )
    both_known = assisting and line and {failing.line, assisting.line} <= line.tracks.keys()
    if assisting and both_known and assisting.line != failing.line:
        yield Flaw(
            ("trains", file.trains.index(assisting), "line"),
            f"The assisting train must be on the {failing.line} too.",
            "Put it there. To assist from the front, have it face the wrong way.",
        )


def _failure(line: Line, failure: FailureEntry, train: TrainEntry) -> Iterator[Flaw]:
    track, place = line.tracks[train.line], line.place(train.stands_at or "")
    heading = track.direction
    start = ends(place, heading)[1] if place else heading * track.start
    start += _RUN_UP + (0 if place else STOCK[train.stock].length)
    for i, stretch in enumerate(failure.stops_at):
        if not all(start < heading * x < heading * track.end for x in parse_stretch(stretch)):
            first, last = format_mileage(heading * start), format_mileage(track.end)
            yield Flaw(
                ("stops_at", i),
                f"'{stretch}' is not between {first} and {last} on the {track.name}.",
                "Choose a mileage that the train reaches once it is under way.",
                tuple(format_mileage(x) for x in dict.fromkeys(parse_stretch(stretch))),
                ("stands_at", "stock"),
            )
    if failure.radio_fails and not telephones(line, track.name):
        message = f"The radio fails, but the {track.name} has no telephone."
        yield Flaw(("radio_fails",), message, "Add a telephone to the line, or let the radio work.")
    if failure.ertms_mode and not line.ertms:
        message = "An ERTMS mode needs a line with block markers."
        yield Flaw(("ertms_mode",), message, "Leave the mode out.")


def _assistance(failure: FailureEntry, assisting: TrainEntry | None) -> Iterator[Flaw]:
    if bool(assisting) != bool(failure.destination):
        yield Flaw(
            ("destination",),
            "A destination and a train with the assisting driver's seat go together.",
            "Name a station ahead." if assisting else "Add an assisting train, or leave this out.",
            rests_on=_CAST,
        )
    if not assisting:
        return
    traction = STOCK[assisting.stock].traction
    for i, need in enumerate(failure.needs):
        if need not in (traction, "any"):
            message = f"The failed train needs '{need}', but the assisting train is a {traction}."
            suggestion = f"Have it need '{traction}' or 'any', or change the assisting train."
            yield Flaw(("needs", i), message, suggestion, rests_on=("stock",))
    if not (failure.brakes_compatible or assisting.reverse):
        yield Flaw(
            ("brakes_compatible",),
            "A train with incompatible brakes can be hauled from the front, but not propelled.",
            "Make the brakes compatible, or start the assisting train ahead, facing the wrong way.",
            rests_on=("reverse",),
        )


def _destinations(line: Line, failure: FailureEntry, failing: TrainEntry) -> Iterator[Flaw]:
    heading = line.tracks[failing.line].direction
    furthest = max(heading * x for stretch in failure.stops_at for x in parse_stretch(stretch))
    stations = {place.name: place for place in line.places_of("station", failing.line)}
    ahead = [name for name, place in stations.items() if ends(place, heading)[0] > furthest]
    for i, name in enumerate(failure.destination or ()):
        path = ("destination", i)
        if name not in stations:
            message = f"There is no station '{name}' on the {failing.line}."
            yield Flaw(path, message, offer(name, stations, "Add a station to the line."))
        elif name not in ahead:
            message = (
                f"The destination, {stations[name].label}, is not ahead of where the train stops."
            )
            suggestion = offer("", ahead, "Have the train stop short of it.")
            yield Flaw(path, message, suggestion, (name,), ("stops_at",))


def _section(line: Line, entrance: str, exit_: str) -> Iterator[Flaw]:
    for i, name in enumerate((entrance, exit_)):
        yield from unknown((i,), "signal", name, line.signals)
    first, last = line.signals.get(entrance), line.signals.get(exit_)
    if first and last and (first.track != last.track or (last.x - first.x) * first.direction <= 0):
        message = f"{exit_} is not ahead of {entrance} on the {first.track}."
        suggestion = "Give the entrance signal and then the exit signal, on one track."
        yield Flaw((), message, suggestion, (entrance, exit_))
