"""A surveyed line: the fixed railway that every seat may know about.

All tracks share one run of mileage, so a position is a segment and a distance `x` in metres.
Direction is +1 with the mileage and -1 against it.
"""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from typing import Literal

from trainer.sim.railway.mileage import parse_mileage

Aspect = Literal["red", "yellow", "double-yellow", "green"]

OVERLAP = 183.0


@dataclass(frozen=True, slots=True)
class Track:
    name: str
    start: float
    end: float
    direction: int
    loop: bool


@dataclass(frozen=True, slots=True)
class Segment:
    """Track with no signal, points or change of speed along it."""

    id: str
    section: str
    lo: float
    hi: float
    mph: int
    # These differ only on the link between two tracks.
    lo_track: str
    hi_track: str
    points: str | None = None

    def entry(self, direction: int) -> float:
        return self.lo if direction > 0 else self.hi

    def exit(self, direction: int) -> float:
        return self.hi if direction > 0 else self.lo

    def track_ahead(self, direction: int) -> str:
        return self.hi_track if direction > 0 else self.lo_track


@dataclass(frozen=True, slots=True)
class Step:
    """A way out of a segment, and how any points must lie for it."""

    to: Segment
    points: str | None = None
    reverse: bool = False

    def is_set(self, reversed_points: Collection[str]) -> bool:
        return self.points is None or (self.points in reversed_points) == self.reverse


@dataclass(frozen=True, slots=True)
class Signal:
    id: str
    track: str
    x: float
    direction: int
    aspects: int
    controlled: bool
    distant: bool
    tpws: bool
    sighting: float
    # An ERTMS block marker has no lights. Its aspect stands for the movement authority.
    marker: bool = False
    telephone: bool = False


@dataclass(frozen=True, slots=True)
class Zone:
    """A stretch of one track: a curve, a radio gap or a token section."""

    kind: str
    name: str
    track: str
    lo: float
    hi: float
    sighting: float


@dataclass(frozen=True, slots=True, eq=False)
class Route:
    id: str
    entry: str
    exit: str
    direction: int
    segments: tuple[Segment, ...]
    sections: tuple[str, ...]
    overlap: tuple[str, ...]
    points: tuple[tuple[str, bool], ...]
    diverging: bool


@dataclass(frozen=True, slots=True)
class Place:
    name: str
    kind: str
    lo: float
    hi: float
    tracks: tuple[str, ...] = ()
    number: str | None = None
    marker: bool = False

    @property
    def label(self) -> str:
        """The place as it is said: 'Mill Lane bridge', 'signal AM105'."""
        if self.kind == "signal":
            return f"{'block marker' if self.marker else 'signal'} {self.name}"
        noun = self.kind.split()[-1]
        if self.kind == "mileage" or noun in self.name.lower():
            return self.name
        return f"{self.name} {noun}"


@dataclass(frozen=True, slots=True)
class LayoutFault:
    """Why a layout cannot be signalled, and which field of which feature is the likely cause."""

    message: str
    track: str
    name: str
    x: float
    field: str


@dataclass(eq=False)
class Line:
    name: str
    box: str
    tracks: dict[str, Track]
    segments: dict[str, Segment] = field(default_factory=dict)
    steps: dict[tuple[str, int], tuple[Step, ...]] = field(default_factory=dict)
    signals: dict[str, Signal] = field(default_factory=dict)
    signal_after: dict[tuple[str, int], Signal] = field(default_factory=dict)
    places: dict[str, Place] = field(default_factory=dict)
    point_sections: dict[str, set[str]] = field(default_factory=dict)
    routes: dict[str, Route] = field(default_factory=dict)
    # By entry signal, the straight route first.
    routes_from: dict[str, list[Route]] = field(default_factory=dict)
    routes_to: dict[str, list[Route]] = field(default_factory=dict)
    # Each distant signal, and the stop signal that it repeats.
    repeats: dict[str, str] = field(default_factory=dict)
    zones: list[Zone] = field(default_factory=list)

    @property
    def ertms(self) -> bool:
        return any(signal.marker for signal in self.signals.values())

    def zones_of(self, kind: str, track: str) -> list[Zone]:
        return [zone for zone in self.zones if zone.kind == kind and zone.track == track]

    def places_of(self, kind: str, track: str) -> list[Place]:
        return [p for p in self.places.values() if p.kind == kind and track in p.tracks]

    def step(self, segment: str, direction: int, reversed_points: Collection[str]) -> Step | None:
        """Where a train goes next. Trailing points may lie against the step."""
        steps = self.steps[segment, direction]
        if len(steps) > 1:
            return next(step for step in steps if step.is_set(reversed_points))
        return steps[0] if steps else None

    def walk(
        self, segment: str, direction: int, reversed_points: Collection[str] = ()
    ) -> Iterator[Segment]:
        """This segment and all those ahead of it, as the points lie."""
        yield self.segments[segment]
        while step := self.step(segment, direction, reversed_points):
            yield step.to
            segment = step.to.id

    def signals_ahead(
        self, segment: str, direction: int, reversed_points: Collection[str] = ()
    ) -> Iterator[Signal]:
        for ahead in self.walk(segment, direction, reversed_points):
            if signal := self.signal_after.get((ahead.id, direction)):
                yield signal

    def segments_of(self, track: str) -> list[Segment]:
        return [s for s in self.segments.values() if s.lo_track == s.hi_track == track]

    def place(self, name: str) -> Place | None:
        """A named feature or a mileage."""
        if name in self.places:
            return self.places[name]
        try:
            x = parse_mileage(name)
        except ValueError:
            return None
        return Place(name, "mileage", x, x)

    def label(self, name: str) -> str:
        place = self.place(name)
        return place.label if place else name


def exit_berth(track: str, direction: int) -> str:
    """The berth past the last signal, which is also the exit of the last route."""
    return f"{track} {'far' if direction > 0 else 'near'} end"


def ends(stretch: Place | Zone, direction: int) -> tuple[float, float]:
    """The near and far ends for someone going this way, as mileage times direction."""
    near, far = sorted((direction * stretch.lo, direction * stretch.hi))
    return near, far
