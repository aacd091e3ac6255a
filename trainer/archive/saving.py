"""Writes a backup, whether or not the server is running."""

import os
import sqlite3
from datetime import UTC, datetime
from pathlib import Path
from tempfile import TemporaryDirectory
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

import msgspec

from trainer.archive import database
from trainer.archive.folder import (
    DATABASE,
    JOURNALS,
    SAVED,
    SCRATCH,
    SECRET_KEY,
    ArchiveError,
    contents,
    is_housekeeping,
)
from trainer.archive.manifest import DATA, FORMAT, MANIFEST, PRODUCT, Manifest, transfer


def back_up(folder: Path, target: Path, *, replace: bool) -> None:
    try:
        _check_target(folder, target, replace=replace)
        if not database.migrations(folder / DATABASE):
            raise ArchiveError(
                f"There is nothing to back up: Repeatback has not been run with the data folder "
                f"{folder}. If your data is elsewhere, set REPEATBACK_DATA."
            )
        _save(folder, contents(folder, apart_from=target), target, replace=replace)
    except sqlite3.Error as error:
        raise ArchiveError(f"The database in {folder} cannot be backed up: {error}.") from error
    except (OSError, UnicodeError) as error:
        raise ArchiveError(f"The backup {target} could not be made: {error}.") from error


def set_aside(folder: Path, names: list[str]) -> Path:
    """Saves an installation that is about to be replaced, even if its database is damaged."""
    (folder / SAVED).mkdir(mode=0o700, exist_ok=True)
    stem = f"{datetime.now(UTC):%Y-%m-%d-%H%M%S-%f}"
    try:
        _save(folder, names, target := folder / SAVED / f"{stem}.zip")
    except sqlite3.DatabaseError:
        journals = [name for name in JOURNALS if (folder / name).exists()]
        target = folder / SAVED / f"{stem}-damaged.zip"
        _save(folder, names + journals, target, as_found=True)
    return target


def _check_target(folder: Path, target: Path, *, replace: bool) -> None:
    if target.is_dir():
        raise ArchiveError(f"{target} is a folder. Name a file, such as {target / 'backup.zip'}.")
    if not target.parent.is_dir():
        raise ArchiveError(f"There is no folder {target.parent}. Make it, or choose another.")
    if target.resolve().parent == folder.resolve():
        name = target.resolve().name.casefold()
        if name in (DATABASE, SECRET_KEY) or is_housekeeping(name):
            raise ArchiveError(f"{target} is part of the installation. Choose another name.")
    if target.exists() and not target.is_file():
        raise ArchiveError(f"{target} is not an ordinary file. Choose another name.")
    if target.exists() and not replace:
        raise ArchiveError(f"{target} already exists. Choose another name, or add --replace.")


def _save(
    folder: Path, names: list[str], target: Path, *, replace: bool = False, as_found: bool = False
) -> None:
    # Beside the target, because a rename is atomic only within one disk.
    with TemporaryDirectory(prefix=SCRATCH, dir=target.parent) as scratch:
        sources = {name: folder / name for name in names}
        if DATABASE in sources and not as_found:
            sources[DATABASE] = Path(scratch, DATABASE)
            database.copy(folder / DATABASE, sources[DATABASE])
        partial = Path(scratch, "backup.zip")
        partial.touch(mode=0o600)
        with partial.open("wb") as stream:
            with ZipFile(stream, "w") as archive:
                _pack(sources, archive)
            stream.flush()
            os.fsync(stream.fileno())
        # Another backup may have taken the name meanwhile.
        _check_target(folder, target, replace=replace)
        partial.replace(target)


def _pack(sources: dict[str, Path], archive: ZipFile) -> None:
    now = datetime.now(UTC).replace(microsecond=0)

    def member(name: str) -> ZipInfo:
        info = ZipInfo(name, now.timetuple()[:6])
        info.compress_type, info.external_attr = ZIP_DEFLATED, 0o600 << 16
        return info

    files = {}
    for name, path in sources.items():
        try:
            source = path.open("rb")
        except FileNotFoundError:
            # The running server has deleted it since the folder was listed.
            continue
        with source, archive.open(member(DATA + name), "w", force_zip64=True) as packed:
            files[name] = transfer(source, packed)
    manifest = msgspec.json.encode(Manifest(PRODUCT, FORMAT, now, files))
    archive.writestr(member(MANIFEST), msgspec.json.format(manifest))
