"""Sends each seat its own screen, and tells any instructor who is watching to look again."""

import asyncio
from contextlib import suppress
from functools import cache
from threading import Thread
from typing import Any
from uuid import UUID

from asgiref.sync import async_to_sync
from channels.layers import get_channel_layer
from django.conf import settings
from django.db import transaction

from trainer.live.screens.update import update_for
from trainer.live.sitting import Sitting
from trainer.sim.base import Seat

_Letters = list[tuple[str, dict[str, Any]]]

_loop: asyncio.AbstractEventLoop | None = None
_posting: set[asyncio.Future[None]] = set()


def send_through(loop: asyncio.AbstractEventLoop | None) -> None:
    """The in-memory channel layer is not thread-safe, so sends go through the server's loop."""
    global _loop
    _loop = loop


def group_name(exercise_id: UUID, seat: str) -> str:
    return f"{exercise_id.hex}.{seat}"


def watchers_of(cohort_id: UUID) -> str:
    return f"{cohort_id.hex}.watchers"


def publish(sitting: Sitting, was_due: float | None = None) -> None:
    """`was_due` is the Unix time of a timed event that the change includes."""
    letters = [
        (group_name(sitting.record.id, name), screen_message(sitting, name, was_due))
        for name, seat in sitting.seats.items()
        if seat.connections
    ]
    if sitting.record.cohort_id:
        letters.append((watchers_of(sitting.record.cohort_id), {"type": "changed"}))
    _send(letters)


def screen_message(sitting: Sitting, seat: Seat, was_due: float | None = None) -> dict[str, Any]:
    update = update_for(sitting, seat) | {"due": was_due}
    return {"type": "screen", "holder": sitting.seats[seat].holder, "update": update}


def tell_watchers(cohort_id: UUID) -> None:
    _send([(watchers_of(cohort_id), {"type": "changed"})])


def _send(letters: _Letters) -> None:
    def send() -> None:
        if loop := _loop or (settings.REDIS_URL and _own_loop()):
            loop.call_soon_threadsafe(_begin, letters)
        else:
            async_to_sync(_post)(letters)

    if letters:
        transaction.on_commit(send)


def _begin(letters: _Letters) -> None:
    task = asyncio.ensure_future(_post(letters))
    _posting.add(task)
    task.add_done_callback(_posting.discard)


async def _post(letters: _Letters) -> None:
    """The patrol notices a message that is lost, and sends the seat its screen afresh."""
    layer = get_channel_layer()
    for group, message in letters if layer else ():
        with suppress(Exception):
            await layer.group_send(group, message)  # type: ignore[union-attr]


@cache
def _own_loop() -> asyncio.AbstractEventLoop:
    """A worker has no loop, and Redis would be connected to afresh for every message."""
    loop = asyncio.new_event_loop()
    Thread(target=loop.run_forever, name="publishing", daemon=True).start()
    return loop
