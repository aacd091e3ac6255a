"""Interventions come from forms, are stored as events, and are told afterwards."""

import msgspec
import pytest
from django.template.loader import render_to_string

from tests.interventions.story import Watched
from tests.story import train
from trainer.live.screens import coach, driver, signaller
from trainer.live.screens.timeline import timeline
from trainer.sim import intervention as do
from trainer.sim.codec import decode_event, encode_event
from trainer.sim.exercise import Exercise
from trainer.sim.scenario.amendment import as_amended
from trainer.sim.world import World

EVERYTHING = (
    do.FailBroadcast("1A23", "garbled"),
    do.ReportHazard("railhead", "Up Main", "Birkrigg", severity="low"),
    do.SetVisibility(100),
    do.FailRadio("1A23"),
    do.FailTrain("2B14"),
    do.RestoreRadio("1A23"),
    do.ClearHazard("animals"),
    do.RepairTrain("2B14"),
)


@pytest.fixture(scope="module")
def played():
    story = Watched(train("2B14"), train("1A23", "Up Main"), people=())
    setting = story.exercise.setting
    untouched = (setting.scenario.model_dump(), msgspec.to_builtins(setting.plan))
    story.wait(50)
    for what in EVERYTHING:
        story.wait(15)
        story.instructor(what)
    story.finish()
    assert (setting.scenario.model_dump(), msgspec.to_builtins(setting.plan)) == untouched
    return setting, story.exercise


def test_form_text_becomes_an_intervention():
    data = {"type": "FailTrain", "train": "2B14", "minutes": "1"}
    what = msgspec.convert(data, do.Intervention, strict=False)
    assert do.describe(what) == "Failed 2B14 with a loss of power, for 1 minute."
    assert len({do.describe(one) for one in EVERYTHING}) == len(EVERYTHING)


def test_any_prefix_of_the_stored_events_restores_the_state_and_the_next_event(played):
    setting, exercise = played
    events = [decode_event(encode_event(event)) for event in exercise.events]
    assert events == exercise.events
    last = max(number for number, event in enumerate(events) if event.by == "control")
    for number in range(last + 1, len(events), 25):
        restored = Exercise(setting, events[:number])
        restored.advance(restored.setting.plan.time_limit)
        assert (restored.events, restored.findings) == (events, exercise.findings)
    for number, event in enumerate(events):
        if event.by == "control":
            restored = Exercise(setting, events[: number + 1])
            restored.advance(events[number + 1].at)
            assert events[number + 1].by == "control" or events[number + 1] in restored.events


def test_the_world_alone_folds_every_event(played):
    setting, exercise = played
    world = World.empty()
    for event in exercise.events:
        world.apply(setting.line, event)
    assert world == exercise.world
    assert as_amended(setting, exercise.events).plan == exercise.setting.plan


def test_each_seat_is_shown_what_it_should_know(played):
    setting, exercise = played

    def shown(kind, actor, screen, fragment):
        last = max(n for n, event in enumerate(exercise.events) if type(event).__name__ == kind)
        view = Exercise(setting, exercise.events[: last + 1]).view(actor)
        assert coach.next_step(view, view.now).do
        return render_to_string(f"{fragment}.html", screen.fragments(view, setting.time)[fragment])

    assert "Fog has come" in shown("VisibilityChanged", "signaller", signaller, "signaller/reports")
    assert "Radio failure" in shown("RadioFailed", "1A23", driver, "driver/display")
    assert "a loss of power" in shown("TrainFailed", "2B14", driver, "driver/rescue")
    assert "fault" not in shown("RunningResumed", "2B14", driver, "driver/rescue")


def test_the_timeline_tells_them(played):
    setting, exercise = played
    told = {(line["who"], line["what"]) for line in timeline(setting, exercise.events)}
    assert told >= {
        ("Instructor", "Set the next broadcast to 1A23 to be garbled."),
        ("Route Control", "Fog has come down to about 100 metres. Visibility is poor."),
        ("1A23", "The cab radio went dead."),
        ("1A23", "The cab radio came back."),
        ("2B14", "Failed with a loss of power."),
        ("2B14", "The fault cleared."),
    }
