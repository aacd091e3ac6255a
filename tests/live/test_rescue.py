"""A rescue in a live exercise: three seats, skipping ahead, and what each seat is shown."""

import pytest

from trainer.live import actions
from trainer.sim.radio.calls import PlaceCall, Say
from trainer.sim.rescue.foot import GetDown, Walk


def clock(exercise):
    return exercise.screen()["clock"]["at"]


def skip(exercise, seat=None):
    return actions.control(exercise.id, seat or exercise.seat, "fast-forward")


def failed(table, scenario="first-rescue", level="practise"):
    """A bot drives until the train has failed, and then a person takes its seat."""
    exercise = table(scenario, "signaller", level).start()
    while "is calling" not in exercise.screen()["html"]["call"]:
        assert skip(exercise) is None
    exercise.client, exercise.seat = exercise.join("driver"), "driver"
    exercise.start()
    actions.count_connection(exercise.id, "signaller", -1)
    actions.control(exercise.id, "driver", "bot-takes-over")
    exercise.url = exercise.url.replace("signaller", "driver")
    exercise.wait(8)
    return exercise


@pytest.mark.parametrize("level", ["learn", "assess"])
def test_a_skip_goes_at_once_to_the_next_thing_that_needs_a_person(table, level):
    exercise = table("two-kilometres", "signaller", level).start()
    for _ in range(10):
        if "is calling" not in exercise.screen()["html"]["call"]:
            assert skip(exercise) is None
    assert "is calling" in exercise.screen()["html"]["call"]
    assert clock(exercise) > 30 * 60
    assert skip(exercise).reason == "Somebody is calling you."


def test_a_skip_needs_everybody(table):
    exercise = table("first-rescue", "signaller")
    exercise.join("assisting-driver")
    exercise.start("signaller", "assisting-driver")
    skip(exercise)
    assert clock(exercise) == 0
    assert "would like to skip ahead" in exercise.screen("assisting-driver")["html"]["notice"]
    skip(exercise, "assisting-driver")
    assert clock(exercise) > 60


def test_a_skip_never_runs_the_clock_out(table):
    exercise = table("first-rescue", "driver", "assess").start()
    refusals = [skip(exercise) for _ in range(4)]
    assert "nothing will happen until somebody acts" in refusals[-1].reason
    assert clock(exercise) < 120


def test_a_walk_can_be_skipped_and_the_view_is_then_from_the_ballast(table):
    exercise = failed(table)
    assert "Milepost" in exercise.screen()["html"]["rescue"]
    assert exercise.send(GetDown()) is exercise.send(Walk("rear", 300)) is None
    began = clock(exercise)
    for _ in range(3):
        skip(exercise) if clock(exercise) - began < 300 else None
    assert clock(exercise) - began == pytest.approx(370 / 1.1, abs=1)
    assert exercise.screen()["scene"]["where"] == "on-foot"
    assert exercise.send(PlaceCall()) is None
    exercise.wait(10)
    assert "did not connect" in exercise.screen()["html"]["log"]


def test_a_speaker_sees_how_words_would_be_taken_and_how_they_were(table):
    exercise = failed(table, level="assess")
    words, events = "i need a loco <b>pronto</b>", exercise.record.events.count()
    preview = exercise.client.get(f"{exercise.url}hear/", {"call": 1, "text": words}).text
    assert "assistance needed" in preview
    assert "Not understood: “b”, “pronto”, “b”" in preview
    assert exercise.record.events.count() == events
    assert exercise.send(Say(1, words)) is None
    log = exercise.screen()["html"]["log"]
    assert "assisted by a locomotive" in log
    assert "<b>" not in log


@pytest.mark.parametrize("query", [{}, {"call": "x", "text": "hello"}, {"call": 99, "text": "hi"}])
def test_a_preview_with_no_call_is_empty(table, query):
    exercise = table("first-rescue", "driver").start()
    assert exercise.client.get(f"{exercise.url}hear/", query).text.strip() == ""


@pytest.mark.parametrize(("level", "offered"), [("learn", True), ("practise", False)])
def test_phrases_are_offered_only_at_the_learn_level(table, level, offered):
    exercise = table("first-rescue", "driver", level)
    assert ("data-words" in exercise.client.get(exercise.url).text) == offered


def test_no_seat_is_shown_the_failure_before_it_could_know(table):
    exercise = table("first-rescue", "signaller")
    exercise.join("driver")
    exercise.start("signaller", "driver")
    assert "1Z99" not in str(exercise.screen())
    assert "Stopped by" not in str(exercise.screen("driver"))


def test_a_scenario_with_two_seats_has_no_third(client, db):
    page = client.post("/exercises/?scenario=leaf-fall&seat=assisting-driver", {"level": "learn"})
    assert page.status_code == 400
    assert "no seat for an assisting driver" in page.text


def test_the_debrief_names_the_edition_of_the_rules(table):
    exercise = table("first-rescue", "signaller").start()
    actions.control(exercise.id, "signaller", "end")
    debrief = exercise.client.get(f"{exercise.url}debrief/").text
    assert "Marked against: Rule Book module M2" in debrief
    assert "Be the assisting driver" in debrief
