"""Reads a roster from a file or a paste, saying what it assumed and what must be put right."""

from dataclasses import dataclass

from trainer.tables.columns import read_columns
from trainer.tables.draft import MAX_ENTRIES, MAX_PEOPLE, TOO_MANY, Draft, Person, quoted
from trainer.tables.headings import (
    Heading,
    find_header,
    headings,
    is_footer,
    is_rule,
    is_title,
)
from trainer.tables.lists import read_list
from trainer.tables.reading import Row, Table, TableError, read_tables

__all__ = ["MAX_PEOPLE", "Person", "Roster", "read_roster"]


@dataclass(frozen=True)
class Roster:
    # With any fault there is nobody here, so that nothing can be imported by halves.
    people: list[Person]
    notes: list[str]
    faults: list[str]


def read_roster(source: bytes | str) -> Roster:
    draft = Draft()
    try:
        _read(_choose_sheet(read_tables(source), draft), draft)
    except TableError as error:
        return Roster([], [], [str(error)])
    if len(draft.people) > MAX_PEOPLE:
        draft.fault(draft.people[MAX_PEOPLE].row, f"has one person too many. {TOO_MANY}")
    else:
        _check_repeats(draft)
    if not draft.people and not draft.faults:
        draft.faults.append("No names were found. Put one person on each row.")
    return Roster([] if draft.faults else draft.people, draft.all_notes(), draft.faults)


def _choose_sheet(tables: list[Table], draft: Draft) -> Table:
    headed = [
        table
        for table in tables
        if (header := find_header(table.rows)) and header is not table.rows[-1]
    ]
    chosen, *others = headed or tables
    if rivals := [other.sheet for other in others if other.rows != chosen.rows]:
        raise TableError(
            f"More than one sheet could be the roster: {', '.join([chosen.sheet, *rivals])}. "
            "Copy the one that you want and paste it, or hide the others."
        )
    draft.notes += chosen.notes
    if unused := [table.sheet for table in tables if table is not chosen]:
        draft.notes.append(f"The sheet {chosen.sheet} was read, and not {' or '.join(unused)}.")
    return chosen


def _read(table: Table, draft: Draft) -> None:
    for row in table.rows:
        if row.hidden:
            draft.remark(row.number, "hidden in the spreadsheet, and so left out")
    rows = [row for row in table.rows if not row.hidden and not is_rule(row)]
    if len(rows) > MAX_ENTRIES:
        raise TableError(f"There are {len(rows):,} rows. {TOO_MANY}.")
    header = find_header(rows)
    titles = rows[: rows.index(header)] if header else _titles_of_list(rows, draft)
    _note_titles(titles, header, draft)
    body = [
        row for row in rows[len(titles) + bool(header) :] if _is_entry(row, header, titles, draft)
    ]
    naming = header and headings(header).keys() <= {Heading.NAME, Heading.ROLE}
    if header and not (naming and len(header.filled) == 1):
        read_columns(header, body, table.separator, draft)
    else:
        read_list(body, table.separator, draft, headed=bool(header))


def _titles_of_list(rows: list[Row], draft: Draft) -> list[Row]:
    count = next((index for index, row in enumerate(rows) if not is_title(row)), 0)
    if not count and len(rows) > 2 and len(rows[0].filled) == 1:
        together = rows[-1].number - rows[1].number == len(rows) - 2
        if together and rows[1].number > rows[0].number + 1:
            draft.remark(rows[0].number, "taken as a person. Delete the row if it is a title")
    return rows[:count]


def _note_titles(titles: list[Row], header: Row | None, draft: Draft) -> None:
    doubtful = [row for row in titles if not is_title(row) and not is_footer(row)]
    for row in titles:
        # Sorting a list can carry its headings down among the people.
        like_entry = header is not None and (
            len(doubtful) > 2 if len(header.cells) == 1 else len(row.cells) == len(header.cells) > 2
        )
        if header and row in doubtful and (like_entry or _has_details(row, header)):
            draft.fault(
                row.number,
                f"has {quoted(row.filled[0])} above the headings in row {header.number}. "
                "Move it below them if it is a person, or else delete it",
            )
        else:
            draft.notes.append(f"Row {row.number} was taken as a title: {quoted(row.filled[0])}.")


def _has_details(row: Row, header: Row) -> bool:
    found = headings(header)
    return len(row.filled) > 1 and (
        any("@" in row.cell(column) for column in found.get(Heading.EMAIL, []))
        or any(row.cell(column)[-2:].isdigit() for column in found.get(Heading.REFERENCE, []))
    )


def _is_entry(row: Row, header: Row | None, titles: list[Row], draft: Draft) -> bool:
    found = headings(row)
    if header and (found == headings(header) or any(row.cells == one.cells for one in titles)):
        draft.remark(row.number, "a repeated heading or title was left out")
    elif is_footer(row):
        draft.notes.append(f"Row {row.number} was taken as a footer: {quoted(row.filled[0])}.")
    elif len(row.filled) == 1 and (Heading.ROLE in found or row.filled[0].endswith(":")):
        draft.notes.append(f"Row {row.number} was taken as a title: {quoted(row.filled[0])}.")
    elif len(found) > 1 and find_header([row]):
        draft.fault(row.number, "starts a table with other headings. Import one table at a time")
    else:
        return True
    return False


def _check_repeats(draft: Draft) -> None:
    for index, person in enumerate(draft.people):
        name, reference, email = _key(person)
        for earlier in draft.people[:index]:
            if _key(earlier) == (name, reference, email):
                cause = (
                    f"the name {quoted(person.name)}. Delete one, or if they are two people, "
                    "give each their own staff number or email address"
                )
            elif reference and reference == earlier.reference.casefold():
                cause = f"the staff number {quoted(person.reference)}. Correct or delete one"
            else:
                if name == earlier.name.casefold():
                    what = f"taken as different people, each called {quoted(earlier.name)}"
                    draft.remark(earlier.row, what)
                    draft.remark(person.row, what)
                continue
            same_row = earlier.row == person.row
            both = f"Rows {earlier.row} and {person.row} both have"
            draft.faults.append(f"{f'Row {person.row} repeats' if same_row else both} {cause}.")
            break


def _key(person: Person) -> tuple[str, str, str]:
    return person.name.casefold(), person.reference.casefold(), person.email.casefold()
