"""Sends each seat its own screen."""

import asyncio
from uuid import UUID

from asgiref.sync import async_to_sync
from channels.layers import get_channel_layer

from trainer.live.screens.update import update_for
from trainer.live.sitting import Sitting

_loop: asyncio.AbstractEventLoop | None = None


def send_through(loop: asyncio.AbstractEventLoop | None) -> None:
    """The in-memory channel layer is not thread-safe, so sends go through the server's loop."""
    global _loop
    _loop = loop


def group_name(exercise_id: UUID, seat: str) -> str:
    return f"{exercise_id.hex}.{seat}"


def publish(sitting: Sitting) -> None:
    layer = get_channel_layer()
    for name, seat in sitting.seats.items():
        if layer and seat.connections:
            group = group_name(sitting.record.id, name)
            message = {"type": "screen", "holder": seat.holder, "update": update_for(sitting, name)}
            if _loop:
                asyncio.run_coroutine_threadsafe(layer.group_send(group, message), _loop)
            else:
                async_to_sync(layer.group_send)(group, message)
