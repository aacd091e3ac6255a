"""Everybody here shares one address, as a class does."""

from time import time

import pytest
from django.contrib.sessions.models import Session
from django.test import Client, RequestFactory

from tests.school.people import Room, browser, enrol, let_bots_finish, words
from trainer.guards import counting, limits
from trainer.guards.counting import Limit, LimitError, address_of, spend
from trainer.guards.models import Tally
from trainer.guards.screening import LARGEST_REQUEST
from trainer.live.models import ExerciseRecord

START = "/exercises/?scenario=cattle-on-the-line&seat=signaller&level=learn"


@pytest.fixture
def lower(monkeypatch):
    def to(most, name):
        monkeypatch.setattr(limits, name, Limit(**vars(getattr(limits, name)) | {"most": most}))

    return to


def statuses(request, times):
    return [request().status_code for _ in range(times)]


def afresh(client):
    """Another browser, and much quicker than making a client."""
    client.cookies.clear()
    return client


def elsewhere():
    return Client(REMOTE_ADDR="198.51.100.1")


def test_a_refusal_charges_nothing_and_a_limit_lapses(db, monkeypatch):
    wide, narrow = Limit("wide", 5, 60).of(), Limit("narrow", 1, 600, "Enough.").of("192.0.2.7")
    spend(wide, narrow)
    # As if another process took the last between this one's look and its update.
    monkeypatch.setattr(counting.Allowance, "check", lambda self: None)
    with pytest.raises(LimitError, match=r"Enough\. Try again in 10 minutes"):
        spend(wide, narrow)
    assert list(Tally.objects.values_list("count", flat=True)) == [1, 1]
    monkeypatch.setattr(counting, "time", lambda: time() + 601)
    spend(narrow)
    assert narrow.wait == pytest.approx(600, abs=5)


def test_an_ipv6_network_is_one_address():
    given = ("2001:db8::1", "2001:db8::2:3", "2001:db8:0:1::1", "::ffff:192.0.2.7", "192.0.2.7")
    one, same, other, mapped, plain = (
        address_of(RequestFactory().get("/", REMOTE_ADDR=address)) for address in given
    )
    assert (one == same != other, mapped) == (True, plain)


def test_a_browser_that_guesses_shuts_out_only_itself(room):
    guesser = elsewhere()
    assert statuses(lambda: guesser.get("/class/AAAAAA/"), 110) == [404] * 10 + [429] * 100
    refused = guesser.get(room.join_url)
    assert (refused.status_code, int(refused["Retry-After"]) > 0) == (429, True)
    assert "too many wrong class codes" in words(refused)
    assert elsewhere().get(room.join_url).status_code == 200


def test_a_guesser_who_drops_cookies_finds_no_other_class_and_thirty_still_join(room, instructor):
    room.instructor.get(room.url)
    other = Room(room.wall, instructor, "Far away")
    sessions = Session.objects.count()
    guesser = browser()
    answers = statuses(lambda: afresh(guesser).get("/class/AAAAAA/"), 102)
    assert answers == [404] * 100 + [429] * 2
    assert Session.objects.count() == sessions
    assert browser().get(other.join_url).status_code == 429
    assert elsewhere().get(other.join_url).status_code == 200
    for number in range(30):
        afresh(guesser).post(room.join_url, {"name": f"Pat {number}"})
    assert room.group.members.count() == 30


def test_a_browser_that_joins_over_and_over_shuts_out_only_itself(room):
    pest, answers = browser(), []
    for number in range(12):
        answers.append(pest.post(room.join_url, {"name": f"Pest {number}"}).status_code)
        pest.post(f"{room.url}me/leave/")
    assert answers == [302] * 10 + [429] * 2
    assert room.join("Asha").member("Asha").joined


def test_a_flood_of_names_or_claims_leaves_the_roster_open_and_ends_with_a_new_code(room, lower):
    lower(2, "NEW_NAMES_BY_ADDRESS")
    lower(2, "CLAIMS_BY_ADDRESS")
    enrol(room.instructor, f"{room.url}roster/", "Asha Patel")
    room.join("A", "B", "C")
    assert statuses(lambda: browser().post(room.join_url, {"name": "A"}), 3) == [302, 302, 429]
    assert room.join("Asha Patel").member("Asha Patel").joined
    assert room.group.members.count() == 3
    room.instructor.post(f"{room.url}admission/", {"action": "new-code"})
    room.group.refresh_from_db()
    assert browser().post(f"/class/{room.group.code}/", {"name": "C"}).status_code == 302


def test_anonymous_exercises_are_limited_and_a_class_is_not_affected(room, settings, lower):
    settings.PRACTICE = "on"
    for most, name in enumerate(("BY_MEMBER", "BY_BROWSER", "BY_ADDRESS", "IN_ALL"), 1):
        lower(most, f"EXERCISES_{name}")
    pest = browser()
    assert statuses(lambda: pest.post(START), 5) == [302, 302, 429, 429, 429]
    assert "This browser" in words(pest.post(START))
    assert browser().post(START).status_code == 302
    assert "this network" in words(browser().post(START))
    assert elsewhere().post(START).status_code == 302
    sessions = Session.objects.count()
    assert "this server" in words(elsewhere().post(START))
    assert (ExerciseRecord.objects.count(), Session.objects.count()) == (4, sessions)
    for member in room.join("Asha", "Ben").browsers.values():
        assert [member.post(START).status_code for _ in range(2)] == [302, 429]
    assert statuses(lambda: room.instructor.post(START), 3) == [302] * 3


def test_trying_again_counts_as_an_exercise(table, lower):
    lower(1, "EXERCISES_BY_BROWSER")
    first = table().start()
    let_bots_finish(first.id)
    assert first.client.post(f"{first.url}again/?seat=driver").status_code == 429


def test_previews_are_limited_for_each_seat(table, monkeypatch):
    monkeypatch.setattr("trainer.live.pages.REHEARSALS_BY_SEAT", Limit("few", 2, 60, "Enough."))
    exercise = table()
    assert statuses(lambda: exercise.client.get(f"{exercise.url}hear/"), 3) == [200, 200, 429]
    assert words(exercise.client.get(f"{exercise.url}hear/")) == "Enough. Try again in a minute."
    partner = exercise.join("driver")
    assert partner.get(f"/exercises/{exercise.id}/driver/hear/").status_code == 200


@pytest.mark.parametrize(
    ("form", "cause"),
    [
        (lambda: {"pasted": "x" * LARGEST_REQUEST}, "up to 5 MB"),
        (lambda: {"pasted": "x" * 3_000_000}, "up to 2.5 MB"),
        (lambda: dict.fromkeys(map(str, range(1001)), ""), "too many fields"),
    ],
)
def test_a_request_that_is_too_large_is_told_so(room, form, cause):
    refused = room.instructor.post(f"{room.url}roster/", form())
    assert (refused.status_code, cause in words(refused)) == (413, True)


def test_a_body_must_give_its_length(client, db):
    assert client.generic("POST", "/", headers={"Transfer-Encoding": "chunked"}).status_code == 411
