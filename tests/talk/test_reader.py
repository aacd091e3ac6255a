import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.story import LINES
from trainer.sim.railway.survey import survey
from trainer.sim.talk.facts import Advice
from trainer.sim.talk.reader import read
from trainer.sim.talk.wording import aloud

LINE = survey(LINES["aldermoor"])


@pytest.mark.parametrize(
    ("text", "field", "value"),
    [
        ("driver of one alpha two three", "trains", ("1A23",)),
        ("driver of 2b14 here", "trains", ("2B14",)),
        ("six mike zero five", "trains", ("6M05",)),
        ("alpha mike one zero seven", "signals", ("AM107",)),
        ("at AM 107", "signals", ("AM107",)),
        ("signal 107", "signals", ("AM107",)),
        ("signal AM170", "signals", ("AM170",)),
        ("I am 20 minutes late", "signals", ()),
        ("twelve miles forty chains", "mileages", ("12m 40ch",)),
        ("one four miles zero six chains", "mileages", ("14m 06ch",)),
        ("the 12¼ milepost", "mileages", ("12m 20ch",)),
        ("twenty-five miles per hour", "speeds_mph", (25,)),
        ("two zero mph", "speeds_mph", (20,)),
        ("at AM107, 20 mph", "speeds_mph", (20,)),
        ("past AM107 20mph", "speeds_mph", (20,)),
        ("negative, not 50 mph, 15 mph", "speeds_mph", (15,)),
        ("30 mph, correction, 20 mph", "speeds_mph", (20,)),
        ("on the up main", "lines", ("Up Main",)),
        ("salow beck", "places", ("Sallow Beck",)),
        ("this is the signaller at Aldermoor", "places", ()),
        ("Aldermoor signaller", "box", "Aldermoor"),
        ("I'm standing at AM107", "standing", True),
        ("2B14 stood at AM107", "standing", True),
        ("Driver of 2B14 at AM107", "standing", True),
        ("2B14 approaching AM107", "standing", False),
        ("carry on driver", "will_not_move", False),
        ("all drivers, proceed obeying all signals", "will_not_move", False),
        ("I am not standing at AM107", "standing", False),
        ("are you standing at AM107", "standing", False),
        ("you are authorised to pass AM107 at danger", "pass_at_danger", True),
        ("don't pass AM107 at danger", "pass_at_danger", False),
        ("am I authorised to pass AM107 at danger", "pass_at_danger", None),
        ("once it is safe I will authorise you to pass AM107 at danger", "pass_at_danger", None),
        ("AM107 is at danger", "pass_at_danger", None),
        ("do not move your train", "will_not_move", True),
        ("you may proceed", "will_not_move", False),
        ("that is not correct", "confirmed", False),
    ],
)
def test_it_hears(text, field, value):
    assert getattr(read(text, LINE), field) == value


@pytest.mark.parametrize(
    ("text", "advice"),
    [
        ("cows on the line at sallow beck", [Advice("animals", ("Sallow Beck",))]),
        (
            "Driver of 2B14 at AM107, sheep between Sallow Beck and Birkrigg",
            [Advice("animals", ("Sallow Beck", "Birkrigg"))],
        ),
        (
            "sallow beck bridge strike, no more than 5 mph",
            [Advice("bridge-strike", ("Sallow Beck",), 5)],
        ),
        (
            "exceptionally poor railhead approaching Birkrigg. Cattle at Fell Road.",
            [
                Advice("railhead", ("Birkrigg",), None, "exceptionally poor"),
                Advice("animals", ("Fell Road",)),
            ],
        ),
        ("there are no animals at Sallow Beck", []),
        ("did you see any cattle at Sallow Beck?", []),
        ("I am standing at signal AM107", []),
    ],
)
def test_it_gathers_a_caution(text, advice):
    assert list(read(text, LINE).advice) == advice


def test_what_it_cannot_read_is_kept():
    assert read("beasts by the old mill", LINE).unread == ("beasts", "old", "mill")


def test_identifiers_are_spoken_the_railway_way():
    assert aloud("1A23 at AM107, 20mph, 12m 04ch") == (
        "one alpha two three at alpha mike one zero seven, 20 miles per hour, 12 miles 4 chains"
    )


@given(st.text(max_size=200))
def test_any_text_can_be_read_and_yields_no_hazard_by_chance(text):
    assert not any(advice.kind for advice in read(text, LINE).advice)
