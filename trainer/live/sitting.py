"""An exercise in progress: the simulation, tied to the wall clock and to who is in each seat."""

from dataclasses import dataclass, field
from typing import cast

from trainer.live.attention import driving, needs_attention, next_deadline
from trainer.live.models import ExerciseRecord, Level, SeatRecord
from trainer.sim.base import Seat
from trainer.sim.exercise import Exercise

_FAST_FORWARD = 8.0


@dataclass
class Sitting:
    record: ExerciseRecord
    seats: dict[Seat, SeatRecord]
    exercise: Exercise
    # The ids of the commands carried out, by the position of each one's event.
    commands: dict[int, str] = field(default_factory=dict)

    @property
    def people(self) -> list[Seat]:
        return [name for name, seat in self.seats.items() if seat.ready]

    @property
    def still_working(self) -> list[Seat]:
        actors, completed = self.exercise.setting.seats, self.exercise.world.completed
        return [name for name in self.people if actors[name] not in completed]

    @property
    def absent(self) -> list[Seat]:
        return [name for name in self.still_working if not self.seats[name].connections]

    @property
    def running(self) -> bool:
        return self.record.clock_wall is not None

    def partners(self, seat: Seat) -> list[SeatRecord]:
        return [other for name, other in self.seats.items() if name != seat]

    @property
    def only_waiting(self) -> bool:
        """A rescue has long waits, which can be skipped while no person is driving."""
        in_a_rescue = self.exercise.setting.plan.failure is not None
        return in_a_rescue and not driving(self.exercise, self.still_working)

    @property
    def stalled(self) -> bool:
        """Nothing is left to happen by itself, except for time to run out."""
        exercise = self.exercise
        deadline = next_deadline(exercise, self.still_working, self.record.clock_at)
        return min(deadline, exercise.next_due() or 0.0) >= exercise.setting.plan.time_limit

    @property
    def _all_hurry(self) -> bool:
        return all(self.seats[name].fast_forward for name in self.still_working)

    def _skip(self) -> None:
        exercise = self.exercise
        stopped = self._hurry(exercise.setting.plan.time_limit - 1)
        self.record.clock_at = max(self.record.clock_at, stopped or exercise.world.now)
        for seat in self.seats.values():
            seat.fast_forward = False

    def catch_up(self, wall: float) -> None:
        """Brings the exercise to this Unix time. Doing so late or twice changes no outcome."""
        record, exercise = self.record, self.exercise
        if record.clock_wall is None:
            return
        now = record.clock_at + max(0.0, wall - record.clock_wall) * record.clock_rate
        if record.clock_rate == 1:
            exercise.advance(now)
        elif (stopped := self._hurry(now)) is not None:
            now = stopped
            for seat in self.seats.values():
                seat.fast_forward = False
        record.clock_at, record.clock_wall = now, max(wall, record.clock_wall)

    def _hurry(self, to: float) -> float | None:
        """Advances until somebody is needed, and says when that was."""
        exercise, people, now = self.exercise, self.still_working, self.record.clock_at
        while (due := exercise.next_due()) is not None:
            deadline = max(now, next_deadline(exercise, people, now))
            if deadline <= min(due, to):
                return deadline
            if due > to:
                break
            if exercise.advance(due, lambda event: needs_attention(exercise, people, event)):
                return due
            now = due
        return None

    def settle(self, wall: float) -> None:
        """Starts or stops the clock to suit who is here, and works out when to wake next."""
        record, exercise, seats = self.record, self.exercise, self.seats.values()
        if not record.started:
            record.started = bool(self.people) and all(s.ready for s in seats if s.holder)
        exercise.seat_people(self.people)
        if record.started and self.people and not self.still_working:
            # Nobody should have to sit and watch bots finish.
            exercise.advance(exercise.setting.plan.time_limit)
        runs = record.started and self.people and not (record.paused or self.absent)
        if runs and self._all_hurry and self.only_waiting:
            self._skip()
        if exercise.world.ending:
            record.clock_at = exercise.world.now

        if not runs or exercise.world.ending:
            record.clock_wall = record.due = None
            for seat in seats:
                seat.fast_forward = False
            return
        for seat in seats:
            seat.worked_by_bot |= not seat.ready
            seat.worked_by_person |= seat.ready
        hurry = self._all_hurry and record.level != Level.ASSESS
        record.clock_rate = _FAST_FORWARD if hurry else 1.0
        record.clock_wall = record.clock_wall or wall
        due = cast(float, exercise.next_due())
        if hurry:
            due = min(due, next_deadline(exercise, self.still_working, record.clock_at))
        wait = due - record.clock_at
        record.due = record.clock_wall + max(0.0, wait) / record.clock_rate
