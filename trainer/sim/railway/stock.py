"""How each kind of train pulls and stops. The figures are typical, not those of any one class."""

from typing import Literal

from msgspec import Struct

from trainer.sim.railway.mileage import GRAVITY, MPH

StockKind = Literal["dmu", "emu", "express", "freight", "locomotive"]

FULL_POWER = 4
FULL_SERVICE = 3
EMERGENCY = 4


class Stock(Struct, frozen=True):
    name: str
    length: float
    max_mph: int
    starting_acceleration: float
    # Above this speed, tractive effort falls away as power runs out.
    full_effort_mph: int
    # Steps 1, 2, full service and emergency, as fractions of g.
    brake_steps: tuple[float, float, float, float]
    brake_delay: float
    freight: bool = False
    light_engine: bool = False

    @property
    def traction(self) -> Literal["locomotive", "unit"]:
        return "locomotive" if self.freight or self.light_engine else "unit"

    def brake_rate(self, step: int) -> float:
        return self.brake_steps[step - 1] * GRAVITY

    def acceleration(self, v: float) -> float:
        return self.starting_acceleration * min(1.0, self.full_effort_mph * MPH / v)


_DISC_BRAKES = (0.03, 0.06, 0.09, 0.12)

STOCK: dict[StockKind, Stock] = {
    "dmu": Stock("3-car diesel unit", 70, 75, 0.55, 35, _DISC_BRAKES, 1.0),
    "emu": Stock("8-car electric unit", 160, 100, 0.85, 35, _DISC_BRAKES, 1.0),
    "express": Stock("9-car express", 235, 125, 0.65, 50, _DISC_BRAKES, 1.5),
    "freight": Stock("freight train", 400, 60, 0.2, 30, (0.02, 0.035, 0.045, 0.05), 4.0, True),
    "locomotive": Stock(
        "light locomotive", 21, 75, 0.7, 30, (0.03, 0.055, 0.08, 0.1), 1.5, light_engine=True
    ),
}
