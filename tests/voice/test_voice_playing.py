"""People who speak while the exercise runs, and give their words late or never."""

from math import inf

import pytest

from tests.rescue.story import HELPER, Rescue
from tests.story import CATTLE_WORDS, Story
from trainer.library import scenarios
from trainer.sim import exercise as module
from trainer.sim import rewording
from trainer.sim.base import SIGNALLER
from trainer.sim.decide import decide
from trainer.sim.exercise import Exercise
from trainer.sim.marking.score import score
from trainer.sim.radio.calls import AnswerCall, EndCall, PlaceCall, Say
from trainer.sim.radio.events import BroadcastEnded, Said, StPressed, TextSent
from trainer.sim.radio.voice import NO_WORDS
from trainer.sim.railway.cab import HoldSpeed
from trainer.sim.railway.events import RunCompleted, SignalPassed, TrainEntered
from trainer.sim.rescue.events import AssistanceOffered
from trainer.sim.scenario import triggers
from trainer.sim.scenario.events import ExerciseEnded
from trainer.sim.scenario.variation import vary

AUTHORITY = "Driver of 2B14, pass signal AM107 at danger."
CAUTION = "There are cattle on the line at Sallow Beck bridge. Proceed at caution."


def speak(story, lasts=5.0, actor=SIGNALLER):
    """The key goes down, and no time passes. Returns the message's number."""
    exercise = story.exercise
    call = story.world.radio.engaged(actor)
    assert exercise.act(actor, Say(call.id, "..."), story.now, 60.0) is None
    number = story.events(Said)[-1].voice.number
    restate(story, rewording.released(exercise.opening, exercise.events, number, lasts, False))
    return number


def give(story, number, text, actor=SIGNALLER):
    exercise = story.exercise
    events = rewording.worded(exercise.opening, exercise.events, actor, number, text, story.now)
    restate(story, events)


def restate(story, events):
    story.exercise.restate(events)
    story.world = story.exercise.world


def ring_and_speak(story, lasts=5.0):
    call = story.ring()
    number = speak(story, lasts)
    story.wait(lasts)
    story.signaller(EndCall(call))
    return number


def failed_and_speaking(lasts=10.0):
    rescue = Rescue().take("driver", "signaller", "assisting-driver")
    rescue.do(PlaceCall()).do(AnswerCall(1), actor=SIGNALLER)
    return rescue, speak(rescue, lasts, rescue.actor)


@pytest.mark.parametrize("name", ["first-rescue", "from-the-front", "it-clears-itself"])
def test_people_can_finish_a_rescue_without_ever_giving_words(name, monkeypatch):
    """They do what bots did, in a run whose scenario also waited for the first call to end."""
    commands = {}

    def noting(setting, world, actor, command, at):
        outcome = decide(setting, world, actor, command, at)
        commands[repr(outcome)] = command
        return outcome

    def call_over(world):
        if world.rescue.asked is not None:
            first = world.dialogue(world.rescue.failed, SIGNALLER).said[0]
            return min(world.radio.calls[first.call].ended or inf, first.at + first.lasts + 90)

    monkeypatch.setattr(module, "decide", noting)
    monkeypatch.setattr(triggers, "_assistance_asked", call_over)
    typed = Exercise(vary(scenarios()[name], 1))
    typed.advance(typed.setting.plan.time_limit)
    monkeypatch.undo()

    seats, file = typed.setting.seats, typed.setting.scenario.file
    spoken = Exercise(typed.opening, people=seats)
    for event in typed.events:
        if event.by in seats.values() and (command := commands.get(repr(event))):
            lasts = event.lasts if isinstance(event, Said) else None
            spoken.act(event.by, command, event.at, lasts)
    spoken.advance(typed.setting.plan.time_limit)
    assert spoken.world.ending == "complete"
    assert "breached" not in {one.result for one in spoken.findings}
    assert {score(file, spoken.findings, seat, "complete").verdict for seat in seats} == {"refer"}


def test_late_words_do_not_bring_the_assisting_train_in_the_past():
    rescue, number = failed_and_speaking()
    rescue.wait(80)
    given = rescue.now
    give(rescue, number, "My train has failed and I need assistance.", rescue.actor)
    assert triggers.since(rescue.world, "assistance-asked") == given
    assert rescue.until(TrainEntered, train=HELPER).at >= given


def test_words_that_ask_for_nothing_bring_no_assistance():
    rescue, number = failed_and_speaking()
    rescue.wait(15)
    give(rescue, number, "Wait one.", rescue.actor)
    rescue.hang_up().wait(600)
    assert HELPER not in rescue.world.trains


def test_route_control_does_not_know_of_a_failure_before_the_driver_has_told_it():
    rescue, _ = failed_and_speaking(20.0)
    began = rescue.now
    assert rescue.until(AssistanceOffered).at > began + 20


def test_speech_to_the_guard_does_not_excuse_a_late_report():
    rescue = Rescue("fog-at-kiln-lane").take("driver")
    rescue.call(to="guard")
    speak(rescue, actor=rescue.actor)
    rescue.hang_up().wait(200)
    rescue.call()
    assert rescue.results("m2.report") == ["breached"]


def test_an_agreement_may_have_been_taken_back_by_speech():
    rescue = Rescue()
    rescue.take().hear("Signaller out")
    speak(rescue)
    rescue.hand_to_bots()
    assert set(rescue.marks("m2.agree-location").values()) == {"unclear"}
    # The bot that took the seat over was asked to say it again, and could not.
    assert rescue.said_by().count(NO_WORDS) == 1
    assert rescue.world.ending == "complete"


@pytest.mark.parametrize(("seconds", "results"), [(55, []), (75, ["breached"])])
def test_the_time_to_obey_runs_from_the_end_of_the_speech(seconds, results):
    rescue = Rescue()
    rescue.until(SignalPassed, train=HELPER, authorised=True)
    rescue.take("signaller", "assisting-driver")
    rescue.do(HoldSpeed(5), PlaceCall(), actor=HELPER).answer()
    give(rescue, speak(rescue, 25.0), "Stop your train. Do not move your train.")
    rescue.wait(seconds)
    rescue.hang_up()
    assert rescue.results("m2.follow-signaller") == results


def held_at_am107(**more):
    story = Story(**more)
    story.hold()
    story.until(TextSent)
    return story


@pytest.mark.parametrize(("pause", "result"), [(2, "unclear"), (16, "met")])
def test_a_caution_is_not_given_until_it_has_been_spoken(pause, result):
    story = held_at_am107()
    story.ring()
    number = speak(story, 15.0)
    story.wait(pause)
    story.clear()
    story.wait(15)
    give(story, number, CAUTION)
    assert story.results("bc.verbal-caution") == [result]


def test_speech_after_a_caution_may_have_undone_it():
    story = Story()
    story.hold()
    story.broadcast()
    story.until(StPressed)
    story.clear()
    number = ring_and_speak(story)
    story.hand_to_bots()
    assert [story.score(seat).verdict for seat in ("signaller", "driver")] == ["refer", "refer"]
    give(story, number, "Thank you, driver. Out.")
    assert [story.score(seat).verdict for seat in ("signaller", "driver")] == ["pass", "pass"]


def test_a_driver_who_finished_does_not_pass_on_unheard_speech_if_the_exercise_is_cut_short():
    story = held_at_am107()
    ring_and_speak(story)
    story.clear()
    story.until(RunCompleted)
    story.exercise.inject(ExerciseEnded(at=story.now, ending="abandoned"))
    assert story.results("bc.obey-caution") == ["unclear"]


def test_speech_on_a_call_does_not_excuse_a_broadcast_off_its_script():
    story = Story()
    story.hold()
    story.broadcast("AM105", values=CATTLE_WORDS | {"place": ""})
    story.wait(60)
    ring_and_speak(story)
    story.until(BroadcastEnded)
    assert story.results("bc.script") == ["breached"]


def driven_past(story):
    story.exercise.seat_people(("signaller", "driver"), story.now)
    story.answers_aws = True
    story.driver(HoldSpeed(10))
    story.until_passing("AM107")


@pytest.mark.parametrize(
    ("words", "result"),
    [(None, "unclear"), ("That is correct.", "met"), ("Do not pass AM107 at danger.", "breached")],
)
def test_speech_may_take_back_a_typed_authority(words, result):
    story = held_at_am107(hazards=())
    story.exercise.seat_people(("signaller", "driver"), story.now)
    story.answers_aws = True
    story.tell(AUTHORITY)
    number = ring_and_speak(story)
    driven_past(story)
    if words:
        give(story, number, words)
    assert story.results("bc.obey-signals") == [result]


def test_a_typed_refusal_outweighs_earlier_speech():
    story = held_at_am107(hazards=())
    ring_and_speak(story)
    story.tell("Do not pass AM107 at danger.")
    driven_past(story)
    assert story.world.passed_at_danger


def test_late_words_give_authority_for_a_signal_further_on():
    story = Story(hazards=())
    story.hold()
    story.wait(70)
    number = ring_and_speak(story)
    story.until_standing()
    driven_past(story)
    give(story, number, AUTHORITY)
    assert story.results("bc.obey-signals") == ["met"]
    assert not story.world.passed_at_danger


def test_words_given_with_the_key_still_down_end_the_message_and_are_read():
    story = held_at_am107(hazards=())
    story.exercise.act(SIGNALLER, Say(story.ring(), "..."), story.now, 60.0)
    story.wait(6)
    give(story, 1, f"[Erased. {AUTHORITY}")
    said = next(one for one in story.events(Said) if one.voice)
    assert (said.lasts, said.facts.signal_to_pass) == (pytest.approx(6), "AM107")
