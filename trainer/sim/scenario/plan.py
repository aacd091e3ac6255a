"""A scenario with every choice made for one seed."""

from dataclasses import dataclass
from functools import cached_property

from msgspec import Struct

from trainer.sim.base import SIGNALLER, Seat, clock_time
from trainer.sim.hazard import Hazard
from trainer.sim.radio.events import RadioFault
from trainer.sim.railway.events import Mode
from trainer.sim.railway.fault import Fault
from trainer.sim.railway.line import Line
from trainer.sim.railway.stock import Stock
from trainer.sim.scenario.actions import Action
from trainer.sim.scenario.appendix_file import Appendix
from trainer.sim.scenario.rules_file import RuleBook
from trainer.sim.scenario.scenario_file import Habit, Milestone, Scenario


class Reaching(Struct, frozen=True, tag=True):
    train: str
    place: str


class Doing(Struct, frozen=True, tag=True):
    actor: str
    action: Action
    signal: str = ""


# The pair is a headcode and a signal that it passes.
After = tuple[str, str] | Milestone | Reaching | Doing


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
    # It faces against the normal direction of its track.
    reverse: bool = False
    # With this, `at` runs from then and not from the start.
    after: After | None = None
    may_pass: str | None = None
    guard: bool = False
    token: str | None = None


class Failure(Struct, frozen=True):
    train: str
    # Where its front comes to rest, as mileage times direction.
    stops: float
    fault: Fault
    assisting: str | None = None
    destination: str | None = None
    forwarding_fails: bool = False
    coupling_misses: bool = False
    brakes_compatible: bool = True
    ertms_mode: Mode | None = None
    # Only if an instructor imposed it, in which case `stops` means nothing.
    clears: float | None = None


class ControlCall(Struct, frozen=True):
    train: str
    says: str
    lasts: float


class Cue(Struct, frozen=True):
    delay: float
    # With None, the delay runs from the start.
    after: After | None = None
    report: Hazard | None = None
    call: ControlCall | None = None
    repair: str | None = None


class Plan(Struct, frozen=True):
    seed: int
    # Seconds since midnight when the exercise starts.
    clock: int
    visibility: float
    time_limit: float
    workings: dict[str, Working]
    cues: tuple[Cue, ...]
    failure: Failure | None = None
    # The duty that a bot in each seat is to breach.
    mistakes: dict[Seat, str] = {}


@dataclass(frozen=True, eq=False)
class Setting:
    """Everything that stays fixed through an exercise, unless an instructor amends it."""

    scenario: Scenario
    plan: Plan
    line: Line

    @property
    def appendix(self) -> Appendix:
        return self.scenario.appendix

    @property
    def rules(self) -> RuleBook:
        if not self.scenario.rules:
            raise ValueError(f"{self.scenario.file.id} has no Rule Book edition")
        return self.scenario.rules

    @property
    def editions(self) -> list[str]:
        """The texts against which the exercise is marked."""
        file = self.scenario.file
        # A broadcast scenario has rules only once an instructor has failed a train.
        imposed = self.scenario.rules and not file.single_line_working
        found = [self.rules.edition] if self.plan.failure or imposed else []
        if file.single_line_working:
            found.append(self.rules.single_line_edition)
        return [*found, self.appendix.edition] if file.hazards or not found else found

    def direction(self, headcode: str) -> int:
        """The way that a train faces when it enters."""
        working = self.plan.workings[headcode]
        return self.line.tracks[working.track].direction * (-1 if working.reverse else 1)

    @cached_property
    def inside_extended_block(self) -> tuple[str, ...]:
        """The signals between its entrance and its exit, which drivers disregard."""
        block = self.scenario.file.extended_block
        if not block:
            return ()
        first, last = (self.line.signals[name] for name in block)
        return tuple(
            signal.id
            for signal in self.line.signals.values()
            if (signal.track, signal.direction) == (first.track, first.direction)
            and min(first.x, last.x) < signal.x < max(first.x, last.x)
        )

    @cached_property
    def places_awaited(self) -> list[Reaching]:
        triggers = [one.after for one in self.plan.cues]
        triggers += [one.after for one in self.plan.workings.values()]
        return [after for after in triggers if isinstance(after, Reaching)]

    @cached_property
    def seats(self) -> dict[Seat, str]:
        """The actor in each seat. Trains with no seat are always driven by bots."""
        drivers = {w.seat: w.headcode for w in self.plan.workings.values() if w.seat}
        return {"signaller": SIGNALLER, **drivers}

    def time(self, at: float) -> str:
        return clock_time(self.plan.clock + at)
