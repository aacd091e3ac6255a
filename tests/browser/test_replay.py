import os
import subprocess
import sys

from playwright.sync_api import expect

from tests.browser.school import audit
from tests.test_commands import MANAGE

STORE = """
from django.contrib.sessions.backends.db import SessionStore
from tests.live.played import played, stored
session = SessionStore()
session["holder"] = "me"
session.create()
exercise = played("two-ideas-of-where", "talk.correct-error")
print(session.session_key, stored(exercise, "driver", "me"))
"""


def test_a_driver_jumps_from_a_finding_to_what_the_signaller_believed(server, browse):
    settings = {"REPEATBACK_DATA": str(server.folder), "DJANGO_SETTINGS_MODULE": "trainer.settings"}
    command = [sys.executable, MANAGE, "shell", "--no-imports", "-c", STORE]
    key, path = subprocess.check_output(command, env=os.environ | settings, text=True).split()
    page = browse()
    page.context.add_cookies([{"name": "repeatback_session", "value": key, "url": server.url}])
    page.goto(server.url + path.lstrip("/"))
    clock, beliefs = page.locator(".moment"), page.locator(".beliefs")
    expect(beliefs).not_to_contain_text("Signaller", use_inner_text=True)

    finding = page.locator("#driver .duty.breached .jump").first
    time = finding.inner_text()
    finding.click()
    expect(clock).to_have_text(time)
    expect(page.locator("#replay")).to_be_in_viewport(ratio=1)
    expect(page.locator(".happenings .breached[aria-current]")).to_be_in_viewport()
    expect(beliefs).to_contain_text("355 m ahead of the front", use_inner_text=True)
    expect(beliefs).to_contain_text("Not told yet", use_inner_text=True)
    expect(page.locator(".figure.failed")).to_contain_text("failed")
    expect(page.locator(".reading")).to_have_text("0 mph at 21m 18ch")
    audit(page, server, "debrief")

    page.keyboard.press("Home")
    expect(page.locator(".figure.failed")).to_have_count(0)
    start = clock.inner_text()
    page.keyboard.press("Space")
    expect(clock).not_to_have_text(start)
    page.get_by_role("button", name="Next happening").click()
    expect(page.locator(".play")).to_have_text("Play")
    page.emulate_media(media="print")
    expect(page.locator("#replay")).to_be_hidden()
