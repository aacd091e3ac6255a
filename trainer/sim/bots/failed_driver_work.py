"""What the failed train's bot driver does: lights, the token, and everything on foot."""

from collections.abc import Iterator

from trainer.sim.base import GUARD, Command
from trainer.sim.bots import failed_driver_talk as talk
from trainer.sim.bots.failed_driver import Stranded
from trainer.sim.bots.manner import Intent
from trainer.sim.procedure.assistance import protecting_signal
from trainer.sim.radio.calls import PlaceCall
from trainer.sim.railway.cab import SwitchLights
from trainer.sim.railway.events import Lamp
from trainer.sim.railway.line import ends
from trainer.sim.railway.train import Train
from trainer.sim.rescue.foot import Board, GetDown, Halt, PlaceDetonators, ShowHandSignal, Walk
from trainer.sim.rescue.landmarks import BESIDE, Protection, protection, telephones
from trainer.sim.rescue.state import Walker
from trainer.sim.rescue.token import HandToken, section
from trainer.sim.talk.facts import End

_PAUSE = 3.0
_DAWDLE = 900.0
# How long to leave a train standing in the fog before walking to it.
_NOT_COMING = 60.0
_IN_VIEW = 70.0

# A command and the reason for it.
_Step = tuple[Command, str]


def intents(me: Stranded, busy: bool) -> Iterator[Intent]:
    """`busy` is true while there is a call to finish, or to make, before going anywhere."""
    view, stood = me.view, me.failed.breakdown.stood
    if stood is None:
        return
    at = me.manner.moment(max(view.last_acted, stood, view.now if me.failed.walker else 0), _PAUSE)
    for step in (_lights(me), _token(me)):
        if step:
            yield Intent(at, *step)
    yield from _token_too_soon(me)
    if me.manner.mistake == "m2.other-means":
        at = max(at, stood + _DAWDLE)
    if not busy or _in_danger(me):
        yield from _go(me, at)


def _lights(me: Stranded) -> _Step | None:
    train = me.view.train
    front: Lamp = "white"
    rear: Lamp = "red"
    if me.manner.mistake == "m2.lights":
        front = rear = "off"
    wanted = me.end or not train.has_radio
    if wanted and me.in_cab and (train.front_lamp, train.rear_lamp) != (front, rear):
        return SwitchLights(
            front, rear
        ), "Red at the rear or white at the front shows where you are."
    return None


def _token(me: Stranded) -> _Step | None:
    rescue = me.rescue
    if not rescue.has_token:
        return None
    if me.manner.mistake == "m2.keep-token" and me.failed.asked is not None:
        return HandToken("guard"), ""
    if rescue.delivered:
        return HandToken("signaller"), "Both trains are clear of the section."
    if rescue.arrived is not None and me.end == "front" and rescue.moved_off is None:
        return HandToken("other-driver"), "The driver at the leading end holds the token."
    return None


def _token_too_soon(me: Stranded) -> Iterator[Intent]:
    train, token = me.view.train, me.rescue.token
    if me.manner.mistake == "m2.token-clear" and token and me.rescue.has_token:
        end = ends(section(me.view.line, token), train.direction)[1]
        yield Intent(train.motion.time_at(end), HandToken("signaller"))


def _in_danger(me: Stranded) -> bool:
    heard = me.failed.heard
    return not me.reported and any(one.standing_since is None or _inside(me, one) for one in heard)


def _inside(me: Stranded, train: Train) -> bool:
    """No signal stands between that train and this driver's."""
    x, walker = train.ends(me.view.now)[0], me.failed.walker
    way = me.way(walker.out_from_the_train(x)[0] if walker else "rear")
    gate = protecting_signal(way, me.view.disregarded)
    return not gate or way.metres(x) < way.metres(gate.x)


def _go(me: Stranded, at: float) -> Iterator[Intent]:
    failed, headcode = me.failed, me.view.train.headcode
    if failed.riding:
        if me.rescue.arrived is not None:
            yield Intent(at, Board(headcode), "Go back to your own cab.")
    elif me.rescue.arrived is not None:
        yield from _back(me, at)
    elif me.reported and _needs_a_telephone(me):
        yield from _to_a_telephone(me, at)
    elif failed.walker and failed.heard and (_in_danger(me) or me.meeting):
        yield from _train_coming(me, failed.walker, at)
    elif me.manner.mistake == "m2.protect-telephone" and me.reported and protection_due(me):
        yield from _protect(me, at)
    elif not me.reported:
        if me.view.train.has_radio:
            yield from _back(me, at)
        else:
            yield from (_protect if failed.in_extended_block else _to_a_telephone)(me, at)
    elif me.end and me.meeting and me.meeting[1] is not None:
        yield from _wait(me, me.end, me.meeting[1], at)
    elif me.manner.mistake == "m2.remain-and-relay" and me.out_of_contact and me.end:
        if not (failed.walker and failed.walker.distance(me.view.now)[1]):
            yield from _walk(me, me.end, 100, at, "")
    elif me.manner.mistake == "m2.protect-after" and failed.walker and not failed.walker.walking:
        since = max(call.ended or 0.0 for call in me.view.calls)
        yield from _back(me, max(at, since + _DAWDLE))
    else:
        yield from _back(me, at)


def _needs_a_telephone(me: Stranded) -> bool:
    """The radio has died with more to be said."""
    if not me.view.train.radio_dead or me.rescue.to_signaller:
        return False
    # A signaller who knows of the radio will send help in, so a cleared fault has to wait.
    known = me.with_signaller.last(lambda facts: facts.radio_failed)
    coming = known and me.end and me.rescue.other_driver
    waits = coming and me.failed.breakdown.cleared is not None
    return bool(talk.with_signaller(me).items) and not waits


def _there(me: Stranded, end: End, metres: float) -> bool:
    walker = me.failed.walker
    return bool(walker and not walker.walking and abs(walker.beyond(end, walker.x) - metres) < 2)


def _walk(me: Stranded, end: End, metres: float, at: float, why: str) -> Iterator[Intent]:
    walker = me.failed.walker
    if walker:
        goal = walker.point(end, round(metres))
        if not (walker.walking and walker.goal == goal) and not _there(me, end, metres):
            yield Intent(at, Walk(end, round(metres)), why)
    elif me.failed.guard and me.manner.mistake != "m2.tell-guard" and talk.with_guard(me).items:
        yield Intent(at, PlaceCall(to=GUARD), "Tell the guard before you leave the train.")
    else:
        yield Intent(at, GetDown(), why)


def _back(me: Stranded, at: float) -> Iterator[Intent]:
    walker, headcode, why = (
        me.failed.walker,
        me.view.train.headcode,
        "Your place is with the train.",
    )
    if walker and headcode in me.failed.beside and not walker.walking:
        yield Intent(at, Board(headcode), why)
    elif walker:
        yield from _walk(me, walker.distance(me.view.now)[0], 0, at, why)


def _to_a_telephone(me: Stranded, at: float, end: End | None = None) -> Iterator[Intent]:
    """The nearest, or the nearest beyond one end of the train."""
    cab, front = me.view.train.ends(me.view.now)[0], me.way("front")
    places = telephones(me.view.line, front.track).values()
    x = min(
        (x for x in places if not end or me.way(end).metres(x) >= 0),
        key=lambda x: abs(x - cab),
        default=None,
    )
    if x is not None:
        side: End = "rear" if me.way("rear").metres(x) > -BESIDE else "front"
        why = "With no radio, the nearest telephone is the quickest way to the signaller."
        yield from _walk(me, side, me.way(side).metres(x), at, why)


def _placed(me: Stranded, metres: float) -> bool:
    way = me.way("rear")
    return any(abs(way.metres(group.xs[0]) - metres) < BESIDE for group in me.failed.detonators)


def _protect(me: Stranded, at: float) -> Iterator[Intent]:
    rules = me.rescue.rules
    if due := protection_due(me):
        place = due[0]
        if _there(me, "rear", place.metres):
            detonators = PlaceDetonators(rules.detonators, rules.detonators_apart)
            yield Intent(at, detonators, _REASONS[place.kind])
        else:
            why = "No signal protects a train in an extended block working section."
            yield from _walk(me, "rear", place.metres, at, why)
    else:
        yield from _to_a_telephone(me, at, "rear")


_REASONS = {
    "full-distance": "This is the full protection distance.",
    "telephone": "Detonators go down before you speak.",
    "tunnel-entrance": "Detonators go at a tunnel entrance on the way.",
    "tunnel-far-end": "The full distance fell inside the tunnel.",
}


def protection_due(me: Stranded) -> list[Protection]:
    mistake = me.manner.mistake
    # This mistake is to speak first, and put the detonators down afterwards.
    due = me.reported == (mistake == "m2.protect-telephone")
    if not (me.failed.in_extended_block and due) or mistake == "m2.protect-when":
        return []
    if me.view.train.has_radio or me.failed.riding:
        return []
    places = protection(me.way("rear"), me.rescue.rules)
    if mistake == "m2.protect-distance":
        places[-1] = Protection(places[-1].metres - 500, "full-distance")
    if mistake == "m2.protect-tunnel":
        places = [place for place in places if place.kind != "tunnel-entrance"]
    return [place for place in places if not _placed(me, place.metres)]


def _wait(me: Stranded, end: End, metres: float, at: float) -> Iterator[Intent]:
    walker, mistake = me.failed.walker, me.manner.mistake
    if mistake in ("m2.meeting-point", "m2.protect-after"):
        metres = max(10.0, metres - 130)
    if not _there(me, end, metres):
        yield from _walk(me, end, metres, at, "The assisting train has to be met.")
    elif walker and not walker.hand_signal and mistake != "m2.hand-signal":
        yield Intent(at, ShowHandSignal(), "The assisting driver will be looking out for it.")


def _train_coming(me: Stranded, walker: Walker, at: float) -> Iterator[Intent]:
    train, rules, now = me.failed.heard[0], me.rescue.rules, me.view.now
    end, _ = walker.out_from_the_train(train.ends(now)[0])
    out = walker.beyond(end, train.ends(now)[0]) - walker.beyond(end, walker.position(now))
    stood = train.standing_since
    if _in_danger(me) and me.manner.mistake not in ("m2.protect-approaching", "m2.protect-when"):
        why = "A train is coming, and its driver knows nothing of yours."
        if not any(one.placed >= walker.heard[train.headcode] for one in me.failed.detonators):
            detonators = PlaceDetonators(rules.detonators, rules.detonators_apart)
            yield Intent(at, Halt() if walker.walking else detonators, why)
            return
        if not walker.hand_signal:
            yield Intent(at, ShowHandSignal(), why)
            return
    metres = me.meeting[1] if me.meeting else None
    if train.headcode in me.failed.beside and not (walker.walking and metres is not None):
        yield Intent(at + _PAUSE, Board(train.headcode), "Join the other driver in the cab.")
    elif (
        stood is not None
        and (_inside(me, train) or 0 < out < _IN_VIEW)
        and walker.beyond(end, train.ends(now)[0]) > 0
    ):
        ahead = walker.beyond(end, train.ends(now)[0])
        at_once = walker.walking or _in_danger(me) or out < _IN_VIEW
        leave = at if at_once else max(at, stood + _NOT_COMING)
        yield from _walk(me, end, ahead, leave, "The train has stopped, so go to it.")
        if not walker.walking and not walker.hand_signal and me.end and metres is not None:
            yield from _wait(me, me.end, metres, at) if _there(me, me.end, metres) else ()
    elif out < -2 * BESIDE and not _in_danger(me):
        yield from _back(me, at)
    elif me.end and metres is not None:
        yield from _wait(me, me.end, metres, at)
