"""The wall's websocket, and the projector's."""

from typing import Any

from django.template.loader import render_to_string

from trainer.accounts.models import Kind
from trainer.classroom import rounds
from trainer.classroom.models import Claim, Class
from trainer.supervision.consumers import Watcher
from trainer.supervision.tiles import Wall


class WallWatcher(Watcher):
    kind = Kind.CLASS
    names = True
    parts: tuple[str, ...] = ("round", "claims", "people")

    async def opened(self) -> None:
        self._wall = Wall(names=self.names)
        await super().opened()

    def look(self) -> dict[str, Any]:
        group = Class.objects.get(id=self.cohort_id)
        here, round_ = {member.pk for member in rounds.present(group)}, group.round
        context = {
            "group": group,
            "round": round_,
            "under_way": round_ and round_.desks.filter(exercise__ending="").exists(),
            "here": len(here),
            "members": [(member, member.pk in here) for member in group.members],
            "claims": Claim.objects.filter(member__cohort=group).select_related("member"),
        }
        html = {name: render_to_string(f"classroom/{name}.html", context) for name in self.parts}
        return {"html": html | self._wall.fragments(rounds.labels(group))}


class ProjectorWatcher(WallWatcher):
    names = False
    parts = ("headline",)
