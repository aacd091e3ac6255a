"""Hazards that come too late for a train, or that test nobody."""

from collections.abc import Iterator

from trainer.sim.dryrun.playing import Approach, Played
from trainer.sim.dryrun.pointing import (
    hazard_marks,
    hazard_words,
    minutes,
    mph_at,
    named,
    place_marks,
    run_mark,
    signal_mark,
    train_mark,
)
from trainer.sim.dryrun.records import Problem
from trainer.sim.hazard import Report
from trainer.sim.procedure.protection import protecting_signals
from trainer.sim.railway.mileage import format_mileage


def too_late(played: Played) -> Iterator[Problem]:
    # A signaller who has used the time allowed is excused a train that gets by.
    if played.trial.style == "slow":
        return
    for one in played.approaches:
        # An update is marked by its own rule, and a train that has had the first word is not lost.
        if not one.standing.may_proceed and one.standing.state != "outdated":
            yield _unprotected(played, one)


def _unprotected(played: Played, approach: Approach) -> Problem:
    line, hazard, train = played.line, approach.hazard, approach.train
    reported = played.world.reports[hazard.id][0].at
    marks = hazard_marks(line, hazard)
    entered = played.motion(train, reported).t <= reported
    if entered:
        marks.append(train_mark(played, train, reported))
    if signal := approach.signal:
        marks.append(signal_mark(line, signal))
        metres = abs(line.signals[signal].x - played.front(train, reported))
        where = f"is {metres:.0f} m from {signal} at {mph_at(played, train, reported)} mph, and"
        where = f"{where if entered else 'then enters, and'} passes it "
        where += f"{approach.at - reported:.0f} s later"
    else:
        where = "is already past the last signal that could hold it"
    others = any(a.hazard.id == hazard.id and a.standing.may_proceed for a in played.approaches)
    return Problem(
        bool(played.plan.workings[train].seat) or not others,
        f"The report of {hazard_words(line, hazard)} comes at {minutes(reported)}, too late for "
        f"anybody to protect it: {named(played, train)} {where}. It goes on uncautioned.",
        "Report the hazard earlier, or start the train later or further back.",
        at=reported,
        marks=marks,
        cause=f"reported-late:{hazard.id}",
    )


def untested(played: Played) -> Iterator[Problem]:
    planned = {event.report for event in played.file.events}
    for entry in played.file.hazards:
        if entry.id not in planned:
            yield Problem(
                True,
                f"The hazard '{entry.id}' is never reported, so it never exists.",
                "Add an event that reports it, or take the hazard out.",
                marks=place_marks(played.line, entry.site[0].names[0], entry.lines[0]),
                cause=f"never-reported:{entry.id}",
            )
    met = {approach.hazard.id for approach in played.approaches}
    for name, reports in played.world.reports.items():
        if name not in met and played.trial.plain:
            yield _unmet(played, reports, grave=not met)


def driver_untested(played: Played) -> Iterator[Problem]:
    """The trainee's own train has to be cautioned, and then run where the caution applies."""
    train, line = played.setting.seats["driver"], played.line
    if not (played.trial.plain and played.world.reports) or played.plan.failure:
        return
    met = [one.hazard for one in played.approaches if one.train == train]
    finish, direction = played.plan.workings[train].finish, played.setting.direction(train)
    hazards = met or [reports[0].hazard for reports in played.world.reports.values()]
    if not met:
        what = "meets no hazard, so the driver is never cautioned"
    elif not any(one.train or one.extent(line, direction)[0] <= finish for one in met):
        what = (
            f"finishes at {format_mileage(abs(finish))}, short of {hazard_words(line, met[0])}, so "
            "the driver never has to obey the caution"
        )
    else:
        return
    yield Problem(
        True,
        f"The trainee's train, {named(played, train)}, {what}.",
        "Run it past the hazard, or give the seat to a train that goes there.",
        marks=[run_mark(played, train), *(m for one in hazards for m in hazard_marks(line, one))],
        cause="driver-untested",
    )


def _unmet(played: Played, reports: list[Report], grave: bool) -> Problem:
    line, first, last = played.line, reports[0], reports[-1]
    hazard = first.hazard
    signals = protecting_signals(line, hazard)
    passings = [
        (passed[signal], train, signal)
        for train, passed in played.world.passings.items()
        for signal in signals
        if signal in passed and hazard.train in (None, train)
    ]
    why = f"no train runs past {' or '.join(signals)} towards it"
    suggestion = "Run a train over that line as far as the hazard, or move the hazard."
    if later := [one for one in passings if one[0] > last.at and last.hazard.over]:
        at, train, signal = min(later)
        why = (
            f"it is withdrawn at {minutes(last.at)}, and {named(played, train)} does not pass "
            f"{signal} until {minutes(at)}"
        )
        suggestion = "Withdraw it later, unless the withdrawal is what you mean to test."
    elif passings and max(passings)[0] < first.at:
        at, train, signal = max(passings)
        why = (
            f"it is reported at {minutes(first.at)}, and the last train, {named(played, train)}, "
            f"passed {signal} at {minutes(at)}"
        )
        suggestion = "Report it earlier, or run another train."
    return Problem(
        grave,
        f"No train meets {hazard_words(line, hazard)}: {why}.",
        suggestion,
        at=first.at,
        marks=hazard_marks(line, hazard),
        cause=f"never-met:{hazard.id}",
    )
