"""A set script's wording, and filling it in.

`{speed}` is a blank, `{where:at|between}` offers alternatives, and `[ and {second_place}]` is
left out when its blank is empty.
"""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache

BLANK_LABELS = {
    "box": "signal box",
    "place": "place",
    "second_place": "second place",
    "speed": "speed",
    "bridge_number": "bridge number",
    "signal": "signal number",
    "details": "details",
}
UNFILLED = "____"

_PART = re.compile(r"\[([^\[\]{}]*)\{(\w+)\}\]|\{(\w+)(?::([^{}]+))?\}")


@dataclass(frozen=True)
class Blank:
    name: str
    alternatives: tuple[str, ...] = ()
    # Words that are said only if this optional blank is filled.
    lead_in: str | None = None

    @property
    def label(self) -> str:
        return "/".join(self.alternatives) or BLANK_LABELS[self.name]


@lru_cache(maxsize=256)
def parts(wording: str) -> tuple[str | Blank, ...]:
    found: list[str | Blank] = []
    position = 0
    for match in _PART.finditer(wording):
        lead_in, optional, name, alternatives = match.groups()
        choices = tuple(alternatives.split("|")) if alternatives else ()
        blank = Blank(optional or name, choices, lead_in)
        if not choices and blank.name not in BLANK_LABELS:
            raise ValueError(f"'{blank.name}' is not a blank: use {', '.join(BLANK_LABELS)}")
        found += [wording[position : match.start()], blank]
        position = match.end()
    found.append(wording[position:])
    if any(isinstance(part, str) and set(part) & set("{}[]") for part in found):
        raise ValueError("the wording has a bracket that is not part of a blank")
    return tuple(found)


def blanks(wording: str) -> list[Blank]:
    return [part for part in parts(wording) if isinstance(part, Blank)]


def fill(wording: str, values: Mapping[str, str]) -> str:
    """A gap stays a gap: the recorder takes whatever the signaller says."""
    words = []
    for part in parts(wording):
        if isinstance(part, str):
            words.append(part)
        elif value := values.get(part.name):
            words.append((part.lead_in or "") + value)
        elif part.lead_in is None:
            words.append("/".join(part.alternatives) or UNFILLED)
    return "".join(words)


def gaps(wording: str, values: Mapping[str, str]) -> list[str]:
    """What a signaller left undone in filling the script, in words."""
    found = []
    # Both places may have been typed into the first blank.
    between = "between" in values.values() and " and " not in values.get("place", "").lower()
    for blank in blanks(wording):
        filled = any(character.isalnum() for character in values.get(blank.name, ""))
        if blank.alternatives and not filled:
            found.append(f"'{blank.label}' was not chosen")
        elif not filled and (blank.lead_in is None or between):
            found.append(f"the {blank.label} was left blank")
        elif filled and blank.lead_in and "at" in values.values():
            found.append("'at' was chosen but two places were given")
    return found
