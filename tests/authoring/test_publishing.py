import pytest

from tests.live.table import Table
from tests.school.people import Exam, Room, browser, let_bots_finish, words
from trainer.authoring import tasks
from trainer.catalogue import offers
from trainer.catalogue.models import Version
from trainer.celery import SLOW_QUEUE
from trainer.live import store
from trainer.live.models import ExerciseRecord

COPY = "cattle-on-the-line-copy"


def test_a_version_never_changes(copy_of):
    author = copy_of()
    assert "Version 1 is published" in author.prove("publish")
    assert "Nothing has changed" in author.prove("publish")
    author.save(title="Sheep")
    assert offers.for_instructors()[COPY].file.title == "Cattle on the line (copy)"
    author.prove("publish")
    assert [one.load().file.title for one in Version.objects.all()] == [
        "Cattle on the line (copy)",
        "Sheep",
    ]
    with pytest.raises(ValueError, match="never changed"):
        Version.objects.first().save()


def test_only_what_passed_is_assessed_and_deleting_it_changes_no_record(copy_of, wall):
    author = copy_of()
    author.prove("publish")
    assert COPY not in offers.for_assessment()
    Room(wall, author.client).join("Ben").pair(COPY)
    report = author.dry_run()
    assert "Passed" in report
    assert "Hold the protecting signal" in report
    assert author.client.get(f"{author.url}replay/").status_code == 200

    author.save(time_limit="1:00")
    author.prove("publish")
    assert "Did not pass" in author.dry_run()
    test = Exam(wall, author.client, [COPY]).prepare("Asha")
    let_bots_finish(test.begin("Asha").start().id)
    signed = words(test.decide("Asha", "signature", outcome="passed"))
    assert "Cattle on the line (copy), version 1," in signed
    author.client.post(f"{author.url}delete/", follow=True)
    assert words(author.client.get(test.attempt("Asha").get_absolute_url())) == signed


def test_a_dry_run_is_a_slow_job_that_survives_a_restart_and_a_second_delivery(
    copy_of, monkeypatch
):
    author, queued, played = copy_of(), [], []
    monkeypatch.setattr(tasks.app, "send_task", lambda *_, queue, **__: queued.append(queue))
    monkeypatch.setattr(tasks, "_play", lambda run: played.append(run) or {"done": 3})
    assert "Waiting to start" in author.prove("dry-run")
    tasks.recover()
    for _ in queued:
        tasks.dry_run(str(author.draft.dry_run.id))
    assert (queued, len(played)) == ([SLOW_QUEUE] * 2, 1)
    assert "It stopped after 3 runs" in words(author.client.get(f"{author.url}proof/"))


def test_a_scenario_can_be_kept_from_practice(copy_of, settings):
    settings.PRACTICE, author = "on", copy_of()
    start = f"/exercises/?scenario={COPY}&seat=driver"
    author.prove("publish")
    assert browser().post(start, {"level": "learn"}).status_code == 400
    assert "(copy)" not in browser().get("/").text
    author.prove("list")
    assert browser().post(start, {"level": "learn"}).status_code == 302
    assert "Written here" in browser().get("/").text


def test_the_author_plays_a_draft_and_then_another_seat_of_it(copy_of, wall):
    author = copy_of()
    author.client.post(f"{author.url}play/", {"seat": "driver", "level": "learn"})
    table = Table(wall, author.client, ExerciseRecord.objects.get().id, "driver").start()
    let_bots_finish(table.id)
    again = author.client.post(f"{table.url}again/?seat=signaller&seed=7")
    setting = store.setting_of(ExerciseRecord.objects.latest("created"))
    assert again.url.endswith("/signaller/")
    assert (setting.scenario.file.id, setting.plan.seed) == (COPY, 7)
