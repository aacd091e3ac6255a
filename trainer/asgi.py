"""The ASGI application: pages over HTTP, and sockets for what is live."""

import asyncio
import os
from typing import Any

from channels.routing import ProtocolTypeRouter, URLRouter
from channels.sessions import CookieMiddleware
from django.conf import settings
from django.core.asgi import get_asgi_application

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "trainer.settings")
_pages = get_asgi_application()

# Models can be imported only once Django is set up.
from trainer.live import patrol  # noqa: E402
from trainer.urls import socket_routes  # noqa: E402

_router = ProtocolTypeRouter(
    {"http": _pages, "websocket": CookieMiddleware(URLRouter(socket_routes))}
)


async def application(scope: Any, receive: Any, send: Any) -> None:
    # daphne tells an application nothing of starting up.
    if settings.REDIS_URL:
        patrol.start(asyncio.get_running_loop())
    await _router(scope, receive, send)
