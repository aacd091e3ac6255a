"""Puts the parts of each bot together."""

from itertools import chain

from trainer.sim.bots import broadcasting, driver_radio, driving, routing, signaller_calls
from trainer.sim.bots.manner import Intent, Manner
from trainer.sim.views import DriverView, SignallerView


def intents(view: SignallerView | DriverView, manner: Manner) -> list[Intent]:
    """Everything that a bot in this seat means to do, most important first."""
    if isinstance(view, DriverView):
        return [*driver_radio.intents(view, manner), *driving.intents(view, manner)]
    parts = (routing, signaller_calls, broadcasting)
    return list(chain.from_iterable(part.intents(view, manner) for part in parts))
