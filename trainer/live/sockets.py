"""What every websocket does: turn other sites away, keep the link proved, and send only changes."""

import asyncio
from collections.abc import Awaitable, Callable
from contextlib import suppress
from functools import partial
from importlib import import_module
from math import inf
from random import uniform
from time import monotonic
from typing import Any
from urllib.parse import urlsplit

import msgspec
from autobahn.exception import Disconnected
from channels.consumer import get_handler_name
from channels.db import database_sync_to_async
from channels.exceptions import StopConsumer
from channels.generic.websocket import AsyncWebsocketConsumer
from channels.layers import channel_layers
from django.conf import settings
from django.contrib.sessions.backends.base import SessionBase
from django.core.exceptions import ObjectDoesNotExist
from django.db import DatabaseError
from django.urls import path

NOT_ALLOWED = 4403
LINK_DIED = 1006

_CHECK_ACCESS_EVERY = 5.0
_CHECK_TRUSTED_EVERY = 60.0
# Pings go out on this beat, since several together cost little more than one.
_BEAT = 0.1

# Django's safe text is a kind of str that msgspec does not know.
_encode = msgspec.json.Encoder(enc_hook=str.__str__).encode


class Socket(AsyncWebsocketConsumer):
    ping_every = 3.0
    silence = 12.0
    # Every message for a trainee names the seat's holder, so the session matters less.
    trusted = False
    _pinging: asyncio.Task[None] | None = None

    def admits(self, session: SessionBase) -> bool:
        """Asked again every few seconds, so that a sign-out or a withdrawn share takes effect."""
        raise NotImplementedError

    async def opened(self) -> None:
        pass

    async def closed(self, code: int) -> None:
        pass

    async def heard(self, text: str) -> None:
        pass

    async def heard_bytes(self, data: bytes) -> None:
        await self.heard("")

    @classmethod
    def at(cls, page: str) -> Any:
        """The route for a page's socket."""
        return path(f"{page}socket/", cls.as_asgi())  # type: ignore[arg-type]

    @property
    def route(self) -> dict[str, Any]:
        return dict(self.scope["url_route"]["kwargs"])

    @property
    def is_open(self) -> bool:
        return self._pinging is not None

    async def __call__(self, scope: Any, receive: Any, send: Any) -> None:
        """For each message, Channels would start a task and queue for the database's thread."""
        self.scope, self.base_send, self.channel_layer = scope, send, channel_layers["default"]
        self.channel_name = await self.channel_layer.new_channel()
        one_at_a_time = asyncio.Lock()

        async def attend_to(source: Callable[[], Awaitable[dict[str, Any]]]) -> None:
            while message := await source():
                async with one_at_a_time:
                    await getattr(self, get_handler_name(message))(message)

        sources = receive, partial(self.channel_layer.receive, self.channel_name)
        attending = [asyncio.create_task(attend_to(source)) for source in sources]
        try:
            with suppress(StopConsumer):
                await asyncio.gather(*attending)
        finally:
            async with one_at_a_time:
                for task in attending:
                    task.cancel()
            await asyncio.wait(attending)
            # However the socket ends, it must not go on counting as connected.
            await self.disconnect(1011)

    async def leave(self, group: str) -> None:
        # A Redis that is down has forgotten the group anyway.
        with suppress(Exception):
            await self.channel_layer.group_discard(group, self.channel_name)

    async def connect(self) -> None:
        headers = {name: value.decode("latin-1") for name, value in self.scope["headers"]}
        # A browser always sends its page's origin, and another site's page must not get in.
        origin = headers.get(b"origin")
        ours = origin is None or origin in settings.CSRF_TRUSTED_ORIGINS
        if not ours and urlsplit(origin or "").netloc != headers.get(b"host"):
            await self.close()
            return
        admitted = await self._admitted()
        await self.accept()
        if not admitted:
            await self.close(NOT_ALLOWED)
            return
        self._last_heard, self._last_told, self._shown = monotonic(), -inf, dict[str, str]()
        try:
            await self.opened()
        except ObjectDoesNotExist:
            return await self.close(NOT_ALLOWED)
        self._pinging = asyncio.create_task(self._ping())

    async def _admitted(self) -> bool:
        key = self.scope["cookies"].get(settings.SESSION_COOKIE_NAME)
        session = import_module(settings.SESSION_ENGINE).SessionStore(key)
        return bool(await database_sync_to_async(self.admits)(session))

    async def disconnect(self, code: int) -> None:
        pinging, self._pinging = self._pinging, None
        if pinging:
            if pinging is not asyncio.current_task():
                pinging.cancel()
            await self.closed(code)

    async def shut(self, code: int) -> None:
        """It does not wait for the browser's reply, which may never come."""
        await self.disconnect(code)
        await self.close(None if code == LINK_DIED else code)

    async def _ping(self) -> None:
        """A dead link can stay open for minutes, and the train would run on meanwhile."""
        check_every = _CHECK_TRUSTED_EVERY if self.trusted else _CHECK_ACCESS_EVERY
        # A class connects together, and must not all be checked together.
        check_at = monotonic() + uniform(0.25, 1) * check_every
        while monotonic() - self._last_heard < self.silence:
            if monotonic() > check_at:
                with suppress(DatabaseError):
                    if not await self._admitted():
                        return await self.shut(NOT_ALLOWED)
                check_at = monotonic() + check_every
            # A command and its reply prove the link as well as a ping does.
            due = min(self._last_heard, self._last_told) + self.ping_every
            if due < monotonic() + 2 * _BEAT:
                await self.tell(type="ping")
                due = monotonic() + self.ping_every
            await asyncio.sleep(max(_BEAT, due - due % _BEAT - monotonic()))
        await self.shut(LINK_DIED)

    async def receive(self, text_data: str | None = None, bytes_data: bytes | None = None) -> None:
        if self.is_open:
            self._last_heard = monotonic()
            await (self.heard_bytes(bytes_data) if bytes_data else self.heard(text_data or ""))

    async def show(self, update: dict[str, Any]) -> None:
        changed = {k: html for k, html in update["html"].items() if self._shown.get(k) != html}
        self._shown = update["html"]
        await self.tell(**update | {"type": "update", "html": changed})

    async def send(self, *data: Any, **named: Any) -> None:
        self._last_told = monotonic()
        # The browser has just gone, and daphne is about to say so.
        with suppress(Disconnected):
            await super().send(*data, **named)

    async def tell(self, **message: Any) -> None:
        await self.send(_encode(message).decode())
