"""`python3 run.py bench`."""

import argparse
import asyncio
import gc
import json
import os
import sys
from pathlib import Path
from statistics import fmean
from tempfile import TemporaryDirectory
from time import perf_counter
from typing import Any

import psutil

from bench import load
from bench.servers import Installation

_AGED_PAIRS = 6
_REPEATS = 3


def _between(low: int, high: int) -> Any:
    def number(text: str) -> int:
        if not (text.isdecimal() and low <= int(text) <= high):
            raise argparse.ArgumentTypeError(f"must be a whole number from {low} to {high}")
        return int(text)

    return number


def _say(doing: str) -> None:
    print(f"{doing}...", file=sys.stderr, flush=True)


def _spread(seconds: list[float]) -> dict[str, float]:
    ordered = sorted(seconds) or [0.0]
    at = {name: ordered[int(share * len(ordered))] for name, share in (("p50", 0.5), ("p99", 0.99))}
    return {name: round(1000 * one, 2) for name, one in at.items()} | {"count": len(seconds)}


def _cpu_seconds(site: Installation) -> tuple[float, float]:
    """What the servers have used, and what a virtual machine's host has withheld."""
    return sum(one.cpu_seconds for one in site.processes), getattr(psutil.cpu_times(), "steal", 0.0)


async def _relay(site: Installation, exercises: list[Any], seconds: int) -> load.Tally:
    relays, tally = [site.daphne("bench.relay:application") for _ in site.webs], load.Tally()
    try:
        for relay in relays:
            relay.wait_until_healthy()
        desks = await load.open_desks([one.port for one in relays], exercises, tally)
        await load.work(desks, seconds, relay=True)
        await asyncio.gather(*(desk.leave() for desk in desks))
    finally:
        for relay in relays:
            relay.kill()
    return tally


async def _measure(site: Installation, count: int, seconds: int) -> dict[str, Any]:
    _say("Setting up exercises")
    stock = json.loads(
        site.run("-m", "bench.stock", str(count * (1 + _REPEATS)), str(min(count, _AGED_PAIRS)))
    )
    first, *later = (stock["running"][count * n :][:count] for n in range(1 + _REPEATS))
    site.start()
    # A pause of the client's own would be counted against the server.
    gc.disable()
    _say(f"Timing a bare relay for {seconds} s")
    relay = await _relay(site, first, seconds)

    _say(f"Timing Repeatback for {seconds} s")
    ports, tally = [web.port for web in site.webs], load.Tally()
    desks = await load.open_desks(ports, first, tally)
    began, before = perf_counter(), _cpu_seconds(site)
    await load.work(desks, seconds)
    busy, stolen = (
        (now - then) / (perf_counter() - began)
        for now, then in zip(_cpu_seconds(site), before, strict=True)
    )
    memory = [sum(one.megabytes for one in site.processes)]
    await load.finish(desks)

    _say("Repeating with new exercises, for the memory")
    for exercises in later:
        desks = await load.open_desks(ports, exercises, load.Tally())
        await load.work(desks, min(seconds, 4))
        memory.append(sum(one.megabytes for one in site.processes))
        await load.finish(desks)

    _say("Comparing old exercises with young")
    young, old = load.Tally(), load.Tally()
    pairs = zip(
        await load.open_desks(ports, stock["young"], young),
        await load.open_desks(ports, stock["old"], old),
        strict=True,
    )
    await load.by_turns(desks := [desk for pair in pairs for desk in pair], rounds=4)
    await load.finish(desks)
    return {
        "exercises": count,
        "seconds": seconds,
        "processes": len(site.processes),
        "lost": tally.lost,
        "superseded": tally.superseded,
        "refused": tally.refused,
        "ended_early": tally.ended,
        "relay_ms": _spread(relay.delays),
        "action_ms": _spread(tally.delays),
        "timer_late_ms": _spread(tally.lateness),
        "cores_busy": round(busy, 2),
        "cores_stolen": round(stolen, 2),
        "rss_mb": round(max(memory)),
        "rss_mb_by_round": [round(one) for one in memory],
        "age_ratio": round(fmean(old.delays) / fmean(young.delays), 2),
        "age_events": [stock[age][0]["events"] for age in ("young", "old")],
    }


def _table(found: dict[str, Any]) -> str:
    relay, action, late = found["relay_ms"], found["action_ms"], found["timer_late_ms"]

    def against(ours: float, theirs: float, target: int) -> str:
        return f"{ours:.1f} ms, {ours / (theirs or 1):.1f} times the relay's (target {target})"

    rows = {
        "exercises": f"{found['exercises']} for {found['seconds']} s: {action['count']} actions",
        "bare relay": f"median {relay['p50']:.1f} ms, 99th percentile {relay['p99']:.1f} ms",
        "action, median": against(action["p50"], relay["p50"], 5),
        "action, 99th percentile": against(action["p99"], relay["p99"], 10),
        "timed events, 99th percentile": against(late["p99"], relay["p99"], 20),
        "updates lost": f"{found['lost']}, and {found['superseded']} overtaken by a later one",
        "cores busy": f"{found['cores_busy']}, and {found['cores_stolen']} withheld by the host",
        "memory, round by round": f"{', '.join(map(str, found['rss_mb_by_round']))} MB",
        "ten times as old": f"{found['age_ratio']} times the cost (target 1.3)",
    }
    return "\n".join(f"{name:31}{value}" for name, value in rows.items())


def main() -> None:
    parser = argparse.ArgumentParser("run.py bench", description="Measures the server under load.")
    parser.add_argument("--exercises", type=_between(1, 1000), default=100)
    parser.add_argument("--seconds", type=_between(1, 600), default=30)
    parser.add_argument("--json", action="store_true")
    options = parser.parse_args()
    urls = (os.environ.get(name, "").strip() for name in ("DATABASE_URL", "REDIS_URL"))
    with TemporaryDirectory(prefix="repeatback-bench-", ignore_cleanup_errors=True) as folder:
        site = Installation(Path(folder), *urls)
        try:
            found = asyncio.run(_measure(site, options.exercises, options.seconds))
        finally:
            site.close()
    print(json.dumps(found) if options.json else _table(found))


main()
