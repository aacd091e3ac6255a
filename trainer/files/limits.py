"""How much a file may hold. These bind what comes in, and never what is already stored."""

from collections.abc import Iterator
from dataclasses import replace

from trainer.files.fault import Fault, ScenarioError
from trainer.sim.scenario.flaw import FieldPath
from trainer.sim.scenario.scenario_file import ScenarioFile

MAX_BYTES = 2_000_000
MAX_DEPTH = 12
MAX_ALIASES = 200
MAX_VALUES = 20_000
MAX_CHARACTERS = 150_000
LONGEST_TEXT = 5_000
MAX_SITES = 300

_LONGEST_LIST = 100
_LONGEST_LISTS = {"trains": 50, "hazards": 50, "events": 200, "tracks": 200, "features": 2_000}


def longest_list(field: str) -> int:
    return _LONGEST_LISTS.get(field, _LONGEST_LIST)


def past_limit(path: FieldPath, most: int, things: str) -> Fault:
    return Fault(
        path,
        f"There are more than {most:,} {things}, which is the limit.",
        "Take out what the exercise does not use, or make two scenarios of it.",
    )


def keep_within(
    count: int, most: int, things: str, path: FieldPath, line: int | None = None
) -> None:
    if count > most:
        raise ScenarioError.of([replace(past_limit(path, most, things), line=line)])


def site_count_faults(file: ScenarioFile) -> Iterator[Fault]:
    """Each site is searched for its protecting signals, on each of its hazard's tracks."""
    tracks = {hazard.id: len(hazard.lines) for hazard in file.hazards}
    count = sum(len(hazard.site) * len(hazard.lines) for hazard in file.hazards)
    count += sum(len(one.site or ()) * tracks.get(one.change or "", 1) for one in file.events)
    if count > MAX_SITES:
        yield past_limit(("hazards",), MAX_SITES, "hazard sites, counting each track")
