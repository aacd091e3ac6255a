"""daphne and a Celery worker thread, together in this process."""

import asyncio
from collections.abc import Callable
from threading import Thread

from daphne.server import Server

from trainer.asgi import application
from trainer.celery import app
from trainer.live import actions, publishing


def run(interface: str, port: int, on_listening: Callable[[], None]) -> None:
    actions.recover()
    worker = app.WorkController(
        app=app, pool="solo", without_heartbeat=True, without_mingle=True, without_gossip=True
    )
    Thread(target=worker.start, name="celery", daemon=True).start()

    def ready() -> None:
        publishing.send_through(asyncio.get_event_loop())
        on_listening()

    Server(application, [f"tcp:port={port}:interface={interface}"], ready_callable=ready).run()
