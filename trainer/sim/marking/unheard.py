"""Speech whose words nobody has confirmed decides nothing, for or against."""

from collections.abc import Iterable

from trainer.sim.base import GUARD, Event
from trainer.sim.radio.events import Said
from trainer.sim.radio.voice import Message, is_spoken, lacks_words
from trainer.sim.scenario.plan import Setting
from trainer.sim.world import World

# Nothing that anybody says bears on these.
_WHATEVER_WAS_SAID = frozenset(
    """bc.review bc.ack-timing bc.ack-understood m2.couple m2.brake m2.tpws-isolate
    m2.tpws-reinstate m2.ertms-mode m2.keep-token m2.other-means""".split()
)
# These are about a broadcast, and nothing said on a call bears on them.
_WHATEVER_THE_CALL = frozenset({"bc.script", "bc.identifiable-place"})


class Unheard:
    def __init__(self, world: World) -> None:
        self._world = world
        self._messages: dict[int, Message] = {}

    def __bool__(self) -> bool:
        return bool(self._messages)

    def see(self, position: int, event: Event) -> None:
        if is_spoken(event) and lacks_words(event.voice):
            self._messages[position] = event

    def bearing_on(self, duty: str, actor: str) -> dict[int, Message]:
        """By their positions among the events."""
        if duty in _WHATEVER_WAS_SAID:
            return {}
        return {n: one for n, one in self._messages.items() if self._bears(one, duty, actor)}

    def _bears(self, message: Message, duty: str, actor: str) -> bool:
        radio = self._world.radio
        if isinstance(message, Said):
            parties = radio.calls[message.call].parties
            if GUARD in parties or duty in _WHATEVER_THE_CALL:
                return GUARD in parties and duty == "m2.tell-guard"
            # In a rescue, what two agree settles what the third must do.
            return duty.startswith("m2.") or actor in parties
        sent = radio.terminal.sendings.values()
        heard_by = [one.train for one in sent if one.recording == message.recording]
        return duty.startswith("bc.") and bool(heard_by) and actor in (message.by, *heard_by)

    def doubt(self, setting: Setting, duty: str, actor: str) -> str | None:
        """Why a breach may be none."""
        return unconfirmed(setting, self.bearing_on(duty, actor).values())

    def since(self, said: Said) -> list[Said]:
        """From this message on, what has no words among the people who heard it."""
        calls = self._world.radio.calls
        return [
            one
            for one in self._messages.values()
            if isinstance(one, Said) and one.at >= said.at
            if set(calls[said.call].parties) <= set(calls[one.call].parties)
        ]


def unconfirmed(setting: Setting, messages: Iterable[Message]) -> str | None:
    """A sentence about those of these messages that have no words, if any."""
    times = [setting.time(one.at) for one in messages if lacks_words(one.voice)]
    if not times:
        return None
    listed = ", ".join(times[-3:]) + (" and earlier" if len(times) > 3 else "")
    return f"What was spoken at {listed} has no confirmed words."
