"""Where each person took the failed train to be, from their conversations and nothing else."""

from typing import Literal

from msgspec import Struct

from trainer.sim.radio.dialogue import Point, Statement
from trainer.sim.radio.events import Said
from trainer.sim.rescue.location import Location
from trainer.sim.world import World

# How the words bear on the person. With 'told' and 'confirmed' they are somebody else's.
Basis = Literal["said", "told", "confirmed", "repeated", "misheard", "let-stand", "queried"]


class Belief(Struct, frozen=True):
    location: Location
    basis: Basis
    said: Said


def belief(world: World, person: str) -> Belief | None:
    """The latest word that the person gave or was given. None if there has been none."""
    dialogues = world.dialogues.get(person, {}).values()
    found: list[tuple[Statement, Basis]]
    if person == world.rescue.failed:
        # This driver can see the place, so only their own words show what they make of it.
        found = [(one, "said") for d in dialogues for one in d.stated("location", person)]
    else:
        found = [_taken(d.points["location"], person) for d in dialogues if "location" in d.points]
    if not found:
        return None
    statement, basis = max(found, key=lambda one: one[0].said.at)
    location = statement.value
    return Belief(location, basis, statement.said) if isinstance(location, Location) else None


def _taken(point: Point, person: str) -> tuple[Statement, Basis]:
    if point.claim.by == person:
        return point.claim, "said"
    if point.slip:
        if point.slip_queried:
            return point.slip, "queried"
        return point.slip, "let-stand" if point.slip_confirmed else "misheard"
    if point.reply:
        return point.reply, "repeated"
    return point.claim, "told" if point.agreed is None else "confirmed"
