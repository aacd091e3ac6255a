"""What the editor's page is told after each change: faults, names to offer, and the diagram."""

from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from django.template.loader import render_to_string

from trainer.authoring.checking import Assembled
from trainer.authoring.drafts import Document
from trainer.files import Fault
from trainer.live.models import version_of
from trainer.live.screens.overview import overview_context
from trainer.sim.hazard import HAZARD_NAMES, site_span
from trainer.sim.railway.line import Line, ends
from trainer.sim.railway.mileage import read_mileage
from trainer.sim.railway.stock import STOCK
from trainer.sim.railway.survey import survey

# A draft may hold anything at all, and what cannot be drawn is left out.
_MALFORMED = (AttributeError, IndexError, KeyError, TypeError, ValueError)


def analysis(document: Document, assembled: Assembled, drawn: str = "") -> dict[str, Any]:
    """`drawn` is the fingerprint of the line that the page already shows."""
    file = assembled.line or assembled.sketch
    line = survey(file) if file else None
    told = {
        "valid": assembled.scenario is not None,
        "tableFaults": [
            {
                "index": one.index,
                "column": one.column,
                "message": one.message,
                "choices": one.choices,
            }
            for one in assembled.table_faults
        ],
        "faults": [_fault(line, one, True) for one in assembled.faults]
        + [_fault(line, one, False) for one in assembled.warnings],
    }
    if not (line and file):
        return told
    fingerprint = version_of(file.model_dump_json())
    figures = [*_hazards(line, document), *_failure(line, document)]
    told |= {"drawn": fingerprint, "trains": dict(_trains(line, document)), "figures": figures}
    if fingerprint != drawn:
        told |= {
            "diagram": render_to_string("overview.html", overview_context(line)),
            **_names(line),
        }
    return told


def _names(line: Line) -> dict[str, Any]:
    places = sorted(line.places.values(), key=lambda place: place.lo)
    return {
        "names": {
            "tracks": list(line.tracks),
            "loops": [name for name, track in line.tracks.items() if track.loop],
            "places": [place.name for place in places],
            "signals": [place.name for place in places if place.kind == "signal"],
            "stations": [place.name for place in places if place.kind == "station"],
            "points": sorted(line.point_sections),
            "tokens": sorted({zone.name for zone in line.zones if zone.kind == "token section"}),
        },
        "places": [
            {"name": p.name, "kind": p.kind, "lo": p.lo, "hi": p.hi, "tracks": p.tracks}
            for p in places
        ],
        "ends": {name: (track.start, track.end) for name, track in line.tracks.items()},
        "derived": (
            f"{len(line.routes_from)} berths, {len(line.routes)} routes and "
            f"{len({segment.section for segment in line.segments.values()})} track sections"
        ),
    }


def figure(kind: str, label: str, stretches: list[tuple[str, float, float]]) -> dict[str, Any]:
    return {
        "kind": kind,
        "label": label,
        "stretches": [{"track": track, "ends": sorted((lo, hi))} for track, lo, hi in stretches],
    }


def _fault(line: Line | None, fault: Fault, grave: bool) -> dict[str, Any]:
    places = [place for name in fault.places if line and (place := line.place(name))]
    tracks = list(line.tracks) if line else []
    return {
        "path": fault.path,
        "text": f"{_as_on_screen(fault)} {fault.suggestion}",
        "grave": grave,
        "figures": [
            figure("failed", f"✗ {place.name}", [((place.tracks or tracks)[0], place.lo, place.hi)])
            for place in places
        ],
    }


def _as_on_screen(fault: Fault) -> str:
    """The editor shows a fault beside its control, and its user has never seen the file's keys."""
    key = next((part for part in reversed(fault.path) if isinstance(part, str)), "")
    return fault.message.replace(f"'{key}' is ", "This is ").replace(f"needs '{key}'", "needs this")


def _listed(value: Any) -> list[Any]:
    return value if isinstance(value, list) else [value] if value else []


def _trains(line: Line, document: Document) -> Iterator[tuple[str, dict[str, Any]]]:
    for train in _listed(document.get("trains")):
        with suppress(*_MALFORMED):
            track, stock = line.tracks[train["line"]], STOCK[train["stock"]]
            direction = track.direction * (-1 if train.get("reverse") is True else 1)
            place = line.place(train.get("stands_at") or "")
            entry = min(direction * track.start, direction * track.end) + stock.length
            front = ends(place, direction)[1] if place else entry
            seat = f" ({train['seat'].replace('-', ' ')})" if train.get("seat") else ""
            yield (
                str(train["id"]),
                {
                    "label": f"{train['id']}{seat}",
                    "direction": direction,
                    "length": stock.length,
                    "motion": {"t": 0, "s": front, "v": 0, "a": 0},
                    "segments": [line.segments_of(track.name)[0].id],
                },
            )


def _hazards(line: Line, document: Document) -> Iterator[dict[str, Any]]:
    for hazard in _listed(document.get("hazards")):
        with suppress(*_MALFORMED):
            sites = (tuple(site.get("between") or [site["at"]]) for site in _listed(hazard["site"]))
            stretches = [
                (track, *span)
                for site in sites
                for track in _listed(hazard["lines"])
                if track in line.tracks and (span := site_span(line, site))
            ]
            name = HAZARD_NAMES[hazard["kind"]].removeprefix("an ").removeprefix("a ")
            yield figure("hazard", f"⚠ {name.split(' on ')[0]}", stretches)


def _failure(line: Line, document: Document) -> Iterator[dict[str, Any]]:
    with suppress(*_MALFORMED):
        (track,) = (one["line"] for one in document["trains"] if one.get("seat") == "driver")
        spans = [
            [read_mileage(end) for end in stretch.split(" to ")]
            for stretch in _listed(document["failure"]["stops_at"])
        ]
        name = line.tracks[track].name
        yield figure("failed", "✗ fails here", [(name, xs[0], xs[-1]) for xs in spans])
