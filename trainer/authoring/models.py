"""Drafts, which every instructor may edit, and their dry runs."""

import uuid

import msgspec
from django.contrib.auth.models import User
from django.db import models
from django.urls import reverse

from trainer.catalogue.models import Version
from trainer.sim.dryrun import Report
from trainer.sim.scenario.scenario_file import Scenario


class Draft(models.Model):
    id = models.UUIDField(primary_key=True, default=uuid.uuid4)
    scenario_id = models.CharField(max_length=60, unique=True)
    # A scenario file's fields, as typed and so perhaps not valid. Its line has no tracks.
    document = models.JSONField()
    # The tracks, as rows of the line's table.
    table = models.JSONField(default=list)
    # Goes up with every save, so that a save made from an older one can be refused.
    revision = models.PositiveIntegerField(default=1)
    owner = models.ForeignKey(User, models.PROTECT, related_name="+")
    saved_by = models.CharField(max_length=150)
    saved = models.DateTimeField(auto_now=True)

    def __str__(self) -> str:
        return str(self.document.get("title") or "Untitled")

    def get_absolute_url(self) -> str:
        return reverse("editor", args=[self.id])

    @property
    def versions(self) -> models.QuerySet[Version]:
        return Version.objects.filter(scenario_id=self.scenario_id)


class DryRun(models.Model):
    """A draft keeps only its latest."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4)
    draft = models.OneToOneField(Draft, models.CASCADE, related_name="dry_run")
    scenario = models.TextField()
    begun = models.BooleanField(default=False)
    done = models.PositiveIntegerField(default=0)
    total = models.PositiveIntegerField(default=0)
    # One of these, once it is over.
    report = models.JSONField(null=True)
    failure = models.TextField(blank=True)

    def __str__(self) -> str:
        return f"dry run of {self.draft_id}"

    def load(self) -> Scenario:
        return Scenario.model_validate_json(self.scenario)

    @property
    def over(self) -> bool:
        return bool(self.report or self.failure)

    @property
    def findings(self) -> Report | None:
        return msgspec.convert(self.report, Report) if self.report else None
