"""Turns YAML into lists, mappings and text, and remembers the line that each came from.

It works from the parser's events, so no tag is ever acted on, 10:30, no and 1E23 stay as they were
written, and a limit stops the reading as soon as it is passed.
"""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from ruamel.yaml import YAML, events
from ruamel.yaml.error import YAMLError

from trainer.decoding import UnclearEncodingError, decode
from trainer.files import limits
from trainer.files.fault import Fault, ScenarioError, field_name, refusal
from trainer.files.syntax import QUOTE_IT, syntax_fault
from trainer.sim.scenario.flaw import FieldPath

_NOTHING = ("", "~", "null")
_HARMLESS_TAGS = (None, "!", "tag:yaml.org,2002:str")
_NUMBER_SIGN = re.compile(r" +#\d")
_INDENT_OR_TAB = re.compile(r"(^[ \t]+(?=[^\s#]))|\t", re.MULTILINE)


@dataclass(frozen=True)
class Parsed:
    document: Any
    source: str
    lines: dict[FieldPath, int]
    # Those that did not stop the reading.
    faults: list[Fault]

    def located(self, faults: Iterable[Fault]) -> list[Fault]:
        """In the order of the file. A fault from another file keeps its own line."""
        found = (
            one
            if one.source
            else replace(one, source=self.source, line=one.line or self._line(one))
            for one in faults
        )
        return sorted(found, key=lambda one: (one.source != self.source, one.source, one.line or 0))

    def _line(self, fault: Fault) -> int:
        reached: FieldPath = ()
        for step in fault.path:
            if (*reached, step) in self.lines:
                reached = (*reached, step)
            # One value may stand for a list of one.
            elif step != 0:
                break
        return self.lines.get(reached, 1)


def bytes_of(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            return file.read(limits.MAX_BYTES + 1)
    except OSError as error:
        suggestion = "Check the file's name, and that you may read it."
        raise refusal(f"{error.strerror}.", suggestion, source=str(path)) from error


def parse(raw: bytes, source: str) -> Parsed:
    """Raises ScenarioError for a file that cannot be read to its end."""
    builder = _Builder(_text(raw, source))
    parsed = Parsed(None, source, builder.lines, builder.faults)
    try:
        return replace(parsed, document=builder.document())
    except ScenarioError as error:
        raise ScenarioError.of(parsed.located([*builder.faults, *error.faults])) from error


def _text(raw: bytes, source: str) -> str:
    if len(raw) > limits.MAX_BYTES:
        message = f"It is larger than {limits.MAX_BYTES // 1_000_000} MB, which is the limit."
        raise refusal(message, "Check that it is the right file.", source=source)
    if raw.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"%PDF", b"{\\rtf")):
        message = "It is a spreadsheet, a document or an archive, and not plain text."
        raise refusal(message, "Choose a .yaml file.", source=source)
    try:
        text = decode(raw)[0]
    except UnclearEncodingError as error:
        raise refusal(
            "Its encoding is unclear.", "Save it as UTF-8.", (), error.line, source
        ) from error
    # No-break spaces come in with text that was pasted from a web page, and Ctrl-Z from MS-DOS.
    text = re.sub(r"\r\n?", "\n", text).replace("\xa0", " ").strip("\ufeff\x1a")
    # A tab is a space, except in an indent, where its width would be a guess.
    return _INDENT_OR_TAB.sub(lambda match: match[1] or " ", text)


class _Builder:
    def __init__(self, text: str) -> None:
        self.lines: dict[FieldPath, int] = {}
        self.faults: list[Fault] = []
        self._text = text
        self._events: Iterator[Any] = YAML(typ="base", pure=True).parse(text)
        # Each anchor's value, and how many values that is.
        self._anchors: dict[str, tuple[Any, int]] = {}
        self._values = self._aliases = 0
        self._last: Any = None
        self._line = 1

    def document(self) -> Any:
        found = None
        while not isinstance(event := self._next(), events.StreamEndEvent):
            if isinstance(event, events.NodeEvent):
                line, value = self._line, self._value(event, ())
                if found is not None and value is not None:
                    message = "A second document starts here."
                    raise refusal(message, "Keep to one in each file, with no '---'.", (), line)
                found = found if value is None else value
        return found

    def _next(self) -> Any:
        try:
            event = next(self._events)
        # The parser lets the others out for a bad escape or %YAML line.
        except (YAMLError, AssertionError, OverflowError, ValueError) as error:
            raise ScenarioError.of([syntax_fault(error, self._text, self._last)]) from error
        self._last, self._line = event, event.start_mark.line + 1
        return event

    def _keep_within(self, count: int, most: int, things: str, path: FieldPath = ()) -> None:
        limits.keep_within(count, most, things, path, self._line)

    def _fault(self, path: FieldPath, message: str, suggestion: str) -> None:
        self.faults.append(Fault(path, message, suggestion, line=self._line))

    def _count(self, values: int) -> None:
        self._values += values
        self._keep_within(self._values, limits.MAX_VALUES, "values")

    def _value(self, event: Any, path: FieldPath) -> Any:
        self.lines.setdefault(path, self._line)
        self._keep_within(len(path), limits.MAX_DEPTH, "levels of nesting", path[:1])
        if isinstance(event, events.AliasEvent):
            return self._alias(event.anchor, path)
        if event.tag not in _HARMLESS_TAGS:
            self._fault(
                path, "YAML tags, which begin with '!', are not read.", f"Remove it. {QUOTE_IT}"
            )
        before = self._values
        self._count(1)
        value: Any
        if isinstance(event, events.MappingStartEvent):
            value = self._mapping(path, bool(event.flow_style))
        elif isinstance(event, events.SequenceStartEvent):
            value = self._list(path)
        else:
            value = self._scalar(event, path)
        if event.anchor:
            self._anchors[event.anchor] = value, self._values - before
        return value

    def _alias(self, name: str, path: FieldPath) -> Any:
        self._aliases += 1
        self._keep_within(self._aliases, limits.MAX_ALIASES, "aliases")
        if name not in self._anchors:
            message = f"'*{name[:40]}' is an alias, but no finished '&{name[:40]}' comes before it."
            raise refusal(message, QUOTE_IT, path, self._line)
        value, size = self._anchors[name]
        self._count(size)
        return value

    def _scalar(self, event: Any, path: FieldPath) -> str | None:
        if event.style:
            return str(event.value)
        if event.value and _NUMBER_SIGN.match(self._text, event.end_mark.index):
            message = "The '#' starts a comment, so the rest of this line would be lost."
            self._fault(path, message, f"{QUOTE_IT} If it is a comment, put a space after the '#'.")
        return None if event.value in _NOTHING else str(event.value)

    def _list(self, path: FieldPath) -> list[Any]:
        found: list[Any] = []
        most = limits.longest_list(field_name(path))
        while not isinstance(event := self._next(), events.SequenceEndEvent):
            self._keep_within(len(found) + 1, most, "entries", path)
            found.append(self._value(event, (*path, len(found))))
        return found

    def _mapping(self, path: FieldPath, in_braces: bool) -> dict[str, Any]:
        found: dict[str, Any] = {}
        while not isinstance(event := self._next(), events.MappingEndEvent):
            if not isinstance(event, events.ScalarEvent) or event.tag not in _HARMLESS_TAGS:
                raise refusal("A field's name must be a plain word.", QUOTE_IT, path, self._line)
            key = event.value.strip()[:100]
            inner = (*path, key)
            if key in found:
                message = f"'{key}' is given twice, here and on line {self.lines[inner]}."
                self._fault(
                    inner, message, "Keep one. If a new entry starts here, put '- ' before it."
                )
            self.lines[inner] = self._line
            found[key] = self._value(self._next(), inner)
            if (
                in_braces
                and found[key] is None
                and not self._text.startswith(":", event.end_mark.index)
            ):
                message = f"'{key}' stands alone inside {{ }}, where a comma ends a value."
                self._fault(path, message, f"{QUOTE_IT} After a field's name, put ': '.")
        return found
