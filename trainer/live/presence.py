"""People's connections coming and going. A lost connection must never cost anybody a mark."""

from math import inf
from time import time
from uuid import UUID

from django.db.models import F

from trainer.accounts.models import Trainee, new_token
from trainer.live.models import ExerciseRecord, LogEntry, Purpose, SeatRecord
from trainer.live.sitting import Sitting
from trainer.live.store import changing, exclusively, wind_back
from trainer.sim.base import Seat
from trainer.sim.ending import stopped_by


def count_connection(
    exercise_id: UUID,
    seat: Seat,
    change: int,
    holder: str = "",
    unseen_from: float | None = None,
    by_server: bool = False,
) -> None:
    """`unseen_from` is the exercise's clock when a link that died was last heard from."""
    with changing(exercise_id) as sitting:
        record, mine = sitting.record, sitting.seats[seat]
        mine.connections = max(0, mine.connections + change)
        if holder not in ("", mine.holder):
            return
        if change > 0:
            mine.connected_at = record.clock_at
        if record.assessed and not (record.started or mine.connections):
            # Otherwise their partner's Start would set the clock running as they came back.
            mine.ready = False
        if not (record.started and mine.ready):
            return
        # A browser can be back before its old link is known to be dead.
        if not mine.connections or (unseen_from is not None and unseen_from < mine.connected_at):
            _lost(sitting, seat, unseen_from, by_server)
        elif change > 0 and mine.connections == 1 and _at_work(sitting, seat):
            sitting.log(f"The {mine.label} connected.")


def _at_work(sitting: Sitting, seat: Seat) -> bool:
    return seat in sitting.still_working and not sitting.exercise.world.ending


def _lost(sitting: Sitting, seat: Seat, unseen_from: float | None, by_server: bool) -> None:
    record, mine = sitting.record, sitting.seats[seat]
    completed = sitting.exercise.world.completed.get(sitting.exercise.setting.seats[seat], inf)
    blind_from = unseen_from if unseen_from is not None and unseen_from < completed else None
    if blind_from is not None and _may_wind_back(sitting, seat):
        # It takes some seconds to notice a dead link, and the train has run on meanwhile.
        wind_back(sitting, blind_from)
    if _at_work(sitting, seat):
        how = "closed or reloaded the page" if unseen_from is None else "lost their connection"
        how = "was cut off by the server" if by_server else how
        since = record.clock_at if unseen_from is None else min(unseen_from, record.clock_at)
        sitting.log(f"The {mine.label} {how}, and the exercise paused.", since)
        mine.away |= record.assessed or by_server or bool(mine.connections)
    elif blind_from is not None and blind_from < record.clock_at:
        sitting.log(f"The {mine.label} lost their connection just before the end.", blind_from)


def _may_wind_back(sitting: Sitting, seat: Seat) -> bool:
    """An ending is undone only for whoever caused it, and never once it is being marked."""
    record, exercise = sitting.record, sitting.exercise
    if not record.ending:
        return True
    theirs = sitting.people == [seat] or stopped_by(exercise.events) == exercise.setting.seats[seat]
    return theirs and time() < (inf if record.closes is None else record.closes)


def interrupt(exercise_id: UUID, why: str, since: float) -> None:
    """Stops an exercise as it was at that Unix time, from when it may not have been workable."""
    with changing(exercise_id) as sitting:
        unseen_from = clock_when(sitting, since)
        if not sitting.running and unseen_from >= sitting.record.clock_at:
            return
        if any(_may_wind_back(sitting, seat) for seat in sitting.people):
            wind_back(sitting, unseen_from)
        if sitting.record.ending:
            sitting.log(f"{why} just before the end.", unseen_from)
        else:
            sitting.interrupt(why, unseen_from)


def clock_when(sitting: Sitting, wall: float) -> float:
    """The clock is taken to have kept its rate from then until it stopped, if it has."""
    record = sitting.record
    since = (record.clock_wall or record.clock_read) - wall
    return max(0.0, record.clock_at - max(0.0, since) * record.clock_rate)


def move_to_another_browser(trainee: Trainee, key: str = "") -> None:
    """The browser with this key becomes the trainee, and any other is shut out."""
    with exclusively():
        trainee.holder = key or new_token()
        trainee.save(update_fields=["holder"])
        finished = trainee.seats.exclude(exercise__ending="")
        finished.update(holder=trainee.holder)
        # A copy in memory would write the old key back.
        ExerciseRecord.objects.filter(seats__in=finished).update(version=F("version") + 1)
        for seat in trainee.seats.filter(exercise__ending=""):
            with changing(seat.exercise_id) as sitting:
                mine = sitting.seats[seat.seat]
                mine.holder = trainee.holder
                if sitting.record.started and _at_work(sitting, seat.seat):
                    text = f"The {mine.label}'s browser was signed out, and the exercise paused."
                    sitting.log(text, sitting.record.clock_at)
                    mine.away = True


def recover() -> None:
    """After a restart nobody is connected, and each exercise waits, paused, where it stopped."""
    under_way = ExerciseRecord.objects.filter(ending="", started=True)
    text = "The server restarted, and the exercise paused."
    with exclusively():
        LogEntry.objects.bulk_create(
            LogEntry(exercise_id=id_, at=at, text=text, unseen_from=at)
            for id_, at in under_way.exclude(cohort=None)
            .exclude(clock_wall=None)
            .values_list("id", "clock_at")
        )
        SeatRecord.objects.exclude(connections=0).update(connections=0, fast_forward=False)
        assessed = under_way.filter(purpose=Purpose.ASSESSMENT)
        SeatRecord.objects.filter(exercise__in=assessed, ready=True).update(away=True)
        under_way.update(
            paused=True, clock_wall=None, due=None, control_staffed=False, version=F("version") + 1
        )
