"""Migrates, then runs the web server and the Celery worker in one process."""

import socket
from typing import Any

import ifaddr
from django.conf import settings
from django.core.management import call_command
from django.core.management.base import BaseCommand, CommandError, CommandParser
from django.db import DatabaseError


class Command(BaseCommand):
    help = "Starts the simulator."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--port", type=int, default=8000)
        parser.add_argument("--lan", action="store_true", help="let other computers connect")

    def handle(self, *args: Any, **options: Any) -> None:
        port, lan = options["port"], options["lan"]
        interface = "0.0.0.0" if lan else "127.0.0.1"
        _check_port(interface, port)
        addresses = _lan_addresses() if lan else []
        if lan:
            name = socket.gethostname()
            settings.ALLOWED_HOSTS += [*addresses, name, f"{name}.local"]
        try:
            call_command("migrate", verbosity=0, interactive=False)
        except DatabaseError as error:
            raise CommandError(
                f"The database in {settings.DATA_DIR} cannot be used: {error}"
            ) from error

        def announce() -> None:
            for address in (*addresses, "127.0.0.1"):
                self.stdout.write(f"Repeatback is running at http://{address}:{port}/")
            self.stdout.flush()

        # Importing daphne installs Twisted's reactor, which no other command wants.
        from trainer.embedded import run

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


def _lan_addresses() -> list[str]:
    found = (ip.ip for adapter in ifaddr.get_adapters() for ip in adapter.ips)
    return [ip for ip in found if isinstance(ip, str) and not ip.startswith(("127.", "169.254."))]
