"""What the machine proposes for one attempt. It is stored, so field names are a format."""

from typing import cast

import msgspec
from msgspec import Struct
from msgspec.structs import replace

from trainer.assessment.models import Attempt
from trainer.live import store
from trainer.live.results import findings_of
from trainer.live.screens.debrief import editions_of, source_of
from trainer.sim.ending import ending_for, stopped_by
from trainer.sim.marking.check import Finding
from trainer.sim.marking.duties import DUTIES
from trainer.sim.marking.score import weight
from trainer.sim.scenario.events import Ending
from trainer.sim.scenario.plan import Setting
from trainer.sim.scenario.scenario_file import Weight

# Somebody who has just come back needs a moment to see where things stand.
_FINDING_THEIR_FEET = 5.0
# Where the clock could not be wound back, a brake that was missed tells only much later.
_AFTER_RUNNING_BLIND = 120.0
_A_BLINK = 1.0


class Proposed(Struct, frozen=True):
    finding: Finding
    title: str
    weight: Weight
    source: str


class Proposal(Struct, frozen=True):
    findings: list[Proposed]
    pass_mark: int
    editions: list[str]
    # For this seat, and whether it was stopped early by somebody else.
    ending: Ending
    cut_short: bool
    # The names as they then were.
    candidate: str
    reference: str
    assessment: str


def proposal_for(attempt: Attempt) -> Proposal:
    if attempt.proposal:
        return msgspec.convert(attempt.proposal, Proposal)
    record = attempt.exercise
    setting = store.setting_of(record)
    findings = [
        Proposed(
            _fair(attempt, setting, finding),
            DUTIES[finding.duty].title,
            weight(setting.scenario.file, finding.duty),
            source_of(setting, finding.duty),
        )
        for finding in findings_of(record, attempt.seat.name)
    ]
    events, actor = store.events_of(record), setting.seats[attempt.seat.seat]
    ending = ending_for(events, actor, cast(Ending, record.ending))
    return Proposal(
        findings,
        attempt.part.assessment.pass_mark,
        editions_of(setting, events),
        ending,
        cut_short=ending not in ("complete", "out-of-time") and stopped_by(events) != actor,
        candidate=attempt.candidate.name,
        reference=attempt.candidate.reference,
        assessment=attempt.part.assessment.name,
    )


def _fair(attempt: Attempt, setting: Setting, finding: Finding) -> Finding:
    """A mark that may not be the candidate's own doing is left to the assessor."""
    stints = [one for one in attempt.seat.stints.all() if one.trainee_id == attempt.candidate_id]
    if not any(stint.covers(finding.at) for stint in stints):
        return _doubted(finding, "the candidate was not working the seat")
    for gap in attempt.exercise.log.all() if finding.result == "breached" else ():
        if gap.unseen_from is not None:
            ran_on = gap.at - gap.unseen_from > _A_BLINK
            grace = _AFTER_RUNNING_BLIND if ran_on else _FINDING_THEIR_FEET
            if gap.unseen_from <= finding.at <= gap.at + grace:
                return _doubted(finding, f"the exercise was interrupted at {setting.time(gap.at)}")
    return finding


def _doubted(finding: Finding, why: str) -> Finding:
    evidence = f"{finding.evidence} It would be {finding.result}, but {why}."
    return replace(finding, result="unclear", evidence=evidence)
