"""A bot signaller at the recorder: recording, reviewing, arming and withdrawing."""

from collections.abc import Iterator
from dataclasses import dataclass

from trainer.sim.bots.manner import Intent, Manner
from trainer.sim.hazard import HAZARD_NAMES, Hazard
from trainer.sim.procedure.permission import why_not_broadcast
from trainer.sim.procedure.protection import (
    approach_berths,
    has_traffic,
    protecting_signals,
    trigger_berth,
    way,
)
from trainer.sim.procedure.recording import check_facts, script_faults, signals_before
from trainer.sim.procedure.standing import subject
from trainer.sim.radio.recorder import ArmBerth, DisarmBerth, Record, Review
from trainer.sim.radio.script import blanks
from trainer.sim.radio.state import Recording
from trainer.sim.railway.line import Line
from trainer.sim.scenario.appendix_file import Script
from trainer.sim.talk.facts import Advice
from trainer.sim.talk.wording import advice_of, advice_words
from trainer.sim.views import SignallerView

_PAUSE = 2.5
_RECORDING_TIME = 9.0


@dataclass(frozen=True)
class _Need:
    """A message that should be armed on the approach to one protecting signal."""

    hazard: Hazard
    signal: str
    record: Record
    berth: str
    berths: set[str]


def intents(view: SignallerView, manner: Manner) -> Iterator[Intent]:
    terminal = view.terminal
    needs = list(_needs(view, manner))
    since = max([view.last_acted, *(reports[-1].at for reports in view.reports.values())])
    at = manner.moment(since, _PAUSE)
    served = set()
    for berth, arming in terminal.armed.items():
        recording = terminal.recordings[arming.recording]
        serves = {
            number
            for number, need in enumerate(needs)
            if berth in need.berths and _is_due(view, need, berth) and _fits(view, recording, need)
        }
        served |= serves
        if not serves:
            why = (
                "Every train in the berth would get this message, and it is not right for the next."
            )
            yield Intent(at, DisarmBerth(berth), why)

    for number, need in enumerate(needs):
        if number in served or not has_traffic(view, need.signal):
            continue
        ready = next((r for r in terminal.recordings.values() if _fits(view, r, need)), None)
        if not ready:
            why = f"This appendix allows a broadcast for {HAZARD_NAMES[need.hazard.kind]}."
            yield Intent(manner.moment(since, _RECORDING_TIME), need.record, why)
        elif ready.reviewed is None and ready.first_armed is None and manner.mistake != "bc.review":
            yield Intent(at, Review(ready.id), "Check it against the report before it goes out.")
        elif need.berth not in terminal.armed and _is_due(view, need, need.berth):
            heard_out = 0.0 if ready.reviewed is None else ready.reviewed + ready.lasts
            why = f"From there a driver can answer before meeting a caution for {need.signal}."
            yield Intent(max(at, heard_out), ArmBerth(need.berth, ready.id), why)


def _needs(view: SignallerView, manner: Manner) -> Iterator[_Need]:
    line, appendix = view.line, view.appendix
    for hazard in view.hazards():
        if why_not_broadcast(line, appendix, hazard) and manner.mistake != "bc.permitted-use":
            continue
        if _some_go_round(view, hazard):
            continue
        open_form = next((script for script in appendix.scripts if script.open_form), None)
        script = appendix.script_for(hazard.kind) or open_form or appendix.scripts[0]
        for signal in protecting_signals(line, hazard):
            berth, berths = trigger_berth(line, signal), approach_berths(line, appendix, signal)
            if manner.mistake == "bc.berths":
                berth = line.routes_from[signal][0].exit
                berths = {berth} & line.routes_from.keys()
            if berth in berths:
                values = script_values(line, script, hazard, signal, manner.mistake)
                yield _Need(hazard, signal, Record(script.id, values), berth, berths)


def _some_go_round(view: SignallerView, hazard: Hazard) -> bool:
    """Beside a loop, an armed berth would also catch trains that take the other line."""
    tracks = view.line.tracks
    if all(tracks[name].loop for name in hazard.tracks):
        return True
    loops = [tracks[one.via] for one in view.timetable.values() if one.via and one.state != "gone"]
    for loop in loops:
        near, far = hazard.extent(view.line, loop.direction)
        beside = loop.direction * loop.start <= near and far <= loop.direction * loop.end
        same_way = any(tracks[name].direction == loop.direction for name in hazard.tracks)
        if beside and same_way and loop.name not in hazard.tracks:
            return True
    return False


def _is_due(view: SignallerView, need: _Need, berth: str) -> bool:
    """A message for one train is armed only while no other would get it."""
    train, describer = need.hazard.train, view.signalling.describer
    if train is None:
        return True
    for sending in view.terminal.sendings.values():
        if sending.train == train and _fits(
            view, view.terminal.recordings[sending.recording], need
        ):
            return sending.status == "sending" and sending.berth == berth
    coming = {
        other: distance
        for other in describer
        for distance, route in enumerate(way(view, other))
        if route.entry == berth
    }
    return train in coming and coming[train] == min(coming.values())


def _fits(view: SignallerView, recording: Recording, need: _Need) -> bool:
    if (recording.script, recording.values) == (need.record.script, need.record.values):
        return True
    # A person may have put the same facts in other words.
    line, appendix, hazard = view.line, view.appendix, need.hazard
    if subject(view, recording) != hazard.id or script_faults(appendix, recording, hazard):
        return False
    return check_facts(line, appendix, recording, hazard, _track(line, hazard, need.signal)).agrees


def _track(line: Line, hazard: Hazard, signal: str) -> str:
    direction = line.signals[signal].direction
    same_way = (name for name in hazard.tracks if line.tracks[name].direction == direction)
    return next(same_way, hazard.tracks[0])


def script_values(
    line: Line, script: Script, hazard: Hazard, signal: str, mistake: str | None
) -> dict[str, str]:
    advice = advice_of(hazard)
    if mistake == "bc.facts":
        advice = _misremembered(line, advice, script)
    details = advice_words(line, advice, hazard.what)
    if mistake == "bc.identifiable-place":
        details = f"There is {hazard.what} somewhere up ahead"
    places = [line.place(name) for name in advice.site]
    first = places[0] if places else None
    numbered = "bridge_number" in {blank.name for blank in blanks(script.wording)}
    known = {
        "box": "" if mistake == "bc.script" else line.box,
        "place": first and (first.name if numbered else first.label),
        "second_place": places[1].label if len(places) > 1 and places[1] else "",
        "speed": advice.mph,
        "severity": advice.severity,
        "where": "between" if len(places) > 1 else "at",
        "bridge_number": first and first.number,
        "signal": next(iter(signals_before(line, hazard, _track(line, hazard, signal))), ""),
        "details": details.rstrip("."),
    }
    values = {}
    for blank in blanks(script.wording):
        value = str(known.get(blank.name) or "")
        if blank.alternatives and value not in blank.alternatives:
            value = blank.alternatives[-1]
        if value:
            values[blank.name] = value
    return values


def _misremembered(line: Line, advice: Advice, script: Script) -> Advice:
    if advice.mph and not script.speed:
        return Advice(advice.kind, advice.site, advice.mph + 10, advice.severity)
    true = line.place(advice.site[0])
    others = (place for place in line.places.values() if place.kind != "signal")
    far_off = max(others, key=lambda place: abs(place.lo - (true.lo if true else 0)))
    return Advice(advice.kind, (far_off.name,), advice.mph, advice.severity)
