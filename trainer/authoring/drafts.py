"""Making, saving and publishing drafts."""

from typing import Any

from django.contrib.auth.models import User
from django.db import transaction
from django.utils import timezone
from django.utils.text import slugify

from trainer.accounts.models import name_of
from trainer.authoring.models import Draft, DryRun
from trainer.catalogue.models import Version
from trainer.files import document_of
from trainer.library import scenarios
from trainer.linetable import grid_of
from trainer.sim.scenario.scenario_file import Scenario
from trainer.web import RefusedError

Document = dict[str, Any]
Rows = list[list[str]]


def taken_apart(scenario: Scenario) -> tuple[Document, Rows]:
    document = document_of(scenario)
    document["line"].pop("tracks")
    return document, grid_of(scenario.line)


def blank(title: str, on_the_line_of: Scenario | None) -> tuple[Document, Rows]:
    document, table = taken_apart(on_the_line_of or next(iter(scenarios().values())))
    line = (
        document["line"] if on_the_line_of else {"format": 1, "id": "line", "name": "", "box": ""}
    )
    fresh = {"format": 1, "title": title, "summary": "", "line": line}
    return fresh | {"appendix": document["appendix"]}, table if on_the_line_of else []


@transaction.atomic
def create(user: User, document: Document, table: Rows, wanted_id: str = "") -> Draft:
    """The id seeds the variations, so an imported scenario keeps its own if it can."""
    taken = {*scenarios(), *Draft.objects.values_list("scenario_id", flat=True)}
    stem = slugify(wanted_id or str(document.get("title", "")).replace("_", " "))[:54].strip("-_")
    stem = stem.replace("_", "-") or "scenario"
    ids = (stem if n == 1 else f"{stem}-{n}" for n in range(1, len(taken) + 2))
    id_ = next(one for one in ids if one not in taken)
    return Draft.objects.create(
        scenario_id=id_,
        document=document | {"id": id_},
        table=table,
        owner=user,
        saved_by=name_of(user),
    )


def save(draft: Draft, user: User, revision: int, document: Document, table: Rows) -> bool:
    """False if somebody else has saved since that revision."""
    document = document | {"id": draft.scenario_id}
    saved = Draft.objects.filter(id=draft.id, revision=revision).update(
        document=document,
        table=table,
        revision=revision + 1,
        saved_by=name_of(user),
        saved=timezone.now(),
    )
    draft.refresh_from_db()
    # A save whose reply was lost is sent again, and is no conflict with itself.
    return bool(saved) or (draft.document, draft.table) == (document, table)


@transaction.atomic
def publish(draft: Draft, user: User, scenario: Scenario, for_practice: bool) -> Version:
    text, last = scenario.model_dump_json(), draft.versions.last()
    if last and last.load() == scenario:
        raise RefusedError(f"Nothing has changed since version {last.number}.")
    tried = DryRun.objects.filter(draft=draft, scenario=text).first()
    version = Version.objects.create(
        scenario_id=draft.scenario_id,
        number=last.number + 1 if last else 1,
        scenario=text,
        by=name_of(user),
        passed=bool(tried and tried.findings and tried.findings.passed),
    )
    draft.versions.update(for_practice=for_practice)
    return version


@transaction.atomic
def delete(draft: Draft) -> None:
    """Exercises, classes and assessments keep their own copies."""
    draft.versions.delete()
    draft.delete()
