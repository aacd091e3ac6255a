"""Reads the people under a row of headings."""

from dataclasses import dataclass
from itertools import pairwise

from openpyxl.utils import get_column_letter

from trainer.tables.draft import Draft, quoted
from trainer.tables.headings import Heading, counts_rows, headings
from trainer.tables.table import Row


@dataclass(frozen=True)
class _Columns:
    # The whole name, or the first name and then the surname.
    name: list[int]
    reference: int | None
    email: int | None

    @property
    def used(self) -> list[int]:
        return [one for one in (*self.name, self.reference, self.email) if one is not None]


def read_columns(header: Row, rows: list[Row], separator: str, draft: Draft) -> None:
    if not (columns := _choose(header, rows, draft)):
        return
    for column in range(max(len(row.cells) for row in (header, *rows))):
        title = header.cell(column)
        if column not in columns.used and (title or any(row.cell(column) for row in rows)):
            label = " ".join(title.split())[:60] or f"{_letter(column)}, which has no heading,"
            draft.notes.append(f"The column {label} is not used.")
    if _ends_with_remark(rows, columns):
        *rows, last = rows
        draft.fault(
            last.number,
            f"has only {quoted(last.filled[0])}, set apart from the rest. "
            "Delete the row if it is a footer, or the blank rows above it if it is a person",
        )
    for row in rows:
        if separator and _shifted(row, header, columns):
            draft.fault(
                row.number,
                f"does not line up with the headings in row {header.number}. If a name has "
                "a comma in it, put quotation marks round the name. If not, add the heading",
            )
        elif all_readable(row, columns.used, draft):
            _read_row(row, columns, draft)


def all_readable(row: Row, columns: list[int], draft: Draft) -> bool:
    wanted = [column for column in columns if column in row.unreadable]
    draft.faults += [
        f"Row {row.number}, column {_letter(column)}, {row.unreadable[column]}."
        for column in wanted
    ]
    return not wanted


def _letter(column: int) -> str:
    return get_column_letter(column + 1)


def _choose(header: Row, rows: list[Row], draft: Draft) -> _Columns | None:
    found = headings(header)
    whole, first, last = (found.get(one, []) for one in (Heading.NAME, Heading.FIRST, Heading.LAST))
    if whole and last and not first and not _within(rows, last[0], whole[0]):
        # Beside "Surname", "Name" means the first name.
        parts = [whole, last]
    elif whole and not (first and last and not all(row.cell(whole[0]) for row in rows)):
        parts = [whole]
    elif last:
        parts = [part for part in (first or found.get(Heading.INITIALS), last) if part]
    else:
        parts = [part for part in [found.get(Heading.ROLE) or first] if part]
    if not parts:
        draft.fault(
            header.number,
            "has headings, but none for names. Head one column Name, or two First name and Surname",
        )
        return None
    for one, *others in parts:
        if others:
            draft.fault(
                header.number,
                f"has two columns that could hold the names, {quoted(header.cell(one))} "
                f"({_letter(one)}) and {quoted(header.cell(others[0]))} ({_letter(others[0])}). "
                "Put everybody in one, and delete or rename the other",
            )
            return None
    if parts in ([first], [last]):
        draft.notes.append(f"The column {header.cell(parts[0][0])} was taken as the whole name.")
    references = found.get(Heading.REFERENCE) or [
        column
        for column in found.get(Heading.NUMBER, [])
        if not counts_rows([row.cell(column) for row in rows])
    ]
    emails = found.get(Heading.EMAIL, [])
    return _Columns([one for one, *_ in parts], _fullest(references, rows), _fullest(emails, rows))


def _within(rows: list[Row], part: int, whole: int) -> bool:
    return all(row.cell(part).casefold() in row.cell(whole).casefold() for row in rows)


def _fullest(columns: list[int], rows: list[Row]) -> int | None:
    return max(columns, key=lambda one: sum(bool(row.cell(one)) for row in rows), default=None)


def _ends_with_remark(rows: list[Row], columns: _Columns) -> bool:
    gaps = [below for above, below in pairwise(rows) if below.number > above.number + 1]
    if len(rows) < 3 or gaps != rows[-1:] or not rows[-1].cell(columns.name[0]):
        return False
    return [row for row in rows if len(row.filled) == 1] == gaps


def _shifted(row: Row, header: Row, columns: _Columns) -> bool:
    """An unquoted "Smith, John" pushes every later cell one column to the right."""
    if len(row.cells) > len(header.cells):
        return True
    name, after = row.cell(columns.name[0]), row.cell(columns.name[0] + 1)
    split = after.replace(" ", "").isalpha() and f"{name}, {after}" in row.text
    expected = ", " in header.text and columns.reference != columns.name[0] + 1
    return len(columns.name) == 1 and bool(name) and " " not in name and split and not expected


def _read_row(row: Row, columns: _Columns, draft: Draft) -> None:
    # A row numbered in advance, or a subheading such as a depot, is nobody.
    aside = len(row.filled) == 1 and (row.cell(0) or row.filled[0].isdigit())
    if aside and not any(row.cell(column) for column in columns.used):
        draft.remark(row.number, "left out, with nothing in the columns that are used")
        return
    parts = [row.cell(column) for column in columns.name]
    if any(parts) and not all(parts):
        draft.remark(row.number, "only one part of the name is given")
    draft.add(row.number, " ".join(parts), row.cell(columns.reference), row.cell(columns.email))
