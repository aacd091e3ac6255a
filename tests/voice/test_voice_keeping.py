"""Who hears what was spoken, and what becomes of it."""

import io
import zipfile

import pytest

from tests.school.people import browser, let_bots_finish, words
from tests.story import CATTLE_WORDS
from trainer.assessment.marking import Marking
from trainer.live import store
from trainer.live.models import Transmission
from trainer.sim.intervention import FailBroadcast
from trainer.sim.radio.calls import AnswerCall, EndCall, PlaceCall
from trainer.sim.radio.events import BroadcastEnded, BroadcastStarted
from trainer.sim.radio.recorder import ArmBerth, Record
from trainer.supervision.actions import intervene
from trainer.voice import actions, audio, tasks
from trainer.web import RefusedError

SOUND = bytes(range(40, 90)) * 640


def speaker(table):
    return actions.speaker_in(table.record.seats.get(name=table.seat))


def speak(table, sound=SOUND):
    on_air = actions.key(speaker(table), 1, table.screen()["clock"]["at"])
    table.wait(audio.seconds(sound))
    actions.release(speaker(table), on_air, sound)
    return on_air.number


def clip(table, name, client=None):
    response = (client or table.client).get(f"/audio/{table.id}/{name}.wav")
    return response.content[58:] if response.status_code == 200 else None


@pytest.fixture
def call(room):
    signaller, driver = room.start(*room.join("Asha", "Ben").pair().seating()[0])
    driver.wait(20)
    assert driver.send(PlaceCall()) is signaller.send(AnswerCall(1)) is None
    return signaller, driver


def test_a_partner_hears_it_again_only_in_the_debrief_and_a_stranger_never(call, room):
    signaller, driver = call
    speak(driver)
    store.forget(driver.id)
    assert [clip(driver, 1), clip(signaller, 1), clip(driver, 1, room.instructor)] == [
        SOUND,
        None,
        SOUND,
    ]
    room.do("end")
    assert [clip(signaller, 1), clip(driver, 1, browser())] == [SOUND, None]


def test_a_trainees_speech_is_exported_and_then_erased_wherever_it_was_copied(call, room):
    signaller, driver = call
    speak(driver), speak(signaller)
    driver.wait(30)
    room.do("end")
    signaller.client.post(f"{signaller.url}again/", {"at": 40})
    assert Transmission.objects.count() == 4
    trainee = driver.record.seats.get(name="driver").trainee
    packed = zipfile.ZipFile(
        io.BytesIO(room.instructor.get(f"/trainees/{trainee.id}/speech/").content)
    )
    assert packed.read(f"{driver.id}/1.wav") == audio.wav(SOUND)

    room.instructor.post(f"/trainees/{trainee.id}/erase/", {"name": trainee.name})
    assert {one.seat for one in Transmission.objects.all()} == {"signaller"}
    assert signaller.client.get(f"{signaller.url}debrief/").status_code == 200


def test_a_transcript_is_offered_and_changes_no_mark_until_it_is_confirmed(call, monkeypatch):
    signaller, driver = call
    said = f"This is the driver of {store.setting_of(driver.record).seats['driver']} at AM101. Out."
    monkeypatch.setattr(tasks.speech, "unavailable", lambda: None)
    monkeypatch.setattr(tasks.speech, "transcribe", lambda *_: said)
    speak(driver)
    assert "Transcribing" in driver.screen()["html"]["speech"]
    before = driver.events()
    tasks.transcribe(Transmission.objects.get().pk)
    assert driver.events() == before
    assert said in driver.screen()["html"]["speech"]
    assert f"may be wrong: {said}" in signaller.screen()["html"]["log"]

    let_bots_finish(driver.id)

    def identify():
        return [
            f["result"]
            for f in driver.record.findings
            if (f["duty"], f["seat"]) == ("talk.identify", "driver")
        ]

    assert "met" not in identify()
    assert "You spoke no such" in words(
        signaller.client.post(f"{signaller.url}words/", {"number": 1, "text": said}, follow=True)
    )
    driver.client.post(f"{driver.url}words/", {"number": 1, "text": said})
    assert identify() == ["met"]


def test_a_candidates_unconfirmed_speech_is_left_to_the_assessor(exam):
    test = exam("raven-scar").prepare("Asha")
    table = test.begin("Asha").start()
    table.wait(100)
    table.send(PlaceCall(train=store.setting_of(table.record).seats["driver"]))
    table.wait(4)
    speak(table)
    table.wait(900)
    test.assessor.post(f"/watch/{table.id}/clock/", {"action": "end"})
    marking = Marking(test.attempt("Asha"))
    assert "no confirmed words" in marking.unclear[0].proposed.finding.evidence
    assert 'data-clip="1"' in test.assessor.get(test.attempt("Asha").get_absolute_url()).text
    with pytest.raises(RefusedError, match="too late"):
        actions.give_words(speaker(table), 1, "Do not move.")


@pytest.mark.parametrize("fault", [None, "cut-short", "garbled"])
def test_a_cab_is_sent_only_what_it_played_of_a_recorded_broadcast(call, room, fault):
    signaller, driver = call
    sound, train = SOUND * 6, store.setting_of(driver.record).seats["driver"]
    signaller.send(EndCall(1))
    if fault:
        intervene(driver.id, room.instructor.user, FailBroadcast(train, fault))
    actions.record(speaker(signaller), Record("animals", CATTLE_WORDS), sound)
    signaller.send(ArmBerth("AM101", 1))
    assert clip(driver, "broadcast-1") is None
    driver.wait(20)
    played = clip(driver, "broadcast-1")
    started, ended = (
        one.at for one in driver.events() if isinstance(one, BroadcastStarted | BroadcastEnded)
    )

    assert audio.seconds(played) == pytest.approx(ended - started, abs=0.001)
    assert played[:8000] == sound[:8000]
    assert (played == sound, len(played) == len(sound)) == (not fault, fault != "cut-short")
    assert clip(driver, 1) is clip(signaller, "broadcast-1") is None
    assert {f.result for f in driver.findings() if f.duty in ("bc.script", "bc.facts")} == {
        "unclear"
    }


def test_a_seat_has_only_so_many_minutes(call, monkeypatch):
    monkeypatch.setattr(actions, "MOST_MINUTES", 0.01)
    signaller, driver = call
    speak(driver)
    with pytest.raises(RefusedError, match="Type from here on"):
        speak(driver)
    assert speak(signaller) == 2


def test_a_slip_of_the_finger_is_no_message(call):
    _, driver = call
    speak(driver, SOUND[:1600])
    assert driver.screen()["html"]["speech"].strip() == driver.screen()["html"]["log"].strip() == ""


def test_whoever_takes_a_seat_over_cannot_give_the_words_of_a_message_still_on_air(call):
    _, driver = call
    on_air = actions.key(speaker(driver), 1, driver.screen()["clock"]["at"])
    driver.wait(3)
    with store.changing(driver.id) as sitting:
        sitting.seats["driver"].give_to("another")
    with pytest.raises(RefusedError, match="no such message"):
        actions.give_words(speaker(driver), on_air.number, "Proceed.")
