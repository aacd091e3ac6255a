"""What is stored. An exercise keeps a copy of its scenario, so later edits cannot touch it."""

import secrets
import uuid
from typing import ClassVar

from django.db import models

FORMAT = 1


def new_token() -> str:
    return secrets.token_urlsafe(16)


class Level(models.TextChoices):
    LEARN = "learn"
    PRACTISE = "practise"
    ASSESS = "assess"


class ExerciseRecord(models.Model):
    id = models.UUIDField(primary_key=True, default=uuid.uuid4)
    format = models.PositiveSmallIntegerField(default=FORMAT)
    created = models.DateTimeField(auto_now_add=True)
    scenario_id = models.CharField(max_length=60)
    title = models.CharField(max_length=80)
    scenario = models.TextField()
    plan = models.TextField()
    level = models.CharField(max_length=10, choices=Level)
    # Goes up with every change, so that a cached copy or a late update can be told from the latest.
    version = models.PositiveIntegerField(default=0)
    started = models.BooleanField(default=False)
    paused = models.BooleanField(default=False)
    # The exercise's clock read `clock_at` at the Unix time `clock_wall`, which is null if stopped.
    clock_at = models.FloatField(default=0)
    clock_wall = models.FloatField(null=True)
    clock_rate = models.FloatField(default=1)
    # The Unix time at which a task is due to wake it.
    due = models.FloatField(null=True)
    ending = models.CharField(max_length=20, blank=True)
    # Written once, at the end, so that a later release cannot change a result.
    findings = models.JSONField(null=True)
    scores = models.JSONField(null=True)

    def __str__(self) -> str:
        return f"{self.scenario_id} {self.id}"


class SeatRecord(models.Model):
    exercise = models.ForeignKey(ExerciseRecord, models.CASCADE, related_name="seats")
    name = models.CharField(max_length=20)
    invitation = models.CharField(max_length=32, unique=True, default=new_token)
    # The key in the session of the browser that holds the seat.
    holder = models.CharField(max_length=32, blank=True, db_index=True)
    # A bot works the seat until its holder is ready.
    ready = models.BooleanField(default=False)
    connections = models.PositiveIntegerField(default=0)
    fast_forward = models.BooleanField(default=False)
    worked_by_bot = models.BooleanField(default=False)
    worked_by_person = models.BooleanField(default=False)

    class Meta:
        constraints: ClassVar = [
            models.UniqueConstraint(fields=["exercise", "name"], name="one_seat")
        ]

    def __str__(self) -> str:
        return f"{self.name} of {self.exercise_id}"

    @property
    def label(self) -> str:
        return self.name.replace("-", " ")


class EventRecord(models.Model):
    exercise = models.ForeignKey(ExerciseRecord, models.CASCADE, related_name="events")
    position = models.PositiveIntegerField()
    data = models.TextField()
    # The id of the person's command that caused it, so that a repeat can be ignored.
    command = models.CharField(max_length=64, blank=True)

    class Meta:
        constraints: ClassVar = [
            models.UniqueConstraint(fields=["exercise", "position"], name="one_event")
        ]

    def __str__(self) -> str:
        return f"event {self.position} of {self.exercise_id}"
