"""A hazard that the instructor reports, or withdraws, as Route Control."""

from itertools import count

from msgspec.structs import replace

from trainer.sim.base import CONTROL, Event, Refusal
from trainer.sim.hazard import Hazard
from trainer.sim.intervention.hazard_checks import why_not_reported
from trainer.sim.intervention.kinds import ReportHazard
from trainer.sim.procedure.protection import guards, way
from trainer.sim.scenario.events import Reported
from trainer.sim.scenario.plan import Setting
from trainer.sim.talk.wording import report_words
from trainer.sim.views import signaller_view
from trainer.sim.world import World


def not_running(setting: Setting, world: World, train: str) -> Refusal | None:
    if train not in setting.plan.workings:
        return Refusal(
            f"There is no train {train} in this exercise." if train else "Choose a train."
        )
    return Refusal(f"{train} has finished its run.") if train in world.completed else None


def report(setting: Setting, world: World, what: ReportHazard, at: float) -> Event | Refusal:
    taken = world.reports.keys() | {cue.report.id for cue in setting.plan.cues if cue.report}
    first, second = what.place.strip(), what.second_place.strip()
    hazard = Hazard(
        id=next(name for n in count(1) if (name := f"{what.kind}-{n}") not in taken),
        kind=what.kind,
        tracks=(what.track,),
        site=(first, second) if second and second != first else (first,),
        what=" ".join(what.what.split()),
        mph=what.mph,
        # A severity is what makes the rail slippery, so it is ignored for anything else.
        severity=what.severity if what.kind == "railhead" else None,
        train=what.train or None,
        instructed=what.instructed,
    )
    if hazard.train and (refusal := not_running(setting, world, hazard.train)):
        return refusal
    if reason := why_not_reported(setting, world, hazard):
        return Refusal(reason)
    if hazard.severity:
        hazard = replace(hazard, spares=_too_near(setting, world, hazard))
    text = report_words(setting.line, hazard, changed=False)
    return Reported(at=at, by=CONTROL, hazard=hazard, text=text)


def withdraw(setting: Setting, world: World, name: str, at: float) -> Event | Refusal:
    live = next((hazard for hazard in world.hazards() if hazard.id == name), None)
    if not live:
        return Refusal("That hazard has not been reported, or has been withdrawn already.")
    hazard = replace(live, source="Route Control", over=True)
    text = report_words(setting.line, hazard, changed=True)
    return Reported(at=at, by=CONTROL, hazard=hazard, text=text)


def _too_near(setting: Setting, world: World, hazard: Hazard) -> tuple[str, ...]:
    """Trains that might not be held in time. They would slide with no warning."""
    view = signaller_view(setting, world)

    def can_be_held(train: str) -> bool:
        ahead = guards(view, hazard, train)
        return bool(ahead) and ahead[-1] not in [route.entry for route in way(view, train)][:2]

    return tuple(train for train in view.signalling.describer if not can_be_held(train))
