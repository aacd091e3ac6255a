"""An exercise at a glance: its state, its seats and their scores."""

from typing import Any

from trainer.accounts.models import Trainee
from trainer.live.models import SeatRecord
from trainer.live.sitting import Sitting
from trainer.sim.marking.duties import DUTIES
from trainer.sim.marking.score import score, weight

_ENDED = {
    "complete": "Finished",
    "passed-at-danger": "Stopped: signal passed at danger",
    "accident": "Stopped: accident",
    "out-of-time": "Out of time",
    "abandoned": "Ended early",
}


def state_of(sitting: Sitting) -> str:
    record = sitting.record
    if record.ending:
        return _ENDED[record.ending]
    if not record.started:
        return "Briefing"
    if sitting.running:
        return "Running"
    if waiting := not record.held and (sitting.absent or sitting.looking_round):
        return f"Waiting for the {sitting.seats[waiting[0]].label}"
    return "Paused" if sitting.people else "Waiting for somebody to press Start"


def seats_of(sitting: Sitting) -> list[dict[str, Any]]:
    record, exercise = sitting.record, sitting.exercise
    file = exercise.setting.scenario.file
    findings = exercise.findings if record.purpose != "familiarisation" else []
    names = dict(
        Trainee.objects.filter(seats__exercise=record, cohort=record.cohort_id).values_list(
            "seats__name", "name"
        )
    )
    return [
        {
            "seat": seat,
            "who": names.get(name) or _holder(seat),
            "presence": _presence(sitting, seat),
            "score": score(file, findings, name, exercise.world.ending),
            "critical": [
                {"time": exercise.setting.time(one.at), "duty": DUTIES[one.duty], "finding": one}
                for one in findings
                if (one.seat, one.result) == (name, "breached")
                and weight(file, one.duty) == "critical"
            ],
        }
        for name, seat in sitting.seats.items()
    ]


def _holder(seat: SeatRecord) -> str:
    return "Instructor" if seat.held_by_an_instructor else "Guest" if seat.holder else "Bot"


def _presence(sitting: Sitting, seat: SeatRecord) -> str:
    if not seat.holder or sitting.record.ending:
        return ""
    if not seat.connections:
        return "not connected" if seat.ready or not sitting.record.started else "bot for now"
    if not seat.ready:
        return "reading"
    return "connected" if sitting.record.started else "ready"
