"""What trainees have done, read from stored findings. Nothing is marked again."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby
from typing import Any

import msgspec
from django.db.models import Exists, F, OuterRef, QuerySet

from trainer.accounts.models import Trainee
from trainer.live.models import ExerciseRecord, Purpose, SeatRecord, Stint, Transmission
from trainer.sim.marking.check import Finding
from trainer.sim.marking.score import Score
from trainer.sim.scenario.plan import Plan

VERDICTS = {
    "pass": "Pass",
    "fail": "Not passed",
    "refer": "For an assessor",
    "incomplete": "Incomplete",
}


@dataclass(frozen=True)
class Work:
    """One trainee's part in one finished exercise."""

    trainee: Trainee
    seat: SeatRecord
    stints: list[Stint]

    @property
    def record(self) -> ExerciseRecord:
        return self.seat.exercise

    @property
    def plan(self) -> Plan:
        return msgspec.json.decode(self.record.plan, type=Plan)

    @property
    def whole(self) -> bool:
        """Nobody else had a share in the seat, so its score is theirs."""
        return any(not one.since and one.until is None for one in self.stints)

    @cached_property
    def findings(self) -> list[Finding]:
        made = findings_of(self.record, self.seat.name)
        return [one for one in made if any(stint.covers(one.at) for stint in self.stints)]

    @cached_property
    def score(self) -> Score | None:
        return score_of(self.record, self.seat.name) if self.whole else None

    @property
    def verdict(self) -> str:
        return VERDICTS[self.score.verdict] if self.score else "Part of the exercise"


def findings_of(record: ExerciseRecord, seat: str) -> list[Finding]:
    return [one for one in msgspec.convert(record.findings, list[Finding]) if one.seat == seat]


def score_of(record: ExerciseRecord, seat: str) -> Score:
    return msgspec.convert(record.scores, dict[str, Score])[seat]


def noting_speech(trainees: QuerySet[Any]) -> QuerySet[Any]:
    """Gives each `has_spoken`, for the link to their recordings."""
    spoken = Transmission.objects.filter(trainee=OuterRef("pk"))
    noted: QuerySet[Any] = trainees.annotate(has_spoken=Exists(spoken))
    return noted


def work_of(trainees: Iterable[Trainee], *, with_scenarios: bool = False) -> list[Work]:
    """The oldest first. Each record's scenario is large, and few callers read it."""
    stints = list(
        Stint.objects.filter(trainee__in=trainees, seat__exercise__started=True)
        .exclude(seat__exercise__ending="")
        .exclude(until=F("since"))
        .exclude(seat__exercise__purpose=Purpose.FAMILIARISATION)
        .select_related("seat")
        .order_by("seat__exercise__created", "seat_id", "trainee_id", "id")
    )
    # A join would read a record again for each seat, and SQLite refuses to prefetch 1,000.
    wanted = ExerciseRecord.objects.defer(*(() if with_scenarios else ("scenario",)))
    records = wanted.in_bulk({stint.seat.exercise_id for stint in stints})
    people = Trainee.objects.select_related("cohort").in_bulk({one.trainee_id for one in stints})
    # One may have been erased meanwhile.
    stints = [one for one in stints if one.seat.exercise_id in records and one.trainee_id in people]
    for stint in stints:
        stint.seat.exercise = records[stint.seat.exercise_id]
    grouped = groupby(stints, lambda stint: (people[stint.trainee_id], stint.seat))
    return [Work(trainee, seat, list(own)) for (trainee, seat), own in grouped]
