import pytest

from tests.files.samples import draft, steps
from trainer.files import check_document
from trainer.library import scenarios
from trainer.sim.scenario.variation import vary

SIGNAL = "line/tracks/0/features/1"


def told(document):
    checked = check_document(document)
    assert checked.scenario is None
    return {"/".join(map(str, f.path)): f"{f.message} {f.suggestion}" for f in checked.faults}


@pytest.mark.parametrize(
    ("path", "value", "words"),
    [
        ("title", "", "'title' is blank. Fill it in"),
        ("title", None, "'title' is missing"),
        ("title", "a\x00b", "U+0000"),
        ("title", "\ud800a", "U+D800"),
        ("grade", 9, "Give 5 or less"),
        ("grade", True, "must be a whole number"),
        ("visibility", "200 m", "with no unit"),
        ("clock/0", "9:00", "as 09:30"),
        ("trains/0", "first", "must have fields of its own"),
        ("trains/0/id", "First Train", "Use lower-case letters"),
        ("trains/0/stock", "DMU", "Did you mean dmu?"),
        ("trains/0/seat", "drivr", "Did you mean driver?"),
        ("trains/1/seat", "driver", "Take it from this train or from 'first'"),
        ("trains/0/line", "down main", "Did you mean Down Main?"),
        ("trains/0/to", "AM1O9", "Did you mean AM109?"),
        ("trains/0/to", "12.40", "Did you mean 12m 40ch?"),
        ("trains/0/to", 12.4, "12m 40ch or 12m 04ch or 12m 32ch"),
        ("trains/0/stands_at", "99m 00ch", "between 10m 00ch and 17m 10ch"),
        ("trains/0/calls", "Aldermoor", "must be a list"),
        ("trains/0/at", "2:00 to 1:00", "earlier time first"),
        ("trains/0/after", {"train": "second"}, "Give 'train' with 'passes'"),
        ("trains/0/guard", "perhaps", "true or false"),
        ("hazards/0/id", "", "blank"),
        ("hazards/0/kind", "animal", "Did you mean animals?"),
        ("hazards/0/lines", [], "is empty"),
        ("hazards/0/site/0/at", "", "blank"),
        ("hazards/0/site/1/at", "Drovers", "Did you mean Drovers Lane?"),
        ("events/0/report", "catle", "Did you mean cattle?"),
        ("briefing/signaler", "Hello", "Did you mean signaller?"),
        ("appendix", "lnw-nort", "Did you mean lnw-north?"),
        ("appendix/format", 7, "format 7, from a newer Repeatback"),
        ("appendix/scripts/0/wording", "At {plaice}", "Use box, place"),
        (f"{SIGNAL}/at", "10m 85ch", "from 0 to 79 chains"),
        (f"{SIGNAL}/at", "10.6", "Write 10m 60ch or"),
        (f"{SIGNAL}/at", "90m 00ch", "lengthen the track"),
    ],
)
def test_one_mistake_is_one_fault_at_its_own_field_with_a_suggestion(path, value, words):
    found = told(draft({path: value}))
    assert list(found) == [path]
    assert words in found[path]


@pytest.mark.parametrize(
    ("path", "value"),
    [
        ("failure/stops_at/0", "soon"),
        ("failure/destination/0", ""),
        ("failure", "yes"),
        ("trains/0/seat", "pilot"),
        ("trains/0/line", ""),
        ("trains/1/stock", "loco"),
        ("trains/1/reverse", "maybe"),
        ("trains/1/seat", "helper"),
        ("trains", "two"),
    ],
)
def test_an_unreadable_field_sets_off_no_other_fault_in_a_rescue(path, value):
    assert list(told(draft({path: value}, of="from-the-front"))) == [path]


def test_field_faults_and_cross_checks_are_listed_together():
    changes = {
        "grade": "hard",
        "trains/0/stock": "bus",
        "trains/0/to": "AM999",
        "trains/1/line": "Up Mian",
        "hazards/0/site/0/at": "",
        "hazards/0/site/1/at": "Nowhere",
        "events/0/at": "soon",
        "events/0/report": "sheep",
        "appendix/reminder": "sometimes",
    }
    assert told(draft(changes)).keys() == changes.keys()


def test_a_bad_line_has_all_its_faults_listed_and_leaves_the_checks_that_do_not_need_it():
    strays = {f"line/tracks/0/features/{n}/at": "90m 00ch" for n in (1, 2)}
    changes = strays | {"line/tracks/1/speed": 900, "events/0/report": "sheep"}
    assert told(draft(changes)).keys() == changes.keys()
    twins = {f"line/tracks/0/features/{n}/name": "AM101" for n in (2, 3)}
    assert told(draft(twins)).keys() == twins.keys()


def test_a_misspelt_field_is_not_also_missing():
    document = draft()
    for field, typed in (("stock", "stok"), ("seat", "seats")):
        document["trains"][0][typed] = document["trains"][0].pop(field)
    assert told(document) == {
        "trains/0/stok": "There is no field 'stok' here. Did you mean stock?",
        "trains/0/seats": "There is no field 'seats' here. Did you mean seat?",
    }


def test_a_fault_names_the_place_to_point_at():
    (fault,) = check_document(draft({"hazards/0/site/0/at": "Quarry Road"})).faults
    assert fault.places == ("Quarry Road",)


def test_numbers_may_be_typed_and_a_full_dump_of_the_line_is_taken():
    scenario = scenarios()["cattle-on-the-line"]
    changes = {"grade": " 1", "visibility": "1200", "line": scenario.line.model_dump(mode="json")}
    assert check_document(draft(changes)).scenario == scenario


def test_headcodes_that_clash_on_only_some_seeds_are_refused():
    codes = {"trains/0/headcode": ["1A01", "1A02"], "trains/1/headcode": ["1A02"]}
    assert list(told(draft(codes))) == ["trains/1/headcode"]
    scenario = check_document(draft(codes | {"trains/1/headcode": ["1A01", "1A02"]})).scenario
    assert all(len(vary(scenario, seed).plan.workings) == 2 for seed in range(20))


def test_rules_that_nothing_uses_are_not_carried():
    rules = draft(of="first-rescue")["rules"]
    assert check_document(draft({"rules": rules})).scenario == scenarios()["cattle-on-the-line"]


@pytest.mark.parametrize(
    ("changes", "path"),
    [
        ({"events": []}, "hazards/0"),
        ({"events": [], "hazards": []}, "hazards"),
        ({"time_limit": "4:00"}, "trains/1/at"),
        ({"trains/0/stands_at": "AM108", "trains/0/to": None}, "trains/0/stands_at"),
        ({"trains/0/stands_at": "AM111"}, "trains/0/to"),
        ({"appendix/clauses/bc.scrip": "step 1"}, "appendix/clauses/bc.scrip"),
    ],
)
def test_what_is_unlikely_to_be_meant_is_only_a_warning(changes, path):
    checked = check_document(draft(changes))
    assert checked.scenario
    assert [warning.path for warning in checked.warnings] == [steps(path)]
