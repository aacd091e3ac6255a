"""An exercise in progress: the simulation, tied to the wall clock and to who is in each seat."""

from dataclasses import dataclass, field
from typing import Any, cast

from trainer.live.attention import driving, needs_attention, next_deadline
from trainer.live.models import ExerciseRecord, LogEntry, SeatRecord
from trainer.sim.base import Seat
from trainer.sim.exercise import Exercise

_FAST_FORWARD = 8.0
# A wake that is this late means that nobody's screen was being kept up to date.
_OUTAGE = 5.0
_SAME_MOMENT = 0.0005


@dataclass
class Sitting:
    record: ExerciseRecord
    seats: dict[Seat, SeatRecord]
    exercise: Exercise
    # The ids of the commands carried out, by the position of each one's event.
    commands: dict[int, str] = field(default_factory=dict)
    # How many of the exercise's events are stored, and log entries that are not yet.
    stored: int = 0
    unlogged: list[LogEntry] = field(default_factory=list)
    # What the machine heard of each spoken message, or None while it is listening.
    transcripts: dict[int, str | None] = field(default_factory=dict)
    # False while a transaction that changed it could still be rolled back.
    committed: bool = False
    # What each seat's screen was last drawn from.
    drawn: dict[Seat, Any] = field(default_factory=dict)

    def log(self, text: str, unseen_from: float | None = None) -> None:
        if self.record.cohort_id:
            at = self.record.clock_at
            entry = LogEntry(exercise=self.record, at=at, text=text, unseen_from=unseen_from)
            self.unlogged.append(entry)

    @property
    def in_use(self) -> bool:
        return not self.record.ending and any(seat.connections for seat in self.seats.values())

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
    def looking_round(self) -> list[Seat]:
        """Those who are back, but have not yet pressed Resume."""
        return [n for n in self.still_working if self.seats[n].away and n not in self.absent]

    @property
    def hurrying(self) -> bool:
        return self.record.clock_rate == _FAST_FORWARD

    @property
    def running(self) -> bool:
        return self.record.clock_wall is not None

    def partners(self, seat: Seat) -> list[SeatRecord]:
        return [other for name, other in self.seats.items() if name != seat]

    @property
    def only_waiting(self) -> bool:
        """A rescue has long waits, which can be skipped while no person is driving."""
        in_a_rescue = self.exercise.setting.plan.failure is not None
        if self.record.assessed and self.people != ["assisting-driver"]:
            # The button must not tell a candidate that a failure is coming.
            in_a_rescue = self.exercise.world.rescue.breakdown is not None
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

    def clock_now(self, wall: float) -> float:
        record = self.record
        return record.clock_at + max(0.0, wall - (record.clock_wall or wall)) * record.clock_rate

    def arrive(self, wall: float) -> None:
        """Catches up, unless there has been an outage: no train may run on through one."""
        due = self.record.due
        if due is not None and wall - due > _OUTAGE:
            # It may have begun at any time since the clock was stored, so the clock stays there.
            self.interrupt("The server was held up")
        else:
            self.catch_up(wall)

    def interrupt(self, why: str, unseen_from: float | None = None) -> None:
        """Pauses it through no fault of its players, until they choose to go on."""
        record = self.record
        since = min(record.clock_at, record.clock_at if unseen_from is None else unseen_from)
        self.log(f"{why}, and the exercise paused.", since)
        record.paused, record.clock_wall = True, None
        for seat in self.seats.values():
            seat.away |= record.assessed and seat.ready

    def catch_up(self, wall: float) -> None:
        """Brings the exercise to this Unix time. Doing so late or twice changes no outcome."""
        record, exercise = self.record, self.exercise
        if record.clock_wall is None:
            return
        now = self.clock_now(wall)
        if not self.hurrying:
            exercise.advance(now)
        elif (stopped := self._hurry(now)) is not None:
            now = stopped
            for seat in self.seats.values():
                seat.fast_forward = False
        record.clock_at = now
        record.clock_wall = record.clock_read = max(wall, record.clock_wall)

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
        if not (record.started or record.held):
            record.started = bool(self.people) and all(s.ready for s in seats if s.holder)
        exercise.seat_people(self.people, record.clock_at)
        exercise.staff_control(record.control_staffed)
        if record.started and self.people and not self.still_working:
            # Nobody should have to sit and watch bots finish.
            exercise.advance(exercise.setting.plan.time_limit)
        waits = record.paused or record.held or self.absent or self.looking_round
        runs = record.started and self.people and not waits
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
        hurry = self._all_hurry and record.clock_is_free
        record.clock_rate = _FAST_FORWARD if hurry else record.speed
        record.clock_wall = record.clock_wall or wall
        due = cast(float, exercise.next_due())
        if hurry:
            due = min(due, next_deadline(exercise, self.still_working, record.clock_at))
        wait = due - record.clock_at
        due = record.clock_wall + max(0.0, wait) / record.clock_rate
        # Most actions leave the next event where it was, and its task will do.
        if record.due is None or abs(due - record.due) > _SAME_MOMENT or record.due <= wall:
            record.due = due
