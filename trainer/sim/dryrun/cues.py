"""Events and trains that wait for something that never happens, and events in vain."""

from collections.abc import Iterator

from trainer.sim.base import CONTROL
from trainer.sim.dryrun.playing import Played
from trainer.sim.dryrun.pointing import hazard_marks, minutes, place_marks, run_mark, seat_words
from trainer.sim.dryrun.records import Mark, Problem
from trainer.sim.radio.events import CallPlaced
from trainer.sim.railway.events import FaultCleared
from trainer.sim.scenario.events import Reported
from trainer.sim.scenario.plan import Cue
from trainer.sim.scenario.scenario_file import EventEntry, Trigger
from trainer.sim.scenario.triggers import since

_SAME_MOMENT = 0.01
_MOMENTS = {
    "failure": "the train to fail",
    "assistance-asked": "assistance to be asked for",
    "driver-on-foot": "the driver to get down",
    "destination": "the failed train to reach its destination",
}


def awaited(played: Played, trigger: Trigger) -> tuple[str, list[Mark]]:
    """What a trigger waits for, in words and on the diagram."""
    place = trigger.passes or trigger.reaches or trigger.signal or ""
    track = next((one.line for one in played.file.trains if one.id == trigger.train), "")
    marks = place_marks(played.line, place, track)
    if trigger.moment:
        return _MOMENTS[trigger.moment], marks
    if trigger.seat:
        deed = f"'{(trigger.does or '').replace('-', ' ')}'{f' at {place}' if place else ''}"
        return f"the {seat_words(trigger.seat)}'s action {deed}", marks
    verb = "pass" if trigger.passes else "reach"
    return f"train '{trigger.train}' to {verb} {played.line.label(place)}", marks


def problems(played: Played) -> Iterator[Problem]:
    if not played.trial.plain:
        return
    for number, (entry, cue) in enumerate(zip(played.file.events, played.plan.cues, strict=True)):
        start, subject = since(played.world, cue.after), f"Event {number + 1}, {_does(entry)},"
        grave, marks = True, _subject_marks(played, cue)
        if number in played.world.cues_fired:
            at = (start or 0) + cue.delay
            if not (why := _in_vain(played, entry, cue, at)):
                continue
            text = f"{subject} comes at {minutes(at)}, {why}."
            suggestion = "Change its time, or have it wait for a trigger."
        elif start is None and entry.after:
            words, marks = awaited(played, entry.after)
            text = f"{subject} waits for {words}, which never happens."
            suggestion = "Give it another trigger, or a time."
            # It may be there for a trainee who does what a faultless bot does not.
            optional = bool(entry.after.seat)
            if optional:
                text += " A trainee might still do it."
            grave = bool(entry.report) or not optional
        else:
            text = (
                f"{subject} is due at {minutes((start or 0) + cue.delay)}, but the exercise is "
                f"over at {minutes(played.world.now)}."
            )
            suggestion = "Make it earlier."
        yield Problem(grave, text, suggestion, marks=marks, cause=f"never-fires:{number + 1}")


def _in_vain(played: Played, entry: EventEntry, cue: Cue, at: float) -> str | None:
    """Why an event that fired did not do what it says."""
    then = [event for event in played.events if abs(event.at - at) < _SAME_MOMENT]
    if cue.repair and not any(isinstance(event, FaultCleared) for event in then):
        return "when the train has not failed, so it does nothing"
    if cue.call and not any(isinstance(e, CallPlaced) and e.caller == CONTROL for e in then):
        return "when the train is not in the area or has no radio, so no call is made"
    if cue.report and not entry.report:
        reports = played.world.reports.get(cue.report.id, [])
        if not any(isinstance(e, Reported) and e.hazard == cue.report for e in then):
            return "after the hazard has been withdrawn"
        if reports[0].hazard == cue.report and abs(reports[0].at - at) < _SAME_MOMENT:
            return "before the hazard has been reported"
    return None


def _subject_marks(played: Played, cue: Cue) -> list[Mark]:
    if cue.report:
        return hazard_marks(played.line, cue.report)
    return [run_mark(played, cue.call.train if cue.call else cue.repair or "")]


def _does(entry: EventEntry) -> str:
    nouns = {
        "the report of": entry.report,
        "the change to": entry.change,
        "the withdrawal of": entry.clear,
        "the call to": entry.call,
        "the repair of": entry.repair,
    }
    return next(f"{noun} '{name}'" for noun, name in nouns.items() if name)
