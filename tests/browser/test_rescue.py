import pytest
from playwright.sync_api import expect

from tests.browser.coached import answer, hang_up, hears, say, where_the_cab_is, work_until
from tests.browser.seats import signal, sit, start

pytestmark = pytest.mark.timeout(600)

SCENARIO = "first-rescue"


def ringing(page):
    return page.locator("#call .ringing")


def passes(page, *seats):
    for seat in seats:
        page.locator(f"#{seat}").evaluate("(result) => (result.open = true)")
        assert page.locator(f"#{seat} .duty:not(.met)").all_inner_texts() == []
        expect(page.locator(f"#{seat} .verdict")).to_have_text("Pass")
    expect(page.locator("main, body").first).to_contain_text("Rule Book module M2")


def clear_the_way(signaller):
    for entry, exit_ in (("HD13", "HD15"), ("HD15", "HD17")):
        if not signaller.locator(f".signal.routed[data-signal={entry}]").count():
            signal(signaller, entry).click()
            signal(signaller, exit_).click()


def headcode(page):
    return page.inner_text("#display p span:last-child")


def test_three_people_complete_a_rescue_by_typing(browse):
    signaller = sit(browse(), SCENARIO, "Signaller")
    driver = browse(signaller.input_value("#invitation"))
    helper = browse(signaller.input_value("#invitation-assisting-driver"))
    for page in (driver, helper):
        page.get_by_role("button", name="Take the seat").click()
    expect(signaller.locator("#partner")).to_contain_text("The assisting driver has joined")
    everyone = (signaller, driver, helper)
    start(*everyone)
    clear_the_way(signaller)

    work_until(driver.locator(".lookout"), *everyone)
    train, (miles, chains) = headcode(driver), where_the_cab_is(driver)
    driver.click("#call-signaller")
    answer(signaller)
    say(signaller, "Harrowdale signaller, go ahead")
    say(driver, f"driver of {train} here, lost all power, need assistance. any train will do")
    say(driver, f"the front of my train is at {miles} miles {chains + 20} chains on the down main")
    expect(driver.locator(".entry.mine .understood").last).to_contain_text(
        "front of speaker's train"
    )
    driver.click("#correct")
    expect(driver.locator("#rehearsal")).to_contain_text("This will be taken as")
    say(driver, f"correction, the front of my train is at {miles}m {chains}ch. its 70 metres long")
    say(signaller, f"ok so the front of your train is at {miles}m {chains}ch, any train will do")
    say(driver, "correct")
    say(signaller, "dont move your train, assistance will come from the rear. repeat that back")
    say(driver, "I won't move, assistance from the rear")
    say(signaller, "thats correct, signaller out")
    hang_up(driver)
    expect(signaller.locator("#reports")).to_contain_text("1Z99")

    work_until(signaller.locator("#log", has_text="Standing at signal"), *everyone)
    signaller.click("#call-1Z99")
    answer(helper)
    say(helper, "this is one zulu nine nine standing at hotel delta one three")
    say(signaller, f"{train} has failed ahead of you, take it forward to Oxley")
    say(helper, "I'll take it to Oxley")
    hang_up(signaller)
    signaller.click(f"#call-{train}")
    answer(driver)
    say(signaller, "the assisting train is ready to enter the section")
    say(driver, "can you put me through to the other driver")
    signaller.click("#through-1Z99")
    answer(helper)
    say(driver, f"my cab is at {miles} miles {chains} chains")
    say(helper, f"your cab is at {miles} miles {chains} chains, understood")
    hang_up(driver)
    expect(signaller.locator("#log")).to_contain_text("has ended")
    signaller.click("#call-1Z99")
    answer(helper)
    say(signaller, "1Z99 you're authorised to pass HD13 at danger, repeat back please")
    say(helper, "authorised to pass HD 13 at danger")
    say(signaller, "correct")
    hang_up(signaller)

    work_until(helper.locator("#isolate[aria-pressed=true]"), *everyone)
    helper.click("#call-driver")
    answer(driver)
    say(helper, "we're coupled, are you ready?")
    say(driver, "yes, you may proceed")
    hang_up(helper)
    work_until(signaller.locator(".verdict"), *everyone)
    passes(signaller, "signaller", "driver", "assisting-driver")


def test_one_person_is_the_signaller(browse):
    page = sit(browse(), SCENARIO, "Signaller", "Assess")
    start(page)
    clear_the_way(page)
    expect(page.locator(".phrases button")).to_have_count(0)
    work_until(ringing(page), page)
    answer(page)
    say(page, "Signaller at Harrowdale speaking")
    train, mileage = hears(page, r"driver of (\w+)\..* is at (\d+m \d+ch)").groups()
    say(page, f"front of your train at {mileage}. do not move, help will come from behind")
    kind = hears(page, "any train|a multiple unit")[0]
    say(page, f"yes you need {kind}. signaller out")
    hang_up(page)

    work_until(page.locator("#log", has_text="Standing at signal"), page)
    page.click("#call-1Z99")
    hears(page, "standing at signal HD13")
    say(page, f"{train} has failed, you'll be taking it to Oxley")
    hears(page, "take the failed train to Oxley")
    hang_up(page)
    page.click(f"#call-{train}")
    say(page, "your assisting train is ready")
    hears(page, "put me through")
    page.click("#through-1Z99")
    work_until(page.locator("#log", has_text="has ended"), page)
    page.click("#call-1Z99")
    say(page, "I authorise you to pass hotel delta one three at danger, read that back")
    hears(page, "I am authorised to pass signal HD13")
    say(page, "correct, signaller out")
    hang_up(page)

    work_until(page.locator("#call .ringing, .verdict"), page)
    answer(page)
    hears(page, "arrived at Oxley")
    hang_up(page)
    work_until(page.locator(".verdict"), page)
    passes(page, "signaller", "driver", "assisting-driver")


@pytest.mark.thorough
def test_one_person_is_the_driver_of_the_failed_train(browse):
    page = sit(browse(), "fog-at-kiln-lane", "Driver")
    start(page)
    work_until(page.locator(".lookout"), page)
    train, (miles, chains) = headcode(page), where_the_cab_is(page)
    place = f"the front of my train is at {miles} miles {chains} chains"
    page.click("#call-signaller")
    hears(page, "signaller at Harrowdale")
    say(page, f"this is {train}, ive failed and need a loco, {place} on the down main, 70m long")
    hears(page, "from the rear")
    say(page, "correct. i wont move, assistance from the rear")
    hears(page, "correct")
    say(page, f"{train} out")
    hang_up(page)

    work_until(ringing(page), page)
    answer(page)
    hears(page, "ready to enter")
    say(page, "please connect me to the other driver")
    hears(page, "where will you meet")
    say(page, "i'll wait 300 metres behind the train")
    hears(page, "how long")
    say(page, "yes. about six minutes")
    hears(page, "6 minutes")
    hang_up(page)
    page.click("#call-guard")
    say(page, "guard, I'm leaving the train, help is coming from the rear")
    hears(page, "leaving the train")
    hang_up(page)
    page.click("#get-down")
    page.get_by_label("Walk to").fill("300")
    page.get_by_role("button", name="Walk", exact=True).click()
    work_until(page.locator("#board-1Z99"), page)
    expect(page.locator("#paces")).to_have_text("300 m behind your train")
    page.click("#board-1Z99")
    page.click("#call-driver")
    say(page, place)
    hears(page, f"{miles}m {chains:02}ch")
    say(page, "thats right")
    hang_up(page)

    work_until(page.locator(f"#board-{train}"), page)
    page.click(f"#board-{train}")
    work_until(ringing(page), page)
    answer(page)
    say(page, "signal's clear, you can proceed")
    hears(page, "I may proceed")
    hang_up(page)
    work_until(page.locator(".verdict"), page)
    passes(page, "driver", "signaller", "assisting-driver")


@pytest.mark.thorough
def test_one_person_is_the_assisting_driver(browse):
    page = sit(browse(), SCENARIO, "Assisting driver")
    start(page)
    work_until(ringing(page), page)
    answer(page)
    say(page, "driver of 1z99, stood at HD13")
    hears(page, "Oxley")
    say(page, "take it to Oxley. I can't see it from here")
    hears(page, "correct")
    hang_up(page)

    work_until(ringing(page), page)
    answer(page)
    say(page, "driver of 1Z99 speaking")
    mileage = hears(page, r"is at (\d+m \d+ch)")[1]
    say(page, f"the front of your train is at {mileage} and it's 70 metres long")
    hears(page, "correct")
    hang_up(page)
    work_until(ringing(page), page)
    answer(page)
    say(page, "1Z99 here")
    hears(page, "authorised to pass signal HD13")
    say(page, "I'm authorised to pass HD13 at danger and will proceed at caution")
    hears(page, "correct")
    hang_up(page)

    work_until(ringing(page), page)
    page.click("#connect-brake")
    page.click("#isolate")
    expect(page.locator("#rescue")).to_contain_text("The automatic brake is connected")
    answer(page)
    say(page, "coupled up and ready")
    hears(page, "may proceed")
    say(page, "proceeding, no more than 20")
    hang_up(page)
    work_until(page.locator(".verdict"), page)
    passes(page, "assisting-driver", "signaller", "driver")
