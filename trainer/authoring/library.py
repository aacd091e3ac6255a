"""The list of scenarios: starting one, copying, importing, exporting and deleting."""

from django import forms
from django.contrib import messages
from django.contrib.auth.models import User
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from trainer import files
from trainer.accounts.models import name_of
from trainer.accounts.visitor import for_instructors
from trainer.authoring import drafts
from trainer.authoring.checking import assemble
from trainer.authoring.editor import for_a_draft
from trainer.authoring.models import Draft
from trainer.catalogue import offers
from trainer.catalogue.models import Version
from trainer.library import ScenarioError
from trainer.live.screens.library import choices
from trainer.sim.scenario.scenario_file import Scenario
from trainer.web import download, problem


def _lines() -> list[tuple[str, str]]:
    """Each different line, by the id of a scenario that has it."""
    found = {one.line: id_ for id_, one in offers.for_instructors().items()}
    return [("", "My own, which I will paste"), *((id_, line.name) for line, id_ in found.items())]


class _NewForm(forms.Form):
    title = forms.CharField(max_length=80)
    line = forms.ChoiceField(choices=_lines, required=False)


class _CopyForm(forms.Form):
    original = forms.ChoiceField(
        label="Scenario to copy", choices=lambda: choices(offers.for_instructors().values())
    )


@for_instructors
def library(request: HttpRequest, user: User) -> HttpResponse:
    action = request.POST.get("action")
    new = _NewForm(request.POST if action == "new" else None)
    copy = _CopyForm(request.POST if action == "copy" else None)
    refused: list[str] = []
    if new.is_valid():
        on = offers.for_instructors().get(new.cleaned_data["line"])
        return redirect(drafts.create(user, *drafts.blank(new.cleaned_data["title"], on)))
    if copy.is_valid():
        document, table = drafts.taken_apart(
            offers.for_instructors()[copy.cleaned_data["original"]]
        )
        title = f"{document['title'][:73]} (copy)"
        return redirect(drafts.create(user, document | {"title": title}, table))
    if upload := request.FILES.get("file"):
        try:
            scenario = files.read_scenario(upload.read(files.MAX_BYTES + 1), upload.name or "file")
        except ScenarioError as error:
            refused = str(error).splitlines()
        else:
            messages.success(request, f"{scenario.file.title} is imported, as a new draft.")
            return redirect(drafts.create(user, *drafts.taken_apart(scenario), scenario.file.id))
    latest = {one.scenario_id: one for one in Version.objects.defer("scenario")}
    listed = Draft.objects.defer("table").order_by("-saved")
    context = {
        "new": new,
        "copy": copy,
        "refused": refused,
        "drafts": [(draft, latest.get(draft.scenario_id)) for draft in listed],
    }
    return render(request, "authoring/library.html", context, status=400 if refused else 200)


def _file(scenario: Scenario, name: str) -> HttpResponse:
    return download(files.write_scenario(scenario).encode(), "application/yaml", name, "yaml")


@for_a_draft
def export(request: HttpRequest, user: User, draft: Draft) -> HttpResponse:
    if not (scenario := assemble(draft.document, draft.table).scenario):
        cause = "Put right the faults that the editor lists, and then export it."
        return problem(request, 409, "That draft is not complete", cause)
    return _file(scenario, draft.scenario_id)


@for_a_draft
def export_version(request: HttpRequest, user: User, draft: Draft, number: int) -> HttpResponse:
    version = get_object_or_404(draft.versions, number=number)
    return _file(version.load(), f"{draft.scenario_id} v{number}")


@for_a_draft
@require_POST
def delete(request: HttpRequest, user: User, draft: Draft) -> HttpResponse:
    if not (user.is_superuser or user == draft.owner):
        raise PermissionDenied(f"Only {name_of(draft.owner)} or an administrator can delete it.")
    messages.success(request, f"{draft} is deleted. Records that were made with it are unchanged.")
    drafts.delete(draft)
    return redirect("scenarios")


def schema(request: HttpRequest) -> HttpResponse:
    return JsonResponse(files.schema(), json_dumps_params={"indent": 2})
