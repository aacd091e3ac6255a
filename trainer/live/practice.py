"""Practice: choosing a scenario, inviting a partner, and trying again."""

import secrets
from typing import Any, get_args
from uuid import UUID

from django import forms
from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from trainer.accounts.models import Trainee
from trainer.accounts.visitor import class_member, instructor_of
from trainer.catalogue import offers
from trainer.guards import limits
from trainer.guards.counting import spend
from trainer.live import actions, store
from trainer.live.access import debriefed_seat, held_seat, held_seats, holder_of
from trainer.live.models import ExerciseRecord, Level, Purpose, SeatRecord
from trainer.live.screens import library
from trainer.sim.base import Event, Seat
from trainer.sim.ending import run_is_over
from trainer.sim.radio.voice import is_spoken
from trainer.sim.scenario.plan import Setting
from trainer.sim.scenario.variation import vary
from trainer.web import from_this_computer, problem

LEVELS = {
    Level.LEARN: "The next step and the reason for it, with a live score.",
    Level.PRACTISE: "No prompts. You hear how you did after each step.",
    Level.ASSESS: "No hints, no score and no pausing until the debrief.",
}
_ROUNDING = 0.002
_NOT_STARTED = "That exercise could not be started"


class _StartForm(forms.Form):
    scenario = forms.ChoiceField(choices=lambda: [(name, name) for name in offers.for_practice()])
    seat = forms.ChoiceField(choices=[(name, name) for name in get_args(Seat)])
    level = forms.ChoiceField(choices=Level.choices)
    seed = forms.IntegerField(required=False, min_value=0, max_value=10**9)


class _AgainForm(forms.Form):
    at = forms.FloatField(min_value=0)


class _AfreshForm(forms.Form):
    seat = forms.CharField()
    seed = forms.IntegerField(required=False, min_value=0, max_value=10**9)


def new_seed() -> int:
    return secrets.randbelow(1_000_000)


def may_practise(request: HttpRequest) -> bool:
    here = settings.PRACTICE == "loopback" and from_this_computer(request)
    session = request.session
    return bool(
        here or settings.PRACTICE == "on" or instructor_of(session) or class_member(session)
    )


def _closed(request: HttpRequest) -> HttpResponse:
    cause = "Join a class with its code, or sign in as an instructor."
    return problem(request, 403, "Practice without an account is off here", cause)


def _refused(request: HttpRequest, form: forms.Form) -> HttpResponse:
    cause = " ".join(f"{field}: {errors[0]!s}" for field, errors in form.errors.items())
    return problem(request, 400, _NOT_STARTED, cause)


def _sitter(request: HttpRequest) -> Trainee | str:
    return class_member(request.session) or holder_of(request.session)


def _count(request: HttpRequest) -> None:
    """A class's members are counted one by one, so no stranger can use up their share."""
    if instructor_of(request.session):
        return
    if member := class_member(request.session):
        spend(limits.EXERCISES_BY_MEMBER.of(member.pk))
    else:
        limits.count_anonymous_exercise(request)


def _sit(
    request: HttpRequest, setting: Setting, seat: Seat, events: list[Event], **fields: Any
) -> HttpResponse:
    """A class's members practise as themselves, so that it counts in the class's grid."""
    _count(request)
    sitter = _sitter(request)
    cohort = sitter.cohort if isinstance(sitter, Trainee) else None
    record = store.set_up(setting, {seat: sitter}, events, cohort=cohort, **fields)
    if record.taken_from:
        numbers = [event.voice.number for event in events if is_spoken(event) and event.voice]
        for one in record.taken_from.transmissions.filter(number__in=numbers):
            one.pk, one.exercise, one.transcribing = None, record, False
            one.save(force_insert=True)
    return redirect("seat", record.id, seat)


@never_cache
def home(request: HttpRequest) -> HttpResponse:
    own = (Purpose.PRACTICE, Purpose.CLASS)
    context = {
        "subjects": may_practise(request) and library.subjects(offers.for_practice().values()),
        "levels": LEVELS.items(),
        "level": request.session.get("level", Level.LEARN),
        "recent": held_seats(request.session, limit=5, exercise__purpose__in=own),
    }
    return render(request, "home.html", context)


@require_POST
def start(request: HttpRequest) -> HttpResponse:
    if not may_practise(request):
        return _closed(request)
    # The button that was pressed names the scenario and seat in its address.
    form = _StartForm(request.GET.dict() | request.POST.dict())
    if not form.is_valid():
        return _refused(request, form)
    chosen = form.cleaned_data
    seed = new_seed() if chosen["seed"] is None else chosen["seed"]
    scenario = offers.for_practice()[chosen["scenario"]]
    if chosen["seat"] not in library.seats_of(scenario):
        cause = f"{scenario.file.title} has no seat for an {chosen['seat'].replace('-', ' ')}."
        return problem(request, 400, _NOT_STARTED, cause)
    seated = _sit(request, vary(scenario, seed), chosen["seat"], [], level=chosen["level"])
    # Only now, so that a refusal stores no session.
    request.session["level"] = chosen["level"]
    return seated


@require_POST
def again(request: HttpRequest, exercise_id: UUID, seat: str) -> HttpResponse:
    """A new attempt at the same scenario: from the start, or from a moment in the earlier one."""
    mine = debriefed_seat(request.session, exercise_id, seat)
    if not mine or mine.exercise.for_candidates or not mine.exercise.ending:
        cause = "Only your own finished practice or class exercise can be tried again."
        return problem(request, 403, _NOT_STARTED, cause)
    if not may_practise(request):
        return _closed(request)
    if "seat" in request.GET:
        return _afresh(request, mine.exercise)
    if not (form := _AgainForm(request.POST)).is_valid():
        return _refused(request, form)
    record, chosen = mine.exercise, form.cleaned_data["at"]
    setting = store.setting_of(record)
    # Just before, so that a mistake made at the chosen moment is not part of the past.
    at = max(chosen - _ROUNDING, 0.0)
    past = [event for event in store.events_of(record) if event.at <= at]
    if at + 1 > record.clock_at or run_is_over(past, setting.seats[mine.seat]):
        cause = "By that moment your part was over. Go back and choose an earlier one."
        return problem(request, 400, _NOT_STARTED, cause)
    taken = {"clock_at": at, "taken_up_at": at, "taken_from": record}
    return _sit(request, setting, mine.seat, past, level=record.level, **taken)


def _afresh(request: HttpRequest, record: ExerciseRecord) -> HttpResponse:
    """From the record's own copy, since a draft is not in the library."""
    if not (form := _AfreshForm(request.GET)).is_valid():
        return _refused(request, form)
    scenario, seed = store.setting_of(record).scenario, form.cleaned_data["seed"]
    if (seat := form.cleaned_data["seat"]) not in library.seats_of(scenario):
        return problem(request, 400, _NOT_STARTED, "The scenario has no such seat.")
    setting = vary(scenario, new_seed() if seed is None else seed)
    return _sit(request, setting, seat, [], level=record.level)


@never_cache
def join(request: HttpRequest, invitation: str) -> HttpResponse:
    seats = SeatRecord.objects.filter(invitation=invitation, exercise__purpose=Purpose.PRACTICE)
    if not (seat := seats.select_related("exercise").first()):
        return problem(request, 404, "That link does not work", "Check that all of it was copied.")
    if request.method == "POST":
        actions.take_seat(seat.exercise_id, seat.seat, _sitter(request))
    if held_seat(request.session, seat.exercise_id, seat.name):
        return redirect("seat", seat.exercise_id, seat.name)
    if seat.exercise.ending:
        return problem(request, 410, "That exercise has ended", "Ask your partner for a new link.")
    if seat.holder or request.method == "POST":
        return problem(request, 409, "That seat is taken", f"Somebody is already the {seat.label}.")
    return render(request, "join.html", {"seat": seat})
