"""What is wrong with a scenario, as an instructor is told it."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any, Self

from trainer.sim.scenario.flaw import FieldPath
from trainer.sim.scenario.scenario_file import Scenario

Document = dict[str, Any]


@dataclass(frozen=True)
class Fault:
    path: FieldPath
    message: str
    suggestion: str
    # Names or mileages to point at on the diagram.
    places: tuple[str, ...] = ()
    line: int | None = None
    source: str = ""

    def __str__(self) -> str:
        where = ", ".join(filter(None, (self.source, f"line {self.line}" if self.line else "")))
        steps = " > ".join(str(step + 1) if isinstance(step, int) else step for step in self.path)
        words = ": ".join(filter(None, (where, steps, f"{self.message} {self.suggestion}")))
        # A file's own text must not start a new line, or send codes to a terminal.
        return "".join(mark if mark.isprintable() else " " for mark in words)


@dataclass(frozen=True)
class Checked:
    """There is a scenario only if there are no faults. Warnings do not stop it being played."""

    scenario: Scenario | None
    faults: list[Fault] = field(default_factory=list)
    warnings: list[Fault] = field(default_factory=list)


class ScenarioError(ValueError):
    """A scenario that cannot be found or used. The message names the file and the cause."""

    faults: tuple[Fault, ...] = ()

    @classmethod
    def of(cls, faults: Iterable[Fault]) -> Self:
        listed = tuple(faults)
        error = cls("\n".join(map(str, listed)))
        error.faults = listed
        return error


def refusal(
    message: str, suggestion: str, path: FieldPath = (), line: int | None = None, source: str = ""
) -> ScenarioError:
    """For a fault past which nothing more can be read."""
    return ScenarioError.of([Fault(path, message, suggestion, line=line, source=source)])


def field_name(path: FieldPath) -> str:
    return next((step for step in reversed(path) if isinstance(step, str)), "")
