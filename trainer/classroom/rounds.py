"""Pairing a class, and working all of its exercises at once."""

from collections.abc import Iterator
from random import SystemRandom
from typing import cast
from uuid import UUID

from django.contrib.auth.models import User

from trainer.classroom.models import Class, Member, Round
from trainer.live import store
from trainer.live.models import Purpose, SeatRecord
from trainer.live.practice import new_seed
from trainer.live.publishing import tell_watchers
from trainer.live.screens.library import seats_of
from trainer.live.sitting import Sitting
from trainer.sim.base import Seat
from trainer.sim.scenario.scenario_file import Scenario
from trainer.sim.scenario.variation import vary
from trainer.supervision import actions
from trainer.web import RefusedError


def present(group: Class) -> list[Member]:
    at_a_seat = SeatRecord.objects.filter(exercise__cohort=group, connections__gt=0)
    seated = set(at_a_seat.values_list("trainee", flat=True))
    members = group.members.filter(joined=True, absent=False)
    return [member for member in members if member.lately_seen or member.pk in seated]


def pair(group: Class, user: User, scenario: Scenario, level: str, size: int) -> None:
    """At random. Bots make up the numbers."""
    with store.exclusively():
        if not (members := present(group)):
            raise RefusedError("Nobody is here yet. Trainees join with the code or the QR code.")
        SystemRandom().shuffle(members)
        round_ = _next_round(group, user, scenario, level, min(size, len(seats_of(scenario))))
        for first in range(0, len(members), round_.size):
            together = members[first : first + round_.size]
            _set_desk(round_, dict(zip(_seats(round_), together, strict=False)))


def swap(group: Class, user: User) -> None:
    """The same people and scenario in a new variation, with everybody moved on one seat."""
    with store.exclusively():
        if not (last := group.round):
            raise RefusedError("Pair everyone first.")
        seats = _seats(last)
        onward = dict(zip(seats, [*seats[1:], seats[0]], strict=True))
        here = {member.id: member for member in group.members.filter(absent=False)}
        desks = [
            {onward[one.seat]: here[one.set_for_id] for one in placed if one.set_for_id}
            for desk in last.desks.all()
            if (placed := desk.exercise.seats.filter(set_for__in=here))
        ]
        round_ = _next_round(group, user, last.load(), last.level, last.size)
        for members in desks:
            _set_desk(round_, members)


def work_the_clocks(group: Class, user: User, action: str) -> None:
    with store.exclusively():
        if not (round_ := group.round):
            raise RefusedError("Pair everyone first.")
        for sitting in _unfinished(round_):
            actions.CLOCK_ACTIONS[action](sitting, user)
        if action == "run" or round_.state != Round.State.BRIEFING:
            round_.state = Round.State.PAUSED if action == "hold" else Round.State.RUNNING
            round_.save(update_fields=["state"])
        tell_watchers(group.id)


def seat_latecomer(group: Class, member: Member) -> None:
    """In place of a bot that has not yet started work, or else at a desk of their own."""
    if member.absent or not _still_to_seat(group, member):
        return
    with store.exclusively():
        if not (round_ := _still_to_seat(group, member)):
            return
        for desk in round_.desks.filter(exercise__started=False, exercise__ending=""):
            seats = desk.exercise.seats.order_by("id")
            empty = seats.filter(holder="", set_for=None, name__in=_seats(round_)).first()
            if empty and seats.exclude(set_for=None).count() < round_.size:
                with store.changing(desk.exercise_id) as sitting:
                    sitting.seats[empty.seat].give_to(member)
                    sitting.seats[empty.seat].set_for_id = member.id
                return
        _set_desk(round_, {_seats(round_)[0]: member})


def mark_absent(group: Class, member: Member, absent: bool) -> None:
    member.absent = absent
    member.save(update_fields=["absent"])
    seats = member.seats.filter(exercise__ending="", exercise__purpose=Purpose.CLASS)
    for seat in seats if absent else ():
        with store.changing(seat.exercise_id) as sitting:
            sitting.log(f"The {seat.label} was marked absent, and a bot took over.")
            mine = sitting.seats[seat.seat]
            mine.ready = mine.away = mine.wants_help = False
    tell_watchers(group.id)


def labels(group: Class) -> dict[UUID, str]:
    """The exercises for the wall: the round's, and any practice that somebody is at."""
    desks = round_.desks.all() if (round_ := group.round) else ()
    practising = group.exercises.filter(
        purpose=Purpose.PRACTICE, ending="", seats__connections__gt=0
    ).order_by("created")
    return {desk.exercise_id: str(desk) for desk in desks} | {
        id_: f"Practice: {title}" for id_, title in practising.values_list("id", "title")
    }


def _still_to_seat(group: Class, member: Member) -> Round | None:
    round_ = group.round
    if not round_ or member.seats_set.filter(exercise__desk__round=round_).exists():
        return None
    seated = member.seats.filter(exercise__desk__round=round_).exists()
    return round_ if not seated and round_.desks.filter(exercise__ending="").exists() else None


def _seats(round_: Round) -> list[Seat]:
    seats = cast(list[Seat], seats_of(round_.load()))
    return seats[:2] if round_.size == 2 else seats


def _unfinished(round_: Round) -> Iterator[Sitting]:
    for desk in round_.desks.filter(exercise__ending=""):
        with store.changing(desk.exercise_id) as sitting:
            if not sitting.exercise.world.ending:
                yield sitting


def _next_round(group: Class, user: User, scenario: Scenario, level: str, size: int) -> Round:
    last = group.round
    for sitting in _unfinished(last) if last else ():
        actions.end(sitting, user)
    tell_watchers(group.id)
    return group.rounds.create(
        number=last.number + 1 if last else 1,
        title=scenario.file.title,
        scenario=scenario.model_dump_json(),
        level=level,
        size=size,
    )


def _set_desk(round_: Round, members: dict[Seat, Member]) -> None:
    record = store.set_up(
        vary(round_.load(), new_seed()),
        members,
        level=round_.level,
        purpose=Purpose.CLASS,
        cohort_id=round_.group_id,
        held=round_.state != Round.State.RUNNING,
    )
    last = round_.desks.last()
    round_.desks.create(number=last.number + 1 if last else 1, exercise=record)
    tell_watchers(round_.group_id)
