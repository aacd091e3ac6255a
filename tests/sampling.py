"""Sweeps that are too long to run whole every time."""

import pytest


def sampled(cases, some):
    """The rest run with `-m thorough`."""
    return [one if one in some else pytest.param(one, marks=pytest.mark.thorough) for one in cases]
