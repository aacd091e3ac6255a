"""What the signaller and the drivers must agree, and who is blamed when they do not."""

import pytest

from tests.rescue.story import HELPER, Rescue
from trainer.sim.radio.events import TextSent
from trainer.sim.railway.events import BufferedUp, MotionChanged
from trainer.sim.railway.mileage import CHAIN, format_mileage, parse_mileage

ARRANGED = "Do not move your train. Assistance will come from the rear. Any train will do."


def shifted(mileage, chains):
    return format_mileage(parse_mileage(mileage) + chains * CHAIN)


def reports(story, where):
    story.take("driver").call()
    story.say(f"Driver of {story.headcode}. I have failed and need a unit. {where}")
    story.hear("Repeat that back")
    story.say("Correct. I will not move. Assistance from the rear.")
    story.hear()
    story.say("Driver out.").hang_up()
    return story


def until_let_in(story):
    """The driver's seat stays a person's, so that no bot puts the words right."""
    story.answer().hear("ready to enter")
    story.say("Please put me through to the other driver.")
    story.hear("This is the driver of", by=HELPER)
    return story


@pytest.mark.parametrize(
    ("chains", "result"), [(0, "met"), (4, "met"), (-4, "met"), (7, "unclear"), (12, "breached")]
)
def test_a_wrong_location_is_the_fault_of_the_driver_who_gave_it(chains, result):
    story = Rescue()
    where = f"The front of my train is at {shifted(story.cab_at, chains)}."
    until_let_in(reports(story, where)).say(where).hear("front of your train")
    story.hang_up().until(BufferedUp)
    assert story.marks("m2.agree-location") == {"driver": result, "signaller": "met"}
    assert story.marks("m2.tell-location") == {"driver": result}
    assert {seat for seat, _, _ in story.faults} <= {"driver"}


def test_a_wrong_location_sends_the_assisting_train_to_the_wrong_place():
    story = Rescue("the-long-train")
    wrong = shifted(story.cab_at, -35)
    where = f"The rear of my train is at {wrong}."
    until_let_in(reports(story, where)).say(where).hear("rear of your train")
    story.hang_up().until(BufferedUp)
    stops = [
        e.motion.s for e in story.events(MotionChanged) if e.train == HELPER and not e.motion.v
    ]
    assert any(0 < parse_mileage(wrong) - stop < 60 for stop in stops)


def test_the_wrong_line_is_a_wrong_location():
    story = Rescue()
    where = f"I am at {story.cab_at} on the Up Main."
    until_let_in(reports(story, where)).hang_up().until(BufferedUp)
    assert story.marks("m2.agree-location")["driver"] == "breached"


def test_a_bot_signaller_asks_again_for_a_vague_location():
    story = Rescue().take("driver").call()
    story.say("I have failed near Oxley and I need assistance.")
    assert "Where exactly is your train?" in story.hear("assistance")


def test_a_bot_asks_again_for_what_it_did_not_understand():
    story = Rescue().take("driver").call()
    story.say("the gubbins has gone kaput")
    story.hear("This is the signaller")
    story.say("proper knackered")
    assert story.hear() != "Signaller out."


@pytest.mark.parametrize(
    "order", [("length", "problem", "location"), ("location", "length", "problem")]
)
def test_a_bot_driver_answers_questions_in_any_order(order):
    story = Rescue().take("signaller").answer()
    story.hear("failed")
    asked = {
        "length": ("how long is your train", "70 metres long"),
        "problem": ("what's the problem", "has failed with"),
        "location": ("where are you?", story.cab_at),
    }
    for question, answer in map(asked.get, order):
        assert answer in story.say(question).hear()


def signaller_says(story, *messages):
    """The whole of the signaller's side, up to the authority. The drivers are not connected."""
    story.take("signaller").answer().hear("failed")
    for message in messages:
        story.say(message.format(here=story.cab_at, elsewhere=shifted(story.cab_at, 20))).wait(12)
    story.hang_up().until(TextSent)
    if story.world.radio.engaged("signaller"):
        story.hang_up()
    story.call(HELPER).say("Take the failed train to Oxley. You may pass HD13 at danger.")
    story.hear("authorised")
    story.hang_up()
    return story


@pytest.mark.parametrize(
    ("messages", "duty", "marks"),
    [
        (["You are at {here}.", ARRANGED], "m2.agree-location", ("met", "met")),
        (["Understood.", ARRANGED], "m2.agree-location", ("met", "met")),
        ([ARRANGED], "m2.agree-no-move", ("met", "met")),
        (["Assistance will come from the front."], "m2.agree-direction", ("breached", None)),
        (["You are at {here}."], "m2.agree-direction", ("breached", None)),
        (["You are at {here}.", "Cavalry's due astern."], "m2.agree-direction", ("unclear", None)),
    ],
)
def test_agreement_takes_two(messages, duty, marks):
    found = signaller_says(Rescue(), *messages).marks(duty)
    assert (found.get("signaller"), found.get("driver")) == marks


def test_a_wrong_repeat_back_is_no_breach_if_it_is_put_right():
    story = signaller_says(Rescue(), "You are at {elsewhere}.", "You are at {here}.", ARRANGED)
    assert story.said_by(story.headcode)[1].startswith("Negative.")
    assert story.marks("m2.agree-location") == {"signaller": "met", "driver": "met"}
    assert story.marks("talk.correct-error") == {"driver": "met"}


def test_letting_a_wrong_repeat_back_stand_is_the_breach():
    story = Rescue("two-ideas-of-where").take("driver").call()
    story.say(f"I have failed at {story.cab_at} and need a unit.")
    assert story.cab_at not in story.hear("Your train is at")
    story.say("That is correct. I will not move. Assistance from the rear.").hear()
    until_let_in(story.hang_up()).hang_up().wait(200)
    assert story.marks("m2.agree-location") == {"driver": "breached"}
    assert story.marks("talk.correct-error")["driver"] == "breached"
    assert {seat for seat, _, _ in story.faults} == {"driver"}


def relays(story, words):
    story.bots_until("I cannot put you through")
    story.take("signaller").hang_up().call(HELPER)
    story.say(words.format(here=story.cab_at, elsewhere=shifted(story.cab_at, 20)))
    story.hear()
    return story


def lets_it_in(story):
    story.say("You are authorised to pass HD13 at danger.").hear("authorised")
    story.hang_up().until(BufferedUp)
    return story


def test_the_signaller_who_passes_on_a_wrong_location_is_the_one_blamed():
    story = relays(Rescue("not-put-through"), "The failed train is at {elsewhere}.")
    story.say(f"Negative, the failed train is at {shifted(story.cab_at, 20)}.").hear()
    assert lets_it_in(story).faults == {("signaller", "m2.relay", "breached")}


@pytest.mark.parametrize(("reply", "result"), [("Negative. {}", "met"), ("Correct.", "breached")])
def test_the_signaller_must_catch_a_bot_that_mis_repeats(reply, result):
    story = relays(Rescue("not-put-through"), "The failed train is at {here}.")
    assert story.cab_at not in story.said_by(HELPER)[-1]
    story.say(reply.format(f"It is at {story.cab_at}.")).wait(10)
    assert lets_it_in(story).marks("m2.relay") == {"signaller": result}
    assert story.marks("talk.correct-error") == {"signaller": result}


@pytest.mark.parametrize(
    ("words", "result"),
    [
        (["You are authorised to pass HD13 at danger."], "met"),
        (["You are authorised to pass HD15 at danger."], "breached"),
        (["You are authorised to pass the signal at danger."], "breached"),
        (["Pass HD15 at danger.", "Correction, pass HD13 at danger."], "met"),
        (["Pass HD13 at danger.", "Cancel that, do not pass HD13."], None),
        (["When I call you back you will be authorised to pass HD13 at danger."], None),
    ],
)
def test_an_authority_names_the_right_signal(words, result):
    story = Rescue()
    story.bots_until("out.", by=HELPER)
    story.take("signaller").hang_up().call(HELPER).say(*words).hang_up()
    assert story.marks("m2.authority").get("signaller") == result


def test_telling_the_failed_train_to_go_on_with_another_coming_is_the_signallers_breach():
    story = Rescue("carry-on")
    story.bots_until("The fault has cleared.", by=story.headcode)
    story.take("signaller").say("You may proceed.").wait(30)
    assert story.faults == {("signaller", "m2.agree-no-move", "breached")}


def test_an_armed_broadcast_still_protects_the_assisting_train():
    story = Rescue("cattle-and-a-failure")
    story.finish()
    assert story.results("bc.signal-held") == ["met", "met"]
    assert story.faults == set()
