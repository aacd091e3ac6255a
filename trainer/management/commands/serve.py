"""Migrates, then runs the web server and the Celery worker in one process."""

import socket
from contextlib import nullcontext
from functools import partial
from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand, CommandError, CommandParser

from trainer.accounts import links
from trainer.archive.folder import ArchiveError, sole_use
from trainer.https.authority import Identity
from trainer.https.keeping import CertificateError
from trainer.management.database import migrate
from trainer.management.reach import Reach


class Command(BaseCommand):
    help = "Starts the simulator."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--port", type=int, default=8000)
        parser.add_argument("--lan", action="store_true", help="let other computers connect")
        parser.add_argument(
            "--https", action="store_true", help="use a local certificate, so microphones work"
        )

    def execute(self, *args: Any, **options: Any) -> None:
        try:
            with nullcontext() if settings.REDIS_URL else sole_use(settings.DATA_DIR):
                super().execute(*args, **options)
        except (ArchiveError, CertificateError) as error:
            raise CommandError(error) from error

    def handle(self, *args: Any, **options: Any) -> None:
        port, lan = options["port"], options["lan"]
        interface = "0.0.0.0" if lan else "127.0.0.1"
        _check_port(interface, port)
        reach = Reach(port, lan=lan, https=options["https"])
        migrate()
        first_administrator = links.for_first_administrator()
        announced = reach.announcement()

        def announce() -> None:
            self.stdout.write("\n".join(announced))
            if first_administrator:
                origin = settings.PUBLIC_URL or reach.origin()
                self.stdout.write(
                    "To teach or assess, make the first administrator with this one-time link: "
                    + origin
                    + first_administrator
                )
            self.stdout.flush()

        def certify() -> Identity:
            identity = reach.certify()
            if (latest := reach.announcement()) != announced:
                announced[:] = latest
                self.stdout.write("\n".join(latest))
                self.stdout.flush()
            return identity

        # Importing daphne installs Twisted's reactor, which no other command wants.
        from trainer.embedded import run
        from trainer.https.server import SecureServer

        if options["https"]:
            run(interface, port, announce, partial(SecureServer, certify))
        else:
            run(interface, port, announce)


def _check_port(interface: str, port: int) -> None:
    if not 1 <= port <= 65535:
        raise CommandError(f"--port must be from 1 to 65535, not {port}.")
    try:
        socket.create_server((interface, port)).close()
    except OSError as error:
        cause = (error.strerror or "").partition(" (")[0]
        raise CommandError(
            f"Port {port} cannot be used: {cause}. Choose another with --port."
        ) from error
