"""Who can speak to whom, and by what means."""

from dataclasses import dataclass

from trainer.sim.base import CONTROL, GUARD, SIGNALLER
from trainer.sim.radio.events import Means
from trainer.sim.railway.line import Line, ends
from trainer.sim.railway.meeting import gap
from trainer.sim.railway.train import Train
from trainer.sim.rescue.foot import WITHIN_REACH
from trainer.sim.rescue.landmarks import telephone_at
from trainer.sim.scenario.plan import Setting
from trainer.sim.talk.facts import End
from trainer.sim.world import World

_AT_THE_SIGNAL = 100.0


def other_driver(setting: Setting, me: str) -> str | None:
    failure = setting.plan.failure
    if not failure:
        return None
    return {failure.train: failure.assisting, failure.assisting: failure.train}.get(me)


def whereabouts(world: World, driver: str, at: float) -> float:
    rescue = world.rescue
    if driver == rescue.failed and rescue.walker:
        return rescue.walker.position(at)
    riding = rescue.riding if driver == rescue.failed else None
    return world.trains[riding if riding in world.trains else driver].ends(at)[0]


def together(world: World, one: str, other: str, at: float) -> bool:
    """The drivers are in one cab, on coupled trains, or near enough to walk over and speak."""
    rescue, trains = world.rescue, world.trains
    if rescue.failed not in (one, other) or one not in trains or other not in trains:
        return False
    failed, helper = trains[one], trains[other]
    if other == rescue.failed:
        failed, helper = helper, failed
    if rescue.riding:
        return rescue.riding == helper.headcode
    if failed.coupling and not rescue.walker:
        return True
    if helper.standing_since is None:
        return False
    if rescue.walker:
        return abs(rescue.walker.position(at) - helper.ends(at)[0]) <= WITHIN_REACH
    return failed.standing_since is not None and gap(failed, helper, at) <= WITHIN_REACH


def at_a_telephone(line: Line, train: Train) -> bool:
    """The train stands at a signal that has one, and its driver can step down to it."""
    signal = line.signals.get(train.signal_in_view or "")
    if not (signal and signal.telephone) or train.standing_since is None:
        return False
    return train.direction * signal.x - train.motion.s <= _AT_THE_SIGNAL


@dataclass(frozen=True, slots=True)
class Network:
    setting: Setting
    world: World
    at: float

    def means(self, actor: str) -> Means | None:
        """How this person can reach the signaller just now."""
        rescue = self.world.rescue
        if actor in (SIGNALLER, CONTROL):
            return "radio"
        if actor == rescue.failed and rescue.walker:
            return "telephone" if self.telephone(actor) else None
        cab = self._cab(actor)
        if cab and cab.radio_dead and not cab.fault and at_a_telephone(self.setting.line, cab):
            return "telephone"
        return "radio" if cab and cab.has_radio else None

    def radio_dead(self, party: str) -> bool:
        cab = self._cab(party)
        return bool(cab and cab.radio_dead)

    def _cab(self, driver: str) -> Train | None:
        rescue = self.world.rescue
        return self.world.trains.get((driver == rescue.failed and rescue.riding) or driver)

    def between(self, one: str, other: str) -> Means | None:
        if GUARD in (one, other):
            driver = other if one == GUARD else one
            return "direct" if self.has_guard(driver) and self._by_own_train(driver) else None
        if together(self.world, one, other, self.at):
            return "direct"
        both = {self.means(one), self.means(other)}
        if both == {"radio"}:
            return "radio"
        return "telephone" if None not in both and SIGNALLER in (one, other) else None

    def has_guard(self, driver: str) -> bool:
        working = self.setting.plan.workings.get(driver)
        return bool(working and working.guard)

    def in_rescue(self, party: str) -> bool:
        failed = self.world.rescue.failed
        return failed is not None and party in (failed, other_driver(self.setting, failed))

    def end_towards(self, place: str) -> End | None:
        """The end of the failed train that faces this place."""
        train, there = (
            self.world.trains.get(self.world.rescue.failed or ""),
            self.setting.line.place(place),
        )
        if not (train and there):
            return None
        (near, far), front = ends(there, train.direction), train.motion.position(self.at)
        return "front" if near > front else "rear" if far < front - train.stock.length else None

    def telephone(self, party: str) -> str | None:
        walker = self.world.rescue.walker if party == self.world.rescue.failed else None
        if not walker or walker.walking:
            return None
        return telephone_at(self.setting.line, walker.track, walker.x)

    def is_being_assisted(self, party: str) -> bool:
        train = self.world.trains.get(party)
        return bool(train and train.coupling and not train.coupling.assisting)

    def _by_own_train(self, driver: str) -> bool:
        rescue = self.world.rescue
        if driver == rescue.failed and rescue.walker:
            return rescue.walker.distance(self.at)[1] <= WITHIN_REACH
        return rescue.in_own_cab(driver)

    @property
    def forwards(self) -> bool:
        failure = self.setting.plan.failure
        return not (failure and failure.forwarding_fails)
