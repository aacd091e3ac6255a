"""One train: where it is, how its controls stand and what its driver has seen."""

from typing import Literal

from msgspec import Struct

from trainer.sim.railway import events as ev
from trainer.sim.railway.fault import Fault
from trainer.sim.railway.line import Aspect
from trainer.sim.railway.mileage import MPH
from trainer.sim.railway.motion import Motion
from trainer.sim.railway.stock import EMERGENCY, FULL_SERVICE, Stock

DRY_RAIL = 0.2
# Speeds closer than this are the same speed.
SAME_SPEED = 1e-6


class BrakeDemand(Struct):
    cause: ev.DemandCause
    since: float
    acknowledged: bool = False


class Coupling(Struct):
    other: str
    # This train is the one that moves both.
    assisting: bool
    braked: bool = False


class Train(Struct):
    headcode: str
    stock: Stock
    direction: int
    # From rear to front.
    segments: list[str]
    motion: Motion
    # The time of this train's last event.
    updated: float
    last_aspect: Aspect
    calls: list[str]
    departs: float | None
    standing_since: float | None
    # Assisted driving holds this speed. With None, the handle's notch counts.
    hold_mph: int | None
    hold_brake_step: int = 2
    notch: int = 0
    brake_bites: float = 0.0
    adhesion: float = DRY_RAIL
    sliding: bool = False
    in_view: set[str] = set()
    signal_in_view: str | None = None
    # The signal that each of these was last passed for.
    magnet_passed: str | None = None
    sensor_passed: str | None = None
    signal_passed: str | None = None
    aws: Literal["clear", "horn", "sunflower"] = "clear"
    aws_at: float | None = None
    tripped: ev.DemandCause | None = None
    demand: BrakeDemand | None = None
    override_until: float | None = None
    front_lamp: ev.Lamp = "white"
    rear_lamp: ev.Lamp = "red"
    # The signal that the train passed at danger with no authority.
    passed_at_danger: str | None = None
    run_completed: bool = False
    # Where the front last came to a stand.
    stood_at: float | None = None
    fault: Fault | None = None
    coupling: Coupling | None = None
    tpws_isolated: bool = False
    mode: ev.Mode | None = None
    covered: bool = True
    # An instructor has failed it.
    radio_dead: bool = False
    radio_changed: float = -1.0

    @classmethod
    def entering(cls, event: ev.TrainEntered) -> "Train":
        return cls(
            headcode=event.train,
            stock=event.stock,
            direction=event.direction,
            segments=list(event.segments),
            motion=event.motion,
            updated=event.at,
            last_aspect=event.last_aspect,
            calls=list(event.calls),
            departs=event.departs,
            standing_since=None if event.motion.v else event.at,
            hold_mph=event.hold_mph,
            mode=event.mode,
        )

    @property
    def has_radio(self) -> bool:
        return self.covered and not (self.radio_dead or (self.fault and self.fault.radio))

    def radio_dead_since(self, at: float) -> bool:
        """For any of the time since then."""
        return self.radio_dead or self.radio_changed > at

    def ends(self, at: float) -> tuple[float, float]:
        """The mileages of the front and the rear, in metres."""
        front = self.motion.position(at)
        return self.direction * front, self.direction * (front - self.stock.length)

    def brake_step(self, v: float) -> int:
        if self.demand or (self.fault and not self.coupling):
            return EMERGENCY
        if self.hold_mph is None:
            return max(0, -self.notch)
        too_fast = v > self.hold_mph * MPH + SAME_SPEED
        return self.hold_brake_step if too_fast or not self.hold_mph else 0

    def apply(self, event: ev.TrainEvent) -> None:
        self.updated = event.at
        match event:
            case ev.MotionChanged(motion=motion):
                self.motion, self.sliding = motion, event.sliding
                if motion.v or motion.a:
                    self.standing_since = None
                elif self.standing_since is None:
                    self.standing_since, self.stood_at = event.at, motion.s
            case ev.SegmentEntered():
                self.segments.append(event.segment)
            case ev.SegmentCleared():
                self.segments.remove(event.segment)
            case ev.Sighted(kind="signal"):
                self.signal_in_view = event.name
            case ev.Sighted():
                self.in_view.add(event.name)
            case ev.AdhesionChanged():
                self.adhesion = event.adhesion
            case ev.StationCall() | ev.StationOverrun():
                self.calls.remove(event.station)
                if isinstance(event, ev.StationCall):
                    self.departs = event.departs
            case ev.RightAway():
                self.departs = None
            case ev.RunCompleted():
                self.run_completed = True
            case ev.LightsSwitched():
                self.front_lamp, self.rear_lamp = event.front, event.rear
            case ev.CoverageChanged():
                self.covered = event.covered
            case ev.RadioFailed() | ev.RadioRestored():
                self.radio_dead = isinstance(event, ev.RadioFailed)
                self.radio_changed = event.at
            case ev.HandleMoved() | ev.SpeedChosen() | ev.BrakeDemanded():
                self._apply_control(event)
            case ev.TrainFailed() | ev.FaultCleared() | ev.BufferedUp() | ev.EndsChanged():
                self._apply_rescue(event)
            case _:
                self._apply_protection(event)

    def _apply_control(self, event: ev.HandleMoved | ev.SpeedChosen | ev.BrakeDemanded) -> None:
        if not self.brake_step(self.motion.speed(event.at)):
            self.brake_bites = event.at + self.stock.brake_delay
        match event:
            case ev.HandleMoved():
                self.notch, self.hold_mph = event.notch, None
            case ev.SpeedChosen():
                self.hold_mph, self.hold_brake_step = event.mph, event.brake_step
            case ev.BrakeDemanded():
                self.demand, self.tripped = BrakeDemand(event.cause, event.at), None

    def _apply_rescue(self, event: ev.TrainEvent) -> None:
        """After any of these the train stays put until its driver chooses to move."""
        front = self.motion.position(event.at)
        self.hold_mph, self.notch = None, -FULL_SERVICE
        match event:
            case ev.TrainFailed(fault=fault):
                self.fault, self.brake_bites, self.calls = fault, event.at, []
                if fault.lights:
                    self.front_lamp = self.rear_lamp = "off"
            case ev.FaultCleared():
                self.fault = None
            case ev.BufferedUp():
                self.motion = Motion(event.at, front, 0.0, 0.0)
                self.standing_since, self.stood_at = event.at, front
            case ev.EndsChanged():
                self.direction, self.departs = -self.direction, event.ready
                self.motion = Motion(event.at, self.stock.length - front, 0.0, 0.0)
                self.segments.reverse()
                self.signal_in_view = self.signal_passed = self.stood_at = None
                self.magnet_passed = self.sensor_passed = None
                # Nothing is known of the next signal, so the train runs at caution to it.
                self.last_aspect = "red"
                if event.ready is None:
                    self.notch = 0

    def _apply_protection(self, event: ev.TrainEvent) -> None:
        match event:
            case ev.AwsMagnetPassed():
                self.magnet_passed, self.aws_at = event.signal, event.at
                self.aws = "horn" if event.warning else "clear"
            case ev.OverspeedSensorPassed():
                self.sensor_passed = event.signal
                if event.tripped:
                    self.tripped = "overspeed"
            case ev.SignalPassed():
                self.signal_passed, self.last_aspect = event.signal, event.aspect
                self.signal_in_view = None
                if event.aspect == "red" and not event.authorised:
                    self.passed_at_danger = event.signal
                if event.train_stop:
                    cause: ev.DemandCause = "trip" if event.marker else "train-stop"
                    self.tripped = None if self.override_until else cause
                    self.override_until = None
                if event.marker and self.mode in ("FS", "SR", "OS"):
                    self.mode = "SR" if event.aspect == "red" else "FS"
            case ev.TpwsIsolated():
                self.tpws_isolated = event.isolated
            case ev.ModeSelected():
                self.mode = event.mode
            case ev.AwsAcknowledged():
                if self.aws == "horn":
                    self.aws = "sunflower"
                if self.demand:
                    self.demand.acknowledged = True
            case ev.BrakeDemandEnded():
                # The train stays put until its driver chooses to move.
                self.demand, self.hold_mph, self.notch = None, None, -3
            case ev.OverridePressed():
                self.override_until = event.until
            case ev.OverrideEnded():
                self.override_until = None
