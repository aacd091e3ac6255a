"""Writes tables in which text stays text, and is never run as a formula."""

import csv
import math
import re
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from functools import cache, lru_cache
from io import BytesIO, StringIO
from itertools import chain
from xml.sax.saxutils import escape
from zipfile import ZIP_DEFLATED, ZipFile

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Alignment, Font
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.worksheet import Worksheet

Cell = str | int | float | None

_FORMULA = re.compile(r"[\t\r\n]|\s*[=+\-@\uff1d\uff0b\uff0d\uff20]")
# What XML forbids or would alter, and an underscore that would be taken for one of these escapes.
_ESCAPED = re.compile(r"[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4})")
_NOT_IN_TITLE = re.compile(r"[\\/*?:\[\]\x00-\x1f\ud800-\udfff\ufffe\uffff]")
_NO_ROWS = re.compile(rb"<sheetData ?/>|<sheetData></sheetData>")
# It is optional, and would say that the sheet is empty.
_EXTENT = re.compile(rb"<dimension [^>]*/>")
_NARROWEST, _WIDEST, _LONGEST = 8, 60, 32_767


def to_csv(header: Sequence[str], rows: Iterable[Sequence[Cell]]) -> str:
    """Lines end in CR LF, so write it without translating them."""
    out = StringIO()
    csv.writer(out).writerows(
        [f"'{cell}" if isinstance(cell, str) and _FORMULA.match(cell) else cell for cell in row]
        for row in chain([header], rows)
    )
    return out.getvalue()


def to_xlsx(sheets: Mapping[str, tuple[Sequence[str], Iterable[Sequence[Cell]]]]) -> bytes:
    """A spreadsheet allows 31 characters in a title and 32,767 in a cell. More are cut off."""
    book = Workbook()
    if sheets:
        book.remove(book.worksheets[0])
    filled = {
        f"xl/worksheets/sheet{number}.xml": _rows(
            book.create_sheet(_title(title, book.sheetnames)), *table
        )
        for number, (title, table) in enumerate(sheets.items(), start=1)
    }
    # openpyxl writes all but the rows: its object for each cell is too slow for a large class.
    frame, out = BytesIO(), BytesIO()
    book.save(frame)
    with ZipFile(frame) as empty, ZipFile(out, "w", ZIP_DEFLATED) as whole:
        for name in empty.namelist():
            with whole.open(name, "w") as part:
                if name not in filled:
                    part.write(empty.read(name))
                    continue
                before, after = _NO_ROWS.split(_EXTENT.sub(b"", empty.read(name)))
                part.writelines([before, b"<sheetData>", filled[name], b"</sheetData>", after])
    return out.getvalue()


def _title(wanted: str, taken: list[str]) -> str:
    stem = _NOT_IN_TITLE.sub(" ", wanted)[:31].strip("' ") or "Sheet"
    title, number = stem, 1
    while title.lower() in map(str.lower, taken):
        number += 1
        title = f"{stem[:26]} {number}"
    return title


def _rows(sheet: Worksheet, header: Sequence[str], rows: Iterable[Sequence[Cell]]) -> bytes:
    """The sheet's rows as XML. It also sets the widths of the sheet's columns."""
    widths: dict[int, int] = defaultdict(lambda: _NARROWEST)

    @cache
    def style(bold: bool, quoted: bool, wrapped: bool) -> int:
        sample = WriteOnlyCell(sheet)
        sample.font = Font(name="Calibri", size=11, bold=bold)
        sample.alignment, sample.quotePrefix = Alignment(wrap_text=wrapped), quoted
        return sample.style_id

    # Most cells repeat one above them.
    @lru_cache(maxsize=10_000, typed=True)
    def cell(column: int, value: str | float, bold: bool) -> str:
        text = str(value)
        widths[column] = max(widths[column], min(len(text), _WIDEST))
        if _is_number(value):
            return f's="{style(bold, False, False)}"><v>{float(value):.16g}</v></c>'
        # The prefix keeps it as text even when somebody edits the cell.
        quoted = bool(_FORMULA.match(text)) or text[:1].isdigit()
        look = style(bold, quoted, len(text) > _WIDEST or "\n" in text)
        text = _ESCAPED.sub(lambda found: f"_x{ord(found[0]):04X}_", text)[:_LONGEST]
        return f's="{look}" t="inlineStr"><is><t xml:space="preserve">{escape(text)}</t></is></c>'

    out = BytesIO()
    for number, row in enumerate(chain([header], rows), start=1):
        cells = [
            f'<c r="{get_column_letter(column)}{number}" {cell(column, value, number == 1)}'
            for column, value in enumerate(row, start=1)
            if value is not None
        ]
        out.write(f'<row r="{number}">{"".join(cells)}</row>'.encode())
    for column, width in widths.items():
        sheet.column_dimensions[get_column_letter(column)].width = width + 2
    sheet.freeze_panes = "A2"
    return out.getvalue()


def _is_number(value: str | float) -> bool:
    # A spreadsheet keeps 15 digits of a number, and has no infinity.
    if isinstance(value, int):
        return abs(value) < 10**15
    return isinstance(value, float) and math.isfinite(value)
