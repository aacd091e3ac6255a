import os
import socket
import subprocess
import sys
import time
from urllib.error import URLError
from urllib.request import ProxyHandler, build_opener

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.browser.chrome import find
from tests.test_commands import MANAGE

expect.set_options(timeout=20_000)


class Server:
    """The real `serve` command, on its own port and data folder."""

    def __init__(self, folder):
        with socket.create_server(("127.0.0.1", 0)) as free:
            self.port = free.getsockname()[1]
        self.url, self.folder = f"http://127.0.0.1:{self.port}/", folder
        self.log = folder / "server.log"

    def start(self):
        environment = os.environ | {
            "REPEATBACK_DATA": str(self.folder),
            "DJANGO_SETTINGS_MODULE": "trainer.settings",
        }
        command = [sys.executable, MANAGE, "serve", "--port", str(self.port)]
        with self.log.open("a") as log:
            self.process = subprocess.Popen(command, env=environment, stdout=log, stderr=log)
        for _ in range(300):
            assert self.process.poll() is None, self.log.read_text()
            try:
                return build_opener(ProxyHandler({})).open(f"{self.url}healthz").close()
            except URLError:
                time.sleep(0.2)
        pytest.fail(f"The server never became healthy: {self.log.read_text()}")

    def kill(self):
        self.process.kill()
        self.process.wait()


@pytest.fixture
def server(tmp_path):
    running = Server(tmp_path)
    running.start()
    yield running
    running.kill()
    assert set(running.log.read_text().splitlines()) == {f"Repeatback is running at {running.url}"}


@pytest.fixture
def browse(server):
    """Opens a page in a browser of its own. Any script error or outside request fails the test."""
    executable = find()
    if not executable:
        give_up = pytest.fail if os.environ.get("CI") else pytest.skip
        give_up("No Chrome, Chromium or Edge was found. Set REPEATBACK_BROWSER to the path of one.")
    faults, pages = [], []
    with sync_playwright() as playwright:

        def open_page(url=server.url, **device):
            browser = playwright.chromium.launch(executable_path=executable)
            page = browser.new_page(**{"viewport": {"width": 1366, "height": 768}} | device)
            page.on("pageerror", faults.append)
            page.on("request", lambda r: r.url.startswith(server.url) or faults.append(r.url))
            page.goto(url)
            pages.append(page)
            return page

        yield open_page
        for number, page in enumerate(pages):
            # The last screens, beside the server's log, show why a test failed.
            if not page.is_closed():
                page.screenshot(path=server.folder / f"page-{number}.png")
    assert faults == []
