"""Restores the whole installation from a backup."""

from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand, CommandError, CommandParser
from django.utils.timezone import get_default_timezone

from trainer.archive.folder import ArchiveError
from trainer.archive.restoring import restore
from trainer.management.database import must_be_in_the_folder


class Command(BaseCommand):
    help = "Restores the whole installation from a backup. Stop the server first."
    requires_system_checks = ()

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", metavar="FILE", type=Path)
        parser.add_argument(
            "--replace", action="store_true", help="save the existing data, and restore over it"
        )

    def handle(self, *args: Any, **options: Any) -> None:
        must_be_in_the_folder()
        try:
            restored = restore(settings.DATA_DIR, options["file"], replace=options["replace"])
        except ArchiveError as error:
            raise CommandError(error) from error
        if restored.saved:
            self.stdout.write(f"The installation as it was is saved in {restored.saved}")
        made = restored.created.astimezone(get_default_timezone())
        self.stdout.write(f"Restored the backup of {made:%d/%m/%Y %H:%M} to {settings.DATA_DIR}")
