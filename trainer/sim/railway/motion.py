"""Constant acceleration, solved exactly.

`s` is the front's mileage in metres times the direction of travel, so it only ever grows.
"""

from math import inf, sqrt

from msgspec import Struct


class Motion(Struct, frozen=True):
    t: float
    s: float
    v: float
    a: float

    def speed(self, t: float) -> float:
        return max(0.0, self.v + self.a * (t - self.t))

    def position(self, t: float) -> float:
        dt = t - self.t
        if self.a < 0:
            dt = min(dt, -self.v / self.a)
        return self.s + self.v * dt + self.a * dt * dt / 2

    def time_at(self, s: float) -> float:
        """When the front gets to `s`; infinity if it stops short."""
        return self.t + time_to_cover(s - self.s, self.v, self.a)

    def speed_at(self, s: float) -> float:
        return sqrt(max(0.0, self.v * self.v + 2 * self.a * (s - self.s)))


def time_to_cover(distance: float, v: float, a: float) -> float:
    if distance <= 0:
        return 0.0 if v > 0 or a > 0 else inf
    if distance == inf:
        return inf
    squared = v * v + 2 * a * distance
    if squared <= 0:
        return inf
    closing = v + sqrt(squared)
    return 2 * distance / closing if closing > 0 else inf


def braking_distance(v: float, to: float, rate: float, delay: float = 0.0) -> float:
    return v * delay + (v * v - to * to) / (2 * rate) if v > to else 0.0


def speed_to_stop_within(distance: float, rate: float, delay: float) -> float:
    return rate * (sqrt(delay * delay + 2 * distance / rate) - delay)
