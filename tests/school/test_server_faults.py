"""A fault in the servers is noticed some seconds late, and the clock may have stopped by then."""

from uuid import uuid4

import pytest

from tests.school.test_lost_connection import demands, drive_to_a_warning, now
from trainer.live import presence, stations
from trainer.live.models import Link


def its_process_died(table, since):
    seat = table.record.seats.get(name=table.seat)
    Link.objects.create(station=uuid4(), seat=seat, holder=seat.holder, dead_since=since)
    stations.count_out_the_dead()


def a_write_failed(table, since):
    presence.interrupt(table.id, "The server could not store a command", since)


either_fault = pytest.mark.parametrize("fault", [its_process_died, a_write_failed])


@either_fault
def test_a_pause_before_the_fault_is_noticed_does_not_keep_what_happened_unseen(exam, fault):
    test = exam("raven-scar", seat="driver").prepare("Asha")
    table = test.begin("Asha").start()
    last_seen = drive_to_a_warning(table) - 0.5
    since = table.wall.now - (now(table) - last_seen)
    table.wait(3)
    test.assessor.post(f"/watch/{table.id}/clock/", {"action": "hold"})
    assert demands(table), "the horn went unanswered"
    table.wait(1)

    # Noticing it twice, as two processes may, takes it back no further.
    for _ in range(2):
        fault(table, since)
        assert (now(table), demands(table)) == (pytest.approx(last_seen, abs=0.01), [])


@either_fault
def test_a_pause_before_the_fault_began_is_left_where_it_was(exam, fault):
    test = exam().prepare("Asha")
    table = test.begin("Asha").start()
    table.wait(10)
    test.assessor.post(f"/watch/{table.id}/clock/", {"action": "hold"})
    table.wait(60)
    fault(table, table.wall.now - 4)
    assert now(table) == pytest.approx(10)
