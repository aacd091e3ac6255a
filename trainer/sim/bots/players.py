"""Puts the parts of each bot together."""

from dataclasses import replace
from itertools import chain

from trainer.sim.bots import (
    broadcasting,
    driver_radio,
    driving,
    rescue_drivers,
    routing,
    signaller_calls,
    with_control,
)
from trainer.sim.bots.manner import Intent, Manner
from trainer.sim.views import DriverView, SignallerView


def intents(view: SignallerView | DriverView, manner: Manner) -> list[Intent]:
    """Everything that a bot in this seat means to do, most important first."""
    theirs = [call for call in view.calls if call.from_instructor]
    if not theirs:
        return _work(view, manner)
    # Nothing that is said on an instructor's call changes the work, so the rest never see one.
    work = _work(replace(view, calls=[c for c in view.calls if not c.from_instructor]), manner)
    if theirs[-1].ended is not None:
        return work
    return list(with_control.intents(view, manner, theirs[-1], work))


def _work(view: SignallerView | DriverView, manner: Manner) -> list[Intent]:
    if isinstance(view, DriverView):
        rescue = rescue_drivers.part(view, manner)
        everyday = driver_radio.acknowledging if rescue.has_radio else driver_radio.intents
        desk = driving.intents(view, manner, rescue)
        return [*everyday(view, manner), *rescue.intents, *desk]
    parts = (routing, signaller_calls, broadcasting)
    return list(chain.from_iterable(part.intents(view, manner) for part in parts))
