"""What one of the two drivers can know of a rescue, apart from what has been said."""

from dataclasses import dataclass

from trainer.sim.base import SIGNALLER
from trainer.sim.radio.events import Means
from trainer.sim.railway.events import Mode
from trainer.sim.railway.meeting import in_sight, track_of
from trainer.sim.railway.train import Train
from trainer.sim.rescue.contact import Network, other_driver, together
from trainer.sim.rescue.course import assisting_end
from trainer.sim.rescue.events import Delivered
from trainer.sim.rescue.foot import can_board
from trainer.sim.rescue.state import Breakdown, Detonators, Walker
from trainer.sim.scenario.plan import Setting
from trainer.sim.scenario.rules_file import RuleBook
from trainer.sim.talk.facts import End
from trainer.sim.world import World


@dataclass(frozen=True, slots=True)
class FailedView:
    breakdown: Breakdown
    in_extended_block: bool
    guard: bool
    asked: float | None
    walker: Walker | None
    # The train in whose cab the driver is riding, and since when.
    riding: str | None
    boarded: float
    detonators: list[Detonators]
    # Trains that the driver has heard coming, while on foot, and those that can be boarded.
    heard: list[Train]
    beside: list[str]
    # The end that the assisting train is up against.
    assisted_at: End | None


@dataclass(frozen=True, slots=True)
class AssistingView:
    # The end of the failed train that this one is on the way to.
    end: End
    in_sight: bool
    # Since when the other driver has been in this cab.
    passenger: float | None
    other_in_own_cab: bool
    brakes_compatible: bool
    coupling_missed: bool
    ertms_mode: Mode | None


@dataclass(frozen=True, slots=True)
class RescueView:
    rules: RuleBook
    poor_visibility: bool
    # The way that the failed train faces.
    heading: int
    other_driver: str | None
    to_signaller: Means | None
    together: bool
    linked: bool
    # The token's section, if there is one, and whether this driver has it.
    token: str | None
    has_token: bool
    arrived: float | None
    moved_off: float | None
    delivered: Delivered | None
    # One of these, once there is a failure.
    failed: FailedView | None
    assisting: AssistingView | None


def in_extended_block(setting: Setting, train: Train, at: float) -> bool:
    block = setting.scenario.file.extended_block
    if not block:
        return False
    first, last = (setting.line.signals[name] for name in block)
    on_it = track_of(setting.line, train) == first.track
    return on_it and min(first.x, last.x) < train.ends(at)[0] < max(first.x, last.x)


def rescue_view(setting: Setting, world: World, train: Train) -> RescueView | None:
    failure, rescue, me, now = setting.plan.failure, world.rescue, train.headcode, world.now
    if not failure or me not in (failure.train, failure.assisting):
        return None
    other, failed, assisting = other_driver(setting, me), None, None
    if me == rescue.failed and rescue.breakdown:
        heard = rescue.walker.heard if rescue.walker else {}
        failed = FailedView(
            breakdown=rescue.breakdown,
            in_extended_block=in_extended_block(setting, train, now),
            guard=setting.plan.workings[me].guard,
            asked=rescue.asked,
            walker=rescue.walker,
            riding=rescue.riding,
            boarded=rescue.boarded,
            detonators=rescue.detonators,
            assisted_at=None if rescue.arrived is None else assisting_end(setting, failure),
            heard=[one for name, one in world.trains.items() if name in heard],
            beside=[
                name
                for name, one in world.trains.items()
                if can_board(rescue, world.trains, one, now)
            ],
        )
    elif me == failure.assisting:
        theirs = world.trains.get(rescue.failed or "")
        assisting = AssistingView(
            end=assisting_end(setting, failure),
            in_sight=bool(
                theirs and in_sight(setting.line, train, theirs, setting.plan.visibility, now)
            ),
            passenger=rescue.boarded if rescue.riding == me else None,
            other_in_own_cab=rescue.arrived is not None and rescue.in_own_cab(failure.train),
            brakes_compatible=failure.brakes_compatible or rescue.arrived is None,
            coupling_missed=failure.coupling_misses and rescue.coupling_tries == 1,
            ertms_mode=failure.ertms_mode,
        )
    return RescueView(
        rules=setting.rules,
        poor_visibility=setting.scenario.file.poor_visibility,
        heading=setting.direction(failure.train),
        other_driver=other,
        to_signaller=Network(setting, world, now).between(me, SIGNALLER),
        together=bool(other and together(world, me, other, now)),
        linked=bool(other and world.radio.linked(me, other)),
        token=rescue.token[0] if rescue.token else None,
        has_token=bool(rescue.token and rescue.token[1] == me),
        arrived=rescue.arrived,
        moved_off=rescue.moved_off,
        delivered=rescue.delivered,
        failed=failed,
        assisting=assisting,
    )
