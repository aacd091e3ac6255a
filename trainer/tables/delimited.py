"""Reads CSV and pasted text, working out what parts the columns.

The csv module would drop the quotation marks from `"Taff" Jones`, and let a mark that is never
closed swallow the rows below it.
"""

import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress

from trainer.tables.table import MAX_CELLS, Row, Table, TableError, add_row, plain, too_many

# In order of preference: the earlier ones are less likely to be part of a cell.
_SEPARATORS = "\t;|,"
_SAMPLE = 30_000
_DECLARED = re.compile(r'"?sep=([^\w\n"])"?[,;\t ]*(?:\n|\Z)', re.IGNORECASE)
_LINE_END = re.compile("\r\n?|[\x0b\x0c\x85\u2028\u2029]")
# How exports stop a spreadsheet from dropping leading zeros.
_KEPT_AS_TEXT = re.compile(r'="([^"]*)"')


def read_text(text: str) -> Table:
    text = _LINE_END.sub("\n", text)
    # A spreadsheet may save a million empty rows, and MS-DOS ends a file with a mark of its own.
    text = text.rstrip(_SEPARATORS + " \n\x1a").removeprefix("\ufeff")
    if declared := _DECLARED.match(text):
        separator, text = declared[1], text[declared.end() :]
    else:
        separator = max(_SEPARATORS, key=lambda one: _fit(plain(text[:_SAMPLE]), one))
    rows: list[Row] = []
    for row in _rows(plain(text), separator):
        add_row(rows, row)
    return Table(rows, separator=separator if any(len(row.cells) > 1 for row in rows) else "")


def _fit(sample: str, separator: str) -> tuple[int, int]:
    """How many rows the separator parts, and how many of those it parts alike."""
    widths: Counter[int] = Counter()
    # The sample may end inside quotation marks. A real fault is met again in the full reading.
    with suppress(TableError):
        for row in _rows(sample, separator):
            # A tab beside a comma is only padding.
            padding = separator == "\t" and any(
                cell[0] in ",;|" or cell[-1] in ",;|" for cell in row.filled
            )
            if separator in re.sub(r'"[^"]*"', "", row.text) and not padding:
                widths[len(row.cells)] += 1
    return widths.total(), max(widths.values(), default=0)


def _rows(text: str, separator: str) -> Iterator[Row]:
    mark = re.escape(separator)
    pad = "[ ]*+" if separator == "\t" else "[ \t]*+"
    pattern = re.compile(
        rf'{pad}(?:"(?P<quoted>(?:[^"]++|"")*+)"{pad}|(?P<bare>(?:"[^"\n]*+"|(?!"))[^{mark}\n]*+))'
        rf"(?P<end>{mark}|\n|\Z)"
    )
    number, start, at = 1, 0, 0
    cells: list[str] = []
    for _ in range(MAX_CELLS):
        if not (found := pattern.match(text, at)):
            raise TableError(
                f'Row {number} has a quotation mark (") that is never closed. '
                "Close it or take it out."
            )
        cell = found["bare"] if found["quoted"] is None else found["quoted"].replace('""', '"')
        kept = _KEPT_AS_TEXT.fullmatch(cell.strip())
        cells.append((kept[1] if kept else cell).strip())
        at = found.end()
        if found["end"] == separator:
            continue
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            yield Row(number, tuple(cells), text[start:at].strip())
        if not found["end"]:
            return
        number, start, cells = number + 1, at, []
    raise too_many(MAX_CELLS, "cells")
