"""Checks scenario files, and has bots play them."""

import sys
from dataclasses import replace
from io import TextIOWrapper
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser

from trainer.files import check_file
from trainer.sim import dryrun
from trainer.sim.scenario.scenario_file import Scenario


class Command(BaseCommand):
    help = "Lists every fault in each scenario file, and gives a sound one a dry run."
    requires_system_checks = ()

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("files", metavar="FILE", nargs="+", type=Path)

    def handle(self, *args: Any, **options: Any) -> None:
        if isinstance(sys.stdout, TextIOWrapper):
            # A fault quotes the file, whose letters an old console's code page may lack.
            sys.stdout.reconfigure(errors="replace")
        if refused := [str(path) for path in options["files"] if not self._passes(path)]:
            raise CommandError(f"There are faults in {', '.join(refused)}.")

    def _passes(self, path: Path) -> bool:
        checked = check_file(path)
        for fault in checked.faults:
            self.stdout.write(str(fault))
        for warning in checked.warnings:
            self.stdout.write(str(replace(warning, message=f"Warning: {warning.message}")))
        return checked.scenario is not None and self._plays(path, checked.scenario)

    def _plays(self, path: Path, scenario: Scenario) -> bool:
        runs = [dryrun.judge(scenario, trial) for trial in dryrun.trials(scenario)]
        report = dryrun.report(scenario, runs)
        for problem in report.problems:
            kind = "Dry run" if problem.grave else "Warning"
            self.stdout.write(f"{path}: {kind}: {problem.text} {problem.suggestion}")
        if report.passed:
            self.stdout.write(
                f"{path}: no faults in '{scenario.file.title}'. Bots played it {report.runs} "
                f"times, and it takes about {report.median / 60:.0f} minutes."
            )
        return report.passed
