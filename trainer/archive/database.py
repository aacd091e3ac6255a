"""Copies and examines an SQLite database, knowing nothing of its models."""

import re
import sqlite3
from contextlib import closing
from pathlib import Path

# Starting the server, or failing to sign in, fills these without anybody having made anything.
_AUTOMATIC = re.compile("accounts_accesslink|auth_permission|(?:django|axes|guards|sqlite)_.*")


def copy(source: Path, target: Path) -> None:
    with _open(source) as live, closing(sqlite3.connect(target)) as copied:
        # In one step, so that it is the data of one moment and a busy writer cannot restart it.
        live.backup(copied)
        copied.execute("PRAGMA journal_mode=DELETE")
    check(target)


def check(path: Path) -> None:
    with _open(path) as database:
        (verdict,) = database.execute("PRAGMA integrity_check(1)").fetchone()
    if verdict != "ok":
        raise sqlite3.DatabaseError(" ".join(verdict.split()))


def migrations(path: Path) -> set[tuple[str, str]]:
    if not path.exists():
        return set()
    with _open(path) as database:
        if "django_migrations" not in _tables(database):
            return set()
        return set(database.execute("SELECT app, name FROM django_migrations"))


def rows_made_by_people(path: Path) -> dict[str, int]:
    if not path.exists():
        return {}
    counts = {}
    with _open(path) as database:
        for table in _tables(database):
            quoted = table.replace('"', '""')
            if not _AUTOMATIC.fullmatch(table):
                (counts[table],) = database.execute(f'SELECT count(*) FROM "{quoted}"').fetchone()
    return {table: count for table, count in counts.items() if count}


def _tables(database: sqlite3.Connection) -> list[str]:
    found = database.execute("SELECT name FROM sqlite_master WHERE type = 'table' ORDER BY name")
    return [name for (name,) in found]


def _open(path: Path) -> closing[sqlite3.Connection]:
    return closing(sqlite3.connect(f"{path.resolve().as_uri()}?mode=rw", uri=True, timeout=20))
