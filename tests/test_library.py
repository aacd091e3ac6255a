from pathlib import Path

import pytest

from tests.story import APPENDICES
from trainer.api import play
from trainer.library import ScenarioError, load_scenario
from trainer.sim.marking.duties import DUTIES

SHIPPED = Path(__file__).parent.parent / "scenarios"
CATTLE = (SHIPPED / "exercises/01-cattle-on-the-line.yaml").read_text()


@pytest.fixture
def load(tmp_path):
    def write_and_load(text, encoding="utf-8"):
        path = tmp_path / "mine.yaml"
        path.write_bytes(text.encode(encoding))
        return load_scenario(str(path))

    return write_and_load


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
def test_a_file_is_read_however_it_was_saved(load, encoding):
    text = CATTLE.replace("title: Cattle", "title: Café cattle").replace("\n", "\r\n")
    assert load(text, encoding).file.title == "Café cattle on the line"


def test_values_that_yaml_would_mangle_stay_as_written(load):
    text = CATTLE.replace("headcode: 2???", "headcode: 1E23").replace("what: Cattle", "what: no")
    file = load(text.replace('["09:00", "11:00", "14:00"]', "10:30")).file
    assert (file.trains[0].headcode, file.hazards[0].what, file.clock) == (
        ("1E23",),
        ("no",),
        ("10:30",),
    )


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("format: 1", "format: 2", "format 2, from a newer Repeatback"),
        ("grade: 1", "grade: 1\ngrade: 2", "'grade' is given twice"),
        ("grade: 1", "grde: 1", "Did you mean grade?"),
        ("line: aldermoor", "line: atlantis", "There is no line 'atlantis'"),
        (
            "at: Sallow Beck",
            "at: Nowhere",
            "hazards > 1 > site > 1 > at: There is no place 'Nowhere'",
        ),
        ("at: Sallow Beck", "at: Quarry Road", "No controlled signal protects Quarry Road"),
        ("stock: dmu", "stock: hovercraft", "trains > 1 > stock"),
        ("kind: animals", "kind: track-defect", "needs 'speed'"),
        ("report: cattle", "report: sheep", "events > 1 > report: There is no hazard 'sheep'"),
        ("0:45 to 0:55", "soon", "'soon' is not a time"),
        ("    seat: driver\n", "", "Exactly one train"),
        ("trains:", "trains: [", "mine.yaml, line"),
    ],
)
def test_a_bad_file_names_the_cause(load, old, new, cause):
    with pytest.raises(ScenarioError) as refusal:
        load(CATTLE.replace(old, new))
    assert cause in str(refusal.value)


@pytest.mark.parametrize("text", ["", "just words", "- a list", "\x00\x01\x81", "[" * 5000])
def test_something_that_is_no_scenario_is_refused(load, text):
    with pytest.raises(ScenarioError, match=r"mine\.yaml"):
        load(text, "latin-1")


def test_a_scenario_can_bring_its_own_appendix(load, tmp_path):
    (tmp_path / "appendices").mkdir()
    local = (SHIPPED / "appendices/lne.yaml").read_text().replace("name: LNE", "name: Local")
    (tmp_path / "appendices/local.yaml").write_text(local)
    assert load(CATTLE.replace("appendix: lnw-north", "appendix: local")).appendix.name == "Local"


def test_the_appendices_cite_real_duties():
    assert set(APPENDICES) == {"lnw-north", "lne", "kent-sussex", "anglia"}
    assert all(appendix.clauses.keys() <= DUTIES.keys() for appendix in APPENDICES.values())


@pytest.mark.parametrize(("title", "encoding"), [("Коровы", "cp1251"), ("線路の牛", "cp932")])
def test_another_code_page_is_refused_rather_than_misread(load, title, encoding):
    with pytest.raises(ScenarioError, match="line 3: Its encoding is unclear"):
        load(CATTLE.replace("Cattle on the line", title), encoding)


RESCUE = (SHIPPED / "exercises/17-first-rescue.yaml").read_text()


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("21m 46ch to 21m 58ch", "30m 00ch", "'30m 00ch' is not between"),
        ("destination: Oxley", "destination: Harrowdale", "not ahead of where the train stops"),
        ("destination: Oxley", "destination: Atlantis", "There is no station 'Atlantis'"),
        ("  destination: Oxley", "", "assisting driver's seat go together"),
        ("needs: [unit, any]", "needs: locomotive", "but the assisting train is a unit"),
        ("needs: [unit, any]", "ertms_mode: NL", "needs a line with block markers"),
        ("needs: [unit, any]", "brakes_compatible: false", "but not propelled"),
        ("grade: 1", "extended_block: [HD15, HD13]", "HD13 is not ahead of HD15"),
        ("grade: 1", "rules: m9", "m9"),
    ],
)
def test_a_fault_in_a_rescue_is_named(load, old, new, cause):
    assert old in RESCUE
    with pytest.raises(ScenarioError, match=cause):
        load(RESCUE.replace(old, new))


def test_the_figures_of_m2_are_data(tmp_path):
    rules = (SHIPPED / "rules/m2.yaml").read_text().replace("id: m2", "id: later")
    rules = rules.replace("meeting_metres: 300", "meeting_metres: 400").replace(
        "mph: 25", "mph: 10"
    )
    (tmp_path / "rules").mkdir()
    (tmp_path / "rules/later.yaml").write_text(rules.replace("an undated extract", "a later text"))
    fog = (SHIPPED / "exercises/27-fog-at-kiln-lane.yaml").read_text()
    (tmp_path / "mine.yaml").write_text(f"{fog}rules: later\n")
    outcome = play(str(tmp_path / "mine.yaml"))
    evidence = {finding.duty: finding.evidence for finding in outcome.findings}
    assert "waited 400 metres" in evidence["m2.meeting-point"]
    assert "no faster than 10 mph" in evidence["m2.speed-limit"]
    assert "a later text" in outcome.editions[0]
