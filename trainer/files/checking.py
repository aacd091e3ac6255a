"""Finds everything that is wrong with a scenario, or else puts it together."""

import logging
from collections.abc import Iterator, Sequence
from pathlib import Path

from trainer.files.as_text import as_text, refuse_a_newer_format
from trainer.files.doubts import doubts
from trainer.files.fault import Checked, Document, Fault, ScenarioError, refusal
from trainer.files.limits import site_count_faults
from trainer.files.mending import mend
from trainer.files.parts import Part, part
from trainer.sim.exercise import Exercise
from trainer.sim.railway.survey import survey
from trainer.sim.scenario.appendix_file import Appendix
from trainer.sim.scenario.line_file import LineFile
from trainer.sim.scenario.rules_file import RuleBook
from trainer.sim.scenario.scenario_file import Scenario, ScenarioFile
from trainer.sim.scenario.validation import flaws
from trainer.sim.scenario.variation import vary

_log = logging.getLogger(__name__)
_USUAL_RULES = ScenarioFile.model_fields["rules"].default
_NOT_SCENARIOS = {"tracks": "a line", "scripts": "an appendix", "detonators": "a rules file"}


def check_document(document: object, folders: Sequence[Path] = ()) -> Checked:
    """Takes any JSON. A line, appendix or rules that it names is shipped, or in the folders."""
    try:
        text, faults = as_text(document)
        refuse_a_newer_format(text)
        _refuse_another_kind_of_file(text)
    except ScenarioError as error:
        return Checked(None, list(error.faults))

    def fetch(model: type[Part], given: object) -> Part | None:
        try:
            return None if given is None else part(model, given, folders)
        except ScenarioError as error:
            faults.extend(error.faults)
            return None

    line, appendix = fetch(LineFile, text.get("line")), fetch(Appendix, text.get("appendix"))
    needs_rules = "failure" in text or "single_line_working" in text
    rules = fetch(RuleBook, text.get("rules", _USUAL_RULES)) if needs_rules else None
    # The file proper holds only the ids of its parts.
    for field, found in (("line", line), ("appendix", appendix), ("rules", rules)):
        if found or field in text:
            text[field] = found.id if found else _USUAL_RULES
    mended = mend(text)
    faults += mended.faults
    if not (file := mended.file):
        return Checked(None, faults)
    faults += [*site_count_faults(file)] or [
        Fault(flaw.path, flaw.message, flaw.suggestion, flaw.places)
        for flaw in flaws(file, survey(line) if line else None, appendix)
        if mended.stands(flaw)
    ]
    if faults or not (line and appendix):
        return Checked(None, faults)
    scenario = Scenario(file=file, line=line, appendix=appendix, rules=rules)
    faults += _starting_faults(scenario)
    return Checked(None if faults else scenario, faults, list(doubts(scenario)))


def _refuse_another_kind_of_file(document: Document) -> None:
    for field, kind in _NOT_SCENARIOS.items():
        if field in document and "trains" not in document:
            raise refusal(f"This is {kind}, not a scenario.", "Choose a scenario that uses it.")


def _starting_faults(scenario: Scenario) -> Iterator[Fault]:
    """The last guard: better that the author hears of it than a class."""
    try:
        Exercise(vary(scenario, 1)).advance(0)
    except Exception:
        _log.exception("The scenario %s passed its checks but does not start", scenario.file.id)
        yield Fault(
            ("trains",),
            "The exercise cannot be started with the trains where they are.",
            "Stand each train at a station or a signal on its own track.",
        )
