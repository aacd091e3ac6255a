import pytest

from tests.live.table import Table
from trainer.live.models import ExerciseRecord
from trainer.sim.railway.signalling import CancelRoute, SetRoute


@pytest.fixture
def mistaken(table):
    """The signaller holds the signal, and then clears it with nobody cautioned."""
    first = table().start()
    first.wait(20)
    first.send(CancelRoute("AM107"))
    first.wait(200)
    assert first.send(SetRoute("AM107", "AM109")) is None
    first.wait(1500)
    return first


def again(first, at):
    response = first.client.post(f"{first.url}again/", {"at": at})
    newest = ExerciseRecord.objects.latest("created")
    return response, Table(first.wall, first.client, newest.id, first.seat)


def test_a_new_attempt_takes_up_just_before_the_mistake_and_the_old_one_stands(mistaken):
    before = mistaken.record.findings, mistaken.events()
    breach = next(f for f in before[0] if f["at"] == pytest.approx(220, abs=0.01))
    response, second = again(mistaken, round(breach["at"], 3))
    assert response.url == second.url != mistaken.url
    screen = second.start().screen()
    assert screen["clock"]["at"] == pytest.approx(220, abs=0.01)
    assert "AM107" not in screen["scene"]["routes"]
    assert second.events() == before[1][: len(second.events())]
    assert all(finding.at < 219.999 for finding in second.findings())
    assert (mistaken.record.findings, mistaken.events()) == before


@pytest.mark.parametrize("at", ["99999", "-1", "nan", "inf", "soon", ""])
def test_a_moment_that_is_not_in_the_exercise_is_refused(mistaken, at):
    response, second = again(mistaken, at)
    assert (response.status_code, second.id) == (400, mistaken.id)
