"""Finished exercises, made at full speed by bots."""

from trainer.library import scenarios
from trainer.live import store
from trainer.sim.exercise import Exercise
from trainer.sim.scenario.variation import vary


def played(scenario, mistake=None, seed=1):
    exercise = Exercise(vary(scenarios()[scenario], seed), mistake=mistake)
    exercise.advance(exercise.setting.plan.time_limit)
    return exercise


def stored(exercise, seat, holder):
    """The address of its debrief."""
    fields = {"level": "practise", "started": True, "clock_at": exercise.world.now}
    record = store.set_up(exercise.setting, {seat: holder}, exercise.events, **fields)
    return f"/exercises/{record.id}/{seat}/debrief/"
