"""What a release has stored must open in every later one. Never regenerate a fixture."""

from pathlib import Path

import pytest
from django.core.management import call_command

from trainer.live import store
from trainer.live.models import ExerciseRecord
from trainer.sim.exercise import Exercise


@pytest.fixture
def stored(db, client):
    call_command("loaddata", Path(__file__).parent.parent / "fixtures/format-1.jsonl", verbosity=0)
    session = client.session
    session["holder"] = "fixture"
    session.save()
    return {record.scenario_id: record for record in ExerciseRecord.objects.all()}


def test_a_finished_exercise_replays_whole_and_keeps_its_debrief(stored, client):
    record = stored["old-radio"]
    replayed = Exercise(store.setting_of(record), store.events_of(record))
    assert replayed.world.ending == "complete"
    debrief = client.get(f"/exercises/{record.id}/signaller/debrief/").text
    assert "stopped and given the whole caution" in debrief
    assert debrief.count('class="verdict pass"') == 2


def test_an_unfinished_exercise_can_be_played_to_its_end(stored):
    record = stored["cattle-on-the-line"]
    resumed = Exercise(store.setting_of(record), store.events_of(record))
    assert resumed.world.radio.terminal.sendings[1].acknowledged
    resumed.advance(resumed.setting.plan.time_limit)
    assert resumed.world.ending == "complete"
