"""One track as a train meets it. Each `s` is a mileage times the direction of travel."""

from dataclasses import dataclass
from functools import cached_property

from msgspec import Struct

from trainer.sim.railway.cab import OVERSPEED_SENSOR
from trainer.sim.railway.line import Line, Place, Signal, ends
from trainer.sim.railway.mileage import MPH, format_mileage
from trainer.sim.railway.motion import braking_distance
from trainer.sim.railway.stock import FULL_SERVICE, Stock

# A train that would have further than this to come starts from a stand nearer by.
LONGEST_RUN_IN = 6000.0
# Validation keeps a standing train this far from the ends of its track.
_CLEAR_OF_THE_END = 25.0
_SENSOR_MPH = 37
_THINKING_TIME = 2.0


class Offer(Struct, frozen=True):
    track: str
    # A feature's name, or a mileage.
    place: str
    label: str
    # Hazard kinds, or for a failure the ends from which it could be assisted.
    kinds: tuple[str, ...]


@dataclass(frozen=True)
class Ground:
    line: Line
    track: str

    @classmethod
    def of(cls, line: Line, track: str) -> "Ground":
        if track not in line.tracks:
            raise ValueError(f"There is no track '{track}' on the {line.name}.")
        if line.tracks[track].loop:
            raise ValueError(f"The {track} is a loop. Choose a running line.")
        return cls(line, track)

    @property
    def direction(self) -> int:
        return self.line.tracks[self.track].direction

    @property
    def start(self) -> float:
        return self.direction * self.line.tracks[self.track].start

    @property
    def end(self) -> float:
        return self.direction * self.line.tracks[self.track].end

    @cached_property
    def places(self) -> list[Place]:
        here = (place for place in self.line.places.values() if self.track in place.tracks)
        return sorted(here, key=self.span)

    @cached_property
    def signals(self) -> list[Signal]:
        """The stop signals that face a train, in order."""
        found = (self.line.signals[place.name] for place in self.places if place.kind == "signal")
        return [one for one in found if one.direction == self.direction and not one.distant]

    @cached_property
    def stations(self) -> list[Place]:
        """Those at which a train can be stood."""
        lo, hi = self.start + _CLEAR_OF_THE_END, self.end - _CLEAR_OF_THE_END
        found = (place for place in self.places if place.kind == "station")
        return [place for place in found if lo < self.span(place)[0] and self.span(place)[1] < hi]

    def span(self, place: Place) -> tuple[float, float]:
        return ends(place, self.direction)

    def s(self, signal: Signal) -> float:
        return self.direction * signal.x

    def mileage(self, s: float) -> str:
        return format_mileage(self.direction * s)

    def place(self, name: str) -> Place:
        place = self.line.place(name)
        if not place:
            raise ValueError(f"There is no place '{name}' on the {self.line.name}.")
        near, far = self.span(place)
        elsewhere = place.tracks and self.track not in place.tracks
        if elsewhere or far <= self.start or near >= self.end:
            raise ValueError(f"{place.label} is not on the {self.track}.")
        return place

    def mph(self, stock: Stock, near: float, far: float) -> int:
        """The highest speed that the train may reach over a stretch."""
        limits = (
            segment.mph
            for segment in self.line.segments_of(self.track)
            if self.direction * segment.exit(self.direction) > near
            and self.direction * segment.entry(self.direction) < far
        )
        return min(stock.max_mph, max(limits, default=stock.max_mph))

    def section(self, s: float) -> str:
        """The track circuit there."""
        segments = self.line.segments_of(self.track)[:: self.direction]
        reached = (one for one in segments if self.direction * one.exit(self.direction) >= s)
        return next(reached, segments[-1]).section

    def in_radio_gap(self, near: float, far: float) -> bool:
        gaps = (ends(gap, self.direction) for gap in self.line.zones_of("radio gap", self.track))
        return any(start <= far and near <= end for start, end in gaps)

    def origin(self, before: float) -> Place | None:
        """Where a train stands to begin with, short of `before`. None if it runs in."""
        stations = [
            one for one in self.stations if 0 <= before - self.span(one)[1] < LONGEST_RUN_IN
        ]
        if stations:
            return stations[-1]
        if before - self.start < LONGEST_RUN_IN:
            return None
        return self.line.place(self.mileage(before - LONGEST_RUN_IN / 4))

    def check_braking(self, signal: Signal, stock: Stock, visibility: float = 1200) -> None:
        """Raises ValueError unless a train at line speed can stop at this signal."""
        index = self.signals.index(signal)
        # A train enters slowly enough to stop at the first.
        if not index or signal.marker:
            return
        distants = [
            self.line.signals[one] for one, of in self.line.repeats.items() if of == signal.id
        ]
        warnings = [signal, *distants]
        for back, earlier in enumerate(reversed(self.signals[max(0, index - 2) : index])):
            if earlier.aspects < 3 + back:
                break
            warnings.append(earlier)
        seen = min(self.s(one) - min(one.sighting, visibility) for one in warnings)
        room, mph = self.s(signal) - seen, self.mph(stock, seen - 1, self.s(signal))
        rate, delay = stock.brake_rate(FULL_SERVICE), stock.brake_delay + _THINKING_TIME
        needs = braking_distance(mph * MPH, 0, rate, delay)
        if signal.tpws and mph > _SENSOR_MPH:
            slowing = braking_distance(mph * MPH, _SENSOR_MPH * MPH, rate, delay)
            needs = max(needs, slowing + OVERSPEED_SENSOR)
        if needs > room:
            raise ValueError(
                f"At {mph} mph the {stock.name} needs {needs:.0f} m of warning to stop at "
                f"{signal.id}, and gets {room:.0f} m."
            )


def running_lines(line: Line) -> list[Ground]:
    return [Ground(line, name) for name, track in line.tracks.items() if not track.loop]
