"""Ordinary words that must not be taken for something else."""

import pytest

from tests.rescue.story import HELPER, Rescue
from tests.rescue.test_agreeing import ARRANGED, reports, signaller_says, until_let_in
from tests.story import Story
from trainer.library import scenarios
from trainer.sim.radio.events import TextSent
from trainer.sim.railway.events import BufferedUp, SignalPassed
from trainer.sim.rescue.foot import GetDown


@pytest.mark.parametrize(
    "news",
    [
        "1Z99 is on its way and will proceed at caution towards you.",
        "The assisting train is on its way, it's moving now.",
        "I have authorised 1Z99 to proceed towards you.",
        "1Z99 is authorised to pass HD13 at danger.",
        "Do not move. 1Z99 may proceed.",
    ],
)
def test_news_of_the_assisting_train_is_no_order_to_the_failed_one(news):
    story = Rescue("carry-on")
    story.bots_until("The fault has cleared.", by=story.headcode)
    story.take("signaller").say(news).wait(30)
    assert (story.faults, story.results("m2.stay-put")) == (set(), [])
    assert story.cab.orders.may_pass is None


@pytest.mark.parametrize(
    "where",
    [
        "I am at {} between Kiln Lane and Oxley.",
        "I am at {}. The Up Main is clear.",
        "I am at {}. Tell them to slow down at Kiln Lane bridge.",
    ],
)
def test_a_place_or_line_in_passing_is_not_where_the_train_is(where):
    story = Rescue()
    where = where.format(story.cab_at)
    until_let_in(reports(story, where)).say(where).hear(f"is at {story.cab_at}.")
    story.hang_up().until(BufferedUp)
    assert story.faults == set()


@pytest.mark.parametrize(("place", "result"), [("Harrowdale", "met"), ("Oxley", "breached")])
def test_a_direction_may_be_given_by_a_place(place, result):
    story = signaller_says(Rescue(), f"Assistance will come from the {place} end.")
    assert story.marks("m2.agree-direction")["signaller"] == result


def test_where_the_assisting_train_will_wait_is_no_meeting_point():
    story = signaller_says(Rescue(), f"The assisting train will wait at HD13. {ARRANGED}")
    assert story.walker is None


@pytest.mark.parametrize(
    ("words", "result"),
    [
        ("I am leaving the train. Stay on the train. Assistance from the rear.", "met"),
        ("I'm off to meet the assisting train, which is coming from Harrowdale.", "met"),
        ("I am leaving the train.", "breached"),
        ("Please leave the train. Assistance from the rear.", "breached"),
    ],
)
def test_the_guard_must_hear_that_it_is_the_driver_who_is_leaving(words, result):
    story = Rescue("fog-at-kiln-lane")
    story.bots_until("This is the guard")
    story.take("driver").say(words).hang_up().do(GetDown())
    assert story.walk(60).results("m2.tell-guard") == [result]


def arranges(scenario, words):
    story = Rescue(scenario)
    story.bots_until("I will put you through")
    story.hear("I cannot put you through")
    story.take("signaller").say(words)
    story.wait(20)
    return story


def lets_it_in(story, meeting, signal):
    story.hang_up().call(HELPER)
    story.say(f"The failed train is at {story.cab_at}. {meeting} Pass {signal} at danger.")
    story.hear("authorised")
    story.hang_up().wait(30)
    return story


def test_a_tunnels_end_may_be_named_by_the_place_beyond_it():
    where = "the Ravensgill end of the tunnel"
    story = arranges("fog-in-the-tunnel", f"Walk back to {where} and wait there.")
    lets_it_in(story, f"The driver will meet you at {where}.", "HD12")
    assert story.results("m2.arrange-meeting") == story.results("m2.brief-meeting") == ["met"]


def test_a_meeting_point_on_the_wrong_side_is_queried_and_is_not_met():
    story = arranges("fog-at-kiln-lane", "Wait 300 metres in front of your train.")
    assert "Negative. I will wait 300 metres behind my train." in story.said_by(story.headcode)[-1]
    story.say("You will wait 300 metres behind your train.").wait(10)
    lets_it_in(story, "The driver will meet you 300 metres beyond the failed train.", "HD13")
    assert story.results("m2.brief-meeting") == ["unclear"]


def test_a_driver_who_is_to_ride_has_a_walk_to_be_waited_for():
    story = arranges("fog-at-kiln-lane", "Walk back to HD13 and travel on the assisting train.")
    lets_it_in(story, "The driver will travel on your train.", "HD13").hand_to_bots()
    assert story.faults == {("signaller", "m2.wait-for-walk", "breached")}
    assert story.world.ending == "complete"


@pytest.mark.parametrize(
    ("circuits", "result"),
    [
        ("All track circuits are working normally.", "met"),
        ("All track circuits are working except one.", "unclear"),
        ("Some track circuits are working.", "breached"),
        ("", "breached"),
    ],
)
def test_p1_needs_all_the_track_circuits(circuits, result):
    story = Story()
    story.begin(scenarios()["onto-the-single-line"], ["signaller"])
    story.until(TextSent)
    story.tell(f"{circuits} Pass WJ45 at danger, and go cautiously as far as WJ43.")
    story.until(SignalPassed, signal="WJ45")
    assert story.results("p1.track-circuits") == [result]
    assert "breached" not in story.results("p1.proceed-cautiously")


def test_one_drivers_far_end_of_the_tunnel_is_the_others_entrance():
    story = arranges("fog-in-the-tunnel", "Wait at the far end of the tunnel.")
    lets_it_in(story, "The driver will meet you at the tunnel mouth.", "HD12")
    assert story.results("m2.brief-meeting") == ["met"]


def test_where_a_driver_is_ringing_from_is_not_where_the_train_is():
    story = Rescue("the-box-in-the-fog")
    story.bots_until("This is the signaller")
    story.take("driver").say(
        f"Driver of {story.headcode} at Dentholme Box. Failed at {story.cab_at}"
    )
    assert f"train is at {story.cab_at}" in story.hear()


def test_a_bot_whose_train_cannot_move_does_not_accept_leave_to_proceed():
    story = signaller_says(Rescue(), ARRANGED, "You may proceed.", "Correct.")
    assert "Negative. I will not move my train." in story.said_by(story.headcode)
    assert story.marks("m2.agree-no-move") == {"signaller": "met", "driver": "met"}


def test_ready_from_the_leading_cab_starts_the_movement():
    story = Rescue()
    story.until(BufferedUp)
    story.take("driver").answer().hear("ready to move")
    story.say("Yes, ready. No more than 20.").wait(30)
    assert story.helper.standing_since is None
