"""Instructors' websockets. They only show: an instructor acts through ordinary requests."""

import asyncio
from contextlib import suppress
from time import time
from typing import Any
from uuid import UUID

from channels.db import database_sync_to_async
from django.contrib.auth.models import User
from django.contrib.sessions.backends.base import SessionBase
from django.core.exceptions import ObjectDoesNotExist
from django.db import DatabaseError

from trainer.accounts.models import Cohort, Kind, open_to
from trainer.accounts.visitor import instructor_of
from trainer.live.access import overseen_by
from trainer.live.publishing import watchers_of
from trainer.live.sockets import Socket
from trainer.live.store import looking_at
from trainer.supervision import actions, screen

# However busy a class is, its wall is drawn no more often than this.
_BREATHER = 0.2
# Nothing announces that a trainee has walked away.
_LOOK_ANYWAY = 5.0


class Watcher(Socket):
    """Redraws a page whenever anything in its cohort changes."""

    user: User
    cohort_id: UUID
    kind: Kind

    def may_watch(self, user: User) -> UUID | None:
        """The cohort's id, if this instructor may watch."""
        cohorts = Cohort.objects.filter(open_to(user), id=self.route["cohort_id"], kind=self.kind)
        return cohorts.values_list("id", flat=True).first()

    def look(self) -> dict[str, Any] | None:
        raise NotImplementedError

    def admits(self, session: SessionBase) -> bool:
        if not (user := instructor_of(session)) or not (cohort_id := self.may_watch(user)):
            return False
        self.user, self.cohort_id = user, cohort_id
        return True

    async def opened(self) -> None:
        self._changed = asyncio.Event()
        await self.channel_layer.group_add(watchers_of(self.cohort_id), self.channel_name)
        self._drawing = asyncio.create_task(self._draw())

    async def closed(self, code: int) -> None:
        self._drawing.cancel()
        await self.leave(watchers_of(self.cohort_id))

    async def changed(self, message: dict[str, Any]) -> None:
        self._changed.set()

    async def _draw(self) -> None:
        while True:
            self._changed.clear()
            # If it has been deleted, the next check of access closes the socket.
            with suppress(ObjectDoesNotExist, DatabaseError):
                if update := await database_sync_to_async(self.look)():
                    await self.show(update)
            await asyncio.sleep(_BREATHER)
            with suppress(TimeoutError):
                await asyncio.wait_for(self._changed.wait(), _LOOK_ANYWAY)


class ExerciseWatcher(Watcher):
    _version = -1
    _staffed = False

    def may_watch(self, user: User) -> UUID | None:
        exercises = overseen_by(user).filter(id=self.route["exercise_id"])
        return exercises.values_list("cohort_id", flat=True).first()

    def look(self) -> dict[str, Any] | None:
        with looking_at(self.route["exercise_id"]) as sitting:
            if sitting.record.version == self._version:
                return None
            self._version, self._staffed = sitting.record.version, sitting.record.control_staffed
            return screen.update_for(sitting, self.user, time())

    async def closed(self, code: int) -> None:
        await super().closed(code)
        if self._staffed:
            # Route Control must not be left with nobody to answer it.
            with suppress(ObjectDoesNotExist):
                await database_sync_to_async(actions.staff_control)(
                    self.route["exercise_id"], False
                )
