"""Stores exercises in which a broadcast is about to play, with the signal beyond at danger."""

import json
import sys

from bench.stock import keep, migrate
from trainer.library import scenarios
from trainer.sim.exercise import Exercise
from trainer.sim.radio.events import BroadcastTriggered
from trainer.sim.scenario.variation import vary

migrate()
exercise = Exercise(vary(scenarios()["cattle-on-the-line"], 1))
exercise.advance(1000, lambda event: isinstance(event, BroadcastTriggered))
print(json.dumps([keep(exercise, exercise.world.now, "practise") for _ in range(int(sys.argv[1]))]))
