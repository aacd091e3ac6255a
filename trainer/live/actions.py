"""Everything that can be done to a live exercise."""

from typing import Any, Literal
from uuid import UUID

from django.db.models import F

from trainer.live.attention import next_deadline
from trainer.live.models import ExerciseRecord, Level, SeatRecord
from trainer.live.screens.calls import ringing_for, understanding
from trainer.live.sitting import Sitting
from trainer.live.store import changing, looking_at
from trainer.sim.base import Command, Refusal, Seat
from trainer.sim.decide import decide
from trainer.sim.radio.calls import Say
from trainer.sim.radio.events import Said
from trainer.sim.scenario.events import ExerciseEnded

# What a person can do to the exercise itself, as opposed to the railway.
Control = Literal[
    "ready", "pause", "resume", "fast-forward", "normal-speed", "bot-takes-over", "end"
]

# A command is stale if the screen that sent it was this many seconds behind.
_STALE_AFTER = 5.0


def take_seat(exercise_id: UUID, seat: Seat, holder: str) -> bool:
    with changing(exercise_id) as sitting:
        taken = sitting.seats[seat]
        if not taken.holder and not sitting.exercise.world.ending:
            taken.holder = holder
        return taken.holder == holder


def count_connection(exercise_id: UUID, seat: Seat, change: int) -> None:
    with changing(exercise_id) as sitting:
        sitting.seats[seat].connections = max(0, sitting.seats[seat].connections + change)


def wake(exercise_id: UUID, due: float) -> None:
    """A task for any other moment than the one now due is a leftover, and does nothing."""
    if ExerciseRecord.objects.filter(id=exercise_id, due=due).exists():
        with changing(exercise_id) as sitting:
            sitting.catch_up(due + 0.001)


def command(
    exercise_id: UUID, seat: Seat, id_: str, seen_at: float, what: Command
) -> Refusal | None:
    with changing(exercise_id) as sitting:
        record, exercise = sitting.record, sitting.exercise
        key = f"{seat}/{id_}"
        if key in sitting.commands.values():
            return None
        if exercise.world.ending:
            return Refusal("The exercise has ended.")
        if not (record.started and sitting.seats[seat].ready):
            return Refusal("You have not started yet.")
        if not sitting.running:
            return Refusal("The exercise is paused, so nothing was sent.")
        if record.clock_at - seen_at > _STALE_AFTER * record.clock_rate:
            return Refusal("That was sent too long ago, so nothing was done. Look again first.")
        exercise.advance(record.clock_at)
        position = len(exercise.events)
        refusal = exercise.act(exercise.setting.seats[seat], what, record.clock_at)
        if not refusal:
            sitting.commands[position] = key
        return refusal


def rehearse(exercise_id: UUID, seat: Seat, call: int, text: str) -> dict[str, Any] | None:
    """How these words would be understood if they were said now. Nothing changes."""
    with looking_at(exercise_id) as sitting:
        setting, world = sitting.exercise.setting, sitting.exercise.world
        said = decide(setting, world, setting.seats[seat], Say(call, text), world.now)
        return understanding(said.facts, setting.line) if isinstance(said, Said) else None


def control(exercise_id: UUID, seat: Seat, what: Control) -> Refusal | None:
    with changing(exercise_id) as sitting:
        return _control(sitting, seat, what)


def _control(sitting: Sitting, seat: Seat, what: Control) -> Refusal | None:
    record, exercise = sitting.record, sitting.exercise
    if exercise.world.ending:
        return Refusal("The exercise has ended.")
    skips = what == "fast-forward" and sitting.only_waiting
    if what in ("pause", "fast-forward") and record.level == Level.ASSESS and not skips:
        return Refusal("The clock cannot be changed at the Assess level, except to skip a wait.")
    if what not in ("ready", "bot-takes-over") and not (
        record.started and sitting.seats[seat].ready
    ):
        return Refusal("You have not started yet.")
    if (
        what == "fast-forward"
        and next_deadline(exercise, [seat], record.clock_at) <= record.clock_at
    ):
        return Refusal("Not just now: there is something close ahead.")
    if skips and _is_called(sitting, seat):
        return Refusal("Somebody is calling you.")
    if skips and sitting.stalled:
        return Refusal("There is nothing to wait for: nothing will happen until somebody acts.")
    match what:
        case "ready":
            sitting.seats[seat].ready = True
        case "pause" | "resume":
            record.paused = what == "pause"
        case "fast-forward" | "normal-speed":
            sitting.seats[seat].fast_forward = what == "fast-forward"
        case "bot-takes-over":
            partners = [one for one in sitting.partners(seat) if one.holder]
            if partners and all(one.connections for one in partners):
                return Refusal(f"The {partners[0].label} is still connected.")
            for partner in (one for one in partners if not one.connections):
                partner.ready, partner.holder = False, ""
        case "end":
            exercise.inject(ExerciseEnded(at=record.clock_at, ending="abandoned"))
    return None


def _is_called(sitting: Sitting, seat: Seat) -> bool:
    me, calls = sitting.exercise.setting.seats[seat], sitting.exercise.world.radio.open_calls()
    return any(call.reaches(me) for call in ringing_for(calls, me))


def recover() -> None:
    """After a restart nobody is connected, and each exercise waits, paused, where it stopped."""
    unfinished = ExerciseRecord.objects.filter(ending="")
    SeatRecord.objects.exclude(connections=0).update(connections=0, fast_forward=False)
    unfinished.filter(started=True).update(
        paused=True, clock_wall=None, due=None, version=F("version") + 1
    )
