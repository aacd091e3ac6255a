"""What an instructor does in a browser, and the check that every page gets."""

import re

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

WCAG = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"]
PASSWORD = "down main 1A23"


def audit(page, server, name):
    """The screenshot, beside the server's log, shows what was checked."""
    page.wait_for_load_state()
    page.screenshot(path=server.folder / f"{name}.png", full_page=True)
    # To preload, axe copies style sheets into inline ones, which the policy forbids.
    options = {"runOnly": WCAG, "resultTypes": ["violations"], "preload": False}
    found = Axe().run(page, options=options).response
    faults = [(one["id"], node["html"]) for one in found["violations"] for node in one["nodes"]]
    assert faults == [], (name, faults)
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth"), name


def first_administrator(browse, server):
    page = browse(re.search(r"one-time link: (\S+)", server.log.read_text())[1])
    page.get_by_label("Your full name").fill("Imogen Hart")
    page.get_by_label("Username").fill("imogen")
    for field in ("#id_password1", "#id_password2"):
        page.fill(field, PASSWORD)
    page.get_by_role("button", name="Make the account").click()
    expect(page.get_by_role("heading", name="Classes")).to_be_visible()
    return page


def press(page, name, exact=True):
    page.get_by_role("button", name=name, exact=exact).click()


def follow(page, name):
    page.get_by_role("link", name=name).first.click()
