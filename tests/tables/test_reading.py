from datetime import date, time

import pytest

from tests.tables.books import book, edited, saved, zipped
from trainer.tables.reading import TableError, read_tables

TEXT = "Name,Miles\nSiân,007\n"
ONE = saved(book(One=[["Name"], ["Ann"]]))
OLD_OFFICE = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"


def rows(source):
    (table,) = read_tables(source)
    return {row.number: list(row.cells) for row in table.rows}


@pytest.mark.parametrize(
    "source",
    [
        *(TEXT.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252")),
        *(TEXT.replace(",", separator) for separator in (";", "\t", "|", " , ", ",\t")),
        *(TEXT.replace("\n", ending) for ending in ("\r", "\r\n", ",,\n")),
        "\ufeffsep=:\r\nName:Miles\r\nSiân:007\x1a",
        '"Name";"Miles"\n"Siân";"=""007"""',
        "\xa0Name\u200b,Miles\nSia\u0302n\u200d,007\u202c",
    ],
)
def test_text_reads_the_same_however_it_was_saved(source):
    assert rows(source) == {1: ["Name", "Miles"], 2: ["Siân", "007"]}


def test_rows_are_numbered_as_a_spreadsheet_shows_them():
    found = rows('\na,"b\r\nc"\n,\n"Taff" Jones,"say ""hi"""')
    assert found == {2: ["a", "b\nc"], 4: ['"Taff" Jones', 'say "hi"']}


def test_commas_in_cells_do_not_outvote_the_separator():
    assert rows("Smith, John;1,5\nJones, Ann;2,5")[2] == ["Jones, Ann", "2,5"]
    assert rows("Name,Note\nAnn,late; rang in")[2] == ["Ann", "late; rang in"]


@pytest.mark.parametrize(
    ("value", "number_format", "text"),
    [
        (1234.0, "General", "1234"),
        (0.1 + 0.2, "General", "0.3"),
        (123456789012, "General", "123456789012"),
        (123, "000000", "000123"),
        (123, '"NR"00\\-000', "NR00-123"),
        (12.4, "0.00", "12.40"),
        (-1234.5, "#,##0_);(#,##0)", "-1,235"),
        (0.25, "0%", "25%"),
        (12.25, "# ?/?", "12.25"),
        (date(2026, 2, 1), "mm-dd-yy", "01/02/2026"),
        (time(9, 5), "h:mm", "09:05"),
        ("Ann_x000D_\nLee", "@", "Ann\r\nLee"),
    ],
)
def test_a_cell_reads_as_it_was_shown(value, number_format, text):
    made = book(One=[[value]])
    made["One"]["A1"].number_format = number_format
    assert rows(saved(made)) == {1: [text]}


def test_a_formula_gives_its_stored_value_or_says_that_it_has_none():
    raw = saved(book(One=[["x", "=1+1"]]))
    assert "no stored value" in read_tables(raw)[0].rows[0].unreadable[1]
    assert rows(edited(raw, b"<v />", b"<v>2</v>")) == {1: ["x", "2"]}
    assert rows(edited(raw, b'r="B1"', b'r="B1" t="str"')) == {1: ["x"]}


@pytest.mark.parametrize("claim", [b"A1:A1", b"A1:XFD1048576"])
def test_the_size_that_a_sheet_claims_is_ignored(claim):
    assert rows(edited(ONE, b"A1:A2", claim)) == {1: ["Name"], 2: ["Ann"]}


REFUSALS = {
    "old Excel": lambda: OLD_OFFICE + bytes(600),
    "password": lambda: OLD_OFFICE + "EncryptedPackage".encode("utf-16-le"),
    "OpenDocument": lambda: zipped({"mimetype": "", "content.xml": ""}),
    "Numbers": lambda: zipped({"Index/Document.iwa": ""}),
    "PDF": lambda: b"%PDF-1.7",
    "web page": lambda: b"<html><table>",
    "damaged": lambda: ONE[:-100],
    "damaged or incomplete": lambda: edited(ONE, b"</sheetData>", b""),
    "not a table": lambda: bytes(range(256)),
    "empty": lambda: b"",
    "is empty": lambda: saved(book(One=[])),
    "Row 2 has a quotation mark": lambda: 'Name,No\n"Ann,1\n"Bob",2',
    "Row 2 has letters in an encoding": lambda: TEXT.encode("mac-roman"),
    "Row 2 .* unclear": lambda: TEXT.encode("cp850"),
    "Row 1 .* unclear": lambda: "Łukasz Wałęsa".encode("cp1250"),
    "larger than 5 MB": lambda: bytes(5_000_001),
    "10,000 rows": lambda: "a\n" * 10_001,
    "200 columns": lambda: "a," * 201,
    "200,000 cells": lambda: "a" + "," * 4_000_000 + "a",
    "too big": lambda: edited(ONE, b"Ann", b"n" * 31_000_000),
    "too big to read": lambda: edited(ONE, b"</sheetData>", b"<row/>" * 10**6 + b"</sheetData>"),
}


@pytest.mark.parametrize("cause", REFUSALS)
def test_a_refusal_names_its_cause(cause):
    with pytest.raises(TableError, match=cause):
        read_tables(REFUSALS[cause]())
