"""What belongs to the installation in a data folder, and who is using it."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from filelock import FileLock, Timeout

DATABASE = "repeatback.sqlite3"
JOURNALS = tuple(f"{DATABASE}-{suffix}" for suffix in ("wal", "shm", "journal"))
SECRET_KEY = "secret-key"
SAVED = "before-restore"
SCRATCH = ".repeatback-scratch-"

_LOCK = "server.lock"


class ArchiveError(Exception):
    """A refusal. The message gives the cause and what to do."""


@contextmanager
def sole_use(folder: Path) -> Iterator[None]:
    """The operating system holds the lock, so it goes with a process that is killed."""
    lock = FileLock(folder / _LOCK)
    try:
        lock.acquire(timeout=0)
    except Timeout as error:
        raise ArchiveError(
            f"A Repeatback server or a restore is already running on the data folder {folder}. "
            "Stop the server, or let the restore finish, and try again."
        ) from error
    except OSError as error:
        raise ArchiveError(f"The data folder {folder} cannot be locked: {error}") from error
    try:
        yield
    finally:
        lock.release()


def is_housekeeping(name: str) -> bool:
    """Such a file is never put in a backup, nor taken from one."""
    parts = name.casefold().split("/")
    return parts[0] in (_LOCK, SAVED, *JOURNALS) or any(p.startswith(SCRATCH) for p in parts)


def contents(folder: Path, *, apart_from: Path) -> list[str]:
    """Every file of the installation, by its path within the folder."""

    def fail(error: OSError) -> None:
        raise error

    found = []
    for parent, folders, files in os.walk(folder, onerror=fail):
        within = Path(parent).relative_to(folder)
        folders[:] = [
            one
            for one in folders
            # A disk of its own has a lost+found, which only the administrator can open.
            if one != "lost+found" and not is_housekeeping((within / one).as_posix())
        ]
        for path in (Path(parent, one) for one in folders):
            if path.is_symlink():
                raise ArchiveError(
                    f"{path} is a link to another folder, which a backup cannot hold. "
                    "Move that folder into the data folder, or remove the link."
                )
        for name in ((within / one).as_posix() for one in files):
            path = folder / name
            if path.is_file() and not is_housekeeping(name):
                if path.resolve() != apart_from.resolve():
                    found.append(name)
    return sorted(found)
