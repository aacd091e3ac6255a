import json
from pathlib import Path

import pytest
from django.core.management import call_command
from django.template.loader import render_to_string

from tests.live.played import played, stored
from tests.rescue.story import HELPER, Rescue
from trainer.live import store
from trainer.live.models import ExerciseRecord
from trainer.live.replay import replay_context
from trainer.live.screens.overview import overview
from trainer.sim.base import SIGNALLER, Event
from trainer.sim.railway.events import SignalPassed
from trainer.sim.railway.mileage import CHAIN, format_mileage
from trainer.sim.rescue.events import DetonatorsPlaced
from trainer.sim.world import World


def replay(exercise, seat="driver", events=None):
    events = exercise.events if events is None else events
    return replay_context(exercise.setting, events, exercise.findings, seat)["replay"]


def stretches(run, kind):
    return [one for one in run["stretches"] if one["kind"] == kind]


def beliefs(exercise):
    """The last row of the failed train's driver, the signaller and the assisting driver."""
    return [person["rows"][-1] for person in replay(exercise)["beliefs"]["people"]]


def patched(state, patch):
    if not isinstance(patch, dict):
        return patch
    merged = (state or {}) | {key: patched((state or {}).get(key), patch[key]) for key in patch}
    return {key: value for key, value in merged.items() if value is not None}


def test_the_overview_shows_the_failed_train_its_driver_and_the_detonators():
    exercise, world = played("two-kilometres"), World.empty()
    for event in exercise.events:
        world.apply(exercise.setting.line, event)
        if isinstance(event, DetonatorsPlaced):
            break
    state = json.loads(json.dumps(overview(exercise.setting, world)))
    train = state["trains"][exercise.setting.seats["driver"]]
    assert (train["failed"], train["speed"]) == (True, 0)
    assert train["direction"] * train["front"] == pytest.approx(
        exercise.setting.plan.failure.stops, abs=CHAIN
    )
    assert state["detonators"][0]["xs"] == pytest.approx(event.xs, abs=0.1)
    assert state["walker"]["x"] == pytest.approx(event.xs[0], abs=2 * CHAIN)


def test_the_frames_add_up_to_the_true_state():
    exercise, state = played("two-ways-at-once"), {}
    for _, patch in replay(exercise)["data"]["frames"]:
        state = patched(state, patch)
    true = patched({}, overview(exercise.setting, exercise.world))
    assert (state["signalling"], state["hazards"]) == (true["signalling"], true["hazards"])
    assert {name: train["motion"] for name, train in state["trains"].items()} == {
        name: train["motion"] for name, train in true["trains"].items()
    }


def test_the_chart_has_the_broadcast_the_caution_the_signals_and_the_breach():
    exercise = played("cattle-on-the-line", "bc.obey-caution")
    shown = replay(exercise)
    run = shown["data"]["runs"][shown["train"]]
    [broadcast], [caution] = stretches(run, "broadcast"), stretches(run, "restriction")
    [acknowledged] = run["marks"]
    assert broadcast["from"] < broadcast["to"] < acknowledged["d"] < caution["from"]
    assert caution["label"] == "Caution: 45 mph"
    assert [(one["name"], one["aspect"]) for one in run["signals"]] == [
        (event.signal, event.aspect)
        for event in exercise.events
        if isinstance(event, SignalPassed) and event.train == exercise.setting.seats["driver"]
    ]
    assert [fault["result"] for fault in run["faults"]] == ["breached"]


def test_a_train_that_goes_in_against_the_mileage_and_hauls_back_has_two_legs():
    shown = replay(played("from-the-front"), "assisting-driver")
    run = shown["data"]["runs"][HELPER]
    going, returning = run["legs"]
    assert (shown["train"], going["direction"], returning["direction"]) == (HELPER, -1, 1)
    distances = [motion["s"] for motion in run["motions"]]
    assert distances == sorted(distances)
    limit = stretches(run, "restriction")[0]
    assert limit["mph"] == 25
    assert (limit["from"], limit["to"]) == pytest.approx(
        (run["signals"][0]["d"], returning["from"]), abs=1
    )


def test_a_coupled_pair_shows_the_aspect_that_its_leading_train_passed():
    runs = replay(played("two-kilometres"))["data"]["runs"]
    assert {
        (run["signals"][-1]["name"], run["signals"][-1]["aspect"]) for run in runs.values()
    } == {("GF24", "green")}
    assert [mark["label"] for mark in runs[HELPER]["marks"]].count("Detonator") == 1


def test_a_wrong_repeat_back_left_standing_is_that_persons_belief():
    driver, signaller, _ = beliefs(played("two-ideas-of-where", "talk.correct-error"))
    assert (driver["place"], driver["state"]) == ("front at 21m 18ch", "right")
    assert signaller["error"] == "355 m ahead of the front"
    assert signaller["basis"] == "Repeated it wrongly, and it was let stand"
    assert signaller["words"] == "…The front of your train is at 21m 00ch on the Up Main.…"


def test_a_wrong_repeat_back_lasts_only_until_it_is_put_right():
    rows = replay(played("two-ideas-of-where"))["beliefs"]["people"][1]["rows"]
    assert [row.get("state") for row in rows[:3]] == [None, "right", "out"]
    assert rows[-1]["state"] == "right"


@pytest.fixture
def reported():
    def report(words):
        story = Rescue().take("driver", "signaller")
        if not story.world.radio.engaged(story.actor):
            story.exercise.seat_people(["driver"])
            story.call().take("driver", "signaller")
        front = story.train.ends(story.now)[0]
        return story.say(words.format(short=format_mileage(front - 20 * CHAIN)))

    return report


def test_nobody_has_a_belief_until_a_place_is_given(reported):
    story = reported("My train has failed and I need assistance.")
    assert [row.keys() for row in beliefs(story.exercise)] == [{"since"}] * 3


def test_a_place_that_was_only_heard_is_not_shown_as_repeated(reported):
    story = reported("I have failed. The front of my train is at {short}.")
    _, signaller, assisting = beliefs(story.exercise)
    assert signaller["basis"] == "Was told, and has not repeated it"
    assert signaller["error"].endswith("m behind the front")
    assert "said" not in assisting
    story.say("Understood.", actor=SIGNALLER)
    assert beliefs(story.exercise)[1]["basis"] == "Was told, and accepted it without repeating it"


def test_a_vague_place_is_a_stretch(reported):
    driver = beliefs(reported("I have failed near Mill Race bridge.").exercise)[0]
    assert (driver["state"], driver["error"]) == ("vague", "Anywhere in 800 m")
    assert driver["bar"]["width"] > 50


def test_what_somebody_typed_stays_text(reported):
    story = reported("I have failed at {short} </script><b>here</b>.")
    page = render_to_string("replay/replay.html", {"replay": replay(story.exercise)})
    assert "&lt;b&gt;here" in page
    assert "<b>here" not in page


def test_an_exercise_with_no_events_has_a_replay():
    exercise = played("first-rescue")
    page = render_to_string(
        "replay/replay.html", replay_context(exercise.setting, [], [], "driver")
    )
    assert "No train had entered the area." in page
    assert "Try again from here" not in page


def test_an_unknown_event_changes_nothing():
    exercise = played("first-rescue")
    events = list(exercise.events)
    events.insert(40, Event(at=events[39].at))
    assert replay(exercise, events=events) == replay(exercise)


def test_try_again_posts_the_moment():
    context = {"replay": replay(played("first-rescue")), "again_url": "/again/", "csrf_token": "t"}
    form = render_to_string("replay/replay.html", context).partition('action="/again/"')[2]
    assert all(part in form for part in ("csrfmiddlewaretoken", 'name="at"', "Try again from here"))


def test_a_long_rescue_makes_a_small_page_with_no_inline_style(db, client):
    exercise, session = played("two-kilometres"), client.session
    session["holder"] = "me"
    session.save()
    page = client.get(stored(exercise, "driver", "me")).text
    assert exercise.world.now > 90 * 60
    assert len(page) < 150_000
    assert "style=" not in page
    assert 'role="button"' not in page


def test_the_first_stored_format_replays_finished_or_not(db):
    call_command("loaddata", Path(__file__).parent.parent / "fixtures/format-1.jsonl", verbosity=0)
    runs = [
        replay_context(store.setting_of(record), store.events_of(record), [], "driver")["replay"]
        for record in ExerciseRecord.objects.all()
    ]
    assert [bool(one["data"]["runs"][one["train"]]["signals"]) for one in runs] == [True, True]
