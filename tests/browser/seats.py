"""What a person does in a browser."""

import re
import time
from contextlib import suppress

from playwright.sync_api import Error, expect

# Headless Chromium has no voices, so this keeps what would have been spoken.
EAVESDROP = "window.spoken = []; speechSynthesis.speak = (u) => spoken.push(u.text); null"


def sit(page, scenario, seat, level="Learn"):
    page.get_by_role("radio", name=level).check()
    page.locator(f"#{scenario}").get_by_text(seat, exact=True).click()
    expect(page.locator("#start")).to_be_visible()
    return page


def start(*pages):
    for page in pages:
        page.click("#start")
    for page in pages:
        expect(page.locator("#briefing")).to_be_hidden()


def press(pages, buttons):
    for page in pages:
        # The page may be on its way to the debrief.
        with suppress(Error):
            page.locator(buttons).evaluate_all("(all) => all.forEach((one) => one.click())")


def hurry_until(sight, *pages, seconds=120):
    """Keeps everyone on fast forward, and answers the AWS, until something is on screen."""
    deadline = time.monotonic() + seconds
    while not sight.first.is_visible():
        assert time.monotonic() < deadline, f"never saw {sight}"
        press(pages, "#aws-prompt:not([hidden]), [data-control=fast-forward]")
        pages[0].wait_for_timeout(200)
    press(pages, "[data-control=normal-speed]")


def signal(page, name):
    return page.locator(f".signal[data-signal={name}]")


def hold(page, name):
    signal(page, name).click(button="right")
    expect(page.locator(f".signal.routed[data-signal={name}]")).to_have_count(0)
    signal(page, name).click()
    page.get_by_role("button", name="Apply reminder").click()
    expect(signal(page, name)).to_have_accessible_name(f"{name}, red, reminder applied")


def clear(page, name, exit_):
    signal(page, name).click()
    page.get_by_role("button", name="Remove reminder").click()
    expect(signal(page, name)).to_have_accessible_name(f"{name}, red")
    signal(page, exit_).click()
    expect(page.locator(f".signal.routed[data-signal={name}]")).to_have_count(1)


def broadcast_about_the_animals(signaller):
    # Nobody touches anything here, so only the Celery worker can have brought the report.
    expect(signaller.locator(".report")).to_contain_text("Cattle are reported")
    site = re.search(r"Down Main (at|between) (.+)\.", signaller.inner_text(".report"))
    places = site[2].split(" and ")
    hold(signaller, "AM107")
    signaller.get_by_label("Script").select_option("animals")
    signaller.get_by_label("signal box").fill("Aldermoor")
    signaller.get_by_label("at/between").select_option(site[1])
    for blank, place in zip(("place", "second place"), places, strict=False):
        signaller.get_by_label(blank, exact=True).fill(place)
    signaller.get_by_role("button", name="Record").click()
    signaller.get_by_role("button", name="Review").click()
    expect(signaller.locator(".playback")).to_contain_text(site[2])
    signaller.get_by_label("Berth for message 1").select_option("AM103")
    signaller.get_by_role("button", name="Arm").click()
    expect(signaller.locator("#armed")).to_contain_text("AM103")
    return site
