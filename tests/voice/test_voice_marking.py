"""Speech with no words decides nothing, and with its words is marked as if it had been typed."""

import random
from collections import Counter

import pytest
from msgspec.structs import replace

from tests.sampling import sampled
from tests.story import Story
from trainer.library import scenarios
from trainer.sim import rewording
from trainer.sim.base import SIGNALLER
from trainer.sim.exercise import Exercise
from trainer.sim.marking.score import score
from trainer.sim.radio import voice
from trainer.sim.radio.calls import AnswerCall, PlaceCall, Say
from trainer.sim.radio.events import CallAnswered, Said, Voice
from trainer.sim.railway.cab import HoldSpeed
from trainer.sim.railway.events import SignalPassed
from trainer.sim.railway.signalling import CancelRoute
from trainer.sim.scenario.variation import vary

SAMPLE = ["raven-scar", "cattle-on-the-line", "fog-at-kiln-lane", "cattle-and-a-failure"]


EVERY = sampled(scenarios(), SAMPLE)


def played(name, mistake=None):
    exercise = Exercise(vary(scenarios()[name], 1), mistake=mistake)
    exercise.advance(exercise.setting.plan.time_limit)
    return exercise


def aloud(typed, seats):
    """The same exercise, if these seats had spoken, with each message's number and words."""
    actors, events, words = {typed.setting.seats[seat] for seat in seats}, [], []
    for event in typed.events:
        if isinstance(event, voice.Message) and event.by in actors:
            words.append((event.by, len(words) + 1, event.text))
            # A bot answers a long message before a person could have finished it.
            lasts = 1.0 if isinstance(event, Said) else event.lasts
            event = replace(
                voice.spoken(event, len(words), lasts), voice=Voice(len(words), "unconfirmed")
            )
        elif getattr(event, "authorised", False) and SIGNALLER in actors:
            told = [one.facts.signal_to_pass for one in typed.events if isinstance(one, Said)]
            event = replace(event, presumed=event.signal in told)
        events.append(event)
    return Exercise(typed.opening, events), words


def results(exercise):
    return Counter((one.duty, one.seat, one.result) for one in exercise.findings)


@pytest.mark.parametrize("name", EVERY)
def test_nobody_is_blamed_for_unconfirmed_speech_and_no_duty_drops_out(name):
    typed = played(name)
    for seats in [*([seat] for seat in typed.setting.seats), list(typed.setting.seats)]:
        found = results(aloud(typed, seats)[0])
        assert [key for key in found if key[2] == "breached"] == [], seats
        assert {key[:2] for key in results(typed)} <= {key[:2] for key in found}, seats


@pytest.mark.parametrize("name", EVERY)
def test_words_given_late_and_in_any_order_are_marked_as_if_typed(name):
    typed = played(name)
    spoken, words = aloud(typed, typed.setting.seats)
    events = spoken.events
    for actor, number, text in random.Random(1).sample(words, len(words)):
        events = rewording.worded(typed.opening, events, actor, number, text, typed.world.now)
    assert results(Exercise(typed.opening, events)) == results(typed)


@pytest.mark.parametrize("name", sampled(scenarios(), SAMPLE[:2]))
def test_a_mistake_is_never_passed_for_having_been_spoken(name):
    for duty in sorted({one.duty for one in played(name).findings}):
        typed = played(name, mistake=duty)
        spoken, _ = aloud(typed, typed.setting.seats)
        for seat in {one.seat for one in typed.findings if one.result == "breached"}:
            verdicts = [
                score(one.setting.scenario.file, one.findings, seat, one.world.ending).verdict
                for one in (typed, spoken)
            ]
            assert verdicts[0] == "pass" or verdicts[1] != "pass", (duty, seat)


@pytest.fixture
def on_a_call():
    story = Story()
    story.wait(70)
    story.exercise.act(SIGNALLER, PlaceCall(train="2B14"), story.now)
    story.until(CallAnswered)
    assert story.exercise.act(SIGNALLER, Say(1, "..."), story.now, voice.LONGEST) is None
    exercise = story.exercise
    exercise.restate(rewording.released(exercise.opening, exercise.events, 1, 5.0, silent=False))
    return story


def bot_said(story):
    return [
        said.text for said in story.exercise.world.radio.calls[1].said if said.speaker == "2B14"
    ]


def test_a_bot_waits_for_the_words_and_then_answers_them(on_a_call):
    exercise, now = on_a_call.exercise, on_a_call.now + 40
    exercise.advance(now)
    assert bot_said(on_a_call) == []
    words = "Driver of 2B14, do not move your train."
    exercise.restate(rewording.worded(exercise.opening, exercise.events, SIGNALLER, 1, words, now))
    exercise.seat_people(["signaller"], now)
    exercise.advance(now + 5)
    assert "I will not move" in bot_said(on_a_call)[0]
    assert [event.at for event in exercise.events] == sorted(event.at for event in exercise.events)


def test_words_are_the_speakers_to_give_and_only_once(on_a_call):
    exercise = on_a_call.exercise

    def give(actor, text):
        return rewording.worded(exercise.opening, exercise.events, actor, 1, text, 90.0)

    assert "no such message" in give("2B14", "Proceed.").reason
    assert "nothing to say" in give(SIGNALLER, " ").reason
    exercise.restate(give(SIGNALLER, None))
    assert exercise.world.radio.calls[1].said == []
    assert "already has its words" in give(SIGNALLER, "Proceed.").reason


@pytest.mark.parametrize(
    ("words", "result", "ends"),
    [
        (None, "unclear", False),
        ("Driver of 2B14, pass signal AM107 at danger.", "met", False),
        ("Driver of 2B14, wait where you are.", "breached", True),
    ],
)
def test_a_spoken_authority_lets_the_exercise_go_on_until_its_words_say_otherwise(
    words, result, ends
):
    story = Story(hazards=(), people=("signaller",))
    exercise = story.exercise
    exercise.act(SIGNALLER, CancelRoute("AM107"), 0)
    while not exercise.world.radio.terminal.texts:
        story.wait(5)
    exercise.seat_people(("signaller", "driver"), story.now)
    story.answers_aws = True
    for actor, command in ((SIGNALLER, PlaceCall(train="2B14")), ("2B14", AnswerCall(1))):
        assert exercise.act(actor, command, story.now) is None
    exercise.act(SIGNALLER, Say(1, "..."), story.now, 4.0)
    exercise.act("2B14", HoldSpeed(10), story.now)
    story.until(SignalPassed)
    story.wait(100)
    assert not exercise.world.ending
    if words:
        events = rewording.worded(exercise.opening, exercise.events, SIGNALLER, 1, words, story.now)
        exercise.restate(events)
    exercise.advance(story.now)
    assert [one.result for one in exercise.findings if one.duty == "bc.obey-signals"] == [result]
    assert (exercise.world.ending == "passed-at-danger") == ends
