import pytest
from django.core.management import call_command
from django.test import Client

from trainer.library import scenarios
from trainer.live import actions
from trainer.sim.scenario.variation import vary


def test_the_home_page_offers_every_seat_of_every_scenario(client, db):
    seats = sum(len(vary(scenario, 1).seats) for scenario in scenarios().values())
    assert client.get("/").text.count("formaction=") == seats


@pytest.mark.parametrize("seat", ["signaller", "driver"])
@pytest.mark.parametrize("scenario", ["the-loop", "long-freight", "heatwave"])
def test_a_seat_page_carries_the_partners_link(table, scenario, seat):
    exercise = table(scenario, seat)
    partner = "driver" if seat == "signaller" else "signaller"
    assert exercise.invitation(partner) in exercise.client.get(exercise.url).text


@pytest.mark.parametrize(
    ("query", "cause"),
    [
        ("scenario=nope&seat=driver", "scenario: Select a valid choice"),
        ("scenario=heatwave&seat=guard", "seat: Select a valid choice"),
        ("scenario=heatwave&seat=driver&seed=x", "seed: Enter a whole number"),
    ],
)
def test_a_bad_start_names_its_cause(client, db, query, cause):
    response = client.post(f"/exercises/?{query}", {"level": "learn"})
    assert (response.status_code, cause in response.text) == (400, True)


@pytest.mark.parametrize("page", ["", "debrief/", "script/?script=animals", "phrase/?phrase=Out"])
def test_a_seat_opens_only_for_the_browser_that_holds_it(table, page):
    exercise = table()
    assert exercise.client.get(exercise.url + page, follow=True).status_code == 200
    for stranger in (Client(), exercise.join("driver")):
        assert stranger.get(exercise.url + page).status_code == 403


def test_opening_a_link_takes_no_seat_and_a_taken_seat_stays_taken(table):
    exercise = table()
    link = exercise.invitation("driver")
    assert "Take the seat" in Client().get(link).text
    partner = exercise.join("driver")
    assert partner.get(link).url.endswith("/driver/")
    assert Client().post(link).status_code == 409


def test_a_link_to_nothing_or_to_an_ended_exercise_says_so(table):
    exercise = table().start()
    actions.control(exercise.id, "signaller", "end")
    assert Client().get("/join/nonsense/").status_code == 404
    assert Client().post(exercise.invitation("driver")).status_code == 410


def test_the_debrief_gives_the_time_the_evidence_the_clause_and_advice(table):
    exercise = table().start()
    exercise.wait(900)
    page = exercise.client.get(exercise.url, follow=True).text
    for expected in (
        *("Not passed", "Breached", "<time>", "AM107 was not held"),
        *("LNW North appendix, steps 3 and 6", "Put the protecting signal to danger first"),
    ):
        assert expected in page


def test_healthz_fails_when_no_worker_is_running(client, db, monkeypatch):
    monkeypatch.setattr("trainer.live.health._PATIENCE", 0.1)
    response = client.get("/healthz")
    assert (response.status_code, response.json()) == (503, {"database": True, "worker": False})


def test_the_migrations_match_the_models(db, capsys):
    call_command("makemigrations", check=True, dry_run=True)
    assert "No changes" in capsys.readouterr().out
