"""Plays one trial, within a bound on the work, and notes what the diagnoses need."""

from bisect import bisect_right
from collections import defaultdict
from dataclasses import dataclass
from dataclasses import replace as changed
from math import inf

from msgspec.structs import replace

from trainer.sim.base import Event, Seat
from trainer.sim.dryrun.records import Trial
from trainer.sim.exercise import Exercise
from trainer.sim.hazard import Hazard
from trainer.sim.marking.message import TIME_TO_ACT
from trainer.sim.procedure.protection import guards
from trainer.sim.procedure.standing import Standing, standing
from trainer.sim.railway import events as rail
from trainer.sim.railway.meeting import track_of
from trainer.sim.railway.motion import Motion
from trainer.sim.scenario.events import Reported
from trainer.sim.scenario.plan import Setting
from trainer.sim.scenario.scenario_file import Scenario
from trainer.sim.scenario.variation import vary
from trainer.sim.views import signaller_view

HESITATION = TIME_TO_ACT - 5
# Several times what a sound exercise needs: so many for talk, and more for each train's journey.
_EVENTS, _EVENTS_A_SEGMENT = 3000, 25


@dataclass(frozen=True)
class Approach:
    """A train going past the signal that protects a hazard, or already past it when reported."""

    hazard: Hazard
    train: str
    at: float
    signal: str | None
    standing: Standing


class Played:
    """`overtime` puts the time limit back, to find out whether more time is all that it needs.

    The `idle` seat has a person in it who does nothing.
    """

    def __init__(
        self, scenario: Scenario, trial: Trial, overtime: float = 0.0, idle: Seat | None = None
    ) -> None:
        self.trial, self.file = trial, scenario.file
        self.setting = _setting(scenario, trial, overtime)
        self.exercise = Exercise(self.setting, people=[idle] if idle else [])
        self.line, self.plan = self.setting.line, self.setting.plan
        self.world, self.events = self.exercise.world, self.exercise.events
        self.approaches: list[Approach] = []
        self.error: Exception | None = None
        self._motions: dict[str, list[Motion]] = defaultdict(list)
        self._most = _EVENTS + _EVENTS_A_SEGMENT * len(self.plan.workings) * len(self.line.segments)
        self._unseen = True
        try:
            self._play()
        except Exception as error:
            # Whatever a draft does to the engine, its author gets a report.
            self.error = error

    def motion(self, train: str, at: float) -> Motion:
        motions = self._motions[train]
        return motions[max(0, bisect_right(motions, at, key=lambda motion: motion.t) - 1)]

    def front(self, train: str, at: float) -> float:
        """The mileage of the leading end, in metres."""
        return abs(self.motion(train, at).position(at))

    def _play(self) -> None:
        while not self.world.ending and len(self.events) < self._most:
            self._unseen = False
            self.exercise.advance(inf, self._see)
            if self._unseen:
                self._hesitate()

    def _hesitate(self) -> None:
        """Nobody is at the workstation until the signaller has taken the report in."""
        back = self.world.now + HESITATION
        self.exercise.seat_people(["signaller"])
        while self.exercise.advance(back, self._see) and len(self.events) < self._most:
            continue
        self.exercise.seat_people([], back)

    def _see(self, event: Event) -> bool:
        match event:
            case (
                rail.TrainEntered() | rail.MotionChanged() | rail.BufferedUp() | rail.EndsChanged()
            ):
                self._motions[event.train].append(self.world.trains[event.train].motion)
            case rail.SignalPassed() if self.world.reports:
                self._note_passing(event)
            case Reported(hazard=hazard):
                if len(self.world.reports[hazard.id]) == 1:
                    self._note_trains_inside(hazard)
                self._unseen = self.trial.style == "slow"
                if self._unseen:
                    return True
        return len(self.events) >= self._most

    def _note_passing(self, event: rail.SignalPassed) -> None:
        view = signaller_view(self.setting, self.world)
        for hazard in view.hazards():
            if guards(view, hazard, event.train)[-1:] == [event.signal]:
                now = standing(view, hazard, event.train, event.signal)
                self.approaches.append(Approach(hazard, event.train, event.at, event.signal, now))

    def _note_trains_inside(self, hazard: Hazard) -> None:
        view, now = signaller_view(self.setting, self.world), self.world.now
        for name, train in self.world.trains.items():
            concerned = hazard.train in (None, name) and track_of(self.line, train) in hazard.tracks
            short = train.motion.position(now) < hazard.extent(self.line, train.direction)[0]
            if concerned and short and not guards(view, hazard, name):
                self.approaches.append(Approach(hazard, name, now, None, Standing("not-sent")))


def play_trial(scenario: Scenario, trial: Trial) -> Exercise:
    """The exercise as the dry run saw it. One that had to be given up has no ending."""
    return Played(scenario, trial).exercise


def _setting(scenario: Scenario, trial: Trial, overtime: float) -> Setting:
    setting = vary(scenario, trial.seed)
    plan = setting.plan
    workings = plan.workings
    if trial.style == "by-voice":
        workings = {
            name: replace(one, habit="never-acknowledges") for name, one in workings.items()
        }
    limit = plan.time_limit + overtime
    return changed(
        setting, plan=replace(plan, workings=workings, mistakes=trial.mistakes, time_limit=limit)
    )
