"""Names on the line that the radio reader would take for something else."""

from collections.abc import Iterator
from functools import lru_cache

from trainer.sim.dryrun.playing import Played
from trainer.sim.dryrun.pointing import place_marks
from trainer.sim.dryrun.records import Problem
from trainer.sim.radio.events import Recorded, Said
from trainer.sim.railway.line import Line, Place
from trainer.sim.talk.reader import read
from trainer.sim.talk.spelling import normalise


def problems(played: Played) -> Iterator[Problem]:
    """Grave for a name that is spoken in the run. A trainee might still use any other."""
    confused = _confused(played.line)
    if not confused:
        return
    spoken = " ".join(normalise(e.text) for e in played.events if isinstance(e, Said | Recorded))
    for place, how in confused:
        yield Problem(
            f" {normalise(place.label)}" in spoken,
            f"The radio reader confuses the name '{place.name}': {how}.",
            "Rename it on the line, with a word that no other place or radio phrase has.",
            marks=place_marks(played.line, place.name, ""),
            cause=f"confusing-name:{place.name}",
        )


def understood(line: Line, name: str) -> bool:
    return all(place.name != name for place, _ in _confused(line))


@lru_cache(maxsize=16)
def _confused(line: Line) -> list[tuple[Place, str]]:
    return [(place, how) for place in line.places.values() if (how := _misreading(line, place))]


def _misreading(line: Line, place: Place) -> str | None:
    facts = read(f"There is a track defect at {place.label}. Do not exceed 20 mph.", line)
    sites = [name for advice in facts.advice for name in advice.site]
    if sites == [place.name] and not facts.unread:
        return None
    if others := [line.label(name) for name in sites if name != place.name]:
        return f"'{place.label}' is heard as {' and '.join(others)}"
    return f"'{place.label}' is not heard as a place"
