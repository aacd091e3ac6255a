import re

import pytest
from django.db import DatabaseError

from trainer.live import actions, presence, store
from trainer.sim.radio.broadcasts import PressSt
from trainer.sim.railway.cab import HoldSpeed
from trainer.sim.railway.motion import Motion
from trainer.sim.railway.signalling import ApplyReminder, CancelRoute, RemoveReminder
from trainer.sim.scenario.events import Reported


def clock(exercise):
    return exercise.screen()["clock"]["at"]


def test_the_clock_waits_until_everyone_who_has_joined_is_ready(table):
    exercise = table()
    exercise.join("driver")
    exercise.start("signaller").wait(30)
    assert "not started" in exercise.send(CancelRoute("AM107"))
    exercise.start("driver").wait(5)
    assert clock(exercise) == pytest.approx(5, abs=0.01)


def test_a_task_fires_the_timed_report_and_there_is_no_tick(table):
    exercise = table().start()
    exercise.wait(20)
    assert isinstance(exercise.events()[-1], Reported)
    assert len(exercise.tasks) == 2


def test_late_and_repeated_tasks_change_no_outcome(table):
    punctual = table().start()
    punctual.wait(300)
    late = table().start()
    until = late.wall.now + 300
    while (due := late.record.due) <= until:
        late.wall.now = min(until, due + 4)
        for _ in range(3):
            actions.wake(late.id, due)
    assert late.events() == punctual.events()


@pytest.mark.parametrize("found_by", ["a task", "a browser", "a write that failed"])
def test_no_train_runs_on_through_an_outage(table, found_by):
    exercise = table(seat="driver").start()
    exercise.send(HoldSpeed(70))
    exercise.wait(60)
    before, began = exercise.events(), exercise.wall.now
    assert exercise.record.due > began + 1
    exercise.wall.now += 300
    if found_by == "a task":
        actions.wake(exercise.id, exercise.record.due)
    elif found_by == "a browser":
        presence.count_connection(exercise.id, "driver", 1)
    else:
        presence.interrupt(exercise.id, "The server could not store a command", began)
    assert exercise.events() == before
    assert before[-1].at <= clock(exercise) <= 60.01
    assert "Paused" in exercise.screen()["html"]["notice"]
    assert actions.control(exercise.id, "driver", "resume") is None
    exercise.wait(30)
    assert len(exercise.events()) > len(before)


def test_a_repeated_command_is_ignored_even_after_a_restart(table):
    exercise = table().start()
    assert exercise.send(ApplyReminder("AM107"), "first") is None
    assert exercise.send(RemoveReminder("AM107")) is None
    store._cache.clear()
    assert exercise.send(ApplyReminder("AM107"), "first") is None
    assert exercise.screen()["scene"]["reminders"] == []


def test_a_stale_command_is_refused_and_changes_nothing(table):
    exercise = table().start()
    exercise.wait(30)
    before = exercise.events()
    assert "too long ago" in exercise.send(CancelRoute("AM107"), seen_at=20)
    assert exercise.events() == before


def test_a_failed_write_leaves_no_trace(table, monkeypatch):
    def fail(exercise_id, events):
        if list(events):
            raise DatabaseError("disk full")

    exercise = table().start()
    with monkeypatch.context() as patch:
        patch.setattr(store.rows, "add_events", fail)
        with pytest.raises(DatabaseError):
            exercise.send(ApplyReminder("AM107"))
    assert exercise.screen()["scene"]["reminders"] == []


def test_a_lost_connection_pauses_it_until_the_person_is_back_or_a_bot_takes_over(table):
    exercise = table()
    exercise.join("driver")
    exercise.start("signaller", "driver").wait(5)
    assert "still connected" in actions.control(exercise.id, "signaller", "bot-takes-over").reason
    actions.count_connection(exercise.id, "driver", -1)
    exercise.wait(100)
    assert "driver is not connected" in exercise.screen()["html"]["notice"]
    assert "paused" in exercise.send(CancelRoute("AM107"))
    assert actions.control(exercise.id, "signaller", "bot-takes-over") is None
    exercise.wait(5)
    assert clock(exercise) == pytest.approx(10, abs=0.01)


def test_after_a_restart_it_is_paused_where_it_stopped(table):
    exercise = table().start()
    exercise.wait(30)
    exercise.send(CancelRoute("AM107"))
    before = exercise.screen()
    exercise.wall.now += 3600
    actions.recover()
    actions.count_connection(exercise.id, "signaller", 1)
    after = exercise.screen()
    assert after["scene"] == before["scene"]
    assert after["clock"] == before["clock"] | {"rate": 0}


def test_fast_forward_needs_everyone_and_stops_when_something_happens(table):
    exercise = table()
    exercise.join("driver")
    exercise.start("signaller", "driver")
    actions.control(exercise.id, "signaller", "fast-forward")
    assert exercise.screen()["clock"]["rate"] == 1
    actions.control(exercise.id, "driver", "fast-forward")
    assert exercise.screen()["clock"]["rate"] == 8
    exercise.wait(3)
    assert exercise.screen()["clock"]["rate"] == 1
    assert 0 < clock(exercise) - exercise.events()[-1].at < 3


def test_the_clock_cannot_be_changed_in_an_assessment(table):
    exercise = table(level="assess").start()
    for control in ("pause", "fast-forward"):
        assert "Assess" in actions.control(exercise.id, "signaller", control).reason


def test_a_result_is_stored_once_and_not_marked_again(table, monkeypatch):
    exercise = table().start()
    exercise.wait(900)
    assert exercise.record.scores["signaller"]["verdict"] == "fail"
    monkeypatch.setattr("trainer.sim.marking.marker.Marker.see", lambda *_: None)
    store._cache.clear()
    assert "ended" in exercise.send(CancelRoute("AM107"))
    assert "AM107 was not held" in exercise.client.get(exercise.url, follow=True).text


def test_fast_forward_will_not_carry_a_driver_past_the_braking_point(table):
    exercise = table(seat="driver").start()
    exercise.send(HoldSpeed(70))
    exercise.wait(135)
    assert exercise.send(PressSt(1)) is None
    exercise.wait(60)
    # It stops once as the train passes the protecting signal, and then for the braking point.
    for _ in range(2):
        actions.control(exercise.id, "driver", "fast-forward")
        while exercise.screen()["clock"]["rate"] > 1:
            exercise.wait(0.1)
    screen = exercise.screen()
    brake_at = float(re.search(r'data-target="([\d.]+)"', screen["html"]["coach"])[1])
    seconds_to_go = Motion(**screen["scene"]["motion"]).time_at(brake_at) - clock(exercise)
    assert 2 < seconds_to_go <= 6


def test_fast_forward_runs_on_while_a_driver_has_nothing_to_brake_for(table):
    exercise = table(seat="driver").start()
    exercise.send(HoldSpeed(70))
    exercise.wait(60)
    actions.control(exercise.id, "driver", "fast-forward")
    exercise.wait(2)
    assert clock(exercise) == pytest.approx(76, abs=0.1)


@pytest.mark.parametrize("elsewhere", ["nothing", "ended", "left"])
def test_a_process_forgets_an_exercise_that_another_saw_out(table, elsewhere):
    exercise = table().start()
    ours = store._cache.pop(exercise.id)
    if elsewhere == "ended":
        actions.control(exercise.id, "signaller", "end")
    elif elsewhere == "left":
        actions.count_connection(exercise.id, "signaller", -1)
    store._cache[exercise.id] = ours
    store.forget_the_deserted()
    assert (exercise.id in store._cache) == (elsewhere == "nothing")


@pytest.mark.parametrize("rewound", [False, True])
def test_a_process_takes_up_what_another_has_stored(transactional_db, table, rewound):
    exercise = table().start()
    exercise.wait(60)
    ours = store._cache.pop(exercise.id)
    if rewound:
        actions.count_connection(exercise.id, "signaller", -1, unseen_from=5)
        exercise.start()
    exercise.send(ApplyReminder("AM107"), "theirs")
    exercise.wait(90)
    theirs, store._cache[exercise.id] = store._cache[exercise.id], ours
    with store.looking_at(exercise.id) as sitting:
        assert (sitting.exercise is ours.exercise) == (not rewound)
        assert sitting.exercise.world == theirs.exercise.world
        assert (sitting.commands, sitting.exercise.findings) == (
            theirs.commands,
            theirs.exercise.findings,
        )
