"""A trainee's pages: joining a class, and waiting for the next round."""

import secrets
from collections import Counter
from collections.abc import Callable
from functools import wraps
from time import time
from uuid import UUID

from django import forms
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from trainer.accounts import visitor
from trainer.accounts.enrolment import MOST_TRAINEES, same_name
from trainer.classroom import rounds
from trainer.classroom.grid import drill_for
from trainer.classroom.models import Claim, Class, Member
from trainer.guards import limits
from trainer.live.models import Purpose, SeatRecord
from trainer.live.presence import move_to_another_browser
from trainer.live.publishing import tell_watchers
from trainer.live.results import work_of
from trainer.web import RefusedError, posted, problem

# Writing down every check-in would be a needless load on the disk.
_NOTE_PRESENCE_EVERY = 15.0
_MOST_CLAIMS = 3


class _JoinForm(forms.Form):
    name = forms.CharField(label="Your name", max_length=100, required=False)
    member = forms.UUIDField(required=False)


def _member(request: HttpRequest, cohort_id: UUID) -> Member | None:
    keys = visitor.trainee_keys(request.session)
    return Member.objects.filter(cohort=cohort_id, holder__in=keys).first()


def _for_members(page: Callable[[HttpRequest, Class, Member], HttpResponse]) -> visitor.Page:
    @wraps(page)
    @never_cache
    def guarded(request: HttpRequest, cohort_id: UUID) -> HttpResponse:
        if member := _member(request, cohort_id):
            return page(request, Class.objects.get(id=cohort_id), member)
        keys = visitor.trainee_keys(request.session)
        claim = Claim.objects.filter(member__cohort=cohort_id, key__in=keys).last()
        if request.method == "POST":
            return HttpResponse(
                status=204 if claim else 403, headers={} if claim else {"HX-Refresh": "true"}
            )
        if claim:
            return render(request, "classroom/claim.html", {"claim": claim})
        cause = (
            "Join with the class code. If you have joined before, your instructor lets you back."
        )
        return problem(request, 403, "This browser is not in that class", cause)

    return guarded


def enter_code(request: HttpRequest) -> HttpResponse:
    code = "".join(filter(str.isalnum, request.GET.get("code", "")))[:20]
    if code.isascii() and code:
        return redirect("join-class", code.upper())
    return render(request, "classroom/enter_code.html")


@never_cache
def join(request: HttpRequest, code: str) -> HttpResponse:
    group = Class.objects.filter(code=code.upper()).first()
    if group and (member := _member(request, group.id)):
        return redirect(member)
    limits.try_code(request, code.upper(), right=bool(group))
    if not group:
        return render(request, "classroom/enter_code.html", {"wrong": code.upper()}, status=404)
    if not group.admits:
        return problem(request, 403, "That class is closed", "Ask your instructor to open it.")
    form = _JoinForm(posted(request))
    if form.is_valid():
        try:
            key = _enter(request, group, form.cleaned_data["name"], form.cleaned_data["member"])
        except RefusedError as refusal:
            form.add_error("name", str(refusal))
        else:
            visitor.add_trainee_key(request.session, key)
            tell_watchers(group.id)
            return redirect("class-trainee", group.id)
    members = list(group.members)
    namesakes = Counter(same_name(member.name) for member in members)
    # The end of a staff number is enough to tell two people apart.
    roster = [
        (
            one,
            (one.reference[-3:] or one.email.partition("@")[0])
            * (namesakes[same_name(one.name)] > 1),
        )
        for one in members
    ]
    return render(request, "classroom/join.html", {"group": group, "form": form, "roster": roster})


@transaction.atomic
def _enter(request: HttpRequest, group: Class, name: str, picked: UUID | None) -> str:
    """The key for this browser: a member's own, or one that waits for the instructor's say."""
    members, name = list(group.members), " ".join(name.split())
    meant = [
        m for m in members if (m.id == picked if picked else same_name(m.name) == same_name(name))
    ]
    if len(meant) > 1:
        raise RefusedError(f"More than one {name} is on the roster. Pick yourself from the list.")
    if not meant and (picked or not name):
        raise RefusedError("Type your name, or pick yourself from the list.")
    if not meant and len(members) >= MOST_TRAINEES:
        raise RefusedError(f"The class is full: it has {MOST_TRAINEES} people.")
    member = meant[0] if meant else Member(cohort=group, name=name)
    shared = limits.CLAIMS_BY_ADDRESS if member.joined else None
    limits.count_join(request, group.code, shared if meant else limits.NEW_NAMES_BY_ADDRESS)
    if member.joined:
        Claim.objects.filter(id__in=member.claims.order_by("-id")[_MOST_CLAIMS - 1 :]).delete()
        return member.claims.create(number=str(1000 + secrets.randbelow(9000))).key
    member.joined, member.absent, member.seen = True, False, time()
    member.save()
    return member.holder


def _seat_now(member: Member) -> SeatRecord | None:
    return member.seats.filter(exercise__purpose=Purpose.CLASS, exercise__ending="").last()


def _relieved(member: Member) -> bool:
    return member.seats_set.filter(exercise__ending="", exercise__purpose=Purpose.CLASS).exists()


def _standing(member: Member) -> str:
    """Changes whenever the member's own page would."""
    seat, finished = _seat_now(member), member.stints.exclude(seat__exercise__ending="").count()
    return f"{member.absent} {seat and seat.pk} {_relieved(member)} {finished}"


@_for_members
def lobby(request: HttpRequest, group: Class, member: Member) -> HttpResponse:
    works = work_of([member])
    context = {
        "group": group,
        "member": member,
        "seat": _seat_now(member),
        "relieved": _relieved(member),
        "standing": _standing(member),
        "works": works[::-1],
        "drill": drill_for(works),
    }
    return render(request, "classroom/lobby.html", context)


@_for_members
@require_POST
def check_in(request: HttpRequest, group: Class, member: Member) -> HttpResponse:
    """Every page of a member's asks this, so that each is taken to a new seat when there is one."""
    if time() - member.seen > _NOTE_PRESENCE_EVERY:
        Member.objects.filter(pk=member.pk).update(seen=time())
        tell_watchers(group.id)
    rounds.seat_latecomer(group, member)
    seat = _seat_now(member)
    if seat and not (member.absent or seat.connections) and (seat.away or not seat.ready):
        url = reverse("seat", args=[seat.exercise_id, seat.name])
        return HttpResponse(headers={"HX-Redirect": url})
    if "shown" in request.POST and request.POST["shown"] != _standing(member):
        return HttpResponse(headers={"HX-Refresh": "true"})
    return HttpResponse(status=204)


@_for_members
@require_POST
def leave(request: HttpRequest, group: Class, member: Member) -> HttpResponse:
    # A name that was picked by mistake is free again, but one with results is not.
    member.joined, member.seen = member.stints.exists(), 0
    member.save(update_fields=["joined", "seen"])
    move_to_another_browser(member)
    tell_watchers(group.id)
    return redirect("enter-code")
