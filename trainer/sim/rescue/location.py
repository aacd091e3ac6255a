"""Turns a described place into a stretch of line.

Positions are mileage times the failed train's direction, so its front is ahead of its rear.
"""

from dataclasses import dataclass

from msgspec import Struct

from trainer.sim.railway.line import Line, ends
from trainer.sim.rescue.landmarks import Way
from trainer.sim.talk.facts import End, Meeting, Spot

# How far 'near' and 'just past' might stretch.
_VAGUE = 400.0
# Anything longer than a platform does not say exactly where a train is.
_EXACT = 330.0
# Two descriptions this close are of one place. It allows for rounding to a chain.
SAME_PLACE = 30.0


class Location(Struct, frozen=True):
    """Everything that one message said about where the failed train is."""

    spots: tuple[Spot, ...]
    lines: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True)
class Fix:
    lo: float
    hi: float
    exact: bool
    spot: Spot

    @property
    def middle(self) -> float:
        return (self.lo + self.hi) / 2

    def distance(self, lo: float, hi: float) -> float:
        return max(0.0, lo - self.hi, self.lo - hi)


def fix(line: Line, spot: Spot, direction: int) -> Fix | None:
    """None if there is no such place on this line."""
    place = line.place(spot.anchor)
    if not place:
        return None
    (near, far), metres = ends(place, direction), spot.metres
    if metres is not None and spot.relation in ("beyond", "before", "inside"):
        s = {"beyond": far + metres, "before": near - metres, "inside": near + metres}
        return Fix(s[spot.relation], s[spot.relation], True, spot)
    match spot.relation:
        case "at" | "inside":
            return Fix(near, far, place.kind != "tunnel" and far - near <= _EXACT, spot)
        case "beyond":
            return Fix(far, far + _VAGUE, False, spot)
        case "before":
            return Fix(near - _VAGUE, near, False, spot)
        case "between" if other := line.place(spot.second or ""):
            both = (near, far, *ends(other, direction))
            return Fix(min(both), max(both), False, spot)
    reach = _VAGUE if metres is None else metres
    return Fix(near - reach, far + reach, False, spot)


def fixes(line: Line, location: Location, direction: int) -> list[Fix]:
    """The most exact first."""
    found = [one for spot in location.spots if (one := fix(line, spot, direction))]
    return sorted(found, key=lambda one: (not one.exact, one.hi - one.lo))


def exact_fix(line: Line, location: Location, direction: int) -> Fix | None:
    return next((one for one in fixes(line, location, direction) if one.exact), None)


def same_location(line: Line, one: Location, other: Location, direction: int) -> bool | None:
    """None if the second neither repeats nor contradicts the first."""
    if one.lines and other.lines and set(one.lines).isdisjoint(other.lines):
        return False
    first, second = fixes(line, one, direction), fixes(line, other, direction)
    if not first or not second:
        return one.spots == other.spots
    if first[0].exact and second[0].exact:
        pairs = [(a, b) for a in first for b in second if a.exact and b.exact]
        of_one_end = [(a, b) for a, b in pairs if {a.spot.end, b.spot.end} != {"front", "rear"}]
        close = [(a, b) for a, b in pairs if a.distance(b.lo, b.hi) <= SAME_PLACE]
        if any(pair in of_one_end for pair in close):
            return True
        return False if of_one_end or close else None
    if first[0].distance(second[0].lo, second[0].hi) > _VAGUE:
        return False
    return True if not first[0].exact and not second[0].exact else None


def end_of_train(where: Fix, length: float | None, end: End) -> float:
    """A location is taken to be the cab's, unless it was given for the rear."""
    given = where.spot.end or "front"
    # At a platform, the cab is towards the far end.
    s = where.hi if given == "front" else where.lo
    return s if given == end else s + (length or 0.0) * (1 if end == "front" else -1)


def meeting_metres(way: Way, meeting: Meeting, direction: int) -> float | None:
    """How far out from the train a meeting point is, if the words are enough to tell."""
    if meeting.side not in (None, "front" if way.direction == direction else "rear"):
        return None
    place = way.line.place(meeting.spot.anchor) if meeting.spot else None
    tunnel = place.name if place and place.kind == "tunnel" else None
    if meeting.kind.startswith("tunnel") or (tunnel and meeting.spot == Spot(tunnel)):
        mouths = [
            mark
            for mark in way.landmarks()
            if mark.kind.startswith("tunnel") and tunnel in (None, mark.name)
        ]
        if place and meeting.spot and (towards := way.line.place(meeting.spot.second or "")):
            return way.metres(min((place.lo, place.hi), key=lambda x: abs(x - towards.lo)))
        if mouths and meeting.kind == "tunnel-far-end":
            return way.far_end(mouths[0].name)
        return mouths[0].metres if mouths else None
    if meeting.spot and (where := fix(way.line, meeting.spot, direction)) and where.exact:
        return way.metres(direction * where.middle)
    return None if meeting.metres is None else float(meeting.metres)
