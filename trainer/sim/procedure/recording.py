"""Checks a recording against its script, and against the hazard that it is about."""

import re

from trainer.sim.hazard import HAZARD_NAMES, Hazard
from trainer.sim.procedure.agreement import Comparison, compare
from trainer.sim.radio.script import gaps
from trainer.sim.radio.state import Recording
from trainer.sim.railway.line import Line
from trainer.sim.scenario.appendix_file import Appendix, Script
from trainer.sim.talk.reader import read
from trainer.sim.talk.spelling import normalise


def script_of(appendix: Appendix, recording: Recording) -> Script:
    return next(script for script in appendix.scripts if script.id == recording.script)


def script_faults(appendix: Appendix, recording: Recording, hazard: Hazard) -> list[str]:
    used, right = script_of(appendix, recording), appendix.script_for(hazard.kind)
    faults = gaps(used.wording, recording.values)
    if right and hazard.kind not in (used.hazards or ()):
        about = HAZARD_NAMES[hazard.kind]
        faults.insert(0, f"the script for {about} is '{right.title}', not '{used.title}'")
    return faults


def unexplained(unread: tuple[str, ...], hazard: Hazard) -> list[str]:
    """Unread words, less those that only echo the report."""
    echoed = normalise(hazard.what).split()
    return [word for word in unread if word not in echoed]


def check_facts(
    line: Line, appendix: Appendix, recording: Recording, hazard: Hazard, track: str
) -> Comparison:
    """How the message compares with the report, for a train on `track`."""
    script, values = script_of(appendix, recording), recording.values
    result = compare(line, recording.advice, hazard)
    if script.open_form:
        unread = unexplained(read(values.get("details", ""), line).unread, hazard)
        if unread:
            result = Comparison(doubtful={"details": f"'{' '.join(unread)}' was not understood"})
    else:
        _check_blanks(line, recording, result)
        _check_bridge(line, recording, hazard, track, result)
    _check_box(line, values.get("box", ""), result)
    return result


def _check_blanks(line: Line, recording: Recording, result: Comparison) -> None:
    """Words in a blank that cannot be read are neither wrong nor missing."""
    values = recording.values
    for name in ("place", "second_place"):
        if name in values:
            facts = read(f"between {values[name]}", line)
            if facts.unread or not any(advice.site for advice in facts.advice):
                result.doubt("place", f"the place '{values[name]}' was not understood")
    if "speed" in values and not recording.advice.mph:
        result.doubt("speed", f"the speed '{values['speed']}' was not understood")


def _check_box(line: Line, said: str, result: Comparison) -> None:
    facts = read(f"signaller at {said}", line)
    if not said or normalise(line.box) in normalise(said) or facts.box == line.box:
        return
    if facts.box and not facts.unread and facts.box not in line.box:
        result.wrong["box"] = f"it named the box as {said}, but the box is {line.box}"
    else:
        result.doubtful["box"] = f"the box '{said}' was not recognised as {line.box}"


def signals_before(line: Line, hazard: Hazard, track: str) -> list[str]:
    """The stop signals that a train on this track passes before the hazard, nearest first."""
    direction = line.tracks[track].direction
    near, _ = hazard.extent(line, direction)
    before = [
        signal
        for signal in line.signals.values()
        if signal.track == track
        and signal.direction == direction
        and not signal.distant
        and direction * signal.x <= near
    ]
    return [signal.id for signal in sorted(before, key=lambda signal: -direction * signal.x)]


def _check_bridge(
    line: Line, recording: Recording, hazard: Hazard, track: str, result: Comparison
) -> None:
    place = line.place(hazard.site[0])
    if (said := recording.values.get("bridge_number")) and place and place.number:
        theirs, ours = (re.findall(r"\d+", normalise(number)) for number in (said, place.number))
        if "".join(theirs) != "".join(ours) and theirs[:1] != ours:
            fault = f"it gave bridge number {said}, but {place.label} is number {place.number}"
            (result.wrong if theirs else result.doubtful)["bridge number"] = fault
    if said := recording.values.get("signal"):
        named = read(f"signal {said}", line).signals
        before = signals_before(line, hazard, track)
        if len(named) != 1:
            result.doubtful["signal"] = f"the signal '{said}' was not understood"
        elif named[0] not in before:
            result.wrong["signal"] = (
                f"the bridge is not beyond {named[0]} for a train on the {track}"
            )
        elif any(line.signals[name].controlled for name in before[: before.index(named[0])]):
            result.doubtful["signal"] = f"it named {named[0]}, but {before[0]} is nearer the bridge"
