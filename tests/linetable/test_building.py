from random import Random

import pytest

from tests.linetable.tables import build, harwick
from trainer.library import scenarios
from trainer.linetable import COLUMNS, FEATURES, OPTIONS, grid_of
from trainer.live.screens.overview import overview_context
from trainer.sim.railway.survey import survey

LINES = {one.line.id: one.line for one in scenarios().values()}
LOOP = ("Down Loop,11m 00ch,start,2201,,25,Down Main", "Down Loop,11m 40ch,end,2202,,15,down main")


@pytest.mark.parametrize("line", LINES.values(), ids=LINES)
def test_a_shipped_line_comes_back_from_its_table(line):
    built = build(grid_of(line), name=line.name, box=line.box, aspects=line.aspects, id=line.id)
    assert (built.line, built.faults) == (line, [])


def test_a_loop_has_its_points_on_its_start_and_end_rows():
    line = build(harwick(*LOOP)).line
    loop = line.tracks[2]
    assert (line.id, loop.start_points.speed, loop.end_points.speed) == ("harwick-line", 25, 15)
    assert survey(line).tracks["Down Loop"].loop


def test_cells_are_read_as_people_write_them():
    row = "DOWN MAIN,12½,Stop Signal,hw 105,-,,,,4-aspect,440 yd,Auto; no TPWS and phone"
    line = build(harwick(row, "", "Up Main")).line
    signal = survey(line).signals["HW105"]
    assert (signal.aspects, signal.sighting) == (4, 402)
    assert (signal.controlled, signal.tpws, signal.telephone) == (False, False, True)
    assert build(grid_of(line)).line == line


@pytest.mark.parametrize(
    ("row", "column", "says", "choices"),
    [
        ("Down Main,12.4,signal,A1", "Mileage", "chains", ("12m 40ch", "12m 04ch", "12m 32ch")),
        ("Down Main,12 40,singal,A1", "Feature", "not a feature", ("signal",)),
        ("Down Main,12 40,bridge,A", "Feature", "mean", ("underline bridge", "overline bridge")),
        ("Down Mian,12 40,signal,A1", "Line", "no start or end", ("Down Main",)),
        ("Down Main,12 40,crossover,9,,15,Up Mian", "Joins", "not another", ("Up Main",)),
        ("Down Main,12 40,points,9,,15,Up Main", "Feature", "start or end", ("crossover",)),
        ("Down Main,12 40,speed,,,60/90", "Speed", "two speeds", ("60", "90")),
        ("Down Main,12 40,signal,A1,,,,,,,automatc", "Options", "not an option", ("automatic",)),
        ("Down Main,12 40,signal,A1,,,,,,,tpws no tpws", "Options", "both", ()),
        ("Down Main,12 40,signal,Home", "Name", "not a signal number", ()),
        ("Down Main,12 40,signal,A1,,60", "Speed", "a row of its own", ()),
        ("Down Main,12 40,curve,,12 50,,,,,5", "Sighting", "from 30", ()),
        ("Down Main,12 40,tunnel,Box", "Ends at", "needs", ()),
        ("Down Main,12 40,tunnel,Box,12 40", "Ends at", "ends where it starts", ()),
        ("Down Main,12 40,tunnel,Box,21 40", "Ends at", "not on the Down Main", ()),
        ("Down Main,21 40,signal,A1", "Mileage", "between 10m 00ch and 16m 40ch", ()),
        ("Down Main,10 00,signal,A1", "Mileage", "very end", ()),
        ("Down Main,10 40,signal,A1", "Mileage", "already, in row 3", ()),
        ("Down Main,15 00,speed,,,40", "Mileage", "already, in row 5", ()),
        ("Down Main,17 00,end", "Feature", "already, in row 8", ()),
        ("Branch,17 00,start,,,40", "Line", "no end row", ()),
        ("Up Main,12 40,signal,HW101", "Name", "The other is in row 3", ()),
        ("Down Main,15 37,signal,A1", "Mileage", "within 2 chains of points 2101", ()),
        ("Down Main,16 00,distant,A1R", "Feature", "no stop signal ahead", ()),
        ("Down Main,15 30,signal,A1,,,,,,,automatic", "Options", "protects points", ()),
        ("Down Main,16 38,crossover,9,,15,Up Main", "Mileage", "beyond the end", ()),
        ("Up Main,15 39,crossover,2101,,15,Down Main", "Name", "only one of its tracks", ()),
    ],
)
def test_a_fault_is_told_at_its_cell(row, column, says, choices):
    built = build(harwick(row))
    (fault,) = built.faults
    assert (built.line, fault.index, fault.column, fault.choices) == (None, 13, column, choices)
    assert says in fault.message


def test_faults_in_cells_and_in_the_layout_are_listed_together():
    rows = harwick(
        "Up Main,12 40,signal,HW101", "Down Main,12.4,tunnel,,12 90", "Down Main,15 37,signal,A1"
    )
    faults = build(rows, numbers=range(5, 21)).faults
    assert [(fault.index, fault.column) for fault in faults] == [
        *((13, "Name"), (14, "Mileage"), (14, "Name"), (14, "Ends at"), (15, "Mileage"))
    ]
    assert "row 7" in faults[0].message


def test_a_fault_does_not_bring_others_in_its_train():
    rows = harwick("Down Main,16 00,distant,A1R", "Down Main,16.2,signal,A1")
    rows[8][1] = "16.4"
    assert [fault.index for fault in build(rows).faults] == [8, 14]


@pytest.mark.parametrize(
    ("rows", "given", "says"),
    [
        ([], {}, "empty"),
        (harwick() * 200, {}, "more than 2,000 rows"),
        ([[f"Track {n}", "1", "start"] for n in range(201)], {}, "more than 200 tracks"),
        (harwick(), {"box": ""}, "box cannot be used"),
    ],
)
def test_a_fault_in_the_whole_table_has_no_column(rows, given, says):
    (fault,) = build(rows, **given).faults
    assert fault.column == ""
    assert says in fault.message


@pytest.mark.parametrize(
    "seed", [0, *(pytest.param(n, marks=pytest.mark.thorough) for n in (1, 2))]
)
def test_any_table_gives_faults_or_else_a_line_that_draws(seed):
    dice, drawn = Random(seed), 0
    odd = ["", "\0", "\ud800", "9" * 5000, "²", "٣", "9999m 79ch 21yd", "{0}", "0", *OPTIONS]
    tables = [harwick(*LOOP), *map(grid_of, LINES.values())]
    for _ in range(5000 if seed else 500):
        rows = [row[:] for row in dice.choice(tables)]
        for _ in range(dice.randint(1, 3)):
            row, column = dice.choice(rows), dice.randrange(len(COLUMNS))
            if dice.random() < 0.3:
                rows.append(row := row[:])
                row[3] = row[3] and f"Z{dice.randrange(9)}"
            if dice.random() < 0.5:
                miles = dice.choice(rows)[1].split()[:1]
                row[1] = dice.choice([" ".join([*miles, f"{dice.randrange(80)}ch"]), rows[0][1]])
            else:
                row[column] = dice.choice(
                    [dice.choice(odd), dice.choice(FEATURES), *[dice.choice(rows)[column]] * 3]
                )
        built = build(rows)
        assert bool(built.line) != bool(built.faults)
        assert all(0 <= fault.index < len(rows) and fault.column for fault in built.faults)
        if built.line:
            drawn += bool(overview_context(survey(built.line))["diagram"]["segments"])
    assert drawn > 30
