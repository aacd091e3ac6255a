"""The few statements that every change makes. The ORM would take longer than the database."""

from collections.abc import Collection, Iterable, Mapping
from typing import Any, cast
from uuid import UUID

from django.db import connection
from django.db.models import Field, Model

from trainer.live.models import EventRecord, ExerciseRecord

_EXERCISES, _EVENTS = ExerciseRecord._meta.db_table, EventRecord._meta.db_table
# Any number will do, as long as nothing else locks it.
_ONE_AT_A_TIME = 0x52455045


def _key(exercise_id: UUID) -> Any:
    return exercise_id if connection.features.has_native_uuid_field else exercise_id.hex


def head(exercise_id: UUID, lock: bool = False) -> tuple[int, int, float | None]:
    """An exercise's version, stamp and due time. SQLite's transaction is already a lock."""
    locking = " FOR UPDATE" if lock and connection.features.has_select_for_update else ""
    with connection.cursor() as cursor:
        query = f"SELECT version, stamp, due FROM {_EXERCISES} WHERE id = %s{locking}"
        cursor.execute(query, [_key(exercise_id)])
        if not (row := cursor.fetchone()):
            raise ExerciseRecord.DoesNotExist
    return row[0], row[1], row[2]


def versions(exercise_ids: Collection[UUID]) -> dict[UUID, int]:
    """Of those that exist."""
    if not (ids := {_key(id_): id_ for id_ in exercise_ids}):
        return {}
    with connection.cursor() as cursor:
        blanks = ", ".join(["%s"] * len(ids))
        cursor.execute(f"SELECT id, version FROM {_EXERCISES} WHERE id IN ({blanks})", list(ids))
        return {ids[key]: version for key, version in cursor.fetchall()}


def update(row: Model, was: Mapping[str, Any]) -> None:
    """Stores those of these fields that are no longer as they were."""
    changed = [row._meta.get_field(name) for name in was if getattr(row, name) != was[name]]
    fields = [*cast("list[Field[Any, Any]]", changed), row._meta.pk]
    if changed:
        columns = ", ".join(f"{one.column} = %s" for one in fields[:-1])
        values = [one.get_db_prep_save(getattr(row, one.attname), connection) for one in fields]
        with connection.cursor() as cursor:
            cursor.execute(f"UPDATE {row._meta.db_table} SET {columns} WHERE id = %s", values)


def add_events(exercise_id: UUID, events: Iterable[tuple[int, str, str]]) -> None:
    """Each is a position, its data and the id of its command."""
    if values := [(_key(exercise_id), *event) for event in events]:
        with connection.cursor() as cursor:
            columns = "exercise_id, position, data, command"
            cursor.executemany(f"INSERT INTO {_EVENTS} ({columns}) VALUES (%s, %s, %s, %s)", values)


def take_turn() -> None:
    """Until the transaction ends, no other process gets past this."""
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            cursor.execute("SELECT pg_advisory_xact_lock(%s)", [_ONE_AT_A_TIME])
