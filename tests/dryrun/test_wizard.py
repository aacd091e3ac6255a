"""What the wizard offers makes a scenario that passes its dry run."""

from random import Random

import pytest

from tests.dryrun.drafts import APPENDICES, LINES, dry_run, harwick, plain_line
from tests.dryrun.made_up import made_up_line
from trainer.library import rule_book
from trainer.sim import wizard
from trainer.sim.scenario.validation import faults

ENDS = ("rear", "front")
every_sort = pytest.mark.parametrize("sort", ["broadcast", *ENDS])


def offers(line, appendix, sort):
    """Each is a track, a place and a kind, best first."""
    if sort in ENDS:
        sites = wizard.failure_sites(line, rule_book())
        return [(one.track, one.place, sort) for one in sites if sort in one.kinds]
    sites = wizard.broadcast_sites(line, APPENDICES[appendix])
    return [(one.track, one.place, kind) for one in sites for kind in one.kinds]


def make(line, appendix, track, place, kind, **answers):
    answers = {"title": "St Olave's trial", "track": track, "place": place} | answers
    if kind in ENDS:
        return wizard.failure_scenario(line, APPENDICES[appendix], rule_book(), end=kind, **answers)
    return wizard.broadcast_scenario(line, APPENDICES[appendix], kind=kind, **answers)


def check(scenario, seeds=1):
    assert list(faults(scenario)) == []
    report = dry_run(scenario, seeds)
    # The made-up lines have awkward names on purpose, and advice on those is right.
    said = [p.text for p in report.problems if p.grave or not p.cause.startswith("confusing-name")]
    assert (report.passed, said) == (True, [])
    return {one.duty for one in report.duties}


@pytest.mark.parametrize("appendix", APPENDICES)
def test_the_first_broadcast_offered_on_an_instructors_line_passes(appendix):
    scenario = make(harwick(), appendix, *offers(harwick(), appendix, "broadcast")[0], trains=1)
    assert check(scenario) >= {"bc.script", "bc.ack-understood", "bc.obey-caution"}
    assert scenario.file.id == "st-olaves-trial"


@pytest.mark.parametrize(("end", "fog"), [("rear", True), ("front", False)])
def test_the_first_failure_offered_on_an_instructors_line_passes(end, fog):
    scenario = make(harwick(), "lne", *offers(harwick(), "lne", end)[0], fog=fog)
    duties = check(scenario)
    assert "m2.couple" in duties
    assert ("m2.meeting-point" in duties) == fog
    assert scenario.file.trains[1].reverse == (end == "front")


@pytest.mark.parametrize(
    ("line", "sort"),
    [(LINES["skelder"], "front"), (LINES["fenby"], "broadcast"), (made_up_line(0), "rear")],
)
def test_an_offer_on_another_kind_of_line_passes(line, sort):
    assert check(make(line, "lne", *offers(line, "lne", sort)[0]))


@every_sort
def test_a_line_with_no_signals_has_no_offers(sort):
    assert offers(plain_line(), "lne", sort) == []


def test_the_front_is_not_assisted_from_the_failed_trains_own_track_circuit():
    file = make(LINES["kelsham"], "lne", "Down Fast", "Hoppers Hill", "front").file
    assert file.failure.destination == ("Wrayfield",)
    assert file.trains[1].stands_at not in (None, "Wrayfield")


@pytest.mark.parametrize(
    ("choice", "answers", "words"),
    [
        (("Down Slow", "Mill Lane", "animals"), {}, "no track 'Down Slow'"),
        (("Down Main", "Mill Road", "animals"), {}, "no place 'Mill Road'"),
        (("Down Main", "Mill Lane", "track-defect"), {}, "does not allow a broadcast"),
        (("Down Main", "Harwick", "animals"), {}, "No controlled signal protects"),
        (("Down Main", "Mill Lane", "animals"), {"trains": 7}, "from 1 to 6 trains"),
        (("Down Main", "Mill Lane", "animals"), {"title": " "}, "Give the scenario a title"),
        (("Down Main", "10m 10ch", "rear"), {}, "No signal would protect"),
        (("Down Main", "16m 10ch", "front"), {}, "no station within"),
    ],
)
def test_answers_that_cannot_work_are_refused_with_the_reason(choice, answers, words):
    with pytest.raises(ValueError, match=words):
        make(harwick(), "lne", *choice, **answers)


@pytest.mark.thorough
@every_sort
def test_every_offer_on_an_instructors_line_passes(sort):
    for offer in offers(harwick(), "lne", sort):
        assert check(make(harwick(), "lne", *offer)), offer


@pytest.mark.thorough
@every_sort
@pytest.mark.parametrize("name", [*LINES, *range(100, 116)])
def test_an_offer_picked_at_random_passes_its_whole_dry_run(name, sort):
    line, dice = LINES.get(name) or made_up_line(name), Random(f"{name}/{sort}")
    appendix = dice.choice(sorted(APPENDICES))
    if not (found := offers(line, appendix, sort)):
        pytest.skip("Nothing is offered.")
    assert check(make(line, appendix, *dice.choice(found)), seeds=20)
