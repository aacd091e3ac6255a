"""The yardstick: a Channels consumer that only passes a message to the other seat.

It has the product's channel layer, and no session, database, simulation or template.
"""

from typing import Any

import django
from channels.generic.websocket import AsyncJsonWebsocketConsumer

django.setup()


class _Relay(AsyncJsonWebsocketConsumer):
    async def connect(self) -> None:
        _, _, exercise, seat, *rest = self.scope["path"].split("/")
        self._other = f"{exercise}.{'driver' if seat == 'signaller' else 'signaller'}"
        if "voice" not in rest:
            await self.channel_layer.group_add(f"{exercise}.{seat}", self.channel_name)
        await self.accept()

    async def receive_json(self, content: Any, **_: Any) -> None:
        await self.channel_layer.group_send(self._other, {"type": "relayed", "content": content})

    async def relayed(self, message: dict[str, Any]) -> None:
        await self.send_json(message)


_sockets = _Relay.as_asgi()


async def application(scope: Any, receive: Any, send: Any) -> None:
    if scope["type"] == "websocket":
        await _sockets(scope, receive, send)
    else:
        await send({"type": "http.response.start", "status": 200})
        await send({"type": "http.response.body"})
