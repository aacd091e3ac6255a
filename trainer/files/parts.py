"""A scenario's line, appendix and rules, whether it carries them or names them."""

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import TypeVar, cast

from pydantic import ValidationError

from trainer import shipped
from trainer.files.as_text import as_text, refuse_a_newer_format
from trainer.files.explaining import explain
from trainer.files.fault import Document, ScenarioError, refusal
from trainer.files.layout import feature_faults, layout_faults
from trainer.files.parsing import bytes_of, parse
from trainer.sim.scenario.appendix_file import Appendix
from trainer.sim.scenario.fields import Entry
from trainer.sim.scenario.flaw import offer
from trainer.sim.scenario.line_file import LineFile
from trainer.sim.scenario.rules_file import RuleBook

Part = TypeVar("Part", bound=Entry)

SHIPPED = shipped.ROOT / "scenarios"
_SHELVES: dict[type[Entry], tuple[str, str]] = {
    LineFile: ("line", "lines"),
    Appendix: ("appendix", "appendices"),
    RuleBook: ("rules", "rules"),
}


def part(model: type[Part], given: object, folders: Sequence[Path] = ()) -> Part:
    """Raises ScenarioError. A name is looked for in the folders, and then among the shipped."""
    field, shelf = _SHELVES[model]
    if isinstance(given, dict):
        try:
            return _checked(model, given)
        except ScenarioError as error:
            raise _within(field, error) from error
    # An id has no dot or slash in it, so it cannot lead out of the folder.
    if isinstance(given, str) and re.fullmatch(r"[a-z0-9-]{1,60}", given):
        for folder in folders:
            if (path := folder / shelf / f"{given}.yaml").is_file():
                return read_part(model, bytes_of(path), str(path))
        if given in _shipped_ids(shelf):
            return cast(Part, _shipped(model, SHIPPED / shelf / f"{given}.yaml"))
    name = given[:60] if isinstance(given, str) else ""
    noun = "edition of the rules" if model is RuleBook else field
    message = f"There is no {noun} '{name}'." if name else f"The scenario needs one {noun}."
    suggestion = f"{offer(name, _shipped_ids(shelf))} Or write it out in full under '{field}'."
    raise refusal(message, suggestion, (field,))


def _within(field: str, error: ScenarioError) -> ScenarioError:
    return ScenarioError.of(replace(one, path=(field, *one.path)) for one in error.faults)


def read_part(model: type[Part], raw: bytes, source: str) -> Part:
    parsed = parse(raw, source)
    faults = [*parsed.faults]
    try:
        document, unprintable = as_text(parsed.document)
        faults += unprintable
        found = _checked(model, document)
    except ScenarioError as error:
        faults += error.faults
    if faults:
        raise ScenarioError.of(parsed.located(faults))
    return found


@cache
def _shipped_ids(shelf: str) -> list[str]:
    return sorted(path.stem for path in (SHIPPED / shelf).glob("*.yaml"))


@cache
def _shipped(model: type[Entry], path: Path) -> Entry:
    return read_part(model, bytes_of(path), str(path))


def _checked(model: type[Part], document: Document) -> Part:
    refuse_a_newer_format(document)
    try:
        found = model.model_validate(document)
    except ValidationError as error:
        faults = explain(model, error)
        raise ScenarioError.of(feature_faults(document, faults)) from error
    if isinstance(found, LineFile) and (faults := layout_faults(found)):
        raise ScenarioError.of(faults)
    return found
