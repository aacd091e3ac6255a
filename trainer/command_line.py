"""The installed `repeatback` command, and the way into Django that it shares with manage.py."""

import os
import sys

from trainer import __version__, systems

_CHECKOUT_ONLY = ("test", "bench")
_HELP = """\
usage: repeatback [COMMAND] [OPTIONS]

A browser simulator in which railway signallers and drivers train together.

  serve [--port N] [--lan] [--https]  start the simulator (the default)
  scenarios                           list the scenarios
  play ID-OR-FILE                     have bots play one
  hear [TEXT]                         show how a radio message is understood
  validate FILE...                    check scenario files
  import_line FILE                    turn a table into a line file
  records                             list stored results
  backup FILE                         save the whole installation
  restore FILE                        put a backup in its place
  first_administrator                 print a link that makes one
  reset_password USER-NAME            print a link that sets a password
  help                                list Django's own commands as well
  --version                           print the version

Add --help after a command for its options. REPEATBACK_DATA sets the data folder."""


def main() -> None:
    arguments = sys.argv[1:]
    first = arguments[0] if arguments else ""
    if first in ("-h", "--help"):
        print(_HELP)
    elif first == "--version":
        print(f"Repeatback {__version__}")
    elif first in _CHECKOUT_ONLY:
        sys.exit(
            f"'{first}' works only in a checkout of Repeatback's source. "
            f"There, run: python3 run.py {first}"
        )
    else:
        default = ["serve"] if not first or first.startswith("-") else []
        execute(["repeatback", *default, *arguments])


def execute(argv: list[str]) -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "trainer.settings")
    systems.even_out()
    # Late, so that --help and --version are quick.
    from django.core.management import execute_from_command_line

    execute_from_command_line(argv)
