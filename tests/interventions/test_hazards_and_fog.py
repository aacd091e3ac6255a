"""An instructor reports or withdraws a hazard, or brings down fog."""

import pytest

from tests.interventions.story import Watched, WatchedRescue
from tests.story import train
from trainer.sim.base import SIGNALLER
from trainer.sim.intervention import ClearHazard, ReportHazard, SetVisibility
from trainer.sim.radio.events import StPressed
from trainer.sim.railway.cab import HoldSpeed
from trainer.sim.railway.events import AdhesionChanged
from trainer.sim.scenario.events import Reported
from trainer.sim.talk.reader import read

SHEEP = ReportHazard("animals", "Down Main", "Sallow Beck", what="Sheep")
LEAVES = ReportHazard("railhead", "Down Main", "Birkrigg", severity="exceptionally poor")


def test_a_new_hazard_is_broadcast_and_marked_like_any_other():
    story = Watched(hazards=(), people=())
    story.instructor(SHEEP)
    story.finish()
    assert story.results("bc.facts") == story.results("bc.obey-caution") == ["met"]
    assert story.faultless


def test_a_signaller_who_ignores_it_breaches_bc_signal_held():
    story = Watched(hazards=())
    story.instructor(SHEEP)
    story.finish()
    assert story.breaches == {"bc.signal-held"}


def test_a_poor_railhead_just_in_front_of_a_train_blames_nobody_and_spares_that_train():
    story = Watched(train("2B14", calls=["Birkrigg"]), hazards=())
    story.until_passing("AM105")
    story.instructor(LEAVES)
    story.finish()
    assert (story.world.ending, story.breaches) == ("complete", set())
    assert not story.events(AdhesionChanged)


def test_a_withdrawn_hazard_is_not_brought_back_by_the_scenario():
    story = Watched(events=[{"at": "1:00", "change": "animals", "instructed": True}], people=())
    story.instructor(ClearHazard("animals"))
    assert "withdrawn already" in story.refuses(ClearHazard("animals"))
    story.finish()
    assert [report.hazard.over for report in story.events(Reported)] == [False, True]


@pytest.mark.parametrize(
    ("hazard", "reason"),
    [
        (ReportHazard("railhead", "Down Main", "Birkrigg"), "how poor the railhead is"),
        (ReportHazard("track-defect", "Down Main", "Birkrigg"), "Give the speed"),
        (ReportHazard("track-defect", "Down Main", "Birkrigg", mph=500), "from 5 to 140"),
        (ReportHazard("wheel-impact", "Down Main", "AM107", mph=20), "Choose the train"),
        (ReportHazard("weather", "Down Main", "Birkrigg"), "what has been reported"),
        (ReportHazard("animals", "Down Slow", "Birkrigg"), "There is no track 'Down Slow'."),
        (ReportHazard("animals", "Up Main", "Narnia"), "There is no place 'Narnia'."),
        (ReportHazard("animals", "Up Main", "900m 00ch"), "No controlled signal protects"),
        (ReportHazard("animals", "Down Main", "Birkrigg"), "could be taken for"),
        (ReportHazard("bridge-strike", "Down Main", "Birkrigg", mph=20), "choose one bridge"),
        (ReportHazard("unusual-event", "Up Main", "Birkrigg", what="cows"), "another way"),
        (ReportHazard("railhead", "Up Main", "Birkrigg", mph=20, severity="low"), "no speed in"),
    ],
)
def test_a_hazard_that_could_not_be_dealt_with_is_refused(hazard, reason):
    assert reason in Watched().refuses(hazard)


def test_a_railhead_can_be_the_second_of_two_cautions_in_one_message():
    words = "There are animals at Sallow Beck. There are low railhead conditions at Birkrigg."
    animals, railhead = read(words, Watched().line).advice
    assert (animals.severity, railhead.severity) == (None, "low")


def test_the_signaller_is_told_of_fog_and_the_driver_sees_it():
    story = Watched(people=())
    story.until_passing("AM101")
    story.instructor(SetVisibility(80))
    signaller = story.exercise.view(SIGNALLER)
    assert signaller.poor_visibility
    assert "80 metres. Visibility is poor" in signaller.weather[-1].text
    assert story.exercise.view("2B14").visibility == 80
    assert "from 50 to 3000" in story.refuses(SetVisibility(10))


@pytest.mark.parametrize(("before", "after", "result"), [(1200, 50, "breached"), (50, 1200, "met")])
def test_at_caution_is_judged_by_the_visibility_at_the_time(before, after, result):
    story = Watched(people=(), visibility=before)
    story.until(StPressed)
    story.exercise.seat_people(["driver"])
    story.answers_aws = True
    story.driver(HoldSpeed(25))
    story.instructor(SetVisibility(after))
    story.finish()
    assert story.results("bc.obey-caution") == [result]


def test_a_signal_passed_at_danger_just_after_fog_fell_is_for_an_assessor():
    story = Watched(hazards=(), people=("signaller", "driver"))
    story.hold()
    story.until_passing("AM105")
    story.instructor(SetVisibility(50))
    story.finish()
    assert story.results("bc.obey-signals") == ["unclear"]
    assert "Fog had come down" in story.evidence("bc.obey-signals")


def test_fog_that_falls_before_a_rescue_is_arranged_means_a_meeting_point():
    story = WatchedRescue("not-put-through")
    story.instructor(SetVisibility(80))
    story.finish()
    assert story.results("m2.arrange-meeting") == story.results("m2.meeting-point") == ["met"]
    assert story.faultless


def test_fog_cannot_change_the_rules_once_a_rescue_is_being_arranged():
    story = WatchedRescue("not-put-through")
    story.bots_until("Take the failed train")
    assert "arranged for normal visibility" in story.refuses(SetVisibility(80))
    story.instructor(SetVisibility(400))
