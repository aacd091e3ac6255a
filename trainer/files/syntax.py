"""Puts the YAML parser's complaints into everyday words."""

import re
from typing import Any

from ruamel.yaml.reader import ReaderError

from trainer.files.fault import Fault

QUOTE_IT = "If it is all one piece of text, put it in double quotes."
_LINE_UP = "Line it up with the entries beside it, and put ': ' after a field's name."

# What the parser says, what we say, and whether the cause is back where the passage began.
_COMPLAINTS = (
    (
        "mapping values are not",
        "There is a ': ' where no field can start.",
        f"{QUOTE_IT} Otherwise check the indent, here and on the line above.",
        False,
    ),
    ("escape", "Inside double quotes, a backslash starts a code.", "Write it twice.", False),
    ("quoted scalar", "A quotation mark is never closed.", "Close it.", True),
    (
        "flow (sequence|mapping)",
        "A bracket is not closed where it should be.",
        f"Close it, and put commas between the items. {QUOTE_IT}",
        True,
    ),
    ("simple key", "This line is not a field.", _LINE_UP, True),
    (
        "cannot start any token|alias|anchor|tag|block scalar",
        "This begins with a sign that means something else in YAML.",
        QUOTE_IT,
        False,
    ),
    (
        "block (mapping|collection)|entries are not|document start",
        "This does not fit with the lines above it.",
        f"{_LINE_UP} {QUOTE_IT}",
        False,
    ),
)
_FIELD = re.compile(r"[ \t-]*\{?([a-z_-]+): ")


def syntax_fault(error: Exception, text: str, last: Any) -> Fault:
    """`last` is the parser's last event, if there was one."""
    if isinstance(error, ReaderError):
        line = text.count("\n", 0, error.position) + 1
        message = "There is a character here that is not text."
        return Fault((), message, "Delete it, or save the file as plain UTF-8.", line=line)
    found, began = (getattr(error, mark, None) for mark in ("problem_mark", "context_mark"))
    line = found.line + 1 if found else last.start_mark.line + 1 if last else 1
    if re.match(r" *\t", _written(text, line)):
        return Fault((), "This line is indented with a tab.", "Indent with spaces.", line=line)
    if _written(text, line).startswith("```"):
        return Fault((), "This line is a Markdown fence, not YAML.", "Delete it.", line=line)
    said = f"{getattr(error, 'context', '')} {getattr(error, 'problem', '')}"
    # An apostrophe further down closes a stray quotation mark, and the parser trips only there.
    quoted = getattr(last, "style", None) in ("'", '"')
    if quoted and last.start_mark.line < last.end_mark.line == line - 1:
        said, began = "quoted scalar", last.start_mark
    message, suggestion = "This cannot be read as YAML.", f"Check its brackets. {QUOTE_IT}"
    for pattern, ours, advice, earlier in _COMPLAINTS:
        if re.search(pattern, said):
            message, suggestion = ours, advice
            line = began.line + 1 if earlier and began else line
            break
    field = _FIELD.match(_written(text, line))
    return Fault((field[1],) if field else (), message, suggestion, line=line)


def _written(text: str, line: int) -> str:
    return "".join(text.split("\n", line)[line - 1 : line])[:200]
