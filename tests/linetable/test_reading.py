from datetime import date
from io import BytesIO

import pytest
from openpyxl import Workbook

from tests.linetable.tables import HARWICK, build, harwick
from trainer.linetable import COLUMNS, read_grid
from trainer.tables.reading import TableError
from trainer.tables.writing import to_xlsx

HEADINGS, BODY = HARWICK.split("\n", 1)


def workbook(mileage, number_format=None):
    book, out = Workbook(), BytesIO()
    book.active.append(["Read me first"])
    sheet = book.create_sheet("Harwick")
    for row in (COLUMNS, *harwick(), ["Down Main", mileage, "signal", "HW105"]):
        sheet.append(row)
    if number_format:
        sheet["B15"].number_format = number_format
    book.save(out)
    return out.getvalue()


def opening(source):
    """Every worker must give a test the same name, and a workbook has the time at byte 10."""
    return ascii(source[:10])


@pytest.mark.parametrize(
    "source",
    [
        *(HARWICK.encode(encoding) for encoding in ("utf-8-sig", "utf-16", "cp1252")),
        *(HARWICK.replace(",", separator) for separator in ";\t|"),
        HARWICK.replace("\n", "\r\n,,,\r\n"),
        "\n".join(",".join(row.split(",")[::-1]) for row in HARWICK.splitlines()),
        f"TRACK,Mileage (m.ch),type,Name / ID,End mileage,Speed (mph),joins_to\n{BODY}",
        f"Running line,From,Asset,Location,To,Line speed,Connects to\n{BODY}",
        BODY,
        to_xlsx({"Line": (COLUMNS, harwick())}),
    ],
    ids=opening,
)
def test_a_table_reads_the_same_however_it_was_saved(source):
    assert read_grid(source).rows == harwick()


def test_whatever_is_left_out_is_noted():
    remarked = BODY.replace("HW101,,,", "HW101,,,,by the gate")
    grid = read_grid(f"Harwick line\nIssue 2\n\n{HEADINGS},Remarks\n{remarked}Checked by JB\n")
    assert (grid.title, grid.rows, grid.numbers[0]) == ("Harwick line", harwick(), 5)
    assert grid.notes == [
        "Row 2 is not used: 'Issue 2'.",
        "Row 18 is not used: 'Checked by JB'.",
        "Column H ('Remarks') is not used.",
    ]


def test_a_track_may_be_named_once_above_its_rows():
    text = f"{HEADINGS}\nDown Main\n" + BODY.replace("Down Main,", ",")
    assert build(read_grid(text).rows).line.tracks == build(harwick()).line.tracks


def test_miles_chains_and_yards_may_have_their_own_columns():
    grid = read_grid("Line,Miles,Chains,Yards,Feature\nUp,12,4,,start\nUp,13,,100,end")
    assert [row[1] for row in grid.rows] == ["12m 4ch", "13m 100yd"]
    assert grid.notes == ["Yards are taken to the nearest chain: 13m 100yd as 13m 05ch."]


def test_a_number_in_a_workbook_is_read_as_it_was_shown():
    grid = read_grid(workbook(12.4, "0.00"))
    assert build(grid.rows).line.tracks[0].features[-1].at == "12m 40ch"
    assert grid.notes == [
        "The sheet Sheet is not used.",
        "The figures after a point are read as chains, so 12.40 is 12m 40ch.",
    ]


@pytest.mark.parametrize(
    "source", [workbook(12.4), workbook(date(1940, 12, 1), "mmm-yy")], ids="ab"
)
def test_a_mileage_that_a_spreadsheet_altered_is_asked_about(source):
    (fault,) = build(read_grid(source).rows).faults
    assert (fault.index, fault.column, fault.choices[0]) == (13, "Mileage", "12m 40ch")


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        ("", "empty"),
        (HEADINGS, "no rows under"),
        ("Name,Staff\nAnn,1", "No row has the headings"),
        (HARWICK.replace("Mileage", "Whereabouts"), "row 1 have no Mileage column"),
        (HARWICK.replace("Ends at", "Speed"), "E .* and F .* could each be Speed"),
        (HARWICK.replace("Speed", "Speed (km/h)"), "other units"),
        (HARWICK.replace("Mileage", "Miles (decimal)"), "other units"),
        (workbook("=1+1"), "row 15, Mileage holds a formula"),
    ],
    ids=opening,
)
def test_a_table_that_cannot_be_read_names_its_cause(source, cause):
    with pytest.raises(TableError, match=cause):
        read_grid(source)
