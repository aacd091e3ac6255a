"""Derives segments, track sections and places from a line as it is tabulated."""

from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import pairwise

from trainer.sim.railway.line import OVERLAP, Line, Place, Segment, Signal, Step, Track, Zone
from trainer.sim.railway.mileage import CHAIN, format_mileage, parse_mileage
from trainer.sim.railway.routes import derive_routes
from trainer.sim.scenario.line_file import SIGNAL_KINDS, ZONE_KINDS, LineFile, TrackEntry

_LINK_LENGTH = 3 * CHAIN
# A set of points has its own track section, reaching this far each way.
_POINTS_REACH = 2 * CHAIN


@dataclass(frozen=True)
class _Link:
    points: str
    mph: int
    ends: tuple[tuple[float, str], ...]


@lru_cache(maxsize=64)
def survey(file: LineFile) -> Line:
    """Raises ValueError, in railway terms, for a layout that cannot be signalled."""
    line = Line(file.name, file.box, {entry.name: _track(entry) for entry in file.tracks})
    links = [link for entry in file.tracks for link in _links(entry, line)]
    for entry in file.tracks:
        _add_features(line, entry, file.aspects)
        _cut(line, entry, links)
    for link in links:
        _join(line, link)
    derive_routes(line)
    return line


def _track(entry: TrackEntry) -> Track:
    start, end = parse_mileage(entry.start), parse_mileage(entry.end)
    loop = bool(entry.start_points and entry.end_points)
    return Track(entry.name, start, end, 1 if end > start else -1, loop)


def _links(entry: TrackEntry, line: Line) -> list[_Link]:
    track = line.tracks[entry.name]
    reach = track.direction * _LINK_LENGTH
    found = [
        (points.name, points.speed, x, points.joins, x + offset)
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
            found.append((feature.name, feature.speed, x, feature.joins, other))
    for name, _, _, joins, x in found:
        joined = line.tracks.get(joins)
        if not joined or joined is track:
            raise ValueError(f"points {name} join '{joins}', which is not another track")
        if not min(joined.start, joined.end) < x < max(joined.start, joined.end):
            raise ValueError(f"points {name} are beyond the end of the {joins}")
    return [
        _Link(name, mph, tuple(sorted([(round(x, 4), track.name), (round(other, 4), joins)])))
        for name, mph, x, joins, other in found
    ]


def _add_features(line: Line, entry: TrackEntry, aspects: int) -> None:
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
                raise ValueError(f"two different features are named {place.name}")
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


def _cut(line: Line, entry: TrackEntry, links: list[_Link]) -> None:
    track = line.tracks[entry.name]
    lo, hi = sorted((track.start, track.end))
    points = {
        x: link.points
        for link in links
        for x, name in link.ends
        if name == track.name and lo < x < hi
    }
    signals = [signal for signal in line.signals.values() if signal.track == track.name]
    joints = _section_joints(lo, hi, points, signals)
    speeds = {parse_mileage(f.at): f.speed for f in entry.features if f.kind == "speed"}
    cuts = sorted({*joints, *points, *speeds, *(signal.x for signal in signals)})

    mph = entry.speed
    pieces: list[Segment] = []
    for near, far in pairwise(cuts[:: track.direction]):
        mph = speeds.get(near) or mph
        a, b = sorted((near, far))
        section = f"{track.name}@{max(x for x in joints if x <= a):.0f}"
        pieces.append(Segment(f"{track.name}@{a:.1f}", section, a, b, mph, track.name, track.name))
    pieces.sort(key=lambda piece: piece.lo)

    for piece in pieces:
        line.segments[piece.id] = piece
        line.steps[piece.id, 1] = line.steps[piece.id, -1] = ()
        for signal in signals:
            if piece.exit(signal.direction) == signal.x:
                line.signal_after[piece.id, signal.direction] = signal
    for low, high in pairwise(pieces):
        name = points.get(low.hi)
        line.steps[low.id, 1] = (Step(high, name),)
        line.steps[high.id, -1] = (Step(low, name),)
        if name:
            line.point_sections.setdefault(name, set()).add(low.section)


def _section_joints(
    lo: float, hi: float, points: dict[float, str], signals: list[Signal]
) -> set[float]:
    def points_near(x: float) -> str | None:
        return next((name for at, name in points.items() if abs(at - x) < _POINTS_REACH - 1), None)

    joints = {x + side * _POINTS_REACH for x in points for side in (-1, 1)}
    for signal in signals:
        if name := points_near(signal.x):
            raise ValueError(
                f"signal {signal.id} at {format_mileage(signal.x)} is within "
                f"2 chains of points {name}"
            )
        if not signal.distant:
            joints |= {signal.x, signal.x + signal.direction * OVERLAP}
    return {lo, hi} | {round(x, 4) for x in joints if lo < x < hi and not points_near(x)}


def _join(line: Line, link: _Link) -> None:
    (lo, lo_track), (hi, hi_track) = link.ends
    name = f"points {link.points}"
    if name in line.segments:
        raise ValueError(f"two sets of points are numbered {link.points}")
    segment = Segment(name, name, lo, hi, link.mph, lo_track, hi_track, link.points)
    line.segments[name] = segment
    line.point_sections.setdefault(link.points, set()).add(name)
    for x, track, direction in ((lo, lo_track, 1), (hi, hi_track, -1)):
        before = next((s for s in line.segments_of(track) if s.exit(direction) == x), None)
        straight = line.steps[before.id, direction] if before else ()
        if not before or any(step.points != link.points for step in straight):
            raise ValueError(f"points {link.points} clash with other points or a track's end")
        # The end of a loop leads only into its link, so nothing has to lie any way for it.
        points = link.points if straight else None
        line.steps[before.id, direction] = (*straight, Step(segment, points, reverse=True))
        line.steps[name, -direction] = (Step(before, points, reverse=True),)
