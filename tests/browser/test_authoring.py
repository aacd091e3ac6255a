import pytest
from playwright.sync_api import expect

from tests.browser.school import audit, first_administrator, follow, press
from tests.browser.seats import hurry_until, start

LINE = """Marsh line

LINE\tFeature\tMileage\tName\tEnds at\tSpeed\tJoins
Down Main\tstart\t20m 00ch\t\t\t75
Down Main\tstation\t20 20\tWendle\t20 32
Down Main\tsignal\t20M40C\tWE21
Down Main\tsignal\t21-50\tWE23
Down Main\tsignal\t22.6\tWE25
Down Main\tsignal\t23.70\tWE27
Down Main\ttunnel\t24m 10ch\tSedge Tunnel\t24½
Down Main\tsignal\t25m 440yd\tWE29
Down Main\tcrossover\t25m 36ch\t301\t\t15\tUp Main
Down Main\tstation\t25m 60ch\tReedham Bank\t25m 70ch
Down Main\tend\t26m 40ch
Up Main\tstart\t26m 40ch\t\t\t75
Up Main\tstation\t25m 70ch\tReedham Bank\t25m 60ch
Up Main\tsignal\t25m 52ch\tWE30
Up Main\ttunnel\t24m 40ch\tSedge Tunnel\t24m 10ch
Up Main\tsignal\t23m 60ch\tWE28
Up Main\tsignal\t22m 30ch\tWE26
Up Main\tsignal\t21m 00ch\tWE24
Up Main\tstation\t20m 32ch\tWendle\t20m 20ch
Up Main\tend\t20m 00ch
"""


def begin(page, title, line):
    follow(page, "Scenarios")
    page.get_by_label("Title").fill(title)
    page.get_by_label("Line", exact=False).first.select_option(label=line)
    press(page, "Open the editor")


def tab(page, name):
    page.locator(".tabs").get_by_role("link", name=name).click()


def saved(page):
    expect(page.locator("#saving")).to_have_text("Saved")


def dry_run(page, verdict):
    tab(page, "Dry run and publish")
    press(page, "Dry run")
    expect(page.locator("progress")).to_be_visible()
    expect(page.locator("#verdict strong")).to_have_text(verdict, timeout=240_000)


def paste_the_line(page, server):
    page.get_by_label("Paste a table here").fill(LINE)
    press(page, "Read it")
    expect(page.locator("#rows .fault")).to_contain_text("22.6")
    expect(page.locator("#ground .signal")).to_have_count(8)
    audit(page, server, "editor-asks")
    press(page, "22m 60ch")
    expect(page.locator("#ground .signal")).to_have_count(9)
    expect(page.get_by_label("Name of the line")).to_have_value("Marsh line")
    page.get_by_label("Signal box", exact=True).fill("Wendle")
    page.get_by_label("Name, row 15").fill("Sedge Tunnel")
    saved(page)
    expect(page.locator("#derived")).to_contain_text("berths")
    audit(page, server, "editor-line")


@pytest.mark.timeout(600)
def test_an_instructor_pastes_a_line_and_publishes_a_scenario_of_each_kind(browse, server):
    page = first_administrator(browse, server)
    begin(page, "Sheep at Sedge", "My own, which I will paste")
    paste_the_line(page, server)
    follow(page, "Next: trains and hazards")
    expect(page.locator("#site option").first).to_be_attached()
    audit(page, server, "editor-wizard")
    page.locator("#kind").select_option("animals")
    press(page, "Make the scenario")
    expect(page.locator("#ground .figure.hazard")).to_be_visible()
    audit(page, server, "editor-scene")
    for name in ("Timeline", "Briefing and marking", "Appendix"):
        tab(page, name)
        audit(page, server, f"editor-{name.split()[0].lower()}")
    dry_run(page, "Passed")
    expect(page.locator("#tested")).to_contain_text("Hold the protecting signal")
    press(page, "Publish version 1")
    expect(page.locator("#versions")).to_contain_text("Fit for assessment")
    page.reload()
    expect(page.locator("#versions")).to_contain_text("Version 1")
    audit(page, server, "editor-proof")

    begin(page, "Stuck in the marsh", "Marsh line")
    page.get_by_label("Subject").select_option("failure")
    expect(page.locator("#kind")).to_contain_text("assisted from the rear")
    press(page, "Make the scenario")
    expect(page.locator("#ground .figure.failed")).to_be_visible()
    dry_run(page, "Passed")
    press(page, "Publish version 1")
    expect(page.locator("#versions")).to_contain_text("Fit for assessment")
    with page.context.expect_page() as opened:
        follow(page, "Watch a replay")
    expect(opened.value.locator("#replay .figure").first).to_be_attached()
    audit(opened.value, server, "dry-run-replay")
    follow(page, "Scenarios")
    audit(page, server, "scenarios")

    trainee = browse()
    trainee.locator("#sheep-at-sedge").get_by_text("Signaller", exact=True).click()
    start(trainee)
    hurry_until(trainee.locator(".report"), trainee)
    signal = trainee.locator(".signal.pointed-at")
    signal.click(button="right")
    expect(trainee.locator("#coach")).to_contain_text("reminder")
    audit(trainee, server, "own-line")


def test_an_author_places_things_by_clicking_and_cannot_overwrite_a_colleague(browse, server):
    page = first_administrator(browse, server)
    follow(page, "Scenarios")
    page.get_by_label("Scenario to copy").select_option("cattle-on-the-line")
    press(page, "Copy it")
    other = page.context.new_page()
    other.goto(f"{page.url}#briefing")

    page.get_by_label("a new train").check()
    page.locator("#ground .signal[data-signal=AM108]").click(force=True)
    expect(page.locator("#f-trains-2-stands_at")).to_have_value("AM108")
    expect(page.locator("#f-trains-2-line")).to_have_value("Up Main")
    page.locator("#f-hazards-0-site-0").fill("Birkrig")
    expect(page.locator("#faults")).to_contain_text("Birkrigg")
    audit(page, server, "editor-fault")
    press(page, "Undo")
    expect(page.locator("#faults li")).to_have_count(0)

    tab(page, "Timeline")
    page.locator("#f-events-0-at").fill("0:20")
    page.locator("#bar-f-events-0").press("ArrowRight")
    expect(page.locator("#f-events-0-at")).to_have_value("0:25")
    bar = page.locator("#bar-f-events-0 i")
    bar.scroll_into_view_if_needed()
    minute, box = (
        [one.bounding_box()["x"] for one in page.locator(".ruler span").all()],
        bar.bounding_box(),
    )
    page.mouse.move(box["x"] + 2, box["y"] + 2)
    page.mouse.down()
    page.mouse.move(box["x"] + 2 + minute[1] - minute[0], box["y"] + 2, steps=4)
    page.mouse.up()
    tick = page.locator(".ruler span").nth(1).inner_text()
    expect(page.locator("#f-events-0-at")).to_have_value(tick.replace(":00", ":25"))
    page.locator("#f-events-0-after-form").select_option("a train reaching a place")
    page.locator("#f-events-0-after-train").select_option(index=1)
    page.locator("#f-events-0-after-reaches").fill("AM103")
    expect(page.locator("#lanes")).to_contain_text("reaches AM103")
    tab(page, "Appendix")
    press(page, "Make my own appendix from it")
    page.locator("#f-appendix-name").fill("Aldermoor local")
    saved(page)
    expect(page.locator("#faults li")).to_have_count(0)

    other.get_by_label("Title").first.fill("Goats")
    expect(other.locator("#conflict")).to_contain_text("Imogen Hart saved this scenario")
    press(other, "Drop my changes, and load theirs")
    expect(other.locator("#f-appendix-name")).to_have_value("Aldermoor local")
