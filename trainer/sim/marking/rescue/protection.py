"""Emergency protection (M2 2)."""

from itertools import pairwise

from trainer.sim.base import Event
from trainer.sim.marking.check import Ledger, Result
from trainer.sim.marking.rescue.check import RescueCheck
from trainer.sim.marking.rescue.story import Story
from trainer.sim.procedure.assistance import WAITING_TOLERANCE, outermost
from trainer.sim.radio.events import Said
from trainer.sim.railway.train import Train
from trainer.sim.rescue import events as ev
from trainer.sim.rescue.landmarks import Protection, protection
from trainer.sim.rescue.state import Detonators
from trainer.sim.rescue.view import in_extended_block
from trainer.sim.scenario.events import ExerciseEnded

# Doing nothing for this long is a decision not to protect.
_LONG_ENOUGH = 600.0
_DUTIES = {
    "full-distance": "m2.protect-distance",
    "telephone": "m2.protect-telephone",
    "tunnel-entrance": "m2.protect-tunnel",
    "tunnel-far-end": "m2.protect-tunnel",
}


class Protecting(RescueCheck):
    def __init__(self, ledger: Ledger, story: Story) -> None:
        super().__init__(ledger, story)
        self.needed = False
        self._due: list[Protection] = []
        self._furthest = 0.0
        # A train that came before the protection was complete, and the event of hearing it.
        self._coming: tuple[str, float, int] | None = None
        self._cut_short = self._signalled = False

    def watch(self, event: Event) -> None:
        story, walker, way = self.story, self.rescue.walker, self.story.way("rear")
        if story.is_now(story.stood):
            train = self.world.trains[self.failed]
            self.needed = not train.has_radio and in_extended_block(self.setting, train, event.at)
            self._due = protection(way, self.rules) if self.needed else []
        if isinstance(event, ev.DetonatorsPlaced):
            self._placed()
        if not self.needed:
            return
        if walker:
            self._furthest = max(self._furthest, way.metres(walker.position(event.at)))
        if isinstance(event, ev.TrainHeard):
            self._heard(self.world.trains[event.train])
        if self._coming:
            self._train_coming(event, *self._coming)
        ended = isinstance(event, ExerciseEnded)
        speaks = isinstance(event, Said) and event in story.with_failed.said
        if self._due and (ended or speaks or story.arrived is not None):
            self._judge_places(finished=not ended)
        if (ended or story.is_now(story.briefed)) and not self.rescue.detonators:
            self._none_placed(ended)

    def _placed(self) -> None:
        if self.needed:
            evidence = "With no radio, inside the extended block section, the driver protected it."
        elif len(self.rescue.detonators) == 1:
            evidence = (
                "The driver put down detonators. It did no harm, but protection is needed only "
                "with no contact, inside an extended block working section."
            )
        else:
            return
        self.mark("m2.protect-when", self.failed, "met", evidence)

    def _none_placed(self, ended: bool) -> None:
        breakdown, walker = self.rescue.breakdown, self.rescue.walker
        waited = self.world.now - (breakdown.stood or 0.0) if breakdown else 0.0
        spoke = bool(self.since_failure(self.story.with_failed.said, self.failed))
        if not ended or spoke or (waited > _LONG_ENOUGH and not (walker and walker.walking)):
            evidence = (
                f"{self.failed} failed inside an extended block working section with no radio, "
                "and its driver put down no detonators."
            )
            self.mark("m2.protect-when", self.failed, "breached", evidence, self.story.stood)

    def _fault_in(self, group: Detonators) -> str | None:
        apart = max((abs(a - b) for a, b in pairwise(group.xs)), default=0.0)
        if len(group.xs) < self.rules.detonators:
            return f"only {len(group.xs)} of the {self.rules.detonators} detonators"
        if abs(apart - self.rules.detonators_apart) > self.rules.detonators_apart / 4:
            return f"detonators {apart:.0f} metres apart, and not {self.rules.detonators_apart}"
        return None

    def groups_at(self, place: Protection) -> list[Detonators]:
        """Further out than the full distance is as safe."""
        way = self.story.way("rear")

        def short_by(group: Detonators) -> float:
            short = place.metres - way.metres(group.xs[0])
            return short if place.kind == "full-distance" else abs(short)

        return [group for group in self.rescue.detonators if short_by(group) <= WAITING_TOLERANCE]

    def _judge_places(self, finished: bool) -> None:
        due, self._due = self._due, []
        walker, way = self.rescue.walker, self.story.way("rear")
        ahead = walker and way.metres(walker.position(self.world.now)) < 0 and not self._furthest
        if finished and ahead and self.rescue.detonators:
            evidence = "The driver protected at a telephone ahead of the train, and not behind it."
            self.mark("m2.protect-distance", self.failed, "unclear", evidence)
            return
        faults: dict[str, list[str]] = {}
        for place in due:
            where = _where(self.line.label(place.name), place)
            reached = self._furthest >= place.metres - WAITING_TOLERANCE
            passed = self._furthest > place.metres + WAITING_TOLERANCE
            gave_up = finished and not self._cut_short and bool(self.rescue.detonators)
            if groups := self.groups_at(place):
                # The rule sets the spacing only for the full distance.
                fault = self._fault_in(groups[-1])
                if place.kind != "full-distance":
                    enough = sum(len(group.xs) for group in groups) >= self.rules.detonators
                    fault = None if enough else fault
                found = [f"The driver put down {fault} {where}."] if fault else []
                faults.setdefault(_DUTIES[place.kind], []).extend(found)
            elif passed or (finished and reached) or (gave_up and place is due[-1]):
                faults.setdefault(_DUTIES[place.kind], []).append(self._missing(place, where))
        for duty, found in faults.items():
            places = " and ".join(
                _where(self.line.label(one.name), one)
                for one in due
                if _DUTIES[one.kind] == duty and self.groups_at(one)
            )
            evidence = " ".join(found) or f"The driver put down detonators {places}."
            self.mark(duty, self.failed, "breached" if found else "met", evidence)

    def _missing(self, place: Protection, where: str) -> str:
        way = self.story.way("rear")
        if place.kind == "telephone":
            return f"No detonators were put down {where} before the driver spoke."
        out = outermost(way, self.rescue.detonators)
        furthest = f" The furthest were {out:.0f} metres out." if out is not None else ""
        return f"No detonators were put down {where}.{furthest}"

    def _heard(self, train: Train) -> None:
        complete = not self._due or self.groups_at(self._due[-1])
        behind = self.story.way("rear").metres(train.ends(self.world.now)[0]) > 0
        if behind and not complete and train.standing_since is None and not self._cut_short:
            self._coming = (train.headcode, self.world.now, self.ledger.position)
            self._cut_short = True

    def _train_coming(self, event: Event, name: str, since: float, heard: int) -> None:
        walker, train, way = self.rescue.walker, self.world.trains.get(name), self.story.way("rear")
        gone_by = (
            walker
            and train
            and way.metres(train.ends(event.at)[0]) < way.metres(walker.position(event.at))
        )
        if not gone_by:
            self._signalled |= bool(walker and walker.hand_signal)
        if not (gone_by or not walker or not train or isinstance(event, ExerciseEnded)):
            return
        self._coming = None
        placed = sum(len(group.xs) for group in self.rescue.detonators if group.placed >= since)
        faults = [
            *([f"put down {placed or 'no'} detonators"] if placed < self.rules.detonators else []),
            *([] if self._signalled else ["showed no hand danger signal"]),
        ]
        did = " and ".join(faults) or "put down detonators and showed a hand danger signal"
        evidence = f"When {name} approached before the protection was complete, the driver {did}."
        result: Result = "breached" if faults else "met"
        self.mark("m2.protect-approaching", self.failed, result, evidence, heard)


def _where(label: str, place: Protection) -> str:
    return {
        "full-distance": f"at the full distance of {place.metres:.0f} metres",
        "telephone": f"at {label}",
        "tunnel-entrance": f"at the entrance to {label}",
        "tunnel-far-end": f"at the far end of {label}",
    }[place.kind]
