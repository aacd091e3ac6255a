"""The machine proposes and the assessor decides."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, cast

import msgspec
from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import F

from trainer.accounts.models import name_of
from trainer.assessment.models import Attempt, Decision, Outcome, Result
from trainer.assessment.proposal import Proposed, proposal_for
from trainer.live.models import ExerciseRecord
from trainer.live.publishing import tell_watchers
from trainer.sim.marking import check
from trainer.sim.marking.score import Score, tally
from trainer.web import RefusedError


@dataclass(frozen=True)
class Mark:
    number: int
    proposed: Proposed
    # The latest, if an assessor has decided it.
    decision: Decision | None

    @property
    def result(self) -> str:
        return self.decision.result if self.decision else self.proposed.finding.result


class Marking:
    """An attempt's record as it now stands."""

    def __init__(self, attempt: Attempt) -> None:
        self.attempt, self.proposal = attempt, proposal_for(attempt)
        self.decisions = list(attempt.decisions.all())

    @cached_property
    def marks(self) -> list[Mark]:
        latest = {decision.finding: decision for decision in self.decisions}
        return [Mark(n, one, latest.get(n)) for n, one in enumerate(self.proposal.findings, 1)]

    @property
    def unclear(self) -> list[Mark]:
        return [mark for mark in self.marks if mark.result == "unclear"]

    @property
    def critical(self) -> int:
        return sum((m.result, m.proposed.weight) == ("breached", "critical") for m in self.marks)

    @property
    def score(self) -> Score:
        counted = [
            (cast(check.Result, mark.result), mark.proposed.weight)
            for mark in self.marks
            if mark.result != Result.SET_ASIDE
        ]
        return tally(counted, self.proposal.pass_mark, self.proposal.ending)

    @property
    def indicated(self) -> Outcome:
        """What the marks point to, once none is unclear."""
        if self.score.verdict == "incomplete" and self.proposal.cut_short:
            return Outcome.VOID
        return Outcome.PASSED if self.score.verdict == "pass" else Outcome.NOT_PASSED

    @property
    def signature(self) -> Decision | None:
        return next((one for one in self.decisions if one.outcome), None)

    @property
    def percent(self) -> int | None:
        """Once signed, it is what was signed, however a later release would count."""
        stated = [one for one in self.decisions if one.outcome]
        return stated[-1].percent if stated else self.score.percent

    def with_also(self, decision: Decision) -> None:
        self.decisions.append(decision)
        self.__dict__.pop("marks", None)


@transaction.atomic
def decide(attempt_id: int, user: User, seen: int, **fields: Any) -> Decision:
    """`seen` is how many decisions were on the assessor's page."""
    attempt = Attempt.objects.select_for_update().get(pk=attempt_id)
    if not attempt.exercise.ending:
        raise RefusedError("The attempt has not ended.")
    marking = Marking(attempt)
    if seen != len(marking.decisions):
        raise RefusedError("The record was changed while you had it open. Read it, and try again.")
    decision = Decision(attempt=attempt, by=f"{name_of(user)} ({user.username})", **fields)
    decision.amendment = bool(attempt.outcome)
    _check(marking, decision)
    marking.with_also(decision)
    if decision.amendment or decision.kind == Decision.Kind.SIGNATURE:
        _state_outcome(marking, decision)
    else:
        decision.outcome = ""
    decision.save()
    if not attempt.proposal:
        # A late report of a lost connection must not take the exercise up again.
        marked = ExerciseRecord.objects.filter(id=attempt.exercise.id)
        marked.update(closes=0, version=F("version") + 1)
    attempt.proposal, attempt.outcome = msgspec.to_builtins(marking.proposal), decision.outcome
    attempt.save(update_fields=["proposal", "outcome"])
    tell_watchers(attempt.candidate.cohort_id)
    return decision


def _check(marking: Marking, decision: Decision) -> None:
    if decision.kind == Decision.Kind.FINDING:
        mark = next((one for one in marking.marks if one.number == decision.finding), None)
        if not mark or not decision.result:
            raise RefusedError("Choose what the finding should be.")
        if mark.result == decision.result:
            raise RefusedError(f"Finding {mark.number} is already {mark.result.replace('-', ' ')}.")
        if not decision.text:
            raise RefusedError("Give a reason for your decision.")
    else:
        decision.finding, decision.result = None, ""
    if decision.kind == Decision.Kind.COMMENT and not decision.text:
        raise RefusedError("The comment is empty.")
    if decision.amendment and not decision.text:
        raise RefusedError("The record is signed, so a change to it needs a reason.")


def _state_outcome(marking: Marking, decision: Decision) -> None:
    if decision.kind == Decision.Kind.COMMENT:
        decision.outcome = marking.attempt.outcome
    elif decision.kind == Decision.Kind.FINDING:
        follows = marking.attempt.outcome != Outcome.VOID and not marking.unclear
        decision.outcome = decision.outcome or (marking.indicated if follows else Outcome.VOID)
    if not decision.outcome:
        raise RefusedError("Choose an outcome.")
    if marking.unclear and decision.outcome != Outcome.VOID:
        numbers = ", ".join(str(mark.number) for mark in marking.unclear)
        raise RefusedError(f"Decide every unclear finding first. Still unclear: {numbers}.")
    if decision.outcome != marking.indicated and not decision.text:
        raise RefusedError(
            f"The marks point to '{marking.indicated.label}'. Give a reason for any other outcome."
        )
    decision.percent = marking.score.percent
