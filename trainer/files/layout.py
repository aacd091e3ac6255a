"""Finds the features of a line that its faults are about."""

from collections.abc import Iterator
from dataclasses import replace

from pydantic import ValidationError

from trainer.files.explaining import explain, in_two_parts
from trainer.files.fault import Document, Fault
from trainer.sim.railway.line import LayoutFault
from trainer.sim.railway.mileage import format_mileage
from trainer.sim.railway.survey import LayoutError, survey
from trainer.sim.scenario.flaw import FieldPath
from trainer.sim.scenario.line_file import LineFile, TrackEntry


def feature_faults(line: Document, faults: list[Fault]) -> list[Fault]:
    """A track stops at the first feature that is off its ends, so each is tried by itself."""
    tracks = {one.path[1] for one in faults if one.path[:1] == ("tracks",) and one.path[1:]}
    strays = [stray for i in sorted(tracks) for stray in _strays(line["tracks"][i], ("tracks", i))]
    told = {stray.message for stray in strays}
    return [*(fault for fault in faults if fault.message not in told), *strays]


def _strays(track: object, path: FieldPath) -> Iterator[Fault]:
    if not (isinstance(track, dict) and isinstance(track.get("features"), list)):
        return
    bare = {key: track.get(key) for key in ("name", "start", "end", "speed")}
    if _track_faults(bare):
        return
    for i, feature in enumerate(track["features"]):
        for fault in _track_faults(bare | {"features": [feature]}):
            if not fault.path:
                yield replace(fault, path=(*path, "features", i, "at"))


def _track_faults(track: Document) -> list[Fault]:
    try:
        TrackEntry.model_validate(track)
    except ValidationError as error:
        return explain(TrackEntry, error)
    return []


def layout_faults(line: LineFile) -> list[Fault]:
    """Why the line cannot be signalled."""
    try:
        survey(line)
    except LayoutError as error:
        return [
            Fault(_path(line, one), *in_two_parts(one.message), places=(format_mileage(one.x),))
            for one in error.faults
        ]
    return []


def _path(line: LineFile, fault: LayoutFault) -> FieldPath:
    i, track = next((i, one) for i, one in enumerate(line.tracks) if one.name == fault.track)
    at = format_mileage(fault.x)
    for n, feature in enumerate(track.features):
        if (feature.name, feature.at) == (fault.name, at):
            return "tracks", i, "features", n, fault.field
    return "tracks", i, "start_points" if at == track.start else "end_points"
