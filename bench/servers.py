"""Real server processes on loopback, with a database of their own. The fault tests use them too."""

import os
import secrets
import socket
import subprocess
import sys
import time
from pathlib import Path
from urllib.error import URLError
from urllib.parse import urlsplit
from urllib.request import ProxyHandler, build_opener

import psutil

_ROOT = Path(__file__).resolve().parent.parent


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as free:
        return int(free.getsockname()[1])


class Process:
    def __init__(
        self, log: Path, environment: dict[str, str], *arguments: str, port: int = 0
    ) -> None:
        self.log, self.port = log, port
        self._environment, self._arguments = environment, arguments
        self.start()

    def start(self) -> None:
        with self.log.open("a") as log:
            self.running = subprocess.Popen(
                [sys.executable, *self._arguments],
                env=os.environ | self._environment,
                cwd=_ROOT,
                stdout=log,
                stderr=log,
            )

    def wait_until_healthy(self) -> None:
        deadline = time.monotonic() + 120
        while time.monotonic() < deadline and self.running.poll() is None:
            try:
                build_opener(ProxyHandler({})).open(f"http://127.0.0.1:{self.port}/healthz").close()
                return
            except (URLError, ConnectionError):
                time.sleep(0.2)
        raise RuntimeError(f"A server did not start:\n{self.log.read_text()}")

    def kill(self) -> None:
        self.running.kill()
        self.running.wait()

    @property
    def megabytes(self) -> float:
        return float(psutil.Process(self.running.pid).memory_info().rss / 1e6)

    @property
    def cpu_seconds(self) -> float:
        return float(sum(psutil.Process(self.running.pid).cpu_times()[:2]))


class Installation:
    """One `serve` process, or with Redis two daphne processes and two workers."""

    def __init__(self, folder: Path, database_url: str = "", redis_url: str = "") -> None:
        self.folder, self._server_url = folder, database_url
        self.webs: list[Process] = []
        self.workers: list[Process] = []
        self._database = f"repeatback_trial_{secrets.token_hex(6)}"
        if database_url:
            self._ask_postgresql(f"CREATE DATABASE {self._database}")
            database_url = urlsplit(database_url)._replace(path=f"/{self._database}").geturl()
        self.environment = {
            "DJANGO_SETTINGS_MODULE": "trainer.settings",
            "REPEATBACK_DATA": str(folder),
            "REPEATBACK_URL": "http://127.0.0.1",
            "REPEATBACK_WHISPER": "",
            "DATABASE_URL": database_url,
            "REDIS_URL": redis_url,
            "C_FORCE_ROOT": "true",
        }

    @property
    def processes(self) -> list[Process]:
        return [*self.webs, *self.workers]

    def run(self, *arguments: str) -> str:
        """Runs Python against the installation, and gives what it printed."""
        command, environment = [sys.executable, *arguments], os.environ | self.environment
        return subprocess.run(
            command, env=environment, cwd=_ROOT, check=True, stdout=subprocess.PIPE, text=True
        ).stdout

    def start(self) -> None:
        if self.environment["REDIS_URL"]:
            self.webs = [self.daphne("trainer.asgi:application") for _ in range(2)]
            worker = ("-m", "celery", "-A", "trainer.celery", "worker", "--pool=solo")
            self.workers = [self._process(*worker, f"--hostname=w{n}") for n in range(2)]
        else:
            port = free_port()
            self.webs = [self._process("manage.py", "serve", "--port", str(port), port=port)]
        for web in self.webs:
            web.wait_until_healthy()

    def daphne(self, application: str) -> Process:
        port = free_port()
        endpoint = f"tcp:port={port}:interface=127.0.0.1:backlog=512"
        return self._process("-m", "daphne", "-v0", "-e", endpoint, application, port=port)

    def _process(self, *arguments: str, port: int = 0) -> Process:
        return Process(self.folder / "servers.log", self.environment, *arguments, port=port)

    def close(self) -> None:
        for process in self.processes:
            process.kill()
        if self._server_url:
            self._ask_postgresql(f"DROP DATABASE {self._database} WITH (FORCE)")

    def _ask_postgresql(self, statement: str) -> None:
        import psycopg

        with psycopg.connect(self._server_url, autocommit=True) as connection:
            connection.execute(statement)
