"""Puts a draft together, and says what is wrong with it."""

from dataclasses import dataclass, field
from functools import partial
from typing import Any

from trainer.authoring.drafts import Document, Rows
from trainer.files import Fault, check_document, document_of
from trainer.library import rule_book, scenarios
from trainer.linetable import TableFault, build_line
from trainer.sim.scenario.appendix_file import Appendix
from trainer.sim.scenario.line_file import LineFile
from trainer.sim.scenario.scenario_file import Scenario

_NEEDS_RULES = ("failure", "single_line_working")


@dataclass(frozen=True)
class Assembled:
    line: LineFile | None
    table_faults: list[TableFault]
    scenario: Scenario | None = None
    faults: list[Fault] = field(default_factory=list)
    warnings: list[Fault] = field(default_factory=list)
    # Something to draw meanwhile: the line without its faulty rows.
    sketch: LineFile | None = None


def shipped_appendices() -> dict[str, Appendix]:
    return {one.appendix.id: one.appendix for one in scenarios().values()}


def assemble(document: Document, table: Rows) -> Assembled:
    heading = document.get("line")
    heading = heading if isinstance(heading, dict) else {}
    name, box = (str(heading.get(key) or "").strip() for key in ("name", "box"))
    aspects = next((n for n in (2, 4) if str(n) == str(heading.get("aspects"))), 3)
    # The diagram can be drawn before the line has its names.
    build = partial(
        build_line, name=name[:80] or "line", box=box[:80] or "box", aspects=aspects, id="line"
    )
    built = build(table)
    if not built.line:
        faulty = {fault.index for fault in built.faults}
        sound = [row for index, row in enumerate(table) if index not in faulty]
        return Assembled(None, built.faults, sketch=build(sound).line)
    if not document.get("trains"):
        return Assembled(built.line, built.faults)
    whole = document | {
        "line": built.line.model_dump(mode="json", exclude_defaults=True)
        | heading
        | {"name": name, "box": box}
    }
    if not any(map(document.get, _NEEDS_RULES)):
        whole.pop("rules", None)
    elif not isinstance(document.get("rules"), dict):
        whole["rules"] = rule_book().model_dump(mode="json")
    checked = check_document(whole)
    if checked.scenario and (fault := _passing_off(checked.scenario.appendix)):
        return Assembled(built.line, built.faults, None, [fault], checked.warnings)
    return Assembled(built.line, built.faults, checked.scenario, checked.faults, checked.warnings)


def _passing_off(appendix: Appendix) -> Fault | None:
    """A record names the edition that marked it, and that must be true."""
    if any(
        one.edition == appendix.edition and one != appendix for one in shipped_appendices().values()
    ):
        return Fault(
            path=("appendix", "edition"),
            message="This appendix differs from the published one whose edition it gives.",
            suggestion="Give it an edition of its own, such as your instruction and its date.",
        )
    return None


def appendices_on_offer(others: list[Any]) -> list[Document]:
    """The shipped ones, and then each different one that another draft has."""
    shipped = {one.appendix.id: one for one in scenarios().values()}
    offered = [document_of(one)["appendix"] for one in shipped.values()]
    for other in others:
        if isinstance(other, dict) and other not in offered:
            offered.append(other)
    return offered
