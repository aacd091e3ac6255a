"""Reads each row by itself, and says what is wrong with its cells."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any

from trainer.linetable import cells
from trainer.linetable.columns import COLUMNS
from trainer.linetable.words import TAKES
from trainer.sim.railway.mileage import parse_mileage
from trainer.sim.scenario.line_file import SIGNAL_KINDS
from trainer.tables.table import plain

_READERS: dict[str, Callable[[str], Any]] = {
    "Line": cells.name,
    "Mileage": cells.mileage,
    "Feature": cells.feature,
    "Name": cells.name,
    "Ends at": cells.mileage,
    "Speed": cells.speed,
    "Joins": cells.name,
    "Number": cells.name,
    "Aspects": cells.aspects,
    "Sighting": cells.sighting,
    "Options": cells.options,
}
_WANTED = {
    "Line": "the name of its track, such as Down Main",
    "Mileage": "a mileage, such as 12m 40ch",
    "Feature": "a feature, such as signal or station",
    "Name": "a name or number",
    "Ends at": "the mileage at which it ends",
    "Speed": "a speed in mph",
    "Joins": "the track that it joins",
}
_NOTHING = {"", "-", "--", "\u2013", "\u2014", "n/a"}


@dataclass(frozen=True)
class TableFault:
    # Counted from 0. A fault in the whole table is at index 0, with no column.
    index: int
    column: str
    message: str
    # Values that the cell might be given instead.
    choices: tuple[str, ...] = ()


@dataclass
class Listed:
    """A row, with those of its cells that could be read."""

    index: int
    number: int
    values: dict[str, Any] = field(default_factory=dict)
    faults: list[TableFault] = field(default_factory=list)

    @property
    def kind(self) -> str:
        return str(self.values.get("Feature", ""))

    @property
    def x(self) -> float | None:
        return parse_mileage(self.values["Mileage"]) if "Mileage" in self.values else None

    def refuse(self, column: str, message: str, choices: Sequence[str] = ()) -> None:
        self.faults.append(TableFault(self.index, column, message, tuple(choices)))


def read_rows(rows: Sequence[Sequence[str]], numbers: Sequence[int]) -> list[Listed]:
    """A row with no Line is on the track above, as it is when cells are merged."""
    listed, track = [], ""
    for index, row in enumerate(rows):
        tidy = (" ".join(plain(cell).split()) for cell in row)
        texts = ["" if text.lower() in _NOTHING else text for text in tidy]
        track = (texts[0] if texts else "") or track
        if any(texts[1:]):
            one = Listed(index, numbers[index] if index < len(numbers) else index + 1)
            _read(one, dict(zip(COLUMNS, [track, *texts[1:]], strict=False)))
            if any(texts[len(COLUMNS) :]):
                one.refuse("", "This row has more cells than the table has columns.")
            listed.append(one)
    return listed


def _read(row: Listed, texts: dict[str, str]) -> None:
    for column in COLUMNS:
        # Until the feature is known, so is nothing about which cells it takes.
        needs, may = TAKES.get(row.kind, ((), COLUMNS))
        if row.kind in ("start", "end") and texts.get("Joins"):
            needs += ("Name",)
        needed = column in (*COLUMNS[:3], *needs)
        if not (text := texts.get(column)):
            if needed:
                row.refuse(column, f"This {_noun(row.kind)} needs {_WANTED[column]}.")
        elif not needed and column not in may:
            row.refuse(column, _unused(row.kind, column))
        elif row.kind in ("start", "end") and not needed and not texts.get("Joins"):
            row.refuse(
                column,
                f"The {row.kind} of a track takes a {column} only for points. "
                "Say which track they join, or empty this cell.",
            )
        else:
            signal = column == "Name" and row.kind in SIGNAL_KINDS
            try:
                row.values[column] = (cells.signal_number if signal else _READERS[column])(text)
            except cells.CellError as error:
                row.refuse(column, str(error), error.choices)


def _noun(kind: str) -> str:
    nouns = {"points": "set of points", "speed": "change of speed", "": "row"}
    return f"{kind} row" if kind in ("start", "end") else nouns.get(kind, kind)


def _unused(kind: str, column: str) -> str:
    advice = " A change of speed has a row of its own." if column == "Speed" else ""
    return f"This {_noun(kind)} has no use for {column}, so empty the cell.{advice}"
