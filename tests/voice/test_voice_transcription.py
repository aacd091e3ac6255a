"""Transcription, with a real model wherever the model matters."""

import os
import signal
import subprocess
import sys
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from pathlib import Path
from statistics import median

import numpy as np
import pytest
from tokenizers import Tokenizer

from tests.voice.speaking import RATE, synthesised, wav_of
from tests.voice.survival import messages, tally
from tests.voice.whisper import model_folder
from trainer.library import scenarios
from trainer.sim.railway.line import Place
from trainer.sim.railway.survey import survey
from trainer.sim.scenario.variation import vary
from trainer.sim.talk.reader import read
from trainer.sim.talk.wording import aloud
from trainer.speech import SpeechError, child, transcribe, unavailable, vocabulary
from trainer.speech.tidying import tidied

LINE = survey(scenarios()["cattle-on-the-line"].line)
PRIMING = vocabulary(LINE, ["1A23", "2B14"])
SILENCE = wav_of(np.zeros(RATE))
GIVE_WAY = child._give_way
on_linux = pytest.mark.skipif(sys.platform != "linux", reason="It looks at the process in /proc.")


@pytest.fixture(autouse=True)
def model(monkeypatch):
    monkeypatch.setenv("REPEATBACK_WHISPER", str(model_folder()))
    # At the lowest priority it would wait for every other test to finish.
    monkeypatch.setattr(child, "_give_way", lambda pid: None)


@pytest.fixture(scope="module", autouse=True)
def stopped_afterwards():
    yield
    child._child.stop()


def heard(wav, priming=PRIMING):
    return transcribe(wav, priming, LINE)


def test_a_spoken_message_gives_its_facts():
    said = "This is the driver of 1A23. I am at signal AM107 on the Up Main. I need assistance."
    text = heard(synthesised(aloud(said)))
    facts = read(text, LINE)
    assert (facts.trains, facts.signals, facts.lines) == (("1A23",), ("AM107",), ("Up Main",))
    assert facts.assistance_needed
    assert "1A23" in text


def test_a_message_longer_than_whispers_window_is_heard_to_its_end():
    first, middle, last = (
        np.frombuffer(synthesised(text, mu_law=False)[44:], "<i2") / 32768
        for text in (
            "I need assistance.",
            "We are waiting here beside the river, and the passengers have all been told. " * 7,
            "Do not exceed 20 miles per hour.",
        )
    )
    sound = np.concatenate([first, middle, last])
    assert len(sound) > 30 * RATE
    facts = read(heard(wav_of(sound)), LINE)
    assert (facts.assistance_needed, facts.speeds_mph) == (True, (20,))


def test_silence_and_noise_give_no_words_even_when_asked_at_once():
    seconds, hiss = np.arange(3 * RATE) / RATE, np.random.default_rng(1).normal(size=3 * RATE)
    rumble = np.convolve(hiss, np.ones(60) / 30, "same")
    hum, tone = (0.4 * np.sin(2 * np.pi * hertz * seconds) for hertz in (100, 800))
    clicks = hiss * (seconds % 0.4 < 0.02)
    sounds = [hiss[:0], hiss[:5], hiss * 0, hiss * 0.01, hiss * 0.3, rumble, hum, tone, clicks]
    with ThreadPoolExecutor(3) as pool:
        assert list(pool.map(heard, map(wav_of, sounds))) == [""] * len(sounds)


def test_a_recital_of_the_priming_is_dropped_but_its_words_may_be_said(monkeypatch):
    answers = [PRIMING[20:140].upper(), "This is the signaller at Aldermoor."]
    monkeypatch.setattr(child, "hear", lambda *_: answers.pop(0))
    assert [heard(SILENCE), heard(SILENCE)] == ["", "This is the signaller at Aldermoor."]


@pytest.mark.parametrize(
    ("whispered", "written"),
    [
        ("Driver of one alpha two three.", "Driver of 1A23."),
        ("1-Alpha-23 or 2 X-ray 0-9 or 5 Juliett, 4, 1.", "1A23 or 2X09 or 5J41."),
        ("At 24 miles for chains, for now.", "At 24 miles 4 chains, for now."),
        ("Pass AM-107 at danger.", "Pass AM107 at danger."),
        ("At A.M. 107, not Alpha, Mike, 1, 0, 5.", "At AM107, not AM105."),
        ("one alpha two three, alpha mike one zero seven", "1A23, AM107"),
        ("[BLANK_AUDIO]", ""),
        (" (engine revving) ", ""),
        ("Stop *static* now.", "Stop now."),
        ("...", ""),
    ],
)
def test_whispers_habits_are_tidied(whispered, written):
    assert tidied(whispered, LINE) == written


@pytest.mark.parametrize(
    "whispered",
    [
        "Signal alpha mike one zero zero.",
        "Signal alpha mike one zero seven one.",
        "One alpha two, three minutes.",
        "One alpha two three four.",
        "I am 107 metres from the signal.",
        "There is one, a 20 limit, at 2 M 40.",
        "Top all trains on the townmen.",
    ],
)
def test_what_is_in_doubt_is_left_as_it_was_heard(whispered):
    assert tidied(whispered, LINE) == whispered


def tokens_in(text):
    tokenizer = Tokenizer.from_file(str(model_folder() / "tokenizer.json"))
    return len(tokenizer.encode(f" {text}", add_special_tokens=False).ids)


def test_the_priming_has_every_name_and_is_the_same_for_every_exercise_on_a_line():
    primings = {}
    for scenario in scenarios().values():
        line = vary(scenario, 1).line
        priming = vocabulary(line, ["2B14", "1A23", "6X09"])
        assert primings.setdefault(line.name, priming) == priming
        assert vocabulary(line, ["6X09", "1A23", "2B14"]) == priming
        names = [place.name for place in line.places.values() if place.kind != "signal"]
        assert [name for name in (*names, *line.tracks, line.box) if name not in priming] == []
    assert max(map(tokens_in, primings.values())) <= 223


@pytest.mark.parametrize("stem", ["Llwyngwril", "Ystrad Rhondda", "Mill Lane", "Bjørnfjell"])
def test_the_priming_fits_whispers_limit_on_a_long_line(stem):
    names = [f"{stem} {one}{two}" for one in "BCDFGHKLMN" for two in ("ay", "ryn", "ool", "ydd")]
    line = replace(LINE, places={name: Place(name, "station", 0, 0) for name in names})
    for headcodes in ([], [f"{n % 10}Q{n}" for n in range(10, 60)]):
        priming = vocabulary(line, headcodes)
        assert stem in priming
        assert tokens_in(priming) <= 223


@pytest.mark.parametrize(
    ("wav", "cause"),
    [
        (b"", "not a WAV file"),
        (SILENCE[:30], "incomplete"),
        (wav_of(np.zeros(RATE), mu_law=False), "not mono, 16 kHz, 8-bit mu-law"),
        (wav_of(np.zeros(60 * RATE + 1)), "longer than 60 seconds"),
    ],
    ids=["empty", "cut", "pcm", "long"],
)
def test_a_wrong_recording_is_refused(wav, cause):
    with pytest.raises(SpeechError, match=cause):
        heard(wav)


def test_it_says_why_it_is_unavailable(monkeypatch, tmp_path):
    assert unavailable() is None
    (tmp_path / "model.bin").touch()
    for given, cause in {
        " ": "names no model",
        str(tmp_path / "missing"): "missing or cannot be read",
        str(tmp_path): "no config.json or tokenizer.json",
    }.items():
        monkeypatch.setenv("REPEATBACK_WHISPER", given)
        assert cause in unavailable()
        with pytest.raises(SpeechError, match=cause):
            heard(SILENCE)
    monkeypatch.setenv("REPEATBACK_WHISPER", "small.en")
    assert unavailable() is None
    monkeypatch.setattr("trainer.speech.setting.find_spec", lambda name: None)
    assert "not installed" in unavailable()


def test_a_model_is_found_by_name_among_those_already_downloaded(monkeypatch, tmp_path):
    kept, revision = tmp_path / "models--Systran--faster-whisper-tiny", "0" * 40
    (kept / "refs").mkdir(parents=True)
    (kept / "refs" / "main").write_text(revision)
    (kept / "snapshots" / revision).mkdir(parents=True)
    for file in model_folder().iterdir():
        (kept / "snapshots" / revision / file.name).write_bytes(file.read_bytes())
    monkeypatch.setenv("HF_HUB_CACHE", str(tmp_path))
    monkeypatch.setenv("HF_HUB_OFFLINE", "1")
    monkeypatch.setenv("REPEATBACK_WHISPER", "tiny")
    assert heard(SILENCE) == ""


def test_a_damaged_model_is_refused_and_the_log_says_why(monkeypatch, tmp_path, caplog):
    for name in ("model.bin", "config.json", "tokenizer.json"):
        (tmp_path / name).touch()
    monkeypatch.setenv("REPEATBACK_WHISPER", str(tmp_path))
    with pytest.raises(SpeechError, match="Loading the speech model failed"):
        heard(SILENCE)
    assert "model.bin" in caplog.text


def test_one_process_is_kept_and_is_replaced_when_it_dies_or_overruns(monkeypatch):
    heard(SILENCE)
    first = child._child._process
    heard(SILENCE)
    assert child._child._process is first
    first.kill()
    first.wait()
    assert heard(SILENCE) == ""
    second = child._child._process
    with monkeypatch.context() as patch:
        patch.setattr(child, "_HEARING_SECONDS", 0.01)
        with pytest.raises(SpeechError, match=r"took more than 0\.01 seconds"):
            heard(synthesised("I need assistance."))
    assert second.poll() is not None
    assert heard(SILENCE) == ""


@on_linux
def test_the_process_takes_a_low_priority(monkeypatch):
    asked = []
    monkeypatch.setattr(child, "_give_way", asked.append)
    child._child.stop()
    heard(SILENCE)
    assert asked == [child._child._process.pid]
    GIVE_WAY(*asked)
    assert os.getpriority(os.PRIO_PROCESS, *asked) == 10
    child._child.stop()


@on_linux
def test_the_process_ends_with_a_parent_that_is_killed_and_that_parent_stays_light():
    script = (
        "import sys; from trainer.speech import child, setting\n"
        "child._give_way = lambda pid: None\n"
        "setting.unavailable(); child.hear(setting.model(), bytes(1000), '')\n"
        "print(child._child._process.pid, 'numpy' in sys.modules, flush=True); input()"
    )
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    with subprocess.Popen([sys.executable, "-c", script], **pipes) as parent:
        pid, heavy = parent.stdout.readline().split()
        parent.send_signal(signal.SIGKILL)
    assert heavy == "False"
    deadline = time.monotonic() + 10
    while running(pid):
        assert time.monotonic() < deadline
        time.sleep(0.05)


def running(pid):
    try:
        return "zombie" not in Path(f"/proc/{pid}/status").read_text()
    except OSError:
        return False


@pytest.mark.thorough
@pytest.mark.timeout(900)
def test_most_facts_survive_and_more_of_them_with_priming():
    """With -n0 -s, it prints the figures in docs/transcription.md."""
    sample, totals = messages(60), {}
    recordings = [synthesised(aloud(message.text)) for message in sample]
    heard(SILENCE)
    for primed in (True, False):
        totals[primed], times = Counter(), []
        for message, wav in zip(sample, recordings, strict=True):
            priming = vocabulary(message.line, message.headcodes) if primed else ""
            began = time.perf_counter()
            text = transcribe(wav, priming, message.line)
            times.append(time.perf_counter() - began)
            totals[primed].update(tally(message, text))
        print(f"\n{primed=} {dict(totals[primed])} {median(times)=:.2f} {max(times)=:.2f}")
    print(f"median length {median(map(len, recordings)) / RATE:.1f} s")
    assert totals[True]["survived"] > max(totals[False]["survived"], 0.7 * totals[True]["said"])
    assert totals[True]["wrong or invented"] < 0.1 * totals[True]["said"]
