"""Tells a monitor whether the database and the worker are alive."""

from contextlib import suppress

from django.db import DatabaseError
from django.http import HttpRequest, JsonResponse

from trainer.live.models import ExerciseRecord
from trainer.live.tasks import ping

_PATIENCE = 3.0


def healthz(request: HttpRequest) -> JsonResponse:
    alive = {"database": _database(), "worker": _worker()}
    return JsonResponse(alive, status=200 if all(alive.values()) else 503)


def _database() -> bool:
    try:
        ExerciseRecord.objects.exists()
    except DatabaseError:
        return False
    return True


def _worker() -> bool:
    """Each broker has errors of its own, and any of them is a no."""
    with suppress(Exception):
        result = ping.apply_async(expires=_PATIENCE)
        try:
            return bool(result.get(timeout=_PATIENCE, interval=0.02, disable_sync_subtasks=False))
        finally:
            result.forget()
    return False
