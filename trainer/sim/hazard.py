"""Hazards, as they are reported to the signaller."""

from typing import Literal

from msgspec import Struct

from trainer.sim.railway.line import Line

HazardKind = Literal[
    "railhead",
    "animals",
    "wheel-impact",
    "defective-indicator",
    "weather",
    "unusual-event",
    "bridge-strike",
    "track-defect",
    "rail-temperature",
]
Severity = Literal["low", "exceptionally poor"]

HAZARD_NAMES: dict[HazardKind, str] = {
    "railhead": "poor railhead conditions",
    "animals": "animals on or near the line",
    "wheel-impact": "a wheel impact alert",
    "defective-indicator": "a defective emergency indicator",
    "weather": "a weather alert",
    "unusual-event": "an unusual event",
    "bridge-strike": "a bridge strike",
    "track-defect": "a track defect",
    "rail-temperature": "critical rail temperature",
}

ADHESION: dict[Severity, float] = {"low": 0.04, "exceptionally poor": 0.03}
# How far before the named place a poor railhead begins.
RAILHEAD_APPROACH = 900.0


class Hazard(Struct, frozen=True, omit_defaults=True):
    id: str
    kind: HazardKind
    tracks: tuple[str, ...]
    # One place, or the two between which it lies. For a wheel impact alert, the
    # signal that the train must not pass uncautioned.
    site: tuple[str, ...]
    what: str = ""
    mph: int | None = None
    severity: Severity | None = None
    # The one train concerned, if it does not concern them all.
    train: str | None = None
    source: str = "Route Control"
    # Route Control has told the signaller to broadcast it.
    instructed: bool = False
    over: bool = False
    # Trains that were too near to be warned when it was reported. They find a dry rail.
    spares: tuple[str, ...] = ()

    def extent(self, line: Line, direction: int) -> tuple[float, float]:
        """The near and far ends for a train, as mileage times direction."""
        span = site_span(line, self.site, direction)
        if span is None:
            raise ValueError(f"{' and '.join(self.site)} is not on the {line.name}")
        near, far = span
        return (near - RAILHEAD_APPROACH if self.kind == "railhead" else near), far


class Report(Struct, frozen=True):
    at: float
    hazard: Hazard
    text: str


def site_span(line: Line, site: tuple[str, ...], direction: int = 1) -> tuple[float, float] | None:
    """The whole of one place, or the stretch between two. None if either is unknown."""
    places = [place for name in site if (place := line.place(name))]
    if not places or len(places) < len(site):
        return None
    if len(places) == 1:
        ends = (places[0].lo, places[0].hi)
    else:
        ends = (min(place.hi for place in places), max(place.lo for place in places))
    near, far = sorted(direction * x for x in ends)
    return near, far
