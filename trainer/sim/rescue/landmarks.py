"""What a driver on foot comes to, and where Rule Book M2 sends that driver.

Distances are metres out from one end of the failed train.
"""

from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

from trainer.sim.railway.line import Line, ends
from trainer.sim.railway.mileage import format_mileage
from trainer.sim.scenario.rules_file import RuleBook
from trainer.sim.talk.facts import Meeting, Spot

# Near enough to reach the handset.
BESIDE = 15.0


@dataclass(frozen=True, slots=True)
class Landmark:
    metres: float
    # 'Tunnel-in' and 'tunnel-out' are as they are met on the way out from the train.
    kind: Literal["signal", "telephone", "tunnel-in", "tunnel-out"]
    name: str


@dataclass(frozen=True, slots=True)
class Way:
    """The track that leads out from one end of a train."""

    line: Line
    track: str
    start: float
    direction: int

    def x(self, metres: float) -> float:
        return self.start + self.direction * metres

    def metres(self, x: float) -> float:
        return (x - self.start) * self.direction

    def spot(self, metres: float) -> Spot:
        return Spot(format_mileage(self.x(metres)))

    def tunnel_at(self, metres: float) -> str | None:
        """A mouth is not inside."""
        x = self.x(metres)
        tunnels = self.line.places_of("tunnel", self.track)
        return next((one.name for one in tunnels if one.lo + 0.01 < x < one.hi - 0.01), None)

    def landmarks(self) -> list[Landmark]:
        origin = self.direction * self.start
        found = _along(self.line, self.track, self.direction)
        return [Landmark(s - origin, kind, name) for s, kind, name in found if s - origin > 0.01]

    def far_end(self, tunnel: str) -> float:
        return ends(self.line.places[tunnel], self.direction)[1] - self.direction * self.start


_Kind = Literal["signal", "telephone", "tunnel-in", "tunnel-out"]


@lru_cache(maxsize=256)
def _along(line: Line, track: str, direction: int) -> list[tuple[float, _Kind, str]]:
    found: list[tuple[float, _Kind, str]] = [
        (direction * x, "telephone", name) for name, x in telephones(line, track).items()
    ]
    for signal in line.signals.values():
        if signal.track == track:
            found.append((direction * signal.x, "signal", signal.id))
    for tunnel in line.places_of("tunnel", track):
        near, far = ends(tunnel, direction)
        found += [(near, "tunnel-in", tunnel.name), (far, "tunnel-out", tunnel.name)]
    return sorted(found)


@lru_cache(maxsize=256)
def telephones(line: Line, track: str) -> dict[str, float]:
    """Everywhere beside this track that the signaller can be spoken to."""
    places = [*line.places_of("telephone", track), *line.places_of("signal box", track)]
    signals = [s for s in line.signals.values() if s.track == track and s.telephone]
    return {place.name: place.lo for place in places} | {s.id: s.x for s in signals}


def telephone_at(line: Line, track: str, x: float) -> str | None:
    return next((n for n, at in telephones(line, track).items() if abs(at - x) <= BESIDE), None)


@dataclass(frozen=True, slots=True)
class Protection:
    """A place at which detonators are due."""

    metres: float
    kind: Literal["full-distance", "telephone", "tunnel-entrance", "tunnel-far-end"]
    name: str = ""


def protection(way: Way, rules: RuleBook) -> list[Protection]:
    """M2 2.2, in the order walked. The last one completes the protection."""
    full, due = float(rules.protection_metres), list[Protection]()
    for mark in way.landmarks():
        if mark.metres > full + 0.01:
            break
        if mark.kind == "telephone":
            return [*due, Protection(mark.metres, "telephone", mark.name)]
        if mark.kind == "tunnel-in" and mark.metres < full - 0.01:
            due.append(Protection(mark.metres, "tunnel-entrance", mark.name))
    if tunnel := way.tunnel_at(full):
        return [*due, Protection(way.far_end(tunnel), "tunnel-far-end", tunnel)]
    return [*due, Protection(full, "full-distance")]


def meeting_points(
    way: Way, rules: RuleBook, protecting: str | None
) -> list[tuple[float, Meeting]]:
    """M2 3.1b, nearest first. `protecting` is a signal that the signaller has confirmed."""
    full, found = rules.meeting_metres, list[tuple[float, Meeting]]()
    for mark in way.landmarks():
        if mark.metres >= full - 0.01:
            break
        if mark.kind == "signal" and mark.name == protecting:
            found.append((mark.metres, Meeting("place", spot=Spot(mark.name))))
        elif mark.kind in ("tunnel-in", "tunnel-out"):
            found.append((mark.metres, Meeting("tunnel-entrance", spot=Spot(mark.name))))
    tunnel = way.tunnel_at(full)
    if not tunnel:
        found.append((full, Meeting("distance", full)))
    elif not any(m.kind == "tunnel-entrance" and m.spot == Spot(tunnel) for _, m in found):
        found.append((way.far_end(tunnel), Meeting("tunnel-far-end", spot=Spot(tunnel))))
    return found
