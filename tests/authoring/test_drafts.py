import json
from typing import get_args

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from hypothesis import given, settings
from hypothesis import strategies as st
from pydantic import BaseModel

from tests.authoring.author import Author
from tests.school.people import signed_in, words
from trainer.authoring import controls, drafts
from trainer.authoring.checking import assemble
from trainer.authoring.models import Draft
from trainer.authoring.showing import analysis
from trainer.library import scenarios
from trainer.sim.exercise import Exercise
from trainer.sim.scenario.appendix_file import Appendix
from trainer.sim.scenario.scenario_file import ScenarioFile
from trainer.sim.scenario.variation import vary


@pytest.mark.parametrize("name", scenarios())
def test_a_shipped_scenario_opens_and_saves_with_nothing_lost(name):
    document, table = json.loads(json.dumps(drafts.taken_apart(scenarios()[name])))
    assembled = assemble(document, table)
    assert assembled.scenario == scenarios()[name]
    assert [fault for fault in analysis(document, assembled)["faults"] if fault["grave"]] == []


def fields_of(kind):
    if isinstance(kind, type) and issubclass(kind, BaseModel):
        for name, field in kind.model_fields.items():
            yield field.alias or name
            yield from fields_of(field.annotation)
    for inner in get_args(kind):
        yield from fields_of(inner)


def keys_of(listed):
    for control in listed:
        yield control["key"]
        yield from keys_of(control.get("fields", ()))


def test_every_field_has_a_control():
    offered = set(keys_of(control for panel in controls.PANELS.values() for control in panel))
    # The editor sets the first three by itself, and a site's control holds the last.
    unseen = {"format", "id", "rules", "between"}
    assert {*fields_of(ScenarioFile), *fields_of(Appendix)} - offered == unseen


def test_a_second_editor_is_told_and_overwrites_nothing(copy_of):
    first = copy_of()
    second = Author(signed_in("Olga"), first.url)
    assert first.save(title="Sheep").status_code == 200
    refused = second.save(title="Goats")
    assert (refused.status_code, str(first.draft)) == (409, "Sheep")
    assert "Imogen saved this scenario" in refused.json()["conflict"]
    assert "changed in another window" in second.prove("publish")

    second.post("copy", document=second.document, table=second.table, revision=second.revision)
    assert sorted(map(str, Draft.objects.all())) == ["Goats (copy)", "Sheep"]


@pytest.mark.parametrize(
    ("typed", "kept"), [("a\0b", "a\ufffdb"), ("a\\\0b", "a\\\ufffdb"), ("a\\u0000b", "a\\u0000b")]
)
def test_only_a_real_null_character_is_replaced(copy_of, typed, kept):
    author = copy_of()
    author.save(title=typed)
    assert str(author.draft) == kept


def test_a_save_that_is_sent_twice_is_no_conflict(copy_of):
    author = copy_of()
    author.save(title="Sheep")
    author.revision -= 1
    assert author.save().status_code == 200


def test_an_unfinished_draft_is_kept_and_its_faults_are_placed(copy_of):
    author = copy_of()
    author.document["hazards"][0]["site"] = [{"at": "Birkrig"}]
    (fault,) = author.save().json()["analysis"]["faults"]
    assert fault["path"][:2] == ["hazards", 0]
    assert "Birkrigg" in fault["text"]
    author.open()
    assert author.document["hazards"][0]["site"] == [{"at": "Birkrig"}]
    assert "Put right the faults" in author.prove("publish")


def test_a_changed_appendix_cannot_pass_for_the_published_one(copy_of):
    author = copy_of()
    author.document["appendix"]["scripts"][0]["wording"] += " Have a good day."
    assert not author.save().json()["analysis"]["valid"]
    author.document["appendix"]["edition"] = "Local instruction 4"
    assert author.save().json()["analysis"]["valid"]
    offered = copy_of().client.get(copy_of().url).context["data"]["appendices"]
    assert offered[-1]["edition"] == "Local instruction 4"


def test_an_export_imports_whole_on_an_installation_that_never_had_it(copy_of):
    author = copy_of("cattle-and-a-failure")
    author.table[0][5] = "70"
    author.save(title="No: 10:30 <b>é</b>")
    wanted = assemble(author.document, author.table).scenario
    exported = author.client.get(f"{author.url}export/").content
    author.client.post(f"{author.url}delete/")
    made = author.client.post("/scenarios/", {"file": SimpleUploadedFile("a.yaml", exported)})
    imported = Author(author.client, made.url)
    assert assemble(imported.document, imported.table).scenario == wanted


def test_a_bad_upload_lists_every_fault_with_its_line(copy_of):
    author = copy_of()
    text = author.client.get(f"{author.url}export/").text
    text = text.replace("stock: ", "stok: ", 1).replace("title: ", "pass_mark: 140\ntitle: ", 1)
    upload = SimpleUploadedFile("mine.yaml", text.encode())
    page = author.client.post("/scenarios/", {"file": upload})
    assert (page.status_code, Draft.objects.count()) == (400, 1)
    for field in ("stok", "pass_mark"):
        line = next(n for n, one in enumerate(text.splitlines(), 1) if f"{field}:" in one)
        assert any(field in one and str(line) in one for one in page.context["refused"]), words(
            page
        )


ANYTHING = st.recursive(
    st.none()
    | st.booleans()
    | st.integers(-5, 10**12)
    | st.sampled_from(["", "x", "12m 40ch", "1:00"]),
    lambda inner: (
        st.lists(inner, max_size=2) | st.dictionaries(st.sampled_from(["id", "at", "line"]), inner)
    ),
    max_leaves=4,
)


@settings(max_examples=60)
@given(st.data())
def test_whatever_a_draft_holds_it_can_be_opened(data):
    document, table = drafts.taken_apart(scenarios()["cattle-and-a-failure"])
    holder = data.draw(
        st.sampled_from(
            [
                document,
                document["line"],
                document["failure"],
                *document["trains"],
                *document["hazards"],
            ]
        )
    )
    holder[data.draw(st.sampled_from(sorted(holder)))] = data.draw(ANYTHING)
    told = analysis(document, assemble(document, table))
    assert told["valid"] or told["faults"] or not document["trains"]


def test_a_railheads_state_that_is_left_on_another_hazard_is_not_marked():
    document, table = drafts.taken_apart(scenarios()["cattle-on-the-line"])
    document["hazards"][0]["severity"] = ["low"]
    exercise = Exercise(vary(assemble(document, table).scenario, 1))
    exercise.advance(1500)
    assert {finding.result for finding in exercise.findings} == {"met"}
