"""The next thing that happens with nobody doing anything.

It depends on the state alone, so an exercise can be restored after any event.
"""

from trainer.sim.base import Event
from trainer.sim.radio import broadcasts, calls
from trainer.sim.railway import coupling, running, signalling
from trainer.sim.railway.events import AspectsChanged
from trainer.sim.railway.meeting import meetings
from trainer.sim.rescue import course, delay, foot
from trainer.sim.rescue.contact import Network
from trainer.sim.scenario import triggers
from trainer.sim.scenario.events import ExerciseEnded
from trainer.sim.scenario.plan import Setting
from trainer.sim.world import World


def next_consequence(setting: Setting, world: World) -> Event:
    line, plan, now = setting.line, setting.plan, world.now
    if world.accident:
        return ExerciseEnded(at=now, ending="accident")
    if not world.signalling.aspects and (opening := triggers.opening(setting, world.signalling)):
        return opening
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
            presumed=world.radio.cabs[headcode].orders.presumed,
            finish=plan.workings[headcode].finish,
            coupled_to=coupling.partner(world.trains, train),
        )
        due.append(running.next_event(train, around, now))
    due.append(signalling.next_release(world.signalling))
    due += meetings(line, world.trains.values(), plan.visibility, now)
    exchange = calls.Exchange(line, world.radio, describer, Network(setting, world, now))
    due += calls.due(exchange, now)
    due += broadcasts.due(setting, exchange, now)
    if plan.failure:
        due += foot.due(line, world.rescue, world.trains, plan.visibility, now)
        if plan.failure.clears is None:
            due += course.due(setting, world, plan.failure)
        else:
            due += delay.due(world, plan.failure.train, plan.failure.clears)
            due += course.offer(setting, world, plan.failure)
    due += triggers.due(setting, world)
    return min((event for event in due if event), key=lambda event: event.at)
