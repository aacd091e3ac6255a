import pytest

from tests.story import Story, train
from trainer.sim.railway.events import ApproachLockingEnded, BerthStepped, SegmentEntered
from trainer.sim.railway.signalling import ApplyReminder, CancelRoute, SetRoute


def quiet(*trains, **more):
    return Story(*trains, hazards=(), **more)


def test_three_aspect_signals_give_one_caution():
    story = quiet()
    story.signaller(CancelRoute("AM107"))
    assert [story.aspect(s) for s in ("AM103", "AM105", "AM107")] == ["green", "yellow", "red"]


def test_four_aspect_signals_give_two_cautions():
    story = quiet(train("2B14", "Down Fast"), line="kelsham")
    story.signaller(CancelRoute("KS209"))
    shown = [story.aspect(s) for s in ("KS203", "KS205", "KS207", "KS209")]
    assert shown == ["green", "double-yellow", "yellow", "red"]


def test_a_two_aspect_signal_leaves_the_caution_to_its_distant():
    story = quiet(train("2B14", "Down Fen"), line="fenby")
    story.signaller(CancelRoute("FJ15"))
    assert [story.aspect(s) for s in ("FJ13", "FJ15R", "FJ15")] == ["green", "yellow", "red"]


def test_an_automatic_signal_stays_at_danger_until_the_train_is_past_the_overlap():
    story = quiet()
    story.until_passing("AM101")
    assert story.aspect("AM101") == "red"
    story.until_passing("AM103")
    story.wait(6)
    assert story.aspect("AM101") == "red"
    story.wait(3)
    assert story.aspect("AM101") == "yellow"


def test_the_headcode_steps_from_berth_to_berth():
    story = quiet()
    story.until_passing("AM105")
    assert [step.berth for step in story.events(BerthStepped)] == [
        "AM101",
        "AM103",
        "AM105",
        "AM107",
    ]


@pytest.mark.parametrize(
    ("command", "reason"),
    [
        (CancelRoute("AM103"), "works automatically"),
        (CancelRoute("ZZ1"), "no signal ZZ1"),
        (CancelRoute("AM501"), "No route is set"),
        (SetRoute("AM501", "AM113"), "no route from AM501 to AM113"),
        (SetRoute("AM501", "AM109"), "conflicts with the route from AM107 to AM109"),
        (SetRoute("AM105", "AM501"), "already set"),
    ],
)
def test_the_interlocking_refuses_with_a_reason(command, reason):
    assert reason in quiet().refusal(command)


def test_a_reminder_blocks_its_signal():
    story = quiet()
    story.signaller(CancelRoute("AM107"), ApplyReminder("AM107"))
    assert "reminder" in story.refusal(SetRoute("AM107", "AM109"))


def test_a_route_cancelled_in_front_of_a_train_stays_locked_for_two_minutes():
    story = quiet()
    story.until_passing("AM103")
    cancelled = story.now
    story.signaller(CancelRoute("AM107"))
    assert story.aspect("AM107") == "red"
    assert "approach locked" in story.refusal(SetRoute("AM501", "AM109"))
    assert story.until(ApproachLockingEnded).at == pytest.approx(cancelled + 120)
    story.signaller(SetRoute("AM501", "AM109"))


def test_points_cannot_move_in_front_of_a_train_that_is_in_the_route():
    story = quiet()
    story.until_passing("AM105")
    story.signaller(CancelRoute("AM105"))
    assert "locked" in story.refusal(SetRoute("AM105", "AM501"))


def test_a_train_is_looped_at_the_speed_of_the_points_and_releases_its_route():
    story = quiet()
    story.signaller(CancelRoute("AM105"), SetRoute("AM105", "AM501"))
    story.until(SegmentEntered, segment="points 2101")
    assert story.mph == pytest.approx(25)
    story.until_standing()
    assert story.world.signalling.describer["2B14"].berth == "AM501"
    assert "AM105" not in story.world.signalling.routes
    assert (
        not story.world.signalling.locked.keys()
        - story.world.signalling.occupied.keys()
        - {segment.section for segment in story.line.segments_of("Down Loop")}
    )


def test_bots_take_a_train_through_the_loop_that_it_is_booked_through():
    story = quiet(train("2B14", via="Down Loop"), people=())
    story.finish()
    assert story.world.ending == "complete"
    assert "AM501" in story.world.passings["2B14"]
