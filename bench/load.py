"""Puts the load on, and times it."""

import asyncio
import json
import re
from contextlib import suppress
from dataclasses import dataclass, field
from random import Random
from time import perf_counter

from websockets.exceptions import ConnectionClosed

from bench import routine
from bench.client import Message, Seat, sit_down, start

_EVERY = 2.0
_OTHER = {"signaller": "driver", "driver": "signaller"}
_DRAIN = 10


@dataclass
class Tally:
    # Seconds from an action to the other seat's update.
    delays: list[float] = field(default_factory=list)
    lateness: list[float] = field(default_factory=list)
    lost: int = 0
    superseded: int = 0
    refused: int = 0
    ended: int = 0


class Desk:
    """One exercise and its two people."""

    def __init__(self, seats: dict[str, Seat], tally: Tally) -> None:
        self.seats, self.tally, self._turn, self._wary = seats, tally, 0, False
        self._about = seats["driver"].exercise

    @property
    def ended(self) -> bool:
        return bool(self.seats["driver"].latest.get("ended"))

    def _next(self, seat_html: str = "") -> routine.Action:
        about, self._turn = self._about, self._turn + 1
        call = re.search(r'data-call="(\d+)"', seat_html)
        scene = self.seats["driver"].latest.get("scene") or {}
        aspect = (scene.get("signal") or {}).get("aspect", "green")
        self._wary = aspect != "green" if scene.get("signal") else self._wary
        mph = 0 if aspect == "red" else min(about["mph"], 15) if self._wary else about["mph"]
        return routine.action(
            self._turn - 1, int(call[1]) if call else 0, about["train"], about["signal"], mph
        )

    async def act(self) -> None:
        name, command = self._next(self.seats["driver"].html.get("call", ""))
        await self._timed(name, command)

    async def _timed(self, name: str, command: Message) -> None:
        other, sent = self.seats[_OTHER[name]], perf_counter()
        try:
            reply = await self.seats[name].command(**command)
            version = reply["version"]
            for seat in self.seats.values():
                await seat.until(lambda seat=seat: seat.latest["version"] >= version, _DRAIN)
        except (TimeoutError, ConnectionClosed):
            self.tally.lost += 1
            return
        self.tally.refused += bool(reply["refusal"])
        self.tally.delays.append(next(t for v, t in other.arrivals.items() if v >= version) - sent)

    async def relay(self) -> None:
        (name, command), id_ = self._next(), f"{self._turn}"
        other, sent = self.seats[_OTHER[name]], perf_counter()
        await self.seats[name].socket.send(json.dumps({"id": id_, "at": 0, "command": command}))
        with suppress(TimeoutError):
            await other.until(lambda: id_ in other.arrivals, _DRAIN)
            self.tally.delays.append(other.arrivals[id_] - sent)

    async def mind_the_aws(self) -> None:
        """These come on top of the routine, as they would for a driver."""
        driver = self.seats["driver"]

        def horn() -> bool:
            return bool((scene := driver.latest["scene"]) and scene["desk"]["aws"] == "horn")

        while not self.ended:
            await driver.until(horn, 10**6)
            await asyncio.sleep(0.7)
            await self._timed("driver", {"type": "AcknowledgeAws"})

    async def leave(self) -> None:
        await asyncio.gather(*(seat.close() for seat in self.seats.values()))


async def open_desks(ports: list[int], exercises: list[Message], tally: Tally) -> list[Desk]:
    return [Desk(await sit_down(ports, one), tally) for one in exercises]


async def work(desks: list[Desk], seconds: float, relay: bool = False) -> None:
    async def one(number: int, desk: Desk) -> None:
        dice = Random(number)
        due = perf_counter() + dice.uniform(0, _EVERY)
        while due < until and not desk.ended:
            await asyncio.sleep(due - perf_counter())
            await (desk.relay() if relay else desk.act())
            due += dice.uniform(0.5, 1.5) * _EVERY

    minders = []
    for desk in () if relay else desks:
        await start(desk.seats)
        minders.append(asyncio.create_task(desk.mind_the_aws()))
    for desk in desks:
        # So that the desks are not all at the same step.
        for _ in range(0 if relay else desks.index(desk) % routine.LENGTH):
            await desk.act()
    for desk in desks:
        desk.tally.delays.clear()
        desk.tally.refused = 0
        for seat in desk.seats.values():
            seat.lateness.clear()
    until = perf_counter() + seconds
    await asyncio.gather(*(one(number, desk) for number, desk in enumerate(desks)))
    for minder in minders:
        minder.cancel()
    for desk in () if relay else desks:
        desk.tally.ended += desk.ended
        desk.tally.superseded += sum(seat.skipped for seat in desk.seats.values())
        desk.tally.lateness += desk.seats["driver"].lateness


async def finish(desks: list[Desk]) -> None:
    for desk in desks:
        with suppress(TimeoutError, ConnectionClosed):
            await desk.seats["signaller"].ask(control="end")
        await desk.leave()


async def by_turns(desks: list[Desk], rounds: int) -> None:
    """One action at a time, so that only its own cost is timed."""
    for desk in desks:
        await start(desk.seats)
    for turn in range(rounds * routine.LENGTH):
        began = perf_counter()
        for desk in desks:
            await desk.act()
            await asyncio.sleep(0.004)
        if not turn:
            for desk in desks:
                desk.tally.delays.clear()
        # Within the limit on commands.
        await asyncio.sleep(began + 0.1 - perf_counter())
