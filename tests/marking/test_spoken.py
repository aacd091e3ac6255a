"""Cautions by voice, in a signaller's own words."""

import pytest

from tests.story import CATTLE, Story, hazard, train
from trainer.sim.radio.calls import EndCall, Say, SendText
from trainer.sim.radio.events import Said, StPressed, TextSent
from trainer.sim.scenario.events import Reported

CAUTION = "There are cattle on the line at Sallow Beck. Proceed at caution."
INDICATOR = hazard("defective-indicator", speed=30)
STRIKE = hazard("bridge-strike", speed=20)
POOR = hazard("railhead", "Birkrigg", severity="exceptionally poor")
LOW = hazard("railhead", "Birkrigg", severity="low")
WIND = hazard("weather", what="high winds", speed=30)
HEAT = hazard("rail-temperature", ("Sallow Beck", "Birkrigg"), speed=30)


def stopped(*hazards, **more):
    story = Story(hazards=hazards, **more)
    story.hold()
    story.until(TextSent)
    return story


def marked(reported, words):
    """A bar separates one transmission from the next."""
    story = stopped(reported)
    story.tell(*words.split("|"))
    story.clear()
    assert story.breaches <= {"bc.verbal-caution"}
    return story.results("bc.verbal-caution")


@pytest.mark.parametrize(
    ("reported", "words"),
    [
        (CATTLE, CAUTION),
        (CATTLE, "morning mate, cows on the line at salow beck so take it steady"),
        (CATTLE, "There are animals on the line.|At Sallow Beck bridge."),
        (CATTLE, "Animals at Fell Road, correction, Sallow Beck"),
        (CATTLE, "Animals at Fell Road.|Negative, at Sallow Beck."),
        (CATTLE, f"Lovely day for it.|{CAUTION}"),
        (CATTLE, f"{CAUTION}|Correct. I will clear AM107 for you now."),
        (CATTLE, f"{CAUTION}|Thanks driver. Aldermoor out."),
        (CATTLE, f"{CAUTION}|Proceed at caution to AM109."),
        (CATTLE, "Cattle on the line.|They have been reported at Sallow Beck."),
        (HEAT, "Hot rails between Sallow Beck and Birkrigg, 30 mph.|At Sallow Beck, yes."),
        (CATTLE, "2B14 cattle at Sallow Beck, proceed at caution"),
        (CATTLE, "There are cattle standing at Sallow Beck. Proceed at caution to AM109."),
        (CATTLE, "You are being held at AM107 because of cattle at Sallow Beck."),
        (STRIKE, "Bridge strike. Do not exceed 20 mph passing over Sallow Beck bridge."),
        (POOR, "Railhead is exceptionally poor for your stop at Birkrigg"),
        (POOR, "Exceptionally poor railhead conditions approaching Birkrigg, so low adhesion"),
        (LOW, "Due to heavy rain there is low adhesion at Birkrigg"),
        (HEAT, "A safety speed of 30 mph has been imposed between Sallow Beck and Birkrigg."),
    ],
)
def test_a_whole_caution_is_met(reported, words):
    assert marked(reported, words) == ["met"]


@pytest.mark.parametrize(
    ("reported", "words"),
    [
        (CATTLE, "You may proceed."),
        (CATTLE, "There are animals on the line."),
        (CATTLE, "There are animals on the line at Fell Road."),
        (CATTLE, "There is a track defect at Sallow Beck."),
        (CATTLE, "Cattle at Sallow Beck. Sorry, make that Fell Road."),
        (INDICATOR, "Defective emergency indicator at Sallow Beck"),
        (INDICATOR, "Defective emergency indicator at Sallow Beck, 30 mph. Negative, 50 mph."),
        (POOR, "Low railhead conditions at Birkrigg"),
    ],
)
def test_a_wrong_or_partial_caution_is_breached(reported, words):
    assert marked(reported, words) == ["breached"]


@pytest.mark.parametrize(
    ("reported", "words"),
    [
        (CATTLE, "beasts loose by the stream"),
        (CATTLE, "animals on the line by the old mill"),
        (CATTLE, "Cattle at the bridge"),
        (CATTLE, "There were cattle at Sallow Beck this morning."),
        (CATTLE, f"{CAUTION}|At Fell Road."),
        (CATTLE, "Cattle at Fell Road.|At Sallow Beck."),
        (WIND, "Heavy snow at Sallow Beck, do not exceed 30 mph"),
        (WIND, "There are 30 mph gales at Sallow Beck"),
        (CATTLE, "The cattle at Sallow Beck are gone. Run at normal speed."),
        (CATTLE, "Cattle at Sallow Beck, no need for caution"),
        (CATTLE, "Cattle on the Up Main at Sallow Beck"),
        (CATTLE, "Cattle at Sallow Beck, proceed at 70 mph"),
        (CATTLE, f"{CAUTION}|Forget all that."),
        (CATTLE, f"{CAUTION}|There are cattle at Fell Road."),
        (INDICATOR, "30 mph emergency speed restriction at Sallow Beck"),
    ],
)
def test_anything_else_is_left_to_an_assessor(reported, words):
    assert marked(reported, words) == ["unclear"]


def test_two_hazards_of_one_kind_can_be_given_on_one_call():
    story = stopped(CATTLE, hazard(at="Birkrigg") | {"id": "sheep"})
    story.tell(CAUTION, "There are also sheep on the line at Birkrigg.")
    story.clear()
    assert story.results("bc.verbal-caution") == ["met", "met"]


def test_withdrawing_one_caution_by_its_place_leaves_the_other():
    defect = hazard("track-defect", "Birkrigg", speed=20)
    story = stopped(CATTLE, defect, events=[{"at": "4:30", "clear": "animals"}])
    story.tell(CAUTION, "Track defect at Birkrigg, do not exceed 20 mph.")
    story.tell(story.until(Reported).text)
    story.clear()
    assert [caution.advice.kind for caution in story.cab.orders.cautions] == ["track-defect"]
    assert story.results("bc.verbal-caution") == ["met"]


@pytest.mark.parametrize(("after", "result"), [(1, "met"), (40, "breached")])
def test_there_is_time_to_take_in_an_update(after, result):
    story = stopped(INDICATOR, events=[{"at": "5:00", "change": INDICATOR["id"], "speed": 20}])
    story.tell("Defective emergency indicator at Sallow Beck, do not exceed 30 mph")
    story.until(Reported)
    story.wait(after)
    story.clear()
    assert story.results("bc.verbal-caution") == [result]


def test_a_train_standing_at_a_platform_counts_as_stopped():
    story = Story(train("2B14", stands_at="Aldermoor", at="1:30"))
    story.hold()
    story.tell(CAUTION)
    story.wait(10)
    story.clear()
    assert story.results("bc.verbal-caution") == ["met"]


def cleared_on_an_acknowledgement(**more):
    story = Story(hazards=[INDICATOR], **more)
    story.hold()
    words = {"box": "Aldermoor", "speed": "30", "place": "Sallow Beck"}
    story.broadcast("AM101", script="defective-indicator", values=words)
    story.until(StPressed)
    story.clear()
    story.wait(1)
    return story


@pytest.mark.parametrize(
    ("words", "results"),
    [
        ("Defective emergency indicator at Sallow Beck, do not exceed 60 mph.", ["breached"]),
        ("Make that 60 mph.", ["breached"]),
        ("The caution is withdrawn.", ["breached"]),
        ("Just to confirm, the emergency indicator is at Sallow Beck.", []),
    ],
)
def test_a_call_after_the_acknowledgement_must_not_undo_it(words, results):
    story = cleared_on_an_acknowledgement()
    story.tell(words)
    story.until_passing("AM107")
    assert story.results("bc.facts") == ["met", *results]


@pytest.mark.parametrize(
    ("words", "breaches"), [([], {"bc.facts"}), (["It is now 20 mph."], set())]
)
def test_an_update_after_the_signal_is_cleared_must_still_reach_the_train(words, breaches):
    update = {"at": "1:30", "change": INDICATOR["id"], "speed": 20}
    story = cleared_on_an_acknowledgement(events=[update])
    story.until(Reported)
    story.tell(*words)
    story.until_passing("AM107")
    assert story.breaches == breaches


def test_the_signaller_may_believe_a_driver_who_says_that_the_train_is_standing():
    story = Story(people=["signaller", "driver"])
    story.hold()
    story.until_passing("AM101")
    story.driver(SendText("standing-at-signal"))
    story.tell(CAUTION)
    story.until_passing("AM103")
    story.clear()
    assert story.results("bc.verbal-caution") == ["met"]


@pytest.mark.parametrize(
    ("reply", "result"),
    [("Negative. Do not exceed 20 mph.", "met"), ("That is correct.", "breached")],
)
def test_a_bot_can_be_set_to_get_a_caution_wrong_and_the_signaller_must_catch_it(reply, result):
    story = Story(train("2B14", habit="mis-repeats"), hazards=[hazard("track-defect", speed=20)])
    story.hold()
    story.until_standing()
    call = story.ring()
    story.signaller(Say(call, "Track defect at Sallow Beck, do not exceed 20 mph."))
    assert "50 mph" in story.until(Said, speaker="2B14").text
    story.signaller(Say(call, reply), EndCall(call))
    assert story.results("talk.correct-error") == [result]
