"""Where several web processes share the exercises, which of them each browser is linked to.

A process that is killed cannot report its browsers gone, so the others do it.
"""

from contextlib import suppress
from time import time
from typing import cast
from uuid import UUID, uuid4

from django.conf import settings

from trainer.live import presence, store
from trainer.live.models import ExerciseRecord, Link, SeatRecord, Station
from trainer.sim.base import Seat

_DEAD_AFTER = 4.0
_here: UUID | None = None


def report() -> bool:
    """False if the others have given this process up for dead, and counted its links out."""
    global _here
    if _here and Station.objects.filter(id=_here).update(seen=time()):
        return True
    was, _here = _here, Station.objects.create(id=uuid4(), seen=time()).id
    return was is None


def connect(exercise_id: UUID, seat: Seat, holder: str) -> int | None:
    """Gives the link's id, if links are being kept."""
    if not settings.REDIS_URL:
        presence.count_connection(exercise_id, seat, 1, holder)
        return None
    with store.exclusively():
        if not _here:
            report()
        presence.count_connection(exercise_id, seat, 1, holder)
        row = SeatRecord.objects.get(exercise=exercise_id, name=seat)
        return Link.objects.create(station=cast(UUID, _here), seat=row, holder=holder).pk


def disconnect(
    exercise_id: UUID,
    seat: Seat,
    holder: str,
    link: int | None,
    unseen_from: float | None,
    by_server: bool,
) -> None:
    """A link is counted out once, by whoever deletes it."""
    with suppress(ExerciseRecord.DoesNotExist), store.exclusively():
        if link is None or Link.objects.filter(pk=link).delete()[0]:
            presence.count_connection(exercise_id, seat, -1, holder, unseen_from, by_server)


def count_out_the_dead() -> None:
    for station in Station.objects.filter(seen__lt=time() - _DEAD_AFTER):
        with store.exclusively():
            if Station.objects.filter(id=station.id, seen=station.seen).delete()[0]:
                Link.objects.filter(station=station.id).update(dead_since=station.seen)
    for link in Link.objects.exclude(station__in=Station.objects.values("id")).select_related(
        "seat"
    ):
        id_ = link.seat.exercise_id
        with suppress(ExerciseRecord.DoesNotExist), store.exclusively():
            with store.changing(id_) as sitting:
                unseen_from = presence.clock_when(sitting, link.dead_since or time())
            disconnect(id_, link.seat.seat, link.holder, link.pk, unseen_from, by_server=True)
