"""Calls and texts between the signaller, the drivers, the guard and Route Control."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Literal, Protocol

from trainer.sim.base import CONTROL, GUARD, SIGNALLER, Command, Event, Refusal
from trainer.sim.radio import events as ev
from trainer.sim.radio.answers import Bearings, understand
from trainer.sim.radio.state import Call, Radio
from trainer.sim.railway.interlocking import Berthed
from trainer.sim.railway.line import Line
from trainer.sim.talk.wording import speaking_time

MAX_MESSAGE = 500
_RINGS_FOR = 60.0
_GIVES_UP = 5.0
_RANK = {"normal": 0, "urgent": 1, "emergency": 2}


class Network(Bearings, Protocol):
    """Who can reach whom at this moment."""

    def means(self, actor: str) -> ev.Means | None: ...

    def between(self, one: str, other: str) -> ev.Means | None: ...

    def radio_dead(self, party: str) -> bool: ...

    def has_guard(self, driver: str) -> bool: ...

    @property
    def forwards(self) -> bool: ...


class PlaceCall(Command, frozen=True):
    priority: ev.Priority = "normal"
    # With neither of these, a driver's call goes to the signaller.
    train: str | None = None
    to: Literal["guard", "control"] | None = None


class AnswerCall(Command, frozen=True):
    call: int


class EndCall(Command, frozen=True):
    call: int


class Say(Command, frozen=True):
    call: int
    text: str


class PutThrough(Command, frozen=True):
    """The signaller forwards a driver's call to another train, and leaves it."""

    call: int
    train: str


class SendText(Command, frozen=True):
    kind: Literal["standing-at-signal", "wait", "contact-signaller"]
    train: str | None = None


CallCommand = PlaceCall | AnswerCall | EndCall | Say | PutThrough | SendText


@dataclass(frozen=True, slots=True)
class Exchange:
    line: Line
    radio: Radio
    trains: Mapping[str, Berthed]
    network: Network


def decide(exchange: Exchange, actor: str, command: CallCommand, at: float) -> Event | Refusal:
    if isinstance(command, PlaceCall):
        return _place(exchange, actor, command, at)
    if isinstance(command, SendText):
        return _text(exchange, actor, command, at)
    radio = exchange.radio
    call = radio.calls.get(command.call)
    if not call or not call.reaches(actor):
        return Refusal("You have no such call.")
    if call.ended is not None:
        return Refusal("That call has ended.")
    match command:
        case AnswerCall():
            if actor == call.caller or not call.ringing:
                return Refusal("That call is not ringing for you.")
            engaged = radio.engaged(actor)
            if engaged and _RANK[engaged.priority] >= _RANK[call.priority]:
                return Refusal("End the call that you are on first.")
            return ev.CallAnswered(at=at, by=actor, call=call.id)
        case EndCall():
            if call.priority == "emergency" and actor not in (call.caller, SIGNALLER):
                return Refusal("Only its originator or the signaller can end an emergency call.")
            return ev.CallEnded(at=at, by=actor, call=call.id)
        case _ if call.ringing:
            return Refusal("The call has not been answered yet.")
        case Say():
            text = " ".join(command.text.split())
            if reason := unspeakable(text):
                return Refusal(reason)
            return _said(exchange, call, actor, text, at)
        case PutThrough():
            return _put_through(exchange, call, actor, command.train, at)


def unspeakable(text: str) -> str | None:
    if not text:
        return "There is nothing to say."
    if len(text) > MAX_MESSAGE:
        return f"That is {len(text)} characters, and the most is {MAX_MESSAGE}."
    # A finding may quote the words, and PostgreSQL could not store it.
    if "\0" in text:
        return "That has a NUL character in it, which cannot be said."
    return None


def _not_registered(train: str | None) -> Refusal:
    return Refusal(f"{train} is not registered in this area." if train else "Choose a train.")


def _said(exchange: Exchange, call: Call, speaker: str, text: str, at: float) -> ev.Said:
    facts, lasts = (
        understand(text, exchange.line, call, speaker, exchange.network),
        speaking_time(text),
    )
    return ev.Said(
        at=at, by=speaker, call=call.id, speaker=speaker, text=text, facts=facts, lasts=lasts
    )


def _text(exchange: Exchange, actor: str, command: SendText, at: float) -> Event | Refusal:
    if (command.kind == "standing-at-signal") == (actor == SIGNALLER):
        return Refusal("Your radio does not have that text.")
    train = (command.train or "") if actor == SIGNALLER else actor
    if train not in exchange.trains:
        return _not_registered(train)
    if exchange.network.means(train) != "radio":
        return Refusal("The text could not be sent: there is no radio connection.")
    berth = exchange.trains[train].berth
    return ev.TextSent(at=at, by=actor, kind=command.kind, train=train, berth=berth)


def _put_through(exchange: Exchange, call: Call, actor: str, to: str, at: float) -> Event | Refusal:
    caller, network = call.other_than(actor), exchange.network
    if actor != SIGNALLER or call.priority == "emergency" or caller not in exchange.trains:
        return Refusal("Only the signaller can do that, on a call with one driver.")
    if to not in exchange.trains or to == caller:
        return Refusal("Choose another train.") if to == caller else _not_registered(to)
    if not (network.forwards and network.between(caller, to) == "radio"):
        return ev.ForwardingFailed(at=at, by=actor, call=call.id, caller=caller, to=to)
    number = len(exchange.radio.calls) + 1
    return ev.CallForwarded(at=at, by=actor, call=number, caller=caller, to=to, was=call.id)


def _called(exchange: Exchange, actor: str, command: PlaceCall) -> tuple[str, ...] | Refusal:
    trains, network = exchange.trains, exchange.network
    if actor == CONTROL and (command.to or command.priority == "emergency"):
        return Refusal("Route Control can ring only the signaller, or one driver.")
    if command.priority == "emergency":
        if network.means(actor) == "telephone":
            return Refusal("A telephone reaches only the signaller.")
        others = (party for party in (SIGNALLER, *trains) if party != actor)
        called = tuple(party for party in others if network.means(party) == "radio")
        return called or Refusal("No train is registered in this area.")
    if command.to == GUARD and not network.has_guard(actor):
        return Refusal("Your train has no guard.")
    if command.to or (actor != SIGNALLER and command.train in (None, actor)):
        return (command.to or SIGNALLER,)
    if not command.train or command.train not in trains:
        return _not_registered(command.train)
    face_to_face = network.between(actor, command.train) == "direct"
    if actor in (SIGNALLER, CONTROL) or face_to_face or exchange.radio.linked(actor, command.train):
        return (command.train,)
    return Refusal("The signaller has to put you through to another driver.")


def _place(exchange: Exchange, actor: str, command: PlaceCall, at: float) -> Event | Refusal:
    radio = exchange.radio
    engaged = radio.engaged(actor)
    if engaged and _RANK[engaged.priority] >= _RANK[command.priority]:
        return Refusal("End the call that you are on first.")
    called = _called(exchange, actor, command)
    if isinstance(called, Refusal):
        return called
    for call in radio.open_calls():
        if call.ringing and call.caller in called and command.priority != "emergency":
            if actor in call.called and call.reaches(actor):
                # Two people ringing each other get through.
                return ev.CallAnswered(at=at, by=actor, call=call.id)
    return ev.CallPlaced(
        at=at,
        by=actor,
        call=len(radio.calls) + 1,
        caller=actor,
        called=called,
        priority=command.priority,
        means=exchange.network.between(actor, called[0]),
    )


def due(exchange: Exchange, now: float) -> Iterator[Event]:
    calls = exchange.radio.open_calls()
    for call in calls:
        drivers = [party for party in call.parties if party not in (SIGNALLER, CONTROL, GUARD)]
        group = call.priority == "emergency"
        if not group and not all(party in exchange.trains for party in drivers):
            yield ev.CallEnded(at=now, call=call.id, cause="out-of-area")
        elif not call.means:
            yield ev.CallEnded(at=call.placed + _GIVES_UP, call=call.id, cause="no-connection")
        elif not group and _cut_off(exchange.network, call):
            yield ev.CallEnded(at=now, call=call.id, cause="cut-off")
        elif any(_pre_empts(other, call) for other in calls):
            yield ev.CallEnded(at=now, call=call.id, cause="pre-empted")
        elif call.connected is None and group:
            yield ev.CallAnswered(at=now, call=call.id)
        elif call.connected is None:
            yield ev.CallEnded(at=call.placed + _RINGS_FOR, call=call.id, cause="unanswered")
        elif call.script and not call.said:
            yield _said(exchange, call, CONTROL, call.script[0], now)
        elif call.script:
            yield ev.CallEnded(at=call.connected + call.script[1], by=CONTROL, call=call.id)


def _cut_off(network: Network, call: Call) -> bool:
    # A telephone within reach does not keep a radio call going.
    died = call.means == "radio" and any(map(network.radio_dead, call.parties))
    return died or not network.between(call.caller, call.called[0])


def _pre_empts(call: Call, other: Call) -> bool:
    shared = any(call.engages(party) and other.engages(party) for party in call.parties)
    return shared and _RANK[call.priority] > _RANK[other.priority]
