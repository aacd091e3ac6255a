"""Events of a rescue that belong to no one train. Each `x` is a mileage in metres."""

from trainer.sim.base import Event
from trainer.sim.talk.facts import End, Traction


class RescueEvent(Event, frozen=True, kw_only=True):
    pass


class AssistanceOffered(RescueEvent, frozen=True, kw_only=True):
    """Route Control's word to the signaller, once a failure has been reported."""

    failed: str
    text: str
    assisting: str | None = None
    end: End | None = None
    traction: Traction | None = None
    destination: str | None = None


class GotDown(RescueEvent, frozen=True, kw_only=True):
    x: float
    track: str
    # The ends of the failed train.
    front: float
    rear: float


class SetOff(RescueEvent, frozen=True, kw_only=True):
    goal: float


class Halted(RescueEvent, frozen=True, kw_only=True):
    x: float
    beside: str = ""


class Boarded(RescueEvent, frozen=True, kw_only=True):
    train: str


class HandSignalShown(RescueEvent, frozen=True, kw_only=True):
    shown: bool


class DetonatorsPlaced(RescueEvent, frozen=True, kw_only=True):
    xs: tuple[float, ...]


class DetonatorExploded(RescueEvent, frozen=True, kw_only=True):
    train: str
    x: float


class TrainHeard(RescueEvent, frozen=True, kw_only=True):
    train: str


class TokenHanded(RescueEvent, frozen=True, kw_only=True):
    to: str


class Delivered(RescueEvent, frozen=True, kw_only=True):
    """The assisted movement is over."""

    place: str
    overran: bool = False
