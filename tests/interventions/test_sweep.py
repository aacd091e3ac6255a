"""Whatever an instructor does, and whenever, faultless bots breach nothing and finish."""

import pytest

from tests.interventions.sweep import KINDS, faults, play
from trainer.library import scenarios


def sweep(name, kind, times):
    runs = (play(name, kind, number) for number in range(times))
    assert [(run.log, found) for run in runs if (found := faults(run))] == []


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("name", ["cattle-on-the-line", "not-put-through"])
def test_a_few_moments(name, kind):
    sweep(name, kind, 2)


@pytest.mark.thorough
@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("name", scenarios())
def test_many_moments_in_every_scenario(name, kind):
    sweep(name, kind, 8 if scenarios()[name].file.failure else 24)
