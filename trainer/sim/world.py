"""The true state of an exercise, and `apply`, which alone changes it."""

from msgspec import Struct

from trainer.sim.base import CONTROL, SIGNALLER, Event
from trainer.sim.hazard import Hazard, Report
from trainer.sim.radio.dialogue import Dialogue
from trainer.sim.radio.events import RadioEvent, Said
from trainer.sim.radio.state import Radio, Terminal
from trainer.sim.radio.statements import Scene
from trainer.sim.radio.voice import is_silence, lacks_words
from trainer.sim.railway import coupling
from trainer.sim.railway import events as ev
from trainer.sim.railway.interlocking import Interlocking
from trainer.sim.railway.line import Line
from trainer.sim.railway.train import Train
from trainer.sim.rescue.events import RescueEvent
from trainer.sim.rescue.state import Breakdown, Rescue
from trainer.sim.scenario.actions import Deed, deeds
from trainer.sim.scenario.events import (
    CueFired,
    Ending,
    ExerciseEnded,
    PlaceReached,
    Reported,
    VisibilityChanged,
)


class World(Struct):
    signalling: Interlocking
    radio: Radio
    rescue: Rescue
    # For each person, what has passed between them and each other person.
    dialogues: dict[str, dict[str, Dialogue]] = {}
    # The time of the last event.
    now: float = 0.0
    trains: dict[str, Train] = {}
    left: dict[str, Train] = {}
    # Every report of each hazard, the latest last.
    reports: dict[str, list[Report]] = {}
    # An instructor has done more than speak, so the scenario may be in a state it never planned.
    intervened: bool = False
    # Hazards that an instructor has withdrawn, and of which the scenario then says no more.
    withdrawn: set[str] = set()
    weather: list[VisibilityChanged] = []
    # Trains that have been through an imposed failure.
    resumed: set[str] = set()
    # For each train, when it passed each signal.
    passings: dict[str, dict[str, float]] = {}
    # When each train reached a place, and when each deed was first done.
    reached: dict[tuple[str, str], float] = {}
    done: dict[Deed, float] = {}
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
        return cls(Interlocking(), Radio(Terminal()), Rescue())

    def hazards(self) -> list[Hazard]:
        latest = (reports[-1].hazard for reports in self.reports.values())
        return [hazard for hazard in latest if not hazard.over]

    def dialogue(self, one: str, other: str) -> Dialogue:
        return self.dialogues.get(one, {}).get(other) or Dialogue()

    def apply(self, line: Line, event: Event) -> None:
        self.now = event.at
        self.cue_in_hand = None
        if is_silence(event):
            return
        if event.by:
            self.last_acted[event.by] = event.at
            for deed in deeds(event):
                self.done.setdefault(deed, event.at)
            self.intervened |= event.by == CONTROL and not isinstance(event, RadioEvent)
        match event:
            case ev.RunningResumed():
                self.resumed.add(event.train)
                self.rescue = Rescue(token=self.rescue.token)
            case ev.TrainEvent():
                self._apply_train(line, event)
            case ev.SignallingEvent():
                self.signalling.apply(line, event)
            case RadioEvent():
                self.radio.apply(line, event)
                if isinstance(event, Said):
                    self._hear(line, event)
            case RescueEvent():
                self.rescue.apply(event)
            case Reported(hazard=hazard):
                self.reports.setdefault(hazard.id, []).append(Report(event.at, hazard, event.text))
                if hazard.over and event.by == CONTROL:
                    self.withdrawn.add(hazard.id)
            case VisibilityChanged():
                self.weather.append(event)
            case PlaceReached():
                self.reached[event.train, event.place] = event.at
            case CueFired():
                self.cues_fired.add(event.cue)
                self.cue_in_hand = event.cue
            case ExerciseEnded():
                self.ending = event.ending

    def _hear(self, line: Line, said: Said) -> None:
        call, speaker, rescue = self.radio.calls[said.call], said.speaker, self.rescue
        for train in call.parties if speaker == SIGNALLER and lacks_words(said.voice) else ():
            if berthed := self.signalling.describer.get(train):
                self.radio.cabs[train].orders.presumed = berthed.berth
        # On a group call, only the signaller and the caller are holding a conversation.
        listener = call.other_than(speaker)
        group = len(call.parties) > 2
        if group and (call.caller == SIGNALLER or SIGNALLER not in (speaker, listener)):
            return
        dialogue = self.dialogue(speaker, listener)
        self.dialogues.setdefault(speaker, {})[listener] = dialogue
        self.dialogues.setdefault(listener, {})[speaker] = dialogue
        dialogue.hear(Scene(line, rescue, speaker, listener, said.at), said)
        if rescue.asked is None and {speaker, listener} == {SIGNALLER, rescue.failed}:
            facts = said.facts
            arranging = facts.assistance_from or facts.assisting_type
            if facts.assistance_needed or (arranging and facts.assistance_needed is None):
                rescue.asked = said.at

    def _apply_train(self, line: Line, event: ev.TrainEvent) -> None:
        headcode, signalling = event.train, self.signalling
        if isinstance(event, ev.TrainEntered):
            self.trains[headcode] = Train.entering(event)
            self.passings[headcode] = {}
            self.radio.register(headcode)
            self.radio.cabs[headcode].orders.may_pass = event.may_pass
            if event.token:
                self.rescue.token = (event.token, headcode)
            for segment in event.segments:
                signalling.occupy(line.segments[segment].section)
            return
        self.trains[headcode].apply(event)
        coupling.apply(self.trains, event)
        self._follow_rescue(self.trains[headcode], event)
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

    def _follow_rescue(self, train: Train, event: ev.TrainEvent) -> None:
        rescue, breakdown = self.rescue, self.rescue.breakdown
        match event:
            case ev.TrainFailed():
                rescue.breakdown = Breakdown(
                    event.train, event.fault, train.direction, event.at, event.clears is not None
                )
                if train.standing_since is not None:
                    rescue.breakdown.stood = event.at
                # Whatever was said about moving was said before this.
                self.dialogue(event.train, SIGNALLER).points.pop("stay", None)
            case ev.FaultCleared() if breakdown:
                breakdown.cleared = event.at
            case ev.BufferedUp() if event.other == rescue.failed:
                rescue.arrived = rescue.arrived or event.at
            case ev.CouplingTried():
                rescue.coupling_tries += 1
            case ev.MotionChanged() if breakdown and event.train == breakdown.train:
                if train.standing_since is not None:
                    breakdown.stood = breakdown.stood or event.at
                elif train.coupling:
                    rescue.moved_off = rescue.moved_off or event.at
