"""Makes a scenario's choices from a seed."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import product
from random import Random
from typing import TypeVar

from msgspec.structs import replace

from trainer.sim.base import SIGNALLER
from trainer.sim.hazard import Hazard
from trainer.sim.railway.fault import Fault
from trainer.sim.railway.line import Line
from trainer.sim.railway.stock import STOCK
from trainer.sim.railway.survey import survey
from trainer.sim.scenario.fields import parse_span, parse_stretch
from trainer.sim.scenario.plan import (
    After,
    ControlCall,
    Cue,
    Doing,
    Failure,
    Plan,
    Reaching,
    Setting,
    Working,
)
from trainer.sim.scenario.scenario_file import (
    EventEntry,
    FailureEntry,
    HazardEntry,
    Scenario,
    TrainEntry,
    Trigger,
)

T = TypeVar("T")

# Seats are looked up beside the trains' ids, under a mark that no id can have.
_SEAT = "@"
_AREA_LETTERS = "ABCDEFGHJKLMNPRSTVWY"
# Enough to find the last free headcode in a crowded list.
_TRIES = 20_000


def vary(scenario: Scenario, seed: int) -> Setting:
    file, line = scenario.file, survey(scenario.line)
    dice = Random(f"{file.id}/{seed}")
    headcodes = _headcodes(file.trains, dice)
    headcodes |= {_SEAT + train.seat: headcodes[train.id] for train in file.trains if train.seat}
    headcodes[_SEAT + "signaller"] = SIGNALLER
    workings = [_working(train, headcodes, line, dice) for train in file.trains]
    hazards = {entry.id: _hazard(entry, headcodes, dice) for entry in file.hazards}
    cues = tuple(_cue(entry, hazards, headcodes, dice) for entry in file.events)
    hours, minutes = dice.choice(file.clock).split(":")
    plan = Plan(
        seed=seed,
        clock=(int(hours) * 60 + int(minutes) + dice.randrange(30)) * 60,
        visibility=file.visibility,
        time_limit=_seconds(file.time_limit, dice),
        workings={working.headcode: working for working in workings},
        cues=cues,
        failure=_failure(file.failure, workings, line, dice) if file.failure else None,
        mistakes={
            one.seat: dice.choice(one.duty)
            for one in file.mistakes
            if dice.randrange(100) < one.chance
        },
    )
    return Setting(scenario, plan, line)


def _seconds(span: str, dice: Random) -> float:
    return float(dice.randint(*parse_span(span)))


def _pick(options: Sequence[T] | None, dice: Random) -> T | None:
    return dice.choice(options) if options else None


def in_headcode_order(trains: Sequence[TrainEntry]) -> list[TrainEntry]:
    """Fixed headcodes go first, so that a pattern cannot take one of them."""
    return sorted(trains, key=lambda train: "?" in "".join(train.headcode))


@lru_cache(maxsize=32)
def possible_headcodes(patterns: tuple[str, ...]) -> frozenset[str]:
    return frozenset(
        "".join(marks)
        for pattern in set(patterns)
        for marks in product(
            *(_fills(i) if mark == "?" else mark for i, mark in enumerate(pattern))
        )
    )


def _fills(position: int) -> str:
    return _AREA_LETTERS if position == 1 else "0123456789"


def _headcodes(trains: Sequence[TrainEntry], dice: Random) -> dict[str, str]:
    chosen: dict[str, str] = {}
    for train in in_headcode_order(trains):
        for _ in range(_TRIES):
            headcode = "".join(
                dice.choice(_fills(i)) if mark == "?" else mark
                for i, mark in enumerate(dice.choice(train.headcode))
            )
            if headcode not in chosen.values():
                chosen[train.id] = headcode
                break
        else:
            raise ValueError(f"train '{train.id}' has the same headcode as another train")
    return chosen


def _working(train: TrainEntry, headcodes: dict[str, str], line: Line, dice: Random) -> Working:
    direction = line.tracks[train.line].direction * (-1 if train.reverse else 1)
    if train.to and (place := line.place(train.to)):
        finish = max(direction * place.lo, direction * place.hi)
    else:
        finish = max(direction * x for t in line.tracks.values() for x in (t.start, t.end))
    return Working(
        headcode=headcodes[train.id],
        stock=STOCK[train.stock],
        track=train.line,
        at=_seconds(train.at, dice),
        finish=finish,
        seat=train.seat,
        stands_at=train.stands_at,
        calls=train.calls,
        via=train.via,
        st_button=train.st_button,
        radio_fault=_pick(train.radio_fault, dice),
        habit=train.habit,
        reverse=train.reverse,
        after=_after(train.after, headcodes),
        may_pass=train.may_pass,
        guard=train.guard,
        token=train.token,
    )


def _after(trigger: Trigger | None, headcodes: dict[str, str]) -> After | None:
    if not trigger:
        return None
    if trigger.train and trigger.passes:
        return headcodes[trigger.train], trigger.passes
    if trigger.train and trigger.reaches:
        return Reaching(headcodes[trigger.train], trigger.reaches)
    if trigger.seat and trigger.does:
        return Doing(headcodes[_SEAT + trigger.seat], trigger.does, trigger.signal or "")
    return trigger.moment


def _failure(entry: FailureEntry, workings: list[Working], line: Line, dice: Random) -> Failure:
    seats = {working.seat: working for working in workings}
    failing, assisting = seats["driver"], seats.get("assisting-driver")
    x = round(dice.uniform(*parse_stretch(dice.choice(entry.stops_at))))
    kind, needs = dice.choice(entry.fault), dice.choice(entry.needs)
    return Failure(
        train=failing.headcode,
        stops=line.tracks[failing.track].direction * x,
        fault=Fault(kind, needs, radio=entry.radio_fails, lights=entry.lights_fail),
        assisting=assisting.headcode if assisting else None,
        destination=_pick(entry.destination, dice),
        forwarding_fails=entry.forwarding_fails,
        coupling_misses=entry.coupling_misses,
        brakes_compatible=entry.brakes_compatible,
        ertms_mode=entry.ertms_mode,
    )


def _hazard(entry: HazardEntry, headcodes: dict[str, str], dice: Random) -> Hazard:
    return Hazard(
        id=entry.id,
        kind=entry.kind,
        tracks=entry.lines,
        site=dice.choice(entry.site).names,
        what=_pick(entry.what, dice) or "",
        mph=_pick(entry.speed, dice),
        severity=_pick(entry.severity, dice) if entry.kind == "railhead" else None,
        train=headcodes[entry.train] if entry.train else None,
        source=entry.source,
        instructed=entry.instructed,
    )


def _cue(
    entry: EventEntry, hazards: dict[str, Hazard], headcodes: dict[str, str], dice: Random
) -> Cue:
    delay = _seconds(entry.at, dice)
    after = _after(entry.after, headcodes)
    if entry.repair:
        return Cue(delay, after, repair=headcodes[entry.repair])
    if entry.call:
        call = ControlCall(headcodes[entry.call], entry.says or "", _seconds(entry.lasts, dice))
        return Cue(delay, after, call=call)
    hazard = hazards[entry.report or entry.change or entry.clear or ""]
    if not entry.report:
        site = _pick(entry.site, dice)
        hazard = hazards[hazard.id] = replace(
            hazard,
            source="Route Control",
            site=site.names if site else hazard.site,
            mph=_pick(entry.speed, dice) or hazard.mph,
            instructed=entry.instructed or hazard.instructed,
            over=bool(entry.clear),
        )
    return Cue(delay, after, report=hazard)
