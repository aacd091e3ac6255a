"""Events that the scenario itself brings about."""

from typing import Literal

from trainer.sim.base import Event
from trainer.sim.hazard import Hazard

Ending = Literal["complete", "passed-at-danger", "accident", "out-of-time", "abandoned"]


class Reported(Event, frozen=True, kw_only=True):
    hazard: Hazard
    text: str


class VisibilityChanged(Event, frozen=True, kw_only=True):
    metres: int
    was: float
    # M2's arrangements for poor visibility now apply.
    poor: bool
    # The report that the signaller is given.
    text: str


class CueFired(Event, frozen=True, kw_only=True):
    cue: int


class PlaceReached(Event, frozen=True, kw_only=True):
    """Noted only where the scenario is waiting for it."""

    train: str
    place: str


class ExerciseEnded(Event, frozen=True, kw_only=True):
    ending: Ending
