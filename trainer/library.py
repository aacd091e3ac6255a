"""The shipped scenarios, and finding a scenario by its id or its file."""

from functools import cache
from pathlib import Path

from rapidfuzz import process

from trainer.decoding import UnclearEncodingError, decode
from trainer.files import ScenarioError, check_file, read_scenario
from trainer.files.parsing import bytes_of
from trainer.files.parts import SHIPPED, part
from trainer.sim.scenario.rules_file import RuleBook
from trainer.sim.scenario.scenario_file import Scenario

__all__ = ["ScenarioError", "decode_text", "load_scenario", "rule_book", "scenarios"]


@cache
def scenarios() -> dict[str, Scenario]:
    """The shipped scenarios by id, easiest first."""
    paths = sorted(SHIPPED.glob("exercises/*.yaml"))
    found = [read_scenario(bytes_of(path), str(path)) for path in paths]
    return {one.file.id: one for one in sorted(found, key=lambda one: one.file.grade)}


def rule_book() -> RuleBook:
    """The shipped edition of module M2."""
    return part(RuleBook, "m2")


def load_scenario(id_or_path: str) -> Scenario:
    if id_or_path in scenarios():
        return scenarios()[id_or_path]
    if Path(id_or_path).suffix or Path(id_or_path).exists():
        checked = check_file(Path(id_or_path))
        if not checked.scenario:
            raise ScenarioError.of(checked.faults)
        return checked.scenario
    closest = process.extractOne(id_or_path, list(scenarios()), score_cutoff=70)
    hint = f"Did you mean '{closest[0]}'?" if closest else "The 'scenarios' command lists them."
    raise ScenarioError(f"There is no scenario '{id_or_path}'. {hint}")


def decode_text(raw: bytes, source: str) -> str:
    try:
        return decode(raw)[0]
    except UnclearEncodingError as error:
        raise ScenarioError(f"{source}, {error}. Save it as UTF-8.") from error
