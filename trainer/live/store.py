"""Loads an exercise, and stores each change to it in one transaction."""

from collections import OrderedDict
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import replace
from functools import lru_cache, partial
from random import getrandbits
from threading import RLock
from time import time
from typing import Any, cast
from uuid import UUID

import msgspec
from django.db import transaction
from kombu.exceptions import OperationalError

from trainer.accounts.models import Trainee
from trainer.celery import app
from trainer.live import publishing, rows
from trainer.live.models import ExerciseRecord, LogEntry, Purpose, SeatRecord, Stint
from trainer.live.sitting import Sitting
from trainer.sim.base import Event, Seat
from trainer.sim.codec import decode_event, encode_event
from trainer.sim.ending import ending_for
from trainer.sim.exercise import Exercise
from trainer.sim.marking.score import score
from trainer.sim.radio.events import Said
from trainer.sim.railway.line import Line
from trainer.sim.railway.survey import survey
from trainer.sim.scenario.plan import Plan, Setting
from trainer.sim.scenario.scenario_file import Scenario
from trainer.sim.scenario.variation import vary

WAKE_TASK = "repeatback.wake"

_SPARE, _MOST_KEPT = 20, 1000
# A task can run this much before its time.
_HAIR = 0.002
# Celery would otherwise describe the arguments, for logs that nobody keeps.
_BARE: dict[str, Any] = {"ignore_result": True, "argsrepr": "", "kwargsrepr": ""}
_CHANGING = (
    *("version", "stamp", "rewrites", "started", "paused", "due", "ending", "findings", "scores"),
    *("clock_at", "clock_wall", "clock_rate", "clock_read"),
    *("held", "closes", "speed", "control_staffed"),
)
_SEAT_CHANGING = (
    *("holder", "trainee_id", "set_for_id", "ready", "connections", "connected_at", "away"),
    *("wants_help", "fast_forward", "worked_by_bot", "worked_by_person"),
)

# SQLite takes one writer at a time, so one lock costs nothing more.
_lock = RLock()
_cache: OrderedDict[UUID, Sitting] = OrderedDict()


def create(scenario: Scenario, seed: int, level: str, seat: Seat, holder: str) -> ExerciseRecord:
    return set_up(vary(scenario, seed), {seat: holder}, level=level)


@transaction.atomic
def set_up(
    setting: Setting,
    holders: Mapping[Seat, Trainee | str],
    events: Sequence[Event] = (),
    **fields: Any,
) -> ExerciseRecord:
    """Stores a new exercise. A holder is a trainee or a key, and `fields` are the record's."""
    file = setting.scenario.file
    record = ExerciseRecord(
        scenario_id=file.id,
        title=file.title,
        scenario=setting.scenario.model_dump_json(),
        plan=msgspec.json.encode(setting.plan).decode(),
        **fields,
    )
    sitting = Sitting(record, {}, Exercise(setting, events, people=setting.seats))
    sitting.exercise.advance(0.0)
    for name in setting.seats:
        seat = sitting.seats[name] = SeatRecord(exercise=record, name=name)
        seat.give_to(holders.get(name, ""))
        seat.set_for_id = seat.trainee_id
    _finish(sitting)
    record.save()
    SeatRecord.objects.bulk_create(sitting.seats.values())
    _store_events(sitting)
    return record


def setting_of(record: ExerciseRecord) -> Setting:
    scenario, line = _ground(record.scenario)
    return Setting(scenario, msgspec.json.decode(record.plan, type=Plan), line)


@lru_cache(maxsize=64)
def _ground(text: str) -> tuple[Scenario, Line]:
    """A class's exercises share one copy."""
    scenario = Scenario.model_validate_json(text)
    return scenario, survey(scenario.line)


def events_of(record: ExerciseRecord) -> list[Event]:
    rows = record.events.order_by("position").values_list("data", flat=True)
    return [decode_event(data) for data in rows]


def transcripts_of(record: ExerciseRecord) -> dict[int, str | None]:
    heard = record.transmissions.values_list("number", "transcript", "transcribing")
    return {number: None if busy else text for number, text, busy in heard}


@contextmanager
def exclusively() -> Iterator[None]:
    """A transaction inside which exercises may be changed. It takes the locks in their order."""
    with _lock, transaction.atomic():
        rows.take_turn()
        yield


@contextmanager
def changing(exercise_id: UUID) -> Iterator[Sitting]:
    """Yields the exercise caught up to now. Its seats hear of the change once that is committed."""
    with _lock:
        with transaction.atomic():
            # Out of the cache until committed, so that a failed write leaves nothing behind.
            sitting = _load(exercise_id, _cache.pop(exercise_id, None))
            record, trainees_were = sitting.record, _trainees_at_work(sitting)
            was = _state(record, _CHANGING)
            seats_were = [(seat, _state(seat, _SEAT_CHANGING)) for seat in sitting.seats.values()]
            wall = time()
            sitting.arrive(wall)
            yield sitting
            _store_stints(sitting, trainees_were)
            sitting.settle(wall)
            _store_events(sitting)
            _finish(sitting)
            record.version, record.stamp = record.version + 1, getrandbits(62)
            rows.update(record, was)
            for seat, seat_was in seats_were:
                rows.update(seat, seat_was)
        _keep(sitting)
        publishing.publish(
            sitting, was["due"] if was["due"] and was["due"] <= wall + _HAIR else None
        )
        due = record.due
    if due is not None and due != was["due"]:
        _arm(exercise_id, due)


def _arm(exercise_id: UUID, due: float) -> None:
    # The change stands even if the broker is down, and the patrol finds what is overdue.
    with suppress(OperationalError):
        wait = max(0.0, due - time())
        app.send_task(WAKE_TASK, (str(exercise_id), due), countdown=wait, **_BARE)


@contextmanager
def looking_at(exercise_id: UUID) -> Iterator[Sitting]:
    """Yields the exercise as it was last stored, to be read and not changed."""
    with _lock:
        sitting = _cache.get(exercise_id)
        if not (sitting and _is_current(sitting, lock=False)):
            with transaction.atomic():
                _keep(sitting := _load(exercise_id, _cache.pop(exercise_id, None)))
        yield sitting


def _keep(sitting: Sitting) -> None:
    """Every exercise that somebody is at stays in memory, and the latest few others."""
    _cache[sitting.record.id], sitting.committed = sitting, False
    transaction.on_commit(partial(setattr, sitting, "committed", True))
    if not sitting.in_use:
        for id_ in [id_ for id_, one in _cache.items() if not one.in_use][:-_SPARE]:
            del _cache[id_]
    while len(_cache) > _MOST_KEPT:
        _cache.popitem(last=False)


def forget(exercise_id: UUID) -> None:
    """Drops the copy in memory of an exercise that was deleted or rewritten."""
    with _lock:
        _cache.pop(exercise_id, None)


def forget_the_deserted() -> None:
    """Another process may have seen an exercise to its end, or seen its people leave."""
    with _lock:
        kept = {id_ for id_, one in _cache.items() if one.in_use}
    seats = SeatRecord.objects.filter(exercise__in=kept, exercise__ending="", connections__gt=0)
    for id_ in kept.difference(seats.values_list("exercise", flat=True)):
        forget(id_)


def in_memory() -> int:
    return len(_cache)


def wind_back(sitting: Sitting, to: float) -> None:
    """Stops the clock at an earlier moment, but undoes nothing that a person did.

    What goes is only what happened by itself, and that happens again when the clock runs on.
    """
    record, events = sitting.record, sitting.exercise.events
    to = max(to, events[max(sitting.commands, default=0)].at, record.taken_up_at)
    # Speech was heard for as long as it lasted.
    heard = (
        said for said in sitting.exercise.spoken if said.voice and said.voice.state != "on-air"
    )
    to = max([to, *(said.at + said.lasts for said in heard if isinstance(said, Said))])
    if to >= record.clock_at or sitting.exercise.world.ending in ("complete", "abandoned"):
        return
    kept = [event for event in events if event.at <= to]
    record.events.filter(position__gte=len(kept)).delete()
    sitting.exercise.restate(kept)
    record.rewrites += 1
    sitting.stored = min(sitting.stored, len(kept))
    record.clock_read -= (record.clock_at - to) / record.clock_rate
    record.clock_at, record.ending, record.findings, record.scores = to, "", None, None


def restate(sitting: Sitting, events: list[Event]) -> None:
    """Rewrites the events whose reading has changed. Each keeps its place."""
    stored = zip(sitting.exercise.events[: sitting.stored], events, strict=False)
    for position, (old, new) in enumerate(stored):
        if old != new:
            sitting.record.events.filter(position=position).update(data=encode_event(new))
    sitting.exercise.restate(events)
    sitting.record.rewrites += 1


def _trainees_at_work(sitting: Sitting) -> dict[Seat, UUID | None]:
    return {name: seat.trainee_id if seat.ready else None for name, seat in sitting.seats.items()}


def _store_stints(sitting: Sitting, were: dict[Seat, UUID | None]) -> None:
    for name, trainee in _trainees_at_work(sitting).items():
        if trainee != were[name]:
            seat, now = sitting.seats[name], sitting.record.clock_at
            seat.stints.filter(until=None).update(until=now)
            if trainee:
                Stint.objects.create(seat=seat, trainee_id=trainee, since=now)


def _state(row: ExerciseRecord | SeatRecord, fields: Sequence[str]) -> dict[str, Any]:
    return {name: getattr(row, name) for name in fields}


def _is_current(sitting: Sitting, lock: bool) -> bool:
    record = sitting.record
    return rows.head(record.id, lock)[:2] == (record.version, record.stamp)


def _load(exercise_id: UUID, cached: Sitting | None) -> Sitting:
    if cached and _is_current(cached, lock=True):
        return cached
    locked = ExerciseRecord.objects.select_for_update()
    record = (locked.defer("scenario", "plan") if cached else locked).get(id=exercise_id)
    seats = {cast(Seat, seat.name): seat for seat in record.seats.order_by("id")}
    # Where another process has only added events, only those are folded in.
    if cached and cached.committed and cached.record.rewrites == record.rewrites:
        sitting = replace(cached, record=record, seats=seats)
    else:
        sitting = Sitting(record, seats, Exercise(setting_of(record)))
    exercise = sitting.exercise
    new = record.events.filter(position__gte=sitting.stored).order_by("position")
    for position, data, command in new.values_list("position", "data", "command"):
        exercise.take_up(decode_event(data))
        if command:
            sitting.commands[position] = command
    sitting.stored = len(exercise.events)
    exercise.seat_people(sitting.people, record.clock_at)
    exercise.staff_control(record.control_staffed)
    if exercise.spoken:
        sitting.transcripts = transcripts_of(record)
    return sitting


def _store_events(sitting: Sitting) -> None:
    stored, sitting.stored = sitting.stored, len(sitting.exercise.events)
    if sitting.unlogged:
        LogEntry.objects.bulk_create(sitting.unlogged)
        sitting.unlogged.clear()
    new = enumerate(sitting.exercise.events[stored:], stored)
    rows.add_events(
        sitting.record.id, ((n, encode_event(one), sitting.commands.get(n, "")) for n, one in new)
    )


def _finish(sitting: Sitting) -> None:
    record, exercise = sitting.record, sitting.exercise
    if (ending := exercise.world.ending) and not record.ending:
        findings, file = exercise.findings, exercise.setting.scenario.file
        if record.purpose == Purpose.FAMILIARISATION:
            findings = []
        record.ending = ending
        record.findings = msgspec.to_builtins(findings)
        record.scores = msgspec.to_builtins(
            {
                seat: score(file, findings, seat, ending_for(exercise.events, actor, ending))
                for seat, actor in exercise.setting.seats.items()
            }
        )
