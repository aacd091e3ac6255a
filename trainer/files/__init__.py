"""Scenario files: reading, checking and writing them. It needs neither Django nor a server."""

from trainer.files.checking import check_document
from trainer.files.fault import Checked, Fault, ScenarioError
from trainer.files.json_schema import schema
from trainer.files.limits import MAX_BYTES
from trainer.files.reading import check_file, read_appendix, read_document, read_scenario
from trainer.files.writing import document_of, write_scenario

__all__ = [
    "MAX_BYTES",
    "Checked",
    "Fault",
    "ScenarioError",
    "check_document",
    "check_file",
    "document_of",
    "read_appendix",
    "read_document",
    "read_scenario",
    "schema",
    "write_scenario",
]
