"""What every reader gives, and the limits that they share."""

import re
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass, field

MAX_BYTES = 5_000_000
MAX_ROWS = 10_000
MAX_COLUMNS = 200
MAX_CELLS = 200_000
MAX_CELL_LENGTH = 32_767

_SPACES = re.compile("[\xa0\u1680\u2000-\u200a\u202f\u205f\u3000]")
_UNSEEN = re.compile(
    "[\xad\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]"
    # Joiners are part of the spelling in some scripts, but never beside a plain letter.
    "|(?<![^ -~\t\n])[\u200c\u200d]|[\u200c\u200d](?![^ -~\t\n])"
)


class TableError(ValueError):
    """A table that cannot be read. The message gives the cause and how to put it right."""


@dataclass(frozen=True)
class Row:
    # As a spreadsheet counts: blank rows count, and a line break inside a cell does not.
    number: int
    # From column A to the last cell that has anything in it.
    cells: tuple[str, ...]
    # The row as typed, for when its commas turn out not to part columns. A workbook has none.
    text: str = ""
    hidden: bool = False
    # Why a cell has no value, by column. That matters only to whoever wants the column.
    unreadable: Mapping[int, str] = field(default_factory=dict)

    def cell(self, column: int | None) -> str:
        return self.cells[column] if column is not None and column < len(self.cells) else ""

    @property
    def filled(self) -> list[str]:
        return [cell for cell in self.cells if cell]


@dataclass(frozen=True)
class Table:
    # Blank rows are left out.
    rows: list[Row]
    sheet: str = ""
    separator: str = ""
    notes: tuple[str, ...] = ()


def plain(text: str) -> str:
    """Text that looks the same is made the same."""
    # Half of a surrogate pair could be neither stored nor shown.
    text = text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
    return unicodedata.normalize("NFC", _UNSEEN.sub("", _SPACES.sub(" ", text)))


def add_row(rows: list[Row], row: Row) -> None:
    if len(rows) == MAX_ROWS:
        raise too_many(MAX_ROWS, "rows")
    if len(row.cells) > MAX_COLUMNS:
        raise too_many(MAX_COLUMNS, f"columns in row {row.number}")
    if max(map(len, row.cells)) > MAX_CELL_LENGTH:
        raise too_many(MAX_CELL_LENGTH, f"characters in one cell of row {row.number}")
    rows.append(row)


def too_many(limit: int, things: str) -> TableError:
    return TableError(
        f"There are more than {limit:,} {things}. "
        "Copy only the part that you need into a new file, or paste it."
    )
