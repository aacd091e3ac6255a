"""The ASGI application: pages over HTTP, and a socket for each seat."""

import os

from channels.routing import ProtocolTypeRouter, URLRouter
from channels.sessions import SessionMiddlewareStack
from django.core.asgi import get_asgi_application

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "trainer.settings")
_pages = get_asgi_application()

# Models can be imported only once Django is set up.
from trainer.live.consumers import socket_routes  # noqa: E402

application = ProtocolTypeRouter(
    {"http": _pages, "websocket": SessionMiddlewareStack(URLRouter(socket_routes))}
)
