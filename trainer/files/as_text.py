"""Copies a document with every value as text, so that JSON and YAML are typed in one way."""

import re
from typing import Any

from trainer.files import limits
from trainer.files.fault import Document, Fault, field_name, refusal
from trainer.sim.scenario.flaw import FieldPath

_UNPRINTABLE = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_FORMAT = 1
# Python will not write out a number of thousands of digits.
_HUGE = 10**30


def as_text(document: object) -> tuple[Document, list[Fault]]:
    """A field with no value is left out. Raises ScenarioError past a limit."""
    if not isinstance(document, dict):
        message = "It is empty." if document is None else "This is not a list of fields."
        raise refusal(message, "Begin with 'format: 1' and 'id: ...'.")
    copier = _Copier()
    return copier.copy(document, ()), copier.faults


def refuse_a_newer_format(document: Document) -> None:
    """Its fields may mean anything, so none of them is worth a fault."""
    written = document.get("format")
    if isinstance(written, str) and re.fullmatch(r"\d{1,9}", written) and int(written) > _FORMAT:
        raise refusal(
            f"This is in format {written}, from a newer Repeatback.",
            f"This one reads format {_FORMAT}, so upgrade it and try again.",
            ("format",),
        )


class _Copier:
    def __init__(self) -> None:
        self.faults: list[Fault] = []
        self._values = self._characters = 0

    def copy(self, value: object, path: FieldPath) -> Any:
        self._values += 1
        limits.keep_within(self._values, limits.MAX_VALUES, "values", ())
        limits.keep_within(len(path), limits.MAX_DEPTH, "levels of nesting", path[:1])
        if isinstance(value, dict):
            given = ((self._text(key, path), one) for key, one in value.items() if one is not None)
            return {key: self.copy(one, (*path, key)) for key, one in given}
        if isinstance(value, list | tuple):
            limits.keep_within(len(value), limits.longest_list(field_name(path)), "entries", path)
            return [self.copy(one, (*path, i)) for i, one in enumerate(value)]
        text = self._text(value, path)
        self._characters += len(text)
        limits.keep_within(self._characters, limits.MAX_CHARACTERS, "characters of text", ())
        return text

    def _text(self, value: object, path: FieldPath) -> str:
        if isinstance(value, bool):
            return "true" if value else "false"
        if isinstance(value, int):
            value = max(-_HUGE, min(value, _HUGE))
        text = "" if value is None else str(value)
        limits.keep_within(len(text), limits.LONGEST_TEXT, "characters in one value", path)
        if found := _UNPRINTABLE.search(text):
            message = f"There is a character here that cannot be shown (U+{ord(found[0]):04X})."
            self.faults.append(Fault(path, message, "Delete the text, and type it again."))
        return _UNPRINTABLE.sub(" ", text).strip()
