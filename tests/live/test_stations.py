"""How several web processes keep track of their browsers."""

import asyncio
from types import SimpleNamespace

import pytest
from django.db import connection

from trainer.live import patrol, stations
from trainer.live.models import Station


@pytest.fixture
def exercise(transactional_db, table, monkeypatch):
    exercise = table()
    monkeypatch.setattr(stations, "_here", None)
    monkeypatch.setattr(stations, "settings", SimpleNamespace(REDIS_URL="set"))
    return exercise


def test_a_first_browser_does_not_hide_its_station_from_the_patrol(exercise, monkeypatch):
    """The patrol would not find one that was uncommitted, and would make a second."""
    report, in_a_transaction = stations.report, []

    def watched():
        in_a_transaction.append(connection.in_atomic_block)
        return report()

    monkeypatch.setattr(stations, "report", watched)
    link = stations.connect(exercise.id, "signaller", "")
    assert in_a_transaction == [False]
    assert link.station == report() == Station.objects.get().id


def test_a_browser_on_a_station_that_was_given_up_is_shut_however_late_it_came(
    exercise, monkeypatch
):
    shut, loop = [], asyncio.new_event_loop()

    class Screen:
        def __init__(self):
            self.link = stations.connect(exercise.id, "signaller", "")

        async def shut(self, code):
            shut.append((self, code))

    monkeypatch.setattr(patrol, "screens", set())
    rounds, stale = patrol._Patrol(loop), Screen()
    Station.objects.all().delete()
    rounds._report()
    patrol.screens |= {stale, Screen()}
    rounds._report()
    rounds._report()
    loop.run_until_complete(asyncio.sleep(0.01))
    loop.close()
    assert shut == [(stale, 1012)]
