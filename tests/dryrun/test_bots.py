"""Bots on ordinary lines that are unlike the shipped ones."""

from tests.dryrun.drafts import broadcast, defect, failure, feature, harwick
from trainer.sim.dryrun import Trial, play_trial
from trainer.sim.railway.events import RouteCancelled


def faultless(draft, style="prompt"):
    exercise = play_trial(draft, Trial(1, style=style))
    assert exercise.world.ending == "complete"
    assert [finding for finding in exercise.findings if finding.result != "met"] == []
    return exercise


def test_the_signaller_holds_a_platform_signal_for_a_train_that_is_not_yet_due_away():
    draft = broadcast({"to": "HW103"}, hazards=[defect(site={"at": "11m 05ch"})])
    events = faultless(draft, "by-voice").events
    held = next(event for event in events if isinstance(event, RouteCancelled))
    assert held.signal == "HW101"
    assert held.at < 30


def test_help_comes_from_the_front_with_no_signal_that_faces_it():
    exercise = faultless(failure(helper={"reverse": True, "stands_at": "St Olave's Road"}))
    assert exercise.world.rescue.delivered.place == "St Olave's Road"


def test_a_driver_who_stopped_to_pick_up_just_short_of_the_failed_train_draws_up_to_it():
    draft = failure(
        on=harwick([feature("13m 23ch", "tunnel", "Deal Tunnel", "13m 40ch")]),
        fault={"forwarding_fails": True},
        visibility=80,
        poor_visibility=True,
    )
    assert faultless(draft).world.rescue.arrived
