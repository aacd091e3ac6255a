"""The dry run, as a Celery job on the slow queue."""

from time import monotonic
from typing import Any

from celery import shared_task
from django.db import transaction

from trainer.authoring import apart
from trainer.authoring.models import Draft, DryRun
from trainer.catalogue.models import Version
from trainer.celery import SLOW_QUEUE, app
from trainer.sim.scenario.scenario_file import Scenario

_TASK = "repeatback.dry-run"
_LONGEST = 600
_REPORT_EVERY = 0.5


def start(draft: Draft, scenario: Scenario) -> None:
    """Any earlier dry run of the draft stops when it finds that it has been deleted."""
    with transaction.atomic():
        DryRun.objects.filter(draft=draft).delete()
        run = DryRun.objects.create(draft=draft, scenario=scenario.model_dump_json())
    _queue(run)


def recover() -> None:
    """The queue dies with the process."""
    unfinished = DryRun.objects.filter(report__isnull=True, failure="")
    unfinished.update(begun=False, done=0)
    for run in unfinished:
        _queue(run)


def _queue(run: DryRun) -> None:
    app.send_task(_TASK, (str(run.id),), queue=SLOW_QUEUE, ignore_result=True)


@shared_task(name=_TASK)
def dry_run(id_: str) -> None:
    runs = DryRun.objects.filter(id=id_)
    # Claimed by a conditional update, so a task that is delivered twice plays once.
    if not runs.filter(begun=False).update(begun=True) or not (run := runs.first()):
        return
    news = _play(run)
    if "report" not in news:
        stopped = f"It stopped after {news.get('done', 0)} runs. A dry run may take"
        runs.update(failure=f"{stopped} {_LONGEST // 60} minutes at most: try fewer trains.")
        return
    with transaction.atomic():
        if runs.update(**news):
            Version.objects.filter(scenario=run.scenario).update(passed=news["report"]["passed"])


def _play(run: DryRun) -> dict[str, Any]:
    """The runner's last word."""
    news, reported = dict[str, Any](), 0.0
    for news in apart.run({"scenario": run.scenario}, _LONGEST):
        if "report" not in news and monotonic() - reported > _REPORT_EVERY:
            reported = monotonic()
            if not DryRun.objects.filter(id=run.id).update(**news):
                break
    return news
