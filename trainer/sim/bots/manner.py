"""How a bot behaves, and what it means to do next."""

from dataclasses import dataclass
from zlib import crc32

from trainer.sim.base import Command
from trainer.sim.radio.events import Said
from trainer.sim.scenario.scenario_file import Habit

_LISTENING = 4.0


@dataclass(frozen=True, slots=True)
class Intent:
    at: float
    command: Command
    # Shown to a trainee as the reason for the next step.
    why: str = ""


@dataclass(frozen=True, slots=True)
class Manner:
    seed: int = 0
    habit: Habit | None = None
    # The id of a duty to breach on purpose.
    mistake: str | None = None

    def reply(self, heard: Said, usual: float) -> float:
        """Whoever typed a long message has read it already, so a bot does not hear it all out."""
        return self.moment(heard.at + min(heard.lasts, _LISTENING), usual)

    def moment(self, since: float, usual: float) -> float:
        """A human moment after `since`: the usual pause, give or take a quarter."""
        share = crc32(f"{self.seed}/{since:.2f}".encode()) / 0xFFFFFFFF
        return since + usual * (0.75 + share / 2)
