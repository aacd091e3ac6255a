"""A seat belongs to the browser that took it, which a key in its session identifies."""

from uuid import UUID

from django.contrib.sessions.backends.base import SessionBase

from trainer.live.models import SeatRecord, new_token

_KEY = "holder"


def holder_of(session: SessionBase) -> str:
    return str(session.setdefault(_KEY, new_token()))


def held_seat(session: SessionBase, exercise_id: UUID, seat: str) -> SeatRecord | None:
    return next(iter(held_seats(session, exercise_id=exercise_id, name=seat)), None)


def held_seats(session: SessionBase, limit: int = 1, **match: object) -> list[SeatRecord]:
    """The newest first."""
    if not (holder := session.get(_KEY)):
        return []
    seats = SeatRecord.objects.filter(holder=holder, **match).select_related("exercise")
    return list(seats.order_by("-exercise__created")[:limit])
