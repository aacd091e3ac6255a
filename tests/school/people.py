"""Instructors, classes and assessments, set up through the pages as people would."""

import re
from datetime import timedelta
from html import unescape

import pytest
from django.contrib.auth.models import User
from django.test import Client
from django.utils import timezone

from tests.live.table import Table
from trainer.assessment.models import Assessment, Attempt
from trainer.classroom.models import Class
from trainer.live import actions, store
from trainer.live.models import SeatRecord

PASSWORD = "down main 1A23"
EQUIPMENT = {"round_trip": 20, "width": 1366, "height": 768, "sound": "heard"}


def browser():
    """Somewhere across the room."""
    return Client(REMOTE_ADDR="192.0.2.7")


def signed_in(name, administrator=False):
    user = User.objects.create_user(
        name.lower(), password=PASSWORD, first_name=name, is_superuser=administrator
    )
    client = browser()
    client.force_login(user, backend="django.contrib.auth.backends.ModelBackend")
    client.user = user
    return client


def words(response):
    return " ".join(unescape(re.sub(r"<[^>]+>", " ", response.text)).split())


def enrol(client, url, pasted):
    preview = client.post(url, {"pasted": pasted})
    return client.post(url, {"previewed": preview.context["previewed"]}, follow=True)


def local(moment):
    return f"{timezone.localtime(moment):%Y-%m-%dT%H:%M}"


def let_bots_finish(exercise_id):
    """As if everybody in it had worked faultlessly from here on."""
    with store.changing(exercise_id) as sitting:
        sitting.exercise.seat_people(())
        sitting.exercise.advance(sitting.exercise.setting.plan.time_limit)


class Room:
    def __init__(self, wall, instructor, name="Spring intake"):
        self.wall, self.instructor, self.browsers = wall, instructor, {}
        self.url = instructor.post("/classes/", {"name": name}).url
        self.group = Class.objects.latest("created")
        self.join_url = f"/class/{self.group.code}/"

    def join(self, *names):
        for name in names:
            self.browsers[name] = browser()
            self.browsers[name].post(self.join_url, {"name": name})
        return self

    def member(self, name):
        return self.group.members.get(name=name)

    def do(self, action, **fields):
        return words(self.instructor.post(f"{self.url}round/", {"action": action, **fields}))

    def pair(self, scenario="cattle-on-the-line", size=3):
        assert self.do("pair", scenario=scenario, level="practise", size=size) == ""
        return self

    def seating(self):
        seats = SeatRecord.objects.filter(exercise__desk__round=self.group.round).order_by("id")
        desks = {}
        for seat in seats:
            desks.setdefault(seat.exercise_id, []).append(seat.trainee and seat.trainee.name)
        return list(desks.values())

    def table(self, name):
        seat = self.member(name).seats.latest("id")
        return Table(self.wall, self.browsers[name], seat.exercise_id, seat.name)

    def start(self, *names):
        tables = [self.table(name) for name in names or self.browsers]
        for table in tables:
            actions.count_connection(table.id, table.seat, 1)
        assert self.do("run") == ""
        return tables

    def check_in(self, name):
        return self.browsers[name].post(f"{self.url}me/check-in/").headers.get("HX-Redirect")


class Exam:
    def __init__(self, wall, assessor, scenarios=("cattle-on-the-line",), **fields):
        self.wall, self.assessor, self.browsers = wall, assessor, {}
        now = timezone.now()
        self.fields = {
            **{"name": "Annual check", "seat": "signaller", "pass_mark": 80, "attempts": 1},
            **{"opens": local(now - timedelta(hours=2)), "closes": local(now + timedelta(days=2))},
        } | fields
        made = assessor.post("/assessments/new/", self.fields | {"scenarios": scenarios})
        assert made.status_code == 302, words(made)
        self.assessment = Assessment.objects.latest("created")
        self.url = f"/assessments/{self.assessment.id}/"

    def candidate(self, name):
        return self.assessment.candidates.get(name=name)

    def link(self, name):
        if not self.assessment.candidates.filter(name=name):
            enrol(self.assessor, f"{self.url}candidates/", name)
        return f"/invitation/{self.candidate(name).token}/"

    def change(self, name, **fields):
        url = f"{self.url}candidates/{self.candidate(name).id}/"
        return words(self.assessor.post(url, fields, follow=True))

    def prepare(self, *names):
        for name in names:
            client = self.browsers[name] = browser()
            client.post(self.link(name))
            client.post(f"{self.url}me/equipment/", EQUIPMENT)
            table = self._table(name, client.post(f"{self.url}me/familiarise/")).start()
            assert actions.control(table.id, table.seat, "end") is None
        return self

    def ask_to_begin(self, name, attempt=1, part=1, follow=True):
        fields = {"part": part, "attempt": attempt}
        return self.browsers[name].post(f"{self.url}me/begin/", fields, follow=follow)

    def begin(self, name, attempt=1, part=1):
        return self._table(name, self.ask_to_begin(name, attempt, part, follow=False))

    def _table(self, name, response):
        seat = self.candidate(name).seats.latest("id")
        table = Table(self.wall, self.browsers[name], seat.exercise_id, seat.name)
        assert response.url == table.url
        return table

    def attempt(self, name):
        return Attempt.objects.filter(candidate=self.candidate(name)).latest("id")

    def decide(self, name, kind, client=None, **fields):
        attempt = self.attempt(name)
        fields = {"seen": attempt.decisions.count(), "kind": kind} | fields
        return (client or self.assessor).post(attempt.get_absolute_url(), fields, follow=True)


@pytest.fixture
def instructor(db):
    return signed_in("Imogen")


@pytest.fixture
def room(wall, instructor):
    return Room(wall, instructor)


@pytest.fixture
def exam(wall, instructor):
    return lambda *scenarios, **fields: Exam(
        wall, instructor, scenarios or ("cattle-on-the-line",), **fields
    )
