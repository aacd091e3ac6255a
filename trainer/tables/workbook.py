"""Reads the visible sheets of an xlsx workbook."""

import warnings
from collections.abc import Iterator
from itertools import count
from typing import Any

from openpyxl import load_workbook
from openpyxl.cell.read_only import ReadOnlyCell

# The public reader trusts the size that a sheet claims, and does not say which rows are hidden.
from openpyxl.worksheet._reader import FORMULA_TAG, WorkSheetParser

from trainer.tables.shown import shown
from trainer.tables.table import MAX_CELLS, Row, Table, TableError, add_row, plain, too_many
from trainer.tables.unpacking import SAVE_AS, unpack

# It warns of drop-down lists and the like, which it could not save again.
warnings.filterwarnings("ignore", module=r"openpyxl\.")


class _Parser(WorkSheetParser):
    def parse_cell(self, element: Any) -> Any:
        cell: Any = super().parse_cell(element)
        # A formula that gave empty text has the type 'str'. One never worked out has no type.
        if cell["value"] is None and cell["data_type"] != "str":
            if element.find(FORMULA_TAG) is not None:
                cell.update(value=f"={element.findtext(FORMULA_TAG)}", data_type="f")
        return cell


def read_workbook(raw: bytes) -> list[Table]:
    try:
        book = load_workbook(unpack(raw), read_only=True, data_only=True, keep_links=False)
        hidden = [sheet for sheet in book.worksheets if sheet.sheet_state != "visible"]
        notes = tuple(f"The hidden sheet {sheet.title} is not used." for sheet in hidden)
        tally = count(1)
        tables = [
            Table(_rows(sheet, tally), sheet=sheet.title, notes=notes)
            for sheet in book.worksheets
            if sheet not in hidden
        ]
    except TableError:
        raise
    # A damaged file can make the zip, XML and workbook readers raise almost anything.
    except Exception as error:
        raise TableError(
            f"This workbook is damaged or incomplete. Open it, if you can. {SAVE_AS}"
        ) from error
    if hidden and not any(table.rows for table in tables):
        raise TableError(
            f"Every visible sheet is empty. Unhide the sheet {hidden[0].title} if you meant that."
        )
    return tables


def _rows(sheet: Any, tally: Iterator[int]) -> list[Row]:
    book = sheet.parent
    rows: list[Row] = []
    with sheet._get_source() as source:
        parser: Any = _Parser(
            source,
            sheet._shared_strings,
            data_only=True,
            epoch=book.epoch,
            date_formats=book._date_formats,
            timedelta_formats=book._timedelta_formats,
        )
        for number, found in parser.parse():
            texts, unreadable = {}, {}
            for fields in found:
                if next(tally) > MAX_CELLS:
                    raise too_many(MAX_CELLS, "cells")
                cell, column = ReadOnlyCell(sheet, **fields), fields["column"] - 1
                if text := plain(shown(cell.value, cell.number_format or "")).strip():
                    texts[column] = text
                if cell.data_type == "e":
                    unreadable[column] = f"shows the error {text}. Type the value in"
                if cell.data_type == "f":
                    unreadable[column] = (
                        "holds a formula with no stored value. "
                        "Open the workbook and save it again, or type the value in"
                    )
            if texts:
                cells = tuple(texts.get(column, "") for column in range(max(texts) + 1))
                hidden = parser.row_dimensions.get(str(number), {}).get("hidden") in ("1", "true")
                add_row(rows, Row(number, cells, hidden=hidden, unreadable=unreadable))
    return rows
