import pytest

from tests.story import Story, train
from trainer.sim.railway.events import Accident, SegmentEntered
from trainer.sim.railway.mileage import format_mileage, parse_mileage
from trainer.sim.railway.signalling import CancelRoute, SetRoute
from trainer.sim.railway.survey import survey
from trainer.sim.scenario.line_file import LineFile


def signal(name, at, **more):
    return {"kind": "signal", "name": name, "at": at, **more}


def line(*down, up=()):
    tracks = [
        {"name": "Down", "start": "1m 00ch", "end": "5m 00ch", "speed": 50, "features": down},
        {"name": "Up", "start": "5m 00ch", "end": "1m 00ch", "speed": 50, "features": up},
    ]
    return LineFile(format=1, id="test", name="Test line", box="Test", tracks=tracks)


CROSSOVER = {"kind": "crossover", "name": "10", "at": "3m 00ch", "joins": "Up", "speed": 15}
REVERSIBLE = line(
    signal("T1", "2m 00ch"),
    signal("T3", "2m 60ch"),
    CROSSOVER,
    signal("T5", "4m 00ch"),
    up=[signal("T2", "4m 20ch"), signal("T7", "4m 00ch", reverse=True), signal("T4", "2m 00ch")],
)


def test_mileages_are_miles_and_chains():
    assert parse_mileage("12m 40ch") == pytest.approx(12.5 * 1609.344)
    assert format_mileage(parse_mileage("13M4CH")) == "13m 04ch"
    with pytest.raises(ValueError, match="only 80"):
        parse_mileage("12m 80ch")


def test_a_crossover_takes_a_train_to_a_line_that_is_signalled_both_ways():
    story = Story(train("2B14", "Down"), line=REVERSIBLE, hazards=())
    story.signaller(CancelRoute("T3"))
    assert "conflicts" in story.refusal(SetRoute("T3", "T7"))
    story.signaller(CancelRoute("T2"), SetRoute("T3", "T7"))
    story.until(SegmentEntered, segment="points 10")
    story.until_standing()
    assert story.world.signalling.describer["2B14"].berth == "T7"
    assert "locked" in story.refusal(SetRoute("T2", "T4"))
    assert not story.events(Accident)


@pytest.mark.parametrize(
    ("features", "fault"),
    [
        ([signal("T1", "2m 79ch"), CROSSOVER], "within 2 chains of points 10"),
        ([signal("T1", "2m 00ch", automatic=True), CROSSOVER], "cannot be automatic"),
        ([CROSSOVER | {"joins": "Sideways"}], "not another track"),
        ([signal("T1", "2m 00ch"), signal("T1", "3m 00ch")], "two different features"),
        ([{"kind": "distant", "name": "T1R", "at": "2m 00ch"}], "no stop signal ahead"),
        ([signal("T1", "6m 00ch")], "not between the ends"),
    ],
)
def test_a_layout_that_cannot_be_signalled_is_refused(features, fault):
    with pytest.raises(ValueError, match=fault):
        survey(line(*features))
