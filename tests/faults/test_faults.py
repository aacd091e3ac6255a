"""What was confirmed survives, nothing happens twice, and every seat returns to the true state."""

import asyncio
import json
from time import time

import pytest
from celery import Celery
from websockets.asyncio.client import connect
from websockets.exceptions import InvalidStatus

from bench.client import Seat
from tests.faults.conftest import on

pytestmark = pytest.mark.timeout(240)
everywhere = on("alone", "shared")


def stopped(seat):
    return bool(seat.latest) and seat.latest["clock"]["rate"] == 0


def shows(seat, words):
    return seat.until(lambda: any(words in html for html in seat.html.values()))


async def remind(signaller, signal="AM108", **more):
    command = {"type": "ApplyReminder", "signal": signal}
    return (await signaller.ask(**{"at": signaller.clock, "command": command} | more))["refusal"]


async def come_back(*seats):
    for seat in seats:
        await seat.close()
        await seat.open()
        await seat.until(lambda seat=seat: seat.latest)


async def resume(*seats):
    """A server that has only just come back may pause it once more."""
    for _ in range(20):
        for seat in seats:
            await seat.ask(control="resume")
        await asyncio.sleep(1.5)
        if not any(map(stopped, seats)):
            return
    pytest.fail("It would not resume")


async def all_is_true(site, signaller, driver):
    """Each seat shows what a new page would, and the broadcast was played once and whole."""
    await shows(driver, "Broadcast ended")
    await signaller.ask(control="pause")
    for seat in (signaller, driver):
        fresh = await Seat(seat.port, seat.exercise, seat.name).open()
        await fresh.until(lambda fresh=fresh: fresh.latest)
        await seat.until(lambda a=seat, b=fresh: a.latest["version"] >= b.latest["version"])
        assert seat.latest["scene"] == fresh.latest["scene"]
        logs = [one.html.pop("log-earlier") + one.html.pop("log-latest") for one in (seat, fresh)]
        assert (seat.html, logs[0]) == (fresh.html, logs[1])
        await fresh.close()
    assert "AM108" in signaller.latest["scene"]["reminders"]
    assert [site.count(driver, f"Broadcast{kind}") for kind in ("Started", "Ended")] == [1, 1]


async def mid_broadcast(site):
    signaller, driver = await site.sit()
    await shows(driver, "This is a safety broadcast")
    assert await remind(signaller, id="before") is None
    return signaller, driver


@everywhere
async def test_every_process_is_killed_in_the_middle_of_a_broadcast(site):
    signaller, driver = await mid_broadcast(site)
    before = site.events(driver)
    for process in site.processes:
        process.kill()
    # Not sooner, since the query and the killing take seconds on a busy machine.
    killed_at = driver.clock
    await asyncio.sleep(5)
    for process in site.processes:
        process.start()
    for web in site.webs:
        web.wait_until_healthy()
    await come_back(signaller, driver)
    await driver.until(lambda: stopped(driver))

    assert driver.clock <= killed_at + 1
    assert site.events(driver)[: len(before)] == before
    await resume(signaller, driver)
    # The browser never saw the reply, say.
    assert await remind(signaller, id="before") is None
    await all_is_true(site, signaller, driver)


@on("shared")
async def test_the_drivers_web_process_is_killed_and_the_train_does_not_run_on(site):
    signaller, driver = await mid_broadcast(site)
    killed_at = driver.clock
    site.webs[-1].kill()
    await shows(signaller, "driver is not connected")
    assert signaller.clock <= killed_at + 1
    driver.port = signaller.port
    await come_back(driver)
    assert stopped(driver)
    await resume(signaller, driver)
    await all_is_true(site, signaller, driver)
    site.webs[-1].start()
    site.webs[-1].wait_until_healthy()


@on("shared")
async def test_the_workers_are_killed_with_the_next_event_in_hand(site):
    signaller, driver = await mid_broadcast(site)
    for worker in site.workers:
        worker.kill()
    await all_is_true(site, signaller, driver)
    for worker in site.workers:
        worker.start()
    site.webs[0].wait_until_healthy()


@on("shared")
async def test_redis_is_restarted(site):
    signaller, driver = await mid_broadcast(site)
    killed_at = driver.clock
    site.redis.kill()
    for seat in (signaller, driver):
        await seat.until(lambda seat=seat: stopped(seat))
    assert driver.clock <= killed_at + 1
    site.redis.start()
    site.webs[0].wait_until_healthy()
    await resume(signaller, driver)
    await all_is_true(site, signaller, driver)


@on("shared")
async def test_a_task_is_delivered_twice_and_again_late(site):
    signaller, driver = await site.sit()
    prefix = f"repeatback.{site.environment['DATABASE_URL'].rpartition('/')[2]}."
    queue = Celery(broker=site.redis.url, set_as_current=False)
    queue.conf.broker_transport_options = {"global_keyprefix": prefix}
    assert await remind(signaller) is None
    dues, id_ = set(), driver.exercise["id"]
    while "Broadcast ended" not in driver.html["display"]:
        dues |= {
            due for (due,) in site.sql(f"SELECT due FROM live_exerciserecord WHERE id = '{id_}'")
        }
        # Those whose time has come: the latest is a repeat, and the rest are late too.
        for due in (due for due in dues if due and due <= time()):
            queue.send_task("repeatback.wake", (id_, due))
        await asyncio.sleep(0.5)
    assert len(dues) > 1
    await all_is_true(site, signaller, driver)


@everywhere
async def test_one_browser_stalls_while_another_is_idle_for_a_minute(site):
    idler, idlers_partner = await site.sit()
    await idler.ask(control="pause")
    minute = asyncio.create_task(asyncio.sleep(61))

    signaller, driver = await mid_broadcast(site)
    stalled_at = driver.clock
    driver.socket.transport.pause_reading()
    assert await remind(signaller, "AM105") is None
    await shows(signaller, "driver is not connected")
    assert signaller.clock <= stalled_at + 1
    driver.socket.transport.resume_reading()
    await come_back(driver)
    await all_is_true(site, signaller, driver)

    await minute
    await resume(idler)
    assert await remind(idler) is None
    await shows(idlers_partner, "This is a safety broadcast")


@everywhere
async def test_commands_that_were_queued_offline_are_not_carried_out(site):
    signaller, driver = await mid_broadcast(site)
    queued = {"at": signaller.clock, "command": {"type": "RemoveReminder", "signal": "AM108"}}
    await asyncio.sleep(5.5)
    await come_back(signaller)
    assert "too long ago" in (await signaller.ask(**queued))["refusal"]
    assert await remind(signaller, id="before", at=queued["at"]) is None
    await all_is_true(site, signaller, driver)


@everywhere
async def test_a_write_fails(site):
    signaller, driver = await mid_broadcast(site)
    table = "live_eventrecord"
    if site.workers:
        site.sql(f"ALTER TABLE {table} ADD CONSTRAINT refuse CHECK (position < 0) NOT VALID")
        mend = f"ALTER TABLE {table} DROP CONSTRAINT refuse"
    else:
        site.sql(
            f"CREATE TRIGGER refuse BEFORE INSERT ON {table} BEGIN SELECT RAISE(ABORT, 'full'); END"
        )
        mend = "DROP TRIGGER refuse"
    try:
        assert "could not store" in await remind(signaller, "AM105")
    finally:
        site.sql(mend)
    await driver.until(lambda: stopped(driver))
    await resume(signaller, driver)
    await all_is_true(site, signaller, driver)
    assert "AM105" not in signaller.latest["scene"]["reminders"]


@everywhere
async def test_both_seats_act_at_once(site):
    signaller, driver = await site.sit()
    text = {"type": "SendText", "kind": "wait", "train": driver.exercise["train"]}
    asked = [signaller.command(**text) for _ in range(15)]
    asked += [driver.command(type="HoldSpeed", mph=20 + n) for n in range(15)]
    replies = await asyncio.gather(*asked)
    assert {reply["refusal"] for reply in replies} == {None}
    stored = [one["command"].partition("/")[2] for one in site.events(driver) if one["command"]]
    assert sorted(stored) == sorted(reply["id"] for reply in replies)
    await driver.until(lambda: driver.latest["version"] >= max(one["version"] for one in replies))
    assert driver.latest["scene"]["desk"]["hold"] == 34
    assert (driver.html["log-earlier"] + driver.html["log-latest"]).count("Wait") == 15


@on("alone")
async def test_a_flood_a_huge_message_and_another_origin_are_refused(site):
    signaller, driver = await site.sit()
    replies = await asyncio.gather(*(driver.command(type="HoldSpeed", mph=20) for _ in range(200)))
    assert any("commands a second" in (one["refusal"] or "") for one in replies)
    assert await remind(signaller) is None
    await driver.socket.send(json.dumps({"id": "x" * 100_000}))
    await asyncio.wait_for(driver.socket.wait_closed(), 20)
    with pytest.raises(InvalidStatus):
        await connect(
            f"ws://127.0.0.1:{driver.port}{signaller.socket.request.path}",
            origin="http://other.invalid",
            proxy=None,
        )


@on("shared")
async def test_djangos_check_for_deployment_is_clean(site, monkeypatch):
    monkeypatch.setitem(site.environment, "REPEATBACK_URL", "https://training.example")
    assert "no issues" in site.run("manage.py", "check", "--deploy", "--fail-level", "WARNING")
