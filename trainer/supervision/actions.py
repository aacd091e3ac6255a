"""What an instructor can do to an exercise. Each is logged, with the instructor's name."""

from collections.abc import Iterator
from contextlib import contextmanager
from uuid import UUID

from django.contrib.auth.models import User

from trainer.accounts.models import Trainee, name_of
from trainer.accounts.visitor import key_of
from trainer.library import rule_book
from trainer.live.sitting import Sitting
from trainer.live.store import changing
from trainer.sim.base import CONTROL, Command, Refusal, Seat
from trainer.sim.intervention import Intervention, describe
from trainer.sim.radio.calls import EndCall
from trainer.sim.scenario.events import ExerciseEnded
from trainer.web import RefusedError

SPEEDS = (0.5, 1.0, 2.0, 4.0)


@contextmanager
def _unfinished(exercise_id: UUID) -> Iterator[Sitting]:
    with changing(exercise_id) as sitting:
        if sitting.exercise.world.ending:
            raise RefusedError("The exercise has ended.")
        yield sitting


def run(sitting: Sitting, user: User) -> None:
    """At the start, a bot works the seat of anybody who is not there until they come."""
    record = sitting.record
    if not record.started and not record.for_candidates:
        for seat in sitting.seats.values():
            seat.ready = bool(seat.holder and seat.connections)
        record.started = True
        sitting.log(f"{name_of(user)} started the exercise.")
    elif record.held:
        sitting.log(f"{name_of(user)} let the exercise go on.")
    record.held = record.paused = False


def hold(sitting: Sitting, user: User) -> None:
    record = sitting.record
    if not record.held:
        sitting.log(f"{name_of(user)} paused the exercise.")
    record.held = True
    for seat in sitting.seats.values():
        # A candidate chooses the moment to carry on.
        seat.away |= record.assessed and record.started and seat.ready and bool(seat.trainee_id)


def end(sitting: Sitting, user: User) -> None:
    sitting.log(f"{name_of(user)} ended the exercise.")
    sitting.exercise.inject(ExerciseEnded(at=sitting.record.clock_at, ending="abandoned"))


CLOCK_ACTIONS = {"run": run, "hold": hold, "end": end}


def work_the_clock(exercise_id: UUID, user: User, action: str) -> None:
    with _unfinished(exercise_id) as sitting:
        CLOCK_ACTIONS[action](sitting, user)


def set_speed(exercise_id: UUID, user: User, speed: float) -> None:
    with _unfinished(exercise_id) as sitting:
        if speed > 1 and sitting.record.assessed:
            raise RefusedError("A faster clock could cost a candidate marks.")
        sitting.record.speed = speed
        sitting.log(f"{name_of(user)} set the clock to {speed:g} times normal speed.")


def answer_help(exercise_id: UUID) -> None:
    with changing(exercise_id) as sitting:
        for seat in sitting.seats.values():
            seat.wants_help = False


def give_seat(exercise_id: UUID, user: User, name: Seat, to: Trainee | User | None) -> None:
    """With None, to a bot. For a person, the exercise waits until they press Resume."""
    with _unfinished(exercise_id) as sitting:
        seat, started = sitting.seats[name], sitting.record.started
        key = key_of(to) if isinstance(to, User) else to.holder if to else ""
        if key and any(other.holder == key for other in sitting.partners(name)):
            raise RefusedError("One person cannot have two seats in an exercise.")
        if key != seat.holder:
            seat.give_to(to if isinstance(to, Trainee) else key)
            seat.ready = seat.away = bool(to) and started
            seat.wants_help = False
            whom = "a trainee" if isinstance(to, Trainee) else "a bot"
            did = "took" if to == user else f"gave {whom}"
            sitting.log(f"{name_of(user)} {did} the {seat.label}'s seat.")


def staff_control(exercise_id: UUID, staffed: bool) -> None:
    with changing(exercise_id) as sitting:
        exercise, record = sitting.exercise, sitting.record
        call = exercise.world.radio.engaged(CONTROL)
        if record.control_staffed and not staffed and call and not call.script:
            _act(
                sitting, exercise.act(CONTROL, EndCall(call.id), _caught_up(sitting)), quietly=True
            )
        record.control_staffed = staffed


def speak_as_control(exercise_id: UUID, user: User, command: Command) -> None:
    with _unfinished(exercise_id) as sitting:
        as_control(sitting, user, command)


def as_control(
    sitting: Sitting, user: User, command: Command, spoken_for: float | None = None
) -> None:
    _must_be_started(sitting)
    if not sitting.record.control_staffed:
        sitting.log(f"{name_of(user)} took Route Control's desk.")
    sitting.record.control_staffed = True
    sitting.exercise.staff_control(True)
    _act(sitting, sitting.exercise.act(CONTROL, command, _caught_up(sitting), spoken_for))


def intervene(exercise_id: UUID, user: User, what: Intervention) -> str:
    with _unfinished(exercise_id) as sitting:
        _must_be_started(sitting)
        _act(sitting, sitting.exercise.intervene(what, _caught_up(sitting), rule_book()))
        sitting.log(f"{name_of(user)} brought in an event. {describe(what)}")
    return describe(what)


def _must_be_started(sitting: Sitting) -> None:
    if not sitting.record.started:
        raise RefusedError("Start the exercise first.")


def _caught_up(sitting: Sitting) -> float:
    sitting.exercise.advance(sitting.record.clock_at)
    return sitting.record.clock_at


def _act(sitting: Sitting, refusal: Refusal | None, quietly: bool = False) -> None:
    if refusal and not quietly:
        raise RefusedError(refusal.reason)
    # It counts as a person's doing, so winding the clock back will not undo it.
    sitting.commands[len(sitting.exercise.events) - 1] = "instructor"
