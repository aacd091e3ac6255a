"""Every stored result, one to an exercise, for the `records` command."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import Any, get_args

from trainer.live.models import ExerciseRecord, Purpose, SeatRecord
from trainer.sim.base import Seat
from trainer.tables.writing import Cell

_OF_THE_EXERCISE = ("id", "scenario", "title", "created", "purpose", "level", "cohort", "ending")
_OF_A_SEAT = ("who", "verdict", "percent", "outcome")

HEADER = (*_OF_THE_EXERCISE, *(f"{s}_{name}" for s in get_args(Seat) for name in _OF_A_SEAT))


def stored_results() -> Iterator[dict[str, Any]]:
    """From plain rows, since making models of them would take most of the time."""
    records = list(
        ExerciseRecord.objects.exclude(ending="")
        .exclude(purpose=Purpose.FAMILIARISATION)
        .order_by("created")
        .values(
            *("id", "scenario_id", "title", "created", "purpose", "level", "ending", "scores"),
            "cohort__name",
        )
    )
    seats = defaultdict(list)
    for seat in SeatRecord.objects.order_by("id").values(
        *("exercise", "name", "worked_by_person"),
        *("trainee__name", "set_for__name", "attempt__outcome"),
    ):
        seats[seat["exercise"]].append(seat)
    for record in records:
        scores = record["scores"] or {}
        yield {
            "id": str(record["id"]),
            "scenario": record["scenario_id"],
            "title": record["title"],
            "created": record["created"].isoformat(timespec="seconds"),
            "purpose": record["purpose"],
            "level": record["level"],
            "cohort": record["cohort__name"],
            "ending": record["ending"],
            "seats": {
                seat["name"]: {
                    "who": _who(seat),
                    **scores[seat["name"]],
                    "outcome": seat["attempt__outcome"] or None,
                }
                for seat in seats[record["id"]]
            },
        }


def _who(seat: Mapping[str, Any]) -> str:
    nameless = "(unnamed)" if seat["worked_by_person"] else "(bot)"
    return seat["trainee__name"] or seat["set_for__name"] or nameless


def as_row(result: dict[str, Any]) -> list[Cell]:
    seats = [result["seats"].get(seat, {}) for seat in get_args(Seat)]
    return [
        *(result[name] for name in _OF_THE_EXERCISE),
        *(seat.get(name) for seat in seats for name in _OF_A_SEAT),
    ]
