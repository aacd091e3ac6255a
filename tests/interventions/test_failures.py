"""An instructor fails a train, a radio or a broadcast."""

import pytest

from tests.interventions.story import Watched, WatchedRescue
from tests.story import train
from trainer.sim.intervention import FailBroadcast, FailRadio, FailTrain, RepairTrain, RestoreRadio
from trainer.sim.radio.broadcasts import PressSt
from trainer.sim.radio.calls import SendText
from trainer.sim.radio.events import BroadcastEnded, BroadcastFailed, BroadcastStarted, CallEnded
from trainer.sim.railway.cab import HoldSpeed
from trainer.sim.railway.events import FaultCleared, RunningResumed


def running(*trains, **more):
    story = Watched(*trains, **{"people": ()} | more)
    story.until_passing("AM101")
    return story


def test_a_failed_train_is_reported_clears_by_itself_and_finishes():
    story = running()
    failed = story.now
    story.instructor(FailTrain("2B14", "air", minutes=40))
    assert story.until(FaultCleared).at == failed + 40 * 60
    story.finish()
    assert "a loss of air" in story.words_of("2B14")
    assert story.results("m2.report") == ["met"]
    assert story.faultless
    assert story.exercise.setting.rules.edition in story.exercise.setting.editions


def test_a_driver_who_does_not_report_it_breaches_m2_report():
    story = running(hazards=(), people=("driver",))
    story.instructor(FailTrain("2B14"))
    story.until(FaultCleared)
    assert story.breaches == {"m2.report"}


def test_a_driver_who_drives_on_from_a_fault_that_cleared_at_once_is_not_blamed():
    story = running(hazards=(), people=("driver",))
    story.instructor(FailTrain("2B14"), RepairTrain("2B14"))
    story.driver(HoldSpeed(70))
    story.finish()
    assert (story.world.ending, story.breaches) == ("complete", set())


def test_a_bots_train_can_fail_and_then_another_but_not_both_at_once():
    story = running(train("2B14"), train("1A23", "Up Main"))
    story.instructor(FailTrain("1A23", minutes=1))
    assert "1A23 is still being dealt with" in story.refuses(FailTrain("2B14"))
    story.until(RunningResumed)
    assert "once already" in story.refuses(FailTrain("1A23"))
    story.instructor(FailTrain("2B14", minutes=2))
    story.finish()
    assert story.results("m2.report") == ["met"]
    assert story.faultless


def test_a_train_can_fail_while_it_stands_at_a_signal():
    story = running(train("2B14", st_button=False))
    story.until_standing()
    story.instructor(FailTrain("2B14"))
    story.finish()
    assert story.results("m2.report") == story.results("bc.verbal-caution") == ["met"]
    assert story.faultless


@pytest.mark.parametrize(
    ("what", "reason"),
    [
        (FailTrain("2B14", minutes=0), "from 1 to 60 minutes"),
        (FailTrain("2B14", minutes=61), "from 1 to 60 minutes"),
        (FailTrain("9Z99"), "no train 9Z99"),
        (FailTrain("1A23"), "not in the area yet"),
        (RepairTrain("2B14"), "no fault"),
        (RestoreRadio("2B14"), "not failed the radio"),
        (FailBroadcast(""), "Choose a train"),
    ],
)
def test_what_cannot_be_done_is_refused(what, reason):
    assert reason in running(train("2B14"), train("1A23", at="9:00")).refuses(what)


def test_a_scenarios_own_failure_is_left_alone():
    story = WatchedRescue()
    assert "failure of its own" in story.refuses(FailTrain(story.headcode))
    assert "scenario's own" in story.refuses(RepairTrain(story.headcode))
    story.bots_until("Take the failed train")
    assert "being arranged by radio" in story.refuses(FailRadio(story.headcode))


def test_a_radio_that_dies_as_the_fault_clears_sends_the_driver_to_a_telephone():
    story = WatchedRescue("it-clears-itself")
    story.bots_until("The fault has cleared")
    story.instructor(FailRadio(story.headcode))
    story.finish()
    assert story.marks("m2.stay-put") == {"driver": "met"}
    assert story.faultless


def test_an_assisting_driver_who_missed_a_broadcast_is_cautioned_and_still_let_in():
    story = WatchedRescue("cattle-and-a-failure")
    story.instructor(FailBroadcast("1Z99"))
    story.finish()
    assert story.results("bc.failed-message") == ["met"]
    assert story.faultless


def test_a_dead_radio_cuts_off_a_call_and_sends_nothing_until_it_is_restored():
    story = running(hazards=(), people=("signaller", "driver"))
    story.ring()
    story.instructor(FailRadio("2B14"))
    assert story.events(CallEnded)[-1].cause == "cut-off"
    assert "no radio" in story.refusal(SendText("wait", "2B14"))
    assert "dead" in story.refusal(PressSt(), "2B14")
    story.instructor(RestoreRadio("2B14"))
    story.signaller(SendText("wait", "2B14"))


def test_a_radio_that_dies_in_a_broadcast_leaves_the_caution_to_the_signals_telephone():
    story = Watched(people=())
    story.until(BroadcastStarted)
    story.wait(5)
    story.instructor(FailRadio("2B14"))
    story.finish()
    assert [call.means for call in story.world.radio.calls.values()] == ["telephone"]
    assert story.results("bc.failed-message") == story.results("bc.contact-at-stand") == ["met"]
    assert story.faultless


def test_a_driver_whose_radio_dies_at_a_signal_has_the_time_over_again():
    story = running(train("2B14", st_button=False))
    story.until_standing()
    story.exercise.seat_people(["driver"])
    story.wait(50)
    story.instructor(FailRadio("2B14"))
    story.wait(40)
    story.hand_to_bots()
    assert story.results("bc.contact-at-stand") == ["met"]


@pytest.mark.parametrize("how", ["failed", "cannot-be-sent", "cut-short", "garbled"])
def test_only_the_next_broadcast_is_spoilt(how):
    story = Watched()
    story.instructor(FailBroadcast("2B14", how))
    story.hold()
    story.broadcast("AM101", "AM105")
    story.until(BroadcastEnded if how in ("cut-short", "garbled") else BroadcastFailed)
    story.until(BroadcastEnded, broadcast=2)
    first, second = story.world.radio.terminal.sendings.values()
    assert how in (first.status, story.cab.hearings[0].quality)
    assert (second.status, story.cab.hearings[-1].quality) == ("sent", "clear")
