"""The instructor's page for one exercise, and the requests that its controls make."""

from collections.abc import Callable
from functools import wraps
from typing import Any, get_args
from uuid import UUID

import msgspec
from django.contrib.auth.models import User
from django.db.models import QuerySet
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST

from trainer.accounts.models import Trainee
from trainer.accounts.visitor import Page, for_instructors
from trainer.live import store
from trainer.live.access import overseen_by
from trainer.live.models import ExerciseRecord, SeatRecord
from trainer.live.screens.debrief import debrief_context
from trainer.live.screens.overview import overview_context
from trainer.sim.hazard import HAZARD_NAMES, Severity
from trainer.sim.intervention import Intervention
from trainer.sim.radio.calls import AnswerCall, EndCall, PlaceCall, Say
from trainer.sim.railway.fault import FAULT_NAMES
from trainer.supervision import actions
from trainer.web import RefusedError

_Act = Callable[[HttpRequest, User, ExerciseRecord], HttpResponse | str | None]


def _overseen(page: Page) -> Page:
    @wraps(page)
    def guarded(request: HttpRequest, user: User, exercise_id: UUID) -> HttpResponse:
        return page(request, user, get_object_or_404(overseen_by(user), id=exercise_id))

    return for_instructors(guarded)


def _answered(act: _Act) -> Page:
    """The reply is a line for the page to show: what was done, or why it was not."""

    @wraps(act)
    def page(request: HttpRequest, user: User, record: ExerciseRecord) -> HttpResponse:
        try:
            done = act(request, user, record)
        except RefusedError as refusal:
            return render(request, "supervision/reply.html", {"refusal": refusal}, status=409)
        if isinstance(done, HttpResponse):
            return done
        return render(request, "supervision/reply.html", {"done": done})

    return _overseen(require_POST(page))


@_overseen
def watch(request: HttpRequest, user: User, record: ExerciseRecord) -> HttpResponse:
    if record.ending:
        return _afterwards(request, record)
    setting = store.setting_of(record)
    context = overview_context(setting.line) | {
        "record": record,
        "setting": setting,
        "seats": record.seats.order_by("id"),
        "trainees": _could_sit(record),
        "faults": FAULT_NAMES.items(),
        "hazard_kinds": HAZARD_NAMES.items(),
        "severities": get_args(Severity),
        "places": sorted(setting.line.places.values(), key=lambda place: place.lo),
    }
    return render(request, "supervision/watch.html", context)


def _afterwards(request: HttpRequest, record: ExerciseRecord) -> HttpResponse:
    if record.for_candidates and record.cohort:
        return redirect(record.cohort)
    setting, seat = store.setting_of(record), record.seats.earliest("id")
    context = debrief_context(record, setting, store.events_of(record), seat) | {
        "overseeing": True,
        "log": [(setting.time(entry.at), entry) for entry in record.log.all()],
    }
    return render(request, "debrief.html", context)


def _could_sit(record: ExerciseRecord) -> QuerySet[Trainee]:
    trainees = Trainee.objects.filter(cohort=record.cohort_id)
    if record.for_candidates:
        # An attempt is its own candidate's, and nobody else's.
        return trainees.filter(id__in=record.seats.values("set_for"))
    return trainees


@_answered
def clock(request: HttpRequest, user: User, record: ExerciseRecord) -> None:
    action = request.POST.get("action", "")
    if action in actions.CLOCK_ACTIONS:
        actions.work_the_clock(record.id, user, action)
    elif speed := next((one for one in actions.SPEEDS if f"{one:g}" == action), None):
        actions.set_speed(record.id, user, speed)
    elif action == "helped":
        actions.answer_help(record.id)
    else:
        raise RefusedError(f"There is no control '{action}'.")


@_answered
def seat(request: HttpRequest, user: User, record: ExerciseRecord) -> HttpResponse | str:
    given = get_object_or_404(record.seats, name=request.POST.get("seat"))
    to = request.POST.get("to", "")
    if to == "me":
        actions.give_seat(record.id, user, given.seat, user)
        return HttpResponse(headers={"HX-Redirect": reverse("seat", args=[record.id, given.name])})
    trainee = None if to == "bot" else _free_trainee(record, given, to)
    actions.give_seat(record.id, user, given.seat, trainee)
    return f"{trainee or 'A bot'} has the {given.label}'s seat."


def _free_trainee(record: ExerciseRecord, seat: SeatRecord, id_: str) -> Trainee:
    if not (trainee := next((one for one in _could_sit(record) if str(one.id) == id_), None)):
        raise Http404
    if record.for_candidates and seat.set_for_id != trainee.id:
        raise RefusedError(f"{trainee} is being assessed in another seat.")
    elsewhere = trainee.seats.filter(exercise__ending="", exercise__purpose="class")
    if elsewhere.exclude(exercise=record).exists():
        raise RefusedError(f"{trainee} is in another exercise. Give that seat to a bot first.")
    return trainee


@_answered
def control(request: HttpRequest, user: User, record: ExerciseRecord) -> None:
    if (desk := request.POST.get("desk")) is not None:
        actions.staff_control(record.id, desk == "take")
    else:
        command = _read(request, PlaceCall | AnswerCall | EndCall | Say)
        actions.speak_as_control(record.id, user, command)


@_answered
def event(request: HttpRequest, user: User, record: ExerciseRecord) -> str:
    return actions.intervene(record.id, user, _read(request, Intervention))


def _read(request: HttpRequest, kind: Any) -> Any:
    given = {name: text.strip() for name, text in request.POST.dict().items() if text.strip()}
    try:
        return msgspec.convert(given, kind, strict=False)
    except msgspec.ValidationError as error:
        raise RefusedError(f"That could not be read: {error}.") from error
