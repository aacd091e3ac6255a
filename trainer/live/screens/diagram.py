"""Lays a line out as a signaller's diagram. Mileage runs from left to right."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable
from itertools import accumulate, groupby, pairwise
from math import ceil, inf
from typing import Any

from trainer.sim.railway.line import Line, Segment, Track, exit_berth
from trainer.sim.railway.mileage import MILE, format_mileage

_PIXELS_A_METRE = 0.105
_LEAST_GAP = 7
_LINK_WIDTH = 26
_SIGNAL_WIDTH = 30
_MARGIN = 90
_ROW = 58
_SIGNAL_SPACING = 84
_LETTER = 7.9
# How far a label may be from its place before the whole line is drawn longer.
_FURTHEST_LABEL = 160
_STRETCHES = (1, 1.5, 2, 3, 5, 8, 12, 16)

_Scale = Callable[[float], int]


def rows(line: Line) -> list[str]:
    """Track names from top to bottom: left-hand running, with loops on the outside."""
    tracks = line.tracks.values()
    return [t.name for t in sorted(tracks, key=lambda t: (-t.direction, -t.direction * t.loop))]


def levels(line: Line) -> dict[str, int]:
    """Each track's row. Tracks that are well apart share one, or every loop would add its own."""
    found: list[list[Track]] = []
    in_order = (line.tracks[name] for name in rows(line))
    for (direction, loop), alike in groupby(in_order, lambda t: (t.direction, t.loop)):
        shared: list[list[Track]] = []
        for track in alike:
            if row := next((row for row in shared if all(_apart(track, t) for t in row)), None):
                row.append(track)
            else:
                shared.append([track])
        found += reversed(shared) if loop and direction > 0 else shared
    return {track.name: level for level, row in enumerate(found) for track in row}


def _apart(one: Track, other: Track) -> bool:
    """With room between them for the name of the one on the right."""
    left, right = sorted((one, other), key=lambda track: track.start)
    gap = min(right.start, right.end) - max(left.start, left.end)
    return gap * _PIXELS_A_METRE > len(right.name) * _LETTER + 50


def draw(line: Line) -> dict[str, Any]:
    y = {name: 62 + level * _ROW for name, level in levels(line).items()}
    bottom = max(y.values()) + 62
    for stretch in _STRETCHES:
        scale = _scale(line, stretch)
        places = _places(line, scale, y, bottom)
        if all(abs(one["label_x"] - one["middle"]) <= _FURTHEST_LABEL for one in places):
            break
    lo = min(segment.lo for segment in line.segments.values())
    hi = max(segment.hi for segment in line.segments.values())
    return {
        "width": scale(hi) + _MARGIN,
        "height": bottom + 22,
        "segments": [_segment(line, segment, scale, y) for segment in line.segments.values()],
        "signals": [
            {
                "signal": signal,
                "x": scale(signal.x),
                "y": y[signal.track],
                "mileage": format_mileage(signal.x),
                "exits": "|".join(route.exit for route in line.routes_from.get(signal.id, ())),
                "label_x": -signal.direction * 8,
                "label_y": -signal.direction * 18 + 4,
            }
            for signal in line.signals.values()
        ],
        "berths": _berths(line, scale, y),
        "tracks": [
            {
                "name": f"{track.name} →" if track.direction > 0 else f"← {track.name}",
                "x": scale(min(track.start, track.end)) - (34 if track.loop else 8),
                "y": y[track.name] + 4,
            }
            for track in line.tracks.values()
        ],
        "miles": [
            (scale(mile * MILE), mile) for mile in range(ceil(lo / MILE - 1e-6), int(hi / MILE) + 1)
        ],
        "places": places,
        # With these a browser can place anything by its track and mileage.
        "rows": y,
        "scale": [(x, scale(x)) for x in _marks(line)],
    }


def _marks(line: Line) -> list[float]:
    """The mileages between which the scale is even."""
    return sorted({x for segment in line.segments.values() for x in (segment.lo, segment.hi)})


def _scale(line: Line, stretch: float) -> _Scale:
    """To scale, except that no section is too short to see."""
    marks = _marks(line)
    links = [segment for segment in line.segments.values() if segment.points]
    # A signal's head is drawn beyond it, where points would otherwise run through it.
    entries = {way: sorted(way * link.entry(way) for link in links) for way in (1, -1)}
    heads = set()
    signalled: dict[float, list[str]] = {}
    for signal in line.signals.values():
        ahead, s = entries[signal.direction], signal.direction * signal.x
        if bisect_right(ahead, s) < bisect_left(ahead, s + 300):
            heads.add((signal.x, signal.direction))
        signalled.setdefault(signal.x, []).append(signal.track)
    shortest_link: dict[float, float] = {}
    for link in links:
        for a in marks[bisect_left(marks, link.lo) : bisect_left(marks, link.hi)]:
            shortest_link[a] = min(link.hi - link.lo, shortest_link.get(a, inf))
    pixels = [float(_MARGIN)]
    last_signal: dict[str, float] = {}
    for a, b in pairwise(marks):
        share = (b - a) / shortest_link.get(a, inf)
        gap = max((b - a) * _PIXELS_A_METRE * stretch, _LEAST_GAP, share * _LINK_WIDTH)
        pixels.append(
            pixels[-1] + (max(gap, _SIGNAL_WIDTH) if (a, 1) in heads or (b, -1) in heads else gap)
        )
        if tracks := signalled.get(b):
            before = max(last_signal.get(track, 0.0) for track in tracks)
            pixels[-1] = max(pixels[-1], before + _SIGNAL_SPACING)
            last_signal.update(dict.fromkeys(tracks, pixels[-1]))

    def scale(x: float) -> int:
        i = max(0, min(bisect_right(marks, x) - 1, len(marks) - 2))
        share = (x - marks[i]) / (marks[i + 1] - marks[i])
        return round(pixels[i] + share * (pixels[i + 1] - pixels[i]))

    return scale


def _segment(line: Line, segment: Segment, scale: _Scale, y: dict[str, int]) -> dict[str, Any]:
    onward = line.steps[segment.id, 1]
    joint = not segment.points and all(step.to.section != segment.section for step in onward)
    return {
        "segment": segment,
        "x1": scale(segment.lo),
        "y1": y[segment.lo_track],
        "x2": scale(segment.hi) - (2 if joint else 0),
        "y2": y[segment.hi_track],
        "label_x": scale(segment.hi) + 2,
        "label_y": (y[segment.lo_track] + y[segment.hi_track]) // 2 + 4,
    }


def _berths(line: Line, scale: _Scale, y: dict[str, int]) -> list[dict[str, Any]]:
    signals = [line.signals[name] for name in line.routes_from]
    berths = [
        {"name": s.id, "x": scale(s.x) - s.direction * 32, "y": y[s.track], "exit": False}
        for s in signals
    ]
    for track in line.tracks.values():
        for direction, x in ((1, max(track.start, track.end)), (-1, min(track.start, track.end))):
            if (name := exit_berth(track.name, direction)) in line.routes_to:
                x_pixels = scale(x) - direction * 28
                berths.append({"name": name, "x": x_pixels, "y": y[track.name], "exit": True})
    return berths


def _places(line: Line, scale: _Scale, y: dict[str, int], label_y: int) -> list[dict[str, Any]]:
    drawn: list[dict[str, Any]] = []
    for place in sorted(line.places.values(), key=lambda place: place.lo + place.hi):
        if place.kind == "signal":
            continue
        left, right = scale(place.lo), scale(place.hi)
        levels = [y[track] for track in place.tracks]
        noun = place.label.removeprefix(place.name).strip()
        far_end = f" to {format_mileage(place.hi)}" if place.kind == "tunnel" else ""
        drawn.append(
            {
                "place": place,
                "kind": place.kind.replace(" ", "-"),
                "x": left,
                "middle": (left + right) // 2,
                "width": right - left,
                "top": min(levels) - 13,
                "height": max(levels) - min(levels) + 26,
                "bottom": max(levels) + 13,
                # Platforms go between the tracks, clear of the signals.
                "platforms": [y[t] + 10 * line.tracks[t].direction for t in place.tracks],
                "detail": f"{noun} {format_mileage(place.lo)}{far_end}".strip(),
                "label_y": label_y,
            }
        )
    widths = [max(len(one["place"].name), len(one["detail"]) - 2) * _LETTER + 8 for one in drawn]
    spread = _spread([one["middle"] for one in drawn], widths)
    return [one | {"label_x": x} for one, x in zip(drawn, spread, strict=True)]


def _spread(wanted: list[int], widths: list[float]) -> list[int]:
    """Centres for labels in a row: as near as can be to those wanted, with no two touching."""
    offsets = [total - width / 2 for total, width in zip(accumulate(widths), widths, strict=True)]
    # Labels that touch move together, by the mean of the shifts that each of them wants.
    groups: list[tuple[float, int]] = []
    for x, offset in zip(wanted, offsets, strict=True):
        total, count = x - offset, 1
        while groups and groups[-1][0] / groups[-1][1] > total / count:
            more, others = groups.pop()
            total, count = total + more, count + others
        groups.append((total, count))
    shifts = [total / count for total, count in groups for _ in range(count)]
    return [round(shift + offset) for shift, offset in zip(shifts, offsets, strict=True)]
