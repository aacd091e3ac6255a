"""Reads one cell. Each reader gives what a line file holds, or raises CellError."""

import re
from collections.abc import Iterable

from trainer.linetable.words import (
    FEATURES,
    OPTIONS,
    SETTINGS,
    feature_called,
    nearest,
    option_called,
)
from trainer.sim.railway.mileage import MILE, MileageError, format_mileage, read_mileage
from trainer.sim.scenario.fields import FASTEST, LONGEST_NAME, SLOWEST

_WHOLE = r"(\d{1,5})(?:[.,]0{1,2})?"


class CellError(ValueError):
    def __init__(self, message: str, choices: Iterable[str] = ()) -> None:
        super().__init__(message)
        self.choices = tuple(choices)


def quoted(text: str) -> str:
    return f"'{text}'" if len(text) <= 60 else f"'{text[:60]}…'"


def mileage(text: str) -> str:
    try:
        metres = read_mileage(text)
    except MileageError as error:
        raise CellError(f"{error}.", error.choices) from error
    if metres > 9999 * MILE:
        raise CellError(f"{quoted(text)} is further than any line runs.")
    return format_mileage(metres)


def feature(text: str) -> str:
    if kind := feature_called(text):
        return kind
    choices = nearest(text, FEATURES)
    hint = f"Did you mean {' or '.join(choices)}?" if choices else f"Use {', '.join(FEATURES)}."
    raise CellError(f"{quoted(text)} is not a feature. {hint}", choices)


def name(text: str) -> str:
    if len(text) > LONGEST_NAME:
        raise CellError(f"{quoted(text)} is too long. A name has up to {LONGEST_NAME} characters.")
    if re.search(r"[\x00-\x1f\x7f-\x9f\ufffd-\uffff]", text):
        raise CellError("This has a character that cannot be shown. Type it again.")
    # An export may give the number 2101 as 2101.0.
    return whole[1] if (whole := re.fullmatch(r"(\d+)\.0", text)) else text


def signal_number(text: str) -> str:
    number = re.sub(r"[ .-]", "", text.upper())
    if not re.fullmatch(r"[A-Z]{1,3}\d{1,4}R?", number):
        raise CellError(
            f"{quoted(text)} is not a signal number. Write one to three letters and up to four "
            "figures, as in AM105, or AM105R for a distant."
        )
    return number


def speed(text: str) -> int:
    if both := re.fullmatch(r"(\d{1,3}) ?/ ?(\d{1,3})(?: ?mph)?", text.lower()):
        raise CellError(
            f"{quoted(text)} is two speeds. Give the one for all trains.", both.groups()
        )
    found = re.fullmatch(rf"{_WHOLE} ?(?:mph|m\.p\.h\.?)?", text.lower())
    if not found or not SLOWEST <= int(found[1]) <= FASTEST:
        raise CellError(f"{quoted(text)} is not a speed in mph, from {SLOWEST} to {FASTEST}.")
    return int(found[1])


def aspects(text: str) -> int:
    if not (found := re.fullmatch(r"([234])(?:[.,]0+)?(?:[ -]?aspects?)?", text.lower())):
        raise CellError(f"A signal has 2, 3 or 4 aspects, not {quoted(text)}.", "234")
    return int(found[1])


def sighting(text: str) -> int:
    plain = re.sub(r"(?<=\d)[, ](?=\d{3})", "", text.lower())
    found = re.fullmatch(rf"{_WHOLE} ?(?:m|met(?:re|er)s|(y|yds?|yards))?", plain)
    metres = round(int(found[1]) * (0.9144 if found[2] else 1)) if found else 0
    if not 30 <= metres <= 2000:
        raise CellError(f"{quoted(text)} is not a sighting distance in metres, from 30 to 2000.")
    return metres


def options(text: str) -> dict[str, bool]:
    settings: dict[str, bool] = {}
    for word in re.findall(r"(?:no[ -]|wrong[ -])?[^\s,;/+&|]+", text.lower()):
        if word == "and":
            continue
        if not (option := option_called(word)):
            choices = [text.lower().replace(word, one) for one in nearest(word, OPTIONS)]
            raise CellError(f"{quoted(word)} is not an option. Use {', '.join(OPTIONS)}.", choices)
        field, value = SETTINGS[option]
        if settings.setdefault(field, value) != value:
            raise CellError(f"This says both '{field}' and 'no {field}'. Take one out.")
    return settings
