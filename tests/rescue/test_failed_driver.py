"""The failed train's driver: reporting, staying put, protecting and waiting."""

import pytest

from tests.rescue.story import HELPER, Rescue
from trainer.sim.radio.calls import PlaceCall
from trainer.sim.radio.events import CallEnded
from trainer.sim.railway.cab import HoldSpeed, SwitchLights
from trainer.sim.railway.events import BufferedUp, FaultCleared
from trainer.sim.rescue.events import DetonatorExploded, GotDown, TrainHeard
from trainer.sim.rescue.foot import Board, GetDown, Halt, PlaceDetonators, ShowHandSignal, Walk
from trainer.sim.rescue.token import HandToken


@pytest.mark.parametrize(("delay", "result"), [(80, "met"), (100, "breached")])
def test_promptness_runs_to_the_start_of_the_call_so_slow_typing_costs_nothing(delay, result):
    story = Rescue().take("driver")
    story.wait(delay)
    story.call().wait(80)
    story.say("I have failed and I need assistance.")
    assert story.results("m2.report") == [result]


def test_a_carry_on_from_control_is_no_authority():
    story = Rescue("carry-on")
    story.bots_until("carry on")
    story.take("driver").do(HoldSpeed(10)).wait(5)
    assert story.faults == {("driver", "m2.stay-put", "breached")}


def test_with_no_assistance_asked_for_a_driver_may_go_on_when_the_fault_clears():
    story = Rescue("a-short-delay")
    story.until(FaultCleared)
    story.take("driver").do(HoldSpeed(10)).wait(5)
    assert story.results("m2.stay-put") == []


@pytest.mark.parametrize(("rear", "result"), [("red", "met"), ("white", "breached")])
def test_assistance_from_the_rear_needs_a_red_light_there(rear, result):
    story = Rescue()
    story.bots_until("I am authorised")
    story.take("driver").do(SwitchLights("off", rear)).until(BufferedUp)
    assert story.results("m2.lights") == [result]


def test_the_token_cannot_be_handed_to_somebody_who_is_not_there():
    story = Rescue("the-token").take("driver")
    assert "not here" in story.refusal(HandToken("other-driver"), story.headcode)
    assert "end of the section" in story.refusal(HandToken("signaller"), story.headcode)


def test_with_no_coverage_a_call_does_not_connect():
    story = Rescue("no-coverage").take("driver").do(PlaceCall())
    assert story.until(CallEnded).cause == "no-connection"


@pytest.mark.parametrize(
    ("words", "result"),
    [
        (None, "breached"),
        ("I'm leaving the train to find a phone", "met"),
        ("We have failed.", "breached"),
        ("just popping to the blower", "unclear"),
    ],
)
def test_the_guard_is_told_before_the_driver_is_out_of_earshot(words, result):
    story = Rescue("no-coverage").take("driver").do(GetDown())
    if words:
        story.call(to="guard").say(words).hang_up()
    assert story.walk(60, "front").results("m2.tell-guard") == [result]


def test_detonators_that_were_not_needed_are_coached_and_not_failed():
    story = Rescue("no-coverage").take("driver").do(GetDown(), PlaceDetonators(3, 20))
    assert story.results("m2.protect-when") == ["met"]
    assert "needed only" in story.evidence("m2.protect-when")


def protects(story, *places):
    story.take("driver").do(GetDown())
    for metres, count, apart in places:
        story.walk(metres).do(PlaceDetonators(count, apart))
    telephone = story.line.places["Dentholme Box"].lo
    story.walk(round(story.walker.beyond("rear", telephone))).call().say("I have failed.")
    return story


@pytest.mark.parametrize(
    ("place", "result"),
    [
        ((2000, 3, 20), "met"),
        ((1955, 3, 20), "met"),
        ((2200, 3, 18), "met"),
        ((1940, 3, 20), "breached"),
        ((2000, 2, 20), "breached"),
        ((2000, 3, 5), "breached"),
    ],
)
def test_full_protection_is_three_detonators_20_metres_apart_at_2_km(place, result):
    assert protects(Rescue("two-kilometres"), place).results("m2.protect-distance") == [result]


def test_a_train_explodes_the_detonators_that_it_runs_over():
    story = Rescue("two-kilometres")
    story.finish()
    assert [bang.train for bang in story.events(DetonatorExploded)] == [HELPER] * 3


@pytest.mark.parametrize(
    ("deeds", "result"),
    [
        ([PlaceDetonators(3, 20), ShowHandSignal()], "met"),
        ([PlaceDetonators(3, 20)], "breached"),
        ([ShowHandSignal()], "breached"),
    ],
)
def test_a_train_that_comes_first_gets_detonators_and_a_hand_signal(deeds, result):
    story = Rescue("a-train-is-coming")
    story.until(TrainHeard)
    story.take("driver").do(Halt(), *deeds).finish()
    assert story.results("m2.protect-approaching") == [result]


@pytest.mark.parametrize(
    ("end", "metres", "result"),
    [
        ("rear", 300, "met"),
        ("rear", 274, "met"),
        ("rear", 345, "met"),
        ("rear", 240, "breached"),
        ("rear", 400, "breached"),
        ("front", 300, "breached"),
    ],
)
def test_in_fog_the_driver_waits_300_metres_towards_the_assisting_train(end, metres, result):
    story = Rescue("fog-at-kiln-lane")
    story.until(GotDown)
    story.take("driver").walk(metres, end).do(ShowHandSignal()).wait(900)
    assert story.results("m2.meeting-point") == [result]
    assert {seat for seat, _, _ in story.faults} <= {"driver"}


def test_a_driver_is_not_blamed_for_a_train_that_was_let_in_too_soon():
    story = Rescue("fog-at-kiln-lane")
    story.until(GotDown)
    story.take("signaller")
    if not story.world.radio.engaged("signaller"):
        story.call(HELPER)
    story.say(
        f"The failed train is at {story.cab_at}. The driver will meet you 300 metres from it. "
        "Pass HD13 at danger."
    ).hear("authorised")
    story.hang_up().hand_to_bots()
    assert story.faults == {("signaller", "m2.wait-for-walk", "breached")}


def test_a_driver_who_waits_where_the_signaller_said_is_not_the_one_at_fault():
    story = Rescue("fog-at-kiln-lane")
    story.bots_until("How long will it take")
    story.take("signaller").say("Correction, wait 100 metres from your train.").hear("100")
    story.say("How long will that take?").hear("minutes")
    story.hang_up().wait(400)
    story.call(HELPER).say(
        f"The failed train is at {story.cab_at} and is 70 metres long. Its driver will meet you "
        "100 metres from it. Pass HD13 at danger."
    )
    story.hear("authorised")
    story.hang_up().wait(200)
    assert story.results("m2.meeting-point") == ["met"]
    assert story.faults == {("signaller", "m2.arrange-meeting", "breached")}


def test_the_cab_cannot_be_worked_from_the_ballast():
    story = Rescue().take("driver").do(GetDown())
    assert story.refusal(HoldSpeed(5), story.headcode) == "You are not in your own cab."
    assert "from 0 to" in story.refusal(Walk("rear", 90_000), story.headcode)
    assert "not standing beside you" in story.walk(100).refusal(
        Board(story.headcode), story.headcode
    )
