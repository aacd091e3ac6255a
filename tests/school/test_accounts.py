from datetime import timedelta
from io import StringIO

import pytest
from django.contrib.auth.models import User
from django.core.management import CommandError, call_command
from django.test import Client
from django.utils import timezone

from tests.school.people import PASSWORD, browser, signed_in, words
from trainer.accounts import links, visitor
from trainer.accounts.models import AccessLink

NEW = {"password1": "a fresh signal 77", "password2": "a fresh signal 77"}
START = "/exercises/?scenario=heatwave&seat=driver"


def sign_in(username, password=PASSWORD):
    return browser().post("/accounts/sign-in/", {"username": username, "password": password})


def test_the_first_link_makes_one_administrator_and_only_when_it_is_filled_in(db):
    stale, link = links.for_first_administrator(), links.for_first_administrator()
    assert browser().get(stale).status_code == 410
    assert "first administrator" in words(browser().get(link))
    weak = {
        "username": "ada",
        "first_name": "Ada",
        "password1": "password",
        "password2": "password",
    }
    assert "too short" in words(browser().post(link, weak))

    client = browser()
    assert (
        client.post(link, {"username": "Ada", "first_name": "Ada Lane", **NEW}).url == "/classes/"
    )
    assert client.get("/accounts/").status_code == 200
    assert browser().post(link, {"username": "eve", "first_name": "Eve", **NEW}).status_code == 410
    assert links.for_first_administrator() is None
    assert sign_in("ADA ", NEW["password1"]).url == "/classes/"


def test_the_first_link_can_be_printed_without_serving(db, monkeypatch):
    monkeypatch.setattr("trainer.management.commands.first_administrator.migrate", lambda: None)
    call_command("first_administrator", stdout=(printed := StringIO()))
    assert "first administrator" in words(
        browser().get(printed.getvalue().strip().split(":8000")[1])
    )
    signed_in("Ada", administrator=True)
    with pytest.raises(CommandError, match="already an administrator"):
        call_command("first_administrator")


def test_an_invitation_makes_an_instructor_and_can_expire_or_be_withdrawn(db):
    administrator = signed_in("Ada", administrator=True)
    used, expired, withdrawn = (
        administrator.post("/accounts/", {"name": name}).context["link"] for name in "BCD"
    )
    AccessLink.objects.filter(invited="C").update(expires=timezone.now() - timedelta(seconds=1))
    administrator.post(f"/accounts/invitations/{AccessLink.objects.get(invited='D').pk}/")
    assert [browser().get(link).status_code for link in (expired, withdrawn)] == [410, 410]
    assert "already exists" in words(
        browser().post(used, {"username": "ADA", "first_name": "B", **NEW})
    )
    browser().post(used, {"username": "bea", "first_name": "Bea", "is_superuser": "on", **NEW})
    assert not User.objects.get(username="bea").is_superuser


def test_wrong_passwords_lock_that_account_and_no_other_until_a_reset(instructor):
    administrator = signed_in("Ada", administrator=True)
    for spelling in ("imogen", "Imogen", "IMOGEN", " imogen", "imoGen"):
        sign_in(spelling, "guess")
    locked = sign_in("imogen")
    assert (locked.status_code, "locked" in locked.text) == (429, True)
    assert sign_in("ada").status_code == 302

    reset = administrator.post(f"/accounts/{instructor.user.pk}/", {"action": "reset"})
    browser().post(reset.context["link"], {f"new_{name}": text for name, text in NEW.items()})
    assert sign_in("imogen", NEW["password1"]).status_code == 302
    assert instructor.get("/classes/").status_code == 302, "the old session must end"


def test_the_command_line_gives_a_reset_link(instructor):
    printed = StringIO()
    call_command("reset_password", "Imogen", stdout=printed)
    assert "new password for imogen" in words(browser().get(printed.getvalue().strip()))
    with pytest.raises(CommandError, match="The accounts are: imogen"):
        call_command("reset_password", "nobody")


def test_a_closed_account_is_shut_out_and_nobody_can_close_their_own(instructor):
    administrator = signed_in("Ada", administrator=True)
    for account in (instructor, administrator):
        administrator.post(f"/accounts/{account.user.pk}/", {"action": "close"})
    assert instructor.get("/classes/").status_code == 302
    assert administrator.get("/classes/").status_code == 200


def test_a_sign_in_lapses_after_twelve_hours(instructor, monkeypatch):
    later = visitor.time() + 12 * 3600 + 1
    monkeypatch.setattr(visitor, "time", lambda: later)
    assert instructor.get("/classes/").url.startswith("/accounts/sign-in/")
    again = instructor.post("/accounts/sign-in/", {"username": "imogen", "password": PASSWORD})
    assert instructor.get(again.url).status_code == 200


def test_signing_out_leaves_the_browser_its_own_practice(instructor, wall):
    seat = instructor.post(START, {"level": "learn"}).url
    instructor.post("/accounts/sign-out/")
    assert (instructor.get("/classes/").status_code, instructor.get(seat).status_code) == (302, 200)


@pytest.mark.parametrize(
    ("setting", "here", "elsewhere"), [("loopback", 302, 403), ("on", 302, 302), ("off", 403, 403)]
)
def test_practice_without_an_account_follows_its_setting(room, settings, setting, here, elsewhere):
    settings.PRACTICE = setting
    proxied = Client(headers={"X-Forwarded-For": "192.0.2.7"})
    member = room.join("Asha").browsers["Asha"]
    everyone = (Client(), browser(), proxied, room.instructor, member)
    statuses = [client.post(START, {"level": "learn"}).status_code for client in everyone]
    assert statuses == [here, elsewhere, elsewhere, 302, 302]


def test_a_partner_link_works_from_across_the_room(table):
    assert browser().post(table().invitation("driver")).url.endswith("/driver/")
