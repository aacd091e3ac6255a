"""Instructors are Django's users, and an administrator is a superuser."""

import secrets
import uuid
from typing import ClassVar

from django.contrib.auth.models import User
from django.db import models
from django.db.models.functions import Lower
from django.urls import reverse


def new_token() -> str:
    return secrets.token_urlsafe(16)


def name_of(user: User) -> str:
    return user.get_full_name() or user.username


class AccessLink(models.Model):
    """A one-time link that makes an account or, with a `user`, sets that account's password."""

    digest = models.CharField(max_length=64, unique=True)
    user = models.ForeignKey(User, models.CASCADE, null=True, related_name="+")
    # Whom it was made for. Blank for the link that makes the first administrator.
    invited = models.CharField(max_length=100, blank=True)
    administrator = models.BooleanField(default=False)
    expires = models.DateTimeField()

    def __str__(self) -> str:
        return f"link {self.pk}"


class Kind(models.TextChoices):
    CLASS = "class"
    ASSESSMENT = "assessment"


class Cohort(models.Model):
    """A class or an assessment: some trainees, and the instructors who may see their work."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4)
    kind = models.CharField(max_length=20, choices=Kind)
    name = models.CharField(max_length=100)
    owner = models.ForeignKey(User, models.PROTECT, related_name="+")
    colleagues = models.ManyToManyField(User, related_name="+")
    created = models.DateTimeField(auto_now_add=True)

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse(self.kind, args=[self.id])

    def is_run_by(self, user: User) -> bool:
        return user.is_superuser or user.pk == self.owner_id


def open_to(user: User) -> models.Q:
    """Selects the cohorts that this instructor may see."""
    if user.is_superuser:
        return models.Q()
    shared = Cohort.colleagues.through.objects.filter(user=user).values("cohort")
    return models.Q(owner=user) | models.Q(id__in=shared)


class Trainee(models.Model):
    """One person's place in one cohort."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4)
    cohort = models.ForeignKey(Cohort, models.CASCADE, related_name="trainees")
    name = models.CharField(max_length=100)
    reference = models.CharField(max_length=40, blank=True)
    email = models.CharField(max_length=254, blank=True)
    # Kept in the session of the one browser that is this person. Changing it shuts that one out.
    holder = models.CharField(max_length=32, unique=True, default=new_token)

    class Meta:
        ordering: ClassVar = [Lower("name"), "reference"]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        """The trainee's own page."""
        return reverse(f"{self.cohort.kind}-trainee", args=[self.cohort_id])
