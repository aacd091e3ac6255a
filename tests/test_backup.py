import hashlib
import json
import os
import shutil
import socket
import sqlite3
import subprocess
import sys
import threading
from contextlib import closing
from pathlib import Path
from zipfile import ZipFile

import pytest

from trainer.archive import restoring
from trainer.archive.folder import DATABASE, ArchiveError
from trainer.archive.saving import back_up

MANAGE = Path(__file__).parent.parent / "manage.py"


def start(folder, *arguments):
    return subprocess.Popen(
        [sys.executable, MANAGE, *map(str, arguments)],
        env=os.environ
        | {"REPEATBACK_DATA": str(folder)}
        | {"DJANGO_SETTINGS_MODULE": "trainer.settings"},
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
    )


def run(folder, *arguments, refused=False):
    with start(folder, *arguments) as process:
        out, err = process.communicate()
    assert (bool(process.returncode), "Traceback" in err) == (refused, False), err
    return err if refused else out


def sql(folder, statement):
    with closing(sqlite3.connect(folder / DATABASE)) as database, database:
        return database.execute(statement).fetchall()


def files(folder):
    found = (path for path in folder.rglob("*") if path.is_file() and path.name != "server.lock")
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in found}


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


@pytest.fixture(scope="module")
def migrated(tmp_path_factory):
    folder = tmp_path_factory.mktemp("migrated")
    run(folder, "migrate")
    return folder


@pytest.fixture
def used(migrated, tmp_path):
    folder = shutil.copytree(migrated, tmp_path / "used ?# Siân")
    sql(folder, "CREATE TABLE people (name)")
    sql(folder, "INSERT INTO people VALUES ('Siân')")
    (folder / "secret-key").write_text("the first key")
    (folder / "audio").mkdir()
    (folder / "audio/call.ogg").write_bytes(b"sound")
    return folder


@pytest.fixture
def backup(used, tmp_path):
    back_up(used, tmp_path / "backup.zip", replace=False)
    return tmp_path / "backup.zip"


@pytest.fixture
def restore(monkeypatch):
    """In this process, for speed. Migrating would need the test database's connection."""
    monkeypatch.setattr(restoring.schema, "migrate", lambda path: None)
    return restoring.restore


def test_a_backup_taken_during_writing_is_of_one_moment_and_restores(used, tmp_path):
    sql(used, "CREATE TABLE ledger (amount, padding)")
    stop = threading.Event()

    def write():
        with closing(sqlite3.connect(used / DATABASE)) as database:
            while not stop.wait(0.001):
                with database:
                    for amount in (1, -1):
                        database.execute("INSERT INTO ledger VALUES (?, zeroblob(3000))", [amount])

    writer = threading.Thread(target=write)
    writer.start()
    try:
        run(used, "backup", tmp_path / "live.zip")
    finally:
        stop.set()
        writer.join()
    new = tmp_path / "new"
    assert "Restored the backup of" in run(new, "restore", tmp_path / "live.zip")
    ((rows, balance),) = sql(new, "SELECT count(*), sum(amount) FROM ledger")
    assert 0 < rows < sql(used, "SELECT count(*) FROM ledger")[0][0]
    assert balance == 0
    assert files(new) | {DATABASE: b""} == files(used) | {DATABASE: b""}


def test_format_1(backup):
    with ZipFile(backup) as archive:
        manifest = json.loads(archive.read("manifest.json"))
        assert archive.read("data/secret-key") == b"the first key"
    assert (manifest["product"], manifest["format"]) == ("repeatback", 1)
    assert manifest["created"].endswith("Z")
    assert list(manifest["files"]) == ["audio/call.ogg", "repeatback.sqlite3", "secret-key"]
    sound = {"size": 5, "sha256": hashlib.sha256(b"sound").hexdigest()}
    assert manifest["files"]["audio/call.ogg"] == sound
    assert os.name == "nt" or backup.stat().st_mode & 0o777 == 0o600


def test_a_new_installation_has_nothing_to_back_up(tmp_path):
    assert "nothing to back up" in run(tmp_path / "new", "backup", tmp_path / "b.zip", refused=True)
    assert not (tmp_path / "b.zip").exists()


def test_a_backup_in_the_data_folder_is_neither_swallowed_nor_lost(used, restore):
    target = used / "audio/b.zip"
    back_up(used, target, replace=False)
    with pytest.raises(ArchiveError, match="already exists"):
        back_up(used, target, replace=False)
    back_up(used, target, replace=True)
    with ZipFile(target) as archive:
        assert len(archive.namelist()) == 4
    restore(used, target, replace=True)
    assert target.exists()


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        (DATABASE, "part of the installation"),
        ("secret-key", "part of the installation"),
        ("audio", "is a folder"),
        ("missing/b.zip", "no folder"),
    ],
)
def test_backup_refuses_a_bad_target(used, name, cause):
    before = files(used)
    with pytest.raises(ArchiveError, match=cause):
        back_up(used, used / name, replace=True)
    assert files(used) == before


def test_a_failed_backup_leaves_the_earlier_one(used, backup, monkeypatch):
    def full(descriptor):
        raise OSError("No space left on device")

    before = files(backup.parent)
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(ArchiveError, match="No space left"):
        back_up(used, backup, replace=True)
    assert files(backup.parent) == before


def test_existing_data_is_replaced_only_when_asked_and_is_saved_first(used, backup, restore):
    sql(used, "INSERT INTO people VALUES ('Tom')")
    (used / "later.txt").write_text("later")
    before = files(used)
    assert "2 rows in people" in run(used, "restore", backup, refused=True)
    assert files(used) == before
    told = run(used, "restore", backup, "--replace")
    assert sql(used, "SELECT name FROM people") == [("Siân",)]
    assert not (used / "later.txt").exists()
    (saved,) = (used / "before-restore").iterdir()
    assert str(saved) in told
    restore(used, saved, replace=True)
    assert sql(used, "SELECT name FROM people") == [("Siân",), ("Tom",)]
    assert (used / "later.txt").read_text() == "later"


def test_a_never_used_installation_keeps_its_own_files(migrated, backup, tmp_path, restore):
    folder = shutil.copytree(migrated, tmp_path / "unused")
    sql(folder, "CREATE TABLE axes_example AS SELECT 1")
    (folder / "audio").mkdir()
    (folder / "audio/call.ogg").write_bytes(b"other")
    with pytest.raises(ArchiveError, match=r"holds a different audio/call\.ogg"):
        restore(folder, backup, replace=False)
    (folder / "audio/call.ogg").rename(folder / "mine.ogg")
    assert restore(folder, backup, replace=False).saved is None
    assert sorted(files(folder)) == ["audio/call.ogg", "mine.ogg", DATABASE, "secret-key"]


def test_a_damaged_installation_is_saved_as_found_and_replaced(used, backup, restore):
    (used / DATABASE).write_bytes(b"rubbish" * 1000)
    with pytest.raises(ArchiveError, match="cannot be backed up"):
        back_up(used, backup, replace=True)
    with pytest.raises(ArchiveError, match="a database that cannot be read"):
        restore(used, backup, replace=False)
    with ZipFile(restore(used, backup, replace=True).saved) as saved:
        assert saved.read(f"data/{DATABASE}") == b"rubbish" * 1000
    assert sql(used, "SELECT name FROM people") == [("Siân",)]


def test_a_restore_that_fails_part_way_puts_everything_back(used, backup, restore, monkeypatch):
    (used / "secret-key").write_text("the second key")
    before, rename = files(used), Path.rename

    def refuse_the_database(source, target):
        if source.match(f"new/{DATABASE}"):
            raise PermissionError("in use")
        return rename(source, target)

    monkeypatch.setattr(Path, "rename", refuse_the_database)
    with pytest.raises(ArchiveError, match="in use"):
        restore(used, backup, replace=True)
    assert {n: data for n, data in files(used).items() if "before-restore" not in n} == before


def alter(backup, changes, *, listed=True, **fields):
    with ZipFile(backup) as archive:
        manifest = json.loads(archive.read("manifest.json")) | fields
        members = {name: archive.read(f"data/{name}") for name in manifest["files"]} | changes
    members = {name: data for name, data in members.items() if data is not None}
    if listed:
        manifest["files"] = {
            name: {"size": len(data), "sha256": hashlib.sha256(data).hexdigest()}
            for name, data in members.items()
        }
    with ZipFile(backup, "w") as archive:
        archive.writestr("manifest.json", json.dumps(manifest))
        for name, data in members.items():
            archive.writestr(f"data/{name}", data)


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (lambda b: b.unlink(), "no file"),
        (lambda b: b.write_bytes(b.read_bytes()[:-200]), "damaged, or is not a Repeatback backup"),
        (lambda b: ZipFile(b, "w").close(), "no manifest"),
        (lambda b: alter(b, {}, format=2), "newer release, in backup format 2"),
        (lambda b: alter(b, {}, created="lately"), "damaged"),
        (lambda b: alter(b, {"audio/call.ogg": b"noise"}, listed=False), "checksum"),
        (lambda b: alter(b, {"audio/call.ogg": None}, listed=False), "ogg is missing"),
        (lambda b: alter(b, {"extra": b""}, listed=False), "not in its manifest"),
        (lambda b: alter(b, {"secret-key": None}), "secret-key is missing"),
        (lambda b: alter(b, {"../../outside": b""}), "cannot hold a file named"),
        (lambda b: alter(b, {f"{DATABASE}-wal": b""}), "cannot hold a file named"),
        (lambda b: alter(b, {DATABASE: b"rubbish" * 1000}), "database in .* is damaged"),
        (lambda b: alter(b, {DATABASE: b""}), "not Repeatback's"),
    ],
)
def test_a_bad_backup_changes_nothing(used, backup, restore, spoil, cause):
    spoil(backup)
    before = files(used)
    with pytest.raises(ArchiveError, match=cause):
        restore(used, backup, replace=True)
    assert files(used) == before


def test_a_backup_with_unknown_migrations_is_refused(used, backup, restore):
    sql(used, "INSERT INTO django_migrations VALUES (9999, 'live', '9999_later', '2030-01-01')")
    back_up(used, backup, replace=True)
    with pytest.raises(ArchiveError, match=r"newer release.*live\.9999_later"):
        restore(used, backup, replace=True)


def test_an_older_backup_is_migrated(used, backup, tmp_path):
    sql(used, "DROP TABLE django_session")
    sql(used, "DELETE FROM django_migrations WHERE app = 'sessions'")
    back_up(used, backup, replace=True)
    run(tmp_path / "new", "restore", backup)
    assert sql(tmp_path / "new", "SELECT count(*) FROM django_session") == [(0,)]


def test_a_server_keeps_out_a_restore_and_another_server_until_killed(used, backup, restore):
    with start(used, "serve", "--port", free_port()) as server:
        try:
            assert any("is running at" in line for line in server.stdout)
            back_up(used, backup, replace=True)
            with pytest.raises(ArchiveError, match="already running"):
                restore(used, backup, replace=True)
            assert "already running" in run(used, "serve", "--port", free_port(), refused=True)
        finally:
            server.kill()
    assert restore(used, backup, replace=True).saved.exists()
