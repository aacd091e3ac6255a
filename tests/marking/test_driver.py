import pytest

from tests.story import CATTLE_WORDS, Story, hazard, train
from trainer.sim.radio import events as radio
from trainer.sim.radio.calls import AnswerCall, EndCall, PlaceCall, SendText
from trainer.sim.railway import events as rail
from trainer.sim.railway.cab import HoldSpeed, MoveHandle
from trainer.sim.railway.mileage import MPH
from trainer.sim.railway.signalling import CancelRoute

BOTH = ("signaller", "driver")


def hearing(*trains, script="animals", values=CATTLE_WORDS, **more):
    story = Story(*trains, people=BOTH, **more)
    story.hold()
    story.broadcast(script=script, values=values)
    story.until(radio.BroadcastStarted)
    return story


def acknowledged(*trains, **more):
    story = hearing(*trains, **more)
    story.until(radio.BroadcastEnded)
    story.press_st()
    story.clear()
    return story


def restricted(told=30, stock="dmu"):
    words = {"box": "Aldermoor", "speed": str(told), "place": "Sallow Beck"}
    return acknowledged(
        train("2B14", stock=stock),
        hazards=[hazard("defective-indicator", speed=30)],
        script="defective-indicator",
        values=words,
    )


def stood_at_the_red(*trains, **more):
    story = Story(*trains, **more)
    story.hold()
    story.until_standing()
    story.exercise.seat_people(BOTH)
    story.answers_aws = True
    return story


def drivers_breaches(story):
    return {f.duty for f in story.exercise.findings if (f.seat, f.result) == ("driver", "breached")}


@pytest.mark.parametrize("fault", ["cut-short", "garbled"])
def test_acknowledging_a_spoilt_message_is_the_drivers_breach_alone(fault):
    story = acknowledged(train("2B14", radio_fault=fault))
    assert story.breaches == {"bc.ack-understood"}


def test_pressing_st_with_no_broadcast_breaches_bc_ack_understood():
    story = Story(people=BOTH)
    story.wait(60)
    story.press_st()
    assert story.breaches == {"bc.ack-understood"}


def test_pressing_st_during_the_message_is_coached_once():
    story = hearing()
    story.wait(3)
    story.press_st()
    story.press_st()
    story.until(radio.BroadcastEnded)
    story.press_st()
    assert story.results("bc.ack-timing") == ["breached"]
    assert story.results("bc.ack-understood") == ["met"]


def test_a_driver_who_does_not_press_st_breaches_nothing():
    story = Story(train("2B14", habit="never-acknowledges"), people=())
    story.finish()
    assert (story.breaches, story.score("driver").verdict) == (set(), "pass")


@pytest.mark.parametrize(("mph", "result"), [(30, "met"), (32, "met"), (33, "breached")])
def test_the_speed_is_measured_over_the_restriction(mph, result):
    story = restricted()
    story.driver(HoldSpeed(mph))
    story.finish()
    assert story.results("bc.obey-caution") == [result]


@pytest.mark.parametrize(("metres_past", "result"), [(100, "breached"), (240, "met")])
def test_it_lasts_until_the_rear_of_the_train_is_clear(metres_past, result):
    story = restricted(stock="express")
    story.driver(HoldSpeed(30))
    story.until_passing("AM107")
    story.wait(story.train.motion.time_at(story.line.places["Sallow Beck"].lo) - story.now)
    story.wait(metres_past / (30 * MPH))
    story.driver(MoveHandle(4))
    story.finish()
    assert story.results("bc.obey-caution") == [result]
    assert ("before its rear was clear" in story.evidence("bc.obey-caution")) == (result != "met")


def test_a_driver_who_obeys_a_wrong_speed_has_met_the_duty_and_the_signaller_has_not():
    story = restricted(told=50)
    story.driver(HoldSpeed(50))
    story.finish()
    assert story.results("bc.obey-caution") == ["met"]
    assert story.results("bc.facts") == ["breached"]


@pytest.mark.parametrize(("mph", "result"), [(40, "met"), (60, "breached")])
def test_past_animals_the_train_must_be_able_to_stop_in_the_distance_seen(mph, result):
    story = acknowledged()
    story.driver(HoldSpeed(mph))
    story.finish()
    assert story.results("bc.obey-caution") == [result]


def test_fog_lowers_that_speed():
    story = acknowledged(visibility=100)
    story.driver(HoldSpeed(40))
    story.finish()
    assert story.results("bc.obey-caution") == ["breached"]


def test_a_driver_who_was_never_cautioned_is_not_marked_on_the_hazard():
    story = Story(people=BOTH)
    story.finish()
    assert story.results("bc.obey-caution") == []


def test_a_caution_that_comes_too_late_to_obey_is_not_held_against_the_driver():
    story = Story(people=BOTH)
    story.until_passing("AM107")
    story.wait(15)
    story.tell("Cattle at Sallow Beck, do not exceed 20 mph")
    story.finish()
    assert not drivers_breaches(story)


@pytest.mark.parametrize(
    ("words", "results"),
    [
        ("The caution at Sallow Beck bridge is withdrawn.", []),
        ("Caution withdrawn, line speed driver.", []),
        ("Correction, it is at Hagg Lane, not Sallow Beck", []),
        ("Disregard the broadcast, the line is now clear.", ["unclear"]),
        ("The caution at Fell Road is withdrawn.", ["breached"]),
        ("Just to confirm, the emergency indicator is at Sallow Beck.", ["breached"]),
    ],
)
def test_running_at_line_speed_after_a_further_word_from_the_signaller(words, results):
    story = restricted()
    story.until_passing("AM103")
    story.tell(words)
    story.finish()
    assert story.results("bc.obey-caution") == results


def test_an_acknowledgement_is_no_authority_to_pass_the_signal():
    story = hearing()
    story.until(radio.BroadcastEnded)
    story.press_st()
    story.until_passing("AM107")
    assert story.breaches == {"bc.obey-signals"}


def test_with_no_st_button_running_past_the_signal_breaches_that_duty_too():
    story = hearing(train("2B14", st_button=False))
    story.until_passing("AM107")
    assert story.breaches == {"bc.obey-signals", "bc.no-st-button"}


def test_a_signal_put_back_in_the_drivers_face_is_not_the_drivers_breach():
    story = Story()
    story.until(rail.AwsMagnetPassed, signal="AM107")
    story.signaller(CancelRoute("AM107"))
    story.finish()
    assert story.world.ending == "passed-at-danger"
    assert story.breaches == {"bc.signal-held"}


@pytest.mark.parametrize(
    ("words", "result"),
    [
        ("You are authorised to pass AM107 at danger.", "met"),
        ("Signal AM107 is at danger, you are authorised to pass it.", "met"),
        ("You can pass AM107.", "unclear"),
        ("You are authorised to pass AM109 at danger.", "breached"),
        ("Do not pass AM107 at danger.", "breached"),
        ("ignore AM107 and crack on", "unclear"),
    ],
)
def test_passing_a_red_on_the_signallers_word(words, result):
    story = stood_at_the_red(hazards=())
    story.tell(words)
    story.driver(HoldSpeed(5))
    story.until_passing("AM107")
    assert story.results("bc.obey-signals") == [result]


@pytest.mark.parametrize("contact", [SendText("standing-at-signal"), PlaceCall()])
@pytest.mark.parametrize(("after", "result"), [(59, "met"), (61, "breached")])
def test_contact_is_due_within_a_minute_of_stopping(contact, after, result):
    story = stood_at_the_red()
    story.wait(after)
    story.driver(contact)
    assert story.results("bc.contact-at-stand") == [result]


def test_nothing_is_due_if_the_signaller_rings_first():
    story = stood_at_the_red()
    story.wait(20)
    story.tell("Wait there.")
    story.wait(120)
    story.clear()
    assert story.results("bc.contact-at-stand") == []


def test_a_red_that_clears_and_is_put_back_in_the_drivers_face_is_no_breach_either():
    story = Story()
    story.hold()
    story.until(rail.Sighted, name="AM107")
    story.clear()
    story.until(rail.AwsMagnetPassed, signal="AM107")
    story.wait(4)
    story.signaller(CancelRoute("AM107"))
    assert story.until_passing("AM107").aspect == "red"
    assert not drivers_breaches(story)
    assert "met" not in story.results("bc.signal-held")


def test_a_second_broadcast_waits_its_turn_and_st_answers_the_first():
    story = Story(people=BOTH)
    story.until(rail.AwsMagnetPassed, signal="AM101")
    story.wait(5)
    story.broadcast("AM101", "AM103")
    story.until(radio.BroadcastEnded)
    story.wait(5)
    story.press_st()
    assert story.results("bc.ack-understood") == ["met"]
    assert story.until(radio.BroadcastEnded).broadcast == 2


def test_being_reminded_of_a_caution_gives_no_more_time_to_slow_down():
    story = restricted()
    story.until_passing("AM107")
    story.tell("Defective emergency indicator at Sallow Beck, do not exceed 30 mph.")
    story.finish()
    assert story.results("bc.obey-caution") == ["breached"]


def test_lifting_something_else_does_not_withdraw_the_caution():
    story = restricted()
    story.tell("The stop order is lifted.")
    assert len(story.cab.orders.cautions) == 1


@pytest.mark.parametrize(("seconds_before", "results"), [(2, []), (70, ["breached"])])
def test_a_call_on_the_approach_is_contact_only_if_it_is_recent(seconds_before, results):
    stops_at = stood_at_the_red().now
    story = Story()
    story.hold()
    story.wait(stops_at - story.now - seconds_before)
    story.driver(PlaceCall())
    if results:
        story.signaller(AnswerCall(1), EndCall(1))
    story.wait(seconds_before + 0.5)
    assert story.train.standing_since is not None
    story.exercise.seat_people(BOTH)
    story.wait(100)
    story.driver(SendText("standing-at-signal"))
    assert story.results("bc.contact-at-stand") == results
