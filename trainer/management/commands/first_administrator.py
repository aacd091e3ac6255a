"""Prints the link that `serve` would, for an installation that is run without it."""

from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand, CommandError

from trainer.accounts import links
from trainer.management.database import migrate


class Command(BaseCommand):
    help = "Prints a one-time link that makes the first administrator."

    def handle(self, *args: Any, **options: Any) -> None:
        migrate()
        if not (link := links.for_first_administrator()):
            raise CommandError("There is already an administrator. Use reset_password.")
        self.stdout.write((settings.PUBLIC_URL or "http://127.0.0.1:8000") + link)
