"""Mistakes that an instructor would make, and what the dry run says of each."""

import re

import pytest

from tests.dryrun.drafts import (
    broadcast,
    defect,
    dry_run,
    failure,
    feature,
    harwick,
    plain_line,
    train,
)
from trainer.sim.marking.duties import DUTIES
from trainer.sim.railway.mileage import parse_mileage

REPORT = {"at": "0:10", "report": "defect"}
EXPRESS = {"stock": "express", "stands_at": None, "to": None}
FROM_THE_FRONT = {"reverse": True, "stands_at": "St Olave's Road"}


def also(**event):
    return broadcast(events=[REPORT, event])


def waiting_for(other):
    return {"after": {"train": other, "passes": "HW103"}}


# What the one grave problem says, and the draft.
ON_THE_DIAGRAM = {
    "waits for train 'first' to pass signal HW108, which never happens": also(
        after={"train": "first", "passes": "HW108"}, clear="defect"
    ),
    "is due at 20:00, but the exercise is over": also(at="20:00", change="defect", speed=10),
    "before the hazard has been reported": also(at="0:05", change="defect", speed=10),
    "so no call is made": broadcast(
        others=[train("second", at="4:00", to="HW107")],
        events=[REPORT, {"at": "1:00", "call": "second", "says": "Where are you?"}],
    ),
    "when the train has not failed": failure(events=[{"at": "0:30", "repair": "failing"}]),
    "'defect' is never reported": broadcast(events=[]),
    "no train runs past HW108": broadcast(hazards=[defect(lines="Up Main")]),
    "it is withdrawn at 0:30": also(at="0:30", clear="defect"),
    "already past the last signal that could hold it": broadcast({"stands_at": "12m 75ch"}),
    "too late for anybody to protect it": broadcast(
        {"at": "0:00"}, events=[REPORT | {"at": "1:50"}]
    ),
    "does not have the message armed there until": broadcast({"at": "0:00"}),
    "meets no hazard": broadcast(
        {"line": "Up Main", "stands_at": "St Olave's Road", "to": None},
        [train("second", at="1:30", to="HW107")],
    ),
    "never has to obey the caution": broadcast({"to": "12m 70ch"}),
    "it says 'between', and the hazard has one place": broadcast(
        hazards=[defect(kind="track-defect")], appendix="kent-sussex"
    ),
    "Mill Lane bridge has none": broadcast(
        hazards=[defect(kind="bridge-strike")], appendix="anglia"
    ),
    "Time runs out at 3:00, but bots need": broadcast(time_limit="3:00"),
    "never enters: it waits for train 'second'": broadcast(
        waiting_for("second"), [train("second", **waiting_for("first"))]
    ),
    "face to face with": broadcast(others=[train("second", reverse=True)]),
    "in a radio gap": broadcast(on=harwick([feature("12m 00ch", "radio gap", "", "13m 00ch")])),
    "cannot brake for HW5": broadcast(
        EXPRESS, on=plain_line(speed=125, signals=["10m 00ch", "12m 50ch", "12m 60ch"])
    ),
    "A person playing the signaller could not pass": broadcast(
        mistakes=[{"seat": "driver", "duty": "bc.obey-signals"}]
    ),
    "never fails: its run finishes at 11m 50ch": failure({"to": "HW103"}),
    "no train assists it, and the fault never clears": failure(
        trains=[train("failing", seat="driver", stands_at="Harwick")], fault={"destination": None}
    ),
    "ahead of the failure at 13m 30ch": failure(helper={"stands_at": "HW109"}),
    "between 2E93 ('assisting') and the failed train": failure(others=[train("next", at="2:00")]),
    "runs on ahead": failure(helper={"after": None, "stands_at": "HW103"}),
}
NOWHERE_IN_PARTICULAR = {
    "Nobody could pass as the signaller: no duty arises": broadcast(events=[], hazards=[]),
    "only advisory duties arise": broadcast(weights=dict.fromkeys(DUTIES, "advisory")),
    "does nothing at all passes as the signaller": broadcast(
        weights=dict.fromkeys(DUTIES, "major"), pass_mark=0
    ),
    "of the 6:00 allowed": broadcast(time_limit="6:00 to 60:00"),
    "'13m 30ch' is not between 13m 77ch and 16m 40ch": failure({"stands_at": "HW107"}),
    "'second' can have the same headcode": broadcast(
        {"headcode": "2A10"}, [train("second", headcode="2A10")]
    ),
}


def the_fault(scenario):
    report = dry_run(scenario)
    assert not report.passed
    (problem,) = (one for one in report.problems if one.grave)
    return problem


@pytest.mark.parametrize("draft", [broadcast(), failure(), failure(helper=FROM_THE_FRONT)])
def test_the_drafts_are_sound_until_they_are_spoilt(draft):
    report = dry_run(draft)
    assert (report.passed, report.problems) == (True, [])


@pytest.mark.parametrize("words", ON_THE_DIAGRAM)
def test_a_fault_is_explained_and_marked_on_the_diagram(words):
    problem = the_fault(ON_THE_DIAGRAM[words])
    assert words in problem.text
    assert problem.trials
    assert problem.marks
    tracks = {track.name: track for track in ON_THE_DIAGRAM[words].line.tracks}
    for mark in problem.marks:
        lo, hi = sorted(map(parse_mileage, (tracks[mark.track].start, tracks[mark.track].end)))
        assert lo - 1 <= mark.lo <= mark.hi <= hi + 1


@pytest.mark.parametrize("words", NOWHERE_IN_PARTICULAR)
def test_a_fault_with_no_place_is_explained(words):
    assert words in the_fault(NOWHERE_IN_PARTICULAR[words]).text


def test_a_broadcast_that_ends_after_the_acknowledgement_point_is_measured():
    line = plain_line(signals=["11m 50ch", "11m 56ch", "11m 62ch", "12m 60ch"])
    hazards = [defect(kind="bridge-strike")]
    problem = the_fault(broadcast(EXPRESS, on=line, appendix="kent-sussex", hazards=hazards))
    words = r"At 90 mph the broadcast ends (\d+) m after the acknowledgement point, HW5\."
    plays, point = problem.marks
    assert point.lo == pytest.approx(parse_mileage("11m 62ch"), abs=1)
    assert int(re.match(words, problem.text)[1]) == pytest.approx(plays.hi - point.lo, abs=1)


def test_an_assisting_train_on_the_wrong_side_cannot_reach_the_front():
    problem = the_fault(failure(helper={"reverse": True, "stands_at": "HW103"}))
    assert problem.text.startswith("No assisting train can reach the front.")
    failed, assisting = problem.marks
    assert failed.hi == pytest.approx(parse_mileage("13m 30ch"), abs=5)
    assert assisting.lo == pytest.approx(parse_mileage("11m 50ch"), abs=20)


@pytest.mark.parametrize(
    ("words", "draft"),
    [
        ("does not allow a broadcast", broadcast(hazards=[defect(kind="track-defect")])),
        ("its radio has no ST button", broadcast({"st_button": False})),
        ("people are slower", broadcast(time_limit="7:50")),
        ("never arises", broadcast(mistakes=[{"seat": "signaller", "duty": "bc.late-ack"}])),
        ("arose in no run", broadcast(weights={"m2.wait-for-walk": "major"})),
    ],
)
def test_what_the_author_may_have_meant_is_only_advice(words, draft):
    report = dry_run(draft)
    assert report.passed
    assert [words in problem.text for problem in report.problems] == [True]
