"""Shipped files and documents, to be spoilt in one way or another."""

from copy import deepcopy

import pytest

from trainer.files import ScenarioError, document_of, read_scenario
from trainer.files.parts import SHIPPED
from trainer.library import scenarios

CATTLE = (SHIPPED / "exercises/01-cattle-on-the-line.yaml").read_text()
RESCUE = (SHIPPED / "exercises/17-first-rescue.yaml").read_text()


def read(text):
    return read_scenario(text.encode(), "mine.yaml")


def refused(text):
    with pytest.raises(ScenarioError) as refusal:
        read_scenario(text if isinstance(text, bytes) else text.encode(), "mine.yaml")
    return refusal.value.faults


def edited(text, old, new):
    assert old in text
    return text.replace(old, new, 1)


def line_of(text, words):
    return text[: text.index(words)].count("\n") + 1


def put(document, path, value):
    for step in path[:-1]:
        document = document[step]
    document[path[-1]] = deepcopy(value)


def draft(changes=None, of="cattle-on-the-line"):
    """`changes` are by paths such as trains/0/stock."""
    document = document_of(scenarios()[of])
    for path, value in (changes or {}).items():
        put(document, steps(path), value)
    return document


def steps(path):
    return tuple(int(step) if step.isdecimal() else step for step in path.split("/"))


def paths(value, path=()):
    inner = enumerate(value) if isinstance(value, list) else ()
    for step, one in value.items() if isinstance(value, dict) else inner:
        yield (*path, step)
        yield from paths(one, (*path, step))
