"""A seat belongs to the browser that took it, which a key in its session identifies."""

from uuid import UUID

from django.contrib.auth.models import User
from django.contrib.sessions.backends.base import SessionBase
from django.db.models import Q, QuerySet

from trainer.accounts import visitor
from trainer.accounts.models import Cohort, open_to
from trainer.live.models import ExerciseRecord, Purpose, SeatRecord


def holder_of(session: SessionBase) -> str:
    return visitor.own_key(session)


def held_seat(session: SessionBase, exercise_id: UUID, seat: str) -> SeatRecord | None:
    return next(iter(held_seats(session, exercise_id=exercise_id, name=seat)), None)


def held_seats(session: SessionBase, limit: int = 1, **match: object) -> list[SeatRecord]:
    """The newest first."""
    held = Q(holder__in=visitor.keys_of(session))
    if user := visitor.instructor_of(session):
        held |= Q(holder=visitor.key_of(user), exercise__in=overseen_by(user))
    seats = SeatRecord.objects.filter(held, **match).select_related("exercise")
    return list(seats.order_by("-exercise__created")[:limit])


def debriefed_seat(session: SessionBase, exercise_id: UUID, seat: str) -> SeatRecord | None:
    """A trainee who was relieved part of the way through still gets the debrief."""
    mine = Q(stints__trainee__holder__in=visitor.trainee_keys(session))
    worked = SeatRecord.objects.filter(mine, exercise_id=exercise_id, name=seat)
    return held_seat(session, exercise_id, seat) or worked.first()


def overseen_by(user: User) -> QuerySet[ExerciseRecord]:
    """Practice outside a class is nobody's business, not even an administrator's."""
    overseen = Q(cohort__in=Cohort.objects.filter(open_to(user)))
    if user.is_superuser:
        overseen |= Q(purpose=Purpose.BOTS)
    return ExerciseRecord.objects.filter(overseen)
