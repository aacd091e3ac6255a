"""Calls and texts between the signaller and the drivers."""

from collections.abc import Iterator, Mapping
from typing import Literal

from trainer.sim.base import CONTROL, SIGNALLER, Command, Event, Refusal
from trainer.sim.radio import events as ev
from trainer.sim.radio.state import Call, Radio
from trainer.sim.railway.interlocking import Berthed
from trainer.sim.railway.line import Line
from trainer.sim.talk.reader import read
from trainer.sim.talk.wording import speaking_time

MAX_MESSAGE = 500
_RINGS_FOR = 60.0
_RANK = {"normal": 0, "urgent": 1, "emergency": 2}


class PlaceCall(Command, frozen=True):
    priority: ev.Priority = "normal"
    # Only the signaller chooses whom to call.
    train: str | None = None


class AnswerCall(Command, frozen=True):
    call: int


class EndCall(Command, frozen=True):
    call: int


class Say(Command, frozen=True):
    call: int
    text: str


class SendText(Command, frozen=True):
    kind: Literal["standing-at-signal", "wait", "contact-signaller"]
    train: str | None = None


CallCommand = PlaceCall | AnswerCall | EndCall | Say | SendText


def decide(
    line: Line,
    radio: Radio,
    trains: Mapping[str, Berthed],
    actor: str,
    command: CallCommand,
    at: float,
) -> Event | Refusal:
    if isinstance(command, PlaceCall):
        return _place(radio, trains, actor, command, at)
    if isinstance(command, SendText):
        if (command.kind == "standing-at-signal") == (actor == SIGNALLER):
            return Refusal("Your radio does not have that text.")
        train = (command.train or "") if actor == SIGNALLER else actor
        if train not in trains:
            return _not_registered(train)
        return ev.TextSent(
            at=at, by=actor, kind=command.kind, train=train, berth=trains[train].berth
        )

    call = radio.calls.get(command.call)
    if not call or actor not in call.parties:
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
        case Say():
            text = " ".join(command.text.split())
            if call.ringing:
                return Refusal("The call has not been answered yet.")
            if reason := unspeakable(text):
                return Refusal(reason)
            return _said(line, call, actor, text, at)


def unspeakable(text: str) -> str | None:
    if not text:
        return "There is nothing to say."
    if len(text) > MAX_MESSAGE:
        return f"That is {len(text)} characters, and the most is {MAX_MESSAGE}."
    return None


def _not_registered(train: str | None) -> Refusal:
    return Refusal(f"{train} is not registered in this area." if train else "Choose a train.")


def _said(line: Line, call: Call, speaker: str, text: str, at: float) -> ev.Said:
    facts, lasts = read(text, line), speaking_time(text)
    return ev.Said(
        at=at, by=speaker, call=call.id, speaker=speaker, text=text, facts=facts, lasts=lasts
    )


def _place(
    radio: Radio, trains: Mapping[str, Berthed], actor: str, command: PlaceCall, at: float
) -> Event | Refusal:
    engaged = radio.engaged(actor)
    if engaged and _RANK[engaged.priority] >= _RANK[command.priority]:
        return Refusal("End the call that you are on first.")
    if command.priority == "emergency":
        called = tuple(party for party in (SIGNALLER, *trains) if party != actor)
        if not called:
            return Refusal("No train is registered in this area.")
    elif actor != SIGNALLER:
        called = (SIGNALLER,)
    elif command.train and command.train in trains:
        called = (command.train,)
    else:
        return _not_registered(command.train)
    for call in radio.open_calls():
        if call.ringing and call.caller in called and command.priority != "emergency":
            if actor in call.called:
                # Two people ringing each other get through.
                return ev.CallAnswered(at=at, by=actor, call=call.id)
    number = len(radio.calls) + 1
    return ev.CallPlaced(
        at=at, by=actor, call=number, caller=actor, called=called, priority=command.priority
    )


def due(line: Line, radio: Radio, trains: Mapping[str, Berthed], now: float) -> Iterator[Event]:
    calls = radio.open_calls()
    for call in calls:
        parties = [party for party in call.parties if party not in (SIGNALLER, CONTROL)]
        if call.priority != "emergency" and not all(party in trains for party in parties):
            yield ev.CallEnded(at=now, call=call.id, cause="out-of-area")
        elif any(_pre_empts(other, call) for other in calls):
            yield ev.CallEnded(at=now, call=call.id, cause="pre-empted")
        elif call.connected is None and call.priority == "emergency":
            yield ev.CallAnswered(at=now, call=call.id)
        elif call.connected is None:
            yield ev.CallEnded(at=call.placed + _RINGS_FOR, call=call.id, cause="unanswered")
        elif call.script and not call.said:
            yield _said(line, call, CONTROL, call.script[0], now)
        elif call.script:
            yield ev.CallEnded(at=call.connected + call.script[1], by=CONTROL, call=call.id)


def _pre_empts(call: Call, other: Call) -> bool:
    shared = any(call.engages(party) and other.engages(party) for party in call.parties)
    return shared and _RANK[call.priority] > _RANK[other.priority]
