"""An instructor's line may have a number in any name."""

from functools import cache

import pytest

from trainer.sim.railway.survey import survey
from trainer.sim.scenario.line_file import LineFile
from trainer.sim.talk.reader import read

PLACES = {
    "Ten Mile Bank": "station",
    "Six Mile Bottom": "level crossing",
    "M6 Motorway": "underline bridge",
    "A38 Bridge": "overline bridge",
    "Junction 9": "underline bridge",
    "Four Oaks": "level crossing",
    "XY1 Crossing": "level crossing",
}


@cache
def line():
    features = [{"at": "9m 10ch", "kind": "signal", "name": "XY1"}] + [
        {"at": f"{10 + n}m 00ch", "kind": kind, "name": name}
        | ({"ends_at": f"{10 + n}m 10ch"} if kind == "station" else {})
        for n, (name, kind) in enumerate(PLACES.items())
    ]
    track = {"name": "Down Main", "start": "9m 00ch", "end": "20m 00ch", "speed": 60}
    file = {"format": 1, "id": "fen", "name": "Fen", "box": "Two Mile Ash"}
    return survey(LineFile.model_validate(file | {"tracks": [track | {"features": features}]}))


@pytest.mark.parametrize("name", list(PLACES)[:-1])
@pytest.mark.parametrize(
    ("sentence", "signals"),
    [("I am at a stand at {}.", ()), ("Signal XY1 is red. I am at {}", ("XY1",))],
)
def test_the_number_in_a_name_is_no_measure(name, sentence, signals):
    facts = read(sentence.format(name), line())
    assert (facts.places, facts.signals, facts.mileages) == ((name,), signals, ())
    assert not facts.unread


@pytest.mark.parametrize(
    ("text", "key", "value"),
    [
        ("This is the signaller at Two Mile Ash", "box", "Two Mile Ash"),
        ("I am at 10 miles 40 chains, beyond ten mile bank", "mileages", ("10m 40ch",)),
        ("I am at the ten mile post", "mileages", ("10m 00ch",)),
        ("I am near the junction 9 miles 30 chains", "mileages", ("9m 30ch",)),
        ("Over the junction 9 0 mph", "speeds_mph", (90,)),
        ("Pass XY1 crossing over to the Down Main", "signals", ("XY1",)),
    ],
)
def test_a_measure_that_looks_like_a_name_is_still_read(text, key, value):
    assert getattr(read(text, line()), key) == value
