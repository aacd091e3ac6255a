"""The assessor's live page, and the socket that the equipment check tries."""

from typing import Any

from django.contrib.sessions.backends.base import SessionBase
from django.template.loader import render_to_string

from trainer.accounts.models import Kind
from trainer.accounts.visitor import key_of, trainees_of
from trainer.assessment import attempts
from trainer.assessment.models import Assessment
from trainer.live.models import Purpose, SeatRecord
from trainer.live.sockets import Socket
from trainer.supervision.consumers import Watcher
from trainer.supervision.tiles import Wall


class AssessmentWatcher(Watcher):
    kind = Kind.ASSESSMENT

    async def opened(self) -> None:
        self._wall = Wall(names=True)
        await super().opened()

    def look(self) -> dict[str, Any]:
        assessment = Assessment.objects.get(id=self.cohort_id)
        unfinished = assessment.exercises.filter(ending="", purpose=Purpose.ASSESSMENT)
        progress = attempts.progress_of_all(assessment, assessment.candidates).items()
        context = {
            "assessment": assessment,
            "rows": [(one, parts, attempts.overall(parts)) for one, parts in progress],
            "mine": SeatRecord.objects.filter(exercise__in=unfinished, holder=key_of(self.user)),
        }
        labels = dict(unfinished.order_by("created").values_list("id", "title"))
        html = {"standings": render_to_string("assessment/standings.html", context)}
        return {"html": html | self._wall.fragments(labels)}


class Echo(Socket):
    """Answers at once, so that the page can time the round trip."""

    def admits(self, session: SessionBase) -> bool:
        return bool(
            trainees_of(session, cohort=self.route["cohort_id"], cohort__kind=Kind.ASSESSMENT)
        )

    async def heard(self, text: str) -> None:
        if text == "echo":
            await self.tell(type="echo")
