"""Erasing a trainee. An exercise that is also a partner's stays, without the trainee's words."""

import re
from collections.abc import Callable
from functools import partial
from math import inf
from typing import Any

from django.contrib.auth.models import User
from django.db import connection
from django.db.models import F, Q, QuerySet
from msgspec.structs import replace

from trainer.accounts.models import Cohort, Trainee, name_of
from trainer.assessment.marking import Marking, decide
from trainer.assessment.models import Attempt, Decision, Outcome
from trainer.live import store
from trainer.live.models import EventRecord, ExerciseRecord, Stint
from trainer.live.presence import move_to_another_browser
from trainer.live.publishing import tell_watchers
from trainer.sim.codec import decode_event, encode_event
from trainer.sim.radio.events import BroadcastFailed, BroadcastStarted, Recorded, Said
from trainer.sim.radio.voice import ERASED_OPENING, lacks_words
from trainer.sim.talk.paraphrase import understood
from trainer.supervision import actions

_ERASED = "[erased]"
_LONGEST_FIGURE = 4

_Scrub = Callable[[str], str]


def exercises_of(trainee: Trainee) -> QuerySet[ExerciseRecord]:
    theirs = (
        Q(seats__trainee=trainee) | Q(seats__set_for=trainee) | Q(seats__stints__trainee=trainee)
    )
    return ExerciseRecord.objects.filter(theirs).distinct()


def erase(trainee: Trainee, user: User) -> None:
    with store.exclusively():
        move_to_another_browser(trainee)
        for record in list(exercises_of(trainee)):
            if _is_shared(record, trainee):
                _take_out(record, trainee, user)
            else:
                store.forget(record.id)
                record.delete()
        tell_watchers(trainee.cohort_id)
        trainee.delete()
    _flush()


def delete_cohort(cohort: Cohort, user: User) -> None:
    with store.exclusively():
        # Practice with somebody from another class is theirs too, and goes to their class.
        guests = Stint.objects.filter(seat__exercise__cohort=cohort).exclude(trainee__cohort=cohort)
        for id_, theirs in guests.values_list("seat__exercise", "trainee__cohort"):
            ExerciseRecord.objects.filter(id=id_).update(cohort=theirs, version=F("version") + 1)
        for trainee in cohort.trainees.all():
            erase(trainee, user)
        for id_ in list(cohort.exercises.values_list("id", flat=True)):
            store.forget(id_)
        cohort.delete()
    _flush()


def _flush() -> None:
    """SQLite's write-ahead log would otherwise hold the old pages for a while."""
    if connection.vendor == "sqlite" and not connection.in_atomic_block:
        with connection.cursor() as cursor:
            cursor.execute("PRAGMA wal_checkpoint(TRUNCATE)")


def _is_shared(record: ExerciseRecord, trainee: Trainee) -> bool:
    people = record.seats.values_list("trainee", "set_for", "stints__trainee")
    guests = (
        record.seats.filter(trainee=None).exclude(holder="").exclude(holder__startswith="user:")
    )
    return bool({one for row in people for one in row} - {None, trainee.id}) or guests.exists()


def _take_out(record: ExerciseRecord, trainee: Trainee, user: User) -> None:
    with store.changing(record.id) as sitting:
        if cut_short := not sitting.exercise.world.ending:
            actions.end(sitting, user)
        sitting.log(f"{name_of(user)} erased a trainee who took part, and that trainee's words.")
    record.refresh_from_db()
    record.seats.filter(trainee=trainee).update(holder="")
    stints = list(trainee.stints.filter(seat__exercise=record).select_related("seat"))
    scrub = _rewrite(record, stints, inf, partial(_names_of(trainee).sub, _ERASED))
    for attempt in Attempt.objects.filter(seat__exercise=record).exclude(candidate=trainee.pk):
        _amend(attempt, user, scrub)
        if cut_short:
            why = "It was stopped because the other candidate's data was erased."
            decide(
                attempt.pk, user, 0, kind=Decision.Kind.SIGNATURE, outcome=Outcome.VOID, text=why
            )


def _rewrite(record: ExerciseRecord, stints: list[Stint], until: float, unname: _Scrub) -> _Scrub:
    """A later attempt that was taken up from this one has a copy of the words."""
    scrub = _erase_words(record, stints, until, unname)
    findings = record.findings and [f | {"evidence": scrub(f["evidence"])} for f in record.findings]
    changed = {"findings": findings} if findings else {}
    counts = {name: F(name) + 1 for name in ("version", "rewrites")}
    ExerciseRecord.objects.filter(id=record.id).update(**counts, **changed)
    store.forget(record.id)
    for retake in record.retakes.all():
        _rewrite(retake, stints, min(until, retake.taken_up_at), unname)
    return scrub


def _names_of(trainee: Trainee) -> re.Pattern[str]:
    # A short staff number could as well be a speed or a distance.
    reference = trainee.reference if len(trainee.reference) > _LONGEST_FIGURE else ""
    given = filter(None, (trainee.email, trainee.name, reference))
    return re.compile(rf"(?<!\w)(?:{'|'.join(map(re.escape, given))})(?!\w)", re.IGNORECASE)


def _erase_words(
    record: ExerciseRecord, stints: list[Stint], until: float, unname: _Scrub
) -> _Scrub:
    """What each message was taken to mean stays, since the partner's marks rest on it.

    Returns a function that takes the same words out of any text that quotes them.
    """
    setting, quoted = store.setting_of(record), set[str]()
    rows = list(record.events.all())
    for row in rows:
        event = decode_event(row.data)
        theirs = event.at <= until and any(
            setting.seats[one.seat.seat] == event.by
            and (one.covers(event.at) or one.until == event.at)
            for one in stints
        )
        if isinstance(event, Said):
            unread = event.facts.unread
            if theirs and not lacks_words(event.voice):
                quoted |= {f"“{event.text}”", f"'{' '.join(unread)}'"}
                meaning = "; ".join(understood(replace(event.facts, box=None), setting.line))
                text = f"{ERASED_OPENING} Taken as: {meaning or 'nothing in particular'}]"
                facts = replace(event.facts, box=None, unread=(_ERASED,) * bool(unread))
                event = replace(event, text=text, facts=facts)
            elif (text := unname(event.text)) != event.text:
                facts = replace(event.facts, unread=(_ERASED,) * bool(unread))
                event = replace(event, text=text, facts=facts)
        elif isinstance(event, Recorded):
            values = {name: unname(value) for name, value in event.values.items()}
            event = replace(event, text=unname(event.text), values=values)
        elif isinstance(event, BroadcastStarted | BroadcastFailed):
            event = replace(event, heard=unname(event.heard))
        row.data = encode_event(event)
    EventRecord.objects.bulk_update(rows, ["data"], batch_size=200)

    def scrub(text: str) -> str:
        for words in sorted(quoted - {"''"}, key=len, reverse=True):
            text = text.replace(words, _ERASED)
        return unname(text)

    return scrub


def _amend(attempt: Attempt, user: User, scrub: _Scrub) -> None:
    proposal: dict[str, Any] | None = attempt.proposal
    for one in proposal["findings"] if proposal else ():
        one["finding"]["evidence"] = scrub(one["finding"]["evidence"])
    attempt.save(update_fields=["proposal"])
    for decision in attempt.decisions.all():
        attempt.decisions.filter(pk=decision.pk).update(text=scrub(decision.text))
    if attempt.outcome:
        attempt.decisions.create(
            kind=Decision.Kind.COMMENT,
            by=f"{name_of(user)} ({user.username})",
            text="Another candidate's name and words were erased. No mark changed.",
            amendment=True,
            outcome=attempt.outcome,
            percent=Marking(attempt).percent,
        )
