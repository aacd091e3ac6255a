import pytest
from pydantic import ValidationError

from trainer.sim.railway.mileage import (
    MileageError,
    format_mileage,
    parse_mileage,
    read_mileage,
)
from trainer.sim.scenario.fields import parse_stretch
from trainer.sim.scenario.line_file import FeatureEntry


@pytest.mark.parametrize(
    "text",
    [
        *("12m 40ch", "12M40C", "12 40", "12-40", "12\u201340", "12½", "12 ½ miles", "12 1/2"),
        *("12m 880yd", "12m 880y", "12m 39ch 22yds", "12.40", "12,40", "12m 40", "12:40"),
        *(" 12 m\xa040 ch ", "12 miles, 40 chains", "012m 040ch", "12m40ch."),
    ],
)
def test_twelve_and_a_half_miles_however_it_is_written(text):
    assert read_mileage(text) == parse_mileage("12m 40ch")


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        *(("12", "12m 00ch"), ("12.0", "12m 00ch"), ("12m", "12m 00ch"), ("12.04", "12m 04ch")),
        *(("12 4", "12m 04ch"), ("40ch", "0m 40ch"), ("¾", "0m 60ch"), ("12.25", "12m 25ch")),
    ],
)
def test_short_forms(text, meant):
    assert format_mileage(read_mileage(text)) == meant


@pytest.mark.parametrize(
    ("text", "choices"),
    [
        ("12.4", ("12m 40ch", "12m 04ch", "12m 32ch")),
        ("12.9", ("12m 09ch", "12m 72ch")),
        ("12.25 miles", ("12m 20ch", "12m 25ch")),
        ("12.0880", ("12m 40ch", "12m 07ch")),
        ("12.3999999", ("12m 40ch", "12m 32ch")),
        ("Dec-40", ("12m 40ch",)),
        ("01/12/1940", ("12m 40ch",)),
        ("12-Oct", ("12m 10ch", "10m 12ch")),
        ("2025-10-12", ("12m 10ch", "10m 12ch")),
    ],
)
def test_an_ambiguous_mileage_is_asked_about(text, choices):
    with pytest.raises(MileageError, match=choices[0]) as asked:
        read_mileage(text)
    assert asked.value.choices == choices


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        *(
            (text, "80 chains make the next mile")
            for text in ("12m 80ch", "12.80", "12-95", "12 100")
        ),
        ("12m 1760yd", "only 1760"),
        *((text, "not a mileage") for text in ("", "m", "-1", "1240", "12km", "9" * 5000)),
    ],
)
def test_what_is_no_mileage_is_refused_with_its_cause(text, cause):
    with pytest.raises(MileageError, match=cause):
        read_mileage(text)


def test_files_take_the_same_forms():
    assert FeatureEntry(at="12.40", kind="signal", name="A1").at == "12m 40ch"
    assert parse_stretch("12½ to 12-60") == parse_stretch("12m 40ch to 12m 60ch")
    with pytest.raises(ValidationError, match="12m 04ch"):
        FeatureEntry(at="12.4", kind="signal", name="A1")
