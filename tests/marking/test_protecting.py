import pytest

from tests.story import Story, hazard, train
from trainer.sim.radio import events as radio
from trainer.sim.radio.events import StPressed, TextSent
from trainer.sim.railway.signalling import ApplyReminder, CancelRoute, RemoveReminder

CAUTION = "There are cattle on the line at Sallow Beck. Proceed at caution."
BOTH_LINES = hazard(lines=["Down Main", "Up Main"])


def protected(*trains, **more):
    story = Story(*trains, **more)
    story.hold()
    story.broadcast()
    return story


def kent(*trains, berth="AM103"):
    story = Story(*trains, appendix="kent-sussex", hazards=[hazard("bridge-strike", speed=20)])
    story.hold()
    words = {"box": "Aldermoor", "place": "Sallow Beck", "speed": "20"}
    story.broadcast(berth, script="bridge-strike", values=words)
    return story


def test_the_whole_procedure_done_properly_passes():
    story = protected()
    story.until(StPressed)
    story.clear()
    story.until_passing("AM107")
    story.hold()
    story.finish()
    met = {f.duty[3:] for f in story.exercise.findings if f.seat == "signaller"}
    assert met == {
        *("script", "facts", "review", "berths"),
        *("signal-held", "reminder", "clear-promptly", "reprotect"),
    }
    assert (story.score("signaller").verdict, story.score("signaller").percent) == ("pass", 100)


def test_clearing_while_the_message_is_still_playing_breaches_bc_signal_held():
    story = protected()
    story.until(radio.BroadcastStarted)
    story.clear()
    assert story.breaches == {"bc.signal-held"}


def test_an_acknowledgement_does_not_excuse_a_signal_that_was_never_held():
    story = Story()
    story.broadcast()
    story.finish()
    assert story.breaches == {"bc.signal-held"}


def test_holding_a_signal_further_back_is_just_as_good():
    story = Story()
    story.hold("AM105")
    story.broadcast("AM101")
    story.until(StPressed)
    story.clear("AM105")
    story.until_passing("AM105")
    story.hold("AM105")
    story.finish()
    assert (story.breaches, story.score("signaller").verdict) == (set(), "pass")


def test_a_train_too_close_to_stop_when_the_report_comes_is_nobodys_fault():
    story = Story(train("2B14", at="0:00", stands_at="12m 60ch"))
    story.finish()
    assert not story.breaches


def test_the_signaller_clears_am107_for_2b14_on_1a23s_acknowledgement_and_breaches_right_train():
    story = Story(train("2B14", at="1:20"), train("1A23", "Up Main"), hazards=[BOTH_LINES])
    story.hold("AM107")
    story.hold("AM108")
    story.broadcast("AM103", "AM104")
    story.until(StPressed, train="1A23")
    story.clear("AM107")
    assert story.breaches == {"bc.right-train"}
    assert "was from 1A23" in story.evidence("bc.right-train")


def test_the_following_trains_acknowledgement_does_not_clear_the_signal_for_the_first():
    story = protected(train("2B14", habit="never-acknowledges"), train("1A23", at="2:40"))
    story.until(StPressed, train="1A23")
    story.clear()
    assert "bc.right-train" in story.breaches


def test_an_acknowledgement_after_the_set_location_does_not_count():
    story = kent(train("2B14", habit="acknowledges-late"))
    assert story.until(StPressed).berth == "AM107"
    story.clear()
    assert story.breaches == {"bc.late-ack"}


def test_the_same_acknowledgement_counts_where_there_is_no_set_location():
    story = protected(train("2B14", habit="acknowledges-late"))
    story.until(StPressed)
    story.clear()
    assert (story.breaches, story.results("bc.signal-held")) == (set(), ["met"])


@pytest.mark.parametrize("fault", ["failed", "cannot-be-sent"])
def test_clearing_after_a_failed_message_breaches_bc_failed_message(fault):
    story = protected(train("2B14", radio_fault=fault))
    story.until(radio.BroadcastFailed)
    story.clear()
    assert story.breaches == {"bc.failed-message"}


def test_a_caution_by_voice_on_the_move_is_not_a_stop_and_caution():
    story = protected(train("2B14", radio_fault="failed"))
    story.until(radio.BroadcastFailed)
    story.tell(CAUTION)
    story.clear()
    assert story.breaches == {"bc.verbal-caution"}


def test_stopping_and_cautioning_instead_of_broadcasting_is_never_a_breach():
    story = Story()
    story.hold()
    story.until(TextSent)
    story.tell(CAUTION)
    story.clear()
    story.until_passing("AM107")
    story.hold()
    story.finish()
    assert (story.breaches, story.score("signaller").verdict) == (set(), "pass")


@pytest.mark.parametrize(("cautions", "breaches"), [(True, set()), (False, {"bc.verbal-caution"})])
def test_authority_past_the_signal_needs_the_caution_too(cautions, breaches):
    story = protected(train("2B14", st_button=False))
    story.until(TextSent)
    story.tell("You are authorised to pass AM107 at danger.", *[CAUTION] * cautions)
    story.finish()
    assert story.breaches == breaches


@pytest.mark.parametrize(("appendix", "results"), [("lnw-north", ["breached"]), ("lne", [])])
def test_a_reminder_is_needed_where_the_appendix_says_so(appendix, results):
    story = Story(appendix=appendix)
    story.signaller(CancelRoute("AM107"))
    story.broadcast()
    story.until(StPressed)
    story.clear()
    assert story.results("bc.reminder") == results


def test_taking_the_reminder_off_early_and_leaving_it_off_breaches_bc_reminder():
    story = protected(train("2B14", st_button=False))
    story.until(radio.BroadcastEnded)
    story.signaller(RemoveReminder("AM107"))
    story.until(TextSent)
    assert story.breaches == {"bc.reminder"}


@pytest.mark.parametrize(
    ("commands", "after", "result"),
    [
        ([CancelRoute("AM107"), ApplyReminder("AM107")], 59, "met"),
        ([CancelRoute("AM107"), ApplyReminder("AM107")], 61, "breached"),
        ([CancelRoute("AM107")], 5, "breached"),
        ([ApplyReminder("AM107")], 5, "breached"),
    ],
)
def test_signal_and_reminder_go_back_within_a_minute_of_the_train(commands, after, result):
    story = protected()
    story.until(StPressed)
    story.clear()
    story.until_passing("AM107")
    story.wait(after)
    story.signaller(*commands)
    story.finish()
    assert story.results("bc.reprotect") == [result]
    assert story.breaches <= {"bc.reprotect"}


def test_letting_an_acknowledged_train_come_to_a_stand_is_only_coached():
    story = protected()
    story.until(TextSent)
    story.clear()
    story.hand_to_bots()
    assert story.breaches == {"bc.clear-promptly"}
    assert (story.score("signaller").verdict, story.score("signaller").percent) == ("pass", 100)


def test_arming_only_one_of_two_approaches_breaches_bc_berths():
    story = Story(train("2B14", "Up Main"), hazards=[BOTH_LINES])
    story.hold("AM107")
    story.hold("AM108")
    story.broadcast("AM103")
    story.until(TextSent)
    story.tell(CAUTION)
    story.clear("AM108")
    assert story.breaches == {"bc.berths"}


def test_a_berth_past_the_set_location_can_give_no_valid_acknowledgement():
    story = kent(berth="AM107")
    story.until(TextSent)
    story.tell("Bridge strike at Sallow Beck, 20 mph")
    story.clear()
    assert story.breaches == {"bc.berths"}


def test_a_scenario_can_change_a_weight():
    story = protected(weights={"bc.clear-promptly": "critical"})
    story.until(TextSent)
    story.clear()
    assert story.score("signaller").verdict == "fail"


def test_with_two_signals_held_only_one_need_be_put_back():
    story = Story()
    story.hold("AM105")
    story.hold("AM107")
    story.broadcast("AM101")
    story.until(StPressed)
    story.clear("AM107")
    story.clear("AM105")
    story.until_passing("AM107")
    story.hold("AM107")
    story.finish()
    assert (story.breaches, story.results("bc.reprotect")) == (set(), ["met"])


def test_the_exercise_waits_to_see_the_last_train_protected():
    story = protected(train("2B14", to="Sallow Beck"))
    story.until(StPressed)
    story.clear()
    story.finish()
    assert story.breaches == {"bc.reprotect"}


def test_a_late_hold_is_put_right_by_stopping_and_cautioning():
    story = Story()
    story.broadcast("AM101")
    story.until(StPressed)
    story.hold()
    story.until(TextSent)
    story.tell(CAUTION)
    story.clear()
    assert (story.breaches, story.results("bc.verbal-caution")) == (set(), ["met"])


def test_a_train_that_has_stood_in_the_loop_all_along_may_be_cautioned_by_voice():
    looped = train("5X01", "Down Loop", at="3:00", stands_at="AM501")
    story = Story(looped, train("2B14", at="9:00"))
    story.hold()
    story.signaller(ApplyReminder("AM501"))
    story.broadcast("AM103")
    story.until(TextSent)
    story.tell(CAUTION)
    story.clear("AM501")
    assert (story.breaches, story.results("bc.verbal-caution")) == (set(), ["met"])
