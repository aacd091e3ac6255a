"""Faultless bots in every seat, and an instructor who does things to them at any moment."""

from functools import cache
from random import Random
from typing import get_args

from trainer.library import rule_book, scenarios
from trainer.sim.base import CONTROL
from trainer.sim.exercise import Exercise
from trainer.sim.hazard import HazardKind, Severity
from trainer.sim.intervention import (
    ClearHazard,
    FailBroadcast,
    FailRadio,
    FailTrain,
    RepairTrain,
    ReportHazard,
    RestoreRadio,
    SetVisibility,
)
from trainer.sim.radio.calls import EndCall, PlaceCall, Say
from trainer.sim.radio.events import RadioFault
from trainer.sim.railway.fault import FaultKind
from trainer.sim.scenario.variation import vary

CONTROL_SAYS = (
    "This is Route Control. How are you getting on?",
    "Carry on, driver. You may proceed.",
    "Stop your train and do not move.",
    "The caution is withdrawn.",
    "There are cattle on the line. Do not exceed 20 mph.",
    "You may pass the signal at danger.",
    "Assistance will come from the front.",
    "Say again please.",
    "Thank you. Control out.",
)
WHAT = {"animals": "Sheep", "weather": "high winds", "unusual-event": "overcrowding"}


class Instructor:
    def __init__(self, exercise, dice, now):
        self.exercise, self.world, self.dice, self.now = exercise, exercise.world, dice, now
        self.log = []

    def wait(self, *choices):
        self.now += self.dice.choice(choices) * self.dice.uniform(0.5, 1)
        self.exercise.advance(self.now)

    def does(self, what):
        refusal = self.exercise.intervene(what, self.now, rule_book())
        if not refusal:
            self.log.append((round(self.now, 1), what))
        return not refusal

    def train(self):
        return self.dice.choice([*self.world.trains] or [*self.exercise.setting.plan.workings])

    def fail_train(self):
        train, dice = self.train(), self.dice
        failure = FailTrain(train, dice.choice(get_args(FaultKind)), dice.choice((1, 2, 5, 60)))
        if self.does(failure) and dice.random() < 0.4:
            self.wait(2, 30, 60, 200)
            self.does(RepairTrain(train))

    def fail_radio(self):
        if self.does(FailRadio(train := self.train())) and self.dice.random() < 0.5:
            self.wait(3, 30, 120, 600)
            self.does(RestoreRadio(train))

    def fog(self):
        for _ in range(self.dice.choice((1, 2))):
            self.does(SetVisibility(self.dice.choice((50, 80, 200, 400, 3000))))
            self.wait(10, 100, 300)

    def hazard(self):
        line, dice = self.exercise.setting.line, self.dice
        for _ in range(40):
            kind, track = dice.choice(get_args(HazardKind)), dice.choice([*line.tracks])
            places = [place.name for place in line.places.values() if track in place.tracks]
            hazard = ReportHazard(
                kind,
                track,
                dice.choice(places),
                dice.choice(places) if dice.random() < 0.2 else "",
                mph=dice.choice((None, None, 5, 20, 50)),
                what=WHAT.get(kind, ""),
                severity=dice.choice(get_args(Severity)),
                train=self.train() if kind == "wheel-impact" or dice.random() < 0.1 else None,
                instructed=dice.random() < 0.5,
            )
            if self.does(hazard):
                return

    def clear_hazard(self):
        if hazards := self.world.hazards():
            self.does(ClearHazard(self.dice.choice(hazards).id))

    def fail_broadcast(self):
        self.does(FailBroadcast(self.train(), self.dice.choice(get_args(RadioFault))))

    def call(self):
        exercise, dice = self.exercise, self.dice
        call = PlaceCall(dice.choice(("normal", "urgent")), dice.choice((None, self.train())))
        if exercise.act(CONTROL, call, self.now):
            return
        self.log.append((round(self.now, 1), call))
        number = self.world.radio.engaged(CONTROL).id
        for _ in range(dice.randrange(6)):
            self.wait(4, 10, 30)
            exercise.act(CONTROL, Say(number, dice.choice(CONTROL_SAYS)), self.now)
        if dice.random() < 0.5:
            exercise.act(CONTROL, EndCall(number), self.now)

    def several(self):
        for _ in range(4):
            getattr(self, self.dice.choice(KINDS[:-1]))()
            self.wait(5, 40, 150)


KINDS = (
    "fail_train",
    "fail_radio",
    "fog",
    "hazard",
    "clear_hazard",
    "fail_broadcast",
    "call",
    "several",
)


@cache
def undisturbed(name, seed):
    exercise = Exercise(vary(scenarios()[name], seed))
    setting = exercise.setting
    exercise.advance(setting.plan.time_limit)
    return setting, exercise.events


def play(name, kind, number):
    """The moments are drawn from the events, so that busy spells get their share."""
    dice = Random(f"{name}/{kind}/{number}")
    setting, events = undisturbed(name, 1 + number % 3)
    now = dice.choice(events).at + dice.uniform(0, 4)
    exercise = Exercise(setting, [event for event in events if event.at <= now])
    instructor = Instructor(exercise, dice, now)
    getattr(instructor, kind)()
    if instructor.log:
        exercise.advance(exercise.setting.plan.time_limit)
    return instructor


def faults(instructor):
    exercise = instructor.exercise
    found = [f"{f.duty}: {f.evidence}" for f in exercise.findings if f.result == "breached"]
    if instructor.log and exercise.world.ending != "complete":
        found.append(f"ending: {exercise.world.ending}")
    return found
