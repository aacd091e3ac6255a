"""The acceleration that a train's controls and the railhead allow."""

from math import inf

from trainer.sim.railway import events as ev
from trainer.sim.railway.mileage import GRAVITY, MPH
from trainer.sim.railway.motion import Motion
from trainer.sim.railway.stock import FULL_POWER
from trainer.sim.railway.train import SAME_SPEED, Train

_DRAG = 0.03
# Tractive effort is constant within each band of speed.
_BAND = 15 * MPH
# Only some axles are powered, so pulling gets less from the rail than braking does.
_POWERED_SHARE = 0.5


def next_motion(train: Train) -> ev.MotionChanged | None:
    """The next change of acceleration, if nothing else happens to the train first."""
    motion, at = train.motion, train.updated
    v = motion.speed(at)
    a, sliding, until_speed = _demand(train, v, at)
    stopping = motion.a < 0 and v <= SAME_SPEED
    if a == motion.a and sliding == train.sliding and not stopping:
        reaches = motion.t + (until_speed - motion.v) / a if a else inf
        if train.brake_step(v) and at < train.brake_bites < reaches and v > 0:
            at = train.brake_bites
            v = motion.speed(at)
        elif reaches < inf:
            at, v = max(at, reaches), until_speed
        else:
            return None
        a, sliding, _ = _demand(train, v, at)
    changed = Motion(at, motion.position(at), v if v > SAME_SPEED else 0.0, a)
    return ev.MotionChanged(at=at, train=train.headcode, motion=changed, sliding=sliding)


def _demand(train: Train, v: float, at: float) -> tuple[float, bool, float]:
    """The acceleration, whether the wheels slide, and the speed up to which both hold."""
    stock, grip = train.stock, train.adhesion * GRAVITY
    moving = v > SAME_SPEED
    if step := train.brake_step(v):
        floor = 0.0 if train.demand or train.fault else (train.hold_mph or 0) * MPH
        if not moving:
            return 0.0, False, 0.0
        if at < train.brake_bites:
            return -_DRAG, False, floor
        rate = stock.brake_rate(step)
        return -min(rate, grip), rate > grip, floor

    notch = train.notch if train.hold_mph is None else FULL_POWER
    # There is no traction until the train is due away.
    if not notch or train.departs is not None or train.fault:
        return (-_DRAG if moving else 0.0), False, 0.0
    ceiling = min(stock.max_mph, train.hold_mph or stock.max_mph) * MPH
    if v >= ceiling - SAME_SPEED:
        return 0.0, False, v
    band = int((v + SAME_SPEED) / _BAND)
    pull = stock.acceleration((band + 0.5) * _BAND) * notch / FULL_POWER
    return min(pull, grip * _POWERED_SHARE), False, min(ceiling, (band + 1) * _BAND)
