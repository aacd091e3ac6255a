"""A driver's route knowledge: what stands beside the line, and the route card."""

from typing import Any

from trainer.live.screens.diagram import levels
from trainer.sim.railway.line import Line
from trainer.sim.railway.mileage import format_mileage
from trainer.sim.scenario.plan import Setting, Working

_TRACK_SPACING = 3.6


def lineside(setting: Setting) -> dict[str, Any]:
    """Fixed things only, for the browser to draw. Offsets are metres across the formation."""
    line = setting.line
    offset = {name: level * _TRACK_SPACING for name, level in levels(line).items()}
    return {
        "segments": {
            s.id: {"lo": s.lo, "hi": s.hi, "from": offset[s.lo_track], "to": offset[s.hi_track]}
            for s in line.segments.values()
        },
        "signals": [
            {
                "id": s.id,
                "x": s.x,
                "offset": offset[s.track],
                "direction": s.direction,
                "aspects": s.aspects,
                "automatic": not s.controlled and not s.distant,
                "distant": s.distant,
                "marker": s.marker,
                "telephone": s.telephone,
            }
            for s in line.signals.values()
        ],
        "places": [
            {"name": p.name, "label": p.label, "kind": p.kind, "lo": p.lo, "hi": p.hi}
            for p in line.places.values()
            if p.kind != "signal"
        ],
        "curves": list(
            {
                zone.lo: {"lo": zone.lo, "hi": zone.hi, "sighting": zone.sighting}
                for zone in line.zones
                if zone.kind == "curve"
            }.values()
        ),
        "speeds": [
            {"x": x, "mph": mph, "offset": offset[track.name], "direction": track.direction}
            for track in line.tracks.values()
            for x, mph in _speeds(line, track.name, track.direction)[1:]
        ],
    }


def _speeds(line: Line, track: str, direction: int) -> list[tuple[float, int]]:
    changes: list[tuple[float, int]] = []
    for segment in line.segments_of(track)[::direction]:
        if not changes or changes[-1][1] != segment.mph:
            changes.append((segment.entry(direction), segment.mph))
    return changes


def route_card(setting: Setting, working: Working) -> list[dict[str, Any]]:
    line = setting.line
    normal, direction = line.tracks[working.track].direction, setting.direction(working.headcode)
    tracks = {name for name, track in line.tracks.items() if track.direction == normal}
    if not line.tracks[working.track].loop:
        tracks = {working.track, working.via or working.track}
    speeds = _speeds(line, working.track, direction)
    entries = [(x, "speed", f"{mph} mph", "line speed") for x, mph in speeds]
    for place in line.places.values():
        if tracks.intersection(place.tracks):
            near, far = (place.lo, place.hi)[::direction]
            note = f"to {format_mileage(far)}" if far != near else ""
            if place.name in working.calls:
                note += ", booked stop"
            if place.kind.endswith("bridge"):
                note = place.kind.split()[0] + (f", no. {place.number}" if place.number else "")
            if signal := line.signals.get(place.name):
                facing = "faces the other way" if signal.direction != direction else ""
                note = ", ".join(filter(None, (facing, "telephone" if signal.telephone else "")))
            label = place.name if place.kind == "signal" else place.label
            entries.append((near, place.kind, label, note))
    for zone in (one for one in line.zones if one.track in tracks and one.kind != "radio gap"):
        near, far = (zone.lo, zone.hi)[::direction]
        sighting = f", sighting {zone.sighting:.0f} m" if zone.kind == "curve" else ""
        entries.append(
            (near, zone.kind, f"{zone.name} {zone.kind}", f"to {format_mileage(far)}{sighting}")
        )
    return [
        {"mileage": format_mileage(x), "kind": kind.split()[-1], "name": name, "note": note}
        for x, kind, name, note in sorted(entries, key=lambda entry: direction * entry[0])
    ]
