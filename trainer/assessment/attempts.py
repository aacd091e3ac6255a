"""Setting up a candidate's familiarisation run and attempts."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from typing import cast

from django.contrib.auth.models import User

from trainer.accounts.models import Trainee
from trainer.accounts.visitor import key_of
from trainer.assessment.models import GRACE, Assessment, Attempt, Candidate, Outcome, Part
from trainer.library import scenarios
from trainer.live import store
from trainer.live.models import Level, Purpose, SeatRecord
from trainer.live.practice import new_seed
from trainer.live.publishing import tell_watchers
from trainer.live.screens.library import seats_of
from trainer.sim.base import Seat
from trainer.sim.scenario.variation import vary
from trainer.web import RefusedError


@dataclass(frozen=True)
class Progress:
    """How far one candidate has got with one part."""

    part: Part
    attempts: list[Attempt]
    allowed: int

    @property
    def passed(self) -> bool:
        return any(attempt.outcome == Outcome.PASSED for attempt in self.attempts)

    @property
    def left(self) -> int:
        return 0 if self.passed else max(0, self.allowed - len(self._counted))

    @property
    def failed(self) -> bool:
        return not (self.passed or self.left) and all(one.outcome for one in self._counted)

    @property
    def _counted(self) -> list[Attempt]:
        return [one for one in self.attempts if one.outcome != Outcome.VOID]


def progress_of(assessment: Assessment, candidate: Candidate) -> list[Progress]:
    return progress_of_all(assessment, [candidate])[candidate]


def progress_of_all(
    assessment: Assessment, candidates: Iterable[Candidate]
) -> dict[Candidate, list[Progress]]:
    everyone, parts = list(candidates), list(assessment.parts.all())
    large = [f"seat__exercise__{name}" for name in ("scenario", "plan", "findings", "scores")]
    attempts = Attempt.objects.filter(candidate__in=everyone).select_related("seat__exercise")
    made = defaultdict(list)
    for attempt in attempts.defer("proposal", *large):
        made[attempt.candidate_id, attempt.part_id].append(attempt)
    return {
        one: [Progress(part, made[one.pk, part.pk], assessment.attempts) for part in parts]
        for one in everyone
    }


def overall(progress: list[Progress]) -> str:
    if all(part.passed for part in progress):
        return "Passed"
    return "Not passed" if any(part.failed for part in progress) else ""


def under_way(candidate: Candidate, purpose: Purpose = Purpose.ASSESSMENT) -> SeatRecord | None:
    return candidate.seats_set.filter(exercise__ending="", exercise__purpose=purpose).first()


def is_familiar(candidate: Candidate) -> bool:
    return candidate.stints.filter(seat__exercise__purpose=Purpose.FAMILIARISATION).exists()


def familiarise(assessment: Assessment, candidate: Candidate) -> SeatRecord:
    """The easiest scenario with the seat. The subjects take turns, so as to give nothing away."""
    _must_be_equipped(assessment, candidate)
    taken = {part.load().file.id for part in assessment.parts.all()}
    rescues = bool(
        candidate.seats_set.filter(exercise__purpose=Purpose.FAMILIARISATION).count() % 2
    )
    scenario = min(
        (one for one in scenarios().values() if candidate.seat in seats_of(one)),
        key=lambda one: (one.file.id in taken, bool(one.file.failure) != rescues),
    )
    with store.exclusively():
        if seat := under_way(candidate, Purpose.FAMILIARISATION):
            return seat
        record = store.set_up(
            vary(scenario, new_seed()),
            {cast(Seat, candidate.seat): candidate},
            level=Level.ASSESS,
            purpose=Purpose.FAMILIARISATION,
            cohort=assessment,
        )
        return record.seats.get(name=candidate.seat)


def begin(assessment: Assessment, candidate: Candidate, part: Part, number: int) -> SeatRecord:
    """`number` is the attempt that the page offered, so a second tab cannot begin another."""
    with store.exclusively():
        if seat := under_way(candidate):
            return seat
        _must_be_equipped(assessment, candidate)
        mine = _progress(assessment, candidate, part)
        if not assessment.has_opened:
            raise RefusedError("The assessment has not opened yet.")
        if not is_familiar(candidate):
            raise RefusedError("Have the familiarisation run first.")
        if not mine.left:
            raise RefusedError(f"You have no attempt left at {part}.")
        if number != len(mine.attempts) + 1:
            raise RefusedError("That page was out of date, so nothing was started.")
        sitters = [candidate, *_partner(assessment, candidate, part)]
        holders: dict[Seat, Trainee | str] = {cast(Seat, one.seat): one for one in sitters}
        if candidate.assessor:
            opposite: Seat = "driver" if candidate.seat == "signaller" else "signaller"
            holders[opposite] = key_of(candidate.assessor)
        record = store.set_up(
            vary(part.load(), new_seed()),
            holders,
            level=Level.ASSESS,
            purpose=Purpose.ASSESSMENT,
            cohort=assessment,
            closes=(assessment.closes + GRACE).timestamp(),
        )
        for one in sitters:
            one.attempts.create(
                part=part,
                number=one.attempts.filter(part=part).count() + 1,
                seat=record.seats.get(name=one.seat),
                equipment=one.equipment,
            )
        tell_watchers(assessment.id)
        return record.seats.get(name=candidate.seat)


def _progress(assessment: Assessment, candidate: Candidate, part: Part) -> Progress:
    return next(one for one in progress_of(assessment, candidate) if one.part == part)


def _must_be_equipped(assessment: Assessment, candidate: Candidate) -> None:
    if assessment.has_closed:
        raise RefusedError("The assessment has closed.")
    if not candidate.equipment:
        raise RefusedError("Do the equipment check first.")


def _partner(assessment: Assessment, candidate: Candidate, part: Part) -> list[Candidate]:
    """A bot stands in for a partner who has finished with this part, or whose link is revoked."""
    partner = candidate.partner
    if not (partner and partner.token) or not _progress(assessment, partner, part).left:
        return []
    if not (partner.equipment and is_familiar(partner)) or under_way(partner):
        raise RefusedError("The other candidate is not ready yet. Try again when they are.")
    return [partner]


def arrange(
    assessment: Assessment, candidate: Candidate, seat: str, against: Candidate | User | None
) -> None:
    """Who takes the other end of the radio, from the candidate's next attempt."""
    everywhere = set.intersection(*(set(seats_of(part.load())) for part in assessment.parts.all()))
    if seat not in everywhere:
        raise RefusedError(f"Not every scenario has a seat for an {seat.replace('-', ' ')}.")
    partner = against if isinstance(against, Candidate) else None
    if partner and (partner == candidate or partner.seat == seat):
        raise RefusedError(f"{partner} has that seat too. Give one of them another seat.")
    with store.exclusively():
        concerned = [one for one in (candidate, partner) if one]
        for one in concerned:
            take_back(one)
        assessment.candidates.filter(partner__in=concerned).update(partner=None)
        candidate.seat, candidate.partner = seat, partner
        candidate.assessor = against if isinstance(against, User) else None
        candidate.save(update_fields=["seat", "partner", "assessor"])
        if partner:
            partner.partner, partner.assessor = candidate, None
            partner.save(update_fields=["partner", "assessor"])
        tell_watchers(assessment.id)


def take_back(candidate: Candidate) -> None:
    """An attempt that is still waiting for its people, and now cannot start, is not counted."""
    if (waiting := under_way(candidate)) and not waiting.exercise.started:
        store.forget(waiting.exercise_id)
        waiting.exercise.delete()


def move_window(assessment: Assessment) -> None:
    unfinished = assessment.exercises.filter(ending="", purpose=Purpose.ASSESSMENT)
    for id_ in unfinished.values_list("id", flat=True):
        with store.changing(id_) as sitting:
            sitting.record.closes = (assessment.closes + GRACE).timestamp()
