"""Arbitrary commands, radio text and backups. A hang would meet pytest's timeout."""

import json
import sqlite3
from contextlib import closing
from io import BytesIO
from math import inf, nan
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import get_args
from zipfile import ZIP_BZIP2, ZIP_LZMA, ZIP_STORED, ZipFile

import msgspec
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from tests.live.played import played
from tests.talk.test_rescue_talk import LINE, PIECES
from trainer.archive.checking import unpack
from trainer.archive.folder import DATABASE, SECRET_KEY, ArchiveError
from trainer.archive.saving import back_up
from trainer.sim.codec import decode_command, decode_event, encode_event
from trainer.sim.decide import AnyCommand
from trainer.sim.exercise import Exercise
from trainer.sim.radio.calls import MAX_MESSAGE
from trainer.sim.talk.paraphrase import understood
from trainer.sim.talk.reader import read

HUGE = [2**63, -(2**63) - 1, 10**400, 1e308, nan, inf, -inf, "nan", "1e999", "9" * 400]
ODD = ["9" * 25, "9" * 320, "1e999", "nan", "1/0", "0/0", "²", "½", "٣", "İ", "\0", "-1", "1.2.3"]
UNITS = ["m", "mph", "ch", "miles", "km", "yards", "metres", "minutes", "hundred", "point"]
WORDS = st.sampled_from(PIECES) | st.sampled_from(ODD) | st.sampled_from(UNITS)
TALK = st.builds(str.join, st.sampled_from([" ", " ", ""]), st.lists(WORDS, max_size=12))
JSON = st.recursive(
    st.none() | st.booleans() | st.integers() | st.sampled_from(HUGE) | st.text(max_size=8),
    lambda inner: st.lists(inner, max_size=2) | st.dictionaries(st.text(max_size=3), inner),
    max_leaves=3,
)


def value_for(field, names):
    """Mostly of the right type, or little would get past the decoder."""
    match field:
        case msgspec.inspect.IntType():
            return st.integers(-1, 4) | st.integers() | st.sampled_from(HUGE)
        case msgspec.inspect.StrType():
            return names | TALK
        case msgspec.inspect.LiteralType():
            return st.sampled_from(field.values)
        case msgspec.inspect.UnionType():
            return st.one_of(value_for(one, names) for one in field.types)
        case msgspec.inspect.DictType():
            return st.dictionaries(st.sampled_from(["place", "speed", "details"]), names | TALK)
    return JSON


def commands(setting):
    scripts = [script.id for script in setting.appendix.scripts]
    names = st.one_of(
        map(st.sampled_from, ([*setting.line.signals], [*setting.plan.workings], scripts))
    )
    return JSON | st.one_of(
        st.fixed_dictionaries(
            {"type": st.just(kind.tag)}
            | {one.name: value_for(one.type, names) for one in kind.fields}
        )
        for kind in map(msgspec.inspect.type_info, get_args(AnyCommand))
    )


@pytest.fixture(scope="module", params=["cattle-on-the-line", "cattle-and-a-failure"])
def run(request):
    exercise = played(request.param)
    return exercise, st.lists(commands(exercise.setting), min_size=25, max_size=25)


@settings(max_examples=25)
@given(st.floats(0, 1), st.data())
def test_any_command_at_any_moment_is_refused_or_can_be_stored(run, share, data):
    whole, some_commands = run
    past = whole.events[: int(share * len(whole.events))]
    exercise = Exercise(whole.setting, past, people=whole.setting.seats)
    now = exercise.world.now
    for sent in data.draw(some_commands):
        try:
            command = decode_command(sent)
        except msgspec.ValidationError:
            continue
        now += 1
        for actor in whole.setting.seats.values():
            refusal = exercise.act(actor, command, now)
            assert not refusal or refusal.reason
    exercise.advance(now + 60)
    stored = [encode_event(event) for event in exercise.events]
    assert list(map(decode_event, stored)) == exercise.events
    assert "\\u0000" not in "".join(stored)


@settings(max_examples=150)
@given(TALK, st.booleans())
@example("9" * 320 + " miles", False)
def test_any_radio_text_gives_facts_that_can_be_stored_and_told_back(text, to_the_limit):
    facts = read((f"{text} " * (MAX_MESSAGE if to_the_limit else 1))[:MAX_MESSAGE], LINE)
    assert all(understood(facts, LINE))
    assert msgspec.json.decode(msgspec.json.encode(facts), type=type(facts)) == facts


@pytest.fixture(scope="module")
def backup(tmp_path_factory):
    folder, file = tmp_path_factory.mktemp("data"), tmp_path_factory.mktemp("out") / "backup.zip"
    (folder / SECRET_KEY).write_text("key")
    with closing(sqlite3.connect(folder / DATABASE)) as database:
        database.execute("CREATE TABLE django_migrations AS SELECT 'live' app, 'first' name")
    back_up(folder, file, replace=False)
    return file.read_bytes()


def assert_refused_or_whole(content):
    with TemporaryDirectory() as folder:
        file, scratch = Path(folder, "backup.zip"), Path(folder, "scratch")
        file.write_bytes(content)
        scratch.mkdir()
        try:
            unpack(file, scratch, {("live", "first")})
        # `restore` gives either as its cause.
        except (ArchiveError, OSError):
            pass
        else:
            assert (scratch / SECRET_KEY).read_text() == "key"
        assert set(Path(folder).iterdir()) == {file, scratch}


@settings(max_examples=200)
@given(st.data())
def test_a_backup_with_any_bytes_changed_is_refused_or_whole(backup, data):
    spoilt = bytearray(backup)
    for _ in range(data.draw(st.integers(1, 3))):
        at = data.draw(st.integers(0, len(backup) - 1))
        noise = data.draw(
            st.binary(min_size=1, max_size=8) | st.sampled_from([b"\x0e", b"\xff" * 8])
        )
        spoilt[at : at + len(noise)] = noise
    assert_refused_or_whole(spoilt)


@settings(max_examples=60)
@given(st.data())
def test_a_backup_with_anything_in_its_manifest_is_refused_or_whole(backup, data):
    out = BytesIO()
    with ZipFile(BytesIO(backup)) as old, ZipFile(out, "w") as new:
        manifest = json.loads(old.read("manifest.json"))
        holder = data.draw(
            st.sampled_from([manifest, manifest["files"], manifest["files"][DATABASE]])
        )
        name = data.draw(st.sampled_from(sorted(holder)))
        value = holder.pop(name)
        if data.draw(st.booleans()):
            holder[name] = data.draw(JSON | st.just(value))
        for member in old.namelist():
            new.writestr(member, old.read(member) if "/" in member else json.dumps(manifest))
    assert_refused_or_whole(out.getvalue())


@pytest.mark.parametrize("method", [ZIP_STORED, ZIP_BZIP2, ZIP_LZMA])
def test_a_backup_that_was_packed_again_and_then_damaged_is_refused_or_whole(backup, method):
    out = BytesIO()
    with ZipFile(BytesIO(backup)) as old, ZipFile(out, "w", method) as new:
        for member in old.namelist():
            new.writestr(member, old.read(member))
    for at in range(50, 150, 10):
        assert_refused_or_whole(out.getvalue()[:at] + b"\xff" * 4 + out.getvalue()[at + 4 :])
