import pytest
from playwright.sync_api import expect

from tests.browser.school import audit, first_administrator, follow, press
from tests.browser.seats import hold

ROSTER = "Spring intake;;\r\n\r\nSURNAME;First Name;Staff No\r\n" + "".join(
    f"{surname};{name};{n}\r\n"
    for n, (name, surname) in enumerate(
        [("Asha", "Patel"), ("Ben", "Quill"), ("Siân", "O'Neill"), ("Dev", "Rao"), ("Not", "Here")]
    )
)
PHONE = {"viewport": {"width": 390, "height": 844}, "has_touch": True, "is_mobile": True}


def seats(trainees):
    for page in trainees.values():
        expect(page.locator("#briefing #start")).to_have_text("Ready")
    return {name: tuple(page.url.split("/")[-3:-1]) for name, page in trainees.items()}


def gather(browse, server, instructor):
    instructor.get_by_label("Name of the class").fill("Spring intake")
    press(instructor, "Start a new class")
    follow(instructor, "Roster and sharing")
    roster = {"name": "roster.csv", "mimeType": "text/csv", "buffer": ROSTER.encode("cp1252")}
    instructor.set_input_files("#file", roster)
    press(instructor, "Preview")
    audit(instructor, server, "roster")
    press(instructor, "Add 5 people")
    follow(instructor, "Wall")
    code, trainees = instructor.inner_text("#join-code"), {}
    for name in ("Asha Patel", "Ben Quill", "Siân O'Neill", "Dev Rao", "Elin Vaughan", "Femi Ojo"):
        page = trainees[name] = browse(f"{server.url}class/")
        page.get_by_label("Class code").fill(code.lower())
        press(page, "Join the class")
        if name.split()[0] in ROSTER:
            press(page, name)
        else:
            page.get_by_label("Your name").fill(name)
            press(page, "Join")
        expect(page.get_by_text("You are in")).to_be_visible()
    expect(instructor.locator("#people h2")).to_have_text("6 here, of 7")
    return code, trainees


def hand_to_a_bot_and_hurry(instructor, signaller, driver_name):
    expect(instructor.locator("#seats")).to_contain_text(driver_name)
    instructor.locator("#hand-over [name=seat]").select_option("driver")
    instructor.locator("#hand-over [name=to]").select_option("bot")
    press(instructor, "Hand over")
    expect(instructor.locator("#seats")).not_to_contain_text(driver_name)
    press(instructor, "×4")
    expect(signaller.locator("#clock")).to_contain_text("×4")


def be_route_control(instructor, server, signaller):
    expect(instructor.locator("#seats")).to_contain_text("Asks for help")
    press(instructor, "Dealt with")
    press(instructor, "☎ Signaller")
    signaller.locator("#call").get_by_role("button", name="Answer").click()
    instructor.get_by_label("What Route Control says").fill("Is all well at Aldermoor?")
    press(instructor, "Say")
    expect(signaller.locator("#log")).to_contain_text("Is all well at Aldermoor?")
    instructor.get_by_text("A new hazard").click()
    instructor.locator("#hazard [name=track]").select_option("Up Main")
    instructor.locator("#hazard [name=place]").select_option("Birkrigg")
    instructor.locator("#hazard [name=what]").fill("sheep")
    press(instructor, "Report it")
    expect(signaller.locator("#reports")).to_contain_text("Sheep")
    audit(instructor, server, "watch")
    press(instructor, "End call")


@pytest.mark.timeout(480)
def test_a_class_of_six_goes_through_two_rounds(browse, server):
    instructor = first_administrator(browse, server)
    code, trainees = gather(browse, server, instructor)
    wall = instructor.url
    projector = instructor.context.new_page()
    projector.goto(f"{wall}projector/")
    expect(projector.locator("#headline")).to_contain_text("6 here")
    audit(projector, server, "projector-joining")

    instructor.get_by_label("Level").select_option("practise")
    press(instructor, "Pair everyone")
    first = seats(trainees)
    assert len(set(first.values())) == 6
    expect(instructor.locator(".tile")).to_have_count(3)
    press(instructor, "Start all")
    signallers = [name for name, (_, seat) in first.items() if seat == "signaller"]
    careless, *careful = signallers
    partner = next(name for name in first if first[name] == (first[careless][0], "driver"))
    instructor.locator(".tile", has_text=careless).get_by_role("link").click()
    hand_to_a_bot_and_hurry(instructor, trainees[careless], partner)
    follow(trainees[partner], "Back to Spring intake")
    for name in careful:
        hold(trainees[name], "AM107")

    instructor.goto(wall)
    trainees[careful[0]].get_by_role("button", name="Ask for help").click()
    instructor.locator("#alerts .help", has_text=careful[0]).get_by_role("link").click()
    be_route_control(instructor, server, trainees[careful[0]])
    instructor.goto(wall)
    expect(instructor.locator("#alerts .critical")).to_contain_text(careless, timeout=120_000)
    expect(projector.locator(".tile .critical")).to_have_count(1)
    assert [name for name in trainees if name.split()[0] in projector.content()] == []
    press(instructor, "Pause all")
    expect(trainees[careful[0]].locator("#notice")).to_contain_text("instructor has paused")
    audit(instructor, server, "wall")
    audit(projector, server, "projector")
    audit(trainees[careful[0]], server, "signaller")

    press(instructor, "Swap roles")
    second = seats(trainees)
    assert all(second[name][1] != first[name][1] for name in trainees)
    assert second[careless][0] == second[partner][0]
    press(instructor, "Start all")
    hold(trainees[partner], "AM107")

    phone = browse(f"{server.url}class/{code}/", **PHONE)
    audit(phone, server, "join")
    press(phone, careless, exact=False)
    expect(instructor.locator("#claims")).to_contain_text(phone.inner_text("#claim-number"))
    press(instructor, "Let it in")
    expect(trainees[careless].get_by_text("This is not your seat")).to_be_visible()
    phone.locator("#notice").get_by_role("button", name="Resume").click()
    phone.tap("[data-notch='2']")
    expect(phone.locator("[data-notch='2']")).to_have_attribute("aria-pressed", "true")
    audit(phone, server, "driver")

    press(instructor, "End all")
    follow(phone, "Back to the class")
    expect(phone.get_by_text("Hold the protecting signal")).to_be_visible()
    audit(phone, server, "lobby")
    follow(instructor, "Results")
    expect(instructor.locator("#grid tbody tr").first).to_contain_text("✗")
    expect(instructor.locator("#drills tr", has_text=careless)).to_contain_text("Hold the protect")
    audit(instructor, server, "results")
    instructor.locator("tr", has_text="Round 1").filter(has_text=careless).get_by_role(
        "link"
    ).click()
    audit(instructor, server, "instructors-debrief")

    phone.locator(".recent a").last.click()
    expect(phone.locator("#replay .figure").first).to_be_attached()
    phone.locator(".outcome .jump").first.click()
    press(phone, "Try again from here")
    expect(phone.locator("#briefing")).to_contain_text("part of the way through")
