"""Each train's own broadcast, from the berth that triggers it to the press of ST."""

from collections.abc import Iterator

from trainer.sim.base import Command, Event, Refusal
from trainer.sim.radio import events as ev
from trainer.sim.radio.calls import Exchange
from trainer.sim.radio.state import CabRadio, Hearing, Radio, Recording, Sending
from trainer.sim.scenario.plan import Setting

_CONNECTING = 2.0
_GIVES_UP = 6.0
# A second broadcast leaves this long for the driver to answer the first.
_BREATHING_SPACE = 8.0
NOISE = "[noise]"


class PressSt(Command, frozen=True):
    # The broadcast on the cab radio's display, if any.
    broadcast: int | None = None


def press_st(
    setting: Setting, cab: CabRadio, train: str, berth: str, command: PressSt, at: float
) -> Event | Refusal:
    if not setting.plan.workings[train].st_button:
        return Refusal("This radio has no ST button.")
    hearing = cab.latest
    if command.broadcast != (hearing.id if hearing else None):
        return Refusal("Another broadcast has come since. Nothing was sent.")
    if hearing and hearing.acknowledged:
        return Refusal("You have already acknowledged that broadcast.")
    early = bool(hearing and hearing.status == "playing")
    sent = not early or setting.appendix.early_st == "acknowledges"
    return ev.StPressed(
        at=at, by=train, train=train, berth=berth, broadcast=command.broadcast, sent=sent
    )


def due(setting: Setting, exchange: Exchange, now: float) -> Iterator[Event]:
    radio, trains = exchange.radio, exchange.trains
    terminal = radio.terminal
    for train, berthed in trains.items():
        arming = terminal.armed.get(berthed.berth)
        if arming and train not in arming.served:
            fault = radio.faults_set.get(train) or setting.plan.workings[train].radio_fault
            yield ev.BroadcastTriggered(
                at=now,
                broadcast=len(terminal.sendings) + 1,
                recording=arming.recording,
                train=train,
                berth=berthed.berth,
                reaches_cab=exchange.network.means(train) == "radio"
                and fault not in ("failed", "cannot-be-sent"),
            )
    for sending in terminal.sendings.values():
        if sending.status == "sending":
            reachable = sending.train in trains and not exchange.network.radio_dead(sending.train)
            yield _progress(setting, radio, sending, reachable, now)


def _progress(
    setting: Setting, radio: Radio, sending: Sending, reachable: bool, now: float
) -> Event:
    number = sending.id
    fault = radio.faults_met.get(number) or setting.plan.workings[sending.train].radio_fault
    hearing = radio.hearing(number)
    if not hearing:
        failure: ev.Failure = "cannot-be-sent" if fault == "cannot-be-sent" else "failed"
        return ev.BroadcastFailed(
            at=sending.triggered + _GIVES_UP, broadcast=number, failure=failure
        )

    busy = radio.engaged(sending.train) is not None or not reachable
    if hearing.started is not None and hearing.ends is not None:
        if not busy or now >= hearing.ends:
            return ev.BroadcastEnded(at=hearing.ends, broadcast=number)
        heard = _opening(hearing.text, (now - hearing.started) / (hearing.ends - hearing.started))
        return ev.BroadcastFailed(at=now, broadcast=number, failure="failed", heard=heard)

    ready = max(now, sending.triggered + _CONNECTING, _free_at(radio.cabs[sending.train], hearing))
    deadline = sending.triggered + max(_CONNECTING, setting.appendix.call_waiting)
    # Waiting behind another broadcast is not waiting for a call, so it does not time out.
    if busy:
        return ev.BroadcastFailed(at=max(now, deadline), broadcast=number, failure="failed")
    return _start(radio.terminal.recordings[sending.recording], number, fault, ready)


def _free_at(cab: CabRadio, hearing: Hearing) -> float:
    earlier = [other for other in cab.hearings if other.id < hearing.id]
    if not earlier or earlier[-1].status == "missed":
        return 0.0
    last = earlier[-1]
    if last.ends is None:
        return float("inf")
    return last.ends + (0.0 if last.acknowledged else _BREATHING_SPACE)


def _opening(text: str, share: float) -> str:
    words = text.split()
    return " ".join(words[: int(len(words) * share)]) + "…"


def _start(recording: Recording, number: int, fault: str | None, at: float) -> Event:
    words, lasts = recording.text.split(), recording.lasts
    quality: ev.Quality = "clear"
    heard = recording.text
    # Both faults take the middle of the message, where the place and the speed are.
    opening = len(recording.text.split(". ")[0].split()) + 3
    if fault == "cut-short":
        share = min(0.9, opening / len(words))
        quality, heard, lasts = "cut-short", _opening(heard, share), round(lasts * share, 1)
    elif fault == "garbled":
        close = next(
            (i for i, word in enumerate(words) if i > opening and word in ("Only", "If")),
            len(words),
        )
        quality, heard = "garbled", " ".join([*words[:opening], NOISE, *words[close:]])
    return ev.BroadcastStarted(at=at, broadcast=number, heard=heard, quality=quality, lasts=lasts)
