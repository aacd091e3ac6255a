"""Real browsers, with Chromium's fake microphone playing synthetic speech."""

import io
import re
import wave

import numpy as np
import pytest
from playwright.sync_api import expect

from tests.browser.school import audit, first_administrator, follow, press
from tests.browser.seats import hold, hurry_until, sit, start
from tests.voice.speaking import RATE, synthesised
from tests.voice.whisper import model_folder

WORDS = "This is the signaller at Aldermoor. Do not move your train."
# Keeps what goes to the loudspeaker, and when. Times are the wall clock's, which all pages share.
EARS = """
window.played = []; window.sent = [];
const start = AudioBufferSourceNode.prototype.start, send = WebSocket.prototype.send;
AudioBufferSourceNode.prototype.start = function (when, offset = 0) {
  const wait = Math.max(0, when - this.context.currentTime) + this.context.outputLatency;
  played.push({ at: Date.now() + wait * 1000, offset, sound: [...this.buffer.getChannelData(0)] });
  start.call(this, when, offset);
};
WebSocket.prototype.send = function (data) {
  if (typeof data !== "string") sent.push(Date.now());
  send.call(this, data);
}; null"""


@pytest.fixture
def source():
    with wave.open(io.BytesIO(synthesised(WORDS, mu_law=False))) as file:
        return np.frombuffer(file.readframes(file.getnframes()), "<i2") / 32768


@pytest.fixture
def browser_arguments(tmp_path):
    (tmp_path / "voice.wav").write_bytes(synthesised(WORDS, mu_law=False))
    fake = ["--use-fake-device-for-media-stream"]
    return [*fake, f"--use-file-for-fake-audio-capture={tmp_path / 'voice.wav'}"]


def with_microphone(page):
    page.context.grant_permissions(["microphone"])
    page.click("#microphone")
    expect(page.locator("#microphone")).to_have_text("Microphone ready")
    return page


def speak(page, seconds):
    page.keyboard.down("F2")
    expect(page.locator("#talk")).to_have_text("On air")
    page.wait_for_timeout(seconds * 1000)
    page.keyboard.up("F2")
    expect(page.locator("#talk")).to_have_text("Hold to talk")


def heard(page):
    return np.array(page.evaluate("played.flatMap((one) => one.sound)"))


def spectrogram(sound):
    frames = sound[: len(sound) // 320 * 320].reshape(-1, 320) * np.hanning(320)
    bands = np.abs(np.fft.rfft(frames))[:, :80].reshape(len(frames), 20, 4).sum(axis=2)
    return np.sqrt(bands)


def likeness(sound, source):
    """The microphone loops, and a busy machine drops samples, so each second is matched apart."""
    got, wanted = spectrogram(sound), spectrogram(np.tile(source, 2))
    return np.median(
        [
            max(
                np.corrcoef(part.flat, wanted[n : n + 50].flat)[0, 1]
                for n in range(len(wanted) - 50)
            )
            for part in (got[n : n + 50] for n in range(0, len(got) - 50, 50))
        ]
    )


def join(browse, host, field):
    page = browse(host.input_value(field))
    press(page, "Take the seat")
    return page


@pytest.mark.timeout(300)
def test_voice_reaches_the_other_seat_and_the_replay_but_no_third_seat(browse, server, source):
    signaller = with_microphone(sit(browse(), "fog-at-kiln-lane", "Signaller", "Practise"))
    expect(signaller.locator("#briefing")).to_contain_text("What you speak is recorded")
    driver, third = (
        join(browse, signaller, f) for f in ("#invitation", "#invitation-assisting-driver")
    )
    audit(signaller, server, "voice-briefing")
    start(signaller, driver, third)
    for page in (signaller, driver, third):
        page.evaluate(EARS)
    signaller.locator(".train").first.get_by_role("button", name="Call").click()
    press(driver, "Answer")
    expect(signaller.locator(".connected")).to_be_visible()

    signaller.keyboard.down("v")
    driver.wait_for_function("() => played.length > 10")
    expect(driver.locator("#log")).to_contain_text("Speaking…")
    # Commands carry on meanwhile.
    driver.get_by_label("What you say").fill("Go ahead.")
    press(driver, "Say")
    expect(signaller.locator("#log")).to_contain_text("Go ahead.")
    driver.wait_for_function("() => played.length > 110")
    signaller.keyboard.up("v")
    expect(signaller.locator("#speech")).to_contain_text("You spoke for")

    live = heard(driver)
    assert likeness(live, source) > 0.8
    assert likeness(live, source[::-1]) < likeness(live, source) - 0.1
    assert len(heard(third)) == len(heard(signaller)) == 0
    assert third.request.get(f"{server.url}audio/{third.url.split('/')[-3]}/1.wav").status == 404
    sent, played = signaller.evaluate("sent"), driver.evaluate("played.map((one) => one.at)")
    print(f"Median delay: {40 + np.median(np.array(played) - sent[: len(played)]):.0f} ms")
    audit(signaller, server, "voice-signaller")

    press(driver, "Use the microphone")
    expect(driver.locator("#microphone-fault")).to_contain_text("You can type instead")
    audit(driver, server, "voice-driver")

    press(signaller, "End")
    press(signaller, "End it")
    expect(signaller.locator("#late-words")).to_be_visible()
    audit(signaller, server, "voice-debrief")
    signaller.get_by_label("What you said at").fill(WORDS)
    press(signaller, "Confirm")
    row = signaller.locator("#replay [data-sound]")
    expect(row).to_contain_text(WORDS)
    expect(signaller.locator("#replay .figure").first).to_be_attached()
    signaller.evaluate(EARS)
    press(signaller, "Play")
    signaller.wait_for_function("() => played.length")
    began = float(row.get_attribute("data-jump"))
    moment, into = signaller.locator(".scrubber input").evaluate(
        "(bar) => [+bar.value, played[0].offset + (Date.now() - played[0].at) / 1000]"
    )
    assert moment - began == pytest.approx(into, abs=2)
    assert likeness(heard(signaller), source) > 0.8


@pytest.mark.timeout(300)
def test_voice_recorded_as_a_broadcast_is_what_the_cab_plays(browse, server, source):
    signaller = with_microphone(sit(browse(), "cattle-on-the-line", "Signaller"))
    driver = join(browse, signaller, "#invitation")
    start(signaller, driver)
    for page in (signaller, driver):
        page.evaluate(EARS)
    hurry_until(signaller.locator(".report"), signaller, driver)
    site = re.search(r"Down Main (at|between) (.+)\.", signaller.inner_text(".report"))
    hold(signaller, "AM107")
    signaller.get_by_label("Script").select_option("animals")
    press(signaller, "Read it in my own voice")
    press(signaller, "Cancel")
    abandoned = signaller.evaluate("sent.length")
    signaller.wait_for_timeout(300)
    assert signaller.evaluate("sent.splice(0).length") == abandoned
    signaller.get_by_label("Script").select_option("animals")
    signaller.get_by_label("signal box").fill("Aldermoor")
    signaller.get_by_label("at/between").select_option(site[1])
    for blank, place in zip(("place", "second place"), site[2].split(" and "), strict=False):
        signaller.get_by_label(blank, exact=True).fill(place)
    press(signaller, "Read it in my own voice")
    signaller.wait_for_function("() => sent.length > 100")
    audit(signaller, server, "voice-recording")
    signaller.click("#read-aloud")
    press(signaller, "Review", exact=False)
    signaller.wait_for_function("() => played.length")
    seconds = len(heard(signaller)) / RATE
    expect(signaller.locator(".recording h3")).to_contain_text(f"{seconds:.0f} s · your voice")
    press(signaller, "I read it as written")
    signaller.get_by_label("Berth for message 1").select_option("AM101")
    press(signaller, "Arm")

    expect(driver.locator("#display")).to_contain_text("Broadcast ended")
    assert np.array_equal(heard(driver), heard(signaller))
    assert likeness(heard(driver), source) > 0.8
    expect(driver.locator("#log")).to_contain_text("animals on or near the line")
    expect(signaller.locator("#score")).not_to_contain_text("unclear")


@pytest.fixture
def transcribing(server_settings):
    """Ask for it before the server."""
    server_settings["REPEATBACK_WHISPER"] = str(model_folder())


@pytest.mark.timeout(400)
def test_voice_is_transcribed_confirmed_and_answered_while_an_instructor_listens(
    transcribing, browse, server, source
):
    instructor = first_administrator(browse, server)
    instructor.get_by_label("Name of the class").fill("Spring intake")
    press(instructor, "Start a new class")
    page = browse(f"{server.url}class/{instructor.inner_text('#join-code')}/")
    page.get_by_label("Your name").fill("Asha")
    press(page, "Join")
    expect(instructor.locator("#people h2")).to_contain_text("1 here")
    press(instructor, "Pair everyone")
    expect(page.locator("#briefing")).to_contain_text("instructor may be listening")
    with_microphone(page)
    press(instructor, "Start all")
    follow(instructor, "Desk 1")
    expect(instructor.locator("#seats")).to_contain_text("Asha")
    press(instructor, "Listen in")
    expect(instructor.locator("#listen-in")).to_have_attribute("aria-pressed", "true")
    instructor.evaluate(EARS)
    page.locator(".train").first.get_by_role("button", name="Call").click()
    expect(page.locator("#log")).to_contain_text("This is the driver")

    # Twice round, so that the whole message is there wherever the loop had got to.
    speak(page, 2 * len(source) / RATE)
    press(page, "Pause")
    assert likeness(heard(instructor), source) > 0.8
    expect(page.locator("#speech q")).to_contain_text(
        re.compile("move your train", re.I), timeout=200_000
    )
    audit(page, server, "voice-transcript")
    audit(instructor, server, "voice-watch")
    expect(page.locator("#log")).not_to_contain_text("Taken as")
    press(page, "Edit")
    page.get_by_label("What you said at").fill(WORDS)
    press(page, "Confirm")
    expect(page.locator("#log")).to_contain_text("Taken as")
    page.click("#pause")
    expect(page.locator("#log")).to_contain_text("I will not move.")
