"""Model-written, model-labelled radio messages. docs/talk.md says how each file was used."""

import json
from pathlib import Path
from statistics import median
from time import thread_time

import msgspec
import pytest

from trainer.sim.talk.reader import read

KEYS = (
    "trains signals mileages lines speeds_mph minutes assistance_needed assistance_from "
    "will_not_move pass_at_danger leaving_train repeat_back_asked"
).split()


def cases(name):
    text = (Path(__file__).parent / "messages" / f"{name}.jsonl").read_text(encoding="utf-8")
    return [json.loads(line) for line in text.splitlines()]


def facts_in(facts, either):
    stated = {key: facts[key] for key in KEYS if key in facts and key not in either}
    return {(k, one) for k, v in stated.items() for one in (v if isinstance(v, list) else [v])}


@pytest.mark.parametrize("name", ["studied", "held-back"])
def test_95_in_100_are_fully_right_and_none_has_a_fact_that_was_not_said(name):
    missed = []
    for case in cases(name):
        either = case.get("either", [])
        heard = facts_in(json.loads(msgspec.json.encode(read(case["text"]))), either)
        said = facts_in(case["facts"], either)
        assert heard <= said, case["text"]
        missed += [case["text"]] if heard != said else []
    assert len(missed) <= 0.05 * len(cases(name)), missed


def test_a_message_is_read_in_under_5_ms():
    times = []
    for case in cases("studied")[:300]:
        began = thread_time()
        read.__wrapped__(case["text"])
        times.append(thread_time() - began)
    assert median(times) < 0.005
