"""Something in a scenario that makes no sense, with where it is and how to put it right."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from rapidfuzz import fuzz, process

from trainer.sim.railway.line import Line
from trainer.sim.railway.mileage import MileageError, format_mileage, read_mileage

# Field names and list positions, from the top of a scenario.
FieldPath = tuple[str | int, ...]

_MOST_LISTED = 10


@dataclass(frozen=True)
class Flaw:
    path: FieldPath
    message: str
    suggestion: str
    places: tuple[str, ...] = ()
    # Other fields that it was worked out from. If one is unreadable, this may be no flaw at all.
    rests_on: tuple[str, ...] = ()


def under(path: FieldPath, flaws: Iterable[Flaw]) -> Iterator[Flaw]:
    return (replace(flaw, path=(*path, *flaw.path)) for flaw in flaws)


def sentence(words: str) -> str:
    return f"{words[:1].upper()}{words[1:]}{'' if words.endswith(('.', '?')) else '.'}"


def closest(name: str, names: Iterable[str]) -> str | None:
    listed = list(names)
    for scorer, cutoff in ((fuzz.ratio, 70), (fuzz.WRatio, 88)):
        found = process.extractOne(
            name, listed, scorer=scorer, processor=str.casefold, score_cutoff=cutoff
        )
        if found:
            return found[0]
    return None


def offer(name: str, names: Iterable[str], otherwise: str = "Add it, or leave this out.") -> str:
    """The name that was probably meant, or else those that there are."""
    listed = list(dict.fromkeys(names))
    if meant := closest(name, listed):
        return f"Did you mean {meant}?"
    if not listed:
        return otherwise
    more = " and others" if len(listed) > _MOST_LISTED else ""
    return f"Choose from: {', '.join(listed[:_MOST_LISTED])}{more}."


def unknown(
    path: FieldPath,
    noun: str,
    name: str | None,
    names: Iterable[str],
    rests_on: tuple[str, ...] = (),
) -> Iterator[Flaw]:
    listed = list(names)
    if name and name not in listed:
        yield Flaw(path, f"There is no {noun} '{name}'.", offer(name, listed), rests_on=rests_on)


def unknown_place(path: FieldPath, line: Line, name: str | None) -> Iterator[Flaw]:
    if not name or line.place(name):
        return
    suggestion = offer(name, line.places, "Give a mileage, such as 12m 40ch.")
    if name[0].isdigit():
        try:
            suggestion = f"Did you mean {format_mileage(read_mileage(name))}?"
        except MileageError as error:
            suggestion = sentence(str(error))
    yield Flaw(path, f"There is no place '{name}'.", suggestion)
