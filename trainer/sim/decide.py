"""Turns a player's command into one event, or a refusal with its reason."""

from trainer.sim.base import CONTROL, GUARD, SIGNALLER, Command, Event, Refusal
from trainer.sim.radio import broadcasts, calls, recorder
from trainer.sim.railway import cab, coupling, signalling
from trainer.sim.rescue import foot, token
from trainer.sim.rescue.contact import Network
from trainer.sim.scenario.plan import Setting
from trainer.sim.world import World

AnyCommand = (
    signalling.SignallingCommand
    | recorder.RecorderCommand
    | calls.CallCommand
    | cab.CabCommand
    | broadcasts.PressSt
    | coupling.CouplingCommand
    | foot.FootCommand
    | token.HandToken
)
_NOT_YOURS = Refusal("That control is not at your seat.")


def decide(
    setting: Setting, world: World, actor: str, command: Command, at: float
) -> Event | Refusal:
    line, radio, describer = setting.line, world.radio, world.signalling.describer
    if world.ending:
        return Refusal("The exercise has ended.")
    if actor not in (SIGNALLER, CONTROL, GUARD) and actor not in world.trains:
        return Refusal("Your train is not in the area.")
    if isinstance(command, calls.CallCommand):
        exchange = calls.Exchange(line, radio, describer, Network(setting, world, at))
        return calls.decide(exchange, actor, command, at)
    if actor in world.trains:
        return _driver(setting, world, actor, command, at)
    if actor == SIGNALLER and isinstance(command, signalling.SignallingCommand):
        return signalling.decide(line, world.signalling, command, at)
    if actor == SIGNALLER and isinstance(command, recorder.RecorderCommand):
        return recorder.decide(line, setting.appendix, radio.terminal, command, at)
    return _NOT_YOURS


def _driver(
    setting: Setting, world: World, me: str, command: Command, at: float
) -> Event | Refusal:
    train, rescue, failure = world.trains[me], world.rescue, setting.plan.failure
    if isinstance(command, foot.FootCommand):
        return foot.decide(setting.line, rescue, world.trains, me, command, at)
    if isinstance(command, token.HandToken):
        return token.decide(setting, world, me, command, at)
    if isinstance(command, cab.CabCommand | broadcasts.PressSt) and not rescue.in_own_cab(me):
        return Refusal("You are not in your own cab.")
    if isinstance(command, cab.CabCommand):
        return cab.decide(train, command, at)
    if isinstance(command, broadcasts.PressSt):
        if train.radio_dead:
            return Refusal("The radio is dead, so nothing was sent.")
        berth = world.signalling.describer[me].berth
        return broadcasts.press_st(setting, world.radio.cabs[me], me, berth, command, at)
    if isinstance(command, coupling.CouplingCommand) and failure and me == failure.assisting:
        if rescue.failed not in world.trains:
            return Refusal("Your train is not up against another.")
        takes = bool(rescue.coupling_tries) or not failure.coupling_misses
        failed, brakes = world.trains[failure.train], failure.brakes_compatible
        return coupling.decide(train, failed, command, at, takes=takes, brakes=brakes)
    return _NOT_YOURS
