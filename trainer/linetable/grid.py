"""Finds the line's table in a file or a paste, and puts its columns in order."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass

from openpyxl.utils import get_column_letter

from trainer.linetable.cells import quoted
from trainer.linetable.columns import COLUMNS, headed, in_other_units
from trainer.linetable.words import feature_called
from trainer.sim.railway.mileage import CHAIN, MileageError, format_mileage, read_mileage
from trainer.tables.headings import is_rule
from trainer.tables.reading import Row, Table, TableError, read_tables

_NEEDED = COLUMNS[:3]
_SEARCHED = 100
_MOST_NAMED = 10


@dataclass(frozen=True)
class Grid:
    rows: list[list[str]]
    # Where each row was in the source.
    numbers: list[int]
    # What was left out, and what was assumed.
    notes: list[str]
    title: str


def read_grid(source: bytes | str) -> Grid:
    """Raises TableError. What the cells say is judged later, by `build_line`."""
    tables = read_tables(source)
    table = max(tables, key=lambda one: _likeness(_header(one)))
    header = _header(table)
    notes = [*table.notes]
    notes += [f"The sheet {other.sheet} is not used." for other in tables if other is not table]
    if _likeness(header) >= 2:
        places, top = _places(header), header.number
    elif first := next((row for row in table.rows if feature_called(row.cell(2))), None):
        places, top = {column: n for n, column in enumerate(COLUMNS)}, first.number - 1
        notes.append(f"There are no headings, so the columns are taken as {', '.join(COLUMNS)}.")
        header = Row(0, ())
    else:
        raise TableError(
            f"No row has the headings {', '.join(COLUMNS[:7])}. Put them above the columns, and "
            "part the columns with commas, semicolons or tabs."
        )
    above = [row for row in table.rows if row.number <= top and row is not header]
    title = above.pop(0).filled[0].lstrip("# ") if above and len(above[0].filled) == 1 else ""
    below = [row for row in table.rows if row.number > top and not is_rule(row)]
    used, unused = _sift(below, header, places)
    if not used:
        raise TableError("There are no rows under the headings.")
    rows = [_cells(row, places) for row in used]
    notes += _left_out(above + unused)
    notes += _unused_columns(used, header, places)
    if hidden := [str(row.number) for row in used if row.hidden]:
        notes.append(f"Hidden rows are used too: {_some(hidden)}.")
    notes += _assumed([cells[COLUMNS.index(at)] for cells in rows for at in ("Mileage", "Ends at")])
    return Grid(rows, [row.number for row in used], notes, " ".join(title.split()))


def _likeness(row: Row) -> int:
    # Start and end are headings, but also features.
    return 0 if re.match(r"\d", row.cell(1)) else len(headed(row.cells))


def _header(table: Table) -> Row:
    return max(table.rows[:_SEARCHED], key=_likeness)


def _places(header: Row) -> dict[str, int]:
    found = headed(header.cells)
    if missing := [column for column in _NEEDED if column not in found]:
        raise TableError(
            f"The headings in row {header.number} have no {' or '.join(missing)} column. "
            f"A table needs {', '.join(_NEEDED)}, and may have {', '.join(COLUMNS[3:])}."
        )
    for column, places in found.items():
        exact = [place for place in places if header.cell(place).lower() == column.lower()]
        # Beside a Number column, one headed No. only counts the rows.
        if column == "Number" and len(exact) == 1:
            places[:] = exact
        if len(places) > 1:
            both = " and ".join(_column(header, place) for place in places[:2])
            raise TableError(f"Columns {both} could each be {column}. Rename or remove one.")
        if in_other_units(column, header.cell(places[0])):
            raise TableError(
                f"Column {_column(header, places[0])} is in other units. Give mileages in miles "
                "and chains, speeds in mph and sighting in metres."
            )
    return {column: places[0] for column, places in found.items()}


def _sift(rows: list[Row], header: Row, places: dict[str, int]) -> tuple[list[Row], list[Row]]:
    """Parts the table's own rows from remarks, footers and headings that are repeated."""
    used: list[Row] = []
    unused: list[Row] = []
    for row, following in zip(rows, [*rows[1:], None], strict=False):
        alone = row.filled[0] if len(row.filled) == 1 else ""
        # A track's name may stand above its rows.
        heads = row.cell(places["Line"]) and following and not following.cell(places["Line"])
        remark = alone and alone == row.cell(0) and not heads and not feature_called(alone)
        (unused if row.cells == header.cells or remark else used).append(row)
    return used, unused


def _cells(row: Row, places: dict[str, int]) -> list[str]:
    for column, place in places.items():
        if cause := row.unreadable.get(place):
            raise TableError(f"In row {row.number}, {column} {cause}.")
    cells = {column: " ".join(row.cell(place).split()) for column, place in places.items()}
    if cells.get("Chains") or cells.get("Yards"):
        cells["Mileage"] = " ".join(
            text + unit * text.isdecimal()
            for text, unit in (
                (cells["Mileage"] or "?", "m"),
                (cells.get("Chains"), "ch"),
                (cells.get("Yards"), "yd"),
            )
            if text
        )
    return [cells.get(column, "") for column in COLUMNS]


def _left_out(rows: list[Row]) -> Iterator[str]:
    for row in rows[:_MOST_NAMED]:
        yield f"Row {row.number} is not used: {quoted(', '.join(row.filled))}."
    if rest := rows[_MOST_NAMED:]:
        yield f"Nor are rows {', '.join(str(row.number) for row in rest)}."


def _unused_columns(rows: list[Row], header: Row, places: dict[str, int]) -> Iterator[str]:
    filled = {place for row in rows for place, cell in enumerate(row.cells) if cell}
    for place in sorted(filled - set(places.values())):
        yield f"Column {_column(header, place)} is not used."


def _assumed(mileages: list[str]) -> Iterator[str]:
    rounded, dotted = [], []
    for text in dict.fromkeys(mileages):
        with suppress(MileageError):
            metres = read_mileage(text)
            if abs(metres - round(metres / CHAIN) * CHAIN) > 0.01:
                rounded.append(f"{text} as {format_mileage(metres)}")
            elif re.fullmatch(r"\d+[.,](?!00)\d\d", text):
                dotted.append(f"{text} is {format_mileage(metres)}")
    if dotted:
        yield f"The figures after a point are read as chains, so {dotted[0]}."
    if rounded:
        yield f"Yards are taken to the nearest chain: {_some(rounded)}."


def _column(header: Row, place: int) -> str:
    heading = header.cell(place)
    return get_column_letter(place + 1) + (f" ({quoted(heading)})" if heading else "")


def _some(texts: list[str]) -> str:
    more = f" and {len(texts) - _MOST_NAMED} more" if len(texts) > _MOST_NAMED else ""
    return ", ".join(texts[:_MOST_NAMED]) + more
