"""Turns a player's command into one event, or a refusal with its reason."""

from trainer.sim.base import SIGNALLER, Command, Event, Refusal
from trainer.sim.radio import broadcasts, calls, recorder
from trainer.sim.railway import cab, signalling
from trainer.sim.scenario.plan import Setting
from trainer.sim.world import World

AnyCommand = (
    signalling.SignallingCommand
    | recorder.RecorderCommand
    | calls.CallCommand
    | cab.CabCommand
    | broadcasts.PressSt
)


def decide(
    setting: Setting, world: World, actor: str, command: Command, at: float
) -> Event | Refusal:
    line, radio, describer = setting.line, world.radio, world.signalling.describer
    if world.ending:
        return Refusal("The exercise has ended.")
    if actor != SIGNALLER and actor not in world.trains:
        return Refusal("Your train is not in the area.")
    if isinstance(command, calls.CallCommand):
        return calls.decide(line, radio, describer, actor, command, at)
    if actor == SIGNALLER:
        if isinstance(command, signalling.SignallingCommand):
            return signalling.decide(line, world.signalling, command, at)
        if isinstance(command, recorder.RecorderCommand):
            return recorder.decide(line, setting.appendix, radio.terminal, command, at)
    elif isinstance(command, cab.CabCommand):
        return cab.decide(world.trains[actor], command, at)
    elif isinstance(command, broadcasts.PressSt):
        berth = describer[actor].berth
        return broadcasts.press_st(setting, radio.cabs[actor], actor, berth, command, at)
    return Refusal("That control is not at your seat.")
