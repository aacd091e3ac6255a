"""Checks that a scenario makes sense on its line, whatever the seed picks."""

from collections.abc import Iterator, Sequence

from trainer.sim.marking.duties import DUTIES
from trainer.sim.railway.line import Line
from trainer.sim.railway.survey import survey
from trainer.sim.scenario.actions import AT_A_SIGNAL, DRIVERS, SIGNALLERS
from trainer.sim.scenario.appendix_file import Appendix
from trainer.sim.scenario.flaw import Flaw, offer, under, unknown, unknown_place
from trainer.sim.scenario.hazard_validation import hazard_flaws, site_flaws
from trainer.sim.scenario.rescue_validation import rescue_flaws
from trainer.sim.scenario.scenario_file import EventEntry, Scenario, ScenarioFile, Trigger
from trainer.sim.scenario.train_validation import headcode_flaws, train_flaws

_TRAIN_IDS = ("id", "trains")
_SEATS = ("seat", "trains")


def faults(scenario: Scenario) -> Iterator[str]:
    for flaw in flaws(scenario.file, survey(scenario.line), scenario.appendix):
        yield f"{'/'.join(map(str, flaw.path))}: {flaw.message}"


def flaws(file: ScenarioFile, line: Line | None, appendix: Appendix | None) -> Iterator[Flaw]:
    """Without the line or the appendix, the checks that need it are left out."""
    trains = [train.id for train in file.trains]
    yield from _named_twice("trains", trains)
    yield from _named_twice("hazards", [hazard.id for hazard in file.hazards])
    yield from _driver(file)
    yield from headcode_flaws(file.trains)
    for duty in file.weights:
        yield from unknown(("weights", duty), "duty", duty, DUTIES)
    for i, train in enumerate(file.trains):
        yield from under(("trains", i), train_flaws(line, train) if line else ())
        yield from under(("trains", i, "after"), _trigger(line, file, train.after))
    for i, hazard in enumerate(file.hazards):
        yield from under(("hazards", i), hazard_flaws(line, appendix, hazard))
        yield from unknown(("hazards", i, "train"), "train", hazard.train, trains, _TRAIN_IDS)
    reported: set[str] = set()
    for i, event in enumerate(file.events):
        yield from under(("events", i, "after"), _trigger(line, file, event.after))
        yield from unknown(("events", i, "call"), "train", event.call, trains, _TRAIN_IDS)
        yield from under(("events", i), _news(line, file, event, reported))
    yield from rescue_flaws(line, file)
    yield from _mistakes(file)


def _named_twice(field: str, ids: Sequence[str]) -> Iterator[Flaw]:
    for i, id_ in enumerate(ids):
        if id_ in ids[:i]:
            yield Flaw((field, i, "id"), f"Two {field} have the id '{id_}'.", "Rename one.")


def _driver(file: ScenarioFile) -> Iterator[Flaw]:
    message = "Exactly one train must have the driver's seat."
    driven = [i for i, train in enumerate(file.trains) if train.seat == "driver"]
    if not driven:
        suggestion = "Set 'seat' to driver on the train that the trainee is to drive."
        yield Flaw(("trains",), message, suggestion, rests_on=_SEATS)
    for i in driven[1:]:
        suggestion = f"Take it from this train or from '{file.trains[driven[0]].id}'."
        yield Flaw(("trains", i, "seat"), message, suggestion)


def _empty_seat(file: ScenarioFile, seat: str | None) -> Iterator[Flaw]:
    if seat not in (None, "signaller", *(train.seat for train in file.trains)):
        suggestion = "Give a train that seat, or choose another."
        yield Flaw(("seat",), f"No train has the seat '{seat}'.", suggestion, rests_on=_SEATS)


def _mistakes(file: ScenarioFile) -> Iterator[Flaw]:
    for i, one in enumerate(file.mistakes):
        if any(earlier.seat == one.seat for earlier in file.mistakes[:i]):
            yield Flaw(
                ("mistakes", i, "seat"),
                "A bot makes one mistake at a time, so list each seat once.",
                "List the duties together, and the seed will pick one.",
                rests_on=("seat", "mistakes"),
            )
        yield from under(("mistakes", i), _empty_seat(file, one.seat))
        held = [id_ for id_, duty in DUTIES.items() if one.seat in duty.seats]
        for n, duty in enumerate(one.duty):
            path = ("mistakes", i, "duty", n)
            if duty not in DUTIES:
                yield Flaw(path, f"There is no duty '{duty}'.", offer(duty, held))
            elif duty not in held:
                suggestion = f"It falls to the {' or the '.join(DUTIES[duty].seats)}."
                message = f"'{duty}' is not a duty of the {one.seat}."
                yield Flaw(path, message, suggestion, rests_on=("seat",))


def _trigger(line: Line | None, file: ScenarioFile, after: Trigger | None) -> Iterator[Flaw]:
    if not after:
        return
    if after.moment and not file.failure:
        message = f"The moment '{after.moment}' never comes, because no train fails."
        suggestion = "Add a failure, or time this from something else."
        yield Flaw(("moment",), message, suggestion, rests_on=("failure",))
    yield from unknown(("train",), "train", after.train, (t.id for t in file.trains), _TRAIN_IDS)
    if line:
        yield from unknown(("passes",), "signal", after.passes, line.signals)
        yield from unknown(("signal",), "signal", after.signal, line.signals)
        yield from unknown_place(("reaches",), line, after.reaches)
    yield from _empty_seat(file, after.seat)
    if after.does in (DRIVERS if after.seat == "signaller" else SIGNALLERS):
        message = f"'{after.does}' is not something that the {after.seat} can do."
        yield Flaw(("does",), message, "Choose another seat, or another action.")
    if after.signal and after.does not in AT_A_SIGNAL:
        yield Flaw(("signal",), f"'{after.does}' is not done at a signal.", "Leave the signal out.")


def _news(
    line: Line | None, file: ScenarioFile, event: EventEntry, reported: set[str]
) -> Iterator[Flaw]:
    field = "report" if event.report else "change" if event.change else "clear"
    name, hazards = getattr(event, field), {hazard.id: hazard for hazard in file.hazards}
    yield from unknown((field,), "hazard", name, hazards, ("id", "hazards"))
    if name not in hazards:
        return
    if not event.report and name not in reported:
        message = f"The hazard '{name}' must be reported by an earlier event."
        suggestion = "Put an event that reports it above this one."
        yield Flaw((field,), message, suggestion, rests_on=("report", "events"))
    reported.add(name)
    if line:
        yield from site_flaws(line, hazards[name], event.site or ())
