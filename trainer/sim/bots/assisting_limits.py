"""The speeds that the assisting train's bot driver keeps to, in and out again."""

from collections.abc import Iterator
from math import inf

from trainer.sim.bots import assisting_driver as driver
from trainer.sim.bots.assisting_driver import Assisting
from trainer.sim.bots.limit import MARGIN, Limit, everywhere
from trainer.sim.railway.line import ends
from trainer.sim.railway.meeting import near_end, track_of
from trainer.sim.railway.mileage import MPH
from trainer.sim.railway.motion import speed_to_stop_within
from trainer.sim.railway.sight import blind_spots
from trainer.sim.talk.facts import Meeting

_HAULING_MPH = 40
_CREEP_MPH = 2
# How long to look about at the stated location before creeping on.
LOOKS_ABOUT = 45.0


def limits(me: Assisting, talking: bool) -> Iterator[Limit]:
    """`talking` is true while there is a call to finish, or to make."""
    train, rescue = me.view.train, me.rescue
    standing = train.standing_since is not None
    if train.coupling:
        yield from _away(me, talking and standing and me.leads)
    elif rescue.arrived is not None and driver.next_job(me):
        yield everywhere(0, "coupling up")
    elif me.engaged and (not me.has_authority or (talking and standing)):
        if standing or not me.view.train.signal_in_view:
            yield everywhere(0, "the signaller's authority, and a clear understanding")
    elif me.engaged:
        yield from _towards(me)
    elif me.leads and me.manner.mistake != "bc.obey-signals":
        yield everywhere(0, "the signaller's instructions")


def _at_caution(me: Assisting, sighting: float) -> int:
    stock = me.view.train.stock
    speed = speed_to_stop_within(sighting - 15, stock.brake_rate(2), stock.brake_delay + 1.5)
    return max(_CREEP_MPH, int(speed / MPH))


def _towards(me: Assisting) -> Iterator[Limit]:
    view, train, mistake = me.view, me.view.train, me.manner.mistake
    failed = next(
        (one for one in view.trains_in_view if one.headcode == me.rescue.other_driver), None
    )
    if failed:
        near = near_end(train, failed, view.now)
        if mistake != "m2.at-caution":
            yield Limit(near - 12, inf, _CREEP_MPH, "buffering up to the failed train", 3)
        yield Limit(near - 40, inf, 8, "the failed train", 3)
    if mistake == "m2.speed-limit":
        yield everywhere(me.rescue.rules.assisting_mph + 7, "")
        if (train.stood_at or -inf) + 260 > train.motion.position(view.now):
            yield Limit((train.stood_at or -inf) + 260, inf, 10, "", 3)
            return
    told = me.with_signaller.claimed("speed", int)
    if mistake != "m2.speed-limit":
        mph = min(me.rescue.rules.assisting_mph, told or 100)
        yield everywhere(mph, "the move towards a failed train")
    yield everywhere(_at_caution(me, view.visibility), "the distance that you can see")
    for start, end, sighting in blind_spots(view.line, track_of(view.line, train), train.direction):
        why = "the curve or tunnel, which shortens your view"
        yield Limit(start - sighting - MARGIN, end, _at_caution(me, sighting), why)
    if me.way and not failed:
        s = train.direction * me.way.start
        yield Limit(s - 150, inf, 10, "the place where you were told the failed train is")
        if not looked(me) and s - MARGIN > train.motion.position(view.now) - 10:
            yield Limit(s - MARGIN, inf, 0, "the place where you were told the failed train is")
    if mistake not in ("m2.pick-up", "m2.tunnel-entry"):
        yield from _picking_up(me)


def at_stated_location(me: Assisting) -> bool:
    stood = me.view.train.stood_at
    return bool(me.way and stood and abs(me.view.train.direction * me.way.start - stood) < 80)


def looked(me: Assisting) -> bool:
    return at_stated_location(me) and bool(me.view.train.hold_mph)


def _picking_up(me: Assisting) -> Iterator[Limit]:
    view, train, person = me.view, me.view.train, me.view.person_in_view
    if person and (person.hand_signal or me.expects_driver):
        s = train.direction * person.position(view.now)
        yield Limit(s - 5, inf, 0, "the other driver, who is beside the line")
    if me.expects_driver:
        if me.told("meeting", Meeting) == Meeting("ride"):
            yield everywhere(0, "the other driver, who is to travel with you")
        if (s_meeting := driver.meeting_point(me)) is not None:
            yield Limit(s_meeting - 10, inf, 0, "the meeting point")
        if (mouth := driver.tunnel_ahead(me)) is not None:
            yield Limit(mouth - MARGIN, inf, 0, "the tunnel, in which the other driver may be")
    elif me.own.passenger is not None and not me.with_failed.said:
        yield everywhere(0, "the other driver's word on where the train is")


def _away(me: Assisting, talking: bool) -> Iterator[Limit]:
    view, train, rescue, mistake = me.view, me.view.train, me.rescue, me.manner.mistake
    if rescue.delivered:
        sets_off = mistake == "m2.ertms-authority" and view.now > rescue.delivered.at
        yield everywhere(15 if sets_off else 0, "the signaller's authority for any further move")
        return
    go = me.with_failed.points.get("stay")
    called = go and go.claim.said.at > (rescue.arrived or 0) and go.claim.value is False
    token = not rescue.token or rescue.has_token == me.leads or rescue.moved_off is not None
    asked_thrice = not driver.with_failed_driver(me).items and me.leads
    if driver.next_job(me) or talking or not me.own.other_in_own_cab:
        yield everywhere(0, "everything to be ready")
    elif not token and me.leads and not asked_thrice:
        yield everywhere(0, "the token")
    elif not me.leads and not called:
        yield everywhere(0, "the word of the leading driver, who can see the line")
    speeds = (me.with_failed.claimed("speed", int), me.with_signaller.claimed("speed", int))
    usual = _HAULING_MPH if me.leads and train.coupling and train.coupling.braked else 20
    yield everywhere(min((usual, *(mph for mph in speeds if mph))), "the assisted movement")
    if mistake != "m2.follow-signaller" and (stop := _destination(me)) is not None:
        behind = view.coupled_to.stock.length if view.coupled_to and view.trailing else 0.0
        yield Limit(stop - behind - MARGIN, inf, 0, "the stop at your destination")


def _destination(me: Assisting) -> float | None:
    """With none given, or none that it can reach, a driver makes for the next station."""
    train, line = me.view.train, me.view.line
    told = line.place(me.with_signaller.claimed("destination", str) or "")
    places = [told] if told else []
    places += sorted(
        line.places_of("station", track_of(line, train)), key=lambda p: ends(p, train.direction)
    )
    front = train.motion.position(me.view.now)
    stops = (ends(place, train.direction)[1] for place in places)
    return next((s for s in stops if s > front - 60), None)
