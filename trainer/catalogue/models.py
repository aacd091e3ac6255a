"""A published scenario."""

from typing import Any, ClassVar

from django.db import models

from trainer.sim.scenario.scenario_file import Scenario


class Version(models.Model):
    """Its scenario never changes. Whether it is offered, and has passed a dry run, may."""

    scenario_id = models.CharField(max_length=60)
    number = models.PositiveIntegerField()
    scenario = models.TextField()
    by = models.CharField(max_length=150)
    when = models.DateTimeField(auto_now_add=True)
    passed = models.BooleanField(default=False)
    for_practice = models.BooleanField(default=True)

    class Meta:
        ordering: ClassVar = ["scenario_id", "number"]
        constraints: ClassVar = [
            models.UniqueConstraint(fields=["scenario_id", "number"], name="one_version")
        ]

    def __str__(self) -> str:
        return f"{self.scenario_id} version {self.number}"

    def save(self, *args: Any, **kwargs: Any) -> None:
        if self.pk:
            raise ValueError("A version is never changed. Publish another.")
        super().save(*args, **kwargs)

    def load(self) -> Scenario:
        return Scenario.model_validate_json(self.scenario)
