"""Trains that a faultless driver could not stop in time."""

from collections.abc import Iterator

from trainer.sim.base import Event
from trainer.sim.dryrun.playing import Played
from trainer.sim.dryrun.pointing import (
    mph_at,
    named,
    place_marks,
    signal_mark,
    stands_at,
    stretch,
    train_mark,
)
from trainer.sim.dryrun.records import Problem
from trainer.sim.railway import events as rail
from trainer.sim.railway.mileage import GRAVITY, MPH
from trainer.sim.railway.motion import braking_distance
from trainer.sim.railway.stock import FULL_SERVICE


def problems(played: Played) -> Iterator[Problem]:
    for event in played.events:
        match event:
            case rail.SignalPassed(aspect="red", authorised=False):
                yield _unable_to_stop(played, event, event.signal, "passes it at danger")
            case rail.OverspeedSensorPassed(tripped=True):
                yield _unable_to_stop(played, event, event.signal, "is tripped by TPWS")
            case rail.StationOverrun():
                yield _overrun(played, event)
            case rail.Accident():
                yield _accident(played, event)


def _unable_to_stop(played: Played, event: rail.TrainEvent, name: str, outcome: str) -> Problem:
    line, train = played.line, event.train
    signal, stock = line.signals[name], played.plan.workings[train].stock
    before = played.events[: played.events.index(event)]
    warned, how = _first_warning(played, before, train, name)
    x, mph = played.front(train, warned), mph_at(played, train, warned)
    grips = [e.adhesion for e in before if isinstance(e, rail.AdhesionChanged) and e.train == train]
    rate = min([stock.brake_rate(FULL_SERVICE), *(grip * GRAVITY for grip in grips[-1:])])
    needs = braking_distance(mph * MPH, 0, rate, stock.brake_delay)
    rail_words = " on the poor railhead" if rate < stock.brake_rate(FULL_SERVICE) else ""
    text = (
        f"{named(played, train)} cannot brake for {name}, and {outcome}. At {mph} mph the "
        f"{stock.name} needs {needs:.0f} m to stop{rail_words}, and has {abs(signal.x - x):.0f} m "
        f"from {how}."
    )
    put_back = any(
        isinstance(e, rail.RouteCancelled) and e.signal == name and e.approach_locked_until
        for e in before
    )
    suggestion = (
        f"{name} is put back as the train approaches. Report the hazard earlier, or run the train "
        "later."
        if put_back
        else "Lower the line speed, give an earlier warning with a distant signal or another "
        "aspect, or use a train that brakes better."
    )
    marks = [stretch(signal.track, x, signal.x, "room to brake"), signal_mark(line, name)]
    return Problem(True, text, suggestion, at=warned, marks=marks, cause=f"braking:{name}")


def _first_warning(played: Played, before: list[Event], train: str, name: str) -> tuple[float, str]:
    """When the unbroken run of cautions that led up to this signal first came into view."""
    line, when, how = played.line, 0.0, ""
    expected = {name}
    for event in reversed(before):
        if not isinstance(event, rail.TrainEvent) or event.train != train:
            continue
        if isinstance(event, rail.SignalPassed):
            if event.aspect == "green":
                if how:
                    break
                return event.at, f"{event.signal}, which it passes at green"
            expected.add(event.signal)
        elif isinstance(event, rail.Sighted) and event.name in expected:
            when, how = event.at, f"where {line.label(event.name)} comes into view"
        elif isinstance(event, rail.TrainEntered) and not how:
            return event.at, "where it starts"
    return when, how


def _overrun(played: Played, event: rail.StationOverrun) -> Problem:
    track, station = played.plan.workings[event.train].track, played.line.label(event.station)
    mph = mph_at(played, event.train, event.at)
    # The marking may hold a driver to a booked stop, so a trainee's train must be able to make it.
    return Problem(
        bool(played.plan.workings[event.train].seat),
        f"{named(played, event.train)} cannot make its booked stop at {station}, and is past the "
        f"platform at {mph} mph.",
        "List its calls in the order that it reaches them, start it further back, or take the "
        "call out.",
        at=event.at,
        marks=place_marks(played.line, event.station, track),
        cause=f"station-overrun:{event.station}",
    )


def _accident(played: Played, event: rail.Accident) -> Problem:
    marks = [train_mark(played, event.train)]
    if event.kind == "collision":
        what = f"runs into {named(played, event.involving)}"
        marks.append(train_mark(played, event.involving))
        suggestion = "Start the trains apart, with a signal between them."
    else:
        what = f"runs through points {event.involving}, which lie against it,"
        suggestion = "Start the train in rear of the signal that protects those points."
    text = f"{named(played, event.train)} {what} at {stands_at(played, event.train)}."
    return Problem(True, text, suggestion, at=event.at, marks=marks, cause=f"accident:{event.kind}")
