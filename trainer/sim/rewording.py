"""Gives a spoken message its words, as if they had been known from the moment that it was spoken.

Only the reading of events changes. What anybody did stays as it was.
"""

from collections.abc import Sequence

from msgspec.structs import replace

from trainer.sim.base import Event, Refusal
from trainer.sim.radio.answers import understand
from trainer.sim.radio.calls import unspeakable
from trainer.sim.radio.events import Recorded, Said, Voice
from trainer.sim.radio.voice import Message, is_erased, is_silence, is_spoken, lacks_words
from trainer.sim.railway import coupling, running
from trainer.sim.railway.events import SignalPassed
from trainer.sim.rescue.contact import Network
from trainer.sim.scenario.amendment import amended
from trainer.sim.scenario.plan import Setting
from trainer.sim.world import World

_NOTHING = "[nothing was said]"


def find(events: Sequence[Event], number: int) -> tuple[int, Message, Voice] | None:
    for position, event in enumerate(events):
        if is_spoken(event) and event.voice and event.voice.number == number:
            return position, event, event.voice
    return None


def released(
    setting: Setting, events: Sequence[Event], number: int, lasts: float, silent: bool
) -> list[Event]:
    """The events once the key has come up."""
    if not (found := find(events, number)):
        return list(events)
    position, said, _ = found
    said = replace(said, lasts=lasts, voice=Voice(number, "silent" if silent else "unconfirmed"))
    return _with(setting, events, position, replace(said, text=_NOTHING) if silent else said)


def worded(
    setting: Setting, events: Sequence[Event], actor: str, number: int, text: str | None, at: float
) -> list[Event] | Refusal:
    """None for the text means that nothing was said. A recording already has its words."""
    found = find(events, number)
    if not found or found[1].by != actor:
        return Refusal("You spoke no such message.")
    position, message, voice = found
    if not lacks_words(voice):
        return Refusal("That message already has its words. To put them right, say so on a call.")
    if voice.state == "on-air":
        # Its real length will never be known, but it has ended by now.
        message = replace(message, lasts=min(message.lasts, max(0.0, at - message.at)))
    message = replace(message, voice=Voice(number, "confirmed", at))
    if isinstance(message, Recorded):
        return _with(setting, events, position, message)
    if text is None:
        message = replace(message, text=_NOTHING, voice=Voice(number, "silent", at))
    elif reason := unspeakable(text := " ".join(text.split())):
        return Refusal(reason)
    else:
        message = replace(message, text=text)
    return _with(setting, events, position, message)


def _with(setting: Setting, events: Sequence[Event], position: int, new: Message) -> list[Event]:
    """An answer is read in the light of its question, so the rest of the call is read again."""
    world, result = World.empty(), [*events[:position], new, *events[position + 1 :]]
    call = new.call if isinstance(new, Said) else None
    for index, event in enumerate(result):
        if index >= position and isinstance(event, Said) and event.call == call:
            if index == position or not is_erased(event):
                event = _read_again(setting, world, event)
        elif index > position and isinstance(event, SignalPassed) and event.aspect == "red":
            event = _passed_again(world, event)
        result[index] = event
        world.apply(setting.line, event)
        setting = amended(setting, event)
    return result


def _passed_again(world: World, passed: SignalPassed) -> SignalPassed:
    train, orders = world.trains[passed.train], world.radio.cabs[passed.train].orders
    partner = coupling.partner(world.trains, train)
    heeds = running.must_heed(train, passed.signal, partner, world.signalling)
    authorised, presumed = running.authority(passed.signal, heeds, orders.may_pass, orders.presumed)
    return replace(passed, authorised=authorised, presumed=presumed)


def _read_again(setting: Setting, world: World, said: Said) -> Said:
    if lacks_words(said.voice) or is_silence(said):
        return said
    call, network = world.radio.calls[said.call], Network(setting, world, said.at)
    return replace(said, facts=understand(said.text, setting.line, call, said.speaker, network))
