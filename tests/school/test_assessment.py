import json
import re
from datetime import timedelta

import pytest
from django.utils import timezone

from tests.school.people import EQUIPMENT, browser, let_bots_finish, local, words
from trainer.assessment.models import Assessment, Attempt
from trainer.live import actions, store
from trainer.live.models import ExerciseRecord


def shift(test, **times):
    now = timezone.now()
    moved = {name: local(now + timedelta(hours=hours)) for name, hours in times.items()}
    assert test.assessor.post(f"{test.url}settings/", test.fields | moved).status_code == 302


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ({"scenarios": []}, "Choose at least one scenario"),
        ({"seat": "assisting-driver"}, "do not have that seat: Heatwave on the fen"),
        ({"opens": "2999-01-01T00:00"}, "must close after it opens"),
        ({"opens": "2001-01-01T00:00", "closes": "2001-01-02T00:00"}, "already passed"),
        ({"pass_mark": 101}, "less than or equal to 100"),
    ],
)
def test_an_assessment_that_cannot_work_is_refused(exam, fields, cause):
    test = exam()
    page = test.assessor.post(
        "/assessments/new/", test.fields | {"scenarios": ["heatwave"]} | fields
    )
    assert cause in words(page)
    assert Assessment.objects.count() == 1


def test_a_mail_scanner_neither_uses_the_link_up_nor_learns_whose_it_is(exam):
    test, scanner = exam(), browser()
    link = test.link("Asha Patel")
    assert "Asha" not in scanner.get(link, follow=True).text
    assert scanner.head(link).status_code == 200
    assert scanner.get(f"{test.url}me/").status_code == 403
    assert test.candidate("Asha Patel").opened_link is None
    assert "Asha Patel" in words(browser().post(link, follow=True))


def test_revoking_shuts_out_the_link_and_the_browser_and_a_new_link_resumes(exam):
    test = exam().prepare("Asha")
    table, old = test.begin("Asha").start(), test.link("Asha")
    test.change("Asha", action="revoke")
    assert [table.client.get(url).status_code for url in (old, table.url)] == [404, 403]
    assert table.screen()["clock"]["rate"] == 0
    test.change("Asha", action="new-link")
    again = browser()
    again.post(test.link("Asha"))
    assert again.get(table.url).status_code == 200


def test_the_window_is_kept(exam, monkeypatch):
    test = exam(attempts=2).prepare("Asha", "Ben")
    table = test.begin("Ben").start()
    shift(test, opens=2, closes=4)
    assert "has not opened" in words(test.ask_to_begin("Asha"))
    shift(test, opens=-5, closes=-3)
    assert "has closed" in words(test.ask_to_begin("Asha"))
    assert browser().post(test.link("Asha")).status_code == 410
    assert "has passed" in actions.control(table.id, "signaller", "resume").reason
    shift(test, closes=3)
    assert actions.control(table.id, "signaller", "resume") is None


def test_the_check_and_the_unmarked_run_come_first(exam):
    test = exam()
    client = test.browsers["Asha"] = browser()
    client.post(test.link("Asha"))
    assert "equipment check first" in words(test.ask_to_begin("Asha"))
    client.post(f"{test.url}me/equipment/", EQUIPMENT)
    assert "familiarisation run first" in words(test.ask_to_begin("Asha"))
    seat = client.post(f"{test.url}me/familiarise/").url
    run = ExerciseRecord.objects.get()
    assert run.scenario_id != "cattle-on-the-line"
    let_bots_finish(run.id)
    assert ExerciseRecord.objects.get().findings == []
    assert client.get(seat, follow=True).redirect_chain[-1][0] == f"{test.url}me/"
    assert not Attempt.objects.exists()


def test_a_second_tab_is_not_a_second_attempt(exam):
    test = exam(attempts=2).prepare("Asha")
    table = test.begin("Asha")
    assert test.begin("Asha").id == test.begin("Asha", attempt=2).id == table.id
    let_bots_finish(table.start().id)
    assert "out of date" in words(test.ask_to_begin("Asha"))
    second = test.begin("Asha", attempt=2)
    assert second.record.plan != table.record.plan
    let_bots_finish(second.start().id)
    assert "no attempt left" in words(test.ask_to_begin("Asha", attempt=3))
    test.decide("Asha", "signature", outcome="void", text="Fire alarm")
    assert test.begin("Asha", attempt=3).id != second.id


@pytest.mark.parametrize("seat", ["signaller", "driver"])
@pytest.mark.parametrize("scenario", ["raven-scar", "fog-at-kiln-lane"])
def test_no_hint_score_or_hidden_fact_reaches_a_candidate(exam, scenario, seat):
    test = exam(scenario, seat=seat).prepare("Asha")
    table = test.begin("Asha").start()
    setting, first = store.setting_of(table.record), table.screen()
    assert "rescue" not in first["html"]
    assert "Skip" not in json.dumps(first)
    seen = [table.client.get(url).text for url in (table.url, f"{test.url}me/", "/")]
    for _ in range(20):
        table.wait(15)
        seen.append(json.dumps(table.screen()))
    assert "cannot be changed" in actions.control(table.id, seat, "pause").reason
    assert table.client.get(f"{table.url}phrase/?phrase=Out").status_code == 404
    let_bots_finish(table.id)
    after = (f"{table.url}debrief/", test.attempt("Asha").get_absolute_url(), f"/watch/{table.id}/")
    seen += [table.client.get(url, follow=True).text for url in after]
    assert table.client.post(f"{table.url}again/", {"at": 1}).status_code == 403

    file, everything = setting.scenario.file, " ".join(seen)
    secrets = [file.title, file.id, file.lesson[:30], file.summary[:30], "/join/", "Breached"]
    secrets += [one.invitation for one in table.record.seats.all()]
    assert [secret for secret in secrets if secret in everything] == []
    assert not re.search(r'"(score|coach)"|\bseed\b', everything)


def test_a_broadcast_and_a_failure_give_a_candidate_the_same_controls(exam):
    def controls(scenario):
        table = exam(scenario, seat="driver").prepare("Asha").begin("Asha")
        return set(re.findall(r' id="([\w-]+)"', table.client.get(table.url).text))

    assert controls("cattle-on-the-line") == controls("first-rescue")


def test_two_candidates_share_an_exercise_and_each_has_their_own_record(exam):
    test = exam().prepare("Asha")
    test.link("Ben")
    asha = test.candidate("Asha").id
    assert "has that seat too" in test.change("Ben", seat="signaller", against=asha)
    test.change("Ben", seat="driver", against=asha)
    assert "not ready yet" in words(test.ask_to_begin("Asha"))
    test.prepare("Ben")
    signaller, driver = test.begin("Asha").start(), test.begin("Ben")
    assert signaller.id == driver.id
    assert not signaller.record.started
    assert "Only the assessor" in actions.control(driver.id, "signaller", "bot-takes-over").reason
    driver.start()
    assert "only the assessor" in actions.control(driver.id, "driver", "end").reason
    let_bots_finish(driver.id)
    for name, table in (("Asha", signaller), ("Ben", driver)):
        marks = test.assessor.get(test.attempt(name).get_absolute_url()).context["marks"]
        assert {mark.proposed.finding.seat for _, mark in marks} == {table.seat}


def test_the_assessor_can_take_the_other_seat(exam):
    test = exam().prepare("Asha")
    test.change("Asha", seat="signaller", against="me")
    table = test.begin("Asha").start()
    assert not table.record.started
    assert test.assessor.get(f"/exercises/{table.id}/driver/").status_code == 200
    assert table.start("driver").record.started


def test_an_attempt_that_waits_for_an_old_arrangement_is_given_back(exam):
    test = exam().prepare("Asha")
    test.change("Asha", seat="signaller", against="me")
    test.begin("Asha").start()
    test.change("Asha", seat="signaller", against="")
    assert test.begin("Asha").start().record.started
    assert Attempt.objects.count() == 1
