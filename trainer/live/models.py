"""What is stored. An exercise keeps a copy of its scenario, so later edits cannot touch it."""

import uuid
from datetime import timedelta
from hashlib import sha256
from typing import ClassVar, cast

from django.db import models
from django.utils import timezone

from trainer.accounts.models import Cohort, Trainee, new_token
from trainer.sim.base import Seat

FORMAT = 1


def version_of(scenario: str) -> str:
    """A fingerprint of a stored scenario, with its line, appendix and rules."""
    return sha256(scenario.encode()).hexdigest()[:12]


class Level(models.TextChoices):
    LEARN = "learn"
    PRACTISE = "practise"
    ASSESS = "assess"


class Purpose(models.TextChoices):
    PRACTICE = "practice"
    CLASS = "class"
    FAMILIARISATION = "familiarisation"
    ASSESSMENT = "assessment"
    # Saved by `play --save`.
    BOTS = "bots"


class ExerciseRecord(models.Model):
    id = models.UUIDField(primary_key=True, default=uuid.uuid4)
    format = models.PositiveSmallIntegerField(default=FORMAT)
    created = models.DateTimeField(auto_now_add=True)
    scenario_id = models.CharField(max_length=60)
    title = models.CharField(max_length=80)
    scenario = models.TextField()
    plan = models.TextField()
    level = models.CharField(max_length=10, choices=Level)
    purpose = models.CharField(max_length=20, choices=Purpose, default=Purpose.PRACTICE)
    cohort = models.ForeignKey(Cohort, models.CASCADE, null=True, related_name="exercises")
    # Anything before `taken_up_at` was copied from this earlier attempt.
    taken_from = models.ForeignKey("self", models.SET_NULL, null=True, related_name="retakes")
    taken_up_at = models.FloatField(default=0)
    # Goes up with every change, so that a cached copy or a late update can be told from the latest.
    version = models.PositiveIntegerField(default=0)
    # New with every change too, since a version that was rolled back is used again.
    stamp = models.BigIntegerField(default=0)
    # Goes up when events are rewritten or taken back, and not merely added to.
    rewrites = models.PositiveIntegerField(default=0)
    started = models.BooleanField(default=False)
    paused = models.BooleanField(default=False)
    # Stopped by an instructor, so that no trainee can start it.
    held = models.BooleanField(default=False)
    # The Unix time after which it can no longer be started or resumed.
    closes = models.FloatField(null=True)
    # The clock's usual rate, which an instructor may change.
    speed = models.FloatField(default=1)
    # An instructor is working Route Control's desk, in place of its bot.
    control_staffed = models.BooleanField(default=False)
    # The exercise's clock read `clock_at` at the Unix time `clock_wall`, which is null if stopped.
    clock_at = models.FloatField(default=0)
    clock_wall = models.FloatField(null=True)
    clock_rate = models.FloatField(default=1)
    # The same time, but kept when it stops, since a fault may be noticed only afterwards.
    clock_read = models.FloatField(default=0)
    # The Unix time at which a task is due to wake it.
    due = models.FloatField(null=True, db_index=True)
    ending = models.CharField(max_length=20, blank=True)
    # Written once, at the end, so that a later release cannot change a result.
    findings = models.JSONField(null=True)
    scores = models.JSONField(null=True)

    def __str__(self) -> str:
        return f"{self.scenario_id} {self.id}"

    @property
    def assessed(self) -> bool:
        return self.purpose == Purpose.ASSESSMENT

    @property
    def for_candidates(self) -> bool:
        return self.purpose in (Purpose.ASSESSMENT, Purpose.FAMILIARISATION)

    @property
    def has_an_instructor(self) -> bool:
        return self.purpose == Purpose.CLASS

    @property
    def clock_is_free(self) -> bool:
        """Whether a trainee may pause it or run it fast."""
        return self.level != Level.ASSESS or self.purpose == Purpose.FAMILIARISATION

    @property
    def takes_late_words(self) -> bool:
        """Whether speech can get its words after the end. Much later, the marker may differ."""
        return not self.for_candidates and timezone.now() - self.created < timedelta(days=1)

    @property
    def audio_url(self) -> str:
        return f"/audio/{self.id}/"

    @property
    def seat_title(self) -> str:
        """A scenario's own title would tell a candidate what is coming."""
        return self.get_purpose_display() if self.for_candidates else self.title


class SeatRecord(models.Model):
    exercise = models.ForeignKey(ExerciseRecord, models.CASCADE, related_name="seats")
    name = models.CharField(max_length=20)
    invitation = models.CharField(max_length=32, unique=True, default=new_token)
    # The key in the session of the browser that holds the seat.
    holder = models.CharField(max_length=32, blank=True, db_index=True)
    trainee = models.ForeignKey(Trainee, models.SET_NULL, null=True, related_name="seats")
    # Whom it was set up for, whoever has it now.
    set_for = models.ForeignKey(Trainee, models.SET_NULL, null=True, related_name="seats_set")
    # A bot works the seat until its holder is ready.
    ready = models.BooleanField(default=False)
    connections = models.PositiveIntegerField(default=0)
    # The exercise's clock when the latest connection was made.
    connected_at = models.FloatField(default=0)
    # The exercise waits until this seat's holder has looked round and pressed Resume.
    away = models.BooleanField(default=False)
    wants_help = models.BooleanField(default=False)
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
    def seat(self) -> Seat:
        return cast(Seat, self.name)

    @property
    def label(self) -> str:
        return self.name.replace("-", " ")

    @property
    def held_by_an_instructor(self) -> bool:
        return self.holder.startswith("user:")

    def give_to(self, holder: Trainee | str) -> None:
        """To a trainee, to some other key, or with no key to a bot."""
        trainee = holder if isinstance(holder, Trainee) else None
        self.trainee_id = trainee.pk if trainee else None
        self.holder = trainee.holder if trainee else str(holder)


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


class Stint(models.Model):
    """A time for which a trainee worked a seat, so that nobody gets another's marks."""

    seat = models.ForeignKey(SeatRecord, models.CASCADE, related_name="stints")
    trainee = models.ForeignKey(Trainee, models.CASCADE, related_name="stints")
    since = models.FloatField()
    until = models.FloatField(null=True)

    def __str__(self) -> str:
        return f"{self.trainee_id} in {self.seat_id}"

    def covers(self, at: float) -> bool:
        return self.since <= at and (self.until is None or at < self.until)


class LogEntry(models.Model):
    """Something that happened to an exercise, and not on its railway. It names no trainee."""

    exercise = models.ForeignKey(ExerciseRecord, models.CASCADE, related_name="log")
    when = models.DateTimeField(auto_now_add=True)
    at = models.FloatField()
    text = models.TextField()
    # For a lost connection, the exercise's clock when the browser was last heard from.
    unseen_from = models.FloatField(null=True)

    class Meta:
        ordering: ClassVar = ["id"]

    def __str__(self) -> str:
        return self.text


class Transmission(models.Model):
    """The sound of a spoken message. It is in the database, so backups and erasure cover it."""

    exercise = models.ForeignKey(ExerciseRecord, models.CASCADE, related_name="transmissions")
    # The number in its event's `voice`.
    number = models.PositiveIntegerField()
    # A seat's name, or 'control'.
    seat = models.CharField(max_length=20)
    trainee = models.ForeignKey(Trainee, models.CASCADE, null=True, related_name="transmissions")
    # Mono, 16 kHz, 8-bit mu-law, with no header.
    audio = models.BinaryField()
    # What the machine heard. It is offered to the speaker, and never marked.
    transcript = models.TextField(blank=True)
    transcribing = models.BooleanField(default=False)

    class Meta:
        constraints: ClassVar = [
            models.UniqueConstraint(fields=["exercise", "number"], name="one_transmission")
        ]

    def __str__(self) -> str:
        return f"transmission {self.number} of {self.exercise_id}"


class Station(models.Model):
    """One web process of several. If it stops reporting, its browsers' links are dead."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4)
    # A Unix time.
    seen = models.FloatField()

    def __str__(self) -> str:
        return f"station {self.id}"


class Link(models.Model):
    """One of a seat's `connections`, where there are several web processes."""

    # The station's row goes first, and the link is counted out afterwards.
    station = models.UUIDField(db_index=True)
    seat = models.ForeignKey(SeatRecord, models.CASCADE, related_name="+")
    holder = models.CharField(max_length=32)
    # A Unix time, once the station is known to be dead.
    dead_since = models.FloatField(null=True)

    def __str__(self) -> str:
        return f"link to {self.seat_id}"
