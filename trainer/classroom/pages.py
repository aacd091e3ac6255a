"""The instructor's pages for a class."""

from typing import Any

import segno
from django import forms
from django.contrib import messages
from django.contrib.auth.models import User
from django.db.models import Count
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST

from trainer.accounts.enrolment import enrol
from trainer.accounts.models import Kind, open_to
from trainer.accounts.sharing import sharing_context
from trainer.accounts.visitor import for_instructors, for_instructors_of
from trainer.catalogue import offers
from trainer.classroom import rounds
from trainer.classroom.grid import grid
from trainer.classroom.models import Claim, Class, Member, new_code
from trainer.guards.limits import note_code_is_known
from trainer.live.models import Level
from trainer.live.presence import move_to_another_browser
from trainer.live.publishing import tell_watchers
from trainer.live.results import noting_speech
from trainer.live.screens.library import choices
from trainer.web import RefusedError, is_local, posted, public_url

_for_the_class = for_instructors_of(Class)


class _ClassForm(forms.Form):
    name = forms.CharField(label="Name of the class", max_length=100)


class _PairingForm(forms.Form):
    scenario = forms.ChoiceField(choices=lambda: choices(offers.for_instructors().values()))
    level = forms.ChoiceField(choices=Level.choices)
    size = forms.TypedChoiceField(
        label="Seats",
        coerce=int,
        choices=[
            (3, "A trainee in every seat"),
            (2, "Signaller and driver"),
            (1, "Each with bots"),
        ],
    )


class _DecisionForm(forms.Form):
    member = forms.UUIDField(required=False)
    claim = forms.IntegerField(required=False, min_value=1, max_value=2**62)


@for_instructors
def classes(request: HttpRequest, user: User) -> HttpResponse:
    form = _ClassForm(posted(request))
    if form.is_valid():
        name = form.cleaned_data["name"]
        return redirect(Class.objects.create(kind=Kind.CLASS, name=name, owner=user))
    listed = Class.objects.filter(open_to(user)).annotate(size=Count("trainees"))
    context = {"form": form, "classes": listed.select_related("owner").order_by("-created")}
    return render(request, "classroom/classes.html", context)


def _invitation(request: HttpRequest, group: Class) -> dict[str, Any]:
    note_code_is_known(request, group.code)
    url = public_url(request, reverse("join-class", args=[group.code]))
    return {
        "group": group,
        "address": public_url(request, reverse("enter-code")).partition("//")[2].rstrip("/"),
        "join_url": url,
        "local_only": is_local(url),
        "qr": segno.make(url, error="m").svg_data_uri(light="white", omitsize=True),
    }


@_for_the_class
def wall(request: HttpRequest, user: User, group: Class) -> HttpResponse:
    last = group.round
    initial = {"level": last.level, "scenario": last.load().file.id} if last else {}
    context = _invitation(request, group) | {"form": _PairingForm(initial=initial)}
    return render(request, "classroom/wall.html", context)


@_for_the_class
def projector(request: HttpRequest, user: User, group: Class) -> HttpResponse:
    return render(request, "classroom/projector.html", _invitation(request, group))


@_for_the_class
@require_POST
def run_round(request: HttpRequest, user: User, group: Class) -> HttpResponse:
    action, form = request.POST.get("action", ""), _PairingForm(request.POST)
    try:
        if action == "pair" and form.is_valid():
            chosen = form.cleaned_data
            scenario = offers.for_instructors()[chosen["scenario"]]
            rounds.pair(group, user, scenario, chosen["level"], chosen["size"])
        elif action == "swap":
            rounds.swap(group, user)
        elif action in ("run", "hold", "end"):
            rounds.work_the_clocks(group, user, action)
        else:
            raise RefusedError("Reload the page, and choose a scenario, a level and the seats.")
    except RefusedError as refusal:
        return render(request, "supervision/reply.html", {"refusal": refusal}, status=409)
    return HttpResponse()


@_for_the_class
@require_POST
def decide(request: HttpRequest, user: User, group: Class) -> HttpResponse:
    """Whether a member is absent, and whether another browser may be them."""
    form, action = _DecisionForm(request.POST), request.POST.get("action")
    given = form.cleaned_data if form.is_valid() else {}
    if action in ("absent", "present"):
        member = get_object_or_404(group.members, id=given.get("member"))
        rounds.mark_absent(group, member, action == "absent")
    elif claim := Claim.objects.filter(member__cohort=group, id=given.get("claim") or 0).first():
        if action == "allow":
            move_to_another_browser(claim.member, claim.key)
            claim.member.claims.all().delete()
        else:
            claim.delete()
    tell_watchers(group.id)
    return HttpResponse()


@_for_the_class
def roster(request: HttpRequest, user: User, group: Class) -> HttpResponse:
    context = enrol(request, group, lambda **person: Member.objects.create(**person))
    if isinstance(context, HttpResponse):
        tell_watchers(group.id)
        return context
    members = noting_speech(group.members)
    context |= sharing_context(group, user) | {"group": group, "members": members}
    return render(request, "classroom/roster.html", context)


@_for_the_class
@require_POST
def admission(request: HttpRequest, user: User, group: Class) -> HttpResponse:
    action = request.POST.get("action")
    if action == "new-code":
        group.code = new_code()
        note_code_is_known(request, group.code)
        messages.success(request, f"The code is now {group.code}. Those who have joined stay in.")
    else:
        group.admits = action == "open"
    group.save(update_fields=["code", "admits"])
    return redirect("roster", group.id)


@_for_the_class
def results(request: HttpRequest, user: User, group: Class) -> HttpResponse:
    finished = group.exercises.exclude(ending="").filter(started=True).order_by("-created")
    context = grid(group.members) | {
        "group": group,
        "exercises": finished.select_related("desk__round")
        .defer("scenario", "plan", "findings", "desk__round__scenario")
        .prefetch_related("seats__trainee")[:200],
    }
    return render(request, "classroom/results.html", context)
