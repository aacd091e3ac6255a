"""The token of a single line, which can only be handed to somebody who is there."""

from typing import Literal

from trainer.sim.base import GUARD, SIGNALLER, Command, Event, Refusal
from trainer.sim.railway.line import Line, Zone
from trainer.sim.rescue.contact import other_driver, together, whereabouts
from trainer.sim.rescue.events import TokenHanded
from trainer.sim.scenario.plan import Setting
from trainer.sim.world import World

# A token instrument stands at each end of the section, and can be reached from this far outside.
_INSTRUMENT_REACH = 600.0


class HandToken(Command, frozen=True):
    to: Literal["other-driver", "guard", "signaller"]


def section(line: Line, name: str) -> Zone:
    return next(zone for zone in line.zones if (zone.kind, zone.name) == ("token section", name))


def decide(
    setting: Setting, world: World, me: str, command: HandToken, at: float
) -> Event | Refusal:
    rescue = world.rescue
    if not rescue.token:
        return Refusal("There is no token in this exercise.")
    name, holder = rescue.token
    own_guard = setting.plan.workings[me].guard and rescue.in_own_cab(me)
    if holder != me:
        return Refusal("You do not have the token.")
    if command.to == "guard":
        return TokenHanded(at=at, by=me, to=GUARD) if own_guard else Refusal("No guard is here.")
    if command.to == "other-driver":
        other = other_driver(setting, me)
        if not other or not together(world, me, other, at):
            return Refusal("The other driver is not here.")
        return TokenHanded(at=at, by=me, to=other)
    zone, x = section(setting.line, name), whereabouts(world, me, at)
    if not -20 <= max(zone.lo - x, x - zone.hi) <= _INSTRUMENT_REACH:
        return Refusal("The token can be given up only at an end of the section.")
    return TokenHanded(at=at, by=me, to=SIGNALLER)
