from io import StringIO
from time import process_time

import pytest
from django.core.management import CommandError, call_command

from tests.files.samples import CATTLE, RESCUE, draft, edited, line_of, read, refused
from trainer.files import (
    MAX_BYTES,
    ScenarioError,
    check_document,
    document_of,
    read_appendix,
    read_document,
    read_scenario,
    write_scenario,
)
from trainer.files.parts import SHIPPED
from trainer.library import scenarios

LNE = (SHIPPED / "appendices/lne.yaml").read_text()
SPOILT = edited(edited(CATTLE, "grade: 1", "grde: 1"), "to: AM109", "to: AM1O9")


def test_each_fault_has_its_file_line_field_and_suggestion():
    with pytest.raises(ScenarioError) as refusal:
        read(SPOILT)
    assert str(refusal.value).splitlines() == [
        "mine.yaml, line 9: grde: There is no field 'grde' here. Did you mean grade?",
        "mine.yaml, line 26: trains > 1 > to: There is no place 'AM1O9'. Did you mean AM109?",
    ]


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("    stock: dmu", "\tstock: dmu", "indented with a tab"),
        ("    stock: dmu", "   stock: dmu", "Line it up"),
        ("title: Cattle on", "title: Cattle: on", "double quotes"),
        ("title: Cattle on", "title: Cattle #2 on", "starts a comment"),
        ("title: Cattle on", "title: *Cattle on", "double quotes"),
        ("title: Cattle on the line", 'title: "C:\\cows"', "backslash"),
        ("title: Cattle on the line", 'title: "\\UFFFFFFFF"', "double quotes"),
        ("title: Cattle on the line", "title: 'Cattle", "never closed"),
        ("title: Cattle", "title: !!python/name:os.getcwd Cattle", "tags"),
        ("title: Cattle", "title: \x07Cattle", "not text"),
        ("title: Cattle on the line", "title: &a [*a]", "alias"),
        ("grade: 1", "grade:1", "after a field's name"),
        ("grade: 1", "title: Sheep", "given twice, here and on line 3"),
        ("grade: 1", "<<: {grade: 2}", "Write the fields out"),
        ("grade: 1", "[a]: b", "plain word"),
        ('"14:00"]', '"14:00"', "bracket is not closed"),
        ("headcode: 2???", "headcode: 2b14", "not a headcode"),
        ("at: Sallow Beck", "at: Salow Beck", "Did you mean Sallow Beck?"),
        ("report: cattle}", "call: first, says: Hello, driver}", "a comma ends a value"),
        ("format: 1", "format: 12\nwings: 2", "format 12, from a newer"),
    ],
)
def test_a_trap_is_one_clear_fault_on_its_own_line(old, new, words):
    (fault,) = refused(edited(CATTLE, old, new))
    assert words in str(fault)
    assert fault.line == line_of(CATTLE, old)


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("grade: 1", "grade:\t01\t# easy"),
        ("grade: 1", "grade: 1\nfailure:\nvisibility: ~\npoor_visibility: no"),
        ("grade: 1", "grade:\xa01\n\t\n\t# a note"),
        ("title: Cattle", "title: !!str Cattle"),
        ("format: 1", "%YAML 1.1\n---\nformat: 1"),
        ("report: cattle}\n", "report: cattle}\n---\n\x1a"),
    ],
)
def test_a_harmless_difference_changes_nothing(old, new):
    assert read(edited(CATTLE, old, new)) == scenarios()["cattle-on-the-line"]


def test_an_alias_is_followed():
    text = edited(CATTLE, "line: Down Main", "line: &down Down Main")
    assert read(edited(text, "lines: Down Main", "lines: *down")) == read(CATTLE)


def test_a_mileage_reaches_its_parser_as_it_was_written():
    text = edited(RESCUE, "21m 46ch to 21m 58ch", "21.50")
    assert read(text).file.failure.stops_at == ("21.50",)
    (fault,) = refused(text.replace("21.50", "21.5"))
    assert "21m 50ch or 21m 05ch" in fault.suggestion


@pytest.mark.parametrize("ending", ["\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_lines_are_counted_however_the_file_was_saved(encoding, ending):
    raw = SPOILT.replace("A quiet", "A café").replace("\n", ending).encode(encoding)
    assert [fault.line for fault in refused(raw)] == [9, 26]


def test_a_duplicate_key_does_not_hide_the_other_faults():
    assert [fault.path[0] for fault in refused(f"{SPOILT}id: again")] == ["grde", "trains", "id"]


def test_a_fault_in_a_carried_line_has_its_own_line_number():
    text = write_scenario(scenarios()["cattle-on-the-line"]).replace("name: AM103", "name: AM101")
    (fault,) = refused(text)
    assert fault.line == line_of(text, "at: 11m 36ch")


@pytest.mark.parametrize("name", ["local", "../appendices/lne", "{folder}/appendices/local"])
def test_an_upload_can_name_only_what_is_shipped(tmp_path, monkeypatch, name):
    (tmp_path / "appendices").mkdir()
    (tmp_path / "appendices/local.yaml").write_text(LNE)
    monkeypatch.chdir(tmp_path)
    text = edited(CATTLE, "lnw-north", name.format(folder=tmp_path))
    with pytest.raises(ScenarioError, match="There is no appendix"):
        read_scenario(text.encode(), str(tmp_path / "mine.yaml"))


LAUGHS = "a0: &a0 x\n" + "".join(f"a{n + 1}: &a{n + 1} [{f'*a{n},' * 9}]\n" for n in range(9))
REFUSALS = {
    "larger than 2 MB": "#" * (MAX_BYTES + 1),
    "12 levels of nesting": "[" * 500_000,
    "20,000 values": LAUGHS,
    "200 aliases": "a: &a x\n" + "".join(f"b{n}: *a\n" for n in range(9000)),
    "50 entries": "trains:\n" + "- a\n" * 200_000,
    "5,000 characters": f"title: {'a' * 6000}",
    "150,000 characters": f"a: &a {'a' * 4000}\nb: [{'*a,' * 50}]",
    "It is empty": "",
    "Markdown fence": f"```yaml\n{CATTLE}```",
    "second document": f"{CATTLE}---\n{CATTLE}",
    "a spreadsheet": "PK\x03\x04",
    "an appendix, not a scenario": LNE,
}


@pytest.mark.parametrize("words", REFUSALS)
def test_past_a_limit_or_with_the_wrong_file_the_refusal_is_quick(words):
    started = process_time()
    (fault,) = refused(REFUSALS[words])
    assert words in fault.message
    assert process_time() - started < 3


def test_a_document_is_held_to_the_limits_too():
    deep = []
    for _ in range(5000):
        deep = [deep]
    many = {"hazards/0/site": [{"at": "Sallow Beck"}] * 100, "hazards/0/lines": ["Down Main"] * 4}
    for document, words in (({"a": deep}, "nesting"), (draft(many), "300 hazard sites")):
        (fault,) = check_document(document).faults
        assert words in fault.message


def test_an_appendix_or_a_bare_document_can_be_read_by_itself():
    assert read_appendix(LNE.encode(), "lne.yaml").name == "LNE"
    with pytest.raises(ScenarioError, match=r"lne\.yaml, line 5: reminder: .* true or false"):
        read_appendix(edited(LNE, "reminder: false", "reminder: never").encode(), "lne.yaml")
    assert read_document(b"a: [10:30, no, 12.40]", "a") == {"a": ["10:30", "no", "12.40"]}
    with pytest.raises(ScenarioError, match="given twice"):
        read_document(b"a: 1\na: 2", "a")


def test_validate_goes_through_every_file_and_fails_if_any_has_a_fault(tmp_path):
    good, bad, absent = (str(tmp_path / f"{name}.yaml") for name in ("good", "bad", "absent"))
    (tmp_path / "good.yaml").write_text(CATTLE)
    (tmp_path / "bad.yaml").write_text(SPOILT)
    call_command("validate", good, stdout=StringIO())
    out = StringIO()
    with pytest.raises(CommandError, match=r"bad\.yaml, .*absent\.yaml\.$"):
        call_command("validate", bad, absent, good, stdout=out)
    starts = [line.split(": ")[0] for line in out.getvalue().splitlines()[:4]]
    assert starts == [f"{bad}, line 9", f"{bad}, line 26", absent, good]


def test_validate_refuses_a_sound_file_that_bots_cannot_finish(tmp_path):
    path, out = tmp_path / "hurried.yaml", StringIO()
    document = document_of(scenarios()["cattle-on-the-line"]) | {"time_limit": "2:00"}
    path.write_text(write_scenario(check_document(document).scenario), encoding="utf-8")
    with pytest.raises(CommandError, match=r"hurried\.yaml"):
        call_command("validate", path, stdout=out)
    assert "Dry run: " in out.getvalue()
