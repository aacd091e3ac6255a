"""Checks that a scenario makes sense on its line, whatever the seed picks."""

from collections.abc import Iterator

from trainer.sim.hazard import Hazard
from trainer.sim.marking.duties import DUTIES
from trainer.sim.procedure.protection import protecting_signals
from trainer.sim.railway.line import Line
from trainer.sim.railway.survey import survey
from trainer.sim.scenario.rescue_validation import rescue_faults
from trainer.sim.scenario.scenario_file import (
    EventEntry,
    HazardEntry,
    Scenario,
    ScenarioFile,
    Site,
    TrainEntry,
    Trigger,
)

_NEEDS = {
    "railhead": ("severity",),
    "wheel-impact": ("speed", "train"),
    "defective-indicator": ("speed",),
    "weather": ("what",),
    "unusual-event": ("what",),
    "bridge-strike": ("speed",),
    "track-defect": ("speed",),
    "rail-temperature": ("speed",),
}


def faults(scenario: Scenario) -> Iterator[str]:
    file, line = scenario.file, survey(scenario.line)
    trains = {train.id for train in file.trains}
    hazards = {hazard.id: hazard for hazard in file.hazards}
    if len(trains) < len(file.trains) or len(hazards) < len(file.hazards):
        yield "two trains, or two hazards, have the same id"
    if sum(train.seat == "driver" for train in file.trains) != 1:
        yield "exactly one train must have 'seat: driver'"
    for duty in file.weights.keys() - DUTIES.keys():
        yield f"weights: there is no duty '{duty}'"
    for train in file.trains:
        found = [*_train(line, train), *_trigger(line, file, train.after)]
        yield from (f"train '{train.id}': {fault}" for fault in found)
    for hazard in file.hazards:
        found = [*_hazard(scenario, line, hazard)]
        if hazard.train and hazard.train not in trains:
            found.append(f"there is no train '{hazard.train}'")
        yield from (f"hazard '{hazard.id}': {fault}" for fault in found)
    reported: set[str] = set()
    for number, event in enumerate(file.events, 1):
        found = [
            *_trigger(line, file, event.after),
            *_event(line, event, trains, hazards, reported),
        ]
        yield from (f"event {number}: {fault}" for fault in found)
    yield from rescue_faults(line, file)


def _trigger(line: Line, file: ScenarioFile, after: Trigger | None) -> Iterator[str]:
    if not after:
        return
    if after.moment and not file.failure:
        yield f"'moment: {after.moment}' needs a 'failure'"
    if after.train and all(train.id != after.train for train in file.trains):
        yield f"there is no train '{after.train}'"
    if after.passes and after.passes not in line.signals:
        yield f"there is no signal '{after.passes}'"


def _train(line: Line, train: TrainEntry) -> Iterator[str]:
    for name in (train.line, train.via):
        if name and name not in line.tracks:
            yield f"there is no track '{name}'"
    for name in (train.stands_at, train.to):
        if name and not line.place(name):
            yield f"there is no place '{name}'"
    track, start = line.tracks.get(train.line), line.place(train.stands_at or "")
    if track and start:
        lo, hi = sorted((track.start, track.end))
        if not lo + 20 < start.lo <= start.hi < hi - 20:
            yield f"{start.label} is not on the {track.name}"
    if track and track.loop and not train.stands_at:
        yield "a train on a loop needs 'stands_at'"
    if train.may_pass and train.may_pass not in line.signals:
        yield f"there is no signal '{train.may_pass}'"
    if train.token and train.token not in (
        z.name for z in line.zones_of("token section", train.line)
    ):
        yield f"there is no token section '{train.token}' on the {train.line}"
    for name in train.calls:
        if name not in line.places or line.places[name].kind != "station":
            yield f"there is no station '{name}'"


def _hazard(scenario: Scenario, line: Line, hazard: HazardEntry) -> Iterator[str]:
    for field in _NEEDS.get(hazard.kind, ()):
        if not getattr(hazard, field):
            yield f"a {hazard.kind} hazard needs '{field}'"
    script = scenario.appendix.script_for(hazard.kind)
    if script and script.speed and hazard.speed and set(hazard.speed) != {script.speed}:
        yield f"this appendix's script always says {script.speed} mph"
    if unknown := [name for name in hazard.lines if name not in line.tracks]:
        yield f"there is no track '{unknown[0]}'"
        return
    for site in hazard.site:
        yield from _site(line, hazard, site)


def _site(line: Line, hazard: HazardEntry, site: Site) -> Iterator[str]:
    if unknown := [name for name in site.names if not line.place(name)]:
        yield f"there is no place '{unknown[0]}'"
        return
    for track in hazard.lines:
        if not protecting_signals(line, Hazard(hazard.id, hazard.kind, (track,), site.names)):
            yield f"no controlled signal protects {' to '.join(site.names)} on the {track}"


def _event(
    line: Line,
    event: EventEntry,
    trains: set[str],
    hazards: dict[str, HazardEntry],
    reported: set[str],
) -> Iterator[str]:
    if event.call and event.call not in trains:
        yield f"there is no train '{event.call}'"
    name = event.report or event.change or event.clear
    if name and name not in hazards:
        yield f"there is no hazard '{name}'"
    elif name:
        if not event.report and name not in reported:
            yield f"hazard '{name}' must be reported by an earlier event"
        reported.add(name)
        for site in event.site or ():
            yield from _site(line, hazards[name], site)
