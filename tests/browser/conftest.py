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
from tests.machine import lacking
from tests.test_commands import MANAGE

# Several browsers and servers may be sharing two slow cores.
PATIENCE = 60_000
expect.set_options(timeout=PATIENCE)

# With no graphics card, several cabs at sixty frames a second would starve the server.
FEWER_FRAMES = "requestAnimationFrame = (draw) => setTimeout(() => draw(performance.now()), 200)"
LAPTOP = {"viewport": {"width": 1366, "height": 768}, "reduced_motion": "reduce"}
REPORT_VIOLATIONS = """addEventListener("securitypolicyviolation", (event) =>
    reportViolation(`${event.violatedDirective}: ${event.blockedURI} in ${event.sourceFile}`))"""


class Server:
    """The real `serve` command, on its own port and data folder."""

    def __init__(self, folder, **settings):
        self.settings = settings
        with socket.create_server(("127.0.0.1", 0)) as free:
            self.port = free.getsockname()[1]
        self.url, self.folder = f"http://127.0.0.1:{self.port}/", folder
        self.log = folder / "server.log"

    def start(self):
        environment = os.environ | {
            "REPEATBACK_DATA": str(self.folder),
            "DJANGO_SETTINGS_MODULE": "trainer.settings",
            **self.settings,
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
def server_settings():
    return {}


@pytest.fixture
def browser_arguments():
    return []


@pytest.fixture
def server(tmp_path, server_settings):
    running = Server(tmp_path, **server_settings)
    running.start()
    yield running
    running.kill()
    said = running.log.read_text().splitlines()
    assert [line for line in said if not line.startswith(("Repeatback is", "To teach"))] == []


@pytest.fixture
def faults():
    """Script errors, outside requests and breaches of the content security policy."""
    return []


@pytest.fixture
def browse(server, browser_arguments, faults):
    """Opens a page with cookies of its own. Any fault fails the test."""
    executable = find()
    if not executable:
        lacking("No Chrome, Chromium or Edge was found. Set REPEATBACK_BROWSER to the path of one.")
    pages = []
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=executable, args=browser_arguments)

        def open_page(url=server.url, **device):
            context = browser.new_context(**LAPTOP | device)
            context.set_default_timeout(PATIENCE)
            context.add_init_script(FEWER_FRAMES)
            context.expose_function("reportViolation", lambda told: faults.append(told))
            context.add_init_script(REPORT_VIOLATIONS)
            page = context.new_page()
            page.on("dialog", lambda dialog: dialog.accept())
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
