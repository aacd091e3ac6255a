"""Clears away what nobody will come back for."""

from datetime import datetime, timedelta

from django.contrib.sessions.backends.db import SessionStore
from django.db import connection
from django.db.migrations.recorder import MigrationRecorder
from django.db.models import Exists, OuterRef, Q, QuerySet
from django.utils import timezone

from trainer.guards.counting import forget_old_counts
from trainer.live import store
from trainer.live.models import ExerciseRecord, LogEntry, Purpose, SeatRecord

# Long enough for a partner to answer an invitation.
KEEP_UNSTARTED = timedelta(days=7)
KEEP_UNFINISHED = timedelta(days=30)
# Longer than the cookie that is the only way back to the debrief.
KEEP_FINISHED = timedelta(days=400)
# Live exercises wait while a batch is deleted.
_BATCH = 20


def clear_away() -> int:
    """Returns how many exercises were deleted. Expired sessions and counts go too."""
    abandoned, cleared = _abandoned(), 0
    found = list(abandoned.values_list("id", flat=True))
    for first in range(0, len(found), _BATCH):
        with store.exclusively():
            # Asked again under the lock, since somebody may just have come back.
            still = abandoned.filter(id__in=found[first : first + _BATCH]).select_for_update()
            ids = list(still.values_list("id", flat=True))
            ExerciseRecord.objects.filter(id__in=ids).only("id").delete()
        for id_ in ids:
            store.forget(id_)
        cleared += len(ids)
    SessionStore.clear_expired()
    forget_old_counts()
    return cleared


def _abandoned() -> QuerySet[ExerciseRecord]:
    # A class's member may have taken a seat by invitation, and then it is their record.
    wanted = SeatRecord.objects.filter(
        Q(trainee__isnull=False) | Q(stints__isnull=False) | Q(connections__gt=0),
        exercise=OuterRef("id"),
    )
    return ExerciseRecord.objects.filter(
        (Q(ending="", started=False) & _idle_for(KEEP_UNSTARTED))
        | (Q(ending="") & _idle_for(KEEP_UNFINISHED))
        | (Q(created__gt=_clearing_began()) & _idle_for(KEEP_FINISHED)),
        ~Exists(wanted),
        purpose=Purpose.PRACTICE,
        cohort=None,
    )


def _idle_for(time: timedelta) -> Q:
    since = timezone.now() - time
    logged = LogEntry.objects.filter(exercise=OuterRef("id"), when__gte=since)
    return Q(~Exists(logged), created__lt=since)


def _clearing_began() -> datetime:
    """Earlier releases kept every debrief, so those that they made are kept for good."""
    applied = MigrationRecorder(connection).migration_qs.filter(app="guards")
    began: datetime = min(applied.values_list("applied", flat=True), default=timezone.now())
    return began
