"""Puts together each bot driver's part in a rescue: calls first, then the work."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace

from trainer.sim.base import CONTROL, GUARD, SIGNALLER
from trainer.sim.bots import (
    assisting_driver,
    assisting_limits,
    failed_driver_talk,
    failed_driver_work,
)
from trainer.sim.bots.agenda import Agenda
from trainer.sim.bots.assisting_driver import Assisting
from trainer.sim.bots.conversation import PAUSE, turn
from trainer.sim.bots.failed_driver import Stranded
from trainer.sim.bots.limit import Limit, everywhere
from trainer.sim.bots.manner import Intent, Manner
from trainer.sim.radio.calls import AnswerCall, EndCall, PlaceCall
from trainer.sim.radio.state import Call
from trainer.sim.railway.cab import HoldSpeed
from trainer.sim.views import DriverView

_RING_AGAIN = 20.0
_LATE_REPORT = 150.0


@dataclass
class Part:
    intents: list[Intent] = field(default_factory=list)
    limits: list[Limit] = field(default_factory=list)
    # False leaves the radio, or the desk, to the driver's everyday habits.
    has_radio: bool = False
    at_desk: bool = True
    # The failed train is to be approached, and not stopped short of.
    closes_up: bool = False


def part(view: DriverView, manner: Manner) -> Part:
    rescue = view.rescue
    if rescue and rescue.failed:
        return _failed(Stranded(view, rescue, rescue.failed, manner))
    if rescue and rescue.assisting:
        return _assisting(Assisting(view, rescue, rescue.assisting, manner))
    return Part()


def _on_a_call(view: DriverView) -> Call | None:
    return next((call for call in view.calls if call.engages(view.train.headcode)), None)


def _calls(
    view: DriverView,
    manner: Manner,
    agendas: dict[str, Callable[[], Agenda]],
    reach: list[str],
    since: float,
) -> Iterator[Intent]:
    """Speaks, answers, or rings the first of `reach` for whom there is something to say."""
    me, call = view.train.headcode, _on_a_call(view)
    ringing = next((one for one in view.calls if one.ringing and one.caller != me), None)
    if call and call.connected is not None and (party := call.other_than(me)) in agendas:
        if call.priority != "emergency" or call.caller == me:
            yield from turn(agendas[party](), call)
    elif ringing and not call:
        yield Intent(
            manner.moment(ringing.placed, PAUSE), AnswerCall(ringing.id), "You are called."
        )
    elif not call:
        for party in reach:
            if items := agendas[party]().items:
                ended = [one.ended or 0.0 for one in view.calls if party in one.parties]
                at = max((since, view.last_acted, *(at + _RING_AGAIN for at in ended)))
                command = PlaceCall(train=None if party == SIGNALLER else party)
                yield Intent(
                    manner.moment(at, 2 * PAUSE), command, items[0].why or "You have news."
                )
                return


def _failed(me: Stranded) -> Part:
    view, rescue, breakdown = me.view, me.rescue, me.failed.breakdown
    call, other = _on_a_call(view), rescue.other_driver or ""
    if me.released and not call:
        return Part(has_radio=me.manner.mistake == "m2.stay-put")
    agendas = {
        SIGNALLER: lambda: failed_driver_talk.with_signaller(me),
        GUARD: lambda: failed_driver_talk.with_guard(me),
        other: lambda: failed_driver_talk.with_assisting_driver(me),
    }
    reach = []
    if breakdown.stood is not None:
        if rescue.together or (rescue.linked and rescue.to_signaller == "radio"):
            reach.append(other)
        if rescue.to_signaller and not failed_driver_work.protection_due(me):
            reach.append(SIGNALLER)
    since = max(breakdown.stood or 0.0, breakdown.cleared or 0.0, me.failed.boarded)
    if me.manner.mistake == "m2.report" and not me.reported:
        since = max(since, me.failed.walker.since if me.failed.walker else 0.0) + _LATE_REPORT
    intents = (
        [] if breakdown.stood is None else list(_calls(view, me.manner, agendas, reach, since))
    )
    if call and call.caller == CONTROL and call.said:
        why = "Only the signaller can tell you to move."
        intents.append(Intent(call.said[0].at + call.said[0].lasts + PAUSE, EndCall(call.id), why))
    intents += failed_driver_work.intents(me, busy=bool(call or intents))
    leading = bool(view.coupled_to) and not view.trailing and me.in_cab and me.end != "front"
    return Part(intents, has_radio=True, at_desk=leading and not rescue.delivered)


def _assisting(me: Assisting) -> Part:
    view, rescue, manner = me.view, me.rescue, me.manner
    call, other = _on_a_call(view), rescue.other_driver or ""
    with_driver = call and other in call.parties and call.priority != "emergency"
    heard = call.said[-1].facts if call and call.said else None
    cautioned = heard and any(advice.kind for advice in heard.advice)
    told_off = me.called_off and call
    if not (me.engaged or with_driver or told_off) or cautioned or view.train.passed_at_danger:
        return Part(limits=list(assisting_limits.limits(me, talking=False)))
    agendas = {
        SIGNALLER: lambda: assisting_driver.with_signaller(me),
        other: lambda: assisting_driver.with_failed_driver(me),
    }
    reach = [other] if rescue.together or rescue.linked else []
    if manner.mistake == "m2.speak-before-move" and rescue.arrived is None:
        if call and with_driver:
            return Part([Intent(view.now, EndCall(call.id))], [everywhere(0, "")], has_radio=True)
        reach, ringing = [], [one for one in view.calls if one.ringing and one.caller == other]
        if ringing and not ringing[0].forwarded:
            view = replace(view, calls=[one for one in view.calls if one not in ringing])
    since = max(view.train.standing_since or 0.0, (me.own.passenger or 0.0) + 15)
    intents = list(_calls(view, manner, agendas, [*reach, SIGNALLER], since))
    limits = list(assisting_limits.limits(me, talking=bool(call or intents)))
    intents += assisting_driver.work(me)
    stood = view.train.standing_since
    if stood is not None and rescue.arrived is None and assisting_limits.at_stated_location(me):
        if not (me.expects_driver or me.own.in_sight or call) and me.has_authority:
            why = "The train is not where you were told, so go on at caution."
            intents.append(Intent(stood + assisting_limits.LOOKS_ABOUT, HoldSpeed(10), why))
    # A driver who is still detained keeps in touch in the everyday way.
    waits = not call and not intents and not me.has_authority and not rescue.linked
    return Part(intents, limits, has_radio=not waits, closes_up=me.has_authority)
