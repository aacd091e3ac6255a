import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.story import LINES
from trainer.sim.railway.survey import survey
from trainer.sim.talk import lexicon
from trainer.sim.talk.facts import Meeting, Spot
from trainer.sim.talk.paraphrase import understood
from trainer.sim.talk.reader import read

LINE = survey(LINES["harrowdale"])
TUNNEL = "Gaunt Rigg Tunnel"


@pytest.mark.parametrize(
    ("text", "spots"),
    [
        ("im about 200m past HD13", [Spot("HD13", "beyond", 200, of="speaker")]),
        ("I'm 100 yards short of kiln lane brige", [Spot("Kiln Lane", "before", 91, of="speaker")]),
        ("HD15 is 50 metres ahead of me", [Spot("HD15", "before", 50, of="speaker")]),
        ("we are 80 metres inside the tunnel", [Spot(TUNNEL, "inside", 80, of="speaker")]),
        ("between Oxley and HD15", [Spot("Oxley", "between", second="HD15")]),
        ("the back of my train is at 22m 5ch", [Spot("22m 05ch", end="rear", of="speakers-train")]),
        ("2B14 has failed at the 21 3/4 milepost", [Spot("21m 60ch", train="2B14")]),
        ("the assisting train is at HD13", []),
        ("I was at HD13 when it went", []),
        ("are you at 21m 40ch", []),
        ("I am not at HD13", []),
        ("take it to Oxley", []),
        ("there are cattle at Kiln Lane", []),
    ],
)
def test_where_a_train_is(text, spots):
    assert list(read(text, LINE).locations) == spots


@pytest.mark.parametrize(
    ("text", "field", "value"),
    [
        ("walk back 300 metres and meet it there", "meeting", Meeting("distance", 300)),
        ("I'll meet him at the tunnel mouth", "meeting", Meeting("tunnel-entrance")),
        ("go to the far end of the tunnel and wait", "meeting", Meeting("tunnel-far-end")),
        ("I will stay with the detonators", "meeting", Meeting("protection")),
        ("I'll walk to HD16 to use the phone", "meeting", None),
        ("where will you wait?", "meeting", None),
        ("push it forward to ravensgill", "destination", "Ravensgill"),
        ("do not take it to Oxley", "destination", None),
        ("I need a loco", "assisting_type", "locomotive"),
        ("any compatible unit will do", "assisting_type", "unit"),
        ("my train is a 3 car unit", "assisting_type", None),
        ("my train is 400 yards long", "train_metres", 366),
        ("signaller this is 2b14", "speakers_train", "2B14"),
        ("Driver of 2B14, do not move", "speakers_train", None),
        ("it failed at 14:05", "times", ("14:05",)),
        ("can you put me through to the other driver", "put_through", "asked"),
        ("I can't get you connected", "put_through", "impossible"),
        ("HD16 is protecting your train", "protecting_signal", "HD16"),
        ("HD16 is not protecting your train", "protecting_signal", None),
        ("the fault's cleared", "failed", False),
        ("my radio has failed", "failed", None),
        ("do you need help and where are you", "asks", ("assistance", "location")),
        ("the train won't move, I need assistance", "will_not_move", None),
        ("do not move until I call", "will_not_move", True),
        ("you may move when I call", "will_not_move", None),
        ("you are nto authorised to pass HD13 at danger", "pass_at_danger", False),
        ("you are unauthorised to pass HD13 at danger", "pass_at_danger", None),
        ("pass HD13 at danger. no, cancel that", "pass_at_danger", None),
        ("12 miles 40 chains, sorry, 14 chains", "mileages", ("12m 14ch",)),
        ("Any loco or unit.", "assisting_type", "any"),
        ("Any locomotive or unit can move the train.", "will_not_move", None),
        ("only a locomotive can move the train", "assisting_type", "locomotive"),
        ("Correct, off you go.", "will_not_move", None),
        ("3 cars, 70 metres", "train_metres", 70),
        ("Who's got the token?", "asks", ("token",)),
        ("Are you inside the tunnel?", "asks", ("location",)),
        ("Which end of the tunnel will you be at?", "asks", ("meeting",)),
        ("Bring 2Y86 back here to Oxley", "destination", "Oxley"),
        ("Brakes are off, ready when you are.", "ready", True),
        ("Stay at HD12", "will_not_move", True),
        (
            "walk back through the tunnel to the Ravensgill end and wait there",
            "meeting",
            Meeting("tunnel-entrance", spot=Spot(TUNNEL, second="Ravensgill")),
        ),
        ("HD13, sorry, 15", "signals", ("HD15",)),
    ],
)
def test_it_hears(text, field, value):
    assert getattr(read(text, LINE), field) == value


@pytest.mark.parametrize(
    "text",
    ["twnety five mph", "hotle delta one three", "twleve miles forty chains", "12 miles 90 chains"],
)
def test_a_spoilt_number_or_identifier_is_never_mended_or_half_read(text):
    facts = read(text, LINE)
    assert facts.unread
    assert facts.speeds_mph + facts.signals + facts.mileages == ()


def test_a_speaker_is_told_what_was_understood():
    facts = read("dont move, help is coming from behind. repeat back", LINE)
    assert understood(facts, LINE) == [
        "train not to move",
        "assistance from the rear",
        "asks for a repeat-back",
    ]


PIECES = [
    *sorted(lexicon.KEYWORDS),
    *lexicon.NUMBERS,
    *"HD13 2B14 21m 40ch 300 1/2 0 , . ? not".split(),
]


@given(st.lists(st.sampled_from(PIECES), max_size=25), st.sampled_from([LINE, None]))
def test_any_jumble_of_railway_words_can_be_read_and_told_back(words, line):
    assert all(understood(read(" ".join(words), line), line))
