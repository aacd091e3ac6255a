"""What a duty is."""

from dataclasses import dataclass

from trainer.sim.base import Seat
from trainer.sim.scenario.scenario_file import Weight

Seats = tuple[Seat, ...]

SIGNALLER: Seats = ("signaller",)
DRIVER: Seats = ("driver",)
ASSISTING: Seats = ("assisting-driver",)
DRIVERS = ASSISTING + DRIVER


@dataclass(frozen=True)
class Duty:
    id: str
    # A mistake that is ordered goes to the first of these for whom the duty arises.
    seats: Seats
    weight: Weight
    title: str
    # Cited where the exercise's own appendix has no clause for it.
    source: str
    next_time: str
