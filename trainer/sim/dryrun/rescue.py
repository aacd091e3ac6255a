"""Why a rescue never begins, or cannot be carried through."""

from collections.abc import Iterator

from msgspec.structs import replace

from trainer.sim.dryrun.blocking import in_the_way, never_enters, standstill
from trainer.sim.dryrun.playing import Played
from trainer.sim.dryrun.pointing import named, place_marks, stands_at, stretch, train_mark
from trainer.sim.dryrun.records import Problem
from trainer.sim.railway.events import Accident, TrainEntered
from trainer.sim.railway.meeting import track_of
from trainer.sim.railway.mileage import format_mileage
from trainer.sim.rescue.course import assisting_end
from trainer.sim.rescue.landmarks import telephones
from trainer.sim.scenario.plan import Failure


def never_fails(played: Played) -> Iterator[Problem]:
    failure, world = played.plan.failure, played.world
    if failure and not world.rescue.breakdown and failure.train in world.completed:
        working, x = played.plan.workings[failure.train], abs(failure.stops)
        finish = abs(working.finish)
        yield Problem(
            True,
            f"{named(played, failure.train)} never fails: its run finishes at "
            f"{format_mileage(finish)}, before it is to stop at {format_mileage(x)}.",
            "Let it run further, or move the failure back.",
            at=world.completed[failure.train],
            marks=[
                stretch(working.track, finish, finish, "its run finishes"),
                stretch(working.track, x, x, "the failure"),
            ],
            cause="never-fails",
        )


def misplaced(played: Played) -> Iterator[Problem]:
    """An assisting train that starts on the wrong side, whatever then becomes of it."""
    failure, world = played.plan.failure, played.world
    if not (failure and failure.assisting and failure.train in world.trains):
        return
    entries = (e for e in played.events if isinstance(e, TrainEntered))
    entry = next((e for e in entries if e.train == failure.assisting), None)
    if not entry or world.rescue.arrived is not None:
        return
    heading, x = played.setting.direction(failure.train), abs(entry.motion.s)
    ahead = heading * x > failure.stops
    if ahead != (assisting_end(played.setting, failure) == "front"):
        yield _unreachable(
            played,
            failure,
            f"{named(played, entry.train)} starts at {format_mileage(x)}, "
            f"{'ahead of' if ahead else 'behind'} the failure at "
            f"{format_mileage(abs(failure.stops))}, and faces away from it.",
            "To assist from the front, stand it beyond the failure and reverse it. To assist in "
            "rear, start it behind the failure, facing the same way.",
            entry.train,
            entry.at,
        )


def cut_off(played: Played) -> Iterator[Problem]:
    """A third train between the two. The bots do not expect one, and may run into it."""
    failure, world = played.plan.failure, played.world
    if not (failure and failure.assisting in world.trains and world.rescue.breakdown):
        return
    if world.ending == "complete" or world.rescue.arrived is not None:
        return
    hit = (e.involving for e in played.events if isinstance(e, Accident) and e.kind == "collision")
    other = next(hit, None) or in_the_way(played, failure.assisting)
    if other and other not in (failure.train, failure.assisting):
        yield _unreachable(
            played,
            failure,
            f"{named(played, other)} stands at {stands_at(played, other)}, between "
            f"{named(played, failure.assisting)} and the failed train.",
            "Keep other trains out of the way, or assist from the other end.",
            other,
        )


def stalled(played: Played) -> Iterator[Problem]:
    failure, world = played.plan.failure, played.world
    breakdown = world.rescue.breakdown
    if not (failure and breakdown) or breakdown.cleared or failure.train not in world.trains:
        return
    failed, helper = named(played, failure.train), failure.assisting
    here = [train_mark(played, failure.train)]
    if not world.rescue.offer:
        track = track_of(played.line, world.trains[failure.train])
        phones = "can reach no telephone" if telephones(played.line, track) else "has no telephone"
        text = (
            f"{failed} fails at {stands_at(played, failure.train)}, but the signaller is never "
            f"told: the driver has no radio there, and {phones}."
        )
        cure = "Move the failure to where the radio works, or add a telephone."
        yield Problem(True, text, cure, at=breakdown.stood, marks=here, cause="out-of-touch")
    elif not helper:
        text = f"{failed} is never rescued: no train assists it, and the fault never clears."
        cure = "Add an assisting train and a destination, or an event that repairs the train."
        yield Problem(True, text, cure, at=breakdown.stood, marks=here, cause="never-rescued")
    elif helper not in world.passings:
        why = never_enters(played, helper)
        problem = _unreachable(played, failure, why.text, why.suggestion)
        yield replace(problem, marks=list(dict.fromkeys([*problem.marks, *why.marks])))
    elif helper in world.completed or helper in world.left:
        why_not = f"{named(played, helper)} runs on ahead, and finishes its run without assisting."
        cure = "Have it wait until assistance is asked for, and let it run to the end of the line."
        yield _unreachable(played, failure, why_not, cure, helper)
    elif helper in world.trains and world.rescue.arrived is None:
        yield _held_up(played, failure, helper)
    elif helper in world.trains:
        yield _undelivered(played, failure, helper)


def _held_up(played: Played, failure: Failure, helper: str) -> Problem:
    subject = f"{named(played, helper)} gets no further than {stands_at(played, helper)}"
    cab, failed = played.world.trains[helper], played.world.trains[failure.train]
    if not cab.has_radio:
        why = f"{subject}, where it is in a radio gap and cannot be given authority."
        return _unreachable(played, failure, why, "Move the failure, or the gap.", helper)
    now = played.world.now
    gap = min(abs(played.front(helper, now) - x) for x in failed.ends(now))
    why = f"{subject}, {gap:.0f} m short, and is never authorised to go on."
    cure = (
        "Stand the assisting train at the last signal that faces it."
        if assisting_end(played.setting, failure) == "front"
        else "Have the train fail wholly between two signals."
    )
    return _unreachable(played, failure, why, cure, helper)


def _unreachable(
    played: Played,
    failure: Failure,
    why: str,
    cure: str,
    other: str | None = None,
    at: float | None = None,
) -> Problem:
    marks = [train_mark(played, failure.train)]
    marks += [train_mark(played, other, at)] if other else []
    breakdown = played.world.rescue.breakdown
    return Problem(
        True,
        f"No assisting train can reach the {assisting_end(played.setting, failure)}. {why}",
        cure,
        at=breakdown.stood if breakdown else at,
        marks=marks,
        cause="unreachable",
    )


def _undelivered(played: Played, failure: Failure, helper: str) -> Problem:
    front = assisting_end(played.setting, failure) == "front"
    why = standstill(played, helper if front else failure.train)
    destination, track = failure.destination or "", played.plan.workings[helper].track
    return replace(
        why,
        text=f"The failed train cannot be taken to {played.line.label(destination)}. {why.text}",
        marks=[*why.marks, *place_marks(played.line, destination, track)],
        cause="undelivered",
    )
