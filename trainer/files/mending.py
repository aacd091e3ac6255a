"""Puts stand-ins where a scenario's fields cannot be read, so that the rest can be checked."""

from copy import deepcopy
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from pydantic import ValidationError

from trainer.files.explaining import explain, intended
from trainer.files.fault import Document, Fault, field_name
from trainer.sim.scenario.flaw import FieldPath, Flaw
from trainer.sim.scenario.scenario_file import ScenarioFile

_UNREAD = "unread"
# By path, with * for a place in a list. Any other field is optional, and is removed.
_STAND_INS: dict[str, Any] = {
    **dict.fromkeys(("id", "title", "summary", "line", "appendix"), _UNREAD),
    "format": "1",
    "trains": [{}],
    **{path: {} for path in ("trains.*", "hazards.*", "mistakes.*")},
    **dict.fromkeys(("trains.*.id", "trains.*.line", "hazards.*.id", "hazards.*.lines"), _UNREAD),
    "trains.*.headcode": "0???",
    "trains.*.stock": "dmu",
    "hazards.*.kind": "animals",
    **{path: {"at": _UNREAD} for path in ("hazards.*.site", "hazards.*.site.*", "events.*.site.*")},
    "events.*": {"report": _UNREAD},
    "events.*.says": _UNREAD,
    "events.*.speed": "20",
    "failure.stops_at": "0m 00ch",
    "single_line_working.signal": _UNREAD,
    "mistakes.*.seat": "signaller",
    "mistakes.*.duty": _UNREAD,
}
# Removing a field can spoil the entry that held it, and so on up to the top.
_ROUNDS = 6


@dataclass(frozen=True)
class Mended:
    file: ScenarioFile | None
    faults: list[Fault]
    unread: frozenset[FieldPath]

    def stands(self, flaw: Flaw) -> bool:
        """False for a flaw that a stand-in may have caused."""
        if any(flaw.path[:n] in self.unread for n in range(1, len(flaw.path) + 1)):
            return False
        # The scenario's own id is nobody's name.
        others = self.unread - {("id",)} if flaw.rests_on else ()
        return not any(field_name(path) in flaw.rests_on for path in others)


def mend(document: Document) -> Mended:
    faults: list[Fault] = []
    unread: set[FieldPath] = set()
    document = deepcopy(document)
    for _ in range(_ROUNDS):
        try:
            return Mended(ScenarioFile.model_validate(document), faults, frozenset(unread))
        except ValidationError as error:
            found = explain(ScenarioFile, error)
        faults = faults or found
        for fault in found:
            unread |= {_replace(document, fault.path), intended(ScenarioFile, fault.path)}
    return Mended(None, faults, frozenset(unread))


def _replace(document: Document, path: FieldPath) -> FieldPath:
    """Returns the path of what went, which may hold more than the value at fault."""
    while isinstance(path[-1], int) and _pattern(path) not in _STAND_INS:
        path = path[:-1]
    holder: Any = document
    for step, following in pairwise(path):
        if isinstance(holder, dict) and step not in holder:
            return path
        # One value may stand for a list of one.
        if isinstance(following, int) and not isinstance(holder[step], list):
            holder[step] = [holder[step]]
        holder = holder[step]
    if _pattern(path) in _STAND_INS:
        holder[path[-1]] = deepcopy(_STAND_INS[_pattern(path)])
    else:
        holder.pop(path[-1], None)
    return path


def _pattern(path: FieldPath) -> str:
    return ".".join(
        "*" if isinstance(step, int) else step.replace(".", " ").replace("*", " ") for step in path
    )
