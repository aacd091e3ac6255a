import asyncio

import pytest
from asgiref.sync import sync_to_async
from channels.testing import WebsocketCommunicator

from tests.live.table import cookie_of
from tests.live.test_socket import receive
from trainer.asgi import application
from trainer.live.models import Transmission
from trainer.sim.radio.calls import AnswerCall, EndCall, PlaceCall
from trainer.voice import consumers

FRAME = bytes(range(40, 80)) * 200
KEY = {"id": "1", "do": {"type": "key", "call": 1, "at": 20}}


@pytest.fixture
def seats(transactional_db, room):
    signaller, driver = room.start(*room.join("Asha", "Ben").pair().seating()[0])
    driver.wait(20)
    assert driver.send(PlaceCall()) is signaller.send(AnswerCall(1)) is None
    return signaller, driver


async def line_to(table, client=None, url=None):
    headers = [(b"host", b"testserver"), (b"cookie", cookie_of(client or table.client))]
    socket = WebsocketCommunicator(application, f"{url or table.url}voice/socket/", headers)
    await socket.connect(5)
    await receive(socket, "ping")
    return socket


async def on_air(table):
    socket = await line_to(table)
    await socket.send_json_to(KEY)
    assert (await receive(socket, "reply"))["refusal"] is None
    return socket


async def kept():
    return [bytes(one.audio) async for one in Transmission.objects.all()]


async def test_sound_goes_to_the_call_and_the_instructor_and_is_kept_if_the_link_drops(seats, room):
    signaller, driver = seats
    listeners = [
        await line_to(signaller),
        await line_to(driver, room.instructor, f"/watch/{driver.id}/"),
    ]
    socket = await on_air(driver)
    await socket.send_to(bytes_data=FRAME)
    for listener in listeners:
        assert (await listener.receive_from(5))[1:] == FRAME
        await listener.disconnect()
    await socket.disconnect(timeout=5)
    assert await kept() == [FRAME]


async def test_nothing_is_carried_before_the_key_or_after_the_call(seats):
    signaller, driver = seats
    listener, socket = await line_to(signaller), await line_to(driver)
    await socket.send_to(bytes_data=FRAME)
    await socket.send_json_to(KEY)
    await receive(socket, "reply")
    await sync_to_async(signaller.send)(EndCall(1))
    assert "stopped while you were speaking" in (await receive(socket, "cut-off"))["reason"]
    await socket.send_to(bytes_data=FRAME)
    await socket.send_json_to(KEY)
    assert (await receive(socket, "reply"))["refusal"] == "That call has ended."
    assert await listener.receive_nothing()
    await asyncio.gather(socket.disconnect(timeout=5), listener.disconnect())


@pytest.mark.parametrize(
    ("frames", "longest", "reason"),
    [
        ([FRAME + b"x"], 60, "8000 bytes at most"),
        ([FRAME] * 60, 60, "faster than it can be spoken"),
        ([FRAME] * 3, 1, "1 seconds at most"),
    ],
)
async def test_too_much_sound_is_cut_off_with_the_reason(
    seats, monkeypatch, frames, longest, reason
):
    monkeypatch.setattr(consumers, "LONGEST", longest)
    socket = await on_air(seats[1])
    for frame in frames:
        await socket.send_to(bytes_data=frame)
    assert reason in (await receive(socket, "cut-off"))["reason"]
    assert len((await kept())[0]) < sum(map(len, frames))
    await socket.disconnect(timeout=5)


async def test_bad_and_too_many_messages_are_refused(seats):
    socket, refusals = await line_to(seats[1]), []
    for message in [
        {"do": {"type": "sing"}},
        *[{"do": {"type": "words", "number": 9, "text": "x"}}] * 61,
    ]:
        await socket.send_json_to(message)
        refusals.append((await receive(socket, "reply"))["refusal"])
    await socket.disconnect(timeout=5)
    assert "could not be read" in refusals[0]
    assert set(refusals[1:-1]) == {"You spoke no such message."}
    assert "more than 60 in a minute" in refusals[-1]
