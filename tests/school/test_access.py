"""Every route and socket, against every role. A new route fails here until it has a rule."""

import re
from io import StringIO
from types import SimpleNamespace

import msgspec
import pytest
from asgiref.sync import async_to_sync, sync_to_async
from channels.testing import WebsocketCommunicator
from django.core.management import call_command
from django.db import transaction

from tests.live.table import cookie_of
from tests.school.people import Exam, Room, browser, let_bots_finish, signed_in
from trainer import urls
from trainer.accounts import links
from trainer.accounts.models import AccessLink
from trainer.asgi import application
from trainer.authoring import drafts
from trainer.authoring.models import DryRun
from trainer.classroom.models import Claim
from trainer.library import scenarios
from trainer.live import store
from trainer.sim import dryrun

STAFF = {"owner", "colleague", "administrator"}
INSTRUCTORS = STAFF | {"stranger"}
MEMBERS = {"trainee", "partner", "classmate"}
CANDIDATES = {"candidate", "other candidate"}
EVERYONE = INSTRUCTORS | MEMBERS | CANDIDATES | {"visitor", "outsider", "claimant", "practising"}
PRIVATE = ("Asha", "Ben", "Cal", "Cleo", "Dev", "Spring intake", "Annual check")


def seat_rules(*pages):
    return [
        (f"/exercises/{{{exercise}}}/{seat}/{page}", who)
        for page in pages
        for exercise, seat, who in (
            ("lesson", "signaller", {"trainee"}),
            ("lesson", "driver", {"partner"}),
            ("attempt", "signaller", {"candidate"}),
            ("attempt", "driver", set()),
            ("practice", "signaller", {"practising"}),
        )
    ]


def under(prefix, who, *pages):
    return [(prefix + page, who) for page in pages]


WATCHING = ("", "clock/", "seat/", "control/", "event/")
# Each address, and everybody whom it lets in.
PAGES = [
    *under("/", EVERYONE, "", "healthz", "class/", "accounts/sign-in/", "accounts/sign-out/"),
    ("/certificate/", EVERYONE),
    # These are open to whoever has been given the address.
    *under("/", EVERYONE, "class/{code}/", "invitation/{token}/", "join/{partner_link}/"),
    ("{access_link}", EVERYONE),
    ("/join/{class_seat_link}/", set()),
    ("/exercises/", INSTRUCTORS | MEMBERS | {"outsider"}),
    *under("/", INSTRUCTORS, "classes/", "assessments/", "assessments/new/", "trainees/"),
    ("/accounts/password/", INSTRUCTORS),
    *under("/scenarios/", INSTRUCTORS, "", "{draft}/"),
    *under("/scenarios/{draft}/", INSTRUCTORS, "save/", "copy/", "table/", "wizard/", "proof/"),
    *under("/scenarios/{draft}/", INSTRUCTORS, "replay/", "play/", "export/", "export/1/"),
    ("/scenarios/{draft}/delete/", STAFF - {"colleague"}),
    ("/scenarios/schema.json", EVERYONE),
    ("/audio/{lesson}/1.wav", STAFF | {"trainee"}),
    ("/audio/{attempt}/1.wav", STAFF | {"candidate"}),
    ("/audio/{finished}/1.wav", STAFF | {"classmate"}),
    ("/audio/{practice}/1.wav", {"practising"}),
    ("/audio/{lesson}/broadcast-1.wav", set()),
    ("/trainees/{asha}/speech/", STAFF),
    *under("/accounts/", {"administrator"}, "", "{user}/", "invitations/{invited}/"),
    *under("/classes/{group}/", STAFF, "", "projector/", "round/", "decide/", "roster/"),
    *under("/classes/{group}/", STAFF, "admission/", "results/"),
    *under("/classes/{group}/", MEMBERS | {"claimant"}, "me/", "me/check-in/", "me/leave/"),
    *under("/assessments/{test}/", STAFF, "", "candidates/", "settings/", "candidates/{cleo}/"),
    *under("/assessments/{test}/me/", CANDIDATES, "", "equipment/", "familiarise/", "begin/"),
    ("/assessments/{test}/me/leave/", CANDIDATES),
    ("/assessments/{test}/candidates/{foreign}/", set()),
    ("/records/{signed}/signaller/", STAFF | {"other candidate"}),
    ("/records/{attempt}/signaller/", STAFF),
    *seat_rules("", "script/", "hear/", "debrief/", "words/"),
    ("/exercises/{practice}/signaller/phrase/?phrase=Out", {"practising"}),
    ("/exercises/{finished}/signaller/debrief/", {"classmate"}),
    ("/exercises/{finished}/signaller/again/", {"classmate"}),
    ("/exercises/{signed}/signaller/again/", set()),
    *under("/watch/{lesson}/", STAFF, *WATCHING),
    *under("/watch/{attempt}/", STAFF, *WATCHING),
    *under("/watch/{practice}/", set(), *WATCHING),
    ("/watch/{finished}/", STAFF),
    *under("/export/{group}/", STAFF, "results.xlsx", "results.csv"),
    *under("/export/{test}/", STAFF, "results.xlsx", "findings.csv"),
    *under("/trainees/", STAFF, "{asha}/export/", "{cleo}/export/"),
    *under("/trainees/", STAFF - {"colleague"}, "{asha}/erase/", "{cleo}/erase/"),
    *under("/", STAFF - {"colleague"}, "share/{group}/", "share/{test}/", "delete/{group}/"),
]
SOCKETS = [
    *seat_rules("socket/", "voice/socket/"),
    *under("/watch/", STAFF, "{lesson}/socket/", "{attempt}/socket/"),
    *under("/watch/", STAFF, "{lesson}/voice/socket/", "{attempt}/voice/socket/"),
    *under("/watch/{practice}/", set(), "socket/", "voice/socket/"),
    *under("/classes/{group}/", STAFF, "socket/", "projector/socket/"),
    ("/assessments/{test}/socket/", STAFF),
    ("/assessments/{test}/me/equipment/socket/", CANDIDATES),
    ("/assessments/{group}/socket/", set()),
    ("/assessments/{group}/me/equipment/socket/", set()),
]
# Enough for any page that takes a form to act, if it were going to.
FORM = {"part": 1, "attempt": 1, "seat": "driver", "to": "bot", "at": 1, "action": "end"}


@pytest.fixture
def school(wall, table, monkeypatch):
    monkeypatch.setattr("trainer.live.health._worker", lambda: True)
    people = {name: signed_in(name, name == "administrator") for name in INSTRUCTORS}
    room = Room(wall, people["owner"]).join("Asha", "Ben").pair()
    signaller, driver = room.seating()[0]
    lesson, _ = room.start(signaller, driver)
    room.join("Cal").check_in("Cal")
    finished = room.table("Cal").start()
    let_bots_finish(finished.id)
    test = Exam(wall, people["owner"]).prepare("Cleo", "Dev")
    attempt, signed = test.begin("Cleo").start(), test.begin("Dev").start()
    let_bots_finish(signed.id)
    test.decide("Dev", "signature", outcome="passed")
    for cohort in (room.group, test.assessment):
        people["owner"].post(
            f"/share/{cohort.id}/", {"colleague": people["colleague"].user.pk}, follow=True
        )
    elsewhere, practice = Room(wall, people["stranger"], "Other").join("Out"), table()
    foreign = Exam(wall, people["stranger"], name="Other")
    foreign.link("Far")
    people |= {
        **{"trainee": room.browsers[signaller], "partner": room.browsers[driver]},
        **{"classmate": room.browsers["Cal"], "outsider": elsewhere.browsers["Out"]},
        **{"candidate": test.browsers["Cleo"], "other candidate": test.browsers["Dev"]},
        **{"visitor": browser(), "claimant": browser(), "practising": practice.client},
    }
    practice.client.defaults["REMOTE_ADDR"] = "192.0.2.9"
    people["claimant"].post(room.join_url, {"name": "Asha"})
    scenario = scenarios()["cattle-on-the-line"]
    draft = drafts.create(people["owner"].user, *drafts.taken_apart(scenario))
    drafts.publish(draft, people["owner"].user, scenario, for_practice=False)
    report = msgspec.to_builtins(
        dryrun.report(scenario, [dryrun.judge(scenario, dryrun.Trial(1, None))])
    )
    DryRun.objects.create(draft=draft, scenario=scenario.model_dump_json(), report=report)
    for one in (lesson, attempt, finished, practice):
        one.record.transmissions.create(number=1, seat="signaller", audio=b"sound")
    names = {
        "draft": draft.id,
        **{"group": room.group.id, "code": room.group.code, "test": test.assessment.id},
        **{"lesson": lesson.id, "finished": finished.id, "practice": practice.id},
        **{"attempt": attempt.id, "signed": signed.id, "foreign": foreign.candidate("Far").id},
        **{"asha": room.member("Asha").id, "cleo": test.candidate("Cleo").id},
        "token": test.candidate("Cleo").token,
        "user": people["owner"].user.pk,
        "access_link": links.for_invitation("New", False),
        "invited": AccessLink.objects.get().pk,
        "partner_link": practice.record.seats.get(name="driver").invitation,
        "class_seat_link": finished.record.seats.get(name="driver").invitation,
    }
    assert people.keys() == EVERYONE
    assert Claim.objects.exists()
    return SimpleNamespace(people=people, names=names, room=room)


def stored():
    dumped = StringIO()
    apps = ("auth.user", "accounts", "classroom", "assessment", "live", "authoring", "catalogue")
    call_command("dumpdata", *apps, exclude=["live.eventrecord"], stdout=dumped)
    return dumped.getvalue()


def turned_away(response):
    signs_in = response.headers.get("Location", "").startswith("/accounts/sign-in/")
    return signs_in or response.status_code in (403, 404)


def test_every_route_and_socket_has_a_rule(school):
    for routes, rules in ((urls.urlpatterns, PAGES), (urls.socket_routes, SOCKETS)):
        addresses = [address.format(**school.names)[1:].partition("?")[0] for address, _ in rules]
        assert [route for route in routes if not any(map(route.resolve, addresses))] == []


def check_that_other_pages_show_and_change_nothing(school, role):
    client, before = school.people[role], stored()
    for address in (address for address, who in PAGES if role not in who):
        url = address.format(**school.names)
        fetched, posted = client.get(url), client.post(url, FORM)
        assert turned_away(posted), url
        assert turned_away(fetched) or fetched.status_code == 405, url
        # A page's heading links to the visitor's own class.
        shown = re.sub(r"(?s)<nav.*?</nav>|Back to [^<]*", "", fetched.text + posted.text)
        assert [name for name in PRIVATE if re.search(rf"\b{name}\b", shown)] == [], url
    assert stored() == before


def check_that_their_own_pages_open(school, role):
    client = school.people[role]
    for address in (address for address, who in PAGES if role in who):
        url, cookies = address.format(**school.names), client.cookies.output(attrs=[], header="")
        with transaction.atomic():
            response = client.get(url)
            if response.status_code == 405:
                response = client.post(url, FORM | {"member": school.names["asha"]})
            transaction.set_rollback(True)
        store._cache.clear()
        client.cookies.load(cookies.replace("\r\n", ";"))
        assert response.status_code < 500, url
        assert not turned_away(response), url


@pytest.mark.parametrize("role", sorted(EVERYONE))
def test_a_page_is_open_to_those_it_is_for_and_nobody_else(school, role):
    check_that_other_pages_show_and_change_nothing(school, role)
    check_that_their_own_pages_open(school, role)


def test_a_device_that_only_asks_to_be_a_member_can_do_nothing_as_them(school):
    claimant, before = school.people["claimant"], stored()
    for page in ("me/check-in/", "me/leave/"):
        assert "HX-Redirect" not in claimant.post(school.room.url + page).headers
    assert "Go to your seat" not in claimant.get(f"{school.room.url}me/").text
    assert stored() == before


async def let_in(client, url, origin=b"http://testserver"):
    headers = [(b"host", b"testserver"), (b"origin", origin), (b"cookie", cookie_of(client))]
    socket = WebsocketCommunicator(application, url, headers)
    connected, _ = await socket.connect(5)
    first = connected and await socket.receive_output(5)
    await socket.disconnect(timeout=5)
    return connected and first["type"] == "websocket.send"


def test_a_socket_opens_for_those_it_is_for_and_nobody_else(transactional_db, school):
    for address, who in SOCKETS:
        url = address.format(**school.names)
        admitted = {role for role, one in school.people.items() if async_to_sync(let_in)(one, url)}
        assert admitted == who, address
        for role in who:
            assert not async_to_sync(let_in)(school.people[role], url, b"http://other.invalid")


@pytest.mark.parametrize("how", ["unshared", "signed out"])
def test_an_open_socket_is_closed_when_its_right_is_withdrawn(
    transactional_db, school, monkeypatch, how
):
    monkeypatch.setattr("trainer.live.sockets._CHECK_ACCESS_EVERY", 0)
    monkeypatch.setattr("trainer.live.sockets.Socket.ping_every", 0.05)
    colleague, room = school.people["colleague"], school.room
    colleague.post(f"/watch/{school.names['lesson']}/seat/", {"seat": "driver", "to": "me"})
    seat = f"/exercises/{school.names['lesson']}/driver/"
    assert colleague.get(seat).status_code == 200

    def withdraw():
        if how == "unshared":
            room.instructor.post(f"/share/{room.group.id}/")
        else:
            colleague.post("/accounts/sign-out/")

    async def watch():
        headers = [(b"host", b"testserver"), (b"cookie", cookie_of(colleague))]
        socket = WebsocketCommunicator(application, f"{room.url}socket/", headers)
        await socket.connect(5)
        assert (await socket.receive_output(5))["type"] == "websocket.send"
        await sync_to_async(withdraw)()
        while (message := await socket.receive_output(5))["type"] != "websocket.close":
            pass
        await socket.disconnect()
        return message["code"]

    assert async_to_sync(watch)() == 4403
    assert colleague.get(seat).status_code == 403
