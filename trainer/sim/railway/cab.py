"""The driver's desk: power and brake, AWS, TPWS, ERTMS and lights."""

from collections.abc import Iterator

from trainer.sim.base import Command, Event, Refusal
from trainer.sim.railway import events as ev
from trainer.sim.railway.stock import EMERGENCY, FULL_POWER
from trainer.sim.railway.train import Train

AWS_MAGNET = 183.0
AWS_RESPONSE = 2.7
OVERSPEED_SENSOR = 300.0
_DEMAND_HOLDS = 60.0
_CHANGING_ENDS = 20.0


class MoveHandle(Command, frozen=True):
    """Notches 1 to 4 are power, 0 coasts, -1 to -3 are brake steps and -4 is emergency."""

    notch: int


class HoldSpeed(Command, frozen=True):
    mph: int
    brake_step: int = 2


class AcknowledgeAws(Command, frozen=True):
    pass


class OverrideTpws(Command, frozen=True):
    pass


class SwitchLights(Command, frozen=True):
    front: ev.Lamp
    rear: ev.Lamp


class ChangeEnds(Command, frozen=True):
    pass


class IsolateTpws(Command, frozen=True):
    isolated: bool


class SelectMode(Command, frozen=True):
    mode: ev.Mode


CabCommand = (
    MoveHandle
    | HoldSpeed
    | AcknowledgeAws
    | OverrideTpws
    | SwitchLights
    | ChangeEnds
    | IsolateTpws
    | SelectMode
)


def overspeed_mph(train: Train) -> int:
    return 37 if train.stock.freight else 46


def decide(train: Train, command: CabCommand, at: float) -> Event | Refusal:
    me = train.headcode
    match command:
        case MoveHandle():
            if not -EMERGENCY <= command.notch <= FULL_POWER:
                return Refusal(f"The handle has no notch {command.notch}.")
            return ev.HandleMoved(at=at, by=me, train=me, notch=command.notch)
        case HoldSpeed(mph=mph, brake_step=step):
            if not 0 <= mph <= train.stock.max_mph:
                return Refusal(f"Choose a speed from 0 to {train.stock.max_mph} mph.")
            if not 1 <= step <= EMERGENCY:
                return Refusal(f"The brake has no step {step}.")
            return ev.SpeedChosen(at=at, by=me, train=me, mph=mph, brake_step=step)
        case AcknowledgeAws():
            if not needs_acknowledging(train):
                return Refusal("There is no AWS warning or brake demand to acknowledge.")
            return ev.AwsAcknowledged(at=at, by=me, train=me)
        case OverrideTpws():
            until = at + (60 if train.stock.freight else 20)
            return ev.OverridePressed(at=at, by=me, train=me, until=until)
        case SwitchLights():
            return ev.LightsSwitched(at=at, by=me, train=me, front=command.front, rear=command.rear)
        case _ if train.standing_since is None:
            return Refusal("That can be done only at a stand.")
        case ChangeEnds():
            if train.departs is not None or train.fault:
                return Refusal("The other cab cannot be set up just now.")
            return ev.EndsChanged(at=at, by=me, train=me, ready=at + _CHANGING_ENDS)
        case IsolateTpws():
            if command.isolated == train.tpws_isolated:
                return Refusal(f"TPWS is already {'isolated' if command.isolated else 'in use'}.")
            return ev.TpwsIsolated(at=at, by=me, train=me, isolated=command.isolated)
        case SelectMode():
            if not train.mode:
                return Refusal("ERTMS is not in operation on this line.")
            return ev.ModeSelected(at=at, by=me, train=me, mode=command.mode)


def needs_acknowledging(train: Train) -> bool:
    return train.aws == "horn" or bool(train.demand and not train.demand.acknowledged)


def timers(train: Train) -> Iterator[Event]:
    me, now, demand = train.headcode, train.updated, train.demand
    if train.tripped:
        yield ev.BrakeDemanded(at=now, train=me, cause=train.tripped)
    if train.aws == "horn" and train.aws_at is not None and not demand:
        yield ev.BrakeDemanded(at=max(now, train.aws_at + AWS_RESPONSE), train=me, cause="aws")
    if demand and demand.acknowledged and train.standing_since is not None:
        yield ev.BrakeDemandEnded(at=max(now, demand.since + _DEMAND_HOLDS), train=me)
    if train.override_until:
        yield ev.OverrideEnded(at=train.override_until, train=me)
    if train.departs is not None:
        yield ev.RightAway(at=max(now, train.departs), train=me)
