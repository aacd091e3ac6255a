"""Writes a scenario out as a person would, with its line, appendix and rules."""

import re
import textwrap
from collections.abc import Iterator
from typing import Any

from trainer.files.fault import Document
from trainer.sim.scenario.fields import Entry
from trainer.sim.scenario.scenario_file import Scenario

_WIDTH = 100
_ONE_TO_A_LINE = {
    "features",
    "events",
    "site",
    "allows",
    "mistakes",
    "after",
    "start_points",
    "end_points",
}
_ONE_OR_MORE = {
    *("clock", "headcode", "radio_fault", "lines", "what", "speed", "severity", "hazards"),
    *("stops_at", "fault", "needs", "destination", "duty"),
}
_PLAIN = re.compile(r"[^\W_][\w .'()/?+-]*")
_PLAIN_OUTSIDE_BRACKETS = re.compile(r"[^\W_](?:[\w .,;'()/?+-]|:(?=\d))*")
# What another program would take for a number, a date, a yes or no, or nothing.
_TYPED = re.compile(
    r"[\d_.:+e-]+|0[box][\da-f_]+|\d{4}-\d.*|y|n|yes|no|on|off|true|false|null", re.I
)


def document_of(scenario: Scenario) -> Document:
    """Plain JSON, with no defaults. A field that may be a list always is one."""
    document = _given(scenario.file)
    # The long parts go last.
    for field in ("line", "appendix", "rules"):
        document.pop(field, None)
        if part := getattr(scenario, field):
            document[field] = _given(part)
    return document


def write_scenario(scenario: Scenario) -> str:
    lines = ["# A Repeatback scenario, with all that it needs.", *_block(document_of(scenario), "")]
    return "\n".join(lines) + "\n"


def _given(entry: Entry) -> Document:
    return entry.model_dump(mode="json", exclude_defaults=True)


def _block(fields: Document, indent: str) -> Iterator[str]:
    for key, given in fields.items():
        value, head = _shortened(key, given), f"{indent}{_scalar(key)}:"
        if not indent and isinstance(value, dict | list) and len(_flow(value)) > _WIDTH:
            yield ""
        if isinstance(value, list) and value and not _fits(head, value, nested=False):
            yield head
            for item in value:
                yield from _entry(f"{indent}  -", item, key, f"{indent}    ")
        else:
            yield from _entry(head, value, key, f"{indent}  ")


def _entry(head: str, value: Any, key: str, indent: str) -> Iterator[str]:
    if isinstance(value, dict) and value and not (key in _ONE_TO_A_LINE and _fits(head, value)):
        first, *rest = _block(value, indent)
        yield from [f"{head} {first.lstrip()}"] if head.endswith("-") else [head, first]
        yield from rest
    elif isinstance(value, dict | list):
        yield f"{head} {_flow(value)}"
    elif isinstance(value, str) and len(head + value) >= _WIDTH and _folds(value):
        yield f"{head} >-"
        lines = textwrap.wrap(
            value, _WIDTH - len(indent), break_long_words=False, break_on_hyphens=False
        )
        yield from (indent + line for line in lines)
    else:
        yield f"{head} {_scalar(value, _PLAIN_OUTSIDE_BRACKETS)}"


def _shortened(key: str, value: Any) -> Any:
    lone = isinstance(value, list) and len(value) == 1 and not isinstance(value[0], dict)
    return value[0] if lone and key in _ONE_OR_MORE else value


def _fits(head: str, value: Any, nested: bool = True) -> bool:
    return (nested or not isinstance(value[0], dict)) and len(head + _flow(value)) < _WIDTH


def _folds(text: str) -> bool:
    return text.isprintable() and text == " ".join(text.split())


def _flow(value: Any) -> str:
    if isinstance(value, dict):
        fields = (f"{_scalar(key)}: {_flow(_shortened(key, one))}" for key, one in value.items())
        return f"{{{', '.join(fields)}}}"
    return f"[{', '.join(map(_flow, value))}]" if isinstance(value, list) else _scalar(value)


def _scalar(value: str | int, plain: re.Pattern[str] = _PLAIN) -> str:
    if not isinstance(value, str):
        return str(value).lower()
    if plain.fullmatch(value) and not _TYPED.fullmatch(value):
        return value
    marks = (
        mark if mark.isprintable() and mark != "\\" else mark.encode("unicode_escape").decode()
        for mark in value
    )
    return '"{}"'.format("".join(marks).replace('"', '\\"'))
