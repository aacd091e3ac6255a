"""Reads a file's bytes, and gives each fault its line."""

from collections.abc import Sequence
from pathlib import Path

from trainer.files.as_text import as_text, refuse_a_newer_format
from trainer.files.checking import check_document
from trainer.files.fault import Checked, Document, ScenarioError
from trainer.files.parsing import bytes_of, parse
from trainer.files.parts import read_part
from trainer.sim.scenario.appendix_file import Appendix
from trainer.sim.scenario.scenario_file import Scenario


def read_scenario(raw: bytes, source: str) -> Scenario:
    """`source` is only a name for the faults. Nothing is opened but the shipped library."""
    checked = _check(raw, source, ())
    if not checked.scenario:
        raise ScenarioError.of(checked.faults)
    return checked.scenario


def check_file(path: Path) -> Checked:
    """For the command line, where a scenario's own lines and appendices may lie beside it."""
    try:
        raw = bytes_of(path)
    except ScenarioError as error:
        return Checked(None, list(error.faults))
    here = path.resolve().parent
    return _check(raw, str(path), (here, here.parent))


def read_document(raw: bytes, source: str) -> Document:
    """The file's fields with every value as text, whether or not they make a scenario."""
    parsed = parse(raw, source)
    try:
        document, faults = as_text(parsed.document)
        refuse_a_newer_format(document)
    except ScenarioError as error:
        faults = list(error.faults)
    if faults or parsed.faults:
        raise ScenarioError.of(parsed.located([*parsed.faults, *faults]))
    return document


def read_appendix(raw: bytes, source: str) -> Appendix:
    return read_part(Appendix, raw, source)


def _check(raw: bytes, source: str, folders: Sequence[Path]) -> Checked:
    try:
        parsed = parse(raw, source)
    except ScenarioError as error:
        return Checked(None, list(error.faults))
    checked = check_document(parsed.document, folders)
    faults = parsed.located([*parsed.faults, *checked.faults])
    return Checked(None if faults else checked.scenario, faults, parsed.located(checked.warnings))
