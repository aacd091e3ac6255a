import pytest

from tests.school.people import let_bots_finish, words
from trainer.assessment.marking import Marking
from trainer.live import actions, store
from trainer.sim.railway.cab import HoldSpeed
from trainer.sim.railway.events import AwsMagnetPassed, BrakeDemanded


def now(table):
    return table.screen()["clock"]["at"]


def demands(table):
    train = store.setting_of(table.record).seats["driver"]
    return [e for e in table.events() if isinstance(e, BrakeDemanded) and e.train == train]


def drive_to_a_warning(table):
    train = store.setting_of(table.record).seats["driver"]
    table.send(HoldSpeed(50))
    for _ in range(900):
        table.wait(1)
        for event in table.events()[-15:]:
            if isinstance(event, AwsMagnetPassed) and event.warning and event.train == train:
                return event.at
    pytest.fail("The train met no caution")


def come_back(table):
    actions.count_connection(table.id, table.seat, 1)
    assert table.screen()["clock"]["rate"] == 0, "it must not restart under their feet"
    assert actions.control(table.id, table.seat, "resume") is None


def test_what_happened_while_a_link_was_dying_is_wound_back(exam):
    test = exam("raven-scar", seat="driver").prepare("Asha")
    table = test.begin("Asha").start()
    last_heard = drive_to_a_warning(table) - 0.5
    table.wait(5)
    assert demands(table), "the horn went unanswered"

    actions.count_connection(table.id, "driver", -1, unseen_from=last_heard)
    table.wait(600)
    store.forget(table.id)
    assert (now(table), demands(table)) == (last_heard, [])
    come_back(table)
    let_bots_finish(table.id)
    assert Marking(test.attempt("Asha")).score.verdict == "pass"
    record = words(test.assessor.get(test.attempt("Asha").get_absolute_url()))
    for logged in ("lost their connection", "The driver connected", "pressed Resume"):
        assert logged in record


def idle_until_a_breach(table):
    while not (breaches := [one for one in table.findings() if one.result == "breached"]):
        table.wait(2)
    return breaches[0]


def test_another_persons_action_is_never_undone_and_the_breach_is_left_to_the_assessor(exam):
    test = exam().prepare("Asha")
    table = test.begin("Asha").start()
    breach = idle_until_a_breach(table)
    fog = {"type": "SetVisibility", "metres": 900}
    assert test.assessor.post(f"/watch/{table.id}/event/", fog).status_code == 200
    known = table.events()

    actions.count_connection(table.id, "signaller", -1, unseen_from=breach.at - 2)
    assert table.events() == known
    test.assessor.post(f"/watch/{table.id}/clock/", {"action": "end"})
    (mark,) = (
        m for m in Marking(test.attempt("Asha")).marks if m.proposed.finding.duty == breach.duty
    )
    assert mark.result == "unclear"
    assert "would be breached, but the exercise was interrupted" in mark.proposed.finding.evidence


def test_a_reload_pauses_but_winds_nothing_back_and_excuses_no_earlier_breach(exam):
    test = exam().prepare("Asha")
    table = test.begin("Asha").start()
    idle_until_a_breach(table)
    table.wait(1)
    stopped = now(table)
    actions.count_connection(table.id, "signaller", -1)
    table.wait(60)
    come_back(table)
    assert now(table) == stopped
    actions.control(table.id, "signaller", "end")
    assert "breached" in {mark.result for mark in Marking(test.attempt("Asha")).marks}


def test_closing_one_of_two_tabs_is_no_loss(exam):
    table = exam().prepare("Asha").begin("Asha").start()
    actions.count_connection(table.id, "signaller", 1)
    table.wait(10)
    actions.count_connection(table.id, "signaller", -1, unseen_from=1.0)
    assert (now(table), table.record.log.count()) == (10, 0)


def test_a_restart_of_the_server_is_logged_and_waits_for_the_candidate(exam):
    table = exam().prepare("Asha").begin("Asha").start()
    table.wait(30)
    actions.recover()
    come_back(table)
    assert "server restarted" in table.record.log.first().text
    assert table.screen()["clock"]["rate"] == 1
