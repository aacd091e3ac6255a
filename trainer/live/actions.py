"""Everything that can be done to a live exercise."""

from contextlib import suppress
from time import time
from typing import Any, Literal
from uuid import UUID

from trainer.accounts.models import Trainee
from trainer.live import rows
from trainer.live.attention import next_deadline
from trainer.live.models import ExerciseRecord, Purpose, SeatRecord
from trainer.live.presence import count_connection, recover
from trainer.live.screens.calls import ringing_for, understanding
from trainer.live.sitting import Sitting
from trainer.live.store import changing, looking_at
from trainer.sim.base import Command, Refusal, Seat
from trainer.sim.decide import decide
from trainer.sim.radio.calls import Say
from trainer.sim.radio.events import Said
from trainer.sim.scenario.events import ExerciseEnded

__all__ = [
    "Control",
    "apply_control",
    "carry_out",
    "command",
    "control",
    "count_connection",
    "recover",
    "rehearse",
    "take_seat",
    "wake",
]

# What a person can do to the exercise itself, as opposed to the railway.
Control = Literal[
    "ready",
    "pause",
    "resume",
    "fast-forward",
    "normal-speed",
    "bot-takes-over",
    "end",
    "help",
    "no-help",
]

# A command is stale if the screen that sent it was this many seconds behind.
_STALE_AFTER = 5.0
_MOST_COMMANDS = 10_000
_NOT_YOUR_SEAT = Refusal("This is no longer your seat.")


def take_seat(exercise_id: UUID, seat: Seat, holder: Trainee | str) -> bool:
    with changing(exercise_id) as sitting:
        taken = sitting.seats[seat]
        if not taken.holder and not sitting.exercise.world.ending:
            taken.give_to(holder)
        return taken.holder == (holder.holder if isinstance(holder, Trainee) else holder)


def wake(exercise_id: UUID, due: float) -> None:
    """A task for any other moment than the one now due is a leftover, and does nothing."""
    with suppress(ExerciseRecord.DoesNotExist):
        if rows.head(exercise_id)[2] == due:
            with changing(exercise_id) as sitting:
                sitting.catch_up(due + 0.001)


def command(
    exercise_id: UUID, seat: Seat, id_: str, seen_at: float, what: Command, holder: str = ""
) -> Refusal | None:
    with changing(exercise_id) as sitting:
        return carry_out(sitting, seat, id_, seen_at, what, holder)


def carry_out(
    sitting: Sitting,
    seat: Seat,
    id_: str,
    seen_at: float,
    what: Command,
    holder: str,
    spoken_for: float | None = None,
) -> Refusal | None:
    record, exercise = sitting.record, sitting.exercise
    key = f"{seat}/{id_}"
    if holder not in ("", sitting.seats[seat].holder):
        return _NOT_YOUR_SEAT
    if key in sitting.commands.values():
        return None
    if exercise.world.ending:
        return Refusal("The exercise has ended.")
    if not (record.started and sitting.seats[seat].ready):
        return Refusal("You have not started yet.")
    if len(sitting.commands) >= _MOST_COMMANDS:
        return Refusal(f"An exercise can take {_MOST_COMMANDS} commands at most. End it.")
    if not sitting.running:
        return Refusal("The exercise is paused, so nothing was sent.")
    if record.clock_at - seen_at > _STALE_AFTER * max(1.0, record.clock_rate):
        return Refusal("That was sent too long ago, so nothing was done. Look again first.")
    exercise.advance(record.clock_at)
    position = len(exercise.events)
    refusal = exercise.act(exercise.setting.seats[seat], what, record.clock_at, spoken_for)
    if not refusal:
        sitting.commands[position] = key
    return refusal


def rehearse(exercise_id: UUID, seat: Seat, call: int, text: str) -> dict[str, Any] | None:
    """How these words would be understood if they were said now. Nothing changes."""
    with looking_at(exercise_id) as sitting:
        setting, world = sitting.exercise.setting, sitting.exercise.world
        said = decide(setting, world, setting.seats[seat], Say(call, text), world.now)
        return understanding(said.facts, setting.line) if isinstance(said, Said) else None


def control(exercise_id: UUID, seat: Seat, what: Control, holder: str = "") -> Refusal | None:
    with changing(exercise_id) as sitting:
        return apply_control(sitting, seat, what, holder)


def apply_control(sitting: Sitting, seat: Seat, what: Control, holder: str) -> Refusal | None:
    if holder not in ("", sitting.seats[seat].holder):
        return _NOT_YOUR_SEAT
    refusal = _against_the_rules(sitting, seat, what) or _untimely(sitting, seat, what)
    return refusal or _control(sitting, seat, what)


def _against_the_rules(sitting: Sitting, seat: Seat, what: Control) -> Refusal | None:
    record = sitting.record
    skips = what == "fast-forward" and sitting.only_waiting
    if what in ("pause", "fast-forward") and not (record.clock_is_free or skips):
        return Refusal("The clock cannot be changed at the Assess level, except to skip a wait.")
    if what in ("help", "no-help") and not record.has_an_instructor:
        return Refusal("There is no instructor to ask.")
    if what in ("ready", "resume") and record.closes and time() > record.closes:
        return Refusal("The time for this assessment has passed. Ask your assessor.")
    if what == "resume" and record.held:
        return Refusal("It was paused from outside. Wait until it is let go on.")
    if what == "bot-takes-over" and record.assessed:
        return Refusal("Only the assessor can hand a seat to a bot.")
    if what == "end" and record.assessed and sitting.seats[seat].trainee_id:
        if any(
            one.trainee_id and one.name in sitting.still_working for one in sitting.partners(seat)
        ):
            return Refusal("Another candidate is still working, so only the assessor can end it.")
    return None


def _untimely(sitting: Sitting, seat: Seat, what: Control) -> Refusal | None:
    record, exercise = sitting.record, sitting.exercise
    if exercise.world.ending:
        return Refusal("The exercise has ended.")
    if what not in ("ready", "bot-takes-over", "help", "no-help") and not (
        record.started and sitting.seats[seat].ready
    ):
        return Refusal("You have not started yet.")
    skips = what == "fast-forward" and sitting.only_waiting
    if (
        what == "fast-forward"
        and next_deadline(exercise, [seat], record.clock_at) <= record.clock_at
    ):
        return Refusal("Not just now: there is something close ahead.")
    if skips and _is_called(sitting, seat):
        return Refusal("Somebody is calling you.")
    if skips and sitting.stalled:
        return Refusal("There is nothing to wait for: nothing will happen until somebody acts.")
    return None


def _control(sitting: Sitting, seat: Seat, what: Control) -> Refusal | None:
    record, mine = sitting.record, sitting.seats[seat]
    match what:
        case "ready":
            mine.ready = True
        case "pause" | "resume":
            if mine.away and what == "resume":
                sitting.log(f"The {mine.label} pressed Resume.")
                mine.away = False
            record.paused = what == "pause"
        case "fast-forward" | "normal-speed":
            mine.fast_forward = what == "fast-forward"
        case "help" | "no-help":
            mine.wants_help = what == "help"
        case "bot-takes-over":
            partners = [one for one in sitting.partners(seat) if one.holder]
            if partners and all(one.connections for one in partners):
                return Refusal(f"The {partners[0].label} is still connected.")
            for partner in (one for one in partners if not one.connections):
                _leave_to_a_bot(sitting, partner)
        case "end":
            sitting.log(f"The {mine.label} ended the exercise.")
            by = sitting.exercise.setting.seats[seat]
            sitting.exercise.inject(ExerciseEnded(at=record.clock_at, by=by, ending="abandoned"))
    return None


def _leave_to_a_bot(sitting: Sitting, seat: SeatRecord) -> None:
    sitting.log(f"A bot took over from the {seat.label}, who was not connected.")
    seat.ready = seat.away = False
    # In a class the seat is kept for them, and they take it back by pressing Start.
    if sitting.record.purpose == Purpose.PRACTICE:
        seat.give_to("")


def _is_called(sitting: Sitting, seat: Seat) -> bool:
    me, calls = sitting.exercise.setting.seats[seat], sitting.exercise.world.radio.open_calls()
    return any(call.reaches(me) for call in ringing_for(calls, me))
