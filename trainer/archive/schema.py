"""The parts of a restore that need Django's migrations."""

from pathlib import Path

from django.core.management import call_command
from django.db import connection
from django.db.migrations.loader import MigrationLoader

from trainer.archive.folder import ArchiveError


def known_migrations() -> set[tuple[str, str]]:
    on_disk = MigrationLoader(None).disk_migrations
    return {*on_disk, *(old for one in on_disk.values() for old in one.replaces)}


def migrate(path: Path) -> None:
    """Brings the unpacked copy up to date, so that a failure leaves the installation as it was."""
    connection.close()
    live = connection.settings_dict["NAME"]
    connection.settings_dict["NAME"] = path
    try:
        call_command("migrate", verbosity=0, interactive=False)
    # A migration is a program, and may raise anything.
    except Exception as error:
        raise ArchiveError(f"The backup cannot be brought up to this release: {error}.") from error
    finally:
        connection.close()
        connection.settings_dict["NAME"] = live
