"""Exports, and finding, exporting and erasing one trainee's data."""

from io import BytesIO
from uuid import UUID
from zipfile import ZIP_DEFLATED, ZipFile

from django.contrib import messages
from django.contrib.auth.models import User
from django.core.exceptions import PermissionDenied
from django.db.models import Q, QuerySet
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from trainer.accounts.enrolment import same_name
from trainer.accounts.models import Cohort, Kind, Trainee, name_of, open_to
from trainer.accounts.visitor import for_instructors, for_instructors_of
from trainer.assessment.models import Attempt, Candidate
from trainer.live import store
from trainer.live.results import noting_speech
from trainer.live.screens.timeline import timeline
from trainer.records import erasure
from trainer.records.sheets import Sheet, sheets_of, when
from trainer.tables.writing import to_csv, to_xlsx
from trainer.voice.audio import wav
from trainer.web import XLSX, download

_MOST_FOUND = 200


def _within_reach(user: User) -> QuerySet[Trainee]:
    cohorts = Cohort.objects.filter(open_to(user))
    return Trainee.objects.filter(cohort__in=cohorts).select_related("cohort")


@for_instructors_of(Cohort)
def export(request: HttpRequest, user: User, cohort: Cohort, name: str) -> HttpResponse:
    sheet, _, kind = name.capitalize().partition(".")
    sheets = sheets_of(cohort.trainees.all())
    if (sheet, kind) == ("Results", "xlsx"):
        return download(to_xlsx(sheets), XLSX, f"{cohort.name} results", kind)
    if kind != "csv" or sheet not in sheets:
        raise Http404
    # Without a byte-order mark, Excel garbles accents.
    content = to_csv(*sheets[sheet]).encode("utf-8-sig")
    return download(content, "text/csv; charset=utf-8", f"{cohort.name} {sheet}", kind)


@for_instructors
def trainees(request: HttpRequest, user: User) -> HttpResponse:
    words = request.GET.get("q", "").replace("\0", "").strip()
    match = Q(name__icontains=words) | Q(reference__iexact=words) | Q(email__iexact=words)
    found = noting_speech(_within_reach(user).filter(match))[:_MOST_FOUND] if words else None
    return render(request, "records/trainees.html", {"words": words, "found": found})


@for_instructors
def export_trainee(request: HttpRequest, user: User, trainee_id: UUID) -> HttpResponse:
    trainee = get_object_or_404(_within_reach(user), id=trainee_id)
    sheets = {"Person": _person(trainee), **sheets_of([trainee]), "Unmarked": _unmarked(trainee)}
    return download(to_xlsx(sheets), XLSX, trainee.name, "xlsx")


@for_instructors
def export_speech(request: HttpRequest, user: User, trainee_id: UUID) -> HttpResponse:
    trainee, packed = get_object_or_404(_within_reach(user), id=trainee_id), BytesIO()
    with ZipFile(packed, "w", ZIP_DEFLATED) as archive:
        for one in trainee.transmissions.iterator(chunk_size=10):
            name = f"{one.exercise_id}/{one.number}"
            archive.writestr(f"{name}.wav", wav(bytes(one.audio)))
            if one.transcript:
                archive.writestr(f"{name}.txt", one.transcript)
    return download(packed.getvalue(), "application/zip", f"{trainee.name} speech", "zip")


def _person(trainee: Trainee) -> Sheet:
    facts = {
        "Name": trainee.name,
        "Reference": trainee.reference,
        "Email": trainee.email,
        trainee.cohort.get_kind_display(): trainee.cohort.name,
    }
    if candidate := Candidate.objects.filter(pk=trainee.pk).first():
        facts["Link last opened"] = when(candidate.opened_link) if candidate.opened_link else ""
        facts["Equipment check"] = candidate.equipment
    return ("Item", "Held"), ([name, value] for name, value in facts.items())


def _unmarked(trainee: Trainee) -> Sheet:
    """Familiarisation runs and unfinished exercises hold their words too."""
    records = erasure.exercises_of(trainee).filter(Q(ending="") | Q(purpose="familiarisation"))
    return ("Exercise", "Date", "Time", "Who", "What"), (
        [str(record.id), when(record.created), line["time"], line["who"], line["what"]]
        for record in records
        for line in timeline(store.setting_of(record), store.events_of(record))
    )


def _confirmed(request: HttpRequest, name: str, needed: bool) -> bool:
    if request.method != "POST":
        return False
    if needed and same_name(request.POST.get("name", "")) != same_name(name):
        messages.error(request, f"Nothing was erased. To confirm, type: {name}")
        return False
    return True


def _must_run(cohort: Cohort, user: User) -> None:
    if not cohort.is_run_by(user):
        raise PermissionDenied(f"Only {name_of(cohort.owner)} or an administrator can erase this.")


@for_instructors
def erase_trainee(request: HttpRequest, user: User, trainee_id: UUID) -> HttpResponse:
    trainee = get_object_or_404(_within_reach(user), id=trainee_id)
    cohort, exercises = trainee.cohort, erasure.exercises_of(trainee).count()
    if exercises:
        _must_run(cohort, user)
    if _confirmed(request, trainee.name, needed=bool(exercises)):
        erasure.erase(trainee, user)
        messages.success(request, "The trainee is erased. Earlier backups still hold their data.")
        return redirect("roster" if cohort.kind == Kind.CLASS else "candidates", cohort.id)
    context = {
        "name": trainee.name,
        "trainee": trainee,
        "cohort": cohort,
        "exercises": exercises,
        "signed": Attempt.objects.filter(candidate=trainee.pk).exclude(outcome="").count(),
    }
    return render(request, "records/erase.html", context)


@for_instructors_of(Cohort)
def delete_cohort(request: HttpRequest, user: User, cohort: Cohort) -> HttpResponse:
    _must_run(cohort, user)
    exercises = cohort.exercises.count()
    if _confirmed(request, cohort.name, needed=bool(exercises)):
        erasure.delete_cohort(cohort, user)
        messages.success(request, f"{cohort.name} is deleted.")
        return redirect("classes" if cohort.kind == Kind.CLASS else "assessments")
    context = {
        "name": cohort.name,
        "cohort": cohort,
        "exercises": exercises,
        "signed": Attempt.objects.filter(candidate__cohort=cohort).exclude(outcome="").count(),
    }
    return render(request, "records/erase.html", context)
