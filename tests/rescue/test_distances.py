"""The 300 m and 2 km rules, with tunnels, signals and telephones in every order."""

from itertools import permutations

import pytest

from tests.rescue.story import Rescue
from tests.sampling import sampled
from tests.story import APPENDICES
from trainer.library import scenarios
from trainer.sim.railway.mileage import CHAIN, format_mileage
from trainer.sim.railway.survey import survey
from trainer.sim.rescue.landmarks import Way, meeting_points, protection
from trainer.sim.scenario.line_file import LineFile
from trainer.sim.scenario.scenario_file import Scenario, ScenarioFile
from trainer.sim.scenario.validation import faults

RULES = scenarios()["first-rescue"].rules
# The rear of the failed train is this many chains along its track.
REAR = 300

both_ways = pytest.mark.parametrize("heading", [1, -1])


def at(heading, chains):
    return format_mileage((chains if heading > 0 else 480 - chains) * CHAIN)


def line_with(heading, *features):
    """Each feature is a kind and its chains behind the rear: two of them for a tunnel."""
    rows = [
        (20, {"kind": "signal", "name": "T1"}),
        (60, {"kind": "signal", "name": "T3"}),
        (380, {"kind": "station", "name": "Journeys End", "ends_at": at(heading, 392)}),
        (400, {"kind": "signal", "name": "T7"}),
    ]
    for kind, *behind in features:
        row = {"kind": kind, "name": {"signal": "T5"}.get(kind, f"Test {kind}")}
        ends = {"ends_at": at(heading, REAR - behind[0])} if kind == "tunnel" else {}
        rows.append((REAR - behind[-1], row | ends))
    rows.sort(key=lambda row: row[0])
    track = {"name": "Down Main", "start": at(heading, 0), "end": at(heading, 480), "speed": 40}
    track["features"] = [row | {"at": at(heading, chains)} for chains, row in rows]
    return LineFile(format=1, id="test", name="Test", box="Test", aspects=3, tracks=[track])


def way_back(heading, *features, shift=0.0):
    """`shift` moves the train forwards, so that everything is that much further behind it."""
    start = (REAR if heading > 0 else 480 - REAR) * CHAIN + heading * shift
    return Way(survey(line_with(heading, *features)), "Down Main", start, -heading)


def just(chains, metres):
    """The shift that puts something this many chains back at exactly these metres."""
    return metres - chains * CHAIN


def waits(way, confirmed="T5"):
    return [(round(metres), m.kind) for metres, m in meeting_points(way, RULES, confirmed)]


def protects(way):
    return [(round(place.metres), place.kind) for place in protection(way, RULES)]


@both_ways
@pytest.mark.parametrize(("metres", "nearer"), [(299, True), (300, False), (301, False)])
def test_a_signal_is_a_waiting_point_only_under_300_metres(heading, metres, nearer):
    way = way_back(heading, ("signal", 14), shift=just(14, metres))
    assert waits(way) == [*([(metres, "place")] if nearer else []), (300, "distance")]
    assert waits(way, confirmed=None) == [(300, "distance")]


@both_ways
@pytest.mark.parametrize(
    ("metres", "points"),
    [(299, [(299, "tunnel-entrance")]), (300, [(300, "distance")]), (301, [(300, "distance")])],
)
def test_a_tunnel_entrance_is_one_only_under_300_metres(heading, metres, points):
    assert waits(way_back(heading, ("tunnel", 14, 30), shift=just(14, metres))) == points


@both_ways
@pytest.mark.parametrize(
    ("mouth", "points"),
    [
        (299, [(299, "tunnel-entrance"), (300, "distance")]),
        (300, [(300, "distance")]),
        (301, [(301, "tunnel-far-end")]),
    ],
)
def test_from_inside_a_tunnel_the_wait_is_at_its_far_end_if_300_metres_is_inside(
    heading, mouth, points
):
    assert waits(way_back(heading, ("tunnel", -20, 14), shift=just(14, mouth))) == points


@both_ways
@pytest.mark.parametrize("kind", ["telephone", "signal box", "signal"])
@pytest.mark.parametrize(("metres", "nearer"), [(1999, True), (2000, True), (2001, False)])
def test_a_telephone_cuts_protection_short_only_within_2_km(heading, kind, metres, nearer):
    way = way_back(heading, (kind, 99), shift=just(99, metres))
    assert protects(way) == [(metres, "telephone") if nearer else (2000, "full-distance")]


@both_ways
@pytest.mark.parametrize(
    ("tunnel", "shift", "due"),
    [
        ((99, 109), just(99, 1999), [(1999, "tunnel-entrance"), (2200, "tunnel-far-end")]),
        ((99, 109), just(99, 2000), [(2000, "full-distance")]),
        ((99, 109), just(99, 2001), [(2000, "full-distance")]),
        ((89, 99), just(99, 1999), [(1798, "tunnel-entrance"), (2000, "full-distance")]),
        ((89, 99), just(99, 2000), [(1799, "tunnel-entrance"), (2000, "full-distance")]),
        ((89, 99), just(99, 2001), [(1800, "tunnel-entrance"), (2001, "tunnel-far-end")]),
        ((-20, 10), 0, [(2000, "full-distance")]),
        ((-20, 110), 0, [(2213, "tunnel-far-end")]),
    ],
)
def test_tunnels_on_the_way_to_2_km(heading, tunnel, shift, due):
    assert protects(way_back(heading, ("tunnel", *tunnel), shift=shift)) == due


def in_order(order, slots):
    """The three features, nearest first. A tunnel is two chains long."""
    return [
        (kind, chains, chains + 2) if kind == "tunnel" else (kind, chains)
        for kind, chains in zip(order, slots, strict=True)
    ]


def played(heading, features, **more):
    line = line_with(heading, *features)
    train = {"stock": "dmu", "line": "Down Main", "at": "0:10"}
    helper = {"id": "b", "headcode": "1Z99", "seat": "assisting-driver"}
    extended = more.get("extended_block")
    file = ScenarioFile(
        format=1,
        id="story",
        title="Story",
        summary="",
        line="test",
        appendix="lnw-north",
        time_limit="240:00",
        trains=[
            train
            | {"id": "a", "headcode": "2B14", "seat": "driver"}
            | ({"may_pass": "T3"} if extended else {}),
            train | helper | {"after": {"moment": "assistance-asked"}},
        ],
        failure={
            "stops_at": at(heading, REAR + 3),
            "fault": "power",
            "destination": "Journeys End",
            "radio_fails" if extended else "forwarding_fails": True,
        },
        **more,
    )
    scenario = Scenario(file=file, line=line, appendix=APPENDICES["lnw-north"], rules=RULES)
    assert not list(faults(scenario))
    story = Rescue(scenario)
    story.finish()
    assert (story.world.ending, story.faults) == ("complete", set())
    return story


ORDERS = list(permutations(["tunnel", "signal", "telephone"]))


@both_ways
@pytest.mark.parametrize("order", sampled(ORDERS, ORDERS[::2]), ids="-".join)
@pytest.mark.parametrize("slots", [(3, 7, 11), (5, 10, 20), (8, 18, 24), (18, 24, 30)])
def test_bots_meet_at_the_nearest_listed_point_in_fog(heading, order, slots):
    story = played(heading, in_order(order, slots), poor_visibility=True, visibility=80)
    listed = [c * CHAIN for k, c in zip(order, slots, strict=True) if k != "telephone"]
    # The train is 70 m long and its cab is at 3 chains, so its rear is 10 m behind the mark.
    nearest = min(300, *(metres - 10 for metres in listed))
    assert f"waited {nearest:.0f} metres" in story.evidence("m2.meeting-point")
    assert story.results("m2.arrange-meeting") == ["met"]


@both_ways
@pytest.mark.parametrize("order", sampled(ORDERS, ORDERS[::2]), ids="-".join)
@pytest.mark.parametrize("slots", [(20, 50, 80), (40, 80, 110), (60, 110, 120), (110, 120, 130)])
def test_bots_protect_at_every_place_that_is_due(heading, order, slots):
    story = played(heading, in_order(order, slots), extended_block=["T3", "T7"])
    due = []
    for kind, chains in zip(order, slots, strict=True):
        if chains < 100 and not (due and due[-1][0] != "tunnel"):
            due.append((kind, chains * CHAIN - 10))
    expected = [metres for _, metres in due] + [2000] * all(k == "tunnel" for k, _ in due)
    rear = story.exercise.setting.plan.failure.stops - 70
    placed = [rear - heading * group.xs[0] for group in story.world.rescue.detonators]
    assert placed == pytest.approx(expected, abs=2)
