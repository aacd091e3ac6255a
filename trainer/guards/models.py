"""Counts are in the database, so that every server process sees the same."""

from django.db import models


class Tally(models.Model):
    # A keyed digest of the limit and whom it counts, so that no address is stored.
    key = models.CharField(max_length=64, primary_key=True)
    count = models.PositiveIntegerField(default=0)
    # The Unix time at which counting starts afresh.
    until = models.FloatField()

    def __str__(self) -> str:
        return f"{self.count} of {self.key}"
