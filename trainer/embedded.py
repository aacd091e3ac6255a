"""daphne and a Celery worker thread for each queue, together in this process."""

import asyncio
from collections.abc import Callable
from threading import Thread
from typing import Any

from celery import Celery
from daphne.server import Server
from django.conf import settings

from trainer import cores
from trainer.asgi import application
from trainer.authoring import tasks as dry_runs
from trainer.celery import SLOW_QUEUE, SPEECH_QUEUE, app, new_app
from trainer.live import actions, patrol
from trainer.voice import tasks as transcription

# Well above our own limits, so that a message a little too long is refused with a reason.
_LARGEST = 64_000


def _start_worker(celery: Celery, queue: str) -> None:
    alone: dict[str, Any] = {f"without_{one}": True for one in ("heartbeat", "mingle", "gossip")}
    worker = celery.WorkController(app=celery, pool="solo", queues=[queue], **alone)
    Thread(target=worker.start, name=f"worker {queue}", daemon=True).start()


def run(
    interface: str,
    port: int,
    on_listening: Callable[[], None],
    server: Callable[..., Server] = Server,
) -> None:
    if not settings.REDIS_URL:
        actions.recover()
        dry_runs.recover()
        transcription.recover()
    # A worker's choice of queues is kept on its application, so each needs its own.
    for queue in (SLOW_QUEUE, SPEECH_QUEUE):
        _start_worker(new_app(), queue)
    if not settings.REDIS_URL:
        cores.stay_on_this_core()
    _start_worker(app, app.conf.task_default_queue)

    def ready() -> None:
        patrol.start(asyncio.get_event_loop())
        on_listening()

    endpoints = [f"tcp:port={port}:interface={interface}:backlog=512"]
    limits = {"websocket_max_message_size": _LARGEST, "websocket_max_frame_size": _LARGEST}
    server(application, endpoints, ready_callable=ready, **limits).run()
