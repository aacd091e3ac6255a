"""The assessor's pages: setting an assessment, and inviting its candidates."""

from typing import Any
from urllib.parse import quote, urlencode
from uuid import UUID

from django.contrib import messages
from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import Count, Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils.html import format_html
from django.utils.safestring import SafeString
from django.views.decorators.http import require_POST

from trainer.accounts.enrolment import enrol
from trainer.accounts.models import Kind, new_token, open_to
from trainer.accounts.sharing import sharing_context
from trainer.accounts.visitor import for_instructors, for_instructors_of
from trainer.assessment import attempts
from trainer.assessment.forms import AssessmentForm, WindowForm
from trainer.assessment.models import Assessment, Candidate, SeatName
from trainer.catalogue import offers
from trainer.live.presence import move_to_another_browser
from trainer.live.publishing import tell_watchers
from trainer.live.results import noting_speech
from trainer.web import RefusedError, is_local, posted, public_url

_for_the_assessors = for_instructors_of(Assessment)
_OPTION = '<option value="{}"{}>{}</option>'


@for_instructors
def assessments(request: HttpRequest, user: User) -> HttpResponse:
    unmarked = Q(parts__attempts__outcome="", parts__attempts__seat__exercise__ending__gt="")
    listed = Assessment.objects.filter(open_to(user)).annotate(
        unmarked=Count("parts__attempts", filter=unmarked)
    )
    context = {"assessments": listed.select_related("owner").order_by("-created")}
    return render(request, "assessment/assessments.html", context)


@for_instructors
@transaction.atomic
def new(request: HttpRequest, user: User) -> HttpResponse:
    blank = Assessment(kind=Kind.ASSESSMENT, owner=user)
    form = AssessmentForm(posted(request), instance=blank, initial=AssessmentForm.usual())
    if not form.is_valid():
        return render(request, "assessment/new.html", {"form": form})
    assessment = form.save()
    for number, name in enumerate(dict.fromkeys(form.cleaned_data["scenarios"]), 1):
        scenario = offers.for_assessment()[name]
        assessment.parts.create(
            number=number,
            title=scenario.file.title,
            scenario=scenario.model_dump_json(),
            published_as=offers.number_of(scenario),
        )
    return redirect("candidates", assessment.id)


@_for_the_assessors
def overview(request: HttpRequest, user: User, assessment: Assessment) -> HttpResponse:
    return render(request, "assessment/overview.html", {"assessment": assessment})


@_for_the_assessors
def candidates(request: HttpRequest, user: User, assessment: Assessment) -> HttpResponse:
    context = enrol(
        request, assessment, lambda **who: Candidate.objects.create(seat=assessment.seat, **who)
    )
    if isinstance(context, HttpResponse):
        return context
    everyone = list(noting_speech(assessment.candidates.select_related("assessor")))
    options = {one: format_html(_OPTION, one.id, "", one.name) for one in everyone}
    context |= {
        "assessment": assessment,
        "candidates": [
            (one, _invitation(request, assessment, one), _partners(one, options))
            for one in everyone
        ],
        "seats": SeatName.choices,
        "local_only": is_local(public_url(request, "/")),
    }
    return render(request, "assessment/candidates.html", context)


def _partners(candidate: Candidate, options: dict[Candidate, SafeString]) -> SafeString:
    """Everybody is in everybody's list, which is too many times for a template's loop."""
    return SafeString(
        "".join(
            format_html(_OPTION, other.id, " selected", other.name)
            if other.id == candidate.partner_id
            else option
            for other, option in options.items()
            if other is not candidate
        )
    )


def _invitation(
    request: HttpRequest, assessment: Assessment, candidate: Candidate
) -> dict[str, str] | None:
    if not candidate.token:
        return None
    link = public_url(request, reverse("invitation", args=[candidate.token]))
    context = {"assessment": assessment, "candidate": candidate, "link": link}
    body = render_to_string("assessment/invitation.txt", context).replace("\n", "\r\n")
    letter = urlencode({"subject": assessment.name, "body": body}, quote_via=quote)
    return {"link": link, "mailto": f"mailto:{quote(candidate.email, safe='@')}?{letter}"}


@_for_the_assessors
@require_POST
def change_candidate(
    request: HttpRequest, user: User, assessment: Assessment, trainee_id: UUID
) -> HttpResponse:
    candidate, action = (
        get_object_or_404(assessment.candidates, id=trainee_id),
        request.POST.get("action"),
    )
    if action in ("revoke", "new-link"):
        candidate.token = new_token() if action == "new-link" else ""
        candidate.save(update_fields=["token"])
        move_to_another_browser(candidate)
        if action == "revoke" and candidate.partner_id:
            attempts.take_back(candidate)
        messages.success(request, f"The link that {candidate} had no longer works.")
    else:
        others: dict[str, Any] = {str(one.id): one for one in assessment.candidates}
        against = (others | {"me": user, "assessor": candidate.assessor}).get(
            request.POST.get("against", "")
        )
        try:
            attempts.arrange(assessment, candidate, request.POST.get("seat", ""), against)
            messages.success(request, f"That is arranged for {candidate}'s next attempt.")
        except RefusedError as refusal:
            messages.error(request, str(refusal))
    tell_watchers(assessment.id)
    return redirect("candidates", assessment.id)


@_for_the_assessors
def settings(request: HttpRequest, user: User, assessment: Assessment) -> HttpResponse:
    form = WindowForm(posted(request), instance=Assessment.objects.get(id=assessment.id))
    if not form.is_valid():
        context = sharing_context(assessment, user) | {"assessment": assessment, "form": form}
        return render(request, "assessment/settings.html", context)
    attempts.move_window(form.save())
    messages.success(request, "The assessment is changed.")
    return redirect(assessment)
