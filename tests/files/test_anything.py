"""Whatever comes in, there is either a scenario that starts or a list of faults."""

import json

from hypothesis import example, given, settings
from hypothesis import strategies as st

from tests.files.samples import CATTLE, RESCUE, draft, paths, put
from trainer.files import ScenarioError, check_document, read_scenario, schema
from trainer.library import scenarios
from trainer.sim.exercise import Exercise
from trainer.sim.railway.survey import survey
from trainer.sim.scenario.variation import vary

ENTRIES = [schema(), *schema()["$defs"].values()]
FIELDS = st.sampled_from(sorted({field for entry in ENTRIES for field in entry["properties"]}))
WORDS = st.sampled_from(["", "driver", "1:00", "12m 40ch", "12.4", "first", "2???", "[key]", "²"])
LEAVES = st.none() | st.booleans() | st.integers() | st.floats() | st.text(max_size=5) | WORDS
JSON = st.recursive(
    LEAVES,
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(FIELDS | WORDS, inner, max_size=3),
    max_leaves=6,
)
NAMES = st.sampled_from(sorted(scenarios()))
SIGNS = [*"[]{}:,-?#&*!|>'\"%@\t\n\r\\ \x00\x85", ": ", "\n- ", "&a ", "*a", "---\n", "%YAML 1.9\n"]
QUICKLY = 5000


def assert_sound(document):
    checked = check_document(document)
    assert bool(checked.faults) != bool(checked.scenario)
    for fault in checked.faults:
        assert fault.message
        assert fault.suggestion
        assert "cannot be started" not in fault.message
        assert "'unread'" not in fault.message
        json.dumps([fault.path, str(fault)], ensure_ascii=False).encode()
    for seed in range(2) if checked.scenario else ():
        Exercise(vary(checked.scenario, seed)).advance(30)


@settings(max_examples=100, deadline=QUICKLY)
@given(JSON)
@example({"[key]": False})
def test_any_json(document):
    assert_sound(document)


@settings(max_examples=250, deadline=QUICKLY)
@given(NAMES, st.booleans(), st.data())
def test_a_scenario_with_anything_put_anywhere(name, in_its_parts, data):
    document = draft(of=name)
    for _ in range(data.draw(st.integers(1, 3))):
        spots = [p for p in paths(document) if in_its_parts or p[0] not in ("line", "appendix")]
        put(document, data.draw(st.sampled_from(spots)), data.draw(JSON))
    assert_sound(document)


@settings(max_examples=100, deadline=QUICKLY)
@given(NAMES, st.data())
def test_a_train_put_anywhere_on_its_line(name, data):
    line, document = survey(scenarios()[name].line), draft(of=name)
    ends = [end for track in scenarios()[name].line.tracks for end in (track.start, track.end)]
    places, tracks = st.sampled_from([*line.places, *ends]), st.sampled_from(list(line.tracks))
    fields = {
        "line": tracks,
        "via": tracks,
        "stands_at": st.none() | places,
        "to": places,
        "reverse": st.booleans(),
        "stock": st.sampled_from(["freight", "locomotive"]),
        "may_pass": st.sampled_from(list(line.signals)),
        "at": st.just("0:00"),
    }
    train = data.draw(st.sampled_from(document["trains"]))
    train |= data.draw(st.fixed_dictionaries({}, optional=fields))
    assert_sound(document)


@settings(max_examples=200, deadline=QUICKLY)
@given(
    st.sampled_from([CATTLE, RESCUE]),
    st.lists(
        st.tuples(st.integers(0, 1200), st.integers(0, 9), st.sampled_from(SIGNS)), max_size=4
    ),
    st.just(b"") | st.binary(max_size=4),
)
def test_a_file_with_slips_of_the_hand(text, slips, junk):
    for at, lost, sign in slips:
        text = text[:at] + sign + text[at + lost :]
    try:
        outcome = [read_scenario(junk + text.encode(), "mine.yaml").file.id]
    except ScenarioError as error:
        outcome = [fault.message and fault.suggestion for fault in error.faults]
        outcome.append(len(str(error).splitlines()) == len(error.faults))
    assert all(outcome)
