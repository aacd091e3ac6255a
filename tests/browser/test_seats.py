from playwright.sync_api import expect

from tests.browser.seats import hold, signal, sit, start


def test_a_reload_and_a_crash_both_return_to_the_same_seat_and_state(browse, server):
    page = sit(browse(), "cattle-on-the-line", "Signaller")
    start(page)
    hold(page, "AM107")
    held = "AM107, red, reminder applied"
    page.reload()
    expect(signal(page, "AM107")).to_have_accessible_name(held)
    expect(page.locator("#briefing")).to_be_hidden()

    server.kill()
    expect(page.locator("#connection")).to_contain_text("Connection lost")
    signal(page, "AM107").press("r")
    expect(page.locator("#refusal")).to_contain_text("nothing was sent")
    server.start()
    expect(page.locator("#connection")).to_be_hidden()
    page.locator("#notice").get_by_role("button", name="Resume").click()
    expect(page.locator(".report")).to_be_visible()
    expect(signal(page, "AM107")).to_have_accessible_name(held)


def test_a_refused_command_gives_its_reason_and_keeps_what_was_typed(browse):
    page = sit(browse(), "cattle-on-the-line", "Signaller")
    start(page)
    page.get_by_label("Script").select_option("animals")
    page.get_by_label("signal box").fill("Aldermoor")
    page.click("#pause")
    expect(page.locator("#notice")).to_contain_text("Paused")
    page.get_by_role("button", name="Record").click()
    expect(page.locator("#refusal")).to_contain_text("paused")
    expect(page.get_by_label("signal box")).to_have_value("Aldermoor")


def test_a_driver_on_a_phone_can_reach_the_radio_and_the_desk(browse):
    phone = browse(viewport={"width": 390, "height": 844}, has_touch=True, is_mobile=True)
    page = sit(phone, "old-radio", "Driver", "Assess")
    start(page)
    assert page.evaluate("document.documentElement.scrollWidth") <= 390
    expect(page.locator("#st, #coach, #score")).to_have_count(0)
    page.tap("[data-notch='2']")
    expect(page.locator("[data-notch='2']")).to_have_attribute("aria-pressed", "true")
    page.tap("#call-signaller")
    expect(page.locator("#display")).to_contain_text("Connected")
    expect(page.locator("#log")).to_contain_text("This is the signaller at Aldermoor")


def test_putting_one_signal_back_and_then_picking_the_next_sets_no_route(browse):
    page = sit(browse(), "cattle-on-the-line", "Signaller")
    start(page)
    signal(page, "AM105").click()
    page.get_by_role("button", name="Cancel route").click()
    expect(signal(page, "AM105")).to_have_accessible_name("AM105, red")
    signal(page, "AM107").click()
    expect(page.locator("#selected")).to_have_text("AM107")
    expect(signal(page, "AM105")).to_have_accessible_name("AM105, red")
