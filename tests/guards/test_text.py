"""Markup, quotes, newlines and NUL, typed wherever people can type."""

import json
import logging
import re
import sys
from html import unescape

import pytest
from django.apps import apps
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.db.models import CharField
from django.utils.module_loading import import_string

from tests.guards.large_school import drawn
from tests.school.people import Exam, Room, browser, enrol, let_bots_finish
from trainer.assessment.consumers import AssessmentWatcher
from trainer.classroom.consumers import WallWatcher
from trainer.live import store
from trainer.sim.radio.calls import PlaceCall, Say
from trainer.sim.radio.recorder import Record
from trainer.supervision import screen

MARKUP = "<xss>\"xss'xss&xss;"
LINES = f"{MARKUP}\r\nX: y"
EVERYTHING = f"{LINES}\0"
COPY = "cattle-on-the-line-copy"


@pytest.fixture(autouse=True)
def as_strict_as_postgresql(db):
    def refusing_nul(run, sql, values, many, context):
        # JSON spells it in its own way.
        assert not re.search(r"\\x00|\\u0000", repr([v for v in values or () if v != b""])), sql
        return run(sql, values, many, context)

    with connection.execute_wrapper(refusing_nul):
        yield
    for model in apps.get_models():
        for field in (one for one in model._meta.fields if isinstance(one, CharField)):
            stored = model._base_manager.values_list(field.name, flat=True)
            assert all(len(text or "") <= field.max_length for text in stored), field


def is_text(html):
    """Whether the markup shows. It fails if any of it is not escaped."""
    assert not re.search(r"""<xss|(?<!\\)"xss'|'xss&xss|&xss;|\x00""", outside_json(html), re.I)
    return MARKUP in unescape(html)


def outside_json(html):
    assert "<xss" not in html.lower()
    return re.sub(r'(?s)<script[^>]*type="application/json">.*?</script>', "", html)


def page(client, url):
    response = client.get(url, follow=True)
    assert response.status_code == 200, url
    return response.text


def publish_markup(author):
    whole = json.dumps([author.document, author.table])
    for name in ("Sallow Beck", "Drovers Lane", "Down Main", "Aldermoor", "Cattle"):
        whole = whole.replace(name, json.dumps(f"{name} {MARKUP}")[1:-1])
    author.document, author.table = json.loads(whole)
    for script in author.document["appendix"]["scripts"]:
        script |= {"title": MARKUP + script["id"], "wording": f"{MARKUP} {script['wording']}"}
    author.document["appendix"] |= {"name": MARKUP, "edition": MARKUP, "instructions": [MARKUP]}
    prose = f"{MARKUP}\nX: y\0"
    briefing = {"signaller": prose, "driver": prose}
    analysis = author.save(title=prose, summary=prose, lesson=prose, briefing=briefing).json()
    assert analysis["analysis"]["faults"] == []
    assert is_text(analysis["analysis"]["diagram"])
    assert "is published" in author.prove("publish")


def talk(room, signaller):
    with store.looking_at(signaller.id) as sitting:
        setting = sitting.exercise.setting
    script = setting.appendix.scripts[0].id
    assert is_text(page(signaller.client, f"{signaller.url}script/?script={script}"))
    assert "NUL" in signaller.send(Record(script, {"place": EVERYTHING}))
    assert signaller.send(Record(script, {"place": LINES})) is None
    assert signaller.send(PlaceCall(to="control")) is None
    signaller.wait(15)
    assert "NUL" in signaller.send(Say(1, EVERYTHING))
    assert signaller.send(Say(1, LINES)) is None
    said = {"type": "Say", "call": 1, "text": EVERYTHING}
    assert room.instructor.post(f"/watch/{signaller.id}/control/", said).status_code == 200
    is_text(signaller.client.get(f"{signaller.url}hear/", {"call": 1, "text": EVERYTHING}).text)


def test_a_class_on_an_authors_scenario(copy_of, wall):
    author = copy_of()
    instructor = author.client
    type(instructor.user).objects.update(first_name=MARKUP, is_superuser=True)
    publish_markup(author)
    room = Room(wall, instructor, EVERYTHING).join(f"A{EVERYTHING}", f"B{EVERYTHING}").pair(COPY)
    room.browsers = dict(
        zip((m.name for m in room.group.members), room.browsers.values(), strict=True)
    )
    browser().post(room.join_url, {"name": f"A{EVERYTHING}"})
    signaller, driver = room.start(*room.seating()[0])
    talk(room, signaller)
    with store.looking_at(signaller.id) as sitting:
        watched = screen.update_for(sitting, instructor.user, wall.now)
    tiles = drawn(WallWatcher, instructor.user, room.group)()
    updates = (signaller.screen(), watched, tiles, driver.screen())
    assert [is_text("".join(one["html"].values())) for one in updates][:3] == [True] * 3
    for table in (signaller, driver):
        assert is_text(page(table.client, table.url))
    assert is_text(page(instructor, f"/watch/{signaller.id}/"))
    assert is_text(page(browser(), room.join_url))
    let_bots_finish(signaller.id)
    for url in ("/", f"{room.url}me/", f"{signaller.url}debrief/"):
        assert is_text(page(signaller.client, url)), url
    is_text(page(instructor, f"{room.url}projector/"))
    member = room.group.members[0]
    for url in (
        *(room.url + tab for tab in ("", "roster/", "results/")),
        *("/classes/", "/scenarios/", "/accounts/", "/trainees/?q=xss", author.url),
        *(f"/delete/{room.group.id}/", f"/trainees/{member.id}/erase/"),
    ):
        assert is_text(page(instructor, url)), url
    for url in (
        *(f"/export/{room.group.id}/results.{kind}" for kind in ("csv", "xlsx")),
        *(f"/trainees/{member.id}/{what}/" for what in ("export", "speech")),
        f"{author.url}export/",
    ):
        named = instructor.get(url)["Content-Disposition"]
        assert re.fullmatch(r'attachment; filename="[a-z0-9-]+\.[a-z]+"', named)


def test_an_assessment(wall, instructor):
    test = Exam(wall, instructor, name=EVERYTHING)
    enrol(instructor, f"{test.url}candidates/", f"Name\tReference\nAsha {MARKUP}\t{MARKUP}\nBen")
    name, ben = test.assessment.candidates[0].name, test.candidate("Ben")
    is_text(page(browser(), test.link(name)))
    attempt = test.prepare(name).begin(name).start()
    let_bots_finish(attempt.id)
    assert is_text(test.decide(name, "signature", outcome="void", text=EVERYTHING).text)
    assert is_text(page(attempt.client, f"{test.url}me/"))
    assert is_text(
        drawn(AssessmentWatcher, instructor.user, test.assessment)()["html"]["standings"]
    )
    test.change(name, seat="driver", against=ben.id)
    assert f'"{ben.id}" selected>Ben<' in page(instructor, f"{test.url}candidates/")
    for url in ("/assessments/", *(test.url + tab for tab in ("", "candidates/", "settings/"))):
        assert is_text(page(instructor, url)), url


@pytest.mark.parametrize("text", [EVERYTHING, "\0", "ﬃ" * 100, "x" * 400])
def test_no_form_stores_or_looks_for_what_postgresql_would_refuse(room, text):
    administrator, exercise = room.instructor, room.join("Asha").pair().table("Asha")
    type(administrator.user).objects.update(is_superuser=True)
    fields = "name username first_name password title pasted seat q code text".split()
    form = dict.fromkeys([*fields, text], text)
    link = administrator.post("/accounts/", {"name": "New"}).context["link"]
    passwords = dict.fromkeys(("password1", "password2"), "down main 1A23")
    for url, more in {
        **{url: {} for url in ("/classes/", "/accounts/", "/trainees/", "/class/", room.join_url)},
        **{f"{room.url}roster/": {}, f"/watch/{exercise.id}/seat/": {}, "/accounts/sign-in/": {}},
        "/scenarios/": {"action": "new"},
        link: passwords,
    }.items():
        for response in (administrator.get(url, form), administrator.post(url, form | more)):
            assert response.status_code < 500, url
            is_text(response.text)


def test_nul_in_an_address_a_header_a_cookie_or_a_file(instructor):
    assert instructor.get("/class/A%00/").status_code == 400
    assert instructor.post("/accounts/sign-in/", headers={"User-Agent": "\0"}).status_code == 400
    assert browser().get("/", HTTP_COOKIE=r'repeatback_session="\000abcdefgh"').status_code == 200
    file = SimpleUploadedFile("<xss>.yaml", rb'{format: 1, id: a, title: "<xss>\0"}')
    refused = instructor.post("/scenarios/", {"file": file})
    assert (refused.status_code, "U+0000" in refused.text) == (400, True)
    is_text(refused.text)


def test_a_visitors_text_cannot_begin_a_line_of_the_log(settings):
    style = settings.LOGGING["formatters"][settings.LOGGING["handlers"]["stderr"]["formatter"]]
    typed = f"{EVERYTHING}\x1b[2J\u2028Siân"
    try:
        raise ValueError(typed)
    except ValueError:
        record = logging.makeLogRecord({"msg": "%s", "args": (typed,), "exc_info": sys.exc_info()})
    first, *rest = import_string(style["class"])().format(record).splitlines()
    assert first == MARKUP + r"\r\nX: y\x00\x1b[2J\u2028Siân"
    assert rest
    assert all(line.startswith("  ") and line.isprintable() for line in rest)
