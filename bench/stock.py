"""Stores exercises that are already under way, and a signed-in session for each seat.

Run as a module, with a count for each kind. It prints what a client needs, as JSON.
"""

import json
import sys
from itertools import count
from random import Random
from typing import Any

import django

django.setup()

from django.contrib.sessions.backends.db import SessionStore  # noqa: E402

from bench import routine  # noqa: E402
from trainer.library import scenarios  # noqa: E402
from trainer.live import store  # noqa: E402
from trainer.live.access import holder_of  # noqa: E402
from trainer.management.database import migrate  # noqa: E402
from trainer.sim.base import Seat  # noqa: E402
from trainer.sim.codec import decode_command  # noqa: E402
from trainer.sim.exercise import Exercise  # noqa: E402
from trainer.sim.railway.signalling import CancelRoute  # noqa: E402
from trainer.sim.scenario.variation import vary  # noqa: E402

SEATS: tuple[Seat, ...] = ("signaller", "driver")
YOUNG = 60
_LEVELS = ("learn", "practise", "assess")


def keep(exercise: Exercise, at: float, level: str, **more: Any) -> dict[str, Any]:
    sessions = {seat: SessionStore() for seat in SEATS}
    holders = {seat: holder_of(session) for seat, session in sessions.items()}
    record = store.set_up(exercise.setting, holders, exercise.events, level=level, clock_at=at)
    for session in sessions.values():
        session.create()
    return more | {
        "id": str(record.id),
        "sessions": {seat: session.session_key for seat, session in sessions.items()},
        "train": exercise.setting.seats["driver"],
        "call": len(exercise.world.radio.calls),
    }


def _spare_signal(exercise: Exercise) -> str:
    """One that the driver will not meet, to put reminders on."""
    setting, reminded = exercise.setting, exercise.world.signalling.reminders
    signals = [s for s in setting.line.signals.values() if s.controlled and s.id not in reminded]
    way = setting.direction(setting.seats["driver"])
    return min(signals, key=lambda one: (one.direction == way, one.x * way)).id


def under_way(number: int) -> dict[str, Any]:
    """Any shipped broadcast scenario, played by bots until its train is on the move."""
    dice = Random(number)
    library = [one for one in scenarios().values() if not one.rules]
    for seed in count(number * 100):
        exercise = Exercise(vary(library[(number + seed % 100) % len(library)], seed))
        exercise.advance(at := dice.uniform(60, 240))
        world = exercise.world
        train = world.trains.get(exercise.setting.seats["driver"])
        if train and train.has_radio and not (train.run_completed or world.radio.open_calls()):
            if train.motion.speed(at) > 5 and train.aws != "horn" and train.last_aspect == "green":
                break
    return keep(exercise, at, _LEVELS[number % 3], signal=_spare_signal(exercise), mph=40)


def aged(actions: int, seed: int) -> dict[str, Any]:
    """The routine has been gone through for so long, with the train creeping along."""
    exercise = Exercise(vary(scenarios()["cattle-on-the-line"], seed), people=SEATS)
    exercise.advance(0)
    actors, signal = exercise.setting.seats, _spare_signal(exercise)
    exercise.act("signaller", CancelRoute("AM107"), 0)
    for turn in range(actions):
        calls = len(exercise.world.radio.calls)
        seat, command = routine.action(turn, calls, actors["driver"], signal, 2)
        exercise.act(actors[seat], decode_command(command), 2.0 * turn)  # type: ignore[index]
    return keep(
        exercise, 2.0 * actions, "practise", signal=signal, mph=2, events=len(exercise.events)
    )


if __name__ == "__main__":
    migrate()
    running, pairs = map(int, sys.argv[1:])
    made = {
        "running": [under_way(n) for n in range(running)],
        "young": [aged(YOUNG, n) for n in range(pairs)],
        "old": [aged(10 * YOUNG, n) for n in range(pairs)],
    }
    print(json.dumps(made))
