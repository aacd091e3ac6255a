"""Prints a one-time link that sets an account's password."""

from typing import Any

from django.conf import settings
from django.contrib.auth.models import User
from django.core.management.base import BaseCommand, CommandError, CommandParser

from trainer.accounts import links
from trainer.management.database import migrate


class Command(BaseCommand):
    help = "Lifts any lock-out on an account, and prints a one-time link that sets its password."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("username", metavar="USER-NAME")
        parser.add_argument("--port", type=int, default=8000, help="the server's, for the link")

    def handle(self, *args: Any, **options: Any) -> None:
        migrate()
        accounts = User.objects.filter(is_active=True).order_by("username")
        if not (user := accounts.filter(username__iexact=options["username"].strip()).first()):
            known = ", ".join(one.username for one in accounts)
            hint = f"The accounts are: {known}." if known else "'serve' prints a link to make one."
            raise CommandError(f"There is no open account '{options['username']}'. {hint}")
        origin = settings.PUBLIC_URL or f"http://127.0.0.1:{options['port']}"
        self.stdout.write(origin + links.for_reset(user))
