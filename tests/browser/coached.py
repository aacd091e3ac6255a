"""A trainee who works the controls as the coach says, and types what they say themselves."""

import re
import time
from contextlib import suppress

from playwright.sync_api import Error, expect

from tests.browser.seats import press

BUTTONS = {
    "Press SG": "#sg",
    "Press the override": "#override",
    "Press Couple": "#couple",
    "Connect the brake": "#connect-brake",
    "Switch TPWS": "#isolate",
    "Change ends": "#change-ends",
    "Press Put through": "[data-command=PutThrough]",
    "Get down": "#get-down",
    "Show a hand": "#hand-signal",
    "Bring the train to a stand": "[data-mph='0']",
}


def say(page, words):
    expect(page.locator("#call .connected")).to_be_visible()
    page.fill("#words", words)
    page.press("#words", "Enter")
    expect(page.locator("#words")).to_have_value("")


def last_heard(page):
    return page.locator(".entry:not(.mine):not(.note) .words").last


def hears(page, words):
    expect(last_heard(page)).to_contain_text(re.compile(words, re.I))
    return re.search(words, last_heard(page).inner_text(), re.I)


def answer(page):
    page.locator("#call").get_by_role("button", name="Answer").click()


def hang_up(page):
    page.click("#hang-up")
    expect(page.locator("#call .connected")).to_have_count(0)


def where_the_cab_is(page):
    """The mileage, worked out from the last milepost as the lookout gives it."""
    post = re.search(r"Milepost (\d+)(\D?): \d+ m \((\d+) ch\) back", page.inner_text(".lookout"))
    return int(post[1]), 20 * ["", "¼", "½", "¾"].index(post[2]) + int(post[3])


def drive(page):
    """Takes one step at the desk. True if the coach had nothing for the desk."""
    step = page.evaluate("document.querySelector('#step')?.textContent ?? ''")
    if speed := re.match(r"Run at up to (\d+)|Brake now: choose (\d+|Stop)", step):
        mph = 0 if speed[2] == "Stop" else int(speed[1] or speed[2])
        if brake := re.search(r"step (\d)", step):
            page.select_option("#brake-step", brake[1])
        mph = mph if mph < 45 else mph - mph % 10
        press([page], f"[data-mph='{mph}']:not([aria-pressed=true])")
        return True
    for words, button in BUTTONS.items():
        if step.startswith(words):
            press([page], button)
            return False
    return True


def work_until(sight, *pages, seconds=180):
    """Everybody drives as coached and otherwise hurries, until something is on screen."""
    deadline = time.monotonic() + seconds
    while not sight.first.is_visible():
        assert time.monotonic() < deadline, f"never saw {sight}"
        press(pages, "#aws-prompt:not([hidden])")
        with suppress(Error):
            idle = [drive(page) for page in pages]
            if all(idle) and not sight.first.is_visible():
                press(pages, "[data-control=fast-forward]")
        pages[0].wait_for_timeout(150)
    press(pages, "[data-control=normal-speed]")
