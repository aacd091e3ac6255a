"""Events that the scenario itself brings about."""

from typing import Literal

from trainer.sim.base import Event
from trainer.sim.hazard import Hazard

Ending = Literal["complete", "passed-at-danger", "accident", "out-of-time", "abandoned"]


class Reported(Event, frozen=True, kw_only=True):
    hazard: Hazard
    text: str


class CueFired(Event, frozen=True, kw_only=True):
    cue: int


class ExerciseEnded(Event, frozen=True, kw_only=True):
    ending: Ending
