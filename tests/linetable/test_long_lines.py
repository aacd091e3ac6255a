import sys
from itertools import pairwise

import pytest

from tests.linetable.tables import build, harwick, lengthened
from trainer.live.screens.diagram import draw
from trainer.sim.exercise import Exercise
from trainer.sim.railway.survey import survey
from trainer.sim.scenario.variation import vary


def surveyed(scenario):
    survey.__wrapped__(scenario.line)


def drawn(scenario):
    draw(survey(scenario.line))


def played(scenario):
    exercise = Exercise(setting := vary(scenario, 1))
    exercise.advance(setting.plan.time_limit)
    assert exercise.world.ending
    assert {finding.result for finding in exercise.findings} == {"met"}


def calls(job, scenario):
    """A count is the same on a busy machine, and a time is not."""
    count = 0

    def tally(frame, event, argument):
        nonlocal count
        count += 1

    sys.setprofile(tally)
    try:
        job(scenario)
    finally:
        sys.setprofile(None)
    return count


@pytest.mark.parametrize("job", [surveyed, drawn, played])
def test_work_is_in_proportion_to_the_line(job):
    usual = lengthened(1)
    # The first run fills the caches.
    job(usual)
    assert calls(job, lengthened(10)) < 15 * calls(job, usual)


def test_ten_loops_need_no_more_height_than_one():
    usual, long = (draw(survey(lengthened(times).line)) for times in (1, 10))
    assert long["height"] == usual["height"]
    assert long["width"] > 8 * usual["width"]


def test_loops_side_by_side_have_their_own_rows():
    rows = harwick(
        *("Inner,11 00,start,1,,25,Down Main", "Inner,11 40,end,2,,,Down Main"),
        *("Outer,11 10,start,3,,25,Inner", "Outer,11 30,end,4,,,Inner"),
    )
    y = draw(survey(build(rows).line))["rows"]
    assert y["Outer"] < y["Inner"] < y["Down Main"] < y["Up Main"]


def test_crowded_places_keep_their_labels_apart_and_near():
    bridges = (f"Up Main,{11 + n // 16} {n % 16 * 5},overbridge,Drove {n}" for n in range(60))
    places = draw(survey(build(harwick(*bridges)).line))["places"]
    assert all(abs(place["label_x"] - place["middle"]) <= 160 for place in places)
    assert all(right["label_x"] - left["label_x"] > 100 for left, right in pairwise(places))


def test_many_crossovers_between_two_signals_give_one_route_to_each_exit():
    tracks = ("Fast", "Slow")
    ends = (("0", "start", "60"), ("99", "end", ""))
    rows = [[track, at, kind, "", "", mph] for track in tracks for at, kind, mph in ends]
    rows.append(["Fast", "0 40", "signal", "A1"])
    rows += [
        [tracks[n % 2], f"{n // 8} {n % 8 * 10}", "crossover", str(n), "", "25", tracks[1 - n % 2]]
        for n in range(8, 700)
    ]
    routes = survey(build(rows).line).routes_from["A1"]
    assert [(route.exit, route.diverging) for route in routes] == [
        *(("Fast far end", False), ("Slow far end", True))
    ]
