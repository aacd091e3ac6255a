"""Reads scenarios, lines, appendices and rules from YAML files."""

import json
import re
from functools import cache
from pathlib import Path
from typing import TypeVar

from pydantic import BaseModel, ValidationError
from rapidfuzz import process
from ruamel.yaml import YAML
from ruamel.yaml.error import YAMLError

from trainer.sim.railway.survey import survey
from trainer.sim.scenario.appendix_file import Appendix
from trainer.sim.scenario.line_file import LineFile
from trainer.sim.scenario.rules_file import RuleBook
from trainer.sim.scenario.scenario_file import Scenario, ScenarioFile
from trainer.sim.scenario.validation import faults
from trainer.sim.scenario.variation import vary

_Model = TypeVar("_Model", bound=BaseModel)

_LIBRARY = Path(__file__).resolve().parent.parent / "scenarios"
_MAX_BYTES = 2_000_000
_NOT_WESTERN = re.compile(rb"[\x81\x8d\x8f\x90\x9d]|[\x80-\xff]{3}|[\xc2\xc3][\x80-\xbf]")


class ScenarioError(ValueError):
    """A scenario that cannot be found or used. The message names the file and the cause."""


@cache
def scenarios() -> dict[str, Scenario]:
    """The shipped scenarios by id, easiest first."""
    found = [_read_scenario(path) for path in sorted(_LIBRARY.glob("exercises/*.yaml"))]
    return {one.file.id: one for one in sorted(found, key=lambda one: one.file.grade)}


def load_scenario(id_or_path: str) -> Scenario:
    if id_or_path in scenarios():
        return scenarios()[id_or_path]
    if Path(id_or_path).suffix or Path(id_or_path).exists():
        return _read_scenario(Path(id_or_path))
    closest = process.extractOne(id_or_path, list(scenarios()), score_cutoff=70)
    hint = f"Did you mean '{closest[0]}'?" if closest else "The 'scenarios' command lists them."
    raise ScenarioError(f"There is no scenario '{id_or_path}'. {hint}")


def _read_scenario(path: Path) -> Scenario:
    file = _read(path, ScenarioFile)
    line_path = _find(path, "lines", "line", file.line)
    needs_rules = file.failure or file.single_line_working
    rules_path = _find(path, "rules", "rules file", file.rules) if needs_rules else None
    scenario = Scenario(
        file=file,
        rules=_read(rules_path, RuleBook) if rules_path else None,
        line=_read(line_path, LineFile),
        appendix=_read(_find(path, "appendices", "appendix", file.appendix), Appendix),
    )
    try:
        survey(scenario.line)
    except ValueError as error:
        raise ScenarioError(f"{line_path}: {error}") from error
    if found := list(faults(scenario)):
        raise ScenarioError("\n".join(f"{path}: {fault}" for fault in found))
    try:
        vary(scenario, 1)
    except ValueError as error:
        raise ScenarioError(f"{path}: {error}") from error
    return scenario


def _find(scenario: Path, folder: str, noun: str, name: str) -> Path:
    """A scenario's own lines and appendices are preferred to the shipped ones."""
    here = scenario.resolve().parent
    for base in (here / folder, here.parent / folder, _LIBRARY / folder):
        if (path := base / f"{name}.yaml").is_file():
            return path
    raise ScenarioError(
        f"{scenario}: there is no {noun} '{name}' (looked for {folder}/{name}.yaml)"
    )


def _read(path: Path, model: type[_Model]) -> _Model:
    try:
        # The base loader leaves every value as text, so 10:30, no and 1E23 stay as written.
        data = YAML(typ="base").load(_text(path))
    except YAMLError as error:
        mark = getattr(error, "problem_mark", None)
        where = f", line {mark.line + 1}" if mark else ""
        raise ScenarioError(f"{path}{where}: {getattr(error, 'problem', error)}") from error
    except RecursionError as error:
        raise ScenarioError(f"{path}: it is nested too deeply") from error
    if not isinstance(data, dict):
        raise ScenarioError(f"{path}: expected YAML fields such as 'format: 1' and 'id: ...'")
    try:
        return model.model_validate(data)
    except ValidationError as error:
        lines = (
            f"{path}: {_field(fault['loc'])}{fault['msg'].removeprefix('Value error, ')}"
            for fault in error.errors()
            # A list is not also 'too short' because its items were refused.
            if fault["type"] != "too_short" or not fault["input"]
        )
        raise ScenarioError("\n".join(lines)) from error


def _field(location: tuple[int | str, ...]) -> str:
    parts = (str(part + 1) if isinstance(part, int) else part for part in location)
    return f"{' > '.join(parts)}: " if location else ""


def _text(path: Path) -> str:
    try:
        if path.stat().st_size > _MAX_BYTES:
            raise ScenarioError(f"{path}: it is larger than {_MAX_BYTES // 1_000_000} MB")
        raw = path.read_bytes()
    except OSError as error:
        raise ScenarioError(f"{path}: {error.strerror}") from error
    # No-break spaces come in with text that was pasted from a web page.
    return decode_text(raw, str(path)).replace("\xa0", " ")


def decode_text(raw: bytes, source: str) -> str:
    try:
        # This knows UTF-8, UTF-16 and UTF-32, with or without a byte-order mark.
        return raw.decode(json.detect_encoding(raw))
    except UnicodeDecodeError as error:
        # Windows' Western code page has accents here and there. Runs of them mean another.
        if not _NOT_WESTERN.search(raw):
            return raw.decode("cp1252")
        line = raw.count(b"\n", 0, error.start) + 1
        raise ScenarioError(
            f"{source}, line {line}: its encoding is unclear. Save it as UTF-8."
        ) from error
