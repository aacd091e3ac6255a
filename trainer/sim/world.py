"""The true state of an exercise, and `apply`, which alone changes it."""

from msgspec import Struct

from trainer.sim.base import Event
from trainer.sim.hazard import Hazard, Report
from trainer.sim.radio.events import RadioEvent
from trainer.sim.radio.state import Radio, Terminal
from trainer.sim.railway import events as ev
from trainer.sim.railway.interlocking import Interlocking
from trainer.sim.railway.line import Line
from trainer.sim.railway.train import Train
from trainer.sim.scenario.events import CueFired, Ending, ExerciseEnded, Reported


class World(Struct):
    signalling: Interlocking
    radio: Radio
    # The time of the last event.
    now: float = 0.0
    trains: dict[str, Train] = {}
    left: dict[str, Train] = {}
    # Every report of each hazard, the latest last.
    reports: dict[str, list[Report]] = {}
    # For each train, when it passed each signal.
    passings: dict[str, dict[str, float]] = {}
    completed: dict[str, float] = {}
    cues_fired: set[int] = set()
    # A cue that has fired and whose effect comes next.
    cue_in_hand: int | None = None
    passed_at_danger: list[ev.SignalPassed] = []
    accident: ev.Accident | None = None
    last_acted: dict[str, float] = {}
    ending: Ending | None = None

    @classmethod
    def empty(cls) -> "World":
        return cls(Interlocking(), Radio(Terminal()))

    def hazards(self) -> list[Hazard]:
        latest = (reports[-1].hazard for reports in self.reports.values())
        return [hazard for hazard in latest if not hazard.over]

    def apply(self, line: Line, event: Event) -> None:
        self.now = event.at
        self.cue_in_hand = None
        if event.by:
            self.last_acted[event.by] = event.at
        match event:
            case ev.TrainEvent():
                self._apply_train(line, event)
            case ev.SignallingEvent():
                self.signalling.apply(line, event)
            case RadioEvent():
                self.radio.apply(line, event)
            case Reported(hazard=hazard):
                self.reports.setdefault(hazard.id, []).append(Report(event.at, hazard, event.text))
            case CueFired():
                self.cues_fired.add(event.cue)
                self.cue_in_hand = event.cue
            case ExerciseEnded():
                self.ending = event.ending

    def _apply_train(self, line: Line, event: ev.TrainEvent) -> None:
        headcode, signalling = event.train, self.signalling
        if isinstance(event, ev.TrainEntered):
            self.trains[headcode] = Train.entering(event)
            self.passings[headcode] = {}
            self.radio.register(headcode)
            for segment in event.segments:
                signalling.occupy(line.segments[segment].section)
            return
        self.trains[headcode].apply(event)
        match event:
            case ev.SegmentEntered():
                signalling.occupy(line.segments[event.segment].section)
            case ev.SegmentCleared():
                signalling.vacate(line.segments[event.segment].section)
            case ev.SignalPassed():
                self.passings[headcode][event.signal] = event.at
                signalling.train_passed(line, event.signal, event.at)
                if event.aspect == "red" and not event.authorised:
                    self.passed_at_danger.append(event)
                orders = self.radio.cabs[headcode].orders
                if orders.may_pass == event.signal:
                    orders.may_pass = None
            case ev.RunCompleted():
                self.completed[headcode] = event.at
            case ev.TrainLeft():
                self.completed.setdefault(headcode, event.at)
                self.left[headcode] = self.trains.pop(headcode)
                del signalling.describer[headcode]
                for segment in self.left[headcode].segments:
                    signalling.vacate(line.segments[segment].section)
            case ev.Accident():
                self.accident = event
