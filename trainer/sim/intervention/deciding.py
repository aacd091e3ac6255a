"""Turns an intervention into one event, or a refusal with its reason."""

from trainer.sim.base import CONTROL, SIGNALLER, Event, Refusal
from trainer.sim.intervention import hazards, kinds
from trainer.sim.radio.events import BroadcastFaultSet
from trainer.sim.railway import events as ev
from trainer.sim.railway.fault import Fault
from trainer.sim.railway.meeting import track_of
from trainer.sim.railway.mileage import GRAVITY
from trainer.sim.railway.motion import braking_distance
from trainer.sim.railway.stock import EMERGENCY
from trainer.sim.railway.train import Train
from trainer.sim.rescue.landmarks import telephones
from trainer.sim.scenario.events import VisibilityChanged
from trainer.sim.scenario.plan import Setting
from trainer.sim.scenario.rules_file import RuleBook
from trainer.sim.world import World

_LONGEST_FAILURE = 60
_THICKEST, _CLEAREST = 50, 3000
# M2 gives no figure. Below this, a driver cannot see as far as its meeting point is from a train.
POOR_VISIBILITY = 300


def decide_intervention(
    setting: Setting, world: World, what: kinds.Intervention, at: float, rules: RuleBook
) -> Event | Refusal:
    if world.ending:
        return Refusal("The exercise has ended.")
    match what:
        case kinds.SetVisibility():
            return _set_visibility(setting, world, what.metres, at)
        case kinds.ReportHazard():
            return hazards.report(setting, world, what, at)
        case kinds.ClearHazard():
            return hazards.withdraw(setting, world, what.hazard, at)
    if refusal := hazards.not_running(setting, world, what.train):
        return refusal
    if isinstance(what, kinds.FailBroadcast):
        return BroadcastFaultSet(at=at, by=CONTROL, train=what.train, fault=what.how)
    train = world.trains.get(what.train)
    if not train:
        return Refusal(f"{what.train} is not in the area yet.")
    match what:
        case kinds.FailTrain():
            return _fail_train(setting, world, train, what, at, rules)
        case kinds.RepairTrain():
            return _repair(setting, train, at)
        case kinds.FailRadio():
            return _fail_radio(setting, world, train, at)
        case kinds.RestoreRadio():
            if not train.radio_dead:
                return Refusal(f"You have not failed the radio of {what.train}.")
            return ev.RadioRestored(at=at, by=CONTROL, train=what.train)


def _fail_train(
    setting: Setting, world: World, train: Train, what: kinds.FailTrain, at: float, rules: RuleBook
) -> Event | Refusal:
    me, failure = train.headcode, setting.plan.failure
    if not 1 <= what.minutes <= _LONGEST_FAILURE:
        return Refusal(f"A fault can last from 1 to {_LONGEST_FAILURE} minutes.")
    if failure and failure.clears is None:
        return Refusal("This scenario has a failure of its own, and there can be only one.")
    if failure:
        return Refusal(f"The failure of {failure.train} is still being dealt with.")
    if me in world.resumed:
        return Refusal(f"{me} has failed once already.")
    rate = min(train.stock.brake_rate(EMERGENCY), train.adhesion * GRAVITY)
    stops = train.motion.position(at) + braking_distance(train.motion.speed(at), 0, rate)
    track = setting.line.tracks[track_of(setting.line, train)]
    edge = max(train.direction * track.start, train.direction * track.end)
    if stops >= setting.plan.workings[me].finish or (stops >= edge and not track.loop):
        return Refusal(f"{me} would reach the end of its run before it stopped.")
    if not train.has_radio and (refusal := _no_telephone(setting, train)):
        return refusal
    return ev.TrainFailed(
        at=at,
        by=CONTROL,
        train=me,
        fault=Fault(what.fault, "nothing"),
        clears=at + 60 * what.minutes,
        rules=None if setting.scenario.rules else rules.model_dump(),
    )


def _repair(setting: Setting, train: Train, at: float) -> Event | Refusal:
    failure = setting.plan.failure
    if not (train.fault and failure):
        return Refusal(f"There is no fault on {train.headcode}.")
    if failure.clears is None:
        return Refusal("That failure is the scenario's own, and has to run its course.")
    return ev.FaultCleared(at=at, by=CONTROL, train=train.headcode)


def _fail_radio(setting: Setting, world: World, train: Train, at: float) -> Event | Refusal:
    me, failure = train.headcode, setting.plan.failure
    if train.radio_dead or (train.fault and train.fault.radio):
        return Refusal(f"The radio of {me} is dead already.")
    if setting.line.ertms:
        return Refusal("Running without a radio is not modelled under ERTMS.")
    if (call := world.radio.engaged(me)) and call.priority == "emergency":
        return Refusal("Wait until the emergency call is over.")
    if failure and me in (failure.train, failure.assisting):
        if _being_arranged(setting, world):
            return Refusal("The rescue is being arranged by radio. Wait until the trains have met.")
        if me == failure.assisting and setting.scenario.file.extended_block:
            return Refusal(f"In the extended block, {me} would have no way to reach the signaller.")
        if me == failure.train and (refusal := _no_telephone(setting, train)):
            return refusal
    return ev.RadioFailed(at=at, by=CONTROL, train=me)


def _no_telephone(setting: Setting, train: Train) -> Refusal | None:
    track = track_of(setting.line, train)
    if telephones(setting.line, track):
        return None
    return Refusal(f"The {track} has no telephone, so a failed train there needs its radio.")


def _set_visibility(setting: Setting, world: World, metres: int, at: float) -> Event | Refusal:
    was, poor = setting.plan.visibility, metres < POOR_VISIBILITY
    if not _THICKEST <= metres <= _CLEAREST:
        return Refusal(f"Visibility can be from {_THICKEST} to {_CLEAREST} metres.")
    if metres == was:
        return Refusal(f"Visibility is {metres} metres already.")
    changes_the_rules = poor != setting.scenario.file.poor_visibility
    if changes_the_rules and _rests_on_visibility(setting, world):
        return Refusal(
            f"The rescue is being arranged for {'normal' if poor else 'poor'} visibility. Until "
            f"the trains have met, keep it {'at or above' if poor else 'below'} "
            f"{POOR_VISIBILITY} metres."
        )
    state = "poor" if poor else "normal again" if changes_the_rules else "not poor"
    text = (
        f"{'Fog has come down' if metres < was else 'The weather has cleared'} to about {metres} "
        f"metres. Visibility is {state}."
    )
    return VisibilityChanged(at=at, by=CONTROL, metres=metres, was=was, poor=poor, text=text)


def _being_arranged(setting: Setting, world: World) -> bool:
    """From the signaller's first word to the assisting driver, until the two trains meet."""
    failure, rescue = setting.plan.failure, world.rescue
    if not (failure and failure.assisting and rescue.breakdown) or rescue.arrived is not None:
        return False
    said = world.dialogue(SIGNALLER, failure.assisting).said
    begun = any(one.at >= rescue.breakdown.at for one in said) or rescue.riding
    return bool(begun) or world.radio.linked(failure.train, failure.assisting)


def _rests_on_visibility(setting: Setting, world: World) -> bool:
    """M2 asks something else in poor visibility only of drivers who cannot speak to each other."""
    failure, rescue = setting.plan.failure, world.rescue
    if not (failure and failure.assisting and rescue.breakdown) or rescue.arrived is not None:
        return False
    if world.radio.linked(failure.train, failure.assisting):
        return False
    tried = any(call.not_forwarded for call in world.radio.calls.values())
    train = world.trains.get(failure.train)
    cut_off = tried or rescue.first_on_foot is not None or not (train and train.has_radio)
    return _being_arranged(setting, world) or (cut_off and rescue.asked is not None)
