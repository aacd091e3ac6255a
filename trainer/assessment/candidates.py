"""A candidate's pages. None of them names a scenario or shows a mark that is not signed."""

from collections.abc import Callable
from functools import wraps
from uuid import UUID

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from trainer.accounts import visitor
from trainer.assessment import attempts
from trainer.assessment.forms import EquipmentForm
from trainer.assessment.models import GRACE, Assessment, Candidate
from trainer.live.models import SeatRecord
from trainer.live.presence import move_to_another_browser
from trainer.live.publishing import tell_watchers
from trainer.web import RefusedError, posted, problem

_CandidatePage = Callable[[HttpRequest, Assessment, Candidate], HttpResponse]


def _for_candidates(page: _CandidatePage) -> visitor.Page:
    @wraps(page)
    @never_cache
    def guarded(request: HttpRequest, cohort_id: UUID) -> HttpResponse:
        keys = visitor.trainee_keys(request.session)
        if not (candidate := Candidate.objects.filter(cohort=cohort_id, holder__in=keys).first()):
            cause = "Open the link that your assessor sent. It works in one browser at a time."
            return problem(request, 403, "This browser is not in that assessment", cause)
        try:
            return page(request, Assessment.objects.get(id=cohort_id), candidate)
        except RefusedError as refusal:
            messages.error(request, str(refusal))
            return redirect(candidate)

    return guarded


@never_cache
def invitation(request: HttpRequest, token: str) -> HttpResponse:
    """Opening the link changes nothing and names nobody, since a mail scanner may do it."""
    if not (candidate := Candidate.objects.filter(token=token).first()):
        cause = "It was revoked or replaced, or not all of it was copied. Ask your assessor."
        return problem(request, 404, "That link does not work", cause)
    if candidate.holder in visitor.trainee_keys(request.session):
        return redirect(candidate)
    assessment = Assessment.objects.get(id=candidate.cohort_id)
    if timezone.now() > assessment.closes + GRACE * bool(attempts.under_way(candidate)):
        cause = (
            f"The assessment closed on {timezone.localtime(assessment.closes):%d %B %Y at %H:%M}."
        )
        return problem(request, 410, "That link has expired", cause)
    if request.method != "POST":
        context = {"assessment": assessment, "opened": candidate.opened_link}
        return render(request, "assessment/invitation.html", context)
    # One browser must not hold both ends of a pair.
    for other in visitor.trainees_of(request.session, cohort=assessment):
        move_to_another_browser(other)
    move_to_another_browser(candidate)
    Candidate.objects.filter(pk=candidate.pk).update(opened_link=timezone.now())
    visitor.add_trainee_key(request.session, candidate.holder)
    tell_watchers(assessment.id)
    return redirect(candidate)


@_for_candidates
def home(request: HttpRequest, assessment: Assessment, candidate: Candidate) -> HttpResponse:
    context = {
        "assessment": assessment,
        "candidate": candidate,
        "familiar": attempts.is_familiar(candidate),
        "under_way": attempts.under_way(candidate),
        "progress": attempts.progress_of(assessment, candidate),
    }
    return render(request, "assessment/candidate.html", context)


@_for_candidates
def equipment(request: HttpRequest, assessment: Assessment, candidate: Candidate) -> HttpResponse:
    form = EquipmentForm(posted(request))
    if not form.is_valid():
        context = {"assessment": assessment, "candidate": candidate, "form": form}
        return render(request, "assessment/equipment.html", context)
    Candidate.objects.filter(pk=candidate.pk).update(equipment=form.summary())
    tell_watchers(assessment.id)
    return redirect(candidate)


def _to(seat: SeatRecord) -> HttpResponse:
    return redirect("seat", seat.exercise_id, seat.name)


@_for_candidates
@require_POST
def familiarise(request: HttpRequest, assessment: Assessment, candidate: Candidate) -> HttpResponse:
    return _to(attempts.familiarise(assessment, candidate))


@_for_candidates
@require_POST
def begin(request: HttpRequest, assessment: Assessment, candidate: Candidate) -> HttpResponse:
    part, number = (
        int(text) if (text := request.POST.get(name, "")[:4]).isdecimal() else 0
        for name in ("part", "attempt")
    )
    chosen = get_object_or_404(assessment.parts, number=part)
    return _to(attempts.begin(assessment, candidate, chosen, number))


@_for_candidates
@require_POST
def leave(request: HttpRequest, assessment: Assessment, candidate: Candidate) -> HttpResponse:
    move_to_another_browser(candidate)
    return redirect("home")
