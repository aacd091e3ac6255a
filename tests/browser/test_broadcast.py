import pytest
from playwright.sync_api import expect

from tests.browser.seats import (
    EAVESDROP,
    broadcast_about_the_animals,
    clear,
    hold,
    hurry_until,
    signal,
    sit,
    start,
)


@pytest.mark.timeout(480)
def test_two_people_work_cattle_on_the_line_from_report_to_debrief(browse):
    signaller = sit(browse(), "cattle-on-the-line", "Signaller")
    driver = browse(signaller.input_value("#invitation"))
    driver.get_by_role("button", name="Take the seat").click()
    expect(signaller.locator("#partner")).to_contain_text("The driver has joined")
    start(signaller, driver)
    driver.evaluate(EAVESDROP)
    both = (signaller, driver)

    site = broadcast_about_the_animals(signaller)

    driver.click("[data-mph='70']")
    hurry_until(driver.locator("#display", has_text="Safety broadcast"), *both)
    driver.click("[data-mph='25']")
    expect(driver.locator("#log")).to_contain_text(
        f"animals on or near the line {site[1]} {site[2]}"
    )
    expect(driver.locator("#display")).to_contain_text("Broadcast ended")
    assert driver.evaluate("spoken")[-1] == "End of safety broadcast."
    driver.click("#st")
    first, second = (signaller.locator(".train").nth(n) for n in (0, 1))
    expect(first).to_contain_text("Acknowledged")
    expect(driver.locator("#score")).to_contain_text("100%")

    for train in (first, second):
        hurry_until(train.locator(".ack"), *both)
        clear(signaller, "AM107", "AM109")
        hurry_until(train.locator("h3", has_text="AM109"), *both)
        hold(signaller, "AM107")
    hurry_until(signaller.locator(".verdict"), signaller)

    for page, seat in ((signaller, "signaller"), (driver, "driver")):
        expect(page.locator(f"#{seat} .verdict")).to_have_text("Pass")
        expect(page.locator(f"#{seat} .percent")).to_have_text("100%")
    expect(signaller.locator("#signaller")).to_contain_text("LNW North appendix, step 9")


def test_a_signaller_cautions_a_bot_with_guided_phrases(browse):
    page = sit(browse(), "raven-scar", "Signaller")
    start(page)
    hurry_until(page.locator(".report"), page)
    for name in ("AM107", "AM108"):
        signal(page, name).press("Delete")
        signal(page, name).press("r")
    hurry_until(page.locator("#log", has_text="Standing at signal"), page)
    page.locator(".train").first.get_by_role("button", name="Call").click()
    page.get_by_role("button", name="This is the signaller").click()
    page.get_by_role("button", name="Animals").click()
    page.locator("#phrase").get_by_label("at/between").select_option("inside")
    page.locator("#phrase").get_by_label("place", exact=True).fill("Raven Scar Tunnel")
    page.get_by_role("button", name="Add to message").click()
    expect(page.locator("#words")).to_have_value(
        "This is the signaller at Aldermoor. There are animals on or near the line inside "
        "Raven Scar Tunnel. Proceed at caution."
    )
    page.keyboard.press("Enter")
    expect(page.locator(".entry:not(.mine)").last).to_contain_text("Raven Scar Tunnel")
    clear(page, "AM107", "AM109")
    expect(page.locator("#score")).to_contain_text("100%")
