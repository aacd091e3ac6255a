"""What a dry run produces. These are stored as JSON, so their field names are a format."""

from typing import Literal

from msgspec import Struct

from trainer.sim.base import Seat
from trainer.sim.scenario.events import Ending

# Ways of working that are no breach. A slow signaller takes nearly all the time that the marking
# allows over each report. By voice, no driver presses ST, so every train is stopped.
Style = Literal["prompt", "slow", "by-voice"]


class Trial(Struct, frozen=True):
    seed: int
    # The seat whose bot errs, and the duty that it breaches.
    mistake: tuple[Seat, str] | None = None
    style: Style = "prompt"
    # With three seats, a person can have two erring bots for company.
    second_mistake: tuple[Seat, str] | None = None

    @property
    def mistakes(self) -> dict[Seat, str]:
        return dict(one for one in (self.mistake, self.second_mistake) if one)

    @property
    def plain(self) -> bool:
        return self.mistake is None and self.style == "prompt"


class Mark(Struct, frozen=True):
    """A stretch of one track, in metres of mileage. For a single spot, `lo` is `hi`."""

    track: str
    lo: float
    hi: float
    label: str


class Problem(Struct, frozen=True):
    # A grave problem fails the dry run. Any other is advice.
    grave: bool
    text: str
    suggestion: str
    trials: list[Trial] = []
    # Seconds into the first of those trials.
    at: float | None = None
    marks: list[Mark] = []
    # The kind of fault, then after a colon what it is about. Like problems share it.
    cause: str = ""


class Run(Struct, frozen=True):
    trial: Trial
    seconds: float = 0.0
    # None if it had to be given up.
    ending: Ending | None = None
    duties: list[tuple[str, Seat]] = []
    mistake_made: bool = False
    problems: list[Problem] = []

    @property
    def clean(self) -> bool:
        return not any(problem.grave for problem in self.problems)


class Tested(Struct, frozen=True):
    duty: str
    seat: Seat
    runs: int


class Report(Struct, frozen=True):
    passed: bool
    runs: int
    # Runs with no grave problem.
    clean: int
    shortest: float
    median: float
    longest: float
    duties: list[Tested]
    problems: list[Problem]
    # The runs by prompt, faultless bots, from which the times and the duties are taken.
    plain_runs: int = 0
