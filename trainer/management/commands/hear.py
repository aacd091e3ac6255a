"""Shows how a radio message is understood."""

import json
import re
import sys
from collections.abc import Iterator
from io import TextIOWrapper
from typing import Any

import msgspec
from django.core.management.base import BaseCommand, CommandError, CommandParser

from trainer.library import ScenarioError, decode_text, load_scenario
from trainer.sim.railway.survey import survey
from trainer.sim.talk.paraphrase import understood
from trainer.sim.talk.reader import read


class Command(BaseCommand):
    help = "Shows how a radio message is understood."
    requires_system_checks = ()

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("text", nargs="*", help="without it, one message a line is read")
        parser.add_argument("--scenario", metavar="ID-OR-FILE", help="use the names on its line")
        parser.add_argument("--json", action="store_true")

    def handle(self, *args: Any, **options: Any) -> None:
        try:
            name = options["scenario"]
            line = survey(load_scenario(name).line) if name else None
        except ScenarioError as error:
            raise CommandError(error) from error
        if isinstance(sys.stdout, TextIOWrapper):
            sys.stdout.reconfigure(errors="replace", line_buffering=True)
        for text in [" ".join(options["text"])] if options["text"] else _typed():
            facts = read(text, line)
            if options["json"]:
                self.stdout.write(json.dumps({"facts": msgspec.to_builtins(facts)}))
                continue
            told = "; ".join(understood(facts, line)) or "nothing"
            unread = f" Not understood: {' '.join(facts.unread)}." if facts.unread else ""
            self.stdout.write(f"Understood: {told}.{unread}")


def _typed() -> Iterator[str]:
    """Each line as it arrives, however the file was saved."""
    stream = sys.stdin.buffer
    for number, raw in enumerate(stream, start=1):
        # In UTF-16 a line does not end on a byte of its own.
        whole = raw + stream.read() if b"\0" in raw else raw
        try:
            text = decode_text(whole, f"Message {number}")
        except ScenarioError as error:
            raise CommandError(error) from error
        yield from re.split(r"\r\n|\r|\n", text.removesuffix("\n").removesuffix("\r"))
