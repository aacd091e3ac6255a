"""One seat's websocket: commands in, screen updates out."""

import logging
from functools import partial
from time import monotonic, time
from typing import Any
from uuid import UUID

import msgspec
from channels.db import database_sync_to_async
from django.contrib.sessions.backends.base import SessionBase
from django.db import DatabaseError

from trainer.live import actions, patrol, presence, stations, store
from trainer.live.access import held_seat
from trainer.live.models import ExerciseRecord, Link
from trainer.live.publishing import group_name
from trainer.live.sockets import LINK_DIED, NOT_ALLOWED, Socket
from trainer.sim.base import Command, Refusal, Seat
from trainer.sim.codec import decode_command

_log = logging.getLogger(__name__)

_PING_EVERY, _SILENCE = 3.0, 12.0
_ASSESSED_PING_EVERY, _ASSESSED_SILENCE = 1.0, 6.0
_MAX_MESSAGE = 8000
_A_SECOND, _BURST = 10, 40
_TOO_FAST = Refusal(f"That is more than {_A_SECOND} commands a second, so it was not done.")
# The browser closes with this when it has stopped hearing from the server.
_BROWSER_GAVE_UP = 4000
_SERVER_STOPPED = (1011, 1012)


class _Message(msgspec.Struct):
    """With neither a command nor a control, it only answers a ping."""

    id: str = ""
    # What the exercise's clock read on the sender's screen.
    at: float = 0.0
    command: dict[str, Any] | None = None
    control: actions.Control | None = None


class SeatConsumer(Socket):
    exercise: UUID
    seat: Seat
    _holder = ""
    version = -1
    link: Link | None = None
    # The exercise's clock as last sent: its reading, its rate, and when that was.
    _clock: tuple[float, float, float] | None = None
    # What that clock read when the browser was last heard from.
    _seen_to: float | None = None

    def admits(self, session: SessionBase) -> bool:
        self.exercise, self.seat = self.route["exercise_id"], self.route["seat"]
        if not (held := held_seat(session, self.exercise, self.seat)):
            return False
        self._holder = self._holder or held.holder
        self.trusted = not held.held_by_an_instructor
        self.ping_every, self.silence = (
            (_ASSESSED_PING_EVERY, _ASSESSED_SILENCE)
            if held.exercise.assessed
            else (_PING_EVERY, _SILENCE)
        )
        return held.holder == self._holder

    async def opened(self) -> None:
        self._allowance, self._counted = float(_BURST), monotonic()
        await self.channel_layer.group_add(group_name(self.exercise, self.seat), self.channel_name)
        connect = database_sync_to_async(stations.connect)
        self.link = await connect(self.exercise, self.seat, self._holder)
        patrol.screens.add(self)

    async def closed(self, code: int) -> None:
        patrol.screens.discard(self)
        unseen_from = self._seen_to if code in (LINK_DIED, _BROWSER_GAVE_UP) else None
        link = self.exercise, self.seat, self._holder, self.link
        count_out = partial(stations.disconnect, *link, unseen_from, code in _SERVER_STOPPED)
        try:
            await database_sync_to_async(count_out)()
        except DatabaseError:
            patrol.unstored.append(count_out)
        await self.leave(group_name(self.exercise, self.seat))

    def _too_fast(self) -> bool:
        earned, self._counted = (monotonic() - self._counted) * _A_SECOND, monotonic()
        self._allowance = min(_BURST, self._allowance + earned)
        if self._allowance < 1:
            return True
        self._allowance -= 1
        return False

    async def heard(self, text: str) -> None:
        if self._clock:
            at, rate, sent = self._clock
            self._seen_to = at + (monotonic() - sent) * rate
        message, version, began = _Message(), None, time()
        try:
            if len(text) > _MAX_MESSAGE:
                raise msgspec.DecodeError(f"it is longer than {_MAX_MESSAGE} characters")
            message = msgspec.json.decode(text, type=_Message)
            if message.command is None and not message.control:
                return
            if self._too_fast():
                refusal: Refusal | None = _TOO_FAST
            else:
                refusal, version = await database_sync_to_async(self._carry_out)(message)
        except (msgspec.DecodeError, RecursionError) as error:
            refusal = Refusal(f"That command could not be read: {error}.")
        except ExerciseRecord.DoesNotExist:
            return await self.shut(NOT_ALLOWED)
        except DatabaseError as error:
            # The rest of PostgreSQL's message would quote what was said.
            _log.error("A command could not be stored: %s", str(error).partition("\n")[0])
            # It may have been the one that stopped a train.
            why = "The server could not store a command"
            patrol.unstored.append(partial(presence.interrupt, self.exercise, why, began))
            refusal = Refusal("The server could not store that, so nothing was done. Try again.")
        reason = refusal and refusal.reason
        await self.tell(type="reply", id=message.id, refusal=reason, version=version)

    def _carry_out(self, message: _Message) -> tuple[Refusal | None, int | None]:
        """With the version of the exercise that shows it."""
        seat, holder = self.seat, self._holder
        if not message.control and not (1 <= len(message.id) <= 40 and message.id.isprintable()):
            return Refusal("A command needs an id of 1 to 40 characters."), None
        what = message.control or decode_command(message.command)
        with store.changing(self.exercise) as sitting:
            if isinstance(what, Command):
                refusal = actions.carry_out(sitting, seat, message.id, message.at, what, holder)
            else:
                refusal = actions.apply_control(sitting, seat, what, holder)
            return refusal, sitting.record.version + 1

    async def screen(self, message: dict[str, Any]) -> None:
        update = message["update"]
        if not self.is_open or update["version"] <= self.version:
            return
        if message["holder"] != self._holder:
            return await self.shut(NOT_ALLOWED)
        self.version, clock = update["version"], update["clock"]
        self._clock = clock["at"], clock["rate"], monotonic()
        if self._seen_to is None:
            self._seen_to = clock["at"]
        await self.show(update)
