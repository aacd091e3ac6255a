"""Lists stored results."""

import json
import sys
from io import TextIOWrapper
from typing import Any

from django.core.management.base import BaseCommand, CommandParser

from trainer.management.database import migrate
from trainer.records.listing import HEADER, as_row, stored_results
from trainer.tables.writing import to_csv


class Command(BaseCommand):
    help = "Lists the stored result of every finished exercise, as CSV."
    requires_system_checks = ()

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--json", action="store_true")

    def handle(self, *args: Any, **options: Any) -> None:
        migrate()
        if options["json"]:
            self.stdout.write(json.dumps(list(stored_results()), indent=2))
            return
        if isinstance(sys.stdout, TextIOWrapper):
            # Names must survive a console's code page, and CSV has its own line ends.
            sys.stdout.reconfigure(encoding="utf-8", newline="")
        self.stdout.write(to_csv(HEADER, map(as_row, stored_results())), ending="")
