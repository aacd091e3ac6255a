"""An instructor speaks as Route Control."""

from tests.interventions.story import Watched, WatchedRescue
from trainer.sim.base import CONTROL, SIGNALLER
from trainer.sim.radio.calls import AnswerCall, EndCall, PlaceCall
from trainer.sim.radio.events import BroadcastEnded, CallAnswered, CallEnded


def test_the_signaller_answers_says_what_is_in_hand_and_rings_off():
    story = Watched(people=())
    call = story.control_rings()
    story.until(CallAnswered)
    story.control_says("What is happening?")
    story.wait(15)
    story.control_says("Thank you. Control out.")
    story.wait(20)
    assert "I am dealing with animals" in story.words_of(SIGNALLER)
    assert call.ended
    story.finish()
    assert story.faultless


def test_a_driver_takes_no_order_from_control_and_leaves_it_for_a_broadcast():
    story = Watched(people=())
    story.wait(60)
    story.control_rings("2B14")
    story.until(CallAnswered)
    story.control_says("Stop your train and do not move.")
    story.until(BroadcastEnded)
    assert "only from the signaller" in story.words_of("2B14")
    story.finish()
    assert story.faultless


def test_a_failed_trains_driver_leaves_control_to_report_to_the_signaller():
    story = WatchedRescue()
    story.control_rings(story.headcode)
    story.finish()
    assert story.faultless


def test_the_bot_does_not_answer_while_an_instructor_is_route_control():
    story = Watched()
    story.exercise.staff_control(True)
    story.signaller(PlaceCall(to="control"))
    assert story.until(CallEnded).cause == "unanswered"
    story.exercise.staff_control(False)
    story.signaller(PlaceCall(to="control"))
    assert story.until(CallAnswered).by == CONTROL


def signaller_who_holds_nothing_after(words):
    story = Watched()
    call = story.control_rings()
    story.signaller(AnswerCall(call.id))
    story.control_says(words)
    story.signaller(EndCall(call.id))
    story.finish()
    return story


def test_a_signaller_who_acts_on_controls_word_is_left_to_an_assessor():
    story = signaller_who_holds_nothing_after("The cattle have gone. The caution is withdrawn.")
    assert story.results("bc.signal-held") == ["unclear"]
    assert "The cattle have gone" in story.evidence("bc.signal-held")


def test_a_mere_greeting_excuses_nothing():
    story = signaller_who_holds_nothing_after("This is control.")
    assert story.results("bc.signal-held") == ["breached"]


def test_a_driver_kept_talking_by_control_is_not_blamed_for_a_late_report():
    story = WatchedRescue().take("driver")
    story.control_rings(story.headcode)
    story.answer().wait(120)
    story.hang_up().hand_to_bots()
    assert "breached" not in story.results("m2.report")


def test_control_makes_no_emergency_call():
    assert "only the signaller" in Watched().refusal(PlaceCall("emergency"), CONTROL)
