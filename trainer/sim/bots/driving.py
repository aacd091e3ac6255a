"""A bot driver at the desk: choosing a speed, and the moment to brake."""

from collections.abc import Iterator
from math import inf

from trainer.sim.bots.limit import MARGIN, Limit
from trainer.sim.bots.manner import Intent, Manner
from trainer.sim.bots.rescue_drivers import Part, part
from trainer.sim.hazard import HAZARD_NAMES, RAILHEAD_APPROACH, site_span
from trainer.sim.procedure.restriction import restriction
from trainer.sim.railway.cab import AcknowledgeAws, HoldSpeed, OverrideTpws, needs_acknowledging
from trainer.sim.railway.line import Signal
from trainer.sim.railway.meeting import near_end
from trainer.sim.railway.mileage import MPH
from trainer.sim.railway.motion import braking_distance
from trainer.sim.railway.running import platform
from trainer.sim.railway.stock import EMERGENCY, FULL_SERVICE
from trainer.sim.railway.train import Train
from trainer.sim.talk.wording import site_words
from trainer.sim.views import DriverView

_CAUTIOUS_MPH = 25
# Once braking has begun, being this far inside the curve is no reason to stop.
_SLACK = 60.0


def intents(view: DriverView, manner: Manner, rescue: Part) -> Iterator[Intent]:
    train = view.train
    if needs_acknowledging(train):
        since = train.demand.since if train.demand else train.aws_at or 0.0
        why = "The brakes apply unless an AWS warning is acknowledged at once."
        yield Intent(manner.moment(since, 1.0), AcknowledgeAws(), why)
    if train.demand or train.departs is not None or not rescue.at_desk:
        return
    signal = view.line.signals.get(view.radio.orders.may_pass or "")
    if signal and signal.id == train.signal_in_view and view.aspect == "red":
        at = train.motion.time_at(train.direction * signal.x - 15)
        if not train.override_until and at < inf:
            yield Intent(at, OverrideTpws(), "You have authority, but TPWS does not know that.")
    if intent := _next_speed(view, list(limits(view, manner, rescue))):
        yield intent


def limits(view: DriverView, manner: Manner, rescue: Part | None = None) -> Iterator[Limit]:
    train, line, direction = view.train, view.line, view.train.direction
    rescue = rescue or part(view, manner)
    yield from rescue.limits
    under = min(line.segments[name].mph for name in train.segments)
    yield Limit(-inf, inf, min(train.stock.max_mph, under), "the line speed")
    for segment in view.track_ahead[1:]:
        if segment.mph < under:
            near = direction * segment.entry(direction)
            yield Limit(near - MARGIN, inf, segment.mph, "the lower line speed ahead")
    if _told_to_stop(view, manner) or train.passed_at_danger:
        yield Limit(-inf, inf, 0, "the order to stop", EMERGENCY)
    if train.calls:
        near = platform(line, train.calls[0], direction)[1] - MARGIN
        step = _step(view, manner, near)
        yield Limit(near, inf, 0, f"the stop at {train.calls[0]}", step)
    if not view.trailing:
        # A driver who is to pass it on purpose slows, or TPWS might stop the train short.
        heedless = manner.mistake in ("bc.obey-signals", "bc.no-st-button")
        yield from (one for one in _signal_limits(view, manner) if one.mph or not heedless)
    if manner.mistake != "bc.obey-caution":
        yield from _caution_limits(view, manner)
    if not (rescue.closes_up or train.coupling):
        yield from _obstructions(view, manner)


def _told_to_stop(view: DriverView, manner: Manner) -> bool:
    """A failed train's order to stay put lapses when it is coupled to the assisting train."""
    since = view.radio.orders.stop_since
    if since is None or manner.mistake == "m2.stay-put":
        return False
    coupled = view.rescue and view.rescue.failed and view.train.coupling
    return not (view.rescue and coupled and since < (view.rescue.moved_off or inf))


def _obstructions(view: DriverView, manner: Manner) -> Iterator[Limit]:
    train, person = view.train, view.person_in_view
    ahead = {segment.id for segment in view.track_ahead}
    for other in view.trains_in_view:
        near = near_end(train, other, view.now)
        if not ahead.isdisjoint(other.segments) and near > train.motion.position(view.now) - 1:
            yield Limit(near - 2 * MARGIN, inf, 0, "the train ahead")
    if person and person.hand_signal and manner.mistake != "bc.obey-signals":
        s = train.direction * person.position(view.now)
        yield Limit(s - MARGIN, inf, 0, "the hand danger signal", FULL_SERVICE)
    if view.bang is not None:
        yield Limit(-inf, inf, 0, "the detonators", EMERGENCY)


def _step(view: DriverView, manner: Manner, stop: float) -> int:
    """On a poor railhead, brake early and lightly."""
    for caution in view.radio.orders.cautions:
        span = site_span(view.line, caution.advice.site, view.train.direction)
        if caution.advice.kind == "railhead" and span and manner.mistake != "bc.obey-caution":
            if span[0] - RAILHEAD_APPROACH <= stop <= span[1] + RAILHEAD_APPROACH:
                return 1
    return 2


def _signal_limits(view: DriverView, manner: Manner) -> Iterator[Limit]:
    train, direction = view.train, view.train.direction
    if train.last_aspect == "red" and manner.mistake != "m2.speed-limit":
        yield Limit(-inf, inf, _CAUTIOUS_MPH, "running at caution to the next signal")
    signal = _signal_to_stop_at(view)
    if not signal:
        return
    s = direction * signal.x
    step = _step(view, manner, s)
    state = (
        "which is at danger"
        if view.aspect == "red"
        else "which you have been warned to expect at danger"
    )
    authorised = view.radio.orders.may_pass == signal.id
    yield Limit(
        s - 180, s if authorised else inf, 20, f"the approach to {signal.id}, {state}", step
    )
    if not authorised:
        yield Limit(s - MARGIN, inf, 0, f"{signal.id}, {state}", step)


def _signal_to_stop_at(view: DriverView) -> Signal | None:
    train = view.train
    ahead = [
        signal
        for segment in view.track_ahead
        if (signal := view.line.signal_after.get((segment.id, train.direction)))
        and signal.id != train.signal_passed
        and signal.id not in view.disregarded
    ]
    if view.aspect == "red":
        return ahead[0] if ahead else None
    warning = view.aspect or train.last_aspect
    if warning == "green":
        return None
    stops = [signal for signal in ahead[1 if view.aspect else 0 :] if not signal.distant]
    index = 1 if warning == "double-yellow" else 0
    return stops[index] if index < len(stops) else None


def _caution_limits(view: DriverView, manner: Manner) -> Iterator[Limit]:
    train = view.train
    for caution in view.radio.orders.cautions:
        asked = restriction(view.line, caution, train.stock, train.direction, view.visibility)
        if asked:
            kind, where = caution.advice.kind, site_words(view.line, caution.advice.site)
            why = f"{HAZARD_NAMES[kind] if kind else 'the restriction'} {where}".strip()
            mph = min(asked.mph, _CAUTIOUS_MPH) if asked.at_caution else asked.mph
            margin = 3 * MARGIN if asked.at_caution else MARGIN
            far, step = asked.far + train.stock.length + MARGIN, _step(view, manner, asked.near)
            yield Limit(asked.near - margin, far, mph, why, step)


def _next_speed(view: DriverView, limits: list[Limit]) -> Intent | None:
    """The first moment at which the chosen speed should change, under the present motion."""
    train, motion = view.handling, view.train.motion
    front, v = motion.position(view.now), motion.speed(view.now)
    moments = [front]
    if train.standing_since is None:
        for limit in limits:
            moments += [
                limit.far + 0.5,
                limit.near,
                front + _run_before_braking(train, limit, front, v),
            ]
    for s in sorted(s for s in moments if front <= s < inf):
        at = view.now if s == front else motion.time_at(s)
        if at == inf:
            break
        mph, step, why = _choose(train, limits, s, motion.speed(at))
        if mph != train.hold_mph or (step and step != train.hold_brake_step):
            hesitation = 1.0 if s == front and not step else 0.0
            return Intent(at + hesitation, HoldSpeed(mph, step or 2), why)
    return None


def _run_before_braking(train: Train, limit: Limit, front: float, v: float) -> float:
    a, rate = train.motion.a, train.stock.brake_rate(limit.step)
    if a + rate <= 0 or limit.near == -inf:
        return inf
    # Solve v² + 2ax = u² + 2·rate·(d - x), leaving room for the brake to build up.
    room = limit.near - front - (v + (7 if a > 0 else 0)) * train.stock.brake_delay
    return ((limit.mph * MPH) ** 2 + 2 * rate * room - v * v) / (2 * (a + rate))


def _choose(train: Train, limits: list[Limit], front: float, v: float) -> tuple[int, int, str]:
    """The speed to hold, the brake step to get down to it (0 if none), and the reason."""
    stock, binding, step = train.stock, [], 0
    for limit in limits:
        u = limit.mph * MPH
        needed = braking_distance(v, u, stock.brake_rate(limit.step))
        # A train that stands well short of a stop, for some other reason, draws up to it.
        braking = train.hold_mph == limit.mph and (v > 0 or limit.near - front <= MARGIN)
        slack = (v + 7) * stock.brake_delay + (_SLACK if braking else 1)
        if front >= limit.far or limit.near - front > needed + slack:
            continue
        binding.append(limit)
        if v > u + 0.01:
            step = max(step, _step_needed(train, limit, front, v))
    lowest = min(binding, key=lambda limit: limit.mph)
    return lowest.mph, step, lowest.why


def _step_needed(train: Train, limit: Limit, front: float, v: float) -> int:
    if limit.near == -inf:
        return limit.step
    room = limit.near + MARGIN - 5 - front
    for step in range(limit.step, EMERGENCY):
        if braking_distance(v, limit.mph * MPH, train.stock.brake_rate(step)) <= room:
            return step
    return EMERGENCY if limit.mph == 0 else EMERGENCY - 1
