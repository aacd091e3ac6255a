"""Commands that use the database bring it up to date first."""

from django.conf import settings
from django.core.management import call_command
from django.core.management.base import CommandError
from django.db import DatabaseError, connection


def migrate() -> None:
    try:
        call_command("migrate", verbosity=0, interactive=False)
    except DatabaseError as error:
        where = f"in {settings.DATA_DIR}" if connection.vendor == "sqlite" else "at DATABASE_URL"
        raise CommandError(f"The database {where} cannot be used: {error}") from error


def must_be_in_the_folder() -> None:
    if connection.vendor != "sqlite":
        raise CommandError(
            "With DATABASE_URL set, everything is in PostgreSQL. Use pg_dump and pg_restore."
        )
