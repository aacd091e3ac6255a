"""Unpacks a backup into a scratch folder, and checks all of it."""

import os
import shutil
import sqlite3
import zlib
from contextlib import suppress
from pathlib import Path, PureWindowsPath
from zipfile import BadZipFile, ZipFile

import msgspec

from trainer.archive import database
from trainer.archive.folder import DATABASE, SECRET_KEY, ArchiveError, is_housekeeping
from trainer.archive.manifest import DATA, FORMAT, MANIFEST, PRODUCT, Label, Manifest, transfer

_MAX_MANIFEST = 100_000_000
_UPDATE = "Update Repeatback, and then restore it."
# zipfile raises RuntimeError for a password or an unknown kind of compression.
_DAMAGE: tuple[type[Exception], ...] = (
    *(BadZipFile, zlib.error, EOFError, RuntimeError),
    *(ValueError, OverflowError, msgspec.DecodeError),
)
# Python can be built without it.
with suppress(ImportError):
    from lzma import LZMAError

    _DAMAGE += (LZMAError,)


def unpack(file: Path, scratch: Path, known_migrations: set[tuple[str, str]]) -> Manifest:
    try:
        with ZipFile(file) as archive:
            manifest = _manifest(file, archive)
            _check_members(archive, manifest)
            if sum(one.size for one in manifest.files.values()) > shutil.disk_usage(scratch).free:
                raise ArchiveError(f"The data folder's disk has no room to unpack {file}.")
            for name, entry in manifest.files.items():
                path = scratch / name
                path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
                path.touch(mode=0o600, exist_ok=False)
                with archive.open(DATA + name) as packed, path.open("wb") as unpacked:
                    if transfer(packed, unpacked) != entry:
                        raise BadZipFile(f"{name} does not match its checksum")
                    unpacked.flush()
                    os.fsync(unpacked.fileno())
        database.check(scratch / DATABASE)
        applied = database.migrations(scratch / DATABASE)
        if not applied:
            raise BadZipFile("its database is not Repeatback's")
    except _DAMAGE as e:
        raise ArchiveError(f"{file} is damaged, or is not a Repeatback backup: {e}.") from e
    except sqlite3.Error as error:
        raise ArchiveError(f"The database in {file} is damaged: {error}.") from error
    if unknown := sorted(f"{app}.{name}" for app, name in applied - known_migrations):
        raise ArchiveError(
            f"{file} was made by a newer release: this one does not know the database change "
            f"{unknown[0]}. {_UPDATE}"
        )
    return manifest


def _manifest(file: Path, archive: ZipFile) -> Manifest:
    if MANIFEST not in archive.namelist():
        raise BadZipFile(f"it has no {MANIFEST}")
    with archive.open(MANIFEST) as stream:
        raw = stream.read(_MAX_MANIFEST)
    label = msgspec.json.decode(raw, type=Label)
    if label.product != PRODUCT or label.format < 1:
        raise BadZipFile("its manifest is for something else")
    if label.format > FORMAT:
        raise ArchiveError(
            f"{file} was made by a newer release, in backup format {label.format}. {_UPDATE}"
        )
    return msgspec.json.decode(raw, type=Manifest)


def _check_members(archive: ZipFile, manifest: Manifest) -> None:
    members = [one for one in archive.infolist() if not one.is_dir() and one.filename != MANIFEST]
    sizes = {one.filename: one.file_size for one in members}
    if len(sizes) < len(members):
        raise BadZipFile("it holds two files of one name")
    if extra := sorted(sizes.keys() - {DATA + name for name in manifest.files}):
        raise BadZipFile(f"{extra[0]} is not in its manifest")
    for name in (DATABASE, SECRET_KEY, *manifest.files):
        if not _stays_inside(name) or is_housekeeping(name):
            raise BadZipFile(f"a backup cannot hold a file named {name}")
        if DATA + name not in sizes:
            raise BadZipFile(f"{name} is missing")
        if sizes[DATA + name] != manifest.files[name].size:
            raise BadZipFile(f"{name} is the wrong size")


def _stays_inside(name: str) -> bool:
    parts = name.replace("\\", "/").split("/")
    # On Windows a colon names a drive or a hidden stream, and CON or NUL a device.
    if os.name == "nt" and any(":" in one or PureWindowsPath(one).is_reserved() for one in parts):
        return False
    return all(part.strip(". ") for part in parts)
