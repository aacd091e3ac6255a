"""Celery tasks."""

from uuid import UUID

from django.db import DatabaseError

from trainer.celery import app
from trainer.live import actions
from trainer.live.store import WAKE_TASK


@app.task(name=WAKE_TASK, autoretry_for=(DatabaseError,), default_retry_delay=1, max_retries=None)
def wake(exercise_id: str, due: float) -> None:
    actions.wake(UUID(exercise_id), due)


@app.task(name="repeatback.ping", ignore_result=False)
def ping() -> bool:
    return True
