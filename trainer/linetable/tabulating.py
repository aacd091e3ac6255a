"""Sets a line out as its table."""

from collections.abc import Iterator

from trainer.linetable.columns import COLUMN_OF, COLUMNS
from trainer.linetable.words import SETTINGS
from trainer.sim.scenario.line_file import LineFile, PointsEntry, TrackEntry

_Cells = dict[str, object]


def grid_of(line: LineFile) -> list[list[str]]:
    return [
        [track.name, *(str(cells.get(column, "")) for column in COLUMNS[1:])]
        for track in line.tracks
        for cells in _rows(track)
    ]


def _rows(track: TrackEntry) -> Iterator[_Cells]:
    yield {"Mileage": track.start, "Feature": "start", "Speed": track.speed}
    yield from _points(track.start, track.start_points)
    for feature in track.features:
        given = feature.model_dump(exclude_defaults=True)
        options = (word for word, (key, value) in SETTINGS.items() if given.get(key) is value)
        cells = {column: given[key] for key, column in COLUMN_OF.items() if key in given}
        yield cells | {"Options": ", ".join(options)}
    yield from _points(track.end, track.end_points)
    yield {"Mileage": track.end, "Feature": "end"}


def _points(at: str, points: PointsEntry | None) -> Iterator[_Cells]:
    if points:
        cells = {COLUMN_OF[key]: value for key, value in points}
        yield cells | {"Mileage": at, "Feature": "points"}
