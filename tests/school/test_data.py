import csv
import json
from io import BytesIO, StringIO

from django.core.management import call_command
from openpyxl import load_workbook

from tests.school.people import Room, let_bots_finish, signed_in, words
from trainer.accounts.models import Trainee
from trainer.live import actions
from trainer.live.models import ExerciseRecord
from trainer.live.presence import move_to_another_browser
from trainer.live.results import work_of
from trainer.sim.radio.calls import AnswerCall, PlaceCall, Say

FORMULA = "=HYPERLINK(1)"


def talk(caller, called, said, reply="Go ahead"):
    caller.wait(40)
    assert caller.send(PlaceCall()) is None
    assert called.send(AnswerCall(1)) is None
    assert caller.send(Say(1, said)) is called.send(Say(1, reply)) is None


def sheets(response):
    book = load_workbook(BytesIO(response.content))
    assert "f" not in {cell.data_type for sheet in book for row in sheet for cell in row}
    return {sheet.title: list(sheet.values) for sheet in book}


def everything_stored():
    dumped = StringIO()
    call_command("dumpdata", "accounts", "live", "classroom", "assessment", stdout=dumped)
    return json.dumps(json.loads(dumped.getvalue()), ensure_ascii=False)


def pair_of_candidates(exam):
    test = exam().prepare("Asha Patel")
    test.link("Ben Quill")
    test.change("Ben Quill", seat="driver", against=test.candidate("Asha Patel").id)
    signaller, driver = test.prepare("Ben Quill").begin("Asha Patel"), test.begin("Ben Quill")
    talk(driver.start(), signaller.start(), "Benny here, zzyzx, at AM103", "Hello ben quill")
    let_bots_finish(driver.id)
    return test


def test_exports_keep_names_and_messages_as_text(room):
    signaller, driver = room.join(FORMULA, "@Zoë").pair().seating()[0]
    tables = room.start(driver, signaller)
    talk(*tables, "+1A23 =2+2")
    let_bots_finish(tables[0].id)
    url = f"/export/{room.group.id}/"
    book = sheets(room.instructor.get(f"{url}results.xlsx"))
    assert {row[0] for row in book["Results"][1:]} == {FORMULA, "@Zoë"}
    assert "“+1A23 =2+2”" in {row[-1] for row in book["Transcript"]}
    for name in ("results", "findings", "transcript"):
        text = room.instructor.get(f"{url}{name}.csv").content.decode("utf-8-sig")
        rows = list(csv.reader(StringIO(text)))
        assert len(rows) == len(book[name.capitalize()]) > 1
        assert {row[0] for row in rows[1:]} == {f"'{FORMULA}", "'@Zoë"}


def test_a_trainees_export_has_their_own_marks_and_not_their_partners(exam):
    test = pair_of_candidates(exam)
    test.decide("Ben Quill", "signature", outcome="void", text="Fire alarm")
    book = sheets(test.assessor.get(f"/trainees/{test.candidate('Ben Quill').id}/export/"))
    assert book["Person"][1] == ("Name", "Ben Quill")
    assert book["Results"][1][10] == "Does not count"
    assert book["Decisions"][1][-1] == "Fire alarm"
    assert {row[6] for row in book["Findings"][1:]} == {"driver"}
    assert "Asha" not in str(book)


def test_erasure_takes_the_name_and_words_and_leaves_the_partners_marks(exam):
    test = pair_of_candidates(exam)
    test.decide("Asha Patel", "signature", outcome="void", text="Ben Quill was unwell")
    marks = [(f["duty"], f["result"]) for f in test.attempt("Asha Patel").exercise.findings]
    url = f"/trainees/{test.candidate('Ben Quill').id}/erase/"
    assert "Nothing was erased" in words(test.assessor.post(url, {"name": "yes"}))
    assert "zzyzx" in everything_stored()

    test.assessor.post(url, {"name": "ben quill"})
    stored = everything_stored().lower()
    assert [word for word in ("quill", "benny", "zzyzx") if word in stored] == []
    attempt = test.attempt("Asha Patel")
    assert [(f["duty"], f["result"]) for f in attempt.exercise.findings] == marks
    page = words(test.assessor.get(attempt.get_absolute_url()))
    assert "Amendment. Commented. Outcome: does not count" in page
    assert "[Erased. Taken as:" in page
    assert test.browsers["Ben Quill"].get(f"{test.url}me/").status_code == 403


def test_erasure_deletes_what_was_the_trainees_alone_even_in_mid_exercise(room):
    mine, other = room.join("Asha", "Ben").pair(size=1).start()
    room.instructor.post(f"/trainees/{room.member('Asha').id}/erase/", {"name": "Asha"})
    assert [record.id for record in ExerciseRecord.objects.all()] == [other.id]
    assert mine.client.get(mine.url).status_code == 403
    assert room.do("swap") == ""
    assert room.seating() == [[None, "Ben"]]


def test_a_colleague_can_export_but_only_the_owner_erases(room):
    room.join("Asha").pair().start()
    colleague, asha = signed_in("Col"), room.member("Asha").id
    room.instructor.post(f"/share/{room.group.id}/", {"colleague": colleague.user.pk})
    assert "Asha" in words(colleague.get("/trainees/?q=ash")).partition("Find")[2]
    assert "Nobody matches" in words(signed_in("Sam").get("/trainees/?q=ash"))
    assert colleague.post(f"/trainees/{asha}/erase/", {"name": "Asha"}).status_code == 403
    room.instructor.post(f"/delete/{room.group.id}/", {"name": "Spring intake"})
    assert not Trainee.objects.exists()
    assert not ExerciseRecord.objects.exists()


def test_records_lists_each_finished_exercise_with_its_signed_outcome(exam, table):
    test = exam().prepare("Asha")
    let_bots_finish(test.begin("Asha").start().id)
    test.decide("Asha", "signature", outcome="passed")
    table().start()
    ended = table("heatwave").start()
    actions.control(ended.id, "signaller", "end")
    printed = StringIO()
    call_command("records", stdout=printed)
    rows = list(csv.DictReader(StringIO(printed.getvalue())))
    assert [(r["scenario"], r["signaller_who"], r["signaller_outcome"]) for r in rows] == [
        ("cattle-on-the-line", "Asha", "passed"),
        ("heatwave", "(unnamed)", ""),
    ]


def test_erasure_reaches_a_partners_later_attempt(room):
    signaller_name, driver_name = room.join("Asha Patel", "Ben Quill").pair().seating()[0]
    driver, signaller = room.start(driver_name, signaller_name)
    talk(driver, signaller, "Morning, zzyzx")
    driver.wait(30)
    let_bots_finish(driver.id)
    assert signaller.client.post(f"{signaller.url}again/", {"at": 65}).status_code == 302
    room.instructor.post(f"/trainees/{room.member(driver_name).id}/erase/", {"name": driver_name})
    assert "zzyzx" not in everything_stored()


def test_a_short_staff_number_is_not_taken_out_of_a_partners_speed(room):
    room.join("Asha Patel", "Ben Quill").pair().group.members.update(reference="20")
    signaller_name, driver_name = room.seating()[0]
    driver, signaller = room.start(driver_name, signaller_name)
    talk(driver, signaller, "Hello", "Proceed at caution, not above 20 mph")
    room.instructor.post(f"/trainees/{room.member(driver_name).id}/erase/", {"name": driver_name})
    assert "not above 20 mph" in everything_stored()


def test_deleting_a_class_leaves_what_another_class_took_part_in(room, wall):
    other = Room(wall, signed_in("Olga"), "Other").join("Zed")
    start = "/exercises/?scenario=cattle-on-the-line&seat=signaller"
    room.join("Asha").browsers["Asha"].post(start, {"level": "learn"})
    table = room.table("Asha")
    other.browsers["Zed"].post(table.invitation("driver"))
    table.start("signaller", "driver").wait(5)
    let_bots_finish(table.id)
    room.instructor.post(f"/delete/{room.group.id}/", {"name": "Spring intake"})
    assert len(work_of([other.member("Zed")])) == 1


def test_a_browser_that_was_shut_out_does_not_get_a_finished_seat_back(room):
    (table,) = room.join("Asha").pair().start()
    room.do("end")
    move_to_another_browser(room.member("Asha"))
    actions.count_connection(table.id, table.seat, -1)
    assert table.client.get(f"{table.url}debrief/").status_code == 403
