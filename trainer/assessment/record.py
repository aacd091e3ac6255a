"""The record of one attempt: for the assessor to decide and sign, and for anybody to print."""

from typing import Any
from uuid import UUID

from django.contrib.auth.models import User
from django.contrib.auth.views import redirect_to_login
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache

from trainer.accounts import visitor
from trainer.assessment.forms import DecisionForm
from trainer.assessment.marking import Marking, decide
from trainer.assessment.models import Attempt, Decision, Outcome, Result
from trainer.live import store
from trainer.live.access import overseen_by
from trainer.live.replay import replay_context
from trainer.live.screens.debrief import ending_of
from trainer.live.screens.timeline import timeline
from trainer.sim.radio.voice import is_spoken
from trainer.web import RefusedError


@never_cache
def record(request: HttpRequest, exercise_id: UUID, seat: str) -> HttpResponse:
    attempts = Attempt.objects.filter(seat__exercise=exercise_id, seat__name=seat)
    user = visitor.instructor_of(request.session)
    if user and (attempt := attempts.filter(seat__exercise__in=overseen_by(user)).first()):
        return _for_the_assessor(request, user, attempt)
    signed = attempts.filter(candidate__holder__in=visitor.trainee_keys(request.session))
    if request.method == "GET" and (attempt := signed.exclude(outcome="").first()):
        return render(request, "assessment/record.html", _context(attempt))
    if user:
        raise Http404
    return redirect_to_login(request.path)


def _for_the_assessor(request: HttpRequest, user: User, attempt: Attempt) -> HttpResponse:
    if not attempt.exercise.ending:
        return redirect("watch", attempt.exercise.id)
    refusal = ""
    if request.method == "POST":
        try:
            made = _decide(request, user, attempt)
            place = f"#finding-{made.finding}" if made.finding else ""
            return redirect(attempt.get_absolute_url() + place)
        except RefusedError as error:
            refusal = str(error)
    context = _context(attempt, replay=True) | {
        "assessing": True,
        "refusal": refusal,
        # What was typed goes back into the form that it came from.
        "typed": request.POST,
        "results": Result.choices,
        "outcomes": Outcome.choices,
    }
    return render(request, "assessment/record.html", context, status=409 if refusal else 200)


def _decide(request: HttpRequest, user: User, attempt: Attempt) -> Decision:
    form = DecisionForm(request.POST)
    if not form.is_valid():
        raise RefusedError(" ".join(f"{name}: {why[0]!s}" for name, why in form.errors.items()))
    return decide(attempt.pk, user, **form.cleaned_data)


def _context(attempt: Attempt, replay: bool = False) -> dict[str, Any]:
    exercise, marking = attempt.exercise, Marking(attempt)
    setting, events = store.setting_of(exercise), store.events_of(exercise)
    context = {
        "attempt": attempt,
        "assessment": attempt.part.assessment,
        "marking": marking,
        "marks": [(setting.time(mark.proposed.finding.at), mark) for mark in marking.marks],
        "seed": setting.plan.seed,
        "ending": ending_of(exercise, events),
        "actor": setting.seats[attempt.seat.seat],
        "others": [(one.label, _who(one)) for one in exercise.seats.exclude(pk=attempt.seat.pk)],
        "log": [(setting.time(entry.at), entry) for entry in exercise.log.all()],
        "transcript": timeline(setting, events),
        "spoken": sum(map(is_spoken, events)),
        "audio_url": exercise.audio_url,
    }
    if replay:
        findings = [mark.proposed.finding for mark in marking.marks]
        context |= replay_context(setting, events, findings, attempt.seat.seat)
    return context


def _who(seat: Any) -> str:
    if not seat.worked_by_person:
        return "a bot"
    return "an assessor" if seat.held_by_an_instructor else "another person"
