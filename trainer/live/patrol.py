"""A thread in every process that puts right whatever a lost task, message or process leaves."""

import asyncio
import gc
import logging
from collections import deque
from collections.abc import Callable
from contextlib import suppress
from threading import Lock, Thread
from time import monotonic, sleep, time
from typing import Any, Protocol
from uuid import UUID

from django.conf import settings
from django.db import DatabaseError, close_old_connections
from django.db.models import Q
from kombu.exceptions import OperationalError

from trainer.celery import SLOW_QUEUE, app
from trainer.live import actions, presence, publishing, rows, stations, store
from trainer.live.models import ExerciseRecord, Link
from trainer.sim.base import Seat
from trainer.sim.talk.reader import read

HOUSEKEEPING_TASK = "repeatback.clear-away"

_log = logging.getLogger(__name__)
_ROUND = 0.5
_OVERDUE = 0.3
_MOST_A_ROUND = 25
_CLEAR_EVERY = 5
_HOUSEKEEPING_EVERY = 3600
_SERVICE_RESTART = 1012


class Screen(Protocol):
    """A seat's open socket."""

    exercise: UUID
    seat: Seat
    version: int
    link: Link | None

    async def screen(self, message: dict[str, Any]) -> None: ...

    async def shut(self, code: int) -> None: ...


# Those of this process.
screens: set[Screen] = set()
# What could not be stored, to be tried until it is.
unstored: deque[Callable[[], None]] = deque()
_once = Lock()


def start(loop: asyncio.AbstractEventLoop | None = None) -> None:
    """A web process gives its loop. Only the first call counts."""
    if not _once.acquire(blocking=False):
        return
    publishing.send_through(loop)
    # The reader's patterns and dictionary would otherwise load while every exercise waited.
    read("This is the driver of 1A23, at a stand in the tunel at 12m 40ch. I need a locomotive.")
    # What was loaded at the start lasts for ever, and need not be looked at for garbage.
    gc.freeze()
    # Young garbage goes in many short pauses. Old garbage needs a long one, so that is rare.
    gc.set_threshold(2000, 0, 250)
    Thread(target=_Patrol(loop).run, name="patrol", daemon=True).start()


class _Patrol:
    def __init__(self, loop: asyncio.AbstractEventLoop | None) -> None:
        self._loop = loop
        self._versions: dict[UUID, int] = {}
        self._redis: Any = None
        self._redis_answered = time()
        # The first is a minute after the start.
        self._tidied = monotonic() - _HOUSEKEEPING_EVERY + 60
        self._troubles: set[str] = set()
        self._busiest = 0
        self._cleared = monotonic()

    def run(self) -> None:
        shared = [self._report, stations.count_out_the_dead, self._listen_for_redis, self._clear]
        own = [
            self._store_again,
            self._wake_overdue,
            self._bring_up_to_date,
            self._tidy,
            self._collect,
        ]
        while True:
            sleep(_ROUND)
            for duty in shared + own if settings.REDIS_URL else own:
                self._do(duty)

    def _do(self, duty: Callable[[], None]) -> None:
        """One duty failing stops no other, and is logged once until it has worked again."""
        try:
            duty()
            self._troubles.discard(duty.__name__)
        except Exception as error:
            if duty.__name__ not in self._troubles:
                self._troubles.add(duty.__name__)
                expected = isinstance(error, DatabaseError)
                _log.error(
                    "The patrol could not %s: %r", duty.__name__, error, exc_info=not expected
                )
            close_old_connections()

    def _report(self) -> None:
        """A link to any other station is counted out, so its browser must connect again."""
        if not self._loop:
            return
        here = stations.report()
        for screen in list(screens):
            if screen.link and screen.link.station != here:
                screens.discard(screen)
                asyncio.run_coroutine_threadsafe(screen.shut(_SERVICE_RESTART), self._loop)

    def _listen_for_redis(self) -> None:
        """Without it, no seat hears what happens in time to act."""
        import redis

        self._redis = self._redis or redis.from_url(
            settings.REDIS_URL, socket_timeout=2, socket_connect_timeout=2, retry=None
        )
        try:
            self._redis.ping()
            self._redis_answered = time()
        except redis.RedisError:
            here = {screen.exercise for screen in list(screens)}
            since, self._redis_answered = self._redis_answered, time()
            ran = Q(clock_wall__isnull=False) | Q(clock_read__gt=since)
            for id_ in ExerciseRecord.objects.filter(ran, id__in=here).values_list("id", flat=True):
                presence.interrupt(id_, "The servers lost touch with each other", since)

    def _store_again(self) -> None:
        while unstored:
            with suppress(ExerciseRecord.DoesNotExist):
                unstored[0]()
            unstored.popleft()

    def _wake_overdue(self) -> None:
        overdue = ExerciseRecord.objects.filter(due__lt=time() - _OVERDUE).values_list("id", "due")
        # In no fixed order, so that one exercise that fails cannot always hold up the others.
        for id_, due in overdue.order_by("?"):
            actions.wake(id_, due or 0.0)

    def _bring_up_to_date(self) -> None:
        """A screen that still lacks what was stored a round ago has missed a message."""
        here = list(screens)
        behind = [one for one in here if one.version < self._versions.get(one.exercise, -1)]
        self._versions = rows.versions({one.exercise for one in here})
        # A server that is only slow must not be given much more to do.
        for one in behind[:_MOST_A_ROUND]:
            with suppress(ExerciseRecord.DoesNotExist), store.looking_at(one.exercise) as sitting:
                message = publishing.screen_message(sitting, one.seat)
                # The clock has run on since it was stored.
                message["update"]["clock"]["at"] = sitting.clock_now(time())
                if self._loop:
                    asyncio.run_coroutine_threadsafe(one.screen(message), self._loop)

    def _clear(self) -> None:
        if monotonic() - self._cleared > _CLEAR_EVERY:
            self._cleared = monotonic()
            store.forget_the_deserted()

    def _collect(self) -> None:
        """A full collection holds everybody up, so it is done when a class has just left."""
        busy = len(screens) + store.in_memory()
        self._busiest = max(self._busiest, busy)
        if self._busiest - busy > max(20, self._busiest // 2):
            self._busiest = 0
            gc.collect()

    def _tidy(self) -> None:
        if monotonic() - self._tidied > _HOUSEKEEPING_EVERY:
            self._tidied = monotonic()
            with suppress(OperationalError):
                app.send_task(HOUSEKEEPING_TASK, queue=SLOW_QUEUE, ignore_result=True)
