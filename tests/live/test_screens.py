import json
import re
from dataclasses import replace

import pytest

from tests.sampling import sampled
from trainer.library import scenarios
from trainer.live import store
from trainer.live.screens.coach import next_step
from trainer.live.screens.phrases import phrases
from trainer.live.screens.update import update_for
from trainer.sim.bots.manner import Manner
from trainer.sim.bots.players import intents
from trainer.sim.exercise import Exercise
from trainer.sim.marking.score import score
from trainer.sim.radio.recorder import Record, Review
from trainer.sim.radio.script import blanks, fill
from trainer.sim.railway.cab import HoldSpeed
from trainer.sim.railway.signalling import ApplyReminder, CancelRoute
from trainer.sim.scenario.variation import vary
from trainer.sim.talk.reader import read


@pytest.mark.parametrize(
    ("level", "help_given"),
    [("learn", {"coach", "score"}), ("practise", {"score"}), ("assess", set())],
)
def test_each_level_sends_only_its_own_help(table, level, help_given):
    exercise = table("raven-scar", level=level).start()
    exercise.wait(20)
    assert exercise.screen()["html"].keys() & {"coach", "score"} == help_given
    page = exercise.client.get(exercise.url).text
    assert ("does not allow a broadcast" in page) == (level == "learn")
    assert ("unless they are in a tunnel" in page) == (level != "assess")


def test_the_signaller_is_sent_no_positions_and_the_driver_no_reports(table):
    exercise = table()
    exercise.join("driver")
    exercise.start("signaller", "driver").wait(20)
    signaller, driver = (json.dumps(exercise.screen(seat)) for seat in ("signaller", "driver"))
    assert "Cattle are reported" in signaller
    assert "motion" not in signaller
    assert "cattle" not in driver.lower()
    assert exercise.screen("driver")["scene"]["signal"] is None


def test_the_coach_moves_on_as_each_step_is_done(table):
    exercise = table().start()
    exercise.wait(20)
    for step, command in [
        ("Put AM107 to danger", CancelRoute("AM107")),
        ("Put a reminder on AM107", ApplyReminder("AM107")),
    ]:
        assert step in exercise.screen()["html"]["coach"]
        exercise.send(command)
    assert "Record the script" in exercise.screen()["html"]["coach"]


@pytest.mark.parametrize("name", sampled(scenarios(), list(scenarios())[::2]))
def test_the_coach_has_a_step_and_a_reason_at_every_moment(name):
    exercise = Exercise(vary(scenarios()[name], 1))
    while (due := exercise.next_due()) is not None:
        exercise.advance(due)
        for actor in exercise.setting.seats.values():
            if view := exercise.view(actor):
                step = next_step(view, due)
                assert step.do
                assert step.why


@pytest.mark.parametrize("seat", ["signaller", "driver", "assisting-driver"])
def test_the_reader_understands_every_guided_phrase(seat):
    setting = vary(scenarios()["cattle-and-a-failure"], 1)
    words = {"place": "Kiln Lane bridge", "speed": "20", "signal": "HD13", "details": "smoke"}
    for phrase in phrases(setting, seat):
        chosen = {b.name: b.alternatives[0] for b in blanks(phrase.wording) if b.alternatives}
        assert read(fill(phrase.wording, words | chosen), setting.line).unread == (), phrase


def test_a_trainees_text_stays_text(table):
    exercise = table().start()
    exercise.send(Record("open-form", {"details": "<script>alert(1)</script>"}))
    exercise.send(Review(1))
    exercise.wait(900)
    debrief = exercise.client.get(exercise.url, follow=True).text
    for html in (exercise.screen()["html"]["recordings"], debrief):
        assert "&lt;script&gt;alert" in html
        assert "<script>alert" not in html


@pytest.mark.parametrize("name", sampled(scenarios(), list(scenarios())[1::2]))
def test_a_driver_who_does_only_what_the_coach_says_passes(name):
    """The coach is read afresh after each event, as in a browser, and obeyed a second later."""
    exercise = Exercise(vary(scenarios()[name], 1), people=["driver"])
    me, now, seen = exercise.setting.seats["driver"], 0.0, 0
    while not exercise.world.ending:
        now += 1
        exercise.advance(now)
        if not (view := exercise.view(me)):
            continue
        if seen != len(exercise.events):
            step, seen = next_step(view, now), len(exercise.events)
        due = step.target is not None and view.train.motion.position(now) >= step.target
        words = step.then if due else step.do
        if chosen := re.search(r"(?:up to|choose) (\d+|Stop)(?:.*step (\d))?", words):
            mph = 0 if chosen[1] == "Stop" else int(chosen[1])
            if mph != view.train.hold_mph:
                exercise.act(me, HoldSpeed(mph, int(chosen[2] or 2)), now)
        for intent in intents(view, Manner()):
            if not isinstance(intent.command, HoldSpeed) and intent.at <= now + 1:
                exercise.act(me, intent.command, now)
    file = exercise.setting.scenario.file
    assert score(file, exercise.findings, "driver", exercise.world.ending).percent == 100
    assert exercise.world.ending == "complete"


@pytest.mark.parametrize("scenario", ["cattle-and-a-failure", "raven-scar"])
def test_a_screen_that_is_drawn_bit_by_bit_is_the_same_as_one_drawn_afresh(table, scenario):
    with store.looking_at(table(scenario).id) as sitting:
        exercise, checked = sitting.exercise, 0
        for seat in sitting.seats.values():
            seat.ready = sitting.record.started = True
        while (due := exercise.next_due()) is not None:
            exercise.advance(due)
            kept = [update_for(sitting, seat)["html"] for seat in sitting.seats]
            if (checked := checked + 1) % 5 == 0:
                assert kept == [
                    update_for(replace(sitting, drawn={}), s)["html"] for s in sitting.seats
                ]
    assert kept[0]["log-earlier"]
