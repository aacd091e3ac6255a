"""The true state of an exercise, for the replay and for an instructor. No seat is sent this."""

from typing import Any

from trainer.live.screens import diagram, signaller
from trainer.sim.hazard import HAZARD_NAMES, Hazard
from trainer.sim.railway.line import Line
from trainer.sim.railway.motion import Motion
from trainer.sim.railway.train import Train
from trainer.sim.rescue.state import Walker
from trainer.sim.scenario.plan import Setting
from trainer.sim.views import signaller_view
from trainer.sim.world import World

_SIGNALLING = (
    *("routed", "occupied", "reversed", "aspects", "routes"),
    *("approachLocked", "reminders", "berths", "armed"),
)


def overview_context(line: Line) -> dict[str, Any]:
    drawn = diagram.draw(line)
    return {
        "line": line,
        "diagram": drawn,
        "geometry": {
            "scale": drawn["scale"],
            "tracks": {
                name: {"y": y, "side": line.tracks[name].direction}
                for name, y in drawn["rows"].items()
            },
            "segments": {
                s.id: (s.lo, s.hi, s.lo_track, s.hi_track) for s in line.segments.values()
            },
        },
    }


def overview(setting: Setting, world: World) -> dict[str, Any]:
    """Positions are mileages in metres, as at `now`. Speeds are metres a second."""
    scene, rescue = signaller.scene(signaller_view(setting, world)), world.rescue
    return {
        "now": world.now,
        "signalling": {key: scene[key] for key in _SIGNALLING},
        "trains": {name: _train(train, world.now) for name, train in world.trains.items()},
        "walker": _walker(rescue.walker) if rescue.walker else None,
        "detonators": [
            {"track": group.track, "xs": live}
            for group in rescue.detonators
            if (live := [round(x, 1) for x in group.xs if x not in group.exploded])
        ],
        "hazards": [_hazard(setting.line, hazard) for hazard in world.hazards()],
    }


def motion_data(motion: Motion) -> dict[str, float]:
    return {
        "t": round(motion.t, 3),
        "s": round(motion.s, 2),
        "v": round(motion.v, 4),
        "a": round(motion.a, 5),
    }


def hazard_label(hazard: Hazard) -> str:
    name = hazard.what if hazard.kind == "animals" and hazard.what else HAZARD_NAMES[hazard.kind]
    name = name.removeprefix("an ").removeprefix("a ")
    return name[0].upper() + name[1:] + (f", {hazard.mph} mph" if hazard.mph else "")


def _train(train: Train, now: float) -> dict[str, Any]:
    return {
        "front": round(train.ends(now)[0], 1),
        "speed": round(train.motion.speed(now), 2),
        "length": train.stock.length,
        "direction": train.direction,
        "motion": motion_data(train.motion),
        "segments": list(train.segments),
        "failed": train.fault is not None,
        "coupled": train.coupling.other if train.coupling else None,
    }


def _walker(walker: Walker) -> dict[str, Any]:
    return {
        "track": walker.track,
        "x": round(walker.x, 1),
        "since": round(walker.since, 3),
        "velocity": walker.velocity,
        "handSignal": walker.hand_signal,
    }


def _hazard(line: Line, hazard: Hazard) -> dict[str, Any]:
    return {
        "label": hazard_label(hazard),
        "stretches": [
            {"track": track, "ends": _ends(line, hazard, line.tracks[track].direction)}
            for track in (hazard.tracks if hazard.site else ())
        ],
    }


def _ends(line: Line, hazard: Hazard, direction: int) -> list[float]:
    return sorted(round(direction * s, 1) for s in hazard.extent(line, direction))
