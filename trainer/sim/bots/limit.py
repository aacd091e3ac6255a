"""A speed that a bot driver means to keep to."""

from dataclasses import dataclass
from math import inf

# A bot aims this far short of every limit.
MARGIN = 25.0


@dataclass(frozen=True, slots=True)
class Limit:
    """A speed for the front of the train, from `near` to `far`."""

    near: float
    far: float
    mph: int
    why: str
    step: int = 2


def everywhere(mph: int, why: str) -> Limit:
    return Limit(-inf, inf, mph, why)
