"""The overview at each moment, kept as changes so that a long exercise makes a small page."""

from typing import Any

from trainer.live.screens.overview import overview
from trainer.sim.scenario.plan import Setting
from trainer.sim.world import World


class Frames:
    def __init__(self, setting: Setting) -> None:
        self._setting = setting
        self._state: dict[str, Any] = {}
        self.patches: list[tuple[float, dict[str, Any]]] = []
        self.take(World.empty())

    def take(self, world: World) -> None:
        state = overview(self._setting, world)
        # These change at every event, and the browser works them out from the motion.
        del state["now"]
        for train in state["trains"].values():
            del train["front"], train["speed"]
        if patch := changes(self._state, state):
            self.patches.append((round(world.now, 3), patch))
        self._state = state


def changes(old: dict[str, Any], new: dict[str, Any]) -> dict[str, Any]:
    """A JSON merge patch (RFC 7386), in which None removes a key."""
    patch: dict[str, Any] = dict.fromkeys(key for key in old if key not in new)
    for key, value in new.items():
        was = old.get(key)
        if value != was:
            both = isinstance(value, dict) and isinstance(was, dict)
            patch[key] = changes(old[key], value) if both else value
    return patch
