"""Has bots play a scenario at full speed."""

import json
import sys
from io import TextIOWrapper
from typing import Any

import msgspec
from django.core.management.base import BaseCommand, CommandError, CommandParser

from trainer.api import Outcome, ScenarioError, play, scenario_ids
from trainer.library import load_scenario
from trainer.live import store
from trainer.live.models import Level, Purpose
from trainer.management.database import migrate
from trainer.sim.exercise import Exercise
from trainer.sim.scenario.variation import vary


class Command(BaseCommand):
    help = "Has bots play a scenario at full speed, and prints the findings."
    requires_system_checks = ()

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("scenario", metavar="ID-OR-FILE")
        parser.add_argument("--seed", type=int, default=1)
        parser.add_argument("--break", dest="mistake", metavar="DUTY", help="a duty to breach")
        parser.add_argument("--save", action="store_true", help="keep it as a record")
        parser.add_argument("--json", action="store_true")

    def handle(self, *args: Any, **options: Any) -> None:
        name, mistake = options["scenario"], options["mistake"]
        try:
            outcome = play(name, seed=options["seed"], mistake=mistake)
        except ScenarioError as error:
            raise CommandError(error) from error
        if mistake and mistake not in outcome.duties:
            others = [other for other in scenario_ids() if mistake in play(other).duties]
            raise CommandError(
                f"{name} gives a bot no chance to breach {mistake}. "
                f"It arises in: {', '.join(others)}."
            )
        saved = {"id": _save(name, options["seed"], mistake)} if options["save"] else {}
        if options["json"]:
            self.stdout.write(json.dumps(msgspec.to_builtins(outcome) | saved, indent=2))
            return
        self._tell(outcome)
        if saved:
            self.stdout.write(f"Saved as {saved['id']}.")

    def _tell(self, outcome: Outcome) -> None:
        if isinstance(sys.stdout, TextIOWrapper):
            # Evidence has curly quotes, which an old console's code page lacks.
            sys.stdout.reconfigure(errors="replace")
        for finding in outcome.findings:
            self.stdout.write(
                f"{_minutes(finding.at):>6}  {finding.seat:17}{finding.result:9}"
                f"{finding.duty:24}{finding.evidence}"
            )
        breaches = sum(finding.result == "breached" for finding in outcome.findings)
        self.stdout.write(
            f"Ended ({outcome.ending}) after {_minutes(outcome.sim_seconds)}, played in "
            f"{outcome.wall_seconds:.2f} s. Findings: {len(outcome.findings)}, "
            f"breached: {breaches}."
        )
        self.stdout.write(f"Marked against: {'; '.join(outcome.editions)}.")


def _save(name: str, seed: int, mistake: str | None) -> str:
    """The same seed plays out the same way, so this is the run that was printed."""
    migrate()
    setting = vary(load_scenario(name), seed)
    exercise = Exercise(setting, mistake=mistake)
    exercise.advance(setting.plan.time_limit)
    fields = {"level": Level.ASSESS, "purpose": Purpose.BOTS, "clock_at": exercise.world.now}
    return str(store.set_up(setting, {}, exercise.events, started=True, **fields).id)


def _minutes(seconds: float) -> str:
    return f"{int(seconds) // 60}:{int(seconds) % 60:02}"
