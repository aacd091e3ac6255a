import pytest

from tests.story import Story, hazard, train
from trainer.sim.radio.calls import EndCall
from trainer.sim.railway import events as ev
from trainer.sim.railway.cab import AcknowledgeAws, HoldSpeed, MoveHandle, OverrideTpws
from trainer.sim.railway.mileage import MPH
from trainer.sim.railway.signalling import CancelRoute, SetRoute

BOTH = ("signaller", "driver")


def driving(*trains, hazards=(), **more):
    story = Story(*trains, hazards=hazards, people=BOTH, **more)
    story.until(ev.TrainEntered, train=story.headcode)
    return story


def stopping_distance(story, notch):
    start = story.train.motion.position(story.now)
    story.driver(MoveHandle(notch))
    story.until_standing()
    return story.train.motion.s - start


def test_a_unit_stops_from_60_mph_in_about_410_metres_after_the_brake_builds_up():
    story = driving()
    story.driver(HoldSpeed(60))
    story.wait(20)
    assert stopping_distance(story, -3) == pytest.approx(408 + 60 * MPH, abs=3)


def test_a_freight_takes_as_far_to_stop_from_40_mph():
    story = driving(train("6M45", stock="freight"))
    story.driver(HoldSpeed(40))
    story.wait(40)
    assert stopping_distance(story, -3) == pytest.approx(433, abs=5)


def test_adhesion_limits_the_brake_however_hard_it_is_applied():
    story = driving(hazards=[hazard("railhead", "Birkrigg", severity="exceptionally poor")])
    story.driver(HoldSpeed(40))
    story.until(ev.AdhesionChanged)
    assert stopping_distance(story, -4) == pytest.approx(543 + 40 * MPH, abs=5)
    assert any(change.sliding for change in story.events(ev.MotionChanged))


def test_acceleration_falls_away_with_speed_and_ends_at_the_trains_maximum():
    story = driving()
    story.driver(MoveHandle(-4))
    story.until_standing()
    story.driver(MoveHandle(4))
    story.wait(150)
    pulls = [change.motion.a for change in story.events(ev.MotionChanged) if change.motion.a > 0]
    assert pulls == sorted(pulls, reverse=True)
    assert pulls[0] == 0.55 > pulls[-1]
    assert story.mph == pytest.approx(75)


def test_a_section_stays_occupied_until_the_rear_leaves_it():
    story = driving(train("6M45", stock="freight"))
    passing = story.until_passing("AM101")
    behind = story.train.segments[-2]
    cleared = story.until(ev.SegmentCleared, segment=behind)
    assert story.train.motion.position(cleared.at) - story.line.signals["AM101"].x == pytest.approx(
        400
    )
    assert cleared.at > passing.at


def test_an_unanswered_aws_warning_stops_the_train_and_holds_it_for_a_minute():
    story = driving()
    story.answers_aws = False
    story.signaller(CancelRoute("AM107"))
    warning = story.until(ev.AwsMagnetPassed, warning=True)
    demand = story.until(ev.BrakeDemanded, cause="aws")
    assert demand.at - warning.at == pytest.approx(2.7)
    story.until_standing()
    story.driver(AcknowledgeAws())
    assert story.until(ev.BrakeDemandEnded).at - demand.at == pytest.approx(60)


def test_an_answered_warning_shows_the_sunflower_and_a_green_clears_it():
    story = driving()
    story.signaller(CancelRoute("AM107"))
    story.until_passing("AM105")
    assert (story.train.aws, story.train.demand) == ("sunflower", None)
    story.clear()
    story.until_passing("AM107")
    assert story.train.aws == "clear"


def test_the_overspeed_sensor_trips_a_fast_train_approaching_a_red():
    story = driving()
    story.signaller(CancelRoute("AM107"))
    story.until(ev.BrakeDemanded, cause="overspeed")
    assert story.until_passing("AM107").aspect == "red"
    story.finish()
    assert story.world.ending == "passed-at-danger"


@pytest.mark.parametrize(
    ("pressed_before", "trips"),
    [(None, True), (40, True), (10, False)],
    ids=["no", "early", "timely"],
)
def test_the_train_stop_trips_unless_the_override_is_running(pressed_before, trips):
    story = driving()
    story.signaller(CancelRoute("AM107"))
    story.until_passing("AM105")
    story.driver(HoldSpeed(10, 3))
    story.until(ev.AwsMagnetPassed, signal="AM107")
    if pressed_before:
        story.wait(183 / (10 * MPH) - pressed_before)
        story.driver(OverrideTpws())
    story.until_passing("AM107")
    assert bool(story.train.demand) == trips


def test_running_past_a_red_into_a_standing_train_is_a_collision():
    story = driving(train("2B14", at="0:10"), train("5X01", stands_at="11m 20ch", at="9:00"))
    story.driver(HoldSpeed(70))
    accident = story.until(ev.Accident)
    assert (accident.kind, accident.involving) == ("collision", "5X01")
    assert story.world.ending == "accident"


def test_running_past_a_red_through_points_set_against_it_is_an_accident():
    story = driving()
    story.signaller(CancelRoute("AM107"), SetRoute("AM501", "AM109"))
    story.driver(MoveHandle(4))
    assert story.until(ev.Accident).involving == "2102"


def test_a_bot_driver_with_authority_overrides_tpws_and_passes_the_signal():
    story = Story(hazards=())
    story.signaller(CancelRoute("AM107"))
    story.until_standing()
    story.tell("Driver of 2B14, you are authorised to pass signal AM107 at danger.")
    assert story.until_passing("AM107").authorised
    story.finish()
    assert (story.world.ending, story.events(ev.BrakeDemanded)) == ("complete", [])


def test_controls_belong_to_their_seat():
    story = driving()
    assert "not at your seat" in story.refusal(MoveHandle(1))
    assert "not at your seat" in story.refusal(CancelRoute("AM107"), "2B14")
    assert "no notch 9" in story.refusal(MoveHandle(9), "2B14")
    assert "no such call" in story.refusal(EndCall(4), "2B14")
