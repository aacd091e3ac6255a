import pytest

from tests.school.people import words
from trainer.live import actions, store
from trainer.sim.radio.calls import AnswerCall
from trainer.sim.railway.signalling import ApplyReminder
from trainer.supervision.screen import update_for


@pytest.fixture
def desk(room):
    (table,) = room.join("Asha").pair().start()
    table.wait(5)
    return table


def act(room, desk, what, /, **fields):
    return room.instructor.post(f"/watch/{desk.id}/{what}/", fields)


def watched(room, desk):
    with store.looking_at(desk.id) as sitting:
        return update_for(sitting, room.instructor.user, desk.wall.now)


def driven_train(desk):
    return store.setting_of(desk.record).seats["driver"]


def test_the_clock_runs_at_the_speed_that_the_instructor_sets(room, desk):
    act(room, desk, "clock", action="0.5")
    desk.wait(10)
    act(room, desk, "clock", action="4")
    desk.wait(20)
    assert desk.screen()["clock"]["at"] == pytest.approx(5 + 5 + 80, abs=0.1)
    assert act(room, desk, "clock", action="nan").status_code == 409


def test_an_instructor_takes_a_seat_and_hands_it_back(room, desk):
    old_key = room.member("Asha").holder
    taken = act(room, desk, "seat", seat="signaller", to="me")
    assert taken.headers["HX-Redirect"] == desk.url
    assert [one.get(desk.url).status_code for one in (room.instructor, desk.client)] == [200, 403]
    late = actions.command(desk.id, "signaller", "x", 5, ApplyReminder("AM107"), old_key)
    assert late.reason == "This is no longer your seat."
    assert room.check_in("Asha") is None
    assert "given your seat" in words(desk.client.get(f"{room.url}me/"))

    actions.count_connection(desk.id, "signaller", -1)
    act(room, desk, "seat", seat="signaller", to=room.member("Asha").id)
    assert room.check_in("Asha") == desk.url
    assert room.instructor.get(desk.url).status_code == 403
    assert "Imogen took the signaller" in watched(room, desk)["html"]["log"]


def test_nobody_is_given_two_seats(room):
    desk, _ = room.join("Asha", "Ben").pair(size=1).start()
    for name, cause in (("Asha", "two seats"), ("Ben", "in another exercise")):
        assert cause in words(act(room, desk, "seat", seat="driver", to=room.member(name).id))


def test_a_bot_that_takes_over_does_nothing_in_the_past(room):
    signaller, driver = room.join("Asha", "Ben").pair().seating()[0]
    desk, _ = room.start(driver, signaller)
    while not desk.screen("signaller")["scene"]["alerts"]:
        desk.wait(1)
    desk.wait(17.3)
    known, now = len(desk.events()), desk.screen()["clock"]["at"]
    act(room, desk, "seat", seat="signaller", to="bot")
    desk.wait(10)
    first = next(event for event in desk.events()[known:] if event.by == "signaller")
    assert first.at >= now


def test_the_instructor_speaks_as_route_control(room, desk):
    act(room, desk, "control", type="PlaceCall")
    assert "Control is calling" in desk.screen()["html"]["call"]
    assert desk.send(AnswerCall(1)) is None
    act(room, desk, "control", type="Say", call=1, text="Who is <on> duty?")
    assert "Who is &lt;on&gt; duty?" in desk.screen()["html"]["log"]
    assert "Who is &lt;on&gt; duty?" in watched(room, desk)["html"]["happenings"]
    act(room, desk, "control", desk="leave")
    assert "No call in progress" in desk.screen()["html"]["call"]


@pytest.mark.parametrize(
    ("fields", "event"),
    [
        ({"type": "FailTrain", "fault": "air", "minutes": "2"}, "TrainFailed"),
        ({"type": "FailRadio"}, "RadioFailed"),
        ({"type": "SetVisibility", "metres": "120"}, "VisibilityChanged"),
        ({"type": "ReportHazard", "kind": "animals", "track": "Up Main"}, "Reported"),
    ],
)
def test_an_event_is_brought_in_logged_and_kept(room, desk, fields, event):
    desk.wait(40)
    known = len(desk.events())
    given = {"train": driven_train(desk), "place": "Birkrigg", "mph": ""} | fields
    if "kind" in fields:
        del given["train"]
    reply = act(room, desk, "event", **given)
    assert reply.status_code == 200, words(reply)
    store.forget(desk.id)
    assert event in {type(one).__name__ for one in desk.events()[known:]}
    assert "Imogen brought in an event" in watched(room, desk)["html"]["log"]
    act(room, desk, "clock", action="end")
    assert "Imogen ended the exercise" in words(room.instructor.get(f"/watch/{desk.id}/"))


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ({"type": "FailRadio", "train": "9Z99"}, "9Z99"),
        ({"type": "SetVisibility", "metres": "thick"}, "metres"),
        ({"type": "Explode"}, "Explode"),
    ],
)
def test_an_event_that_cannot_happen_gives_its_cause_and_leaves_no_trace(room, desk, fields, cause):
    before = desk.record.log.count()
    reply = act(room, desk, "event", **fields)
    assert (reply.status_code, cause in words(reply)) == (409, True)
    assert desk.record.log.count() == before
