"""Broadcasts that a driver cannot hear and acknowledge in time.

The train is then cautioned by voice, which is no breach. So this is grave only where the author
has not planned it, and either the trainee's train or every train misses the broadcast.
"""

from collections.abc import Iterator

from trainer.sim.dryrun.playing import Approach, Played
from trainer.sim.dryrun.pointing import entry_of, minutes, mph_at, named, signal_mark, stretch
from trainer.sim.dryrun.records import Mark, Problem
from trainer.sim.procedure.permission import why_not_broadcast
from trainer.sim.procedure.protection import approach_berths, signal_in_rear, trigger_berth
from trainer.sim.radio.events import BerthArmed
from trainer.sim.radio.state import Sending
from trainer.sim.railway.events import BerthStepped

# The kind of fault, what happened, the cure, the moment and where.
_Account = tuple[str, str, str, float, list[Mark]]


def problems(played: Played) -> Iterator[Problem]:
    if not played.trial.plain:
        return
    for one in played.approaches:
        allowed = not why_not_broadcast(played.line, played.setting.appendix, one.hazard)
        if one.signal and allowed and one.standing.state == "cautioned":
            if problem := _problem(played, one, one.signal):
                yield problem


def _problem(played: Played, approach: Approach, signal: str) -> Problem | None:
    train = approach.train
    about = f"{approach.hazard.id}/{entry_of(played, train).id}"
    if planned := _planned(played, train):
        return Problem(
            False,
            f"{named(played, train)} is stopped at {signal} and cautioned by voice, because "
            f"{planned}. The scenario sets that up, so it is taken to be the point.",
            "Nothing need change if you meant it.",
            at=approach.at,
            marks=[signal_mark(played.line, signal)],
            cause=f"planned-caution:{about}",
        )
    if not (account := _account(played, approach, signal)):
        return None
    kind, text, suggestion, at, marks = account
    answered = any(one.standing.state == "acknowledged" for one in played.approaches)
    seated = played.plan.workings[train].seat == "driver"
    grave = kind in ("no-berth", "late-broadcast") and seated
    grave |= not answered and kind != "radio-gap"
    text += f" {named(played, train)} has to be stopped at {signal} and cautioned by voice"
    text += ", so the broadcast cannot be tested." if grave else ", which is no breach."
    return Problem(grave, text, suggestion, at=at, marks=marks, cause=f"{kind}:{about}")


def _planned(played: Played, train: str) -> str | None:
    working = played.plan.workings[train]
    if working.radio_fault:
        return "its broadcasts are set to go wrong"
    if not working.st_button:
        return "its radio has no ST button"
    if working.habit in ("never-acknowledges", "acknowledges-late", "stays-on-call"):
        return f"its driver {working.habit.replace('-', ' ')}"
    sendings = played.world.radio.terminal.sendings.values()
    failed = any(one.train == train and one.status == "failed" for one in sendings)
    rung = any(cue.call and cue.call.train == train for cue in played.plan.cues)
    return "Route Control is on a call to it" if failed and rung else None


def _account(played: Played, approach: Approach, signal: str) -> _Account | None:
    line, train = played.line, approach.train
    berths = approach_berths(line, played.setting.appendix, signal)
    if not berths:
        return (
            "no-berth",
            f"There is no berth to arm: this appendix wants the acknowledgement before the signal "
            f"in rear of {signal}, and the line has none.",
            "Move the hazard beyond a later signal, or start the line further back.",
            approach.at,
            [signal_mark(line, signal)],
        )
    sendings = [
        one
        for one in played.world.radio.terminal.sendings.values()
        if one.train == train and one.berth in berths
    ]
    if not sendings:
        return _missed(played, approach, signal)
    sending = sendings[-1]
    if sending.status != "sent":
        x = played.front(train, sending.triggered)
        gaps = line.zones_of("radio gap", played.plan.workings[train].track)
        if gap := next((one for one in gaps if one.lo <= x <= one.hi), None):
            text = f"The broadcast from berth {sending.berth} is sent in a radio gap, and fails."
            marks = [stretch(gap.track, gap.lo, gap.hi, "radio gap")]
            cure = "Move the hazard, unless a failed broadcast is what you mean to test."
            return "radio-gap", text, cure, sending.triggered, marks
        return None
    return _late(played, sending, signal)


def _late(played: Played, sending: Sending, signal: str) -> _Account | None:
    line, train, ack = played.line, sending.train, sending.acknowledged
    point = signal_in_rear(line, signal)
    cut_off = played.setting.appendix.cut_off != "none"
    if not (cut_off and point and ack and ack.berth == signal and sending.settled):
        return None
    limit = line.signals[point]
    start, end = played.front(train, sending.triggered), played.front(train, sending.settled)
    past = (end - limit.x) * limit.direction
    what = f"the broadcast ends {past:.0f} m after"
    if past <= 0:
        pressed = abs(played.front(train, ack.at) - limit.x)
        what = f"the broadcast ends only {-past:.0f} m before, and ST comes {pressed:.0f} m after,"
    text = (
        f"At {mph_at(played, train, sending.triggered)} mph {what} the acknowledgement point, "
        f"{point}. It takes {sending.settled - sending.triggered:.0f} s from berth {sending.berth}."
    )
    cure = "Start the train from a stand, use a slower one, or move the hazard further on."
    marks = [
        stretch(limit.track, start, end, "the broadcast plays"),
        signal_mark(line, point, "acknowledgement point"),
    ]
    return "late-broadcast", text, cure, sending.triggered, marks


def _missed(played: Played, approach: Approach, signal: str) -> _Account | None:
    berth, train = trigger_berth(played.line, signal), approach.train
    armed = [e.at for e in played.events if isinstance(e, BerthArmed) and e.berth == berth]
    if not armed:
        return None
    steps = [e for e in played.events if isinstance(e, BerthStepped) and e.train == train]
    left = played.world.passings[train].get(berth)
    if left is None:
        text = f"The train starts in berth {steps[0].berth}, beyond the armed berth, {berth}."
        cure = f"Start it in rear of {berth}."
    else:
        text = (
            f"The train leaves berth {berth} at {minutes(left)}, and even a quick signaller does "
            f"not have the message armed there until {minutes(armed[-1])}."
        )
        cure = "Report the hazard at least a minute earlier, or run the train later."
    return "missed-broadcast", text, cure, left or steps[0].at, [signal_mark(played.line, berth)]
