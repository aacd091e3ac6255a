"""Field types that the file formats share. Files are read as text, and typed here."""

import re
from typing import Annotated, Literal, TypeVar

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    StringConstraints,
)

from trainer.sim.railway.mileage import format_mileage, read_mileage

T = TypeVar("T")

LONGEST_NAME = 80
SLOWEST, FASTEST = 5, 140

_SPAN = re.compile(r"(\d{1,3}):([0-5]\d)(?: to (\d{1,3}):([0-5]\d))?")


class Entry(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", str_strip_whitespace=True)


def whole_number(value: object) -> object:
    return int(value) if isinstance(value, str) and value.isdecimal() else value


def _as_list(value: object) -> object:
    return value if isinstance(value, list | tuple) else [value]


def _id(text: str) -> str:
    if not re.fullmatch(r"[a-z0-9]+(-[a-z0-9]+)*", text):
        raise ValueError(f"'{text}' is not an id: use lower-case letters, digits and hyphens")
    return text


def _mileage(text: str) -> str:
    return format_mileage(read_mileage(text))


def parse_span(text: str) -> tuple[int, int]:
    """'1:30' or '1:30 to 2:00', as the least and greatest number of seconds."""
    match = _SPAN.fullmatch(text)
    if not match:
        raise ValueError(
            f"'{text}' is not a time: write minutes and seconds, as 1:30 or 1:30 to 2:00"
        )
    least = int(match[1]) * 60 + int(match[2])
    most = int(match[3]) * 60 + int(match[4]) if match[3] else least
    if most < least:
        raise ValueError(f"'{text}' ends before it starts")
    return least, most


def parse_stretch(text: str) -> tuple[float, float]:
    """'12m 40ch' or '12m 40ch to 12m 60ch', in metres."""
    first, _, second = text.partition(" to ")
    return read_mileage(first), read_mileage(second or first)


def _stretch(text: str) -> str:
    parse_stretch(text)
    return text


def _span(text: str) -> str:
    parse_span(text)
    return text


Format = Annotated[Literal[1], BeforeValidator(whole_number)]
Id = Annotated[str, StringConstraints(max_length=60), AfterValidator(_id)]
Name = Annotated[str, StringConstraints(min_length=1, max_length=LONGEST_NAME)]
Mileage = Annotated[str, AfterValidator(_mileage)]
Stretch = Annotated[str, AfterValidator(_stretch)]
Mph = Annotated[int, Field(ge=SLOWEST, le=FASTEST)]
Span = Annotated[str, AfterValidator(_span)]
# One value, or a list of them.
OneOrMore = Annotated[tuple[T, ...], BeforeValidator(_as_list), Field(min_length=1)]
