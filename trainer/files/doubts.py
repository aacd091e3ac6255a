"""Things that can be played, but that the author is unlikely to have meant."""

from collections.abc import Iterator

from trainer.files.fault import Fault
from trainer.sim.marking.duties import DUTIES
from trainer.sim.railway.line import Line, ends
from trainer.sim.railway.survey import survey
from trainer.sim.scenario.fields import parse_span
from trainer.sim.scenario.flaw import offer
from trainer.sim.scenario.scenario_file import Scenario, ScenarioFile, TrainEntry


def doubts(scenario: Scenario) -> Iterator[Fault]:
    file = scenario.file
    if not (file.hazards or file.failure or file.single_line_working):
        yield Fault(
            ("hazards",), "Nothing goes wrong in this scenario.", "Add a hazard or a failure."
        )
    reported = {event.report for event in file.events}
    for i, hazard in enumerate(file.hazards):
        if hazard.id not in reported:
            message = f"The hazard '{hazard.id}' is never reported, so it does nothing."
            yield Fault(("hazards", i), message, "Add an event that reports it.")
    yield from _too_late(file)
    line = survey(scenario.line)
    for i, train in enumerate(file.trains):
        yield from _misplaced(line, train, i)
    for duty in scenario.appendix.clauses:
        if duty not in DUTIES:
            message = f"There is no duty '{duty}', so this clause is never shown."
            yield Fault(("appendix", "clauses", duty), message, offer(duty, DUTIES))


def _too_late(file: ScenarioFile) -> Iterator[Fault]:
    limit = parse_span(file.time_limit)[0]
    for field in ("trains", "events"):
        for i, entry in enumerate(getattr(file, field)):
            if parse_span(entry.at)[1] >= limit:
                message = f"At {entry.at}, the time limit of {file.time_limit} may have run out."
                yield Fault((field, i, "at"), message, "Bring it forward, or allow more time.")


def _misplaced(line: Line, train: TrainEntry, i: int) -> Iterator[Fault]:
    start, finish = line.place(train.stands_at or ""), line.place(train.to or "")
    if start and start.kind == "signal" and train.line not in start.tracks:
        message = (
            f"The train is on the {train.line}, but {start.label} is on the {start.tracks[0]}."
        )
        suggestion = "Choose a place on its own track."
        yield Fault(("trains", i, "stands_at"), message, suggestion, (start.name,))
    heading = line.tracks[train.line].direction * (-1 if train.reverse else 1)
    if start and finish and ends(finish, heading)[1] < ends(start, heading)[1]:
        message = f"The train's run ends at {finish.label}, which is behind where it starts."
        yield Fault(("trains", i, "to"), message, "Choose a place ahead of it.", (finish.name,))
