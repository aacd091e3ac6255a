"""Gathers rows into tracks, and checks each row against the others on its track."""

from dataclasses import dataclass, field
from typing import Any

from trainer.linetable.columns import COLUMN_OF
from trainer.linetable.rows import Listed
from trainer.linetable.words import nearest
from trainer.sim.railway.mileage import format_mileage, parse_mileage
from trainer.sim.scenario.line_file import SIGNAL_KINDS, ZONE_KINDS

_ENDS = ("start", "end")


@dataclass
class ListedTrack:
    name: str
    rows: list[Listed] = field(default_factory=list)
    # The start and end rows, and the rows that put points there.
    ends: dict[str, Listed] = field(default_factory=dict)
    points: dict[str, Listed] = field(default_factory=dict)

    @property
    def span(self) -> tuple[float, float] | None:
        xs = {x for row in self.ends.values() if (x := row.x) is not None}
        return (min(xs), max(xs)) if len(xs) == 2 else None

    @property
    def laid(self) -> bool:
        return self.span is not None and "Speed" in self.ends["start"].values

    def entry(self, laid: set[str]) -> dict[str, Any]:
        """As a line file has it, less the rows at fault and those that join a track at fault."""
        start, end = (self.ends[which].values for which in _ENDS)
        sound = {
            row.index: row
            for row in self.rows
            if not row.faults and row.values.get("Joins", self.name) in laid
        }
        points = {
            f"{which}_points": {
                "name": row.values["Name"],
                "joins": row.values["Joins"],
                "speed": row.values.get("Speed", start["Speed"]),
            }
            for which, row in self.points.items()
            if row.index in sound
        }
        return points | {
            "name": self.name,
            "start": start["Mileage"],
            "end": end["Mileage"],
            "speed": start["Speed"],
            "features": [
                {
                    key: row.values[column]
                    for key, column in COLUMN_OF.items()
                    if column in row.values
                }
                | row.values.get("Options", {})
                for row in sound.values()
                if row.kind not in (*_ENDS, "points")
            ],
        }


def gather(rows: list[Listed]) -> list[ListedTrack]:
    """Names that differ only in capitals or apostrophes are one name, spelt as it first was."""
    tracks: dict[str, ListedTrack] = {}
    names: dict[str, str] = {}
    for row in rows:
        if name := row.values.get("Name"):
            if row.kind not in SIGNAL_KINDS:
                row.values["Name"] = names.setdefault(_key(name), name)
        if name := row.values.get("Line"):
            tracks.setdefault(_key(name), ListedTrack(name)).rows.append(row)
    for row in rows:
        if joined := tracks.get(_key(row.values.get("Joins", ""))):
            row.values["Joins"] = joined.name
    return list(tracks.values())


def _key(name: str) -> str:
    return name.casefold().replace("\u2019", "'")


def check(tracks: list[ListedTrack]) -> None:
    for track in tracks:
        _find_ends(track)
    names = {track.name for track in tracks}
    with_ends = [track.name for track in tracks if track.ends]
    for track in tracks:
        _check_ends(track, with_ends)
        others = [name for name in with_ends if name != track.name]
        taken: dict[tuple[object, ...], Listed] = {}
        for row in track.rows:
            joins = row.values.get("Joins")
            if joins and (joins == track.name or joins not in names):
                message = f"'{joins}' is not another track in this table."
                row.refuse("Joins", message, nearest(joins, others) or others[:4])
            if row.kind == "points":
                _place_points(track, row)
            elif row.kind and row.kind not in _ENDS:
                _check_mileages(track, row)
                _check_alone(track, row, taken)


def _find_ends(track: ListedTrack) -> None:
    for row in track.rows:
        if row.kind not in _ENDS:
            continue
        if (first := track.ends.setdefault(row.kind, row)) is not row:
            row.refuse(
                "Feature", f"The {track.name} has its {row.kind} already, in row {first.number}."
            )
        elif "Joins" in row.values:
            track.points[row.kind] = row


def _check_ends(track: ListedTrack, with_ends: list[str]) -> None:
    missing = [which for which in _ENDS if which not in track.ends]
    if not missing:
        if track.ends["end"].x is not None and track.ends["end"].x == track.ends["start"].x:
            track.ends["end"].refuse("Mileage", f"The {track.name} ends where it starts.")
    elif not track.ends and (meant := nearest(track.name, with_ends)):
        message = f"The {track.name} has no start or end row. Did you mean {' or '.join(meant)}?"
        track.rows[0].refuse("Line", message, meant)
    # A row whose feature is misspelt may be the one that is missing.
    elif sum(not row.kind for row in track.rows) < len(missing):
        track.rows[0 if "start" in missing else -1].refuse(
            "Line",
            f"The {track.name} has no {' or '.join(missing)} row. A track runs from a row whose "
            "Feature is start to one whose Feature is end, the way that its trains normally go.",
        )


def _place_points(track: ListedTrack, row: Listed) -> None:
    if not track.span or row.x is None:
        return
    which = next((which for which, end in track.ends.items() if end.x == row.x), None)
    if not which:
        message = f"Points go at the start or end of the {track.name}. Elsewhere, use a crossover."
        row.refuse("Feature", message, ["crossover"])
    elif (first := track.points.setdefault(which, row)) is not row:
        row.refuse("Mileage", f"Row {first.number} has points at the {which} of the {track.name}.")


def _check_mileages(track: ListedTrack, row: Listed) -> None:
    at, ends_at = row.values.get("Mileage"), row.values.get("Ends at")
    if at and at == ends_at:
        row.refuse("Ends at", f"This {row.kind} ends where it starts, at {at}.")
    if not track.span:
        return
    lo, hi = track.span
    runs = f"the {track.name}, which lies between {format_mileage(lo)} and {format_mileage(hi)}"
    if row.x in (lo, hi):
        row.refuse("Mileage", f"{at} is the very end of {runs}. Move one or the other by a chain.")
    elif row.x is not None and not lo < row.x < hi:
        row.refuse("Mileage", f"{at} is not on {runs}.")
    # A zone may run on out of the area, and a crossover ends on another track.
    if ends_at and row.kind not in (*ZONE_KINDS, "crossover"):
        if not lo <= parse_mileage(ends_at) <= hi:
            row.refuse("Ends at", f"{ends_at} is not on {runs}.")


def _check_alone(track: ListedTrack, row: Listed, taken: dict[tuple[object, ...], Listed]) -> None:
    if row.faults:
        return
    at = row.values["Mileage"]
    if row.kind in SIGNAL_KINDS:
        what, detail = "a signal", row.values.get("Options", {}).get("reverse")
    elif row.kind == "speed":
        what, detail = "a change of speed", None
    else:
        what, detail = f"this {row.kind}", row.values.get("Name")
    if (first := taken.setdefault((what, at, detail), row)) is not row:
        row.refuse(
            "Mileage", f"The {track.name} has {what} at {at} already, in row {first.number}."
        )
