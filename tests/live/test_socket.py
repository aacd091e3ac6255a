from types import SimpleNamespace

import pytest
from asgiref.sync import sync_to_async
from channels.testing import WebsocketCommunicator

from tests.live.table import cookie_of
from trainer.asgi import application


@pytest.fixture
def exercise(transactional_db, table):
    return table()


def socket(exercise, seat="signaller", origin=b"http://testserver"):
    cookie = cookie_of(exercise.client)
    headers = [(b"host", b"testserver"), (b"origin", origin), (b"cookie", cookie)]
    return WebsocketCommunicator(application, f"/exercises/{exercise.id}/{seat}/socket/", headers)


async def receive(connection, kind):
    while (message := await connection.receive_json_from(5))["type"] != kind:
        pass
    return message


async def test_only_the_fragments_that_changed_are_sent(exercise):
    connection = socket(exercise)
    await connection.connect()
    assert "trains" in (await receive(connection, "update"))["html"]
    await connection.send_json_to({"id": "1", "control": "ready"})
    assert "trains" not in (await receive(connection, "update"))["html"]
    await connection.disconnect()


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("not json", "could not be read"),
        ("[]", "could not be read"),
        ('{"id": "1", "command": {"type": "Explode"}}', "Explode"),
        ('{"id": "1", "command": {"type": "CancelRoute"}}', "signal"),
        ('{"command": {"type": "CancelRoute", "signal": "AM107"}}', "needs an id"),
        ('{"id": "1", "control": "rewind"}', "rewind"),
        ("x" * 9000, "longer than 8000"),
    ],
    ids=["text", "list", "unknown", "incomplete", "no id", "control", "long"],
)
async def test_a_bad_message_gets_a_reason_and_changes_nothing(exercise, text, reason):
    before = await sync_to_async(exercise.events)()
    connection = socket(exercise)
    await connection.connect()
    await connection.send_to(text)
    assert reason in (await receive(connection, "reply"))["refusal"]
    await connection.disconnect()
    assert await sync_to_async(exercise.events)() == before


async def test_the_other_seat_and_another_sites_page_are_turned_away(exercise):
    other_seat = socket(exercise, "driver")
    await other_seat.connect()
    assert (await other_seat.receive_output())["code"] == 4403
    connected, _ = await socket(exercise, origin=b"http://elsewhere.invalid").connect()
    assert not connected


async def test_a_silent_socket_is_closed_and_no_longer_counts(exercise, monkeypatch):
    monkeypatch.setattr("trainer.live.consumers._SILENCE", 0.2)
    monkeypatch.setattr("trainer.live.consumers._PING_EVERY", 0.1)
    connection = socket(exercise)
    await connection.connect()
    while (await connection.receive_output(5))["type"] != "websocket.close":
        pass
    await connection.disconnect()
    counts = await sync_to_async(lambda: [s.connections for s in exercise.record.seats.all()])()
    assert counts == [0, 0]


async def test_only_a_quiet_socket_is_pinged(exercise, monkeypatch):
    clock = SimpleNamespace(now=0.0)
    monkeypatch.setattr("trainer.live.sockets.monotonic", lambda: clock.now)
    monkeypatch.setattr("trainer.live.consumers._PING_EVERY", 0.3)
    connection = socket(exercise)
    await connection.connect()
    assert {(await connection.receive_json_from(5))["type"] for _ in "12"} == {"ping", "update"}
    for _ in range(4):
        clock.now += 0.09
        await connection.send_to("a message that gets a reply")
        assert (await connection.receive_json_from(5))["type"] == "reply"
        assert await connection.receive_nothing(0.2)
    clock.now += 0.3
    assert await connection.receive_json_from(5) == {"type": "ping"}
    await connection.disconnect()
