import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.tables.books import book, saved
from trainer.tables.roster import Person, read_roster

ANN, BOB = ("Ann Lee", "", ""), ("Bob Day", "", "")
NUMBERED = [("Ann Lee", "007", ""), ("Bob Day", "12", "")]
MAILED = [("Ann Lee", "", "a@x.uk"), ("Day, Bob", "", "b@x.uk")]


def people(source):
    roster = read_roster(source)
    assert roster.faults == []
    return [(one.name, one.reference, one.email) for one in roster.people]


@pytest.mark.parametrize(
    "source",
    [
        "Ann Lee\n\nBob  Day\n",
        "1. Ann Lee\n2) Bob Day\n3.",
        "1 Ann Lee\n2 Bob Day",
        "1\tAnn Lee\n2\tBob Day",
        "\uf0b7\tAnn Lee\n\u2022 Bob Day",
        "NAMES:\n- Ann Lee\n- Bob Day",
        "Spring course, York\nAnn Lee\nBob Day\n2 people",
        "Drivers\nAnn Lee\nSignallers\nBob Day",
        "```\nAnn Lee\nBob Day\n```",
        "Ann Lee; Bob Day",
        "Ann\tLee\nBob\tDay",
        "Ann Lee,Driver\nBob Day,Signaller",
        "No.,Trainee,Role\n1,Ann Lee,Driver\n2,Bob Day,Signaller\n3,,",
        "SURNAME;first_name\nLee;Ann\nDay;Bob",
        "Name,Surname\nAnn,Lee\nBob,Day",
        "Forename(s),Last Name,Full name\nAnne,Lee,Ann Lee\nRobert,Day,Bob Day",
    ],
)
def test_lists_of_names(source):
    assert people(source) == [ANN, BOB]


@pytest.mark.parametrize(
    "source",
    [
        "Ann Lee,007\nBob Day,12",
        "007\tAnn\tLee\n12\tBob\tDay",
        "Payroll #,Employee Name *\n'007,Ann Lee\n12.0,Bob Day",
        ",,\n,Name,ID,E-mail\n,Ann Lee,007,n/a\n,name,id,e-mail\n,Bob Day,12\n,Total,2",
        "Course:,Spring\nName,Staff No.\nAnn Lee,007\nBob Day,12\n\nPrinted 01/02/2026",
        "| Name | Ref |\n|---|---|\n| Ann Lee | 007 |\n| Bob Day | 12 |",
    ],
)
def test_staff_numbers(source):
    assert people(source) == NUMBERED


@pytest.mark.parametrize(
    "source",
    [
        'To: Ann Lee <a@x.uk>, "Day, Bob" <b@x.uk>',
        "'Ann Lee' <a@x.uk>; Day, Bob <b@x.uk>;",
        'Ann Lee <a@x.uk>,\n"Day, Bob" <mailto:b@x.uk>',
        "Ann Lee, a@x.uk\nDay, Bob, b@x.uk",
        "Ann Lee (a@x.uk)\nDay, Bob - b@x.uk",
        'Name,Manager email,Work e-mail address\nAnn Lee,m@x.uk,a@x.uk\n"Day, Bob",,b@x.uk',
    ],
)
def test_email_addresses(source):
    assert people(source) == MAILED


@pytest.mark.parametrize("heading", ["", "Name\n"])
def test_surname_first_is_one_person_and_the_preview_says_so(heading):
    roster = read_roster(f"{heading}Smith, John\nvan der Berg, Mary Ann")
    assert [one.name for one in roster.people] == ["Smith, John", "van der Berg, Mary Ann"]
    assert "taken as one person" in roster.notes[0]


@pytest.mark.parametrize("form", ["{}", "Name\n{}", "Name,Email\n{},"])
@pytest.mark.parametrize(
    "name",
    ["O'Neill", "Siân", "=SUM(A1)", "<b>", '"Taff" Jones', "J. Page", "李明", "Na", "007 Bond"],
)
def test_names_stay_as_typed(form, name):
    assert people(form.format(name)) == [(name, "", "")]


def test_people_are_not_mistaken_for_headings_or_titles():
    assert people("2019\tAnn Lee\n12\tBob Day") == [("Ann Lee", "2019", ""), NUMBERED[1]]
    assert people("Ann Lee\nLast, Amy\nBob Day") == [ANN, ("Last, Amy", "", ""), BOB]
    assert people("Name\nSmith,John,Jr") == [("Smith,John,Jr", "", "")]


def test_notes_say_what_was_assumed_or_left_out():
    roster = read_roster("Spring\n\nName,Depot\nSiân Lee,York\nTotal: 1".encode("cp1252"))
    assert roster.people == [Person("Siân Lee", "", "", 4)]
    assert roster.notes == [
        "The file was read as Western European (Windows-1252). Check any accented letters.",
        "Row 1 was taken as a title: “Spring”.",
        "Row 5 was taken as a footer: “Total: 1”.",
        "The column Depot is not used.",
    ]


def test_two_people_of_one_name_are_told_apart():
    assert len(people("Name,Ref,Email\nAl Day,1,\nAl Day,2,\nAl Day,,a@x.uk\nAl Day,,b@x.uk")) == 4


@pytest.mark.parametrize(
    ("source", "fault"),
    [
        ("Ann Lee\nBob Day\nann lee", "Rows 1 and 3 both have the name"),
        ("Name,Staff no\nAnn Lee,7\nBob Day,7", "Rows 2 and 3 both have the staff number"),
        ("Cy Fox\nAnn Lee, Bob Day", "Row 2 .* could be one person or more"),
        ("Ann Lee, Bob Day <b@x.uk>", "Row 1 .* could be one person or more"),
        ("Ann Lee <a@x.uk>, Bob\nDay <b@x.uk>", "Row 1 .* may run on"),
        ("Ann Lee <a@x.uk>; b@x.uk", "Row 1 .* but no name"),
        ("Ann\tLee\tYork", "Row 1 .* which is the name"),
        ("Name,Staff no\nSmith, John,7", "Row 2 does not line up"),
        ("Name,Depot\nSmith, John", "Row 2 does not line up"),
        ("Name,Staff no\nAnn Lee,7\n,8", "Row 3 has no name"),
        ("Name,Depot\nAnn Lee,York\n,Leeds", "Row 3 has no name"),
        ("Who,Badge held\nAnn Lee,12", "Row 1 seems to be headings"),
        ("Who,Where\nAnn Lee,York\nBob Day,Hull", "Row 1 seems to be headings"),
        ("Name,Ref\nAnn Lee,1\nBob Day;2", "Row 3 has more than a name"),
        pytest.param("Al <a@x.uk>" * 2500, "Row 1 takes this past 2,000 names", id="thousands"),
        ("Who,Email\nAnn Lee,a@x.uk", "Row 1 has headings, but none for names"),
        ("Driver,Signaller\nAnn Lee,Bob Day", "Row 1 has two columns"),
        ("Ann Lee,17\nName,Staff no\nBob Day,18", "Row 1 .* above the headings"),
        ("Name,Ref\nAnn Lee,7\nRef,Name", "Row 3 starts a table"),
        ("Name,Ref\nAnn Lee,7\nBob Day,8\n\nKeep safe", "Row 5 .* if it is a footer"),
        ("Name,Email\nAnn Lee,ann at work", "Row 2 .* not one email address"),
        ("Name,Ref\nAnn Lee,1.23E+11", "Row 2 .* shortened"),
        ('Name\n"Ann Lee\nBob Day"', "Row 2 has several lines"),
        ("SiÃ¢n Lee", "Row 1 has damaged letters"),
        ("n" * 101, "Row 1 .* more than 100"),
        ("Name,Ref\nAnn," + "1" * 41, "Row 2 .* more than 40"),
        ("Name,Email\nAnn,a@x." + "k" * 251, "Row 2 .* more than 254"),
        ("Name,Email", "No names were found"),
        (b"%PDF-1.7", "This is a PDF"),
    ],
)
def test_a_fault_names_its_row_and_leaves_nobody_to_import(source, fault):
    roster = read_roster(source)
    (found,) = roster.faults
    assert re.match(fault, found)
    assert roster.people == []


def test_500_people_are_the_most():
    names = [f"Trainee {number}" for number in range(501)]
    assert len(people("\n".join(names[:500]))) == 500
    assert read_roster("\n".join(names)).faults[0].startswith("Row 501 has one person too many")


def test_the_sheet_with_names_is_found_and_what_is_hidden_is_left_out():
    made = book(
        Cover=[["Read this first"]],
        Old=[["Name"], ["Cy Fox"]],
        York=[["Name", "Staff no", "Days"], ["Ann Lee", 7, "=1+1"], ["Di Gee"], ["Bob Day", 12.0]],
    )
    made["York"]["B2"].number_format = "000"
    made["York"].row_dimensions[3].hidden = True
    assert "could be the roster: Old, York" in read_roster(saved(made)).faults[0]
    made["Old"].sheet_state = "hidden"
    assert people(saved(made)) == NUMBERED
    assert read_roster(saved(made)).notes == [
        "The hidden sheet Old is not used.",
        "The sheet York was read, and not Cover.",
        "The column Days is not used.",
        "Row 3: hidden in the spreadsheet, and so left out.",
    ]


def test_a_cell_with_no_value_is_a_fault_where_it_is_needed():
    formula, error = read_roster(saved(book(One=[["Name", "Ref"], ["=C2"], ["Al", "#N/A"]]))).faults
    assert formula.startswith("Row 2, column A, holds a formula with no stored value")
    assert error.startswith("Row 3, column B, shows the error #N/A")


PIECES = st.sampled_from(
    [
        *',,;\t|\n\n\n\r"<>@ -1\u2022\ud800',
        *"Name,Surname,First name,Email,Staff no,ID,Driver,Total,Class,sep=,1.".split(","),
        *("Ann Lee", "Day", "a@x.uk", "<b@x.uk>", "007"),
    ]
)
WORKBOOK = saved(book(One=[["Name"], ["Ann Lee"]]))


@settings(max_examples=300)
@given(
    st.binary()
    | st.text()
    | st.lists(PIECES, min_size=4, max_size=40).map("".join)
    | st.builds(
        lambda at, noise: WORKBOOK[:at] + noise + WORKBOOK[at + len(noise) :],
        st.integers(0, len(WORKBOOK)),
        st.binary(max_size=4),
    )
)
def test_anything_gives_either_people_or_faults(source):
    roster = read_roster(source)
    assert bool(roster.people) != bool(roster.faults)
    assert all(0 < len(one.name) <= 100 and one.row > 0 for one in roster.people)
    assert "\ud800" not in repr(roster.people) + "".join(roster.notes + roster.faults)
