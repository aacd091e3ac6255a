"""Repeatback's public Python interface. It needs neither Django nor a server."""

from dataclasses import dataclass, field
from time import perf_counter

from trainer.library import ScenarioError, load_scenario, scenarios
from trainer.sim.exercise import Exercise
from trainer.sim.marking.check import Finding
from trainer.sim.marking.duties import DUTIES
from trainer.sim.scenario.variation import vary

__all__ = ["Broadcast", "Finding", "Outcome", "ScenarioError", "play", "scenario_ids"]


@dataclass(frozen=True, kw_only=True)
class Broadcast:
    appendix: str
    text: str
    train: str
    at: float


@dataclass(frozen=True, kw_only=True)
class Outcome:
    # False only if the exercise ran out of time.
    finished: bool
    ending: str
    sim_seconds: float
    wall_seconds: float
    broadcasts: list[Broadcast]
    findings: list[Finding]
    # The texts of the rules that it was marked against.
    editions: list[str] = field(default_factory=list)

    @property
    def duties(self) -> list[str]:
        """The ids of the duties that arose."""
        arose = {finding.duty for finding in self.findings}
        return [duty for duty in DUTIES if duty in arose]


def scenario_ids() -> list[str]:
    return list(scenarios())


def play(id_or_path: str, *, seed: int = 1, mistake: str | None = None) -> Outcome:
    """Has bots play a scenario. With `mistake`, the responsible bot breaches that duty."""
    if mistake is not None and mistake not in DUTIES:
        raise ScenarioError(f"There is no duty '{mistake}'. The duties are: {', '.join(DUTIES)}.")
    scenario = load_scenario(id_or_path)
    started = perf_counter()
    exercise = Exercise(vary(scenario, seed), mistake=mistake)
    exercise.advance(exercise.setting.plan.time_limit)
    world, terminal = exercise.world, exercise.world.radio.terminal
    return Outcome(
        finished=world.ending != "out-of-time",
        ending=str(world.ending),
        sim_seconds=world.now,
        wall_seconds=perf_counter() - started,
        broadcasts=[
            Broadcast(
                appendix=scenario.appendix.id,
                text=terminal.recordings[sending.recording].text,
                train=sending.train,
                at=sending.triggered,
            )
            for sending in terminal.sendings.values()
        ],
        findings=exercise.findings,
        editions=exercise.setting.editions,
    )
