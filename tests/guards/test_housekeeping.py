from datetime import timedelta

import pytest
from django.contrib.sessions.models import Session
from django.db.migrations.recorder import MigrationRecorder
from django.utils import timezone

from tests.school.people import let_bots_finish
from trainer.guards.models import Tally
from trainer.live import actions
from trainer.live.housekeeping import clear_away
from trainer.live.models import EventRecord, ExerciseRecord, LogEntry, Transmission


def ago(days):
    return timezone.now() - timedelta(days=days)


def age(days, upgraded=1000):
    ExerciseRecord.objects.update(created=ago(days))
    LogEntry.objects.update(when=ago(days))
    MigrationRecorder.Migration.objects.filter(app="guards").update(applied=ago(upgraded))


def left(exercise, state):
    if state != "unstarted":
        exercise.start()
        if state == "finished":
            let_bots_finish(exercise.id)
        actions.count_connection(exercise.id, exercise.seat, -1)
    return exercise


@pytest.mark.parametrize(("state", "days"), [("unstarted", 7), ("paused", 30), ("finished", 400)])
def test_anonymous_practice_goes_with_its_audio_when_its_time_is_up(table, state, days):
    exercise = left(table(), state)
    exercise.record.transmissions.create(number=1, seat="signaller", audio=b"sound")
    age(days - 1)
    assert clear_away() == 0
    age(days + 1)
    assert clear_away() == 1
    assert [kind.objects.count() for kind in (ExerciseRecord, EventRecord, Transmission)] == [0] * 3
    assert exercise.client.get(exercise.url).status_code == 403


def test_a_debrief_from_before_the_upgrade_is_kept_for_good(table):
    left(table(), "finished")
    age(2000)
    assert clear_away() == 0


def test_an_old_exercise_that_somebody_came_back_to_is_kept(table):
    lately, _connected = left(table(), "paused"), table().start()
    age(100)
    lately.record.log.create(at=0, text="The signaller connected.")
    assert clear_away() == 0


def test_nothing_of_a_class_an_assessment_or_the_bots_goes(table, room, exam):
    asha = room.join("Asha").pair().browsers["Asha"]
    asha.post("/exercises/?scenario=cattle-on-the-line&seat=driver&level=learn")
    asha.post(table().invitation("driver"))
    exam().prepare("Cleo").begin("Cleo")
    ExerciseRecord.objects.filter(id=table().id).update(purpose="bots")
    age(900)
    assert (clear_away(), ExerciseRecord.objects.count()) == (0, 6)


def test_expired_sessions_and_counts_go(db):
    for key, days in (("old", 1), ("live", -1)):
        Session.objects.create(session_key=key, expire_date=ago(days))
        Tally.objects.create(key=key, until=ago(days).timestamp())
    clear_away()
    assert (Session.objects.get().pk, Tally.objects.get().pk) == ("live", "live")
