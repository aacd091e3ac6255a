import pytest

from tests.story import APPENDICES, Story, train
from trainer.sim.radio import events as ev
from trainer.sim.radio.broadcasts import PressSt
from trainer.sim.radio.calls import EndCall, PlaceCall
from trainer.sim.radio.recorder import ArmBerth, DisarmBerth, Record


def armed(*trains, **more):
    story = Story(*trains, people=("signaller", "driver"), **more)
    story.broadcast("AM103")
    return story


def terminal(story):
    return [(s.train, s.status) for s in story.world.radio.terminal.sendings.values()]


def test_each_train_gets_its_own_broadcast_lasting_as_long_as_it_takes_to_say():
    story = armed(train("2B14"), train("1A23", at="4:00"))
    started = story.until(ev.BroadcastStarted)
    assert story.until(ev.BroadcastEnded).at - started.at == pytest.approx(17, abs=1)
    story.until(ev.BroadcastEnded)
    assert terminal(story) == [("2B14", "sent"), ("1A23", "sent")]


def test_a_train_already_in_the_berth_gets_it_when_the_berth_is_armed():
    story = Story()
    story.until_passing("AM101")
    story.wait(10)
    story.broadcast("AM103")
    assert terminal(story) == [("2B14", "sending")]


def test_a_withdrawn_message_goes_to_nobody():
    story = armed()
    story.signaller(DisarmBerth("AM103"))
    story.finish()
    assert terminal(story) == []


@pytest.mark.parametrize(("rings_off_after", "status"), [(19.9, "sent"), (20.1, "failed")])
def test_a_broadcast_waits_20_seconds_for_a_call_to_end(rings_off_after, status):
    story = armed()
    story.wait(65)
    call = story.ring()
    story.until(ev.BroadcastTriggered)
    story.wait(rings_off_after)
    story.driver(EndCall(call))
    story.wait(30)
    assert terminal(story) == [("2B14", status)]


@pytest.mark.parametrize("fault", ["failed", "cannot-be-sent"])
def test_a_failure_shows_on_the_terminal_and_the_cab_hears_nothing(fault):
    story = armed(train("2B14", radio_fault=fault))
    story.until(ev.BroadcastFailed)
    assert (terminal(story), story.cab.hearings) == ([("2B14", fault)], [])


@pytest.mark.parametrize("fault", ["cut-short", "garbled"])
def test_a_spoilt_message_loses_its_place_though_the_terminal_says_sent(fault):
    story = armed(train("2B14", radio_fault=fault))
    story.until(ev.BroadcastEnded)
    assert "Sallow Beck" not in story.cab.latest.text
    assert terminal(story) == [("2B14", "sent")]


def test_making_a_call_cuts_a_broadcast_short():
    story = armed()
    story.until(ev.BroadcastStarted)
    story.wait(4)
    story.driver(PlaceCall("urgent"))
    assert story.cab.latest.text == "This is a safety broadcast from the signaller at…"
    assert terminal(story) == [("2B14", "failed")]


@pytest.mark.parametrize(("early_st", "sent"), [("ignored", False), ("acknowledges", True)])
def test_the_appendix_says_what_an_early_st_does(early_st, sent):
    story = armed(appendix=APPENDICES["lnw-north"].model_copy(update={"early_st": early_st}))
    story.until(ev.BroadcastStarted)
    story.press_st()
    assert bool(story.world.radio.terminal.sendings[1].acknowledged) == sent


def test_st_is_refused_with_no_button_for_the_wrong_broadcast_and_a_second_time():
    old = armed(train("2B14", st_button=False))
    old.until(ev.BroadcastEnded)
    assert "no ST button" in old.refusal(PressSt(1), "2B14")
    story = armed()
    story.until(ev.BroadcastEnded)
    assert "Another broadcast" in story.refusal(PressSt(None), "2B14")
    story.press_st()
    assert "already acknowledged" in story.refusal(PressSt(1), "2B14")


@pytest.mark.parametrize(
    ("command", "reason"),
    [
        (Record("limerick", {}), "no script 'limerick'"),
        (Record("animals", {"colour": "red"}), "no blank called 'colour'"),
        (Record("animals", {"where": "under"}), "not one of at/between"),
        (Record("animals", {"place": "x" * 501}), "the most is 500"),
        (ArmBerth("AM103", 7), "no recording 7"),
        (ArmBerth("AM999", 1), "no berth AM999"),
        (DisarmBerth("AM105"), "not armed"),
    ],
)
def test_the_recorder_refuses_with_a_reason(command, reason):
    assert reason in armed().refusal(command)
