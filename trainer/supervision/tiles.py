"""The wall: one small tile for each exercise."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any
from uuid import UUID

from django.template.loader import render_to_string

from trainer.live.models import ExerciseRecord
from trainer.live.screens import diagram
from trainer.live.sitting import Sitting
from trainer.live.store import looking_at
from trainer.supervision.progress import progress
from trainer.supervision.summary import seats_of, state_of


class Wall:
    """Keeps each tile until its exercise changes. With `names` off, none leaves the server."""

    def __init__(self, *, names: bool) -> None:
        self._names = names
        self._tiles: dict[UUID, tuple[int, dict[str, Any], str]] = {}

    def fragments(self, labels: Mapping[UUID, str]) -> dict[str, str]:
        versions = ExerciseRecord.objects.filter(id__in=labels).values_list("id", "version")
        was, self._tiles = self._tiles, {}
        for id_, version in versions:
            with suppress(ExerciseRecord.DoesNotExist):
                fresh = id_ in was and was[id_][0] == version
                self._tiles[id_] = was[id_] if fresh else self._tile(id_)
        shown = [(id_, label) for id_, label in labels.items() if id_ in self._tiles]
        context = {"tiles": shown, "names": self._names}
        alerts = [(id_, label, self._tiles[id_][1]) for id_, label in shown]
        # Links are kept out of the parts that change often, so that they keep the focus.
        fragments = {"tiles": render_to_string("supervision/tiles.html", context)}
        if self._names:
            fragments["alerts"] = render_to_string("supervision/alerts.html", {"tiles": alerts})
        return fragments | {f"tile-{id_}": html for id_, (_, _, html) in self._tiles.items()}

    def _tile(self, exercise_id: UUID) -> tuple[int, dict[str, Any], str]:
        with looking_at(exercise_id) as sitting:
            done, stage = progress(sitting.exercise)
            context = {
                "names": self._names,
                "ended": bool(sitting.record.ending),
                "state": state_of(sitting),
                "done": done,
                "stage": stage if sitting.record.started and not sitting.record.ending else "",
                "seats": seats_of(sitting),
                "sketch": _sketch(sitting),
            }
            html = render_to_string("supervision/tile.html", context)
            return sitting.record.version, context, html


def _sketch(sitting: Sitting) -> dict[str, Any]:
    """The signaller's diagram, with no more than can be seen at a tenth of the size."""
    drawn, state = diagram.draw(sitting.exercise.setting.line), sitting.exercise.world.signalling

    def path(pieces: list[dict[str, Any]]) -> str:
        return "".join("M{x1} {y1}L{x2} {y2}".format(**piece) for piece in pieces)

    pieces, berths = drawn["segments"], {berth["name"]: berth for berth in drawn["berths"]}
    return {
        "width": drawn["width"],
        "height": max(piece["y1"] for piece in pieces) + 62,
        "track": path(pieces),
        "occupied": path([one for one in pieces if one["segment"].section in state.occupied]),
        "held": [
            one
            for one in drawn["signals"]
            if one["signal"].controlled and one["signal"].id not in state.routes
        ],
        "trains": [
            {"headcode": train, **berths[berthed.berth]}
            for train, berthed in state.describer.items()
            if berthed.berth in berths
        ],
    }
