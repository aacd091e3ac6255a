"""The pages: choosing a scenario, joining, working a seat and the debrief."""

import secrets
from collections.abc import Callable
from functools import wraps
from typing import Any, cast, get_args
from uuid import UUID

from django import forms
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from trainer.library import scenarios
from trainer.live import actions, store
from trainer.live.access import held_seat, held_seats, holder_of
from trainer.live.models import Level, SeatRecord
from trainer.live.screens import diagram, driver, library, lineside, phrases
from trainer.live.screens.debrief import debrief_context
from trainer.sim.base import Seat
from trainer.sim.radio.script import parts

_LEVELS = {
    Level.LEARN: "The next step and the reason for it, with a live score.",
    Level.PRACTISE: "No prompts. You hear how you did after each step.",
    Level.ASSESS: "No hints, no score and no pausing until the debrief.",
}


class _StartForm(forms.Form):
    scenario = forms.ChoiceField(choices=lambda: [(name, name) for name in scenarios()])
    seat = forms.ChoiceField(choices=[(name, name) for name in get_args(Seat)])
    level = forms.ChoiceField(choices=Level.choices)
    seed = forms.IntegerField(required=False, min_value=0, max_value=10**9)


def _problem(request: HttpRequest, status: int, title: str, cause: str) -> HttpResponse:
    return render(request, "problem.html", {"title": title, "cause": cause}, status=status)


def _seated(page: Callable[[HttpRequest, SeatRecord], HttpResponse]) -> Callable[..., HttpResponse]:
    @wraps(page)
    @never_cache
    def guarded(request: HttpRequest, exercise_id: UUID, seat: str) -> HttpResponse:
        if held := held_seat(request.session, exercise_id, seat):
            return page(request, held)
        cause = (
            "A seat belongs to the browser that took it. To join someone, or to come back after a "
            "bot has taken over, use the partner link from their screen."
        )
        return _problem(request, 403, "This is not your seat", cause)

    return guarded


@never_cache
def home(request: HttpRequest) -> HttpResponse:
    context = {
        "subjects": library.subjects(scenarios().values()),
        "levels": _LEVELS.items(),
        "level": request.session.get("level", Level.LEARN),
        "recent": held_seats(request.session, limit=5),
    }
    return render(request, "home.html", context)


@require_POST
def start(request: HttpRequest) -> HttpResponse:
    # The button that was pressed names the scenario and seat in its address.
    form = _StartForm(request.GET.dict() | request.POST.dict())
    if not form.is_valid():
        cause = " ".join(f"{field}: {errors[0]!s}" for field, errors in form.errors.items())
        return _problem(request, 400, "That exercise could not be started", cause)
    chosen = form.cleaned_data
    seed = secrets.randbelow(1_000_000) if chosen["seed"] is None else chosen["seed"]
    request.session["level"] = chosen["level"]
    scenario, holder = scenarios()[chosen["scenario"]], holder_of(request.session)
    if chosen["seat"] not in library.seats_of(scenario):
        cause = f"{scenario.file.title} has no seat for an {chosen['seat'].replace('-', ' ')}."
        return _problem(request, 400, "That exercise could not be started", cause)
    record = store.create(scenario, seed, chosen["level"], chosen["seat"], holder)
    return redirect("seat", record.id, chosen["seat"])


@never_cache
def join(request: HttpRequest, invitation: str) -> HttpResponse:
    seat = SeatRecord.objects.filter(invitation=invitation).select_related("exercise").first()
    if not seat:
        return _problem(request, 404, "That link does not work", "Check that all of it was copied.")
    if request.method == "POST":
        actions.take_seat(seat.exercise_id, cast(Seat, seat.name), holder_of(request.session))
    if held_seat(request.session, seat.exercise_id, seat.name):
        return redirect("seat", seat.exercise_id, seat.name)
    if seat.exercise.ending:
        return _problem(request, 410, "That exercise has ended", "Ask your partner for a new link.")
    if seat.holder or request.method == "POST":
        return _problem(
            request, 409, "That seat is taken", f"Somebody is already the {seat.label}."
        )
    return render(request, "join.html", {"seat": seat})


@_seated
def seat_page(request: HttpRequest, seat: SeatRecord) -> HttpResponse:
    record = seat.exercise
    if record.ending:
        return redirect("debrief", record.id, seat.name)
    setting, name = store.setting_of(record), cast(Seat, seat.name)
    invitations = [
        (partner, request.build_absolute_uri(reverse("join", args=[partner.invitation])))
        for partner in record.seats.exclude(name=name).order_by("id")
    ]
    kind = "signaller" if name == "signaller" else "driver"
    context: dict[str, Any] = {
        "record": record,
        "seat": name,
        "label": seat.label,
        "kind": kind,
        "invitations": invitations,
        "failure": setting.plan.failure,
        "local_only": request.get_host().startswith(("127.", "localhost")),
        "scenario": setting.scenario.file,
        "briefing": setting.scenario.file.briefing.get(name, ""),
        "appendix": setting.appendix,
        "line": setting.line,
        "places": sorted(setting.line.places.values(), key=lambda p: (p.kind == "signal", p.name)),
        "phrases": phrases.phrases(setting, name) if record.level == Level.LEARN else [],
    }
    if name == "signaller":
        context |= {"diagram": diagram.draw(setting.line)}
    else:
        working = setting.plan.workings[setting.seats[name]]
        context |= driver.desk(working) | {
            "working": working,
            "lineside": lineside.lineside(setting),
            "route_card": lineside.route_card(setting, working),
        }
    return render(request, f"{kind}/page.html", context)


@_seated
def script_form(request: HttpRequest, seat: SeatRecord) -> HttpResponse:
    script = store.setting_of(seat.exercise).appendix.script(request.GET.get("script", ""))
    return render(request, "signaller/script.html", {"parts": script and parts(script.wording)})


@_seated
def phrase_form(request: HttpRequest, seat: SeatRecord) -> HttpResponse:
    offered = phrases.phrases(store.setting_of(seat.exercise), cast(Seat, seat.name))
    phrase = next((one for one in offered if one.title == request.GET.get("phrase")), None)
    if not phrase or seat.exercise.level != Level.LEARN:
        raise Http404
    return render(request, "seat/phrase.html", {"parts": parts(phrase.wording)})


@_seated
def hear(request: HttpRequest, seat: SeatRecord) -> HttpResponse:
    call, text = request.GET.get("call", ""), request.GET.get("text", "")
    number = int(call) if call.isdecimal() and len(call) < 9 else 0
    heard = actions.rehearse(seat.exercise_id, cast(Seat, seat.name), number, text)
    return render(
        request, "seat/understood.html", {"heard": heard, "lead": "This will be taken as:"}
    )


@_seated
def debrief(request: HttpRequest, seat: SeatRecord) -> HttpResponse:
    record = seat.exercise
    if not record.ending:
        return redirect("seat", record.id, seat.name)
    context = debrief_context(record, store.setting_of(record), store.events_of(record), seat)
    return render(request, "debrief.html", context)
