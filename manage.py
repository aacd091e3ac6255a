#!/usr/bin/env python3
"""Django's command line, which also holds Repeatback's own commands."""

import sys

from trainer.command_line import execute


def main() -> None:
    execute(sys.argv)


if __name__ == "__main__":
    main()
