"""An assessment, its candidates and their attempts."""

from datetime import timedelta
from typing import Any, ClassVar

from django.db import models
from django.urls import reverse
from django.utils import timezone

from trainer.accounts.models import Cohort, Trainee, new_token
from trainer.live.models import ExerciseRecord, SeatRecord, version_of
from trainer.sim.scenario.scenario_file import Scenario

# After the window closes, an attempt that was begun in it can be resumed for this long.
GRACE = timedelta(minutes=30)


class SeatName(models.TextChoices):
    SIGNALLER = "signaller"
    DRIVER = "driver"
    ASSISTING_DRIVER = "assisting-driver", "Assisting driver"


class Outcome(models.TextChoices):
    PASSED = "passed"
    NOT_PASSED = "not-passed", "Not passed"
    VOID = "void", "Does not count"


class Result(models.TextChoices):
    MET = "met"
    BREACHED = "breached"
    SET_ASIDE = "set-aside", "Set aside"


class Assessment(Cohort):
    seat = models.CharField(max_length=20, choices=SeatName)
    pass_mark = models.PositiveSmallIntegerField()
    opens = models.DateTimeField()
    closes = models.DateTimeField()
    # Of each part.
    attempts = models.PositiveSmallIntegerField()

    @property
    def candidates(self) -> models.QuerySet["Candidate"]:
        return Candidate.objects.filter(cohort=self)

    @property
    def has_opened(self) -> bool:
        return self.opens <= timezone.now()

    @property
    def has_closed(self) -> bool:
        return self.closes <= timezone.now()


class Part(models.Model):
    """A scenario as it was when the assessment was set, so that every candidate gets the same."""

    assessment = models.ForeignKey(Assessment, models.CASCADE, related_name="parts")
    number = models.PositiveSmallIntegerField()
    title = models.CharField(max_length=80)
    scenario = models.TextField()
    # The number of the version, if an instructor published it.
    published_as = models.PositiveIntegerField(null=True)

    class Meta:
        ordering: ClassVar = ["number"]

    def __str__(self) -> str:
        return f"Part {self.number}"

    def load(self) -> Scenario:
        return Scenario.model_validate_json(self.scenario)

    @property
    def version(self) -> str:
        return version_of(self.scenario)


class Candidate(Trainee):
    # Blank while the link is revoked.
    token = models.CharField(max_length=32, blank=True, db_index=True, default=new_token)
    seat = models.CharField(max_length=20, choices=SeatName)
    # With neither of these, bots take the other seats.
    partner = models.ForeignKey("self", models.SET_NULL, null=True, related_name="+")
    assessor = models.ForeignKey("auth.User", models.SET_NULL, null=True, related_name="+")
    opened_link = models.DateTimeField(null=True)
    # What the equipment check found.
    equipment = models.TextField(blank=True)


class Attempt(models.Model):
    candidate = models.ForeignKey(Candidate, models.CASCADE, related_name="attempts")
    part = models.ForeignKey(Part, models.CASCADE, related_name="attempts")
    number = models.PositiveSmallIntegerField()
    seat = models.OneToOneField(SeatRecord, models.CASCADE, related_name="attempt")
    equipment = models.TextField()
    # The machine's findings with the duties' wording and weights, fixed at the first decision.
    proposal = models.JSONField(null=True)
    # As last signed or amended. The decisions hold the history.
    outcome = models.CharField(max_length=12, choices=Outcome, blank=True)

    class Meta:
        ordering: ClassVar = ["number"]
        constraints: ClassVar = [
            models.UniqueConstraint(fields=["candidate", "part", "number"], name="one_attempt")
        ]

    def __str__(self) -> str:
        return f"{self.part}, attempt {self.number}"

    def get_absolute_url(self) -> str:
        return reverse("record", args=[self.seat.exercise_id, self.seat.name])

    @property
    def exercise(self) -> ExerciseRecord:
        return self.seat.exercise

    @property
    def standing(self) -> str:
        if self.outcome:
            return self.get_outcome_display()
        if self.exercise.ending:
            return "To be marked"
        return "Under way" if self.exercise.started else "Not yet started"


class Decision(models.Model):
    """One thing that an assessor did to a record. These are added to, and never changed."""

    class Kind(models.TextChoices):
        FINDING = "finding"
        COMMENT = "comment"
        SIGNATURE = "signature"

    attempt = models.ForeignKey(Attempt, models.CASCADE, related_name="decisions")
    kind = models.CharField(max_length=10, choices=Kind)
    when = models.DateTimeField(auto_now_add=True)
    # The name and user name as they then were.
    by = models.CharField(max_length=310)
    # The finding's place in the proposal, and what the assessor made it.
    finding = models.PositiveIntegerField(null=True)
    result = models.CharField(max_length=10, choices=Result, blank=True)
    text = models.TextField(blank=True)
    # Anything that follows the first signature is an amendment, and states the outcome afresh.
    amendment = models.BooleanField(default=False)
    outcome = models.CharField(max_length=12, choices=Outcome, blank=True)
    percent = models.PositiveSmallIntegerField(null=True)

    class Meta:
        ordering: ClassVar = ["id"]

    def __str__(self) -> str:
        return f"{self.kind} by {self.by}"

    def save(self, *args: Any, **kwargs: Any) -> None:
        if self.pk:
            raise ValueError("A decision is never changed. Add another.")
        super().save(*args, **kwargs)
