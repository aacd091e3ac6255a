"""A scenario with every choice made for one seed."""

from dataclasses import dataclass

from msgspec import Struct

from trainer.sim.base import SIGNALLER, Seat, clock_time
from trainer.sim.hazard import Hazard
from trainer.sim.railway.line import Line
from trainer.sim.railway.stock import Stock
from trainer.sim.scenario.appendix_file import Appendix
from trainer.sim.scenario.scenario_file import Habit, RadioFault, Scenario


class Working(Struct, frozen=True):
    """One train's part in the exercise."""

    headcode: str
    stock: Stock
    track: str
    # When it enters the area, or leaves the place where it stands.
    at: float
    # Where the exercise stops following it, as mileage times direction.
    finish: float
    seat: Seat | None = None
    stands_at: str | None = None
    calls: tuple[str, ...] = ()
    via: str | None = None
    st_button: bool = True
    radio_fault: RadioFault | None = None
    habit: Habit | None = None


class ControlCall(Struct, frozen=True):
    train: str
    says: str
    lasts: float


class Cue(Struct, frozen=True):
    delay: float
    # A headcode and a signal. With None, the delay runs from the start.
    after: tuple[str, str] | None = None
    report: Hazard | None = None
    call: ControlCall | None = None


class Plan(Struct, frozen=True):
    seed: int
    # Seconds since midnight when the exercise starts.
    clock: int
    visibility: float
    time_limit: float
    workings: dict[str, Working]
    cues: tuple[Cue, ...]


@dataclass(frozen=True, eq=False)
class Setting:
    """Everything that stays fixed through an exercise."""

    scenario: Scenario
    plan: Plan
    line: Line

    @property
    def appendix(self) -> Appendix:
        return self.scenario.appendix

    @property
    def seats(self) -> dict[Seat, str]:
        """The actor in each seat. Trains with no seat are always driven by bots."""
        drivers = {w.seat: w.headcode for w in self.plan.workings.values() if w.seat}
        return {"signaller": SIGNALLER, **drivers}

    def time(self, at: float) -> str:
        return clock_time(self.plan.clock + at)
