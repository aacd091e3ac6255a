"""Proving a draft: its dry run, playing it, and publishing it."""

from typing import Any, cast

from django import forms
from django.contrib.auth.models import User
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from trainer.authoring import drafts, tasks
from trainer.authoring.checking import assemble
from trainer.authoring.editor import for_a_draft
from trainer.authoring.models import Draft, DryRun
from trainer.authoring.showing import figure
from trainer.live import store
from trainer.live.access import holder_of
from trainer.live.models import Level
from trainer.live.practice import new_seed
from trainer.live.replay import replay_context
from trainer.live.screens.library import seats_of
from trainer.sim import dryrun
from trainer.sim.base import Seat
from trainer.sim.marking.duties import DUTIES
from trainer.sim.marking.score import weight
from trainer.sim.scenario.scenario_file import Scenario
from trainer.sim.scenario.variation import vary
from trainer.web import RefusedError, problem

_INCOMPLETE = "Put right the faults that the editor lists first."


class _ReplayForm(forms.Form):
    problem = forms.IntegerField(min_value=0, required=False)


@for_a_draft
def proof(request: HttpRequest, user: User, draft: Draft) -> HttpResponse:
    """The editor's last panel, after doing whatever it asked for."""
    scenario, context = assemble(draft.document, draft.table).scenario, dict[str, Any]()
    try:
        if request.method == "POST":
            context["done"] = _act(request, user, draft, scenario)
    except RefusedError as refusal:
        context["refusal"] = refusal
    run, versions = DryRun.objects.filter(draft=draft).first(), list(draft.versions.reverse())
    context |= {
        "draft": draft,
        "seats": scenario and [(seat, seat.replace("-", " ")) for seat in seats_of(scenario)],
        "run": run,
        "current": bool(run and scenario and run.load() == scenario),
        "report": run and run.findings and _told(run.load(), run.findings),
        "versions": versions,
        "published": bool(versions and versions[0].load() == scenario),
    }
    return render(request, "authoring/proof.html", context)


def _act(request: HttpRequest, user: User, draft: Draft, scenario: Scenario | None) -> str:
    action, for_practice = request.POST.get("action"), "for_practice" in request.POST
    if action in ("list", "unlist"):
        draft.versions.update(for_practice=action == "list")
        return ""
    if request.POST.get("revision") != str(draft.revision):
        raise RefusedError("The draft was changed in another window. Reload, and look at it first.")
    if not scenario:
        raise RefusedError(_INCOMPLETE)
    if action == "publish":
        return f"Version {drafts.publish(draft, user, scenario, for_practice).number} is published."
    tasks.start(draft, scenario)
    return ""


def _minutes(seconds: float) -> str:
    return f"{int(seconds) // 60} min {int(seconds) % 60:02} s"


def _told(scenario: Scenario, report: dryrun.Report) -> dict[str, Any]:
    return {
        "summary": report,
        "takes": [_minutes(one) for one in (report.median, report.shortest, report.longest)],
        "problems": [
            (one, [figure("failed", m.label, [(m.track, m.lo, m.hi)]) for m in one.marks])
            for one in report.problems
        ],
        "duties": [
            (
                one.seat.replace("-", " "),
                DUTIES[one.duty],
                weight(scenario.file, one.duty),
                one.runs,
            )
            for seat in seats_of(scenario)
            for one in report.duties
            if one.seat == seat
        ],
    }


@for_a_draft
def replay(request: HttpRequest, user: User, draft: Draft) -> HttpResponse:
    """The run in which a problem showed, or else the first. The same trial plays the same way."""
    run, form = get_object_or_404(DryRun, draft=draft), _ReplayForm(request.GET)
    if not (run.findings and form.is_valid()):
        raise Http404
    number, scenario = form.cleaned_data["problem"], run.load()
    shown = next((one for n, one in enumerate(run.findings.problems) if n == number), None)
    trial = shown.trials[0] if shown and shown.trials else dryrun.Trial(seed=1, mistake=None)
    exercise = dryrun.play_trial(scenario, trial)
    setting, findings = exercise.setting, exercise.findings
    context = replay_context(setting, exercise.events, findings, "driver") | {
        "draft": draft,
        "trial": trial,
        "problem": shown,
        "time": shown and shown.at is not None and setting.time(shown.at),
        "findings": [(setting.time(one.at), DUTIES[one.duty], one) for one in findings],
    }
    return render(request, "authoring/replay.html", context)


@for_a_draft
@require_POST
def play(request: HttpRequest, user: User, draft: Draft) -> HttpResponse:
    scenario = assemble(draft.document, draft.table).scenario
    seat, level = cast(Seat, request.POST.get("seat")), request.POST.get("level")
    if not scenario or seat not in seats_of(scenario) or level not in Level.values:
        return problem(request, 409, "That draft cannot be played", _INCOMPLETE)
    holders = {seat: holder_of(request.session)}
    return redirect("seat", store.set_up(vary(scenario, new_seed()), holders, level=level).id, seat)
