"""The assisting driver: the approach, picking up, coupling and the assisted movement."""

import pytest

from tests.rescue.erratic import play
from tests.rescue.story import HELPER, Rescue
from trainer.library import scenarios
from trainer.sim.radio.calls import PlaceCall
from trainer.sim.railway.cab import HoldSpeed, IsolateTpws, MoveHandle
from trainer.sim.railway.coupling import ConnectBrake, Couple
from trainer.sim.railway.events import Accident, BufferedUp, SignalPassed, TpwsIsolated
from trainer.sim.rescue.events import Delivered


def in_the_section(scenario, signal):
    story = Rescue(scenario)
    story.until(SignalPassed, train=HELPER, signal=signal)
    return story.take("assisting-driver")


@pytest.mark.parametrize(("mph", "breached"), [(25, False), (27, False), (30, True)])
def test_the_limit_towards_a_failed_train_is_25_mph(mph, breached):
    story = in_the_section("first-rescue", "HD13").do(HoldSpeed(mph))
    story.wait(35)
    assert ("m2.speed-limit" in story.breaches) == breached


@pytest.mark.parametrize(("mph", "breached"), [(10, False), (25, True)])
def test_on_a_blind_curve_25_mph_is_too_fast(mph, breached):
    story = in_the_section("the-long-train", "HD15").do(HoldSpeed(mph))
    while story.headcode not in story.helper.in_view:
        story.wait(1)
    assert story.breaches == ({"m2.at-caution"} if breached else set())


@pytest.mark.parametrize(("mph", "outcome"), [(3, BufferedUp), (5, Accident)])
def test_trains_buffer_up_at_walking_pace_and_collide_above_it(mph, outcome):
    story = in_the_section("in-plain-sight", "HD16").do(HoldSpeed(mph))
    story.until(outcome)
    assert story.results("m2.at-caution") == ["met" if outcome is BufferedUp else "breached"]


def test_running_past_the_meeting_point_is_a_breach():
    story = in_the_section("fog-at-kiln-lane", "HD13").do(HoldSpeed(10))
    story.until(Accident)
    assert "m2.pick-up" in story.breaches


def test_a_coupling_that_did_not_take_must_be_tried_again():
    story = Rescue("in-plain-sight")
    story.until(BufferedUp)
    story.take("assisting-driver").do(Couple())
    assert story.refusal(ConnectBrake(), HELPER) == "The trains are not coupled."
    story.do(HoldSpeed(15))
    assert story.faults == {("assisting-driver", "m2.couple", "breached")}


def test_incompatible_brakes_cannot_be_connected_and_are_no_breach():
    story = Rescue("from-the-front")
    story.until(BufferedUp)
    story.take("assisting-driver").do(Couple())
    assert "not compatible" in story.refusal(ConnectBrake(), HELPER)
    story.hand_to_bots()
    assert (story.results("m2.brake"), story.results("m2.tpws-isolate")) == ([], [])


@pytest.mark.parametrize(("reinstates", "result"), [(True, "met"), (False, "breached")])
def test_tpws_goes_back_in_use_afterwards(reinstates, result):
    story = Rescue()
    story.until(TpwsIsolated)
    story.until(Delivered)
    story.take("assisting-driver").wait(45)
    story.do(*[IsolateTpws(False)] * reinstates).finish()
    assert story.results("m2.tpws-reinstate") == [result]


def test_a_pull_to_test_the_coupling_is_not_setting_off():
    story = Rescue()
    story.until(BufferedUp)
    story.take("assisting-driver").do(Couple(), MoveHandle(1)).wait(2)
    story.do(MoveHandle(-3)).wait(5)
    story.do(ConnectBrake(), IsolateTpws(True), HoldSpeed(10)).wait(30)
    assert story.results("m2.brake") == story.results("m2.tpws-isolate") == ["met"]


def test_tpws_stays_isolated_for_the_whole_movement():
    story = Rescue()
    story.until(BufferedUp)
    story.take("assisting-driver").do(Couple(), ConnectBrake(), IsolateTpws(True), HoldSpeed(10))
    story.wait(10)
    story.do(HoldSpeed(0)).wait(20)
    story.do(IsolateTpws(False), HoldSpeed(10)).wait(30)
    assert story.breaches == {"m2.tpws-isolate"}


@pytest.mark.parametrize(("mph", "breaches"), [(0, set()), (10, {"m2.follow-signaller"})])
def test_the_signallers_order_to_stop_must_be_obeyed(mph, breaches):
    story = in_the_section("first-rescue", "HD13").take("signaller", "assisting-driver")
    story.do(PlaceCall(train=HELPER)).do(PlaceCall(), HoldSpeed(mph), actor=HELPER)
    story.say("Stop your train.").wait(60)
    assert story.hang_up().breaches == breaches


RESCUES = [name for name, scenario in scenarios().items() if scenario.rules]


@pytest.mark.parametrize(
    "name",
    [
        pytest.param(name, marks=[pytest.mark.thorough] * bool(number % 3))
        for number, name in enumerate(RESCUES)
    ],
)
def test_a_slow_person_passes_and_an_erratic_one_gets_no_bot_blamed(name):
    for seat in ["signaller", *(train.seat for train in scenarios()[name].file.trains)]:
        slow = play(name, seat, seed=1, strays=0)
        assert slow.world.ending == "complete", seat
        assert [f for f in slow.findings if f.result != "met"] == [], seat
        erratic = play(name, seat, seed=2, strays=0.12)
        assert [f for f in erratic.findings if f.result != "met" and f.seat != seat] == [], seat
