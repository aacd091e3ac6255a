"""How far a driver can see along a track, with fog, curves and tunnels."""

from functools import lru_cache

from trainer.sim.railway.line import Line, ends

# What a headlight shows.
_IN_A_TUNNEL = 150.0


@lru_cache(maxsize=1024)
def blind_spots(line: Line, track: str, direction: int) -> list[tuple[float, float, float]]:
    curves = [(*ends(zone, direction), zone.sighting) for zone in line.zones_of("curve", track)]
    tunnels = line.places_of("tunnel", track)
    return curves + [(*ends(tunnel, direction), _IN_A_TUNNEL) for tunnel in tunnels]


def seen_clear(line: Line, track: str, direction: int, front: float, visibility: float) -> float:
    """The view reaches as far as the next curve or tunnel, and only a little way inside one."""
    spots = blind_spots(line, track, direction)
    views = (max(sighting, near - front) for near, far, sighting in spots if far > front)
    return min((visibility, *views))


def first_seen(line: Line, track: str, direction: int, s: float, visibility: float) -> float:
    """Where the front of a train is when something at `s` comes into view."""
    spots = blind_spots(line, track, direction)
    hidden = (min(s - sighting, far) for near, far, sighting in spots if near < s)
    return max((s - visibility, *hidden))


def shortest_view(line: Line, visibility: float) -> float:
    return min((visibility, *(zone.sighting for zone in line.zones if zone.kind == "curve")))
