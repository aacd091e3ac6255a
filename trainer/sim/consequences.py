"""The next thing that happens with nobody doing anything.

It depends on the state alone, so an exercise can be restored after any event.
"""

from trainer.sim.base import Event
from trainer.sim.radio import broadcasts, calls
from trainer.sim.railway import running, signalling
from trainer.sim.railway.events import AspectsChanged
from trainer.sim.railway.meeting import meetings
from trainer.sim.scenario import triggers
from trainer.sim.scenario.events import ExerciseEnded
from trainer.sim.scenario.plan import Setting
from trainer.sim.world import World


def next_consequence(setting: Setting, world: World) -> Event:
    line, plan, now = setting.line, setting.plan, world.now
    if world.accident:
        return ExerciseEnded(at=now, ending="accident")
    if not world.signalling.aspects and (route := signalling.opening_route(line, world.signalling)):
        return route
    if effect := triggers.cue_effect(setting, world):
        return effect
    if aspects := signalling.aspects_due(line, world.signalling):
        return AspectsChanged(at=now, aspects=aspects)

    hazards, describer = world.hazards(), world.signalling.describer
    due: list[Event | None] = []
    for headcode, train in world.trains.items():
        around = running.Surroundings(
            line=line,
            signalling=world.signalling,
            hazards=hazards,
            visibility=plan.visibility,
            authority=world.radio.cabs[headcode].orders.may_pass,
            finish=plan.workings[headcode].finish,
        )
        due.append(running.next_event(train, around, now))
    due.append(signalling.next_release(world.signalling))
    due += meetings(world.trains.values(), plan.visibility, now)
    due += calls.due(line, world.radio, describer, now)
    due += broadcasts.due(setting, world.radio, describer, now)
    due += triggers.due(setting, world)
    return min((event for event in due if event), key=lambda event: event.at)
