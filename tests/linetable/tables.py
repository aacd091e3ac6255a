"""Tables for the tests, as an instructor would type them."""

from trainer.library import scenarios
from trainer.linetable import COLUMNS, build_line, grid_of, read_grid
from trainer.sim.railway.mileage import MILE, format_mileage, parse_mileage

HARWICK = """\
Line,Mileage,Feature,Name,Ends at,Speed,Joins
Down Main,10m 00ch,start,,,90,
Down Main,10m 20ch,station,Harwick,10m 32ch,,
Down Main,10m 40ch,signal,HW101,,,
Down Main,13m 04ch,underline bridge,Café Lane,,,
Down Main,15m 00ch,speed,,,60,
Down Main,15m 20ch,signal,HW109,,,
Down Main,15m 36ch,crossover,2101,,15,Up Main
Down Main,16m 40ch,end,,,,
Up Main,16m 40ch,start,,,60,
Up Main,15m 52ch,signal,HW110,,,
Up Main,13m 04ch,underline bridge,Café Lane,,,
Up Main,10m 32ch,station,Harwick,10m 20ch,,
Up Main,10m 00ch,end,,,,
"""


def harwick(*more):
    """Its 13 rows, and then any more, each given as text with commas."""
    extra = [row.split(",") for row in more]
    return read_grid(HARWICK).rows + [row + [""] * (len(COLUMNS) - len(row)) for row in extra]


def build(rows, **given):
    return build_line(rows, **{"name": "Harwick line", "box": "Harwick"} | given)


def lengthened(times):
    """The first scenario, with its line repeated beyond its far end."""
    scenario = scenarios()["cattle-on-the-line"]
    line, rows = scenario.line, []

    def on(mileage, copy):
        return mileage and format_mileage(parse_mileage(mileage) + copy * 7 * MILE)

    for track, at, kind, name, ends_at, *rest in grid_of(line):
        loop = "Loop" in track
        if kind in ("start", "end") and not loop:
            rows.append([track, on(at, 0 if at == "10m 00ch" else times - 1), kind, "", "", *rest])
            continue
        for copy in range(times):
            mark = str(copy or "")
            called = f"{chr(65 + copy // 26)}{chr(65 + copy % 26)}X{name[2:]}"
            called = name if not (copy and name) else called if kind == "signal" else name + mark
            rows.append([track + mark * loop, on(at, copy), kind, called, on(ends_at, copy), *rest])
    built = build(rows, name=line.name, box=line.box, id=line.id)
    assert built.faults == []
    return scenario.model_copy(update={"line": built.line})
