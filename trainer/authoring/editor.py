"""The editor's page, and the requests that its script makes."""

import re
from dataclasses import asdict
from functools import wraps
from typing import Annotated, Any, Literal, TypeVar
from uuid import UUID

import msgspec
from django.conf import settings
from django.contrib.auth.models import User
from django.core.exceptions import RequestDataTooBig
from django.http import HttpRequest, HttpResponse, JsonResponse, RawPostDataException
from django.shortcuts import get_object_or_404, render
from django.utils import timezone
from django.views.decorators.http import require_POST
from pydantic import ValidationError

from trainer.accounts.visitor import Page, for_instructors
from trainer.authoring import apart, controls, drafts
from trainer.authoring.checking import appendices_on_offer, assemble, shipped_appendices
from trainer.authoring.models import Draft
from trainer.authoring.showing import analysis
from trainer.library import rule_book
from trainer.linetable import COLUMNS, FEATURES, OPTIONS, read_grid
from trainer.sim import wizard
from trainer.sim.hazard import HAZARD_NAMES, HazardKind
from trainer.sim.radio.script import BLANK_LABELS
from trainer.sim.railway.stock import STOCK, StockKind
from trainer.sim.scenario.appendix_file import Appendix
from trainer.sim.scenario.line_file import LineFile
from trainer.sim.scenario.scenario_file import Scenario
from trainer.tables.reading import MAX_BYTES, TableError
from trainer.tables.writing import to_xlsx
from trainer.web import XLSX, RefusedError, download

_WIZARD_SECONDS = 60
_TOO_LONG = "Bots could not find a way to work that in time. Choose another place."
# In JSON, and not after a backslash that is itself escaped.
_NULL = re.compile(rb"(?<!\\)((?:\\\\)*)\\u0000")
_Message = TypeVar("_Message")
_Row = Annotated[list[str], msgspec.Meta(min_length=len(COLUMNS), max_length=len(COLUMNS))]


class _Saving(msgspec.Struct):
    revision: Annotated[int, msgspec.Meta(ge=0, le=2**31 - 2)]
    document: dict[str, Any]
    table: list[_Row]
    drawn: str = ""


class _Answers(msgspec.Struct):
    track: str
    place: str
    kind: HazardKind | Literal["rear", "front"]
    stock: StockKind
    trains: Annotated[int, msgspec.Meta(ge=1, le=4)] = 2
    fog: bool = False


def for_a_draft(page: Page) -> Page:
    """A refusal goes back as JSON, for the editor's script to show."""

    @wraps(page)
    def guarded(request: HttpRequest, user: User, draft_id: UUID, **route: Any) -> HttpResponse:
        try:
            return page(request, user, get_object_or_404(Draft, id=draft_id), **route)
        except (RefusedError, TableError) as refusal:
            return JsonResponse({"refusal": str(refusal)}, status=400)

    return for_instructors(guarded)


def _read(request: HttpRequest, kind: type[_Message]) -> _Message:
    try:
        # PostgreSQL cannot store a null character, and nobody means to type one.
        return msgspec.json.decode(_NULL.sub(rb"\1\\ufffd", request.body), type=kind)
    except (msgspec.DecodeError, UnicodeDecodeError, RecursionError, RawPostDataException) as error:
        raise RefusedError(f"That could not be read: {error}.") from error
    except RequestDataTooBig as error:
        raise RefusedError("The draft is too large to save. Press Undo.") from error


def _state(draft: Draft, drawn: str = "") -> dict[str, Any]:
    told = analysis(draft.document, assemble(draft.document, draft.table), drawn)
    return {"revision": draft.revision, "analysis": told}


@for_a_draft
def editor(request: HttpRequest, user: User, draft: Draft) -> HttpResponse:
    others = Draft.objects.exclude(id=draft.id).values_list("document__appendix", flat=True)
    data = _state(draft) | {
        "document": draft.document,
        "table": draft.table,
        "panels": controls.PANELS,
        "duties": controls.DUTY_OPTIONS,
        "columns": COLUMNS,
        "csrfCookie": settings.CSRF_COOKIE_NAME,
        "appendices": appendices_on_offer(list(others)),
        "shipped": len(shipped_appendices()),
        "blanks": BLANK_LABELS,
        "kinds": HAZARD_NAMES
        | {"rear": "assisted from the rear", "front": "assisted from the front"},
    }
    context = {
        "draft": draft,
        "data": data,
        "columns": COLUMNS,
        "features": FEATURES,
        "options": OPTIONS,
        "stock": STOCK.items(),
        "may_delete": user.is_superuser or user == draft.owner,
    }
    return render(request, "authoring/editor.html", context)


@for_a_draft
@require_POST
def save(request: HttpRequest, user: User, draft: Draft) -> HttpResponse:
    given = _read(request, _Saving)
    if drafts.save(draft, user, given.revision, given.document, given.table):
        return JsonResponse(_state(draft, given.drawn))
    when = f"{timezone.localtime(draft.saved):%H:%M}"
    conflict = f"{draft.saved_by} saved this scenario in another window at {when}."
    return JsonResponse({"conflict": conflict, "revision": draft.revision}, status=409)


@for_a_draft
@require_POST
def save_as_copy(request: HttpRequest, user: User, draft: Draft) -> HttpResponse:
    given = _read(request, _Saving)
    title = f"{str(given.document.get('title', ''))[:73]} (copy)"
    copy = drafts.create(user, given.document | {"title": title}, given.table)
    return JsonResponse({"url": copy.get_absolute_url()})


@for_a_draft
def table(request: HttpRequest, user: User, draft: Draft) -> HttpResponse:
    """Reads a file or a paste for the page, or gives the draft's table as a workbook."""
    if request.method != "POST":
        sheets = {"Line": (COLUMNS, draft.table)}
        return download(to_xlsx(sheets), XLSX, f"{draft.scenario_id} line", "xlsx")
    upload = request.FILES.get("file")
    source = upload.read(MAX_BYTES + 1) if upload else request.POST.get("pasted", "")
    return JsonResponse(asdict(read_grid(source)))


def _ground(draft: Draft) -> tuple[LineFile, Appendix]:
    line = assemble(draft.document | {"trains": []}, draft.table).line
    heading = draft.document.get("line") or {}
    if not line:
        raise RefusedError("Finish the line first.")
    if not (isinstance(heading, dict) and heading.get("name") and heading.get("box")):
        raise RefusedError("Give the line and its signal box their names first, under Line.")
    try:
        return line, Appendix.model_validate(draft.document.get("appendix"))
    except ValidationError as error:
        raise RefusedError("Finish the appendix first, or choose another.") from error


@for_a_draft
def use_wizard(request: HttpRequest, user: User, draft: Draft) -> HttpResponse:
    """Offers the places that could work, or makes a scenario at one for the page to take up."""
    line, appendix = _ground(draft)
    if request.method != "POST":
        sites = {
            "broadcast": wizard.broadcast_sites(line, appendix),
            "failure": wizard.failure_sites(line, rule_book()),
        }
        return JsonResponse(msgspec.to_builtins(sites))
    given = {"line": line, "appendix": appendix, "rules": rule_book()}
    answers = msgspec.structs.asdict(_read(request, _Answers)) | {"title": str(draft)[:80]}
    asked = {name: part.model_dump_json() for name, part in given.items()} | {"answers": answers}
    news = next(apart.run(asked, _WIZARD_SECONDS), {"refusal": _TOO_LONG})
    if "refusal" in news:
        raise RefusedError(news["refusal"])
    made = Scenario.model_validate_json(news["scenario"])
    kept = {name: draft.document[name] for name in ("id", "line", "appendix")}
    return JsonResponse({"document": drafts.taken_apart(made)[0] | kept})
