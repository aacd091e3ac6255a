import re
import sqlite3
from contextlib import closing

import pytest
from playwright.sync_api import expect

from tests.browser.school import PASSWORD, audit, first_administrator, follow, press
from tests.browser.seats import broadcast_about_the_animals, clear, start


def run_the_clock_at(server, speed):
    """Nobody can hurry an assessment from a page, and the test cannot wait eight minutes."""
    with closing(sqlite3.connect(server.folder / "repeatback.sqlite3", timeout=20)) as db, db:
        change = "UPDATE live_exerciserecord SET speed = ?, version = version + 1 WHERE ending = ''"
        db.execute(change, [speed])


def invite(browse, server):
    assessor = first_administrator(browse, server)
    follow(assessor, "Accounts")
    audit(assessor, server, "accounts")
    press(assessor, "Sign out")
    audit(assessor, server, "home")
    follow(assessor, "Instructor sign-in")
    assessor.get_by_label("Username").fill("imogen")
    assessor.get_by_label("Password").fill(PASSWORD)
    audit(assessor, server, "sign-in")
    press(assessor, "Sign in")
    follow(assessor, "Assessments")
    follow(assessor, "Set an assessment")
    assessor.get_by_label("Name").fill("Annual check")
    assessor.get_by_label("Cattle on the line").check()
    audit(assessor, server, "new-assessment")
    press(assessor, "Save, and add candidates")
    assessor.fill("#pasted", "Asha Patel <asha@example.org>")
    press(assessor, "Preview")
    press(assessor, "Add 1 person")
    audit(assessor, server, "candidates")
    link = assessor.get_by_label("Private link").input_value()
    follow(assessor, "Attempts and results")
    return assessor, link


def get_ready(candidate, server):
    press(candidate, "Carry on in this browser")
    follow(candidate, "Check now")
    expect(candidate.locator("#check-connection")).to_contain_text("ms there and back")
    press(candidate, "Play a test sound")
    candidate.get_by_label("Yes").check()
    audit(candidate, server, "equipment")
    press(candidate, "My equipment is ready")
    press(candidate, "Start the familiarisation run")
    start(candidate)
    press(candidate, "End")
    press(candidate, "End it")
    expect(candidate.get_by_role("button", name="Begin part 1, attempt 1")).to_be_visible()
    audit(candidate, server, "candidate")


def go_quiet(page):
    """Makes the link die without closing, as a dropped connection does."""
    page.evaluate("window.quiet = WebSocket.prototype.send; WebSocket.prototype.send = () => {}; 0")
    expect(page.locator("#notice")).to_contain_text("waited for you")
    page.evaluate("WebSocket.prototype.send = quiet; 0")


@pytest.mark.timeout(480)
def test_an_assessment_goes_from_invitation_to_signed_record(browse, server):
    assessor, link = invite(browse, server)
    browse(link).close()
    candidate, frames = browse(link), []
    candidate.on("websocket", lambda socket: socket.on("framereceived", frames.append))
    get_ready(candidate, server)

    second_tab = candidate.context.new_page()
    second_tab.goto(candidate.url)
    for page in (candidate, second_tab):
        press(page, "Begin part 1, attempt 1")
        expect(page.locator("#start")).to_be_visible()
    assert second_tab.url == candidate.url
    second_tab.close()
    start(candidate)
    broadcast_about_the_animals(candidate)
    expect(assessor.locator(".tile")).to_contain_text("Running")
    audit(assessor, server, "assessment")

    go_quiet(candidate)
    expect(assessor.locator(".tile")).to_contain_text("Waiting for the signaller")
    run_the_clock_at(server, 7)
    candidate.locator("#notice").get_by_role("button", name="Resume").click()
    expect(candidate.locator(".train .ack")).to_be_visible()
    # The signal is then left clear for the second train, which is a real breach.
    clear(candidate, "AM107", "AM109")
    expect(candidate.get_by_text("with your assessor")).to_be_visible(timeout=120_000)
    assert not re.search("Cattle on the line|Score|[Bb]reach", " ".join(frames))

    follow(assessor, "Attempt 1: To be marked")
    expect(assessor.locator("#log")).to_contain_text("lost their connection")
    breach = assessor.locator(".duty.breached").first
    assessor.wait_for_load_state()
    breach.locator(".jump").click()
    expect(assessor.locator("#replay .moment")).to_have_text(breach.locator("time").inner_text())
    breach.locator("summary").click()
    breach.get_by_label("Reason").fill("The clock was running fast")
    audit(assessor, server, "record")
    breach.get_by_role("button", name="Set aside").click()
    expect(assessor.locator(".duty.set-aside")).to_contain_text("The machine proposed breached")
    assessor.get_by_label("Comment").fill("Revise protecting again behind each train.")
    press(assessor, "Add the comment")
    press(assessor, "Sign as Imogen Hart")
    expect(assessor.locator("#outcome")).to_have_text("Not passed")

    candidate.reload()
    follow(candidate, "Read the signed record")
    expect(candidate.locator(".particulars")).to_contain_text("Imogen Hart (imogen), signed")
    assessor.emulate_media(media="print")
    expect(assessor.locator("form:visible, nav:visible, #replay:visible")).to_have_count(0)
    assert assessor.pdf(path=server.folder / "record.pdf", format="A4").startswith(b"%PDF")
