import pytest

from tests.school.people import let_bots_finish, signed_in, words
from trainer.assessment.marking import Marking
from trainer.library import scenarios
from trainer.live.models import ExerciseRecord
from trainer.sim.marking.duties import DUTIES


@pytest.fixture
def sat(exam):
    """A faultless attempt, but for its first finding."""

    def sit(first="met", **fields):
        test = exam(**fields).prepare("Asha")
        table = test.begin("Asha").start()
        let_bots_finish(table.id)
        findings = table.record.findings
        first_of_all = next(f for f in findings if f["duty"] == "bc.signal-held")
        findings.sort(key=lambda finding: finding is not first_of_all)
        first_of_all["result"] = first
        ExerciseRecord.objects.filter(id=table.id).update(findings=findings)
        return test

    return sit


def marking(test):
    return Marking(test.attempt("Asha"))


def test_an_unclear_finding_must_be_decided_with_a_reason_before_signing(sat):
    test = sat("unclear")
    assert "Still unclear: 1." in words(test.decide("Asha", "signature", outcome="passed"))
    assert "Give a reason" in words(test.decide("Asha", "finding", finding=1, result="met"))
    test.decide("Asha", "finding", finding=1, result="met", text="Plainly held")
    page = words(test.decide("Asha", "signature", outcome="passed"))
    assert "The machine proposed unclear . Imogen (imogen) made it met" in page
    assert (test.attempt("Asha").outcome, marking(test).percent) == ("passed", 100)
    assert test.attempt("Asha").exercise.findings[0]["result"] == "unclear"


@pytest.mark.parametrize(
    ("result", "outcome"), [("met", "passed"), ("set-aside", "passed"), ("breached", "not-passed")]
)
def test_the_marks_as_decided_point_to_the_outcome(sat, result, outcome):
    test = sat("unclear")
    test.decide("Asha", "finding", finding=1, result=result, text="Seen in the replay")
    assert marking(test).indicated == outcome


def test_an_outcome_against_the_marks_needs_a_reason(sat):
    test = sat("breached")
    assert "Give a reason for any other" in words(
        test.decide("Asha", "signature", outcome="passed")
    )
    test.decide("Asha", "signature", outcome="passed", text="Local instruction differs")
    assert test.attempt("Asha").outcome == "passed"


def test_the_assessments_own_pass_mark_counts(sat):
    test = sat(pass_mark=100)
    major = next(mark for mark in marking(test).marks if mark.proposed.weight == "major")
    test.decide("Asha", "finding", finding=major.number, result="breached", text="Late")
    assert 80 < marking(test).percent < 100
    assert marking(test).indicated == "not-passed"


def test_a_signed_record_changes_only_by_an_amendment_that_keeps_the_past(sat):
    test, verifier = sat(), signed_in("Vik")
    test.assessor.post(f"/share/{test.assessment.id}/", {"colleague": verifier.user.pk})
    test.decide("Asha", "signature", outcome="passed")
    assert "needs a reason" in words(test.decide("Asha", "signature", outcome="not-passed"))
    fields = {"finding": 1, "result": "breached", "text": "Held too late"}
    page = words(test.decide("Asha", "finding", verifier, **fields))
    history = [(one.by, one.amendment, one.outcome) for one in marking(test).decisions]
    assert history == [("Imogen (imogen)", False, "passed"), ("Vik (vik)", True, "not-passed")]
    assert "Not passed as amended" in page
    assert "Signed. Outcome: passed, 100%" in page
    with pytest.raises(ValueError, match="never changed"):
        marking(test).decisions[0].save()


def test_nobody_signs_a_record_that_changed_while_they_read_it(sat):
    test = sat()
    test.decide("Asha", "comment", text="Look at finding 1")
    page = test.decide("Asha", "signature", outcome="passed", text="Well done", seen=0)
    assert "changed while you had it open" in words(page)
    assert 'value="Well done"' in page.text
    assert test.attempt("Asha").outcome == ""


def test_the_candidate_reads_the_record_once_it_is_signed_and_cannot_change_it(sat):
    test = sat()
    attempt, client = test.attempt("Asha"), test.browsers["Asha"]
    assert client.get(attempt.get_absolute_url()).status_code == 302
    test.decide("Asha", "signature", outcome="passed", text="<i>Calm</i>")
    page = client.get(attempt.get_absolute_url())
    for expected in (
        *("Candidate Asha", "Imogen (imogen), signed", f"version {attempt.part.version}"),
        *("Rules edition", "LNW North", "Transcript", "Cattle are reported", "<i>Calm</i>"),
    ):
        assert expected in words(page)
    assert "<form" not in page.text
    test.decide("Asha", "comment", client, text="Mine")
    assert attempt.decisions.count() == 1


def test_editing_or_deleting_the_scenario_or_a_duty_changes_no_record(sat, monkeypatch):
    test = sat(attempts=2).prepare("Ben")
    before = words(test.decide("Asha", "signature", outcome="passed"))
    monkeypatch.delitem(scenarios(), "cattle-on-the-line")
    duty = DUTIES["bc.signal-held"]
    reworded = type(duty)(**vars(duty) | {"weight": "advisory", "source": "Another clause"})
    monkeypatch.setitem(DUTIES, "bc.signal-held", reworded)
    assert words(test.assessor.get(test.attempt("Asha").get_absolute_url())) == before
    assert test.begin("Ben").record.scenario == test.attempt("Asha").exercise.scenario


def test_a_mark_made_while_somebody_else_had_the_seat_is_left_to_the_assessor(exam):
    test = exam().prepare("Asha")
    table = test.begin("Asha").start()
    test.assessor.post(f"/watch/{table.id}/seat/", {"seat": "signaller", "to": "bot"})
    let_bots_finish(table.id)
    assert {mark.result for mark in marking(test).marks} == {"unclear"}
