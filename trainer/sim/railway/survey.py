"""Derives segments, track sections and places from a line as it is tabulated."""

from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import pairwise

from trainer.sim.railway.line import (
    OVERLAP,
    LayoutFault,
    Line,
    Place,
    Segment,
    Signal,
    Step,
    Track,
    Zone,
)
from trainer.sim.railway.mileage import CHAIN, format_mileage, parse_mileage
from trainer.sim.railway.routes import derive_routes
from trainer.sim.scenario.line_file import SIGNAL_KINDS, ZONE_KINDS, LineFile, TrackEntry

_LINK_LENGTH = 3 * CHAIN
# A set of points has its own track section, reaching this far each way.
_POINTS_REACH = 2 * CHAIN


class LayoutError(ValueError):
    """Reads as the first of its faults."""

    def __init__(self, message: str, faults: tuple[LayoutFault, ...] = ()) -> None:
        super().__init__(message)
        self.faults = faults


@dataclass(frozen=True)
class _Link:
    points: str
    mph: int
    # Where it is listed, and where it meets the other track.
    track: str
    x: float
    joins: str
    joins_at: float

    @property
    def ends(self) -> list[tuple[float, str]]:
        return sorted([(round(self.x, 4), self.track), (round(self.joins_at, 4), self.joins)])

    def fault(self, message: str, field: str) -> LayoutFault:
        return LayoutFault(message, self.track, self.points, self.x, field)


@lru_cache(maxsize=64)
def survey(file: LineFile) -> Line:
    """Raises LayoutError, in railway terms, for a layout that cannot be signalled."""
    line = Line(file.name, file.box, {entry.name: _track(entry) for entry in file.tracks})
    faults: list[LayoutFault] = []
    links = [link for entry in file.tracks for link in _links(entry, line, faults)]
    meetings: dict[str, dict[float, str]] = {name: {} for name in line.tracks}
    for link in links:
        for x, track in link.ends:
            meetings[track][x] = link.points
    for entry in file.tracks:
        _add_features(line, entry, file.aspects, faults)
        _cut(line, entry, meetings[entry.name], faults)
    _join_all(line, links, faults)
    faults += derive_routes(line)
    if faults:
        raise LayoutError(faults[0].message, tuple(faults))
    return line


def _track(entry: TrackEntry) -> Track:
    start, end = parse_mileage(entry.start), parse_mileage(entry.end)
    loop = bool(entry.start_points and entry.end_points)
    return Track(entry.name, start, end, 1 if end > start else -1, loop)


def _links(entry: TrackEntry, line: Line, faults: list[LayoutFault]) -> Iterator[_Link]:
    track = line.tracks[entry.name]
    reach = track.direction * _LINK_LENGTH
    found = [
        _Link(points.name, points.speed, track.name, x, points.joins, x + offset)
        for points, x, offset in (
            (entry.start_points, track.start, -reach),
            (entry.end_points, track.end, reach),
        )
        if points
    ]
    for feature in entry.features:
        if feature.kind == "crossover" and feature.joins and feature.speed:
            x = parse_mileage(feature.at)
            other = parse_mileage(feature.ends_at) if feature.ends_at else x + reach
            found.append(_Link(feature.name, feature.speed, track.name, x, feature.joins, other))
    for link in found:
        name, joins, x = link.points, link.joins, round(link.joins_at, 4)
        joined = line.tracks.get(joins)
        if not joined or joined is track:
            message = f"points {name} join '{joins}', which is not another track"
            faults.append(link.fault(message, "joins"))
        elif not min(joined.start, joined.end) < x < max(joined.start, joined.end):
            faults.append(link.fault(f"points {name} are beyond the end of the {joins}", "at"))
        else:
            yield link


def _add_features(line: Line, entry: TrackEntry, aspects: int, faults: list[LayoutFault]) -> None:
    track = line.tracks[entry.name]
    for feature in entry.features:
        if feature.kind in ("speed", "crossover"):
            continue
        lo, hi = sorted((parse_mileage(feature.at), parse_mileage(feature.ends_at or feature.at)))
        if feature.kind in ZONE_KINDS:
            line.zones.append(
                Zone(feature.kind, feature.name, track.name, lo, hi, feature.sighting)
            )
            continue
        kind = "signal" if feature.kind in SIGNAL_KINDS else feature.kind
        marker = feature.kind == "block marker"
        place = Place(feature.name, kind, lo, hi, (track.name,), feature.number, marker)
        if known := line.places.get(place.name):
            if known.kind != kind or kind == "signal" or lo > known.hi + 400 or hi < known.lo - 400:
                message = f"two different features are named {place.name}"
                x = parse_mileage(feature.at)
                faults.append(LayoutFault(message, track.name, place.name, x, "name"))
                continue
            place = replace(
                known,
                lo=min(lo, known.lo),
                hi=max(hi, known.hi),
                tracks=(*known.tracks, track.name),
            )
        line.places[place.name] = place
        if kind == "signal":
            controlled = feature.kind != "distant" and not feature.automatic
            line.signals[place.name] = Signal(
                id=place.name,
                track=track.name,
                x=lo,
                direction=-track.direction if feature.reverse else track.direction,
                aspects=feature.aspects or aspects,
                controlled=controlled,
                distant=feature.kind == "distant",
                tpws=not marker and (controlled if feature.tpws is None else feature.tpws),
                sighting=feature.sighting,
                marker=marker,
                telephone=(controlled and not marker)
                if feature.telephone is None
                else feature.telephone,
            )


def _cut(
    line: Line, entry: TrackEntry, meetings: dict[float, str], faults: list[LayoutFault]
) -> None:
    track = line.tracks[entry.name]
    lo, hi = sorted((track.start, track.end))
    points = {x: name for x, name in meetings.items() if lo < x < hi}
    signals = [signal for signal in line.signals.values() if signal.track == track.name]
    joints = sorted(_section_joints(lo, hi, points, signals, faults))
    speeds = {parse_mileage(f.at): f.speed for f in entry.features if f.kind == "speed"}
    cuts = sorted({*joints, *points, *speeds, *(signal.x for signal in signals)})

    mph = entry.speed
    pieces: list[Segment] = []
    for near, far in pairwise(cuts[:: track.direction]):
        mph = speeds.get(near) or mph
        a, b = sorted((near, far))
        section = f"{track.name}@{joints[bisect_right(joints, a) - 1]:.0f}"
        pieces.append(Segment(f"{track.name}@{a:.1f}", section, a, b, mph, track.name, track.name))
    pieces.sort(key=lambda piece: piece.lo)

    # Routes are derived, and so first set, in the order in which their signals are listed.
    standing = {(s.x, s.direction): (order, s) for order, s in enumerate(signals)}
    for piece in pieces:
        line.segments[piece.id] = piece
        line.steps[piece.id, 1] = line.steps[piece.id, -1] = ()
        for _, signal in sorted(
            standing[at] for at in ((piece.hi, 1), (piece.lo, -1)) if at in standing
        ):
            line.signal_after[piece.id, signal.direction] = signal
    for low, high in pairwise(pieces):
        name = points.get(low.hi)
        line.steps[low.id, 1] = (Step(high, name),)
        line.steps[high.id, -1] = (Step(low, name),)
        if name:
            line.point_sections.setdefault(name, set()).add(low.section)


def _section_joints(
    lo: float, hi: float, points: dict[float, str], signals: list[Signal], faults: list[LayoutFault]
) -> set[float]:
    xs, reach = sorted(points), _POINTS_REACH - 1

    def points_near(x: float) -> str | None:
        i = bisect_right(xs, x - reach)
        return points[xs[i]] if i < len(xs) and xs[i] < x + reach else None

    joints = {x + side * _POINTS_REACH for x in points for side in (-1, 1)}
    for signal in signals:
        if name := points_near(signal.x):
            where = format_mileage(signal.x)
            message = f"signal {signal.id} at {where} is within 2 chains of points {name}"
            faults.append(LayoutFault(message, signal.track, signal.id, signal.x, "at"))
        if not signal.distant:
            joints |= {signal.x, signal.x + signal.direction * OVERLAP}
    return {lo, hi} | {round(x, 4) for x in joints if lo < x < hi and not points_near(x)}


def _join_all(line: Line, links: list[_Link], faults: list[LayoutFault]) -> None:
    ending = {(s.exit(way), s.lo_track, way): s for s in line.segments.values() for way in (1, -1)}
    for link in links:
        (lo, lo_track), (hi, hi_track) = link.ends
        name = f"points {link.points}"
        before = {
            way: segment
            for x, track, way in ((lo, lo_track, 1), (hi, hi_track, -1))
            if (segment := ending.get((x, track, way)))
            and all(step.points == link.points for step in line.steps[segment.id, way])
        }
        if name in line.segments:
            faults.append(link.fault(f"two sets of points are numbered {link.points}", "name"))
        elif len(before) < 2:
            faults.append(link.fault(f"{name} clash with other points or a track's end", "at"))
        else:
            segment = Segment(name, name, lo, hi, link.mph, lo_track, hi_track, link.points)
            _join(line, segment, link.points, before)


def _join(line: Line, link: Segment, name: str, before: dict[int, Segment]) -> None:
    line.segments[link.id] = link
    line.point_sections.setdefault(name, set()).add(link.id)
    for direction, segment in before.items():
        straight = line.steps[segment.id, direction]
        # The end of a loop leads only into its link, so nothing has to lie any way for it.
        points = name if straight else None
        line.steps[segment.id, direction] = (*straight, Step(link, points, reverse=True))
        line.steps[link.id, -direction] = (Step(segment, points, reverse=True),)
