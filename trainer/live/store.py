"""Loads an exercise, and stores each change to it in one transaction."""

from collections import OrderedDict
from collections.abc import Iterator
from contextlib import contextmanager
from threading import RLock
from time import time
from typing import Any, cast
from uuid import UUID

import msgspec
from django.db import transaction

from trainer.celery import app
from trainer.live import publishing
from trainer.live.models import EventRecord, ExerciseRecord, SeatRecord
from trainer.live.sitting import Sitting
from trainer.sim.base import Event, Seat
from trainer.sim.codec import decode_event, encode_event
from trainer.sim.exercise import Exercise
from trainer.sim.marking.score import score
from trainer.sim.railway.survey import survey
from trainer.sim.scenario.plan import Plan, Setting
from trainer.sim.scenario.scenario_file import Scenario
from trainer.sim.scenario.variation import vary

WAKE_TASK = "repeatback.wake"

_CACHE_SIZE = 200
_CHANGING = (
    *("version", "started", "paused", "due", "ending", "findings", "scores"),
    *("clock_at", "clock_wall", "clock_rate"),
)
_SEAT_CHANGING = (
    "holder",
    "ready",
    "connections",
    "fast_forward",
    "worked_by_bot",
    "worked_by_person",
)

# SQLite takes one writer at a time, so one lock costs nothing more.
_lock = RLock()
_cache: OrderedDict[UUID, Sitting] = OrderedDict()


@transaction.atomic
def create(scenario: Scenario, seed: int, level: str, seat: Seat, holder: str) -> ExerciseRecord:
    setting = vary(scenario, seed)
    record = ExerciseRecord.objects.create(
        scenario_id=scenario.file.id,
        title=scenario.file.title,
        scenario=scenario.model_dump_json(),
        plan=msgspec.json.encode(setting.plan).decode(),
        level=level,
    )
    for name in setting.seats:
        record.seats.create(name=name, holder=holder if name == seat else "")
    exercise = Exercise(setting, people=setting.seats)
    exercise.advance(0.0)
    _store_events(Sitting(record, {}, exercise), 0)
    return record


def setting_of(record: ExerciseRecord) -> Setting:
    scenario = Scenario.model_validate_json(record.scenario)
    return Setting(scenario, msgspec.json.decode(record.plan, type=Plan), survey(scenario.line))


def events_of(record: ExerciseRecord) -> list[Event]:
    rows = record.events.order_by("position").values_list("data", flat=True)
    return [decode_event(data) for data in rows]


@contextmanager
def changing(exercise_id: UUID) -> Iterator[Sitting]:
    """Yields the exercise caught up to now. Its seats hear of the change once that is committed."""
    with _lock:
        with transaction.atomic():
            # Out of the cache until committed, so that a failed write leaves nothing behind.
            sitting = _load(exercise_id, _cache.pop(exercise_id, None))
            record, stored = sitting.record, len(sitting.exercise.events)
            was_due, seats_were = record.due, _seat_states(sitting)
            wall = time()
            sitting.catch_up(wall)
            yield sitting
            sitting.settle(wall)
            _store_events(sitting, stored)
            _finish(sitting)
            record.version += 1
            record.save(update_fields=_CHANGING)
            if seats_were != _seat_states(sitting):
                SeatRecord.objects.bulk_update(sitting.seats.values(), _SEAT_CHANGING)
        _cache[exercise_id] = sitting
        while len(_cache) > _CACHE_SIZE:
            _cache.popitem(last=False)
        if record.due is not None and record.due != was_due:
            wait = max(0.0, record.due - time())
            app.send_task(
                WAKE_TASK, (str(exercise_id), record.due), countdown=wait, ignore_result=True
            )
        publishing.publish(sitting)


@contextmanager
def looking_at(exercise_id: UUID) -> Iterator[Sitting]:
    """Yields the exercise as it was last stored, to be read and not changed."""
    with _lock, transaction.atomic():
        yield _load(exercise_id, _cache.get(exercise_id))


def _seat_states(sitting: Sitting) -> list[Any]:
    return [getattr(seat, name) for seat in sitting.seats.values() for name in _SEAT_CHANGING]


def _load(exercise_id: UUID, cached: Sitting | None) -> Sitting:
    rows = ExerciseRecord.objects.select_for_update().filter(id=exercise_id)
    if cached and rows.filter(version=cached.record.version).exists():
        return cached
    record = rows.get()
    seats = {cast(Seat, seat.name): seat for seat in record.seats.order_by("id")}
    people = [name for name, seat in seats.items() if seat.ready]
    exercise = Exercise(setting_of(record), events_of(record), people=people)
    commands = dict(record.events.exclude(command="").values_list("position", "command"))
    return Sitting(record, seats, exercise, commands)


def _store_events(sitting: Sitting, stored: int) -> None:
    EventRecord.objects.bulk_create(
        EventRecord(
            exercise=sitting.record,
            position=position,
            data=encode_event(event),
            command=sitting.commands.get(position, ""),
        )
        for position, event in enumerate(sitting.exercise.events[stored:], stored)
    )


def _finish(sitting: Sitting) -> None:
    record, exercise = sitting.record, sitting.exercise
    if (ending := exercise.world.ending) and not record.ending:
        findings, file = exercise.findings, exercise.setting.scenario.file
        record.ending = ending
        record.findings = msgspec.to_builtins(findings)
        record.scores = msgspec.to_builtins(
            {seat: score(file, findings, seat, ending) for seat in sitting.seats}
        )
