"""A seat as a browser works it, without the browser. The fault tests use it too."""

import asyncio
import json
from contextlib import suppress
from itertools import count
from time import perf_counter, time
from typing import Any

from websockets.asyncio.client import ClientConnection, connect
from websockets.exceptions import ConnectionClosed
from websockets.typing import Origin

Message = dict[str, Any]
_ids = count(1)


class Seat:
    def __init__(self, port: int, exercise: Message, name: str) -> None:
        self.port, self.exercise, self.name = port, exercise, name
        self.html: dict[str, str] = {}
        self.latest: Message = {}
        # When each version, or each relayed id, arrived.
        self.arrivals: dict[Any, float] = {}
        self.lateness: list[float] = []
        self._replies: dict[str, asyncio.Future[Message]] = {}
        self._sockets: list[ClientConnection] = []
        self._readers: list[asyncio.Task[None]] = []
        self._news = asyncio.Event()

    async def open(self, pages: tuple[str, ...] = ("", "voice/")) -> "Seat":
        site, self.latest = f"127.0.0.1:{self.port}", {}
        cookie = {"Cookie": f"repeatback_session={self.exercise['sessions'][self.name]}"}
        self._sockets = [
            await connect(
                f"ws://{site}/exercises/{self.exercise['id']}/{self.name}/{page}socket/",
                origin=Origin(f"http://{site}"),
                additional_headers=cookie,
                proxy=None,
                ping_interval=None,
                open_timeout=60,
            )
            for page in pages
        ]
        self._readers = [asyncio.create_task(self._read(one)) for one in self._sockets]
        return self

    @property
    def socket(self) -> ClientConnection:
        return self._sockets[0]

    async def close(self) -> None:
        await asyncio.gather(*(one.close() for one in self._sockets))
        await asyncio.gather(*self._readers)

    async def _read(self, socket: ClientConnection) -> None:
        with suppress(ConnectionClosed):
            async for text in socket:
                arrived, message = perf_counter(), json.loads(text)
                if message["type"] == "ping":
                    await socket.send("{}")
                elif message["type"] == "reply" and message["id"] in self._replies:
                    self._replies[message["id"]].set_result(message)
                elif message["type"] == "relayed":
                    self.arrivals[message["content"]["id"]] = arrived
                elif message["type"] == "update":
                    self._take_up(message, arrived)
                self._news.set()

    def _take_up(self, update: Message, arrived: float) -> None:
        self.arrivals[update["version"]] = self._clock_read = arrived
        self.latest = update
        self.html |= update["html"]
        if update["due"]:
            self.lateness.append(time() - update["due"])

    @property
    def clock(self) -> float:
        clock = self.latest["clock"]
        return float(clock["at"] + (perf_counter() - self._clock_read) * clock["rate"])

    @property
    def skipped(self) -> int:
        """Versions that never came, because a later one came first and holds all that they did."""
        return max(self.arrivals) - min(self.arrivals) + 1 - len(self.arrivals)  # type: ignore[no-any-return]

    async def until(self, wanted: Any, seconds: float = 60) -> None:
        async with asyncio.timeout(seconds):
            while not wanted():
                self._news.clear()
                await self._news.wait()

    async def ask(self, seconds: float = 30, **message: Any) -> Message:
        id_ = message.setdefault("id", f"{next(_ids)}")
        reply = self._replies[id_] = asyncio.Future[Message]()
        try:
            await self.socket.send(json.dumps(message))
            return await asyncio.wait_for(reply, seconds)
        finally:
            del self._replies[id_]

    async def command(self, **command: Any) -> Message:
        return await self.ask(at=self.clock, command=command)


async def sit_down(ports: list[int], exercise: Message) -> dict[str, Seat]:
    """With two web processes, the seats are on different ones."""
    names = {"signaller": ports[0], "driver": ports[-1]}
    return {name: await Seat(port, exercise, name).open() for name, port in names.items()}


async def start(seats: dict[str, Seat]) -> None:
    for seat in seats.values():
        await seat.ask(control="ready")
    for seat in seats.values():
        await seat.until(lambda seat=seat: seat.latest.get("started"))
