"""Stores many finished exercises quickly, as copies of a few that bots played."""

from copy import copy
from datetime import timedelta
from itertools import cycle
from uuid import uuid4

from django.db import transaction
from django.utils import timezone

from tests.live.played import played, stored
from trainer.accounts.models import Kind
from trainer.assessment.consumers import AssessmentWatcher
from trainer.assessment.marking import decide
from trainer.assessment.models import Assessment, Candidate
from trainer.classroom.consumers import WallWatcher
from trainer.classroom.models import Class, Member
from trainer.live.models import EventRecord, ExerciseRecord, Purpose, SeatRecord, Stint
from trainer.records.listing import stored_results
from trainer.supervision.tiles import Wall


class School:
    def __init__(self, owner, scenarios=("cattle-on-the-line",)):
        self.owner = owner
        runs = map(played, scenarios, cycle(["bc.reminder", None, "bc.ack-understood"]))
        ids = [stored(run, "signaller", "").split("/")[2] for run in runs]
        self.originals = [
            (one, list(one.seats.all()), list(one.events.values_list("position", "data")))
            for one in ExerciseRecord.objects.filter(id__in=ids).order_by("created")
        ]

    def _copy(self, original, cohort, purpose, trainees):
        record, seats, events = copy(original[0]), [], original[2]
        record.id, record.cohort, record.purpose = uuid4(), cohort, purpose
        record.save(force_insert=True)
        EventRecord.objects.bulk_create(
            EventRecord(exercise=record, position=position, data=data) for position, data in events
        )
        for seat, trainee in zip(original[1], [*trainees, None, None], strict=False):
            seats.append(SeatRecord(exercise=record, name=seat.name, set_for=trainee))
            seats[-1].give_to(trainee or "")
            seats[-1].save()
            if trainee:
                Stint.objects.create(seat=seats[-1], trainee=trainee, since=0)
        return seats[0]

    @transaction.atomic
    def a_class(self, people, exercises):
        """They work in pairs."""
        group = Class.objects.create(kind=Kind.CLASS, name="Intake", owner=self.owner)
        members = [Member.objects.create(cohort=group, name=f"Pat {n}") for n in range(people)]
        turns, originals = cycle(members), cycle(self.originals)
        for number in range(exercises):
            original = next(originals)
            if number % (people // 2) == 0:
                round_ = group.rounds.create(
                    number=number + 1, scenario=original[0].scenario, level="practise", size=2
                )
            seat = self._copy(original, group, Purpose.CLASS, [next(turns), next(turns)])
            round_.desks.create(number=number + 1, exercise=seat.exercise)
        return group

    @transaction.atomic
    def an_assessment(self, people, parts=2):
        """Everybody has tried each part, and the first is signed."""
        now = timezone.now()
        assessment = Assessment.objects.create(
            **{"kind": Kind.ASSESSMENT, "name": "Check", "owner": self.owner, "seat": "signaller"},
            **{"pass_mark": 80, "attempts": 1, "opens": now, "closes": now + timedelta(days=1)},
        )
        everyone = [
            Candidate.objects.create(cohort=assessment, name=f"Sam {n}", seat="signaller")
            for n in range(people)
        ]
        for number, original in zip(range(1, parts + 1), cycle(self.originals)):
            part = assessment.parts.create(number=number, scenario=original[0].scenario)
            for one in everyone:
                seat = self._copy(original, assessment, Purpose.ASSESSMENT, [one])
                attempt = one.attempts.create(part=part, number=1, seat=seat)
                if number == 1:
                    decide(attempt.pk, self.owner, 0, kind="signature", outcome="void", text="-")
        return assessment


def drawn(kind, user, cohort):
    """What an instructor's socket calls to draw its page."""
    watcher = kind()
    watcher.user, watcher.cohort_id, watcher._wall = user, cohort.id, Wall(names=True)
    return watcher.look


def views(client, group, assessment):
    """Each list and report, as something to call."""

    def page(url):
        def get():
            assert client.get(url).status_code == 200

        return get

    pages = {
        **{"home": "/", "classes": "/classes/", "assessments": "/assessments/"},
        "search": "/trainees/?q=pat",
        "wall page": f"/classes/{group.id}/",
        "roster": f"/classes/{group.id}/roster/",
        "results grid": f"/classes/{group.id}/results/",
        "candidates": f"/assessments/{assessment.id}/candidates/",
    } | {
        f"{cohort.kind} {name}": f"/export/{cohort.id}/{name}"
        for cohort in (group, assessment)
        for name in ("results.csv", "findings.csv", "transcript.csv", "results.xlsx")
    }
    return {name: page(url) for name, url in pages.items()} | {
        "wall": drawn(WallWatcher, client.user, group),
        "standings": drawn(AssessmentWatcher, client.user, assessment),
        "records": lambda: list(stored_results()),
    }
