"""A seat's pages: working it, and its debrief."""

from collections.abc import Callable
from functools import wraps
from math import inf
from typing import Any
from uuid import UUID

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.cache import never_cache

from trainer.accounts.visitor import class_member
from trainer.guards.counting import LimitError, spend
from trainer.guards.limits import REHEARSALS_BY_SEAT
from trainer.live import actions, store
from trainer.live.access import debriefed_seat, held_seat
from trainer.live.models import Level, Purpose, SeatRecord
from trainer.live.practice import may_practise
from trainer.live.screens import diagram, driver, lineside, phrases
from trainer.live.screens.calls import awaiting_words
from trainer.live.screens.debrief import debrief_context
from trainer.sim.radio.script import parts
from trainer.sim.radio.voice import is_spoken
from trainer.web import is_local, problem, public_url

_SeatPage = Callable[[HttpRequest, SeatRecord], HttpResponse]


def _not_yours(request: HttpRequest, exercise_id: UUID) -> HttpResponse:
    member = class_member(request.session)
    if member and member.cohort.exercises.filter(id=exercise_id).exists():
        cause = "Your instructor may have given it to somebody else for now."
    else:
        cause = (
            "A seat belongs to the browser that took it. To join someone, or to come back after "
            "a bot has taken over, use the link that you were sent."
        )
    return problem(request, 403, "This is not your seat", cause)


def _seated(page: _SeatPage) -> Callable[..., HttpResponse]:
    @wraps(page)
    @never_cache
    def guarded(request: HttpRequest, exercise_id: UUID, seat: str) -> HttpResponse:
        held = held_seat(request.session, exercise_id, seat)
        return page(request, held) if held else _not_yours(request, exercise_id)

    return guarded


@_seated
def seat_page(request: HttpRequest, seat: SeatRecord) -> HttpResponse:
    record = seat.exercise
    if record.ending:
        return redirect("debrief", record.id, seat.name)
    setting, name = store.setting_of(record), seat.seat
    invitations = [
        (partner, public_url(request, reverse("join", args=[partner.invitation])))
        for partner in record.seats.exclude(name=name).order_by("id")
        if record.purpose == Purpose.PRACTICE
    ]
    kind = "signaller" if name == "signaller" else "driver"
    context: dict[str, Any] = {
        "record": record,
        "seat": name,
        "label": seat.label,
        "kind": kind,
        "invitations": invitations,
        "failure": setting.plan.failure,
        # An instructor can bring either about, and a candidate must not see which is coming.
        "may_fail": bool(setting.plan.failure or record.cohort_id or record.taken_up_at),
        "may_broadcast": bool(setting.scenario.file.hazards or record.for_candidates),
        "local_only": is_local(public_url(request, "/")),
        "trainee": seat.trainee,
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
    offered = phrases.phrases(store.setting_of(seat.exercise), seat.seat)
    phrase = next((one for one in offered if one.title == request.GET.get("phrase")), None)
    if not phrase or seat.exercise.level != Level.LEARN:
        raise Http404
    return render(request, "seat/phrase.html", {"parts": parts(phrase.wording)})


@_seated
def hear(request: HttpRequest, seat: SeatRecord) -> HttpResponse:
    try:
        spend(REHEARSALS_BY_SEAT.of(seat.pk))
    except LimitError as refusal:
        return refusal.told_in(render(request, "seat/understood.html", {"refusal": refusal}))
    call, text = request.GET.get("call", ""), request.GET.get("text", "")
    number = int(call) if call.isdecimal() and len(call) < 9 else 0
    heard = actions.rehearse(seat.exercise_id, seat.seat, number, text)
    return render(
        request, "seat/understood.html", {"heard": heard, "lead": "This will be taken as:"}
    )


@never_cache
def debrief(request: HttpRequest, exercise_id: UUID, seat: str) -> HttpResponse:
    session = request.session
    mine = debriefed_seat(session, exercise_id, seat)
    if not mine:
        return _not_yours(request, exercise_id)
    record = mine.exercise
    if not record.ending:
        return redirect("seat", record.id, mine.name)
    if record.for_candidates:
        # A candidate is shown no mark until the assessor has signed it.
        return redirect(mine.trainee) if mine.trainee else redirect("watch", record.id)
    setting, events = store.setting_of(record), store.events_of(record)
    context = debrief_context(record, setting, events, mine)
    if record.takes_late_words and held_seat(session, exercise_id, seat):
        heard, actor = store.transcripts_of(record), setting.seats[mine.seat]
        spoken = list(filter(is_spoken, events))
        context["waiting"] = awaiting_words(spoken, actor, heard, setting.time, inf)[::-1]
    if may_practise(request):
        context["again_url"] = reverse("again", args=[record.id, mine.name])
    return render(request, "debrief.html", context)
