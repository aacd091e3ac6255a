"""The interventions, and each one as a sentence for the instructor's log."""

from trainer.sim.base import Command
from trainer.sim.hazard import HAZARD_NAMES, HazardKind, Severity
from trainer.sim.radio.events import RADIO_FAULT_NAMES, RadioFault
from trainer.sim.railway.fault import FAULT_NAMES, FaultKind


class FailTrain(Command, frozen=True):
    train: str
    fault: FaultKind = "power"
    minutes: int = 5


class RepairTrain(Command, frozen=True):
    train: str


class FailRadio(Command, frozen=True):
    train: str


class RestoreRadio(Command, frozen=True):
    train: str


class SetVisibility(Command, frozen=True):
    metres: int


class ReportHazard(Command, frozen=True):
    kind: HazardKind
    track: str
    place: str
    second_place: str = ""
    mph: int | None = None
    what: str = ""
    severity: Severity | None = None
    train: str | None = None
    instructed: bool = False


class ClearHazard(Command, frozen=True):
    hazard: str


class FailBroadcast(Command, frozen=True):
    train: str
    how: RadioFault = "failed"


Intervention = (
    FailTrain
    | RepairTrain
    | FailRadio
    | RestoreRadio
    | SetVisibility
    | ReportHazard
    | ClearHazard
    | FailBroadcast
)


def describe(what: Intervention) -> str:
    match what:
        case FailTrain():
            minutes = f"{what.minutes} minute{'' if what.minutes == 1 else 's'}"
            return f"Failed {what.train} with {FAULT_NAMES[what.fault]}, for {minutes}."
        case RepairTrain():
            return f"Cleared the fault on {what.train}."
        case FailRadio():
            return f"Failed the cab radio of {what.train}."
        case RestoreRadio():
            return f"Restored the cab radio of {what.train}."
        case SetVisibility():
            return f"Set visibility to {what.metres} metres."
        case ReportHazard(place=first, second_place=second):
            where = f"between {first} and {second}" if second else f"at {first}"
            whose = f" for {what.train}" if what.train else ""
            speed = f", with a limit of {what.mph} mph" if what.mph else ""
            return f"Reported {HAZARD_NAMES[what.kind]}{whose} on the {what.track} {where}{speed}."
        case ClearHazard():
            return f"Withdrew the hazard '{what.hazard}'."
        case FailBroadcast():
            return f"Set the next broadcast to {what.train} to {RADIO_FAULT_NAMES[what.how]}."
