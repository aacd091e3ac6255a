import pytest

from tests.story import Story, hazard, train
from trainer.sim.radio import events as ev
from trainer.sim.radio.calls import AnswerCall, EndCall, PlaceCall, Say, SendText
from trainer.sim.railway.signalling import CancelRoute


def two_trains(people=("signaller", "driver")):
    story = Story(train("2B14"), train("1A23", "Up Main"), hazards=(), people=people)
    story.wait(65)
    return story


def test_nothing_can_be_said_until_the_call_is_answered():
    story = two_trains()
    story.driver(PlaceCall())
    assert "not been answered" in story.refusal(Say(1, "Hello"), "2B14")
    story.signaller(AnswerCall(1))
    story.driver(Say(1, "This is the driver of two bravo one four"))
    assert story.events(ev.Said)[0].facts.trains == ("2B14",)


def test_an_unanswered_call_rings_out():
    story = two_trains()
    story.driver(PlaceCall())
    assert story.until(ev.CallEnded).cause == "unanswered"


def test_an_urgent_call_outranks_a_normal_one_and_stops_no_train():
    story = two_trains()
    normal = story.ring("1A23")
    story.driver(PlaceCall())
    assert "End the call" in story.refusal(AnswerCall(2))
    story.driver(PlaceCall("urgent"))
    story.signaller(AnswerCall(3))
    assert story.world.radio.calls[normal].ended is not None
    story.wait(30)
    assert story.world.trains["1A23"].motion.speed(story.now) > 30


def test_an_emergency_call_stops_every_train_until_the_signaller_restarts_it():
    story = two_trains(people=("signaller",))
    story.signaller(PlaceCall("emergency"))
    story.wait(40)
    assert all(train.standing_since for train in story.world.trains.values())
    story.signaller(Say(1, "Driver of 1A23, you may proceed."), EndCall(1))
    story.wait(20)
    assert story.train.standing_since
    assert not story.world.trains["1A23"].standing_since


def test_a_driver_cannot_end_somebody_elses_emergency_call():
    story = two_trains()
    story.signaller(PlaceCall("emergency"))
    assert "originator" in story.refusal(EndCall(1), "2B14")


def test_a_bot_signaller_restarts_the_trains_after_a_drivers_emergency_call():
    story = two_trains(people=("driver",))
    story.driver(PlaceCall("emergency"))
    story.wait(10)
    story.driver(Say(1, "Sorry signaller, wrong button"))
    story.hand_to_bots()
    assert story.world.ending == "complete"


def test_a_bot_driver_sends_sg_at_a_red_and_rings_when_asked_to():
    story = Story(hazards=())
    story.signaller(CancelRoute("AM107"))
    assert story.until(ev.TextSent).kind == "standing-at-signal"
    story.signaller(SendText("wait", "2B14"))
    story.wait(30)
    assert story.train.standing_since
    story.signaller(SendText("contact-signaller", "2B14"))
    assert story.until(ev.CallPlaced).caller == "2B14"


def test_a_bot_driver_asks_for_what_is_missing_and_then_repeats_it_all():
    story = Story(hazards=())
    story.wait(65)
    call = story.ring()
    story.signaller(Say(call, "there is a track defect at drovers lane"))
    assert story.until(ev.Said, speaker="2B14").text.endswith("What speed, signaller?")
    story.signaller(Say(call, "twenty miles per hour"))
    assert story.until(ev.Said, speaker="2B14").text == (
        "There is a track defect at Drovers Lane bridge. Do not exceed 20 mph."
    )


def test_a_bot_signaller_corrects_a_wrong_repeat_back_before_clearing():
    story = Story(train("2B14", st_button=False), people=())
    story.until(ev.TextSent)
    story.exercise.seat_people(["driver"])
    call = story.until(ev.CallPlaced).call
    story.wait(1)
    story.driver(AnswerCall(call), Say(call, "driver of 2B14 standing at AM107"))
    assert "Sallow Beck" in story.until(ev.Said, speaker="signaller").text
    story.driver(Say(call, "animals at Fell Road"))
    assert story.until(ev.Said, speaker="signaller").text.startswith("Negative.")
    story.wait(20)
    assert story.aspect("AM107") == "red"
    story.driver(Say(call, "cows at sallow beck"))
    story.wait(20)
    assert story.aspect("AM107") == "green"


def test_texts_go_one_way_only():
    story = two_trains()
    assert "does not have that text" in story.refusal(SendText("wait"), "2B14")
    assert "9Z99 is not registered" in story.refusal(SendText("wait", "9Z99"))


@pytest.mark.parametrize("seconds", [70, 130, 200])
def test_bots_recover_from_an_emergency_stop_while_a_caution_is_owed(seconds):
    story = Story(hazards=[hazard(at="Raven Scar Tunnel")], people=())
    story.wait(seconds)
    story.signaller(PlaceCall("emergency"))
    story.wait(1)
    story.signaller(EndCall(1))
    story.finish()
    assert (story.world.ending, story.breaches) == ("complete", set())
