"""Where a person who is driving should next brake, for the coach and for fast forward."""

from dataclasses import dataclass

from trainer.sim.bots.driving import limits
from trainer.sim.bots.limit import Limit
from trainer.sim.bots.manner import Manner
from trainer.sim.railway.mileage import MPH
from trainer.sim.railway.motion import braking_distance
from trainer.sim.views import DriverView

_REACTION = 4.0
# A limit that has been chosen this little too early is taken as begun.
_EARLY = 150.0


@dataclass(frozen=True)
class Outlook:
    present: Limit
    coming: Limit | None
    # Where the front of the train will be when it is time to brake for what is coming.
    brake_at: float


def outlook(view: DriverView, now: float) -> Outlook:
    train, stock = view.train, view.train.stock
    front, v = train.motion.position(now), train.motion.speed(now)
    ahead = [limit for limit in limits(view, Manner()) if front < limit.far]

    def brake_at(limit: Limit, speed: float) -> float:
        rate, delay = stock.brake_rate(limit.step), stock.brake_delay + _REACTION
        return limit.near - braking_distance(speed, limit.mph * MPH, rate, delay)

    def begun(limit: Limit) -> bool:
        chosen = train.hold_mph is not None and train.hold_mph <= limit.mph
        stopped = limit.mph == 0 and train.standing_since is not None
        return limit.near <= front or ((chosen or stopped) and brake_at(limit, v) < front + _EARLY)

    present = min(filter(begun, ahead), key=lambda limit: limit.mph)
    # The train may be going faster by then.
    bound = max(v, (train.hold_mph or present.mph) * MPH) if train.motion.a >= 0 else v
    lower = (limit for limit in ahead if limit.mph < present.mph)
    coming = min(lower, key=lambda limit: brake_at(limit, bound), default=None)
    return Outlook(present, coming, brake_at(coming, bound) if coming else float("inf"))
