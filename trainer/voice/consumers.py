"""Speech has a websocket of its own, so that no command ever waits behind sound."""

import asyncio
import logging
from collections import deque
from contextlib import suppress
from dataclasses import dataclass, field
from time import monotonic
from typing import Annotated, Any, get_args
from uuid import UUID

import msgspec
from channels.db import database_sync_to_async
from django.contrib.sessions.backends.base import SessionBase
from django.db import DatabaseError

from trainer.accounts.visitor import instructor_of
from trainer.live.access import held_seat, overseen_by
from trainer.live.models import ExerciseRecord
from trainer.live.sockets import Socket
from trainer.sim.base import CONTROL, Seat
from trainer.sim.radio.recorder import Record
from trainer.sim.radio.voice import LONGEST
from trainer.voice import actions, audio
from trainer.voice.actions import OnAir, Speaker
from trainer.web import RefusedError

_log = logging.getLogger(__name__)

_MAX_TEXT = 8000
_MAX_FRAME = audio.RATE // 2
# How far the sound may run ahead of the clock, as it does after a stall in the network.
_AHEAD = 3.0
_MOST_A_MINUTE = 60
_CHECK_CALL_EVERY = 0.3
_STALLED = 5.0
# Each frame that is sent on starts with its speaker's place in this.
_SPEAKERS = (*get_args(Seat), CONTROL)
_Number = Annotated[int, msgspec.Meta(ge=1, le=10**6)]


class _Key(msgspec.Struct, tag="key"):
    call: _Number
    at: float


class _Record(msgspec.Struct, tag="record"):
    script: str
    values: dict[str, str]


class _Release(msgspec.Struct, tag="release"):
    keep: bool = True


class _Words(msgspec.Struct, tag="words"):
    number: _Number
    text: str | None


class _Message(msgspec.Struct):
    """With nothing to do, it only answers a ping."""

    id: str = ""
    do: _Key | _Record | _Release | _Words | None = None


@dataclass
class _Take:
    what: OnAir | Record
    listeners: dict[str, str] = field(default_factory=dict)
    sound: bytearray = field(default_factory=bytearray)
    began: float = field(default_factory=monotonic)
    last_frame: float = field(default_factory=monotonic)
    frames: int = 0


def _group(exercise_id: UUID, name: str) -> str:
    return f"{exercise_id.hex}.{name}.voice"


class _VoiceSocket(Socket):
    ping_every, silence = 5.0, 20.0
    speaker: Speaker
    _take: _Take | None = None

    async def opened(self) -> None:
        self._asked = deque[float](maxlen=_MOST_A_MINUTE)
        self._own_group = _group(self.speaker.exercise_id, self.speaker.name)
        await self.channel_layer.group_add(self._own_group, self.channel_name)

    async def closed(self, code: int) -> None:
        await self.leave(self._own_group)
        with suppress(RefusedError):
            await self._finish(whole=False)

    async def heard(self, text: str) -> None:
        message, refusal = _Message(), None
        try:
            if len(text) > _MAX_TEXT:
                raise msgspec.DecodeError(f"it is longer than {_MAX_TEXT} characters")
            message = msgspec.json.decode(text, type=_Message)
            if not message.do:
                return
            await self._do(message.do)
        except (msgspec.DecodeError, RecursionError) as error:
            refusal = f"That could not be read: {error}."
        except RefusedError as error:
            refusal = str(error)
        await self.tell(type="reply", id=message.id, refusal=refusal)

    async def _do(self, what: _Key | _Record | _Release | _Words) -> None:
        if isinstance(what, _Release):
            return await self._finish(whole=what.keep)
        if len(self._asked) == _MOST_A_MINUTE and monotonic() - self._asked[0] < 60:
            raise RefusedError(f"That is more than {_MOST_A_MINUTE} in a minute. Wait a moment.")
        self._asked.append(monotonic())
        if isinstance(what, _Words):
            await _stored(actions.give_words, self.speaker, what.number, what.text)
        elif self._take:
            raise RefusedError("You are already speaking.")
        elif isinstance(what, _Record):
            self._take = _Take(Record(what.script, what.values))
        else:
            on_air = await _stored(actions.key, self.speaker, what.call, what.at)
            self._take = _Take(on_air, on_air.listeners)
            self._following = asyncio.create_task(self._follow(self._take, what.call))

    async def heard_bytes(self, data: bytes) -> None:
        if not (take := self._take):
            return
        if why := _too_much(take, data):
            return await self._cut_off(why)
        take.sound += data
        take.frames, take.last_frame = take.frames + 1, monotonic()
        if isinstance(take.what, OnAir):
            frame = bytes([_SPEAKERS.index(self.speaker.name)]) + data
            for name, holder in {**take.listeners, CONTROL: ""}.items():
                message = {
                    "type": "sound",
                    "frame": frame,
                    "holder": holder,
                    "by": self.channel_name,
                }
                await self.channel_layer.group_send(_group(self.speaker.exercise_id, name), message)

    async def sound(self, message: dict[str, Any]) -> None:
        mine = message["holder"] == self.speaker.holder
        if self.is_open and mine and message["by"] != self.channel_name:
            await self.send(bytes_data=message["frame"])

    async def _follow(self, take: _Take, call: int) -> None:
        """The call can end, or the exercise pause, while the key is down."""
        while True:
            await asyncio.sleep(_CHECK_CALL_EVERY)
            listeners = None
            with suppress(RefusedError):
                listeners = self._take is take and await _stored(
                    actions.listeners, self.speaker, call
                )
            if self._take is not take:
                return
            if not isinstance(listeners, dict):
                return await self._cut_off(
                    "The call or the exercise stopped while you were speaking."
                )
            if monotonic() - take.last_frame > _STALLED:
                return await self._cut_off("No sound was arriving from your microphone.")
            take.listeners = listeners

    async def _cut_off(self, why: str) -> None:
        with suppress(RefusedError):
            await self._finish(whole=False)
        await self.tell(type="cut-off", reason=why)

    async def _finish(self, whole: bool) -> None:
        """What went out on a call is kept however it ended, but half a broadcast is no use."""
        take, self._take = self._take, None
        if take and isinstance(take.what, OnAir):
            sound = bytes(take.sound)
            await _stored(actions.release, self.speaker, take.what, sound)
            if audio.seconds(sound) > 1 and audio.is_silent(sound):
                raise RefusedError("Nothing was heard. Check that your microphone is not muted.")
        elif take and whole:
            await _stored(actions.record, self.speaker, take.what, bytes(take.sound))


def _too_much(take: _Take, data: bytes) -> str | None:
    lasted, length = monotonic() - take.began, audio.seconds(take.sound) + audio.seconds(data)
    if len(data) > _MAX_FRAME:
        return f"A piece of sound can be {_MAX_FRAME} bytes at most."
    if length > lasted + _AHEAD or take.frames > 100 * (lasted + _AHEAD):
        return "Sound was arriving faster than it can be spoken."
    if length > LONGEST or lasted > LONGEST + _AHEAD:
        return f"One message can last {LONGEST:.0f} seconds at most."
    return None


async def _stored(action: Any, *arguments: Any) -> Any:
    try:
        return await database_sync_to_async(action)(*arguments)
    except ExerciseRecord.DoesNotExist as error:
        raise RefusedError("The exercise has been deleted.") from error
    except DatabaseError as error:
        _log.exception("Speech could not be stored")
        raise RefusedError("The server could not store that. Say it again, or type it.") from error


class SeatVoice(_VoiceSocket):
    def admits(self, session: SessionBase) -> bool:
        if not (held := held_seat(session, self.route["exercise_id"], self.route["seat"])):
            return False
        self.speaker = getattr(self, "speaker", actions.speaker_in(held))
        if not held.held_by_an_instructor:
            # The seat's own socket is the one that proves the link.
            self.trusted, self.ping_every, self.silence = True, 15.0, 45.0
        return held.holder == self.speaker.holder


class InstructorVoice(_VoiceSocket):
    """It hears every call, and speaks as Route Control."""

    def admits(self, session: SessionBase) -> bool:
        user, id_ = instructor_of(session), self.route["exercise_id"]
        self.speaker = getattr(self, "speaker", Speaker(id_, instructor=user))
        return bool(user and overseen_by(user).filter(id=id_).exists())
