"""The debrief, from the stored findings and events. Nothing is simulated or marked again."""

from typing import Any

import msgspec

from trainer.live.models import ExerciseRecord, SeatRecord
from trainer.live.replay import replay_context
from trainer.live.results import VERDICTS
from trainer.live.screens.timeline import timeline
from trainer.sim.base import Event
from trainer.sim.marking.check import Finding
from trainer.sim.marking.duties import DUTIES
from trainer.sim.marking.duties.duty import Duty
from trainer.sim.marking.score import Score, weight
from trainer.sim.rescue.events import Delivered
from trainer.sim.scenario.amendment import as_amended
from trainer.sim.scenario.plan import Setting

_ENDINGS = {
    "complete": "Every train finished its run.",
    "passed-at-danger": "The exercise was stopped because a train passed a signal at danger.",
    "accident": "The exercise was stopped by an accident.",
    "out-of-time": "Time ran out before every train had finished its run.",
    "abandoned": "The exercise was ended early.",
}
_RESCUED = "The failed train was moved clear."
_WORST_FIRST = ("breached", "unclear", "met")
_HEADLINE_FAULTS = 4


def debrief_context(
    record: ExerciseRecord, setting: Setting, events: list[Event], seat: SeatRecord
) -> dict[str, Any]:
    findings = msgspec.convert(record.findings, list[Finding])
    scores = msgspec.convert(record.scores, dict[str, Score])
    seats = [seat, *record.seats.exclude(name=seat.name).order_by("id")]
    trains = {str(w.seat): w.headcode for w in setting.plan.workings.values() if w.seat}
    return replay_context(setting, events, findings, seat.name) | {
        "record": record,
        "audio_url": record.audio_url,
        "scenario": setting.scenario.file,
        "editions": editions_of(setting, events),
        "seed": setting.plan.seed,
        "ending": ending_of(record, events),
        "seats": [
            {
                "seat": one,
                "train": trains.get(one.name),
                "score": scores[one.name],
                "verdict": VERDICTS[scores[one.name].verdict],
                "duties": (duties := _duties(setting, [f for f in findings if f.seat == one.name])),
                "faults": _faults(duties),
            }
            for one in seats
        ],
        "timeline": timeline(setting, events),
    }


def ending_of(record: ExerciseRecord, events: list[Event]) -> str:
    rescued = any(isinstance(event, Delivered) for event in events)
    return _RESCUED if rescued and record.ending == "complete" else _ENDINGS[record.ending]


def editions_of(setting: Setting, events: list[Event]) -> list[str]:
    """An instructor's event may have brought in another text of the rules."""
    return as_amended(setting, events).editions


def source_of(setting: Setting, duty: str) -> str:
    if clause := setting.appendix.clauses.get(duty):
        return f"{setting.appendix.name} appendix, {clause}"
    source = DUTIES[duty].source
    return f"No clause of its own here. From: {source}" if duty.startswith("bc.") else source


def _faults(duties: list[dict[str, Any]]) -> list[tuple[str, Finding, Duty]]:
    """The first failing in each of the worst few duties, to stand beside the verdict."""
    return [
        next((time, f, duty["duty"]) for time, f in duty["findings"] if f.result == duty["result"])
        for duty in duties[:_HEADLINE_FAULTS]
        if duty["result"] != "met"
    ]


def _duties(setting: Setting, findings: list[Finding]) -> list[dict[str, Any]]:
    duties = list[dict[str, Any]]()
    for name in dict.fromkeys(finding.duty for finding in findings):
        own = [finding for finding in findings if finding.duty == name]
        duties.append(
            {
                "duty": DUTIES[name],
                "weight": weight(setting.scenario.file, name),
                "result": min((finding.result for finding in own), key=_WORST_FIRST.index),
                "source": source_of(setting, name),
                "findings": [(setting.time(finding.at), finding) for finding in own],
            }
        )
    return sorted(duties, key=lambda duty: _WORST_FIRST.index(duty["result"]))
