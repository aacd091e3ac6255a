"""Puts a model's complaints about its fields into an instructor's words."""

import re
from typing import Any, get_args

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from trainer.files.fault import Fault, field_name
from trainer.sim.scenario.fields import Entry
from trainer.sim.scenario.flaw import FieldPath, closest, offer, sentence

_PATTERNS = {
    "headcode": (
        "a headcode",
        "Write a figure, a capital and two figures, as 2B14, or 2??? to vary.",
    ),
    "clock": ("a time of day", "Use the 24-hour clock, as 09:30."),
}
_WHOLE = ("'{field}' must be a whole number, not {value}.", "Write figures only, with no unit.")
_YES_OR_NO = ("'{field}' must be true or false, not {value}.", "Write true or false.")
_FIELDS = ("'{field}' must have fields of its own, not {value}.", "Write each as 'name: value'.")
_WORDS = {
    "int_parsing": _WHOLE,
    "int_parsing_size": _WHOLE,
    "int_type": _WHOLE,
    "bool_parsing": _YES_OR_NO,
    "bool_type": _YES_OR_NO,
    "dict_type": _FIELDS,
    "model_type": _FIELDS,
    "greater_than_equal": ("{value} is too low for '{field}'.", "Give {ge} or more."),
    "less_than_equal": ("{value} is too high for '{field}'.", "Give {le} or less."),
    "string_too_long": ("'{field}' is too long.", "Keep it to {max_length} characters."),
    "string_type": (
        "'{field}' must be one piece of text, not {value}.",
        "Give one value. In a file, put it in double quotes if it has brackets or ': ' in it.",
    ),
    "tuple_type": (
        "'{field}' must be a list, not {value}.",
        "Put it in [ ], or put '- ' before each entry.",
    ),
    "too_short": ("'{field}' is empty.", "Give at least {min_length}."),
    "too_long": ("'{field}' has too many entries.", "Give no more than {max_length}."),
}
# For the models' own rules, where they do not say what to do.
_REMEDIES = {
    "ends before it starts": "Put the earlier time first.",
    "ends where it starts": "Give its two ends different mileages.",
    "mile has only 80|make the next mile": "Give from 0 to 79 chains.",
    "not between the ends": "Correct the mileage, or lengthen the track.",
    "two signals at": "Move or remove one of them.",
    "two tracks|two scripts|two different|two sets": "Rename one of them.",
    "not a signal number": "Use up to three capitals, and then up to four figures.",
    "has no script": "Add that hazard to a script, or do not allow it.",
    "bracket": "Write a blank as {place}, and use no other brackets.",
    "needs '|go together|goes with": "Give what is missing, or take out what does not belong.",
    "not another track": "Name another of the line's tracks.",
    "within 2 chains|beyond the end|clash": "Move one of them further from the other.",
    "cannot be automatic": "Make it a controlled signal.",
    "ahead of it": "Move it, or check which way it faces.",
}
_LONGEST_QUOTE = 60


def explain(model: type[Entry], error: ValidationError) -> list[Fault]:
    details = error.errors(include_url=False)
    meant = {intended(model, one["loc"]) for one in details if one["type"] == "extra_forbidden"}
    return [
        Fault(_path(one), *_words(model, one))
        for one in details
        # A list is not also 'too short' because its items were refused.
        if not (one["type"] == "too_short" and one["input"])
        # Nor is a field missing as well as misspelt.
        and not (one["type"] == "missing" and one["loc"] in meant)
    ]


def intended(model: type[Entry], path: FieldPath) -> FieldPath:
    """The field that a misspelt one was probably meant to be."""
    meant = closest(str(path[-1]), _fields(model, path[:-1])) if path else None
    return (*path[:-1], meant) if meant else path


def in_two_parts(complaint: str) -> tuple[str, str]:
    """One of the engine's own complaints, as a message and a suggestion."""
    complaint = re.sub(
        r"^'(.*)'(?= is not| has| ends)", lambda m: _shown(m[1]), complaint, flags=re.S
    )
    if complaint.startswith("give "):
        return "This has too few of its fields, or too many.", sentence(complaint)
    if parts := re.fullmatch(r"(.*[^'])(?::|\.) ([A-Za-z].*)", complaint, re.S):
        return sentence(parts[1]), sentence(parts[2])
    remedies = (remedy for words, remedy in _REMEDIES.items() if re.search(words, complaint))
    return sentence(complaint), next(remedies, "Check it against what you meant, and correct it.")


def _path(detail: ErrorDetails) -> FieldPath:
    """A mapping's key that is at fault has a mark after it."""
    path = detail["loc"]
    return path[:-1] if path[-1:] == ("[key]",) and detail["type"] == "literal_error" else path


def _words(model: type[Entry], detail: ErrorDetails) -> tuple[str, str]:
    path, kind, value = detail["loc"], detail["type"], detail["input"]
    field, context = field_name(path), detail.get("ctx", {})
    if kind == "extra_forbidden":
        advice = (
            "Write the fields out." if field == "<<" else offer(field, _fields(model, path[:-1]))
        )
        return f"There is no field {_shown(field)} here.", advice
    if kind == "missing" and isinstance(path[-1], int):
        return f"'{field}' needs two names.", "Give the first and the last."
    if kind == "missing":
        return (
            f"'{field}' is missing or empty.",
            "Write 'format: 1'." if field == "format" else "Add it.",
        )
    if value == "":
        return f"'{field}' is blank.", "Fill it in, or remove it."
    if kind == "literal_error":
        choices = [
            text or number for text, number in re.findall(r"'(.*?)'|(\d+)", context["expected"])
        ]
        field = field_name(path[:-2]) if field == "[key]" else field
        return f"{_shown(value)} is not a choice for '{field}'.", offer(str(value)[:80], choices)
    if kind == "string_pattern_mismatch" and field in _PATTERNS:
        return f"{_shown(value)} is not {_PATTERNS[field][0]}.", _PATTERNS[field][1]
    if kind == "model_type":
        names = ", ".join(_fields(model, path)[:4])
        return _FIELDS[0].format(
            field=field, value=_shown(value)
        ), f"{_FIELDS[1]} It takes {names}."
    if kind in _WORDS:
        message, advice = (
            w.format(field=field, value=_shown(value), **context) for w in _WORDS[kind]
        )
        return message, advice
    return in_two_parts(detail["msg"].removeprefix("Value error, "))


def _shown(value: object) -> str:
    if isinstance(value, dict | list):
        return "a list" if isinstance(value, list) else "a set of fields"
    text = str(value)
    return f"'{text[:_LONGEST_QUOTE]}{'...' if len(text) > _LONGEST_QUOTE else ''}'"


def _fields(model: type[Entry] | None, path: FieldPath) -> list[str]:
    for step in path:
        if model and isinstance(step, str):
            field = model.model_fields.get(step)
            model = _entry_in(field.annotation) if field else None
    return list(model.model_fields) if model else []


def _entry_in(annotation: Any) -> type[Entry] | None:
    if isinstance(annotation, type) and issubclass(annotation, Entry):
        return annotation
    return next(filter(None, map(_entry_in, get_args(annotation))), None)
