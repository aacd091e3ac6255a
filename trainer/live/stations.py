"""Where several web processes share the exercises, which of them each browser is linked to.

A process that is killed cannot report its browsers gone, so the others do it.
"""

from contextlib import suppress
from threading import Lock
from time import time
from uuid import UUID, uuid4

from django.conf import settings

from trainer.live import presence, store
from trainer.live.models import ExerciseRecord, Link, SeatRecord, Station
from trainer.sim.base import Seat

_DEAD_AFTER = 4.0
_here: UUID | None = None
_reporting = Lock()


def report() -> UUID:
    """This process's station, which is a new one if the others gave the last up for dead."""
    global _here
    with _reporting:
        if not (_here and Station.objects.filter(id=_here).update(seen=time())):
            _here = Station.objects.create(id=uuid4(), seen=time()).id
        return _here


def connect(exercise_id: UUID, seat: Seat, holder: str) -> Link | None:
    """Gives the link, if links are being kept."""
    if not settings.REDIS_URL:
        presence.count_connection(exercise_id, seat, 1, holder)
        return None
    # Not in the transaction, where the patrol could not see it and would make another.
    station = _here or report()
    with store.exclusively():
        presence.count_connection(exercise_id, seat, 1, holder)
        row = SeatRecord.objects.get(exercise=exercise_id, name=seat)
        return Link.objects.create(station=station, seat=row, holder=holder)


def disconnect(
    exercise_id: UUID,
    seat: Seat,
    holder: str,
    link: Link | None,
    unseen_from: float | None,
    by_server: bool,
) -> None:
    """A link is counted out once, by whoever deletes it."""
    with suppress(ExerciseRecord.DoesNotExist), store.exclusively():
        if link is None or Link.objects.filter(pk=link.pk).delete()[0]:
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
            disconnect(id_, link.seat.seat, link.holder, link, unseen_from, by_server=True)
