"""Puts the parts of each bot together."""

from itertools import chain

from trainer.sim.bots import (
    broadcasting,
    driver_radio,
    driving,
    rescue_drivers,
    routing,
    signaller_calls,
)
from trainer.sim.bots.manner import Intent, Manner
from trainer.sim.views import DriverView, SignallerView


def intents(view: SignallerView | DriverView, manner: Manner) -> list[Intent]:
    """Everything that a bot in this seat means to do, most important first."""
    if isinstance(view, DriverView):
        rescue = rescue_drivers.part(view, manner)
        everyday = driver_radio.acknowledging if rescue.has_radio else driver_radio.intents
        desk = driving.intents(view, manner, rescue)
        return [*everyday(view, manner), *rescue.intents, *desk]
    parts = (routing, signaller_calls, broadcasting)
    return list(chain.from_iterable(part.intents(view, manner) for part in parts))
