"""What a class gets wrong, and the scenario that drills each member's weakest duty."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache
from itertools import groupby
from typing import Any
from uuid import UUID

from trainer.api import play
from trainer.catalogue import offers
from trainer.classroom.models import Member
from trainer.library import scenarios
from trainer.live.results import Work, work_of
from trainer.sim.base import Seat
from trainer.sim.marking.duties import DUTIES, Duty

# Only so many of the latest marks count towards a weakness, so that one can be grown out of.
_RECENT = 4
_GRAVITY = {"critical": 2, "major": 1, "advisory": 0}


@dataclass(frozen=True)
class Drill:
    duty: Duty
    scenario: str
    title: str
    seat: Seat
    seed: int


def grid(members: Iterable[Member]) -> dict[str, Any]:
    """A row for each duty, the worst first. An unclear mark counts for nobody."""
    everyone = list(members)
    works: dict[UUID, list[Work]] = defaultdict(list)
    counts: dict[str, Counter[tuple[UUID | None, str]]] = defaultdict(Counter)
    for work in work_of(everyone):
        works[work.trainee.id].append(work)
        for finding in work.findings:
            for whose in (work.trainee.id, None):
                counts[finding.duty][whose, finding.result] += 1
    rows: list[dict[str, Any]] = [
        {
            "duty": DUTIES[duty],
            "all": _cell(count, None),
            "cells": [_cell(count, member.id) for member in everyone],
        }
        for duty, count in counts.items()
    ]
    return {
        "members": [(one, drill_for(works[one.id]), len(works[one.id])) for one in everyone],
        "rows": sorted(rows, key=lambda row: (-row["all"]["share"], -row["all"]["breached"])),
    }


def _cell(count: Counter[tuple[UUID | None, str]], whose: UUID | None) -> dict[str, Any]:
    breached, met = count[whose, "breached"], count[whose, "met"]
    return {
        "breached": breached,
        "marked": breached + met,
        "unclear": count[whose, "unclear"],
        "share": breached / (breached + met or 1),
    }


def drill_for(works: list[Work]) -> Drill | None:
    """The easiest scenario in which the weakest duty is sure to arise."""
    marks: dict[tuple[str, Seat], list[bool]] = defaultdict(list)
    went_wrong_in: dict[tuple[str, Seat], Work] = {}
    for work in works:
        for finding in (one for one in work.findings if one.result != "unclear"):
            marks[finding.duty, finding.seat].append(finding.result == "breached")
            if finding.result == "breached":
                went_wrong_in[finding.duty, finding.seat] = work

    def weakness(key: tuple[str, Seat]) -> tuple[float, int, int]:
        recent = marks[key][-_RECENT:]
        return sum(recent) / len(recent), _GRAVITY[DUTIES[key[0]].weight], sum(recent)

    weakest = max(marks, key=weakness, default=None)
    if not weakest or not weakness(weakest)[0]:
        return None
    duty, seat = weakest
    for _, grade in groupby(scenarios().values(), lambda one: one.file.grade):
        file = max((one.file for one in grade), key=lambda one: _arising(one.id, 1)[weakest])
        if _arising(file.id, 1)[weakest]:
            fresh = len(works) + 1
            seed = fresh if _arising(file.id, fresh)[weakest] else 1
            return Drill(DUTIES[duty], file.id, file.title, seat, seed)
    # Faultless play never meets this duty, so they go back to where they met it.
    work = went_wrong_in[weakest]
    if work.record.scenario_id not in offers.for_practice():
        return None
    return Drill(DUTIES[duty], work.record.scenario_id, work.record.title, seat, work.plan.seed)


@lru_cache(maxsize=1000)
def _arising(scenario: str, seed: int) -> Counter[tuple[str, Seat]]:
    return Counter((one.duty, one.seat) for one in play(scenario, seed=seed).findings)
