"""Events of the signalling and the trains."""

from typing import Any, Literal

from trainer.sim.base import Event
from trainer.sim.railway.fault import Fault
from trainer.sim.railway.line import Aspect
from trainer.sim.railway.motion import Motion
from trainer.sim.railway.stock import Stock

Lamp = Literal["white", "red", "off"]
DemandCause = Literal["aws", "overspeed", "train-stop", "trip"]
# ERTMS: full supervision, on sight, staff responsible, shunting and non-leading.
Mode = Literal["FS", "OS", "SR", "SH", "NL"]


class SignallingEvent(Event, frozen=True, kw_only=True):
    pass


class RouteSet(SignallingEvent, frozen=True, kw_only=True):
    signal: str
    route: str


class RouteCancelled(SignallingEvent, frozen=True, kw_only=True):
    signal: str
    approach_locked_until: float | None = None
    # Sections that stay locked for a train that is already in the route.
    still_locked: tuple[str, ...] = ()


class ApproachLockingEnded(SignallingEvent, frozen=True, kw_only=True):
    signal: str


class ReminderApplied(SignallingEvent, frozen=True, kw_only=True):
    signal: str


class ReminderRemoved(SignallingEvent, frozen=True, kw_only=True):
    signal: str


class PointsMoved(SignallingEvent, frozen=True, kw_only=True):
    points: str
    reverse: bool


class SignalsFailed(SignallingEvent, frozen=True, kw_only=True):
    """These cannot be cleared. Drivers have standing authority to pass those disregarded."""

    signals: tuple[str, ...]
    disregarded: tuple[str, ...] = ()


class AspectsChanged(SignallingEvent, frozen=True, kw_only=True):
    aspects: dict[str, Aspect]


class BerthStepped(SignallingEvent, frozen=True, kw_only=True):
    train: str
    berth: str


class TrainEvent(Event, frozen=True, kw_only=True):
    train: str


class TrainEntered(TrainEvent, frozen=True, kw_only=True):
    stock: Stock
    direction: int
    segments: tuple[str, ...]
    motion: Motion
    hold_mph: int
    last_aspect: Aspect
    calls: tuple[str, ...] = ()
    departs: float | None = None
    mode: Mode | None = None
    # A signal that the driver already has authority to pass at danger.
    may_pass: str | None = None
    # The section whose token the driver holds.
    token: str | None = None


class TrainLeft(TrainEvent, frozen=True, kw_only=True):
    pass


class RunCompleted(TrainEvent, frozen=True, kw_only=True):
    """The train has gone as far as the exercise follows it."""


class MotionChanged(TrainEvent, frozen=True, kw_only=True):
    motion: Motion
    sliding: bool = False


class AdhesionChanged(TrainEvent, frozen=True, kw_only=True):
    adhesion: float


class SegmentEntered(TrainEvent, frozen=True, kw_only=True):
    segment: str


class SegmentCleared(TrainEvent, frozen=True, kw_only=True):
    segment: str


class Sighted(TrainEvent, frozen=True, kw_only=True):
    kind: Literal["signal", "train", "hazard", "person"]
    name: str


class SignalPassed(TrainEvent, frozen=True, kw_only=True):
    signal: str
    aspect: Aspect
    authorised: bool = False
    # An armed TPWS train stop was under the train.
    train_stop: bool = False
    marker: bool = False
    # It counts as authorised, but that depends on something spoken whose words are not known.
    presumed: bool = False


class AwsMagnetPassed(TrainEvent, frozen=True, kw_only=True):
    signal: str
    warning: bool


class OverspeedSensorPassed(TrainEvent, frozen=True, kw_only=True):
    signal: str
    tripped: bool = False


class AwsAcknowledged(TrainEvent, frozen=True, kw_only=True):
    pass


class BrakeDemanded(TrainEvent, frozen=True, kw_only=True):
    cause: DemandCause


class BrakeDemandEnded(TrainEvent, frozen=True, kw_only=True):
    pass


class OverridePressed(TrainEvent, frozen=True, kw_only=True):
    until: float


class OverrideEnded(TrainEvent, frozen=True, kw_only=True):
    pass


class HandleMoved(TrainEvent, frozen=True, kw_only=True):
    notch: int


class SpeedChosen(TrainEvent, frozen=True, kw_only=True):
    mph: int
    brake_step: int


class LightsSwitched(TrainEvent, frozen=True, kw_only=True):
    front: Lamp
    rear: Lamp


class EndsChanged(TrainEvent, frozen=True, kw_only=True):
    """The train is now driven from its other cab."""

    ready: float | None = None


class TpwsIsolated(TrainEvent, frozen=True, kw_only=True):
    isolated: bool


class ModeSelected(TrainEvent, frozen=True, kw_only=True):
    mode: Mode


class CoverageChanged(TrainEvent, frozen=True, kw_only=True):
    covered: bool


class TrainFailed(TrainEvent, frozen=True, kw_only=True):
    fault: Fault
    # For a failure that an instructor imposed: when it clears by itself, and the rules file
    # to mark it by if the scenario has none.
    clears: float | None = None
    rules: dict[str, Any] | None = None


class FaultCleared(TrainEvent, frozen=True, kw_only=True):
    pass


class RunningResumed(TrainEvent, frozen=True, kw_only=True):
    """An imposed failure is over, and the train is an ordinary one again."""


class RadioFailed(TrainEvent, frozen=True, kw_only=True):
    pass


class RadioRestored(TrainEvent, frozen=True, kw_only=True):
    pass


class BufferedUp(TrainEvent, frozen=True, kw_only=True):
    """The train has met another gently, and stopped against it."""

    other: str


class CouplingTried(TrainEvent, frozen=True, kw_only=True):
    other: str
    made: bool


class BrakeConnected(TrainEvent, frozen=True, kw_only=True):
    other: str


class Uncoupled(TrainEvent, frozen=True, kw_only=True):
    other: str


class StationCall(TrainEvent, frozen=True, kw_only=True):
    station: str
    departs: float


class StationOverrun(TrainEvent, frozen=True, kw_only=True):
    station: str


class RightAway(TrainEvent, frozen=True, kw_only=True):
    pass


class Accident(TrainEvent, frozen=True, kw_only=True):
    kind: Literal["collision", "run-through"]
    # The other train, or the points.
    involving: str
