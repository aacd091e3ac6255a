"""Which scenarios can be chosen for each purpose, by id."""

from functools import lru_cache

from trainer.catalogue.models import Version
from trainer.library import scenarios
from trainer.sim.scenario.scenario_file import Scenario


def for_instructors() -> dict[str, Scenario]:
    return _offered()


def for_practice() -> dict[str, Scenario]:
    return _offered(for_practice=True)


def for_assessment() -> dict[str, Scenario]:
    """Only what has passed a dry run. Every shipped scenario has."""
    return _offered(passed=True)


def number_of(scenario: Scenario) -> int | None:
    """None for a shipped scenario."""
    versions = Version.objects.filter(scenario_id=scenario.file.id).order_by("-number")
    return next((one.number for one in versions if _parsed(one.scenario) == scenario), None)


def _offered(**match: bool) -> dict[str, Scenario]:
    # In order of number, so the latest of each is the one that is kept.
    latest = dict(Version.objects.filter(**match).values_list("scenario_id", "id"))
    texts = Version.objects.filter(id__in=latest.values()).values_list("scenario_id", "scenario")
    return scenarios() | {id_: _parsed(text) for id_, text in texts}


@lru_cache(maxsize=256)
def _parsed(text: str) -> Scenario:
    return Scenario.model_validate_json(text)
