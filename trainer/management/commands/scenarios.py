"""Lists the library."""

import json
from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser

from trainer.api import ScenarioError, play
from trainer.library import scenarios


class Command(BaseCommand):
    help = "Lists the scenarios, easiest first."
    requires_system_checks = ()

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument(
            "--json", action="store_true", help="with the duties that arise at seed 1"
        )

    def handle(self, *args: Any, **options: Any) -> None:
        try:
            files = [scenario.file for scenario in scenarios().values()]
        except ScenarioError as error:
            raise CommandError(error) from error
        if options["json"]:
            fields = {"id", "title", "summary", "grade", "line", "appendix"}
            rows = [f.model_dump(include=fields) | {"duties": play(f.id).duties} for f in files]
            self.stdout.write(json.dumps(rows, indent=2))
            return
        for file in files:
            self.stdout.write(f"{file.id:24}grade {file.grade}  {file.appendix:13}{file.title}")
