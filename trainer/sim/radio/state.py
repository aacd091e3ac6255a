"""The state of the radio: calls, the signaller's terminal, and each cab's own radio."""

from typing import Literal

from msgspec import Struct

from trainer.sim.base import CONTROL, SIGNALLER
from trainer.sim.radio import events as ev
from trainer.sim.radio.orders import Caution, Orders
from trainer.sim.radio.voice import told_by
from trainer.sim.railway.line import Line
from trainer.sim.talk.facts import Advice


class Call(Struct):
    id: int
    caller: str
    called: tuple[str, ...]
    priority: ev.Priority
    placed: float
    script: tuple[str, float] | None = None
    connected: float | None = None
    ended: float | None = None
    said: list[ev.Said] = []
    means: ev.Means | None = "radio"
    # The signaller put it through.
    forwarded: bool = False
    # Each failed attempt to put it through.
    not_forwarded: list[ev.ForwardingFailed] = []

    @property
    def parties(self) -> tuple[str, ...]:
        return (self.caller, *self.called)

    @property
    def ringing(self) -> bool:
        return self.connected is None and self.ended is None

    @property
    def from_instructor(self) -> bool:
        return self.caller == CONTROL and self.script is None

    def reaches(self, actor: str) -> bool:
        """Nobody hears of a call that cannot connect, except its caller."""
        return actor == self.caller or (self.means is not None and actor in self.called)

    def engages(self, actor: str) -> bool:
        """The actor's handset is taken up by this call."""
        if self.ended is not None:
            return False
        return actor == self.caller or (self.connected is not None and actor in self.called)

    def other_than(self, actor: str) -> str:
        return self.called[0] if actor == self.caller else self.caller


class Text(Struct, frozen=True):
    at: float
    kind: ev.TextKind
    train: str
    berth: str


class Recording(Struct):
    id: int
    script: str
    values: dict[str, str]
    text: str
    advice: Advice
    lasts: float
    made: float
    reviewed: float | None = None
    first_armed: float | None = None
    voice: ev.Voice | None = None


class Arming(Struct):
    recording: int
    since: float
    # Trains that this berth has already sent it to.
    served: set[str] = set()


class Sending(Struct):
    """One train's broadcast, as the terminal shows it."""

    id: int
    recording: int
    train: str
    berth: str
    triggered: float
    status: Literal["sending", "sent", "failed", "cannot-be-sent"] = "sending"
    settled: float | None = None
    acknowledged: Text | None = None


class Hearing(Struct):
    """The same broadcast, as the cab has it."""

    id: int
    triggered: float
    # The signaller recorded it in their own voice.
    spoken: bool = False
    status: Literal["waiting", "playing", "played", "missed"] = "waiting"
    started: float | None = None
    ends: float | None = None
    text: str = ""
    quality: ev.Quality = "clear"
    pressed: float | None = None
    acknowledged: bool = False


class Terminal(Struct):
    recordings: dict[int, Recording] = {}
    armed: dict[str, Arming] = {}
    sendings: dict[int, Sending] = {}
    texts: list[Text] = []


class CabRadio(Struct, kw_only=True):
    hearings: list[Hearing] = []
    texts: list[Text] = []
    orders: Orders
    last_st: float | None = None

    @property
    def latest(self) -> Hearing | None:
        """The broadcast that ST would answer: the last to play, or else the last to ring."""
        waiting = [hearing for hearing in self.hearings if hearing.status == "waiting"]
        done = [hearing for hearing in self.hearings if hearing.status != "waiting"]
        played = [hearing for hearing in done if hearing.started is not None]
        if played and not played[-1].acknowledged:
            return played[-1]
        if done and not (waiting and done[-1].acknowledged):
            return done[-1]
        return waiting[0] if waiting else None


class Radio(Struct):
    terminal: Terminal
    calls: dict[int, Call] = {}
    cabs: dict[str, CabRadio] = {}
    # Faults that an instructor has set: by train until a broadcast meets one, then by broadcast.
    faults_set: dict[str, ev.RadioFault] = {}
    faults_met: dict[int, ev.RadioFault] = {}

    def open_calls(self) -> list[Call]:
        return [call for call in self.calls.values() if call.ended is None]

    def engaged(self, actor: str) -> Call | None:
        return next((call for call in self.calls.values() if call.engages(actor)), None)

    def linked(self, one: str, other: str) -> bool:
        """Two drivers who have been put through once can ring each other."""
        return any(c.forwarded and {one, other} == set(c.parties) for c in self.calls.values())

    def hearing(self, broadcast: int) -> Hearing | None:
        cab = self.cabs[self.terminal.sendings[broadcast].train]
        return next((hearing for hearing in cab.hearings if hearing.id == broadcast), None)

    def register(self, train: str) -> None:
        self.cabs[train] = CabRadio(orders=Orders())

    def apply(self, line: Line, event: ev.RadioEvent) -> None:
        match event:
            case ev.CallPlaced() | ev.CallAnswered() | ev.CallEnded() | ev.Said():
                self._apply_call(line, event)
            case ev.CallForwarded(call=number):
                self.calls[event.was].ended = event.at
                self.calls[number] = Call(
                    number, event.caller, (event.to,), "normal", event.at, forwarded=True
                )
            case ev.ForwardingFailed():
                self.calls[event.call].not_forwarded.append(event)
            case ev.TextSent():
                text = Text(event.at, event.kind, event.train, event.berth)
                self.terminal.texts.append(text)
                self.cabs[event.train].texts.append(text)
            case ev.StPressed():
                self._apply_st(line, event)
            case ev.Recorded() | ev.Reviewed() | ev.BerthArmed() | ev.BerthDisarmed():
                self._apply_recorder(event)
            case _:
                self._apply_broadcast(event)

    def _apply_call(
        self, line: Line, event: ev.CallPlaced | ev.CallAnswered | ev.CallEnded | ev.Said
    ) -> None:
        if isinstance(event, ev.CallPlaced):
            self.calls[event.call] = Call(
                event.call, event.caller, event.called, event.priority, event.at, event.script
            )
            self.calls[event.call].means = event.means
        call = self.calls[event.call]
        drivers = [party for party in call.parties if party in self.cabs]
        match event:
            case ev.CallAnswered():
                call.connected = event.at
                if call.priority == "emergency":
                    for train in drivers:
                        self.cabs[train].orders.stop_since = event.at
            case ev.CallEnded():
                call.ended = event.at
            case ev.Said():
                call.said.append(event)
                # Only the signaller's word is an order. On a group call it may name its train.
                named = [train for train in event.facts.trains if train in drivers]
                if event.speaker == SIGNALLER:
                    for train in named or drivers:
                        self.cabs[train].orders.hear(line, event.facts, told_by(event), call.id)

    def _apply_st(self, line: Line, event: ev.StPressed) -> None:
        cab = self.cabs[event.train]
        cab.last_st = event.at
        hearing = self.hearing(event.broadcast) if event.broadcast else None
        if hearing:
            hearing.pressed = event.at
        if not event.sent:
            return
        text = Text(event.at, "acknowledge", event.train, event.berth)
        self.terminal.texts.append(text)
        cab.texts.append(text)
        if hearing:
            hearing.acknowledged = True
            sending = self.terminal.sendings[hearing.id]
            sending.acknowledged = text
            if hearing.started is not None and hearing.quality == "clear":
                advice = self.terminal.recordings[sending.recording].advice
                cab.orders.caution(line, Caution(advice, max(event.at, hearing.ends or 0), None))

    def _apply_recorder(self, event: ev.RadioEvent) -> None:
        terminal = self.terminal
        match event:
            case ev.Recorded(recording=number):
                terminal.recordings[number] = Recording(
                    number,
                    event.script,
                    event.values,
                    event.text,
                    event.advice,
                    event.lasts,
                    event.at,
                    voice=event.voice,
                )
            case ev.Reviewed():
                terminal.recordings[event.recording].reviewed = event.at
            case ev.BerthArmed():
                terminal.armed[event.berth] = Arming(event.recording, event.at)
                recording = terminal.recordings[event.recording]
                if recording.first_armed is None:
                    recording.first_armed = event.at
            case ev.BerthDisarmed():
                del terminal.armed[event.berth]

    def _apply_broadcast(self, event: ev.RadioEvent) -> None:
        sendings = self.terminal.sendings
        match event:
            case ev.BroadcastFaultSet():
                self.faults_set[event.train] = event.fault
            case ev.BroadcastTriggered(broadcast=number):
                if event.train in self.faults_set:
                    self.faults_met[number] = self.faults_set.pop(event.train)
                self.terminal.armed[event.berth].served.add(event.train)
                sendings[number] = Sending(
                    number, event.recording, event.train, event.berth, event.at
                )
                if event.reaches_cab:
                    spoken = self.terminal.recordings[event.recording].voice is not None
                    self.cabs[event.train].hearings.append(Hearing(number, event.at, spoken))
            case ev.BroadcastStarted():
                if hearing := self.hearing(event.broadcast):
                    hearing.status, hearing.started = "playing", event.at
                    hearing.text, hearing.quality = event.heard, event.quality
                    hearing.ends = event.at + event.lasts
            case ev.BroadcastEnded():
                sendings[event.broadcast].status = "sent"
                sendings[event.broadcast].settled = event.at
                if hearing := self.hearing(event.broadcast):
                    hearing.status = "played"
            case ev.BroadcastFailed():
                sendings[event.broadcast].status = event.failure
                sendings[event.broadcast].settled = event.at
                if hearing := self.hearing(event.broadcast):
                    hearing.status = "played" if hearing.status == "playing" else "missed"
                    hearing.text, hearing.quality, hearing.ends = event.heard, "cut-short", event.at
