"""Folds an exercise's events once, for templates/replay/replay.html."""

from collections.abc import Sequence
from math import floor
from typing import Any

from trainer.live.replay.belief_panel import BeliefPanel
from trainer.live.replay.frames import Frames
from trainer.live.replay.run import Runs
from trainer.live.screens.overview import overview_context
from trainer.live.screens.timeline import timeline
from trainer.sim.base import Event
from trainer.sim.marking.check import Finding
from trainer.sim.marking.duties import DUTIES
from trainer.sim.scenario.plan import Setting
from trainer.sim.world import World


def replay_context(
    setting: Setting, events: list[Event], findings: Sequence[Finding], seat: str
) -> dict[str, Any]:
    """`seat` names the seat whose train, and whose duties met, are shown."""
    world = World.empty()
    frames, runs, beliefs = Frames(setting), Runs(setting), BeliefPanel(setting)
    for position, event in enumerate(events, 1):
        runs.travel(world, event.at)
        world.apply(setting.line, event)
        runs.see(world, event)
        beliefs.see(world, event)
        # What follows from an event happens in the same instant, and only the outcome is seen.
        if position == len(events) or events[position].at != event.at:
            frames.take(world)
    shown = [one for one in findings if one.seat == seat or one.result != "met"]
    trains = runs.drawn(findings)
    actors = {str(name): actor for name, actor in setting.seats.items()}
    preferred = (actors.get(seat), actors.get("driver"), *trains)
    return {
        "replay": overview_context(setting.line)
        | {
            "happenings": _happenings(setting, events, shown),
            "marks": _marks(shown, world.now),
            "trains": [_choice(setting, headcode) for headcode in trains],
            "train": next((headcode for headcode in preferred if headcode in trains), None),
            "beliefs": beliefs.drawn(),
            "starts": setting.time(0),
            "ends": setting.time(world.now),
            "data": {
                "clock": setting.plan.clock,
                # Rounded down, so that no moment lies past the last event.
                "duration": floor(world.now * 1000) / 1000,
                "frames": frames.patches,
                "runs": trains,
            },
        }
    }


def _choice(setting: Setting, headcode: str) -> tuple[str, str]:
    working = setting.plan.workings[headcode]
    return headcode, f"{headcode}, {working.stock.name}"


def _happenings(
    setting: Setting, events: list[Event], findings: list[Finding]
) -> list[dict[str, Any]]:
    marked = [
        {
            "at": finding.at,
            "time": setting.time(finding.at),
            "who": finding.seat.replace("-", " ").capitalize(),
            "what": finding.evidence,
            "result": finding.result,
            "duty": DUTIES[finding.duty].title,
        }
        for finding in findings
    ]
    return sorted([*timeline(setting, events), *marked], key=lambda row: row["at"])


def _marks(findings: list[Finding], duration: float) -> list[dict[str, Any]]:
    """Along the scrubber, with the worst drawn last so that nothing hides it."""
    return [
        {
            "at": finding.at,
            "percent": round(100 * finding.at / (duration or 1), 2),
            "result": result,
            "duty": DUTIES[finding.duty].title,
        }
        for result in ("met", "unclear", "breached")
        for finding in findings
        if finding.result == result
    ]
