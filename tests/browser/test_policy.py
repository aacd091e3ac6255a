import pytest
from playwright.sync_api import expect

pytestmark = pytest.mark.thorough

INLINE = """() => {
    document.body.append(Object.assign(document.createElement("script"), {text: "window.ran = 1"}));
    document.body.setAttribute("style", "display: none");
}"""


def test_inline_script_and_style_are_blocked_and_would_fail_any_browser_test(browse, faults):
    page = browse()
    page.evaluate(INLINE)
    expect(page.locator("body")).to_be_visible()
    assert page.evaluate("window.ran") is None
    for _ in range(100):
        if len(faults) < 2:
            page.wait_for_timeout(50)
    assert sorted(one.partition(":")[0] for one in faults) == ["script-src-elem", "style-src-attr"]
    faults.clear()


def test_a_refused_preview_says_why(browse):
    page = browse()
    page.locator("button[formaction*='cattle-on-the-line'][formaction*=signaller]").click()
    page.wait_for_url("**/signaller/")
    page.evaluate("async () => { for (let n = 0; n < 180; n++) await fetch('hear/'); }")
    page.locator("#words").dispatch_event("input")
    expect(page.locator("#rehearsal")).to_contain_text("too many previews")
