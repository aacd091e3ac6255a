"""Makes a line from its table, or lists everything that is wrong with the table."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass

from pydantic import ValidationError

from trainer.linetable.columns import COLUMN_OF, COLUMNS
from trainer.linetable.rows import Listed, TableFault, read_rows
from trainer.linetable.tracks import ListedTrack, check, gather
from trainer.sim.railway.line import LayoutFault
from trainer.sim.railway.survey import LayoutError, survey
from trainer.sim.scenario.line_file import SIGNAL_KINDS, LineFile

_MAX_ROWS = 2_000
_MAX_TRACKS = 200
_ORDER = {column: place for place, column in enumerate(COLUMNS)}


@dataclass(frozen=True)
class Built:
    # There is a line only when there are no faults.
    line: LineFile | None
    faults: list[TableFault]


def build_line(
    rows: Sequence[Sequence[str]],
    *,
    name: str,
    box: str,
    aspects: int = 3,
    id: str = "",
    numbers: Sequence[int] | None = None,
) -> Built:
    """`numbers` are what a message calls the rows, if not 1, 2, 3."""
    if len(rows) > _MAX_ROWS:
        return _refused(f"The table has more than {_MAX_ROWS:,} rows. Keep to one box's area.")
    listed = read_rows(rows, numbers or ())
    if not listed:
        return _refused("The table is empty. Begin with a track's start row, and its end row.")
    tracks = gather(listed)
    if len(tracks) > _MAX_TRACKS:
        return _refused(f"The Line column names more than {_MAX_TRACKS} tracks.")
    check(tracks)
    # What is sound is surveyed even so, to find the faults in its layout too.
    laid = {track.name for track in tracks if track.laid}
    heading = {"format": 1, "id": id or _id(name), "name": name, "box": box, "aspects": aspects}
    entries = [track.entry(laid) for track in tracks if track.laid]
    line, faults = None, []
    try:
        if entries:
            line = LineFile.model_validate(heading | {"tracks": entries})
            survey(line)
    except ValidationError as error:
        for one in error.errors():
            cause = one["msg"].removeprefix("Value error, ")
            field = one["loc"][0] if one["loc"] else "table"
            faults.append(TableFault(0, "", f"The line's {field} cannot be used: {cause}."))
    except LayoutError as error:
        _blame(error.faults, tracks, listed)
    faults += [fault for row in listed for fault in row.faults]
    faults.sort(key=lambda fault: (fault.index, _ORDER.get(fault.column, -1)))
    return Built(None if faults else line, faults)


def _refused(message: str) -> Built:
    return Built(None, [TableFault(0, "", message)])


def _id(name: str) -> str:
    letters = unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode().lower()
    return "-".join(re.findall("[a-z0-9]+", letters.replace("'", "")))[:60].strip("-") or "line"


def _blame(faults: Sequence[LayoutFault], tracks: list[ListedTrack], rows: list[Listed]) -> None:
    where = {
        (track.name, row.values.get("Name"), row.x): row
        for track in tracks
        for row in track.rows
        if not row.faults
    }
    first = {row.values.get("Name"): row for row in reversed(rows) if not row.faults}
    # A signal may only seem to have nothing ahead of it, because another row was left out.
    whole = not any(fault.field == "name" for fault in faults) and not any(
        row.faults and (row.kind in ("", *SIGNAL_KINDS) or "Joins" in row.values) for row in rows
    )
    whole = whole and all(track.laid for track in tracks)
    for fault in faults:
        if not whole and fault.message.endswith("ahead of it"):
            continue
        row = where[fault.track, fault.name, fault.x]
        message = f"{fault.message[0].upper()}{fault.message[1:]}."
        if fault.field == "name" and (other := first[fault.name]) is not row:
            message += f" The other is in row {other.number}."
            if row.kind == "crossover":
                message += " A crossover is listed on only one of its tracks."
        row.refuse(COLUMN_OF.get(fault.field, "Options"), message)
