"""Trainees' results, findings and words, as tables."""

from collections.abc import Iterable, Iterator
from datetime import datetime
from itertools import groupby

from django.db.models import prefetch_related_objects
from django.utils import timezone

from trainer.accounts.models import Trainee
from trainer.assessment.marking import Marking
from trainer.assessment.models import Attempt
from trainer.live import store
from trainer.live.models import version_of
from trainer.live.results import Work, work_of
from trainer.live.screens.timeline import timeline
from trainer.sim.base import clock_time
from trainer.sim.marking.duties import DUTIES
from trainer.tables.writing import Cell

Row = list[Cell]
Sheet = tuple[tuple[str, ...], Iterable[Row]]

_WHOSE = ("Name", "Reference", "Class or assessment", "Exercise", "Date", "Scenario", "Seat")


def when(moment: datetime) -> str:
    return f"{timezone.localtime(moment):%Y-%m-%d %H:%M}"


def sheets_of(trainees: Iterable[Trainee]) -> dict[str, Sheet]:
    """Each sheet's rows are worked out only if they are read."""
    everyone = list(trainees)
    ids = [one.pk for one in everyone]
    attempts = Attempt.objects.filter(candidate__in=ids).exclude(seat__exercise__ending="")
    attempts = (
        attempts.select_related("seat__exercise", "candidate__cohort", "part__assessment")
        .defer("part__scenario")
        .prefetch_related("decisions", "seat__stints", "seat__exercise__log")
    )
    marked = {one.seat_id: Marking(one) for one in attempts}
    done = work_of(everyone, with_scenarios=True)
    works = [(work, marked.pop(work.seat.pk, None)) for work in done]
    # An attempt that was ended before its candidate pressed Start still has an outcome.
    works += [(Work(one.attempt.candidate, one.attempt.seat, []), one) for one in marked.values()]
    result = ("Purpose", "Scenario version", "Attempt", "Result", "Percent", "Signed by", "Signed")
    finding = ("Time", "Duty", "Title", "Proposed", "Result", "Evidence", "Changed by", "Reason")
    decision = ("When", "By", "Kind", "Amendment", "Finding", "Result", "Outcome", "Text")
    return {
        "Results": ((*_WHOSE, *result), (_result(*one) for one in works)),
        "Findings": ((*_WHOSE, *finding), (row for one in works for row in _findings(*one))),
        "Transcript": ((*_WHOSE, "Time", "Who", "What"), _transcripts([one for one, _ in works])),
        "Decisions": ((*_WHOSE, *decision), (row for one in works for row in _decisions(*one))),
        "Log": ((*_WHOSE, "When", "What"), _logs([one for one, _ in works])),
    }


def _whose(work: Work) -> Row:
    trainee, record = work.trainee, work.record
    return [
        *(trainee.name, trainee.reference, trainee.cohort.name),
        *(str(record.id), when(record.created), record.title, work.seat.name),
    ]


def _result(work: Work, marking: Marking | None) -> Row:
    row = [*_whose(work), work.record.purpose, version_of(work.record.scenario)]
    if not marking:
        return [*row, None, work.verdict, work.score.percent if work.score else None, None, None]
    attempt, signature = marking.attempt, marking.signature
    signed: Row = [marking.percent, signature.by, when(signature.when)] if signature else [None] * 3
    return [*row, attempt.number, attempt.standing, *signed]


def _findings(work: Work, marking: Marking | None) -> Iterator[Row]:
    whose, start = _whose(work), work.plan.clock
    if not marking:
        for one in work.findings:
            told: Row = [one.duty, DUTIES[one.duty].title, one.result, one.result, one.evidence]
            yield [*whose, clock_time(start + one.at), *told, None, None]
        return
    for mark in marking.marks:
        one, decision = mark.proposed.finding, mark.decision
        told = [one.duty, mark.proposed.title, one.result, mark.result, one.evidence]
        changed: Row = [decision.by, decision.text] if decision else [None, None]
        yield [*whose, clock_time(start + one.at), *told, *changed]


def _transcripts(works: list[Work]) -> Iterator[Row]:
    for record, partners in groupby(works, lambda work: work.record):
        lines = timeline(store.setting_of(record), store.events_of(record))
        for whose in map(_whose, partners):
            yield from ([*whose, line["time"], line["who"], line["what"]] for line in lines)


def _logs(works: list[Work]) -> Iterator[Row]:
    prefetch_related_objects([work.record for work in works], "log")
    for work in works:
        whose = _whose(work)
        yield from ([*whose, when(entry.when), entry.text] for entry in work.record.log.all())


def _decisions(work: Work, marking: Marking | None) -> Iterator[Row]:
    for one in marking.decisions if marking else ():
        yield [
            *_whose(work),
            *(when(one.when), one.by, one.kind, "yes" if one.amendment else "no"),
            *(one.finding, one.result, one.outcome, one.text),
        ]
