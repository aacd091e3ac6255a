"""A class and its rounds."""

import secrets
from time import time
from typing import ClassVar

from django.db import models

from trainer.accounts.models import Cohort, Trainee, new_token
from trainer.live.models import ExerciseRecord, Level
from trainer.sim.scenario.scenario_file import Scenario

# Nothing that could be taken for something else on a projector, and no vowels to make words.
CODE_LETTERS = "BCDFGHJKMNPQRTVWXY346789"
# A browser checks in once a minute when its tab is in the background.
_PRESENT_FOR = 90.0


def new_code() -> str:
    return "".join(secrets.choice(CODE_LETTERS) for _ in range(6))


class Class(Cohort):
    code = models.CharField(max_length=6, unique=True, default=new_code)
    admits = models.BooleanField(default=True)

    @property
    def members(self) -> models.QuerySet["Member"]:
        return Member.objects.filter(cohort=self)

    @property
    def round(self) -> "Round | None":
        return self.rounds.last()


class Member(Trainee):
    # A browser has been this person, so no other can be without the instructor's say.
    joined = models.BooleanField(default=False)
    # The instructor says so.
    absent = models.BooleanField(default=False)
    # The Unix time at which their browser last checked in.
    seen = models.FloatField(default=0)

    @property
    def lately_seen(self) -> bool:
        return time() - self.seen < _PRESENT_FOR


class Claim(models.Model):
    """Another browser asks to be a member. The instructor compares its number, and decides."""

    member = models.ForeignKey(Member, models.CASCADE, related_name="claims")
    key = models.CharField(max_length=32, unique=True, default=new_token)
    number = models.CharField(max_length=4)
    made = models.DateTimeField(auto_now_add=True)

    def __str__(self) -> str:
        return self.number


class Round(models.Model):
    class State(models.TextChoices):
        BRIEFING = "briefing"
        RUNNING = "running"
        PAUSED = "paused"

    group = models.ForeignKey(Class, models.CASCADE, related_name="rounds")
    number = models.PositiveIntegerField()
    title = models.CharField(max_length=80)
    scenario = models.TextField()
    level = models.CharField(max_length=10, choices=Level)
    # How many people share an exercise.
    size = models.PositiveSmallIntegerField()
    state = models.CharField(max_length=10, choices=State, default=State.BRIEFING)

    class Meta:
        ordering: ClassVar = ["number"]

    def __str__(self) -> str:
        return f"Round {self.number}: {self.title}"

    def load(self) -> Scenario:
        return Scenario.model_validate_json(self.scenario)


class Desk(models.Model):
    """One exercise of a round, by the number that the wall shows."""

    round = models.ForeignKey(Round, models.CASCADE, related_name="desks")
    number = models.PositiveIntegerField()
    exercise = models.OneToOneField(ExerciseRecord, models.CASCADE, related_name="desk")

    class Meta:
        ordering: ClassVar = ["number"]

    def __str__(self) -> str:
        return f"Desk {self.number}"
