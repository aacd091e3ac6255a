"""Saves the whole installation in one file."""

from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand, CommandError, CommandParser

from trainer.archive.folder import ArchiveError
from trainer.archive.saving import back_up
from trainer.management.database import must_be_in_the_folder


class Command(BaseCommand):
    help = "Saves the whole installation in one zip file. The server may be running."
    requires_system_checks = ()

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", metavar="FILE", type=Path)
        parser.add_argument("--replace", action="store_true", help="overwrite FILE if it exists")

    def handle(self, *args: Any, **options: Any) -> None:
        must_be_in_the_folder()
        try:
            back_up(settings.DATA_DIR, options["file"], replace=options["replace"])
        except ArchiveError as error:
            raise CommandError(error) from error
        self.stdout.write(f"Backed up {settings.DATA_DIR} to {options['file']}")
