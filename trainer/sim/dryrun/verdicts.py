"""Whether the marking would let a faultless person pass in every seat."""

from collections.abc import Iterator

from trainer.sim.base import Seat
from trainer.sim.dryrun.playing import Played
from trainer.sim.dryrun.pointing import minutes, run_mark, seat_words, train_mark
from trainer.sim.dryrun.records import Mark, Problem
from trainer.sim.marking.check import Finding
from trainer.sim.marking.duties import DUTIES
from trainer.sim.marking.score import score

_ENDINGS = {
    "passed-at-danger": "a signal is passed at danger",
    "accident": "there is an accident",
    "out-of-time": "time runs out",
}
_BY_THE_SCRIPT = ("bc.script", "bc.facts", "bc.identifiable-place")
_CHECK_THE_SCRIPT = (
    "Check that the appendix's script has a blank for each fact of the hazard. If it has, watch "
    "the replay, and leave more time between the reports and the trains."
)
_LEAVE_MORE_ROOM = "Watch the replay. Leave more time or distance between what happens there."


def wrong_marks(played: Played) -> Iterator[Problem]:
    for finding in played.exercise.findings:
        if finding.result != "met":
            yield Problem(
                True,
                f"A faultless {seat_words(finding.seat)} is {_marked(finding)}",
                _CHECK_THE_SCRIPT if finding.duty in _BY_THE_SCRIPT else _LEAVE_MORE_ROOM,
                at=finding.at,
                marks=_where(played, finding),
                cause=f"wrong-mark:{finding.seat}/{finding.duty}",
            )


def idle_seats(played: Played, seats: list[Seat] | None = None) -> Iterator[Problem]:
    for seat in played.setting.seats if seats is None else seats:
        if score(played.file, played.exercise.findings, seat, "complete").percent is not None:
            continue
        train = played.setting.seats[seat]
        if any(finding.seat == seat for finding in played.exercise.findings):
            why = "only advisory duties arise"
            cure = "Give that seat more to do, or give one of its duties more weight."
        else:
            why = "no duty arises"
            cure = "Put a hazard in that train's way, or give the seat to a train that meets one."
        yield Problem(
            True,
            f"Nobody could pass as the {seat_words(seat)}: {why} for that seat, so it earns no "
            "marks.",
            cure,
            marks=[run_mark(played, train)] if train in played.plan.workings else [],
            cause=f"idle-seat:{seat}",
        )


def free_passes(played: Played) -> Iterator[Problem]:
    """Weights and a pass mark can be so kind that there is no need to take part."""
    for seat in played.setting.seats:
        idle = Played(played.setting.scenario, played.trial, idle=seat)
        if score(played.file, idle.exercise.findings, seat, idle.world.ending).verdict == "pass":
            yield Problem(
                True,
                f"A person who does nothing at all passes as the {seat_words(seat)}.",
                "Raise the pass mark, or make the duties that matter critical.",
                cause=f"free-pass:{seat}",
            )


def mistake_problems(played: Played) -> Iterator[Problem]:
    """A person in any other seat has to be able to pass, whatever the bots do."""
    erring = played.trial.mistakes
    deeds = (f"the {seat_words(seat)}'s bot breaches {duty}" for seat, duty in erring.items())
    subject, cure = f"When {' and '.join(deeds)} as planned,", "Plan a different mistake, or none."
    cause = "unfair-mistake:" + "+".join(f"{seat}/{duty}" for seat, duty in erring.items())
    others = [seat for seat in played.setting.seats if seat not in erring]
    for finding in played.exercise.findings:
        if finding.seat in others and finding.result != "met":
            text = f"{subject} a faultless {seat_words(finding.seat)} is {_marked(finding)}"
            marks = _where(played, finding)
            yield Problem(True, text, cure, at=finding.at, marks=marks, cause=cause)
    world = played.world
    if world.ending != "complete":
        what = _ENDINGS.get(world.ending or "", "the bots go round in circles")
        text = (
            f"{subject} {what} and the exercise stops at {minutes(world.now)}, unfinished. A "
            f"person playing the {' or the '.join(map(seat_words, others))} could not pass."
        )
        marks = [train_mark(played, name) for name in world.trains if name not in world.completed]
        yield Problem(True, text, cure, at=world.now, marks=marks, cause=cause)
    for idle in idle_seats(played, others):
        yield Problem(True, f"{subject} n{idle.text[1:]}", cure, cause=cause)


def _marked(finding: Finding) -> str:
    result = "in breach of" if finding.result == "breached" else "unclear on"
    return f"marked {result} {finding.duty} ({DUTIES[finding.duty].title}). {finding.evidence}"


def _where(played: Played, finding: Finding) -> list[Mark]:
    trains = [played.setting.seats[finding.seat]]
    trains += [name for name in played.plan.workings if name in finding.evidence]
    known = (name for name in dict.fromkeys(trains) if name in played.world.passings)
    return [train_mark(played, name, finding.at) for name in known]
