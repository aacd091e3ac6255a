from itertools import count
from types import SimpleNamespace

import pytest
from django.test import Client

from trainer.live import actions, practice, store
from trainer.live.models import ExerciseRecord
from trainer.live.screens.update import update_for


def cookie_of(client):
    return client.cookies.output(attrs=[], header="", sep=";").strip().encode()


class Table:
    """One live exercise, on a clock that the test moves and with the tasks that it queued."""

    def __init__(self, wall, client, id_, seat):
        self.wall, self.tasks, self.client, self.seat = wall, wall.tasks, client, seat
        self.id, self.url = id_, f"/exercises/{id_}/{seat}/"
        self.commands = 0

    @property
    def record(self):
        return ExerciseRecord.objects.get(id=self.id)

    def invitation(self, seat):
        return f"/join/{self.record.seats.get(name=seat).invitation}/"

    def join(self, seat):
        client = Client()
        client.post(self.invitation(seat))
        return client

    def start(self, *seats):
        for seat in seats or [self.seat]:
            actions.count_connection(self.id, seat, 1)
            assert actions.control(self.id, seat, "ready") is None
        return self

    def wait(self, seconds):
        """Runs each task when it is due, as the worker would."""
        until = self.wall.now + seconds
        while (due := self.record.due) and due <= until:
            assert (str(self.id), due) in self.tasks
            self.wall.now = max(self.wall.now, due)
            actions.wake(self.id, due)
        self.wall.now = until

    def screen(self, seat=None):
        with store.changing(self.id) as sitting:
            pass
        update = update_for(sitting, seat or self.seat)
        html = update["html"]
        # As the page puts them together.
        html["log"] = html.get("log-earlier", "") + html.get("log-latest", "")
        return update

    def send(self, command, id_=None, seen_at=None):
        self.commands += 1
        at = self.screen()["clock"]["at"] if seen_at is None else seen_at
        refusal = actions.command(self.id, self.seat, id_ or str(self.commands), at, command)
        return refusal and refusal.reason

    def findings(self):
        with store.looking_at(self.id) as sitting:
            return sitting.exercise.findings

    def events(self):
        return store.events_of(self.record)


@pytest.fixture
def wall(db, monkeypatch):
    """The clock on the wall, and the tasks that have been queued."""
    wall = SimpleNamespace(now=1_800_000_000.0, tasks=[])
    monkeypatch.setattr(store, "time", lambda: wall.now)
    monkeypatch.setattr(store.app, "send_task", lambda name, args, **_: wall.tasks.append(args))
    seeds = count(1)
    monkeypatch.setattr(practice, "secrets", SimpleNamespace(randbelow=lambda _: next(seeds)))
    return wall


@pytest.fixture
def table(wall):
    def sit(scenario="cattle-on-the-line", seat="signaller", level="learn"):
        client = Client()
        client.post(f"/exercises/?scenario={scenario}&seat={seat}&seed=1", {"level": level})
        return Table(wall, client, ExerciseRecord.objects.latest("created").id, seat)

    return sit
