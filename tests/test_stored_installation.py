"""An installation that release 0.1.0 stored must open whole in every later release.

The fixture is never regenerated or edited: it stands for what schools have on their disks. If a
test here fails, mend the code or add a migration. A new format gets a new fixture beside this one.
expected.json is what that release showed. Its password, sessions and key open nothing else.
"""

import json
import re
import sys
from hashlib import sha256

import pytest

from tests.installation import EXPECTED, STORED, Installation, Visitor
from tests.school.people import words
from tests.test_backup import MANAGE
from trainer.files import read_scenario

# A phrase that a later release rewords is mapped here, from old to new.
REWORDED = {}

FOLD_EVERY_EXERCISE = """
import json
from trainer.live import store
from trainer.live.models import ExerciseRecord
from trainer.sim.exercise import Exercise

found = {}
for record in ExerciseRecord.objects.all():
    events = store.events_of(record)
    exercise = Exercise(store.setting_of(record), events)
    found[str(record.id)] = {
        "events": len(events),
        "last": events[-1].at,
        "ending": exercise.world.ending or "",
        "findings": [[f["duty"], f["seat"], f["result"], f["at"]] for f in record.findings or []],
    }
    if not record.ending:
        exercise.advance(exercise.setting.plan.time_limit)
        found[str(record.id)]["played on"] = exercise.world.ending
print(json.dumps(found))
"""


def as_far_as(expected, found):
    """A later release may add keys."""
    if isinstance(expected, dict):
        return {key: as_far_as(value, found[key]) for key, value in expected.items()}
    if isinstance(expected, list):
        return [as_far_as(*pair) for pair in zip(expected, found, strict=True)]
    return found


def check_the_commands(restored):
    records = json.loads(restored.run("records", "--json"))
    assert as_far_as(EXPECTED["records"], records) == EXPECTED["records"]
    folded = json.loads(restored.run("shell", "-v0", "-c", FOLD_EVERY_EXERCISE))
    assert [one.pop("played on") for one in folded.values() if not one["ending"]] == ["complete"]
    assert folded == EXPECTED["exercises"]


def check_the_pages(origin, people):
    replayed = set()
    # A visitor's unfinished practice, once it is old, is cleared away a minute after the start.
    for page in sorted(EXPECTED["pages"], key=lambda page: page["who"] != "visitor"):
        response = people[page["who"]].get(page["url"])
        assert response.url == origin + page["url"]
        shown = words(response)
        assert [one for one in page["shows"] if REWORDED.get(one, one) not in shown] == []
        exercise = EXPECTED["exercises"].get(page["url"].strip("/").partition("/")[2][:36])
        if exercise and (data := re.search('id="replay-data"[^>]*>(.*?)</script>', response.text)):
            assert json.loads(data[1])["duration"] == pytest.approx(exercise["last"], abs=0.001)
            replayed.add(exercise["last"])
    complete = (one for one in EXPECTED["exercises"].values() if one["ending"] == "complete")
    assert replayed == {one["last"] for one in complete}


def check_what_the_administrator_has(administrator):
    for url, digest in EXPECTED["audio"].items():
        samples = administrator.get(url).content.partition(b"data")[2][4:]
        assert sha256(samples).hexdigest() == digest
    published = read_scenario(administrator.get(EXPECTED["version"]).content, "published")
    assert published == read_scenario((STORED / "exported.yaml").read_bytes(), "exported")


# One test, so that the workers do not each restore it and start a server.
def test_the_stored_installation_opens_and_replays_with_the_same_marks_and_sound(tmp_path):
    restored = Installation(tmp_path, sys.executable, MANAGE)
    restored.run("restore", STORED / "backup.zip")
    check_the_commands(restored)
    with restored.serving("serve") as origin:
        people = {who: Visitor(origin, who) for who in EXPECTED["sessions"]}
        check_the_pages(origin, people)
        check_what_the_administrator_has(people["administrator"])


def test_the_exported_scenario_still_plays(tmp_path):
    played = Installation(tmp_path, sys.executable, MANAGE).run(
        "play", STORED / "exported.yaml", "--json"
    )
    outcome = json.loads(played)
    assert outcome["ending"] == "complete"
    assert {finding["result"] for finding in outcome["findings"]} == {"met"}
