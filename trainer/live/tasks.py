"""Celery tasks."""

from contextlib import suppress
from typing import Any
from uuid import UUID

from celery.signals import worker_ready
from django.conf import settings
from django.db import DatabaseError

from trainer.celery import app
from trainer.live import actions, housekeeping, patrol
from trainer.live.store import WAKE_TASK


@app.task(name=WAKE_TASK)
def wake(exercise_id: str, due: float) -> None:
    # The patrol tries again, and says why if it cannot.
    with suppress(DatabaseError):
        actions.wake(UUID(exercise_id), due)


@app.task(name=patrol.HOUSEKEEPING_TASK)
def clear_away() -> None:
    housekeeping.clear_away()


@worker_ready.connect
def _start_patrol(**_: Any) -> None:
    if settings.REDIS_URL:
        patrol.start()


@app.task(name="repeatback.ping", ignore_result=False)
def ping() -> bool:
    return True
