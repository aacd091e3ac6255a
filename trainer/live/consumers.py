"""One seat's websocket: commands in, screen updates out."""

import asyncio
import json
import logging
from time import monotonic
from typing import Any
from urllib.parse import urlsplit
from uuid import UUID

import msgspec
from channels.db import database_sync_to_async
from channels.generic.websocket import AsyncWebsocketConsumer
from django.db import DatabaseError
from django.urls import path

from trainer.live import actions
from trainer.live.access import held_seat
from trainer.live.publishing import group_name
from trainer.sim.base import Refusal, Seat
from trainer.sim.codec import decode_command

_log = logging.getLogger(__name__)

_PING_EVERY = 3.0
_SILENCE = 12.0
_MAX_MESSAGE = 8000
_NOT_YOUR_SEAT = 4403


class _Message(msgspec.Struct):
    """With neither a command nor a control, it only answers a ping."""

    id: str = ""
    # What the exercise's clock read on the sender's screen.
    at: float = 0.0
    command: dict[str, Any] | None = None
    control: actions.Control | None = None


class SeatConsumer(AsyncWebsocketConsumer):
    _exercise: UUID
    _seat: Seat
    _pinging: asyncio.Task[None] | None = None

    async def __call__(self, scope: Any, receive: Any, send: Any) -> None:
        try:
            await super().__call__(scope, receive, send)
        finally:
            # However the socket ends, its seat must not go on counting as connected.
            await self.disconnect(1011)

    async def connect(self) -> None:
        route = self.scope["url_route"]["kwargs"]
        self._exercise, self._seat = route["exercise_id"], route["seat"]
        headers = {name: value.decode("latin-1") for name, value in self.scope["headers"]}
        # A browser always sends its page's origin, and another site's page must not get a seat.
        if b"origin" in headers and urlsplit(headers[b"origin"]).netloc != headers.get(b"host"):
            await self.close()
            return
        held = await database_sync_to_async(held_seat)(
            self.scope["session"], self._exercise, self._seat
        )
        await self.accept()
        if not held:
            await self.close(_NOT_YOUR_SEAT)
            return
        self._holder, self._version, self._heard = held.holder, -1, monotonic()
        self._html: dict[str, str] = {}
        await self.channel_layer.group_add(
            group_name(self._exercise, self._seat), self.channel_name
        )
        await database_sync_to_async(actions.count_connection)(self._exercise, self._seat, 1)
        self._pinging = asyncio.create_task(self._ping())

    async def disconnect(self, code: int) -> None:
        pinging, self._pinging = self._pinging, None
        if pinging:
            if pinging is not asyncio.current_task():
                pinging.cancel()
            group = group_name(self._exercise, self._seat)
            await self.channel_layer.group_discard(group, self.channel_name)
            await database_sync_to_async(actions.count_connection)(self._exercise, self._seat, -1)

    async def _ping(self) -> None:
        """A dead link can stay open for minutes, and the train would run on meanwhile."""
        while monotonic() - self._heard < _SILENCE:
            await self._send(type="ping")
            await asyncio.sleep(_PING_EVERY)
        await self.disconnect(1001)
        await self.close()

    async def receive(self, text_data: str | None = None, bytes_data: bytes | None = None) -> None:
        if not self._pinging:
            return
        self._heard, message = monotonic(), _Message()
        try:
            if len(text_data or "") > _MAX_MESSAGE:
                raise msgspec.DecodeError(f"it is longer than {_MAX_MESSAGE} characters")
            message = msgspec.json.decode(text_data or "", type=_Message)
            if message.command is None and not message.control:
                return
            refusal = await database_sync_to_async(self._carry_out)(message)
        except (msgspec.DecodeError, RecursionError) as error:
            refusal = Refusal(f"That command could not be read: {error}.")
        except DatabaseError:
            _log.exception("A command could not be stored")
            refusal = Refusal("The server could not store that, so nothing was done. Try again.")
        await self._send(type="reply", id=message.id, refusal=refusal and refusal.reason)

    def _carry_out(self, message: _Message) -> Refusal | None:
        if message.control:
            return actions.control(self._exercise, self._seat, message.control)
        if not 1 <= len(message.id) <= 40:
            return Refusal("A command needs an id of 1 to 40 characters.")
        command = decode_command(message.command)
        return actions.command(self._exercise, self._seat, message.id, message.at, command)

    async def screen(self, message: dict[str, Any]) -> None:
        update = message["update"]
        if message["holder"] != self._holder:
            await self.close(_NOT_YOUR_SEAT)
        elif self._pinging and update["version"] > self._version:
            changed = {k: html for k, html in update["html"].items() if self._html.get(k) != html}
            self._version, self._html = update["version"], update["html"]
            await self._send(**update | {"type": "update", "html": changed})

    async def _send(self, **message: Any) -> None:
        await self.send(json.dumps(message))


socket_routes: list[Any] = [
    path("exercises/<uuid:exercise_id>/<slug:seat>/socket/", SeatConsumer.as_asgi())  # type: ignore[arg-type]
]
