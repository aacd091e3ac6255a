"""Puts a backup in place of the installation, wholly or not at all."""

import filecmp
import sqlite3
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path
from tempfile import TemporaryDirectory

from trainer.archive import database, schema
from trainer.archive.checking import unpack
from trainer.archive.folder import (
    DATABASE,
    JOURNALS,
    SCRATCH,
    SECRET_KEY,
    ArchiveError,
    contents,
    sole_use,
)
from trainer.archive.saving import set_aside


@dataclass(frozen=True)
class Restored:
    created: datetime
    # Where the installation that it replaced was saved.
    saved: Path | None


def restore(folder: Path, file: Path, *, replace: bool) -> Restored:
    if not file.is_file():
        raise ArchiveError(f"There is no file {file}.")
    saved = None
    try:
        with sole_use(folder), TemporaryDirectory(prefix=SCRATCH, dir=folder) as scratch:
            new, old = Path(scratch, "new"), Path(scratch, "old")
            new.mkdir()
            manifest = unpack(file, new, schema.known_migrations())
            present = contents(folder, apart_from=file)
            at_risk = _at_risk(folder, new, present)
            if at_risk and not replace:
                raise ArchiveError(
                    f"The data folder {folder} already holds {at_risk}. Nothing was changed. "
                    "Add --replace to save all that as a backup and restore over it, "
                    "or set REPEATBACK_DATA to a new folder."
                )
            schema.migrate(new / DATABASE)
            if at_risk:
                saved = set_aside(folder, present)
            leaving = [n for n in present if saved or n in manifest.files]
            leaving += [name for name in JOURNALS if (folder / name).exists()]
            # The database goes first and comes last, so one is never there without its files.
            leaving.sort(key=lambda name: name != DATABASE)
            coming = sorted(manifest.files, key=lambda name: name == DATABASE)
            _move_all(
                [(folder / name, old / name) for name in leaving]
                + [(new / name, folder / name) for name in coming]
            )
    except (OSError, UnicodeError) as error:
        where = f" The installation as it was is saved in {saved}." if saved else ""
        raise ArchiveError(f"{file} could not be restored: {error}.{where}") from error
    return Restored(manifest.created, saved)


def _at_risk(folder: Path, new: Path, present: list[str]) -> str:
    """What a restore would destroy, in words, or nothing."""
    try:
        rows = database.rows_made_by_people(folder / DATABASE)
    except sqlite3.Error as error:
        return f"a database that cannot be read ({error})"
    found = [f"{count} {'row' if count == 1 else 'rows'} in {name}" for name, count in rows.items()]
    found += [
        f"a different {name}"
        for name in present
        if name not in (DATABASE, SECRET_KEY) and (new / name).exists()
        if not filecmp.cmp(folder / name, new / name, shallow=False)
    ]
    return ", ".join(found[:12]) + (" and more" if len(found) > 12 else "")


def _move_all(moves: list[tuple[Path, Path]]) -> None:
    done = []
    try:
        for source, target in moves:
            target.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
            # An emptied folder may stand where the backup has a file.
            with suppress(OSError):
                target.rmdir()
            if target.exists():
                raise FileExistsError(f"{target} is in the way")
            source.rename(target)
            done.append((source, target))
    # Ctrl+C as well, since the scratch folder is about to be deleted with the old files in it.
    except BaseException:
        for source, target in reversed(done):
            source.parent.mkdir(parents=True, exist_ok=True)
            target.rename(source)
        raise
