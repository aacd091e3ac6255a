"""A real installation, driven from outside: by its commands, and over HTTP."""

import json
import os
import subprocess
import time
from contextlib import contextmanager
from email.message import Message
from http.cookiejar import CookieJar
from pathlib import Path
from types import SimpleNamespace
from urllib.parse import urlencode
from urllib.request import HTTPCookieProcessor, ProxyHandler, Request, build_opener

from tests.test_backup import free_port

STORED = Path(__file__).parent / "fixtures/installation-1"
EXPECTED = json.loads((STORED / "expected.json").read_text(encoding="utf-8"))


class Installation:
    """Its commands run in `folder`, where there is no checkout to fall back on."""

    def __init__(self, folder, *command):
        self.command = command
        ours = ("DJANGO_", "PYTHONPATH", "REPEATBACK_", "DATABASE_URL", "REDIS_URL")
        kept = {name: value for name, value in os.environ.items() if not name.startswith(ours)}
        self.options = {"cwd": folder, "env": kept | {"REPEATBACK_DATA": str(folder / "data")}}

    def attempt(self, *arguments):
        command = [*self.command, *arguments]
        return subprocess.run(
            command, capture_output=True, encoding="utf-8", errors="replace", **self.options
        )

    def run(self, *arguments):
        done = self.attempt(*arguments)
        assert done.returncode == 0, done.stderr
        return done.stdout

    @contextmanager
    def serving(self, *arguments):
        port = free_port()
        command = [*self.command, *arguments, "--port", str(port)]
        with subprocess.Popen(command, stdout=subprocess.PIPE, **self.options) as server:
            try:
                assert b"is running at" in server.stdout.readline()
                yield f"http://127.0.0.1:{port}"
            finally:
                server.kill()


class Visitor:
    """A browser, which may be one of those that the stored installation knows."""

    def __init__(self, origin, who=None):
        self.origin, self.jar = origin, CookieJar()
        self.opener = build_opener(ProxyHandler({}), HTTPCookieProcessor(self.jar))
        if who == "administrator":
            # The stored sign-in has lapsed, as every one does after some hours.
            self.post("/accounts/sign-in/", username="imogen", password=EXPECTED["password"])
        elif who:
            headers = Message()
            headers["Set-Cookie"] = f"repeatback_session={EXPECTED['sessions'][who]}; Path=/"
            self.jar.extract_cookies(SimpleNamespace(info=lambda: headers), Request(origin))

    def get(self, path, data=None):
        with self.opener.open(self.origin + path, data, timeout=60) as response:
            content = response.read()
        text = content.decode(errors="replace")
        return SimpleNamespace(content=content, text=text, url=response.url)

    def post(self, path, form_at=None, **fields):
        self.get(form_at or path)
        (token,) = (one.value for one in self.jar if one.name == "repeatback_csrf")
        return self.get(path, urlencode(fields | {"csrfmiddlewaretoken": token}).encode())

    def get_once_without(self, path, text):
        deadline = time.monotonic() + 120
        while text in (response := self.get(path)).text:
            assert time.monotonic() < deadline, response.text
            time.sleep(0.2)
        return response
