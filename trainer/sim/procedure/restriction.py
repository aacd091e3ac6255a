"""What a caution asks of a driver: a speed, and the stretch over which to keep to it."""

from dataclasses import dataclass
from math import inf

from trainer.sim.hazard import site_span
from trainer.sim.radio.orders import Caution
from trainer.sim.railway.line import Line
from trainer.sim.railway.mileage import MPH
from trainer.sim.railway.motion import speed_to_stop_within
from trainer.sim.railway.stock import FULL_SERVICE, Stock

# How far off a driver can pick out an animal on the line in clear weather.
CLEAR_VIEW = 300.0
_THINKING_TIME = 2.0


@dataclass(frozen=True, slots=True)
class Restriction:
    """Ends are mileage times direction. It holds until the train's rear is past `far`."""

    near: float
    far: float
    mph: int
    at_caution: bool


def caution_speed(stock: Stock, visibility: float) -> int:
    """The highest speed from which the train can stop in the distance seen to be clear."""
    distance, delay = min(CLEAR_VIEW, visibility), _THINKING_TIME + stock.brake_delay
    return int(speed_to_stop_within(distance, stock.brake_rate(FULL_SERVICE), delay) / MPH)


def restriction(
    line: Line, caution: Caution, stock: Stock, direction: int, visibility: float
) -> Restriction | None:
    """None if the words gave no speed to keep to, or no place to keep to it."""
    advice = caution.advice
    span = (-inf, inf) if advice.kind == "wheel-impact" else site_span(line, advice.site, direction)
    if not span:
        return None
    if advice.mph:
        return Restriction(*span, advice.mph, at_caution=False)
    if caution.at_caution or advice.kind == "animals":
        return Restriction(*span, caution_speed(stock, visibility), at_caution=True)
    return None
