"""One exercise as its instructor sees it: the true state, every call, and every finding."""

from typing import Any

from django.contrib.auth.models import User
from django.template.loader import render_to_string

from trainer.accounts.visitor import key_of
from trainer.live.screens.calls import awaiting_words, call_context
from trainer.live.screens.overview import overview
from trainer.live.screens.timeline import timeline
from trainer.live.sitting import Sitting
from trainer.sim.base import CONTROL
from trainer.sim.hazard import HAZARD_NAMES
from trainer.sim.marking.duties import DUTIES
from trainer.supervision.actions import SPEEDS
from trainer.supervision.summary import seats_of, state_of


def update_for(sitting: Sitting, user: User, now: float) -> dict[str, Any]:
    record, exercise = sitting.record, sitting.exercise
    setting, world = exercise.setting, exercise.world
    calls = [call for call in world.radio.open_calls() if call.reaches(CONTROL)]
    findings = [] if record.purpose == "familiarisation" else exercise.findings
    context = {
        "record": record,
        "state": state_of(sitting),
        "speeds": [speed for speed in SPEEDS if speed <= 1 or not record.assessed],
        "seats": seats_of(sitting),
        "my_key": key_of(user),
        "happenings": timeline(setting, exercise.events),
        "findings": [(setting.time(one.at), DUTIES[one.duty], one) for one in reversed(findings)],
        "log": [(setting.time(entry.at), entry) for entry in record.log.reverse()],
        "trains": list(world.trains.values()),
        "hazards": [
            (one.id, f"{HAZARD_NAMES[one.kind]}, {' to '.join(map(setting.line.label, one.site))}")
            for one in world.hazards()
        ],
        "waiting": awaiting_words(
            exercise.spoken, CONTROL, sitting.transcripts, setting.time, record.clock_at
        ),
        **call_context(calls, CONTROL),
    }
    rate = record.clock_rate if sitting.running else 0
    return {
        "clock": {
            "at": sitting.clock_now(now),
            "rate": rate,
            "start": setting.plan.clock,
        },
        "ended": bool(record.ending),
        "scene": overview(setting, world),
        "html": {
            name: render_to_string(f"supervision/{name}.html", context)
            for name in ("running", "seats", "happenings", "findings", "control", "undo", "log")
        }
        | {"speech": render_to_string("seat/speech.html", context)},
    }
