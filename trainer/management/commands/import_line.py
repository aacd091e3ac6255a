"""Turns a table into a line file."""

import sys
from io import StringIO, TextIOWrapper
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser
from ruamel.yaml import YAML
from ruamel.yaml.comments import CommentedMap

from trainer.linetable import Grid, TableFault, build_line, read_grid
from trainer.sim.scenario.fields import LONGEST_NAME
from trainer.sim.scenario.line_file import LineFile
from trainer.tables.reading import MAX_BYTES, TableError


class Command(BaseCommand):
    help = "Turns a table (CSV or xlsx) into a line file, on standard output."
    requires_system_checks = ()

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", metavar="FILE", help="the table, or - for standard input")
        parser.add_argument("--name", help="by default, the table's title or the file's name")
        parser.add_argument("--box", help="the signal box; by default, the line's name")
        parser.add_argument("--aspects", type=int, choices=(2, 3, 4), default=3)
        parser.add_argument("--id", default="", help="by default, made from the name")

    def handle(self, *args: Any, **options: Any) -> None:
        file = options["file"]
        grid = _read(file)
        stem = "line" if file == "-" else Path(file).stem
        name = options["name"] or (grid.title or stem)[:LONGEST_NAME]
        built = build_line(
            grid.rows,
            name=name,
            box=options["box"] or name,
            aspects=options["aspects"],
            id=options["id"],
            numbers=grid.numbers,
        )
        for note in grid.notes:
            self.stderr.write(note, style_func=str)
        if not built.line:
            raise CommandError("\n".join(f"{file}{_told(grid, one)}" for one in built.faults))
        if not options["box"]:
            self.stderr.write(f"The signal box is called '{name}'. --box names it.", style_func=str)
        if isinstance(sys.stdout, TextIOWrapper):
            # The output is a file, whatever the console's code page.
            sys.stdout.reconfigure(encoding="utf-8")
        self.stdout.write(_as_yaml(built.line))


def _read(file: str) -> Grid:
    try:
        with sys.stdin.buffer if file == "-" else Path(file).open("rb") as stream:
            return read_grid(stream.read(MAX_BYTES + 1))
    except OSError as error:
        raise CommandError(f"{file}: {error.strerror}") from error
    except TableError as error:
        raise CommandError(f"{file}: {error}") from error


def _told(grid: Grid, fault: TableFault) -> str:
    where = f", row {grid.numbers[fault.index]}, {fault.column}" if fault.column else ""
    unsaid = [choice for choice in fault.choices if choice not in fault.message]
    hint = f" Did you mean {' or '.join(unsaid)}?" if unsaid else ""
    return f"{where}: {fault.message}{hint}"


def _as_yaml(line: LineFile) -> str:
    """One feature to a row, as in the table."""
    document = line.model_dump(mode="json", exclude_defaults=True)
    for track in document["tracks"]:
        if "features" in track:
            track["features"] = [_on_one_row(feature) for feature in track["features"]]
    writer, out = YAML(), StringIO()
    writer.width = 1000
    writer.indent(sequence=4, offset=2)
    writer.dump(document, out)
    return out.getvalue()


def _on_one_row(fields: dict[str, Any]) -> CommentedMap:
    row = CommentedMap(fields)
    row.fa.set_flow_style()
    return row
