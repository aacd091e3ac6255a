import pytest

from tests.school.people import enrol, let_bots_finish, words
from trainer.classroom import rounds
from trainer.classroom.models import Member
from trainer.live import actions
from trainer.sim.railway.cab import HoldSpeed
from trainer.sim.railway.signalling import ApplyReminder
from trainer.supervision.tiles import Wall

FIVE = ("Asha", "Ben", "Cal", "Di", "Ed")


def shape(room):
    return [[bool(name) for name in desk] for desk in room.seating()]


def wall_text(room, names=True):
    return " ".join(Wall(names=names).fragments(rounds.labels(room.group)).values())


@pytest.mark.parametrize(
    ("scenario", "size", "expected"),
    [
        ("cattle-on-the-line", 3, [[True, True], [True, True], [True, False]]),
        ("first-rescue", 3, [[True, True, True], [True, True, False]]),
        ("first-rescue", 2, [[True, True, False]] * 2 + [[True, False, False]]),
        ("heatwave", 1, [[True, False]] * 5),
    ],
)
def test_everybody_is_seated_once_and_bots_make_up_the_numbers(room, scenario, size, expected):
    room.join(*FIVE).pair(scenario, size)
    assert shape(room) == expected
    assert sorted(filter(None, sum(room.seating(), []))) == list(FIVE)  # noqa: RUF017


def test_absentees_are_not_paired(room):
    enrol(room.instructor, f"{room.url}roster/", "Never Joined")
    assert "Nobody is here yet" in room.do("pair", scenario="heatwave", level="learn", size=3)
    room.join("Asha", "Ben", "Cal")
    room.instructor.post(
        f"{room.url}decide/", {"action": "absent", "member": room.member("Ben").id}
    )
    Member.objects.filter(name="Cal").update(seen=0)
    assert room.pair().seating() == [["Asha", None]]


def test_only_the_instructor_starts_and_resumes_the_clock(room):
    table = room.join("Asha").pair().table("Asha").start()
    assert room.check_in("Asha") is None
    assert not table.record.started
    room.do("run")
    table.wait(10)
    room.do("hold")
    table.wait(10)
    actions.control(table.id, "signaller", "resume")
    assert "paused" in table.send(ApplyReminder("AM107"))
    assert "instructor has paused" in table.screen()["html"]["notice"]
    room.do("run")
    table.wait(5)
    assert table.screen()["clock"]["at"] == 15


def test_a_bot_covers_for_somebody_who_is_missing_at_the_start_and_its_marks_are_not_theirs(room):
    signaller, driver = room.join("Asha", "Ben").pair().seating()[0]
    (table,) = room.start(driver)
    table.wait(30)
    table.send(HoldSpeed(60))
    table.wait(200)
    assert room.check_in(signaller) == room.table(signaller).url
    room.table(signaller).start()
    let_bots_finish(table.id)
    (work,) = room.browsers[signaller].get(f"{room.url}me/").context["works"]
    assert work.verdict == "Part of the exercise"
    assert all(finding.at >= 200 for finding in work.findings)
    assert any(f["at"] < 200 and f["seat"] == "signaller" for f in table.record.findings)


def test_a_latecomer_takes_a_bots_seat_before_the_start_and_gets_a_desk_after_it(room):
    room.join("Asha").pair().join("Ben")
    assert room.check_in("Ben").endswith("/driver/")
    room.start()
    room.join("Cal").check_in("Cal")
    assert room.seating() == [["Asha", "Ben"], ["Cal", None]]
    assert room.table("Cal").start().screen()["clock"]["rate"] == 1


def test_swapping_ends_the_round_and_moves_everybody_on_one_seat(room):
    first = room.join(*FIVE).pair().start()
    before = room.seating()
    room.do("swap")
    assert room.seating() == [desk[::-1] for desk in before]
    assert {table.record.ending for table in first} == {"abandoned"}
    assert all(room.check_in(name) == room.table(name).url for name in FIVE)


def test_the_wall_shows_help_and_a_critical_breach_and_the_projector_no_name(room):
    (table,) = room.join("<b>Asha</b>").pair().start()
    assert "for help" not in wall_text(room)
    actions.control(table.id, "signaller", "help")
    assert "&lt;b&gt;Asha&lt;/b&gt; asks for help" in wall_text(room)
    while not any(f.result == "breached" for f in table.findings()):
        assert "critical" not in wall_text(room)
        table.wait(10)
    assert not table.record.ending
    assert "critical breach at" in wall_text(room)
    projected = Wall(names=False).fragments(rounds.labels(room.group))
    assert "flag critical" in projected[f"tile-{table.id}"]
    assert "Asha" not in " ".join(projected.values())


def test_the_grid_shows_the_weakness_and_the_trainee_is_offered_its_drill(room):
    careless, careful = room.join("Asha", "Ben").pair(size=1).start()
    let_bots_finish(careful.id)
    careless.wait(900)
    page = room.instructor.get(f"{room.url}results/").context
    worst = page["rows"][0]
    assert worst["duty"].id == "bc.signal-held"
    assert [cell["share"] for cell in worst["cells"]] == [1, 0]
    (_, drill, _), (_, no_drill, _) = page["members"]
    assert (drill.duty.id, drill.seat, no_drill) == ("bc.signal-held", "signaller", None)

    assert f"Practise it in {drill.title}" in words(careless.client.get(f"{room.url}me/"))
    offer = f"/exercises/?scenario={drill.scenario}&seat={drill.seat}&seed={drill.seed}"
    careless.client.post(offer, {"level": "practise"})
    let_bots_finish(room.table("Asha").start().id)
    rows = room.instructor.get(f"{room.url}results/").context["rows"]
    assert next(r for r in rows if r["duty"].id == "bc.signal-held")["cells"][0]["share"] < 1
