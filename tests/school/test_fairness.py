"""Nothing that somebody else does, or that the network does, is held against a candidate."""

import pytest

from tests.school.people import enrol, let_bots_finish, words
from tests.school.test_lost_connection import demands, drive_to_a_warning, idle_until_a_breach
from tests.school.test_server_faults import either_fault
from trainer.assessment import attempts
from trainer.assessment.marking import Marking
from trainer.live import actions, store
from trainer.sim.railway import cab
from trainer.sim.railway.events import AwsMagnetPassed
from trainer.sim.railway.signalling import CancelRoute


@pytest.fixture
def pair(exam):
    test = exam().prepare("Asha")
    enrol(test.assessor, f"{test.url}candidates/", "Ben")
    test.change("Ben", seat="driver", against=test.candidate("Asha").id)
    return test.prepare("Ben")


def both(pair):
    signaller, driver = pair.begin("Asha"), pair.begin("Ben")
    return signaller.start(), driver.start()


def left(test, name):
    return attempts.progress_of(test.assessment, test.candidate(name))[0].left


def logged(table):
    return [entry.text for entry in table.record.log.all()]


def pass_at_danger(signaller, driver):
    assert signaller.send(CancelRoute("AM107")) is None
    driver.send(cab.HoldSpeed(60))
    while not driver.record.ending:
        driver.wait(1)
        if any(isinstance(e, AwsMagnetPassed) and e.warning for e in driver.events()[-6:]):
            driver.send(cab.AcknowledgeAws())
    assert driver.record.ending == "passed-at-danger"


def test_a_browser_that_is_back_before_its_old_link_is_missed_loses_nothing(exam):
    table = exam("raven-scar", seat="driver").prepare("Asha").begin("Asha").start()
    last_heard = drive_to_a_warning(table) - 0.5
    table.wait(4)
    actions.count_connection(table.id, "driver", 1)
    table.wait(1)
    assert demands(table)
    actions.count_connection(table.id, "driver", -1, unseen_from=last_heard)
    assert (demands(table), table.screen()["clock"]["rate"]) == ([], 0)
    assert "lost their connection" in logged(table)[0]


def test_a_loss_just_before_the_end_is_logged(exam):
    table = exam().prepare("Asha").begin("Asha").start()
    let_bots_finish(table.id)
    actions.count_connection(table.id, "signaller", -1, unseen_from=table.record.clock_at - 6)
    assert table.record.ending == "complete"
    assert logged(table) == ["The signaller lost their connection just before the end."]


@pytest.mark.parametrize(("ran_on", "result"), [(0.003, "breached"), (3, "unclear")])
def test_only_real_running_blind_excuses_a_breach_a_while_later(exam, ran_on, result):
    test = exam().prepare("Asha")
    table = test.begin("Asha").start()
    breach = idle_until_a_breach(table)
    table.record.log.create(at=breach.at - 20, unseen_from=breach.at - 20 - ran_on, text="Lost.")
    actions.control(table.id, "signaller", "end")
    marks = Marking(test.attempt("Asha")).marks
    assert {m.result for m in marks if m.proposed.finding.duty == breach.duty} == {result}


@pytest.mark.parametrize(
    ("seat", "marked", "ending"),
    [
        ("driver", False, ""),
        ("driver", True, "passed-at-danger"),
        ("signaller", False, "passed-at-danger"),
    ],
)
def test_an_ending_is_undone_only_for_whoever_caused_it_and_before_it_is_marked(
    pair, seat, marked, ending
):
    signaller, driver = both(pair)
    pass_at_danger(signaller, driver)
    if marked:
        pair.decide("Ben", "comment", text="Seen.")
    actions.count_connection(driver.id, seat, -1, unseen_from=driver.record.clock_at - 5)
    assert driver.record.ending == ending


@either_fault
@pytest.mark.parametrize(("marked", "ending"), [(False, ""), (True, "passed-at-danger")])
def test_a_signal_passed_before_a_servers_fault_is_noticed_is_undone_or_else_logged(
    pair, fault, marked, ending
):
    signaller, driver = both(pair)
    pass_at_danger(signaller, driver)
    passed = driver.record.clock_at
    if marked:
        pair.decide("Ben", "comment", text="Seen.")
    fault(driver, driver.wall.now - 4)
    assert (driver.record.ending, driver.record.clock_wall) == (ending, None)
    assert passed - 4.01 <= driver.record.log.last().unseen_from <= passed - 2.99


def test_an_attempt_that_somebody_else_stopped_points_to_not_counting(pair):
    signaller, _ = both(pair)
    signaller.wait(5)
    pair.assessor.post(f"/watch/{signaller.id}/clock/", {"action": "end"})
    assert Marking(pair.attempt("Asha")).indicated == "void"


def test_a_driver_who_has_finished_passes_though_the_signaller_then_gives_up(pair):
    signaller, _ = both(pair)
    with store.changing(signaller.id) as sitting:
        exercise = sitting.exercise
        exercise.seat_people(())
        while exercise.setting.seats["driver"] not in exercise.world.completed:
            exercise.advance(exercise.next_due())
        sitting.record.clock_at = exercise.world.now
    assert actions.control(signaller.id, "signaller", "end") is None
    assert [Marking(pair.attempt(who)).indicated for who in ("Ben", "Asha")] == [
        "passed",
        "not-passed",
    ]
    assert signaller.record.scores["driver"]["verdict"] == "pass"


def test_a_revoked_partner_spends_no_attempt_and_holds_nobody_up(pair):
    pair.begin("Asha")
    pair.change("Ben", action="revoke")
    assert pair.begin("Asha").start().record.started
    assert left(pair, "Ben") == 1


def test_erasing_a_partner_gives_the_attempt_back(pair):
    both(pair)[0].wait(20)
    pair.assessor.post(f"/trainees/{pair.candidate('Ben').id}/erase/", {"name": "Ben"})
    assert left(pair, "Asha") == 1


def test_the_clock_does_not_start_for_somebody_who_was_ready_and_went_away(pair):
    signaller, driver = pair.begin("Asha"), pair.begin("Ben").start()
    actions.count_connection(driver.id, "driver", -1)
    signaller.start()
    actions.count_connection(driver.id, "driver", 1)
    assert not driver.record.started


def test_after_an_assessors_pause_the_candidate_still_chooses_the_moment(exam):
    test = exam().prepare("Asha")
    table = test.begin("Asha").start()
    test.assessor.post(f"/watch/{table.id}/clock/", {"action": "hold"})
    assert actions.control(table.id, table.seat, "resume")
    test.assessor.post(f"/watch/{table.id}/clock/", {"action": "run"})
    assert table.screen()["clock"]["rate"] == 0


def test_a_server_that_stops_is_not_logged_as_the_candidates_doing(exam):
    table = exam().prepare("Asha").begin("Asha").start()
    actions.count_connection(table.id, table.seat, -1, by_server=True)
    assert "cut off by the server" in logged(table)[0]


def test_a_signed_record_keeps_the_names_that_it_was_signed_with(exam):
    test = exam().prepare("Asha")
    let_bots_finish(test.begin("Asha").start().id)
    test.decide("Asha", "signature", outcome="passed")
    test.assessor.post(f"{test.url}settings/", test.fields | {"name": "Full competence"})
    enrol(test.assessor, f"{test.url}candidates/", "Name,Staff number\nAsha,998877")
    record = words(test.assessor.get(test.attempt("Asha").get_absolute_url()))
    assert "Annual check" in record
    assert "Full competence" not in record
    assert "998877" not in record


@pytest.mark.parametrize("scenario", ["cattle-and-a-failure", "cattle-on-the-line"])
def test_familiarisation_does_not_hint_at_the_subject(exam, scenario):
    test = exam(scenario).prepare("Asha")
    test.browsers["Asha"].post(f"{test.url}me/familiarise/")
    runs = test.assessment.exercises.order_by("created")
    assert [bool(store.setting_of(run).plan.failure) for run in runs] == [False, True]


def test_a_mistyped_year_is_refused(exam):
    test = exam()
    typed = test.fields | {"closes": "9999-12-31T23:59"}
    assert "Check the year" in words(test.assessor.post(f"{test.url}settings/", typed))
