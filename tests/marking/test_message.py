import pytest

from tests.story import CATTLE_WORDS, Story, hazard, train
from trainer.sim.radio.events import BroadcastEnded, BroadcastTriggered, StPressed
from trainer.sim.radio.recorder import DisarmBerth
from trainer.sim.scenario.events import Reported

BOX = {"box": "Aldermoor"}
WIND = hazard("weather", what="high winds", speed=40)
WIND_WORDS = BOX | {"details": "High winds at Sallow Beck, do not exceed 40 mph"}
INDICATOR = hazard("defective-indicator", speed=30)
INDICATOR_WORDS = BOX | {"speed": "30", "place": "Sallow Beck"}


def sent(script="animals", values=CATTLE_WORDS, **story):
    story = Story(**story)
    story.hold()
    story.broadcast(script=script, values=values)
    story.until(BroadcastTriggered)
    return story


@pytest.mark.parametrize(
    ("words", "result"),
    [
        ({}, "met"),
        ({"place": "sallow beck"}, "met"),
        ({"place": "the bridge at Salow Beck"}, "met"),
        ({"place": "13m 26ch"}, "met"),
        ({"box": "aldermoor signal box"}, "met"),
        ({"place": "Fell Road bridge"}, "breached"),
        ({"place": "signal AM170"}, "breached"),
        ({"box": "Thornby"}, "breached"),
        ({"place": "the old mill"}, "unclear"),
        ({"place": "Sallow Beck on the Up Main"}, "unclear"),
        ({"place": "Drovers Lane"}, "unclear"),
        ({"box": "the panel"}, "unclear"),
        ({"where": "between", "place": "AM107", "second_place": "Birkrigg"}, "unclear"),
    ],
)
def test_the_facts_are_compared_with_the_report(words, result):
    assert sent(values=CATTLE_WORDS | words).results("bc.facts") == [result]


@pytest.mark.parametrize(
    ("speed", "result"),
    [("30", "met"), ("thirty", "met"), ("30mph", "met"), ("20", "breached"), ("slow", "unclear")],
)
def test_the_speed_must_be_the_one_reported(speed, result):
    story = sent("defective-indicator", INDICATOR_WORDS | {"speed": speed}, hazards=[INDICATOR])
    assert story.results("bc.facts") == [result]


@pytest.mark.parametrize(
    ("words", "fault"),
    [
        ({"where": ""}, "'at/between' was not chosen"),
        ({"where": "between"}, "the second place was left blank"),
        ({"box": " "}, "the signal box was left blank"),
    ],
)
def test_a_gap_in_the_script_breaches_bc_script_alone(words, fault):
    story = sent(values=CATTLE_WORDS | words)
    assert story.breaches == {"bc.script"}
    assert fault in story.evidence("bc.script")


@pytest.mark.parametrize(
    ("script", "values"),
    [
        ("animals", CATTLE_WORDS | {"place": ""}),
        ("poor-railhead", BOX | {"severity": "low", "approach": "on", "place": "Sallow Beck"}),
    ],
)
def test_a_script_that_leaves_the_driver_without_the_facts_breaches_bc_facts_too(script, values):
    assert sent(script, values).breaches == {"bc.script", "bc.facts"}


@pytest.mark.parametrize(
    "details",
    [
        "Overcrowding on the platform, pass through Birkrigg at 20 mph",
        "Overcrowding at Birkrigg due to heavy rain, do not exceed 20 mph",
        "Due to storms there is overcrowding at Birkrigg, do not exceed 20 mph",
    ],
)
def test_the_open_form_may_be_put_in_the_signallers_own_words(details):
    crowd = hazard("unusual-event", "Birkrigg", what="overcrowding on the platform", speed=20)
    story = sent("unusual-event", BOX | {"details": details}, appendix="lne", hazards=[crowd])
    assert story.results("bc.facts") == ["met"]


def test_the_open_form_will_not_do_where_there_is_a_set_script():
    story = sent("open-form", BOX | {"details": "Cattle at Sallow Beck"})
    assert story.breaches == {"bc.script"}


def test_a_wrong_message_withdrawn_before_any_train_hears_it_is_no_breach():
    story = Story()
    story.hold()
    story.broadcast(values=CATTLE_WORDS | {"place": "Fell Road"})
    story.signaller(DisarmBerth("AM103"))
    story.hand_to_bots()
    assert not story.breaches


@pytest.mark.parametrize(
    ("appendix", "reported", "script", "values", "reason"),
    [
        ("lnw-north", hazard(at="Raven Scar Tunnel"), "animals", CATTLE_WORDS, "inside Raven Scar"),
        ("lnw-north", WIND, "open-form", WIND_WORDS, "had not given an instruction"),
        ("lne", WIND | {"instructed": True}, "unusual-event", WIND_WORDS, "for a weather alert"),
        ("lnw-north", hazard("track-defect", speed=20), "open-form", BOX, "for a track defect"),
        (
            "kent-sussex",
            hazard("bridge-strike", "Drovers Lane", speed=20),
            "bridge-strike",
            BOX | {"place": "Drovers Lane", "speed": "20"},
            "not an underline bridge",
        ),
    ],
)
def test_a_hazard_that_the_appendix_does_not_allow(appendix, reported, script, values, reason):
    story = sent(script, values, appendix=appendix, hazards=[reported])
    assert story.breaches == {"bc.permitted-use"}
    assert reason in story.evidence("bc.permitted-use")


def test_lne_allows_animals_in_a_tunnel_and_lnw_allows_weather_on_instruction():
    in_tunnel = CATTLE_WORDS | {"place": "Raven Scar Tunnel"}
    stories = [
        sent(values=in_tunnel, appendix="lne", hazards=[hazard(at="Raven Scar Tunnel")]),
        sent("open-form", WIND_WORDS, hazards=[WIND | {"instructed": True}]),
    ]
    assert [(s.breaches, s.results("bc.facts")) for s in stories] == [(set(), ["met"])] * 2


@pytest.mark.parametrize(
    ("details", "result"),
    [
        ("Overcrowding on the platform at Birkrigg", "met"),
        ("Overcrowding at the next station", "breached"),
        ("Overcrowding opposite the Red Lion", "unclear"),
    ],
)
def test_an_unusual_event_needs_a_place_that_a_driver_knows(details, result):
    crowd = hazard("unusual-event", "Birkrigg", what="overcrowding on the platform")
    story = sent("unusual-event", BOX | {"details": details}, appendix="lne", hazards=[crowd])
    assert story.results("bc.identifiable-place") == [result]
    assert story.breaches <= {"bc.identifiable-place"}


@pytest.mark.parametrize(
    ("words", "result"),
    [
        ({}, "met"),
        ({"bridge_number": "36 (13m 26ch)"}, "met"),
        ({"bridge_number": "37"}, "breached"),
        ({"signal": "AM109"}, "breached"),
    ],
)
def test_the_anglia_script_needs_the_bridges_number_and_the_signal_before_it(words, result):
    values = BOX | {"place": "Sallow Beck", "bridge_number": "36", "signal": "AM107"} | words
    strike = hazard("bridge-strike", speed=20)
    story = sent("bridge-strike", values, appendix="anglia", hazards=[strike])
    assert story.results("bc.facts") == [result]


@pytest.mark.parametrize(
    ("appendix", "hurried", "results"),
    [("lnw-north", False, ["breached"]), ("lnw-north", True, []), ("lne", False, [])],
)
def test_a_review_is_needed_where_the_appendix_says_so_and_there_is_time(
    appendix, hurried, results
):
    story = Story(appendix=appendix)
    story.hold()
    if hurried:
        story.until_passing("AM101")
    story.broadcast(review=False)
    story.until(BroadcastEnded)
    assert story.results("bc.review") == results


def test_a_message_sent_to_the_other_line_breaches_bc_facts():
    story = Story(train("2B14", at="5:00"), train("1A23", "Up Main"))
    story.hold()
    story.broadcast("AM103", "AM104")
    story.until(BroadcastTriggered, train="1A23")
    assert "1A23, which is not affected" in story.evidence("bc.facts")


def test_a_wheel_impact_message_left_armed_for_the_next_train_breaches_bc_facts():
    alarm = hazard("wheel-impact", "AM107", speed=40, train="2b14")
    story = Story(train("2B14"), train("1A23", at="4:00"), hazards=[alarm])
    story.hold()
    story.broadcast(script="wheel-impact", values=BOX | {"speed": "40"})
    story.until(StPressed)
    story.clear()
    story.finish()
    assert story.results("bc.facts") == ["met", "breached"]
    assert story.breaches == {"bc.facts"}


@pytest.mark.parametrize(
    "update", [{"change": "defective-indicator", "speed": 20}, {"clear": "defective-indicator"}]
)
def test_the_old_recording_left_armed_after_an_update_breaches_bc_facts(update):
    events = [{"at": "0:30"} | update]
    story = sent("defective-indicator", INDICATOR_WORDS, hazards=[INDICATOR], events=events)
    assert story.breaches == {"bc.facts"}


def test_a_train_that_acknowledged_the_old_speed_must_be_told_the_new_one():
    events = [{"at": "2:10", "change": "defective-indicator", "speed": 20}]
    story = sent("defective-indicator", INDICATOR_WORDS, hazards=[INDICATOR], events=events)
    story.until(Reported)
    story.wait(35)
    assert not story.breaches
    story.clear()
    assert story.breaches == {"bc.facts"}


def test_both_places_may_be_typed_into_the_first_blank():
    words = CATTLE_WORDS | {"where": "between", "place": "Sallow Beck and Drovers Lane"}
    story = sent(values=words, hazards=[hazard(at=("Sallow Beck", "Drovers Lane"))])
    assert (story.breaches, story.results("bc.facts")) == (set(), ["met"])


def test_a_message_armed_in_a_hurry_must_be_reviewed_before_the_next_train():
    story = Story(train("2B14", stands_at="Aldermoor"), train("1A23", at="5:00"))
    story.broadcast("AM101", review=False)
    assert story.results("bc.review") == []
    story.until(BroadcastTriggered, train="1A23")
    assert story.results("bc.review") == ["breached"]
