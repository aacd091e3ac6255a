"""Real processes: one on SQLite, or two web processes and two workers on PostgreSQL and Redis."""

import json
import os
import shutil
import socket
import sqlite3
import subprocess
import time
from contextlib import closing

import pytest

from bench import client
from bench.servers import Installation, free_port


class Redis:
    """One of our own, since it has to be stopped."""

    def __init__(self):
        self.port = free_port()
        self.url = f"redis://127.0.0.1:{self.port}/0"
        self.start()

    def start(self):
        command = ["redis-server", "--bind", "127.0.0.1", "--port", str(self.port), "--save", ""]
        self._process = subprocess.Popen(command, stdout=subprocess.DEVNULL)
        for _ in range(100):
            with socket.socket() as probe:
                if not probe.connect_ex(("127.0.0.1", self.port)):
                    return
            time.sleep(0.1)

    def kill(self):
        self._process.kill()
        self._process.wait()


class Site(Installation):
    def open(self):
        self.exercises = json.loads(self.run("-m", "tests.faults.stock", "16"))
        self.start()
        return self

    def sql(self, statement):
        if url := self.environment["DATABASE_URL"]:
            import psycopg

            connection = psycopg.connect(url, autocommit=True)
        else:
            connection = sqlite3.connect(
                self.folder / "repeatback.sqlite3", 20, isolation_level=None
            )
        with closing(connection):
            done = connection.execute(statement)
            return done.fetchall() if done.description else None

    def events(self, seat):
        """With their positions proved whole, and no command carried out twice."""
        id_ = seat.exercise["id"].replace("-", "")
        mine = f"live_eventrecord WHERE exercise_id = '{id_}'"
        rows = self.sql(f"SELECT position, data, command FROM {mine} ORDER BY position")
        commands = [command for _, _, command in rows if command]
        assert [row[0] for row in rows] == list(range(len(rows)))
        assert len(commands) == len(set(commands))
        return [json.loads(data) | {"command": command} for _, data, command in rows]

    def count(self, seat, kind):
        return sum(event["type"] == kind for event in self.events(seat))

    async def sit(self):
        seats = await client.sit_down([web.port for web in self.webs], self.exercises.pop())
        await client.start(seats)
        self.seats += seats.values()
        return seats["signaller"], seats["driver"]


@pytest.fixture(scope="session")
def alone(tmp_path_factory):
    with closing(Site(tmp_path_factory.mktemp("alone"))) as site:
        yield site.open()


@pytest.fixture(scope="session")
def shared(tmp_path_factory):
    database = os.environ.get("REPEATBACK_TEST_POSTGRES")
    if not (database and shutil.which("redis-server")):
        give_up = pytest.fail if os.environ.get("REPEATBACK_TEST_SERVERS") else pytest.skip
        give_up("This needs redis-server, and REPEATBACK_TEST_POSTGRES set to a server's URL.")
    redis = Redis()
    try:
        with closing(Site(tmp_path_factory.mktemp("shared"), database, redis.url)) as site:
            site.redis = redis
            yield site.open()
    finally:
        redis.kill()


def on(*kinds):
    """Each installation's tests go to one pytest worker, so that it is started only once."""
    marked = [pytest.param(kind, marks=pytest.mark.xdist_group(kind)) for kind in kinds]
    return pytest.mark.parametrize("site", marked, indirect=True)


@pytest.fixture
def installation(request):
    return request.getfixturevalue(request.node.callspec.params["site"])


@pytest.fixture
async def site(installation):
    installation.seats = []
    yield installation
    for seat in installation.seats:
        await seat.close()
