import json
import re
from pathlib import Path

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from jsonschema import Draft202012Validator
from ruamel.yaml import YAML

from tests.files.samples import CATTLE, draft, edited, read
from trainer.files import check_document, document_of, limits, schema, write_scenario
from trainer.files.parts import SHIPPED
from trainer.library import scenarios

DOCS = Path(__file__).parents[2] / "docs"
SCHEMA = schema()


def breaches(document):
    return [error.message for error in Draft202012Validator(SCHEMA).iter_errors(document)]


def as_another_program_reads(text):
    return YAML(typ="safe").load(text)


@pytest.mark.parametrize("name", scenarios())
def test_a_shipped_scenario_comes_back_whole_from_a_document_and_from_a_file(name):
    scenario = scenarios()[name]
    checked = check_document(json.loads(json.dumps(document_of(scenario))))
    assert (checked.scenario, checked.faults, checked.warnings) == (scenario, [], [])
    text = write_scenario(scenario)
    assert read(text) == scenario
    assert breaches(as_another_program_reads(text)) == []


def test_a_document_has_lists_and_numbers_as_the_editor_expects_and_no_defaults():
    document = draft()
    assert document["trains"][1] == {
        "id": "second",
        "headcode": ["1???"],
        "stock": "dmu",
        "line": "Down Main",
        "at": "4:10 to 4:30",
        "to": "Sallow Beck",
    }
    assert document["line"]["tracks"][0]["speed"] == 70
    assert "rules" not in document
    assert draft(of="first-rescue")["rules"]["detonators"] == 3


def test_an_export_reads_like_a_shipped_file():
    lines = write_scenario(scenarios()["cattle-on-the-line"]).splitlines()
    assert "    headcode: 2???" in lines
    assert "        - {at: 10m 60ch, kind: signal, name: AM101, automatic: true}" in lines
    assert max(map(len, lines)) <= 100


AWKWARD = [*"no null ~ 1E23 12.40 10:30 0x1F --- <<".split(), "a #1", "a: b", "a\\", '"', "a\xa0b"]
words = st.sampled_from(AWKWARD) | st.text(min_size=1, max_size=12)


@settings(max_examples=30)
@given(words, st.lists(words, max_size=40), st.sampled_from([" ", "\n", ", "]))
def test_any_text_comes_back_as_it_was_typed(word, prose, gap):
    changes = {"title": word, "summary": gap.join(prose), "hazards/0/what": [word, "Sheep"]}
    scenario = check_document(draft(changes | {"appendix/clauses": {word: word}})).scenario
    assume(scenario)
    text = write_scenario(scenario)
    assert read(text) == scenario
    assert as_another_program_reads(text)["title"] == scenario.file.title


def test_the_published_schema_is_current():
    Draft202012Validator.check_schema(SCHEMA)
    assert json.loads((DOCS / "scenario.schema.json").read_text()) == SCHEMA


@pytest.mark.parametrize(
    ("folder", "field"),
    [("exercises", ""), ("lines", "line"), ("appendices", "appendix"), ("rules", "rules")],
)
def test_every_shipped_file_fits_the_schema(folder, field):
    cattle = as_another_program_reads(CATTLE)
    files = [as_another_program_reads(path.read_text()) for path in (SHIPPED / folder).iterdir()]
    assert files
    assert not any(breaches(cattle | {field: one} if field else one) for one in files)


@pytest.mark.parametrize(
    ("old", "new"),
    [("grade: 1", "grde: 1"), ("dmu", "bus"), ("0:45 to 0:55", "soon"), ("2???", "[]")],
)
def test_the_schema_refuses_what_the_reader_refuses(old, new):
    assert breaches(as_another_program_reads(edited(CATTLE, old, new)))


def test_the_example_on_the_page_on_formats_is_a_scenario():
    example = (DOCS / "formats.md").read_text().split("```")[1].removeprefix("yaml")
    assert read(example).file.id == "sheep"


def test_the_page_on_formats_names_every_field_and_choice_and_limit():
    page = (DOCS / "formats.md").read_text()
    named = set(re.findall(r"`([^`\n]+)`", page))
    entries = [SCHEMA, *SCHEMA["$defs"].values()]
    assert {field for entry in entries for field in entry["properties"]} - named == set()
    lists = re.findall(r'"enum": (\[.*?\])', json.dumps(SCHEMA))
    assert {one for found in lists for one in json.loads(found) if str(one) == one} - named == set()
    figures = [f"| {most:,}" for name, most in vars(limits).items() if re.match("MAX|LONG", name)]
    assert [figure for figure in figures if figure not in page] == []
