from io import BytesIO

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from openpyxl import Workbook

from tests.school.people import browser, enrol, words
from trainer.classroom.models import Claim


def roster(room):
    return [(member.name, member.reference) for member in room.group.members]


def test_a_code_is_found_however_it_is_typed(room):
    code = room.group.code
    typed = browser().get("/class/", {"code": f" {code[:3].lower()}-{code[3:]} "}, follow=True)
    assert "Join Spring intake" in words(typed)
    assert "no class with the code AAAAAA" in words(browser().get("/class/aaaaaa/"))


def test_the_wall_gives_the_network_address_even_when_opened_as_localhost(room, settings):
    settings.LAN_URL = "http://192.0.2.1:8000"
    page = room.instructor.get(room.url, headers={"host": "localhost"})
    assert page.context["join_url"] == f"http://192.0.2.1:8000{room.join_url}"
    assert page.context["qr"].startswith("data:image/svg+xml")


def test_a_trainee_picks_or_types_their_place_on_the_roster(room):
    enrol(room.instructor, f"{room.url}roster/", "Name,Staff no\nSiân O'Neill,1\nBen Roy,2")
    room.join("siân  o\u2019neill", "Cal New")
    picked = browser().post(room.join_url, {"member": room.member("Ben Roy").id}, follow=True)
    assert "Ben Roy You are in" in words(picked)
    assert roster(room) == [("Ben Roy", "2"), ("Cal New", ""), ("Siân O'Neill", "1")]
    assert all(member.joined for member in room.group.members)


def test_two_people_of_one_name_must_pick(room):
    enrol(room.instructor, f"{room.url}roster/", "Name,Staff no\nJo Day,55101\nJo Day,55202")
    page = words(browser().post(room.join_url, {"name": "Jo Day"}))
    assert "More than one Jo Day" in page
    assert "(…101)" in page
    assert "55101" not in page


def test_a_seat_moves_to_another_device_only_through_the_instructor(room):
    (table,) = room.join("Asha").pair().start()
    phone, impostor = browser(), browser()
    waiting = phone.post(room.join_url, {"name": "Asha"}, follow=True)
    impostor.post(room.join_url, {"name": "Asha"})
    claim = Claim.objects.earliest("id")
    assert claim.number in words(waiting)
    assert [one.get(table.url).status_code for one in (table.client, phone)] == [200, 403]

    room.instructor.post(f"{room.url}decide/", {"action": "allow", "claim": claim.id})
    statuses = [one.get(table.url).status_code for one in (table.client, phone, impostor)]
    assert statuses == [403, 200, 403]
    assert table.screen()["clock"]["rate"] == 0, "it must wait for them to look round"


def test_a_name_picked_by_mistake_is_freed_by_leaving_but_one_with_results_is_not(room):
    room.join("Asha").pair().start()
    room.join("Ben")
    for name in ("Asha", "Ben"):
        room.browsers[name].post(f"{room.url}me/leave/")
        assert room.browsers[name].get(f"{room.url}me/").status_code == 403
    assert "let you in" in words(browser().post(room.join_url, {"name": "Asha"}, follow=True))
    assert "You are in" in words(browser().post(room.join_url, {"name": "Ben"}, follow=True))


def test_a_closed_class_and_an_old_code_admit_nobody(room):
    room.join("Asha")
    room.instructor.post(f"{room.url}admission/", {"action": "close"})
    assert browser().post(room.join_url, {"name": "Ben"}).status_code == 403
    room.instructor.post(f"{room.url}admission/", {"action": "new-code"})
    assert browser().post(room.join_url, {"name": "Ben"}).status_code == 404
    assert room.browsers["Asha"].get(f"{room.url}me/").status_code == 200


def workbook():
    book, saved = Workbook(), BytesIO()
    for row in (
        ["Spring course"],
        [],
        ["SURNAME", "first name", "Staff No."],
        ["Müller", "Zoë", 7],
    ):
        book.active.append(row)
    book.save(saved)
    return saved.getvalue()


@pytest.mark.parametrize(
    "content",
    [workbook, lambda: "Spring;\r\n\r\nName;Payroll\r\nZoë Müller;7\r\n".encode("cp1252")],
)
def test_a_file_is_previewed_and_adds_nobody_until_it_is_confirmed(room, content):
    url = f"{room.url}roster/"
    preview = room.instructor.post(url, {"file": SimpleUploadedFile("roster", content())})
    assert "Zoë Müller 7 New" in words(preview)
    assert roster(room) == []
    for _ in range(2):
        room.instructor.post(url, {"previewed": preview.context["previewed"]})
    assert roster(room) == [("Zoë Müller", "7")]


@pytest.mark.parametrize(
    ("pasted", "fault"),
    [
        ("Name,Staff no\nDi Fox,3\nEd Gow,3", "3"),
        ("Name,Staff no\nDi Fox,3\nEd Gow,1", "Row 3: Ed Gow has the reference 1, which is Ben"),
        ("Name,Staff no\nCal,3\nCal,4", "Row 3: Cal and an earlier row could both be"),
        ("", "Choose a file, or paste"),
    ],
)
def test_one_bad_row_imports_nobody_and_keeps_what_was_pasted(room, pasted, fault):
    enrol(room.instructor, f"{room.url}roster/", "Name,Staff no\nBen Roy,1\nCal,")
    page = room.instructor.post(f"{room.url}roster/", {"pasted": pasted})
    assert fault in " ".join(page.context["preview"]["faults"])
    assert page.context["pasted"] == pasted
    room.instructor.post(f"{room.url}roster/", {"previewed": page.context["previewed"]})
    assert roster(room) == [("Ben Roy", "1"), ("Cal", "")]
