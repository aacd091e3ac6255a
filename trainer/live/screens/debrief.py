"""The debrief, from the stored findings and events. Nothing is simulated or marked again."""

from typing import Any

import msgspec

from trainer.live.models import ExerciseRecord, SeatRecord
from trainer.live.screens.timeline import timeline
from trainer.sim.base import Event
from trainer.sim.marking.check import Finding
from trainer.sim.marking.duties import DUTIES
from trainer.sim.marking.score import Score, weight
from trainer.sim.rescue.events import Delivered
from trainer.sim.scenario.plan import Setting

_ENDINGS = {
    "complete": "Every train finished its run.",
    "passed-at-danger": "The exercise was stopped because a train passed a signal at danger.",
    "accident": "The exercise was stopped by an accident.",
    "out-of-time": "Time ran out before every train had finished its run.",
    "abandoned": "The exercise was ended early.",
}
_RESCUED = "The failed train was moved clear."
_VERDICTS = {
    "pass": "Pass",
    "fail": "Not passed",
    "refer": "For an assessor",
    "incomplete": "Incomplete",
}
_WORST_FIRST = ("breached", "unclear", "met")


def debrief_context(
    record: ExerciseRecord, setting: Setting, events: list[Event], seat: SeatRecord
) -> dict[str, Any]:
    findings = msgspec.convert(record.findings, list[Finding])
    scores = msgspec.convert(record.scores, dict[str, Score])
    seats = [seat, *record.seats.exclude(name=seat.name).order_by("id")]
    rescued = any(isinstance(event, Delivered) for event in events)
    return {
        "record": record,
        "scenario": setting.scenario.file,
        "editions": setting.editions,
        "seed": setting.plan.seed,
        "ending": _RESCUED if rescued and record.ending == "complete" else _ENDINGS[record.ending],
        "seats": [
            {
                "seat": one,
                "score": scores[one.name],
                "verdict": _VERDICTS[scores[one.name].verdict],
                "duties": _duties(setting, [f for f in findings if f.seat == one.name]),
            }
            for one in seats
        ],
        "timeline": timeline(setting, events),
    }


def _duties(setting: Setting, findings: list[Finding]) -> list[dict[str, Any]]:
    appendix, duties = setting.appendix, list[dict[str, Any]]()
    for name in dict.fromkeys(finding.duty for finding in findings):
        own = [finding for finding in findings if finding.duty == name]
        source = DUTIES[name].source
        if clause := appendix.clauses.get(name):
            source = f"{appendix.name} appendix, {clause}"
        elif name.startswith("bc."):
            source = f"No clause of its own here. From: {source}"
        duties.append(
            {
                "duty": DUTIES[name],
                "weight": weight(setting.scenario.file, name),
                "result": min((finding.result for finding in own), key=_WORST_FIRST.index),
                "source": source,
                "findings": [(setting.time(finding.at), finding) for finding in own],
            }
        )
    return sorted(duties, key=lambda duty: _WORST_FIRST.index(duty["result"]))
