"""The turning points of a rescue, which every check on it shares."""

from dataclasses import dataclass

from trainer.sim.base import SIGNALLER, Event
from trainer.sim.marking.check import Check, Ledger
from trainer.sim.procedure.assistance import latest_flag, no_radio, protecting_signal, way_out
from trainer.sim.radio import events as radio
from trainer.sim.radio.dialogue import Dialogue
from trainer.sim.radio.state import Call
from trainer.sim.railway import events as ev
from trainer.sim.railway.line import Signal
from trainer.sim.railway.meeting import in_sight, track_of
from trainer.sim.railway.train import Train
from trainer.sim.rescue.course import assisting_end
from trainer.sim.rescue.landmarks import Way
from trainer.sim.scenario.events import ExerciseEnded, VisibilityChanged
from trainer.sim.scenario.plan import Failure
from trainer.sim.talk.facts import End

_PULL_TEST = 5.0


@dataclass(frozen=True)
class Casualty:
    """The failed train where it came to rest."""

    track: str
    heading: int
    # Mileage times heading.
    front: float
    rear: float


class Story(Check):
    """Each moment is the position of its event, so `is_now` tells a check when to judge."""

    def __init__(self, ledger: Ledger, failure: Failure) -> None:
        super().__init__(ledger)
        self.failure, self.failed, self.assisting = failure, failure.train, failure.assisting or ""
        self.end = assisting_end(self.setting, failure)
        # The world starts a fresh one when an imposed failure is over.
        self._rescue = self.world.rescue
        self.poor_visibility = self.setting.scenario.file.poor_visibility
        self.casualty: Casualty | None = None
        self.stood: int | None = None
        # The signaller's first word to the assisting driver to go in, and the view from there.
        self.authority: radio.Said | None = None
        self.gate: Signal | None = None
        self.in_sight = False
        # That call is over, or the train has gone in without waiting for it to be.
        self.authorised: int | None = None
        self.entered: int | None = None
        # The assisting driver has had everything that they are going to get.
        self.briefed: int | None = None
        self.arrived: int | None = None
        self.moved_off: int | None = None
        self._hung_up_by: dict[int, str | None] = {}

    def is_now(self, moment: int | None) -> bool:
        return moment == self.ledger.position

    @property
    def with_failed(self) -> Dialogue:
        return self.world.dialogue(SIGNALLER, self.failed)

    @property
    def with_assisting(self) -> Dialogue:
        return self.world.dialogue(SIGNALLER, self.assisting)

    @property
    def between_drivers(self) -> Dialogue:
        return self.world.dialogue(self.failed, self.assisting)

    @property
    def helper(self) -> Train | None:
        return self.world.trains.get(self.assisting)

    @property
    def approaching(self) -> Train | None:
        """The assisting train, between entering the section and reaching the failed one."""
        on_its_way = self.entered is not None and self.arrived in (None, self.ledger.position)
        return self.helper if on_its_way else None

    def way(self, end: End | None = None) -> Way:
        """Out from one end of the failed train: by default, towards the assisting train."""
        assert self.casualty
        end, at = end or self.end, self.casualty
        return way_out(
            self.line, at.track, at.heading, end, at.front if end == "front" else at.rear
        )

    def calls(self, *parties: str) -> list[Call]:
        """Those that were open at or after the failure."""
        breakdown = self._rescue.breakdown
        return [
            call
            for call in self.world.radio.calls.values()
            if set(parties) <= set(call.parties)
            and breakdown
            and (call.ended is None or call.ended >= breakdown.at)
        ]

    def had_their_say(self, one: str, other: str) -> bool:
        """They signed off or hung up, and have not been trying to get through since."""
        calls = [c for c in self.calls(one, other) if c.connected is not None or c.caller == one]
        if not calls or calls[-1].connected is None:
            return False
        own = (said for call in calls for said in call.said if said.speaker == one)
        hung_up = self._hung_up_by.get(calls[-1].id) == one
        return hung_up or any(said.facts.closing for said in own)

    @property
    def linked(self) -> bool:
        return self.world.radio.linked(self.failed, self.assisting)

    @property
    def no_radio(self) -> bool:
        train = self.world.trains.get(self.failed)
        told = no_radio(self.calls(SIGNALLER), self.with_failed, self.failed)
        return told or bool(train and not train.has_radio)

    @property
    def out_of_contact(self) -> bool:
        """The drivers cannot be put through, as far as anyone has found or been told."""
        tried = any(call.not_forwarded for call in self.calls(SIGNALLER))
        told = self.with_failed.last(lambda facts: facts.put_through == "impossible", SIGNALLER)
        return not self.linked and bool(tried or told or self.no_radio)

    def see(self, event: Event) -> None:
        rescue, now = self.world.rescue, self.ledger.position
        if isinstance(event, VisibilityChanged) and self.arrived is None:
            self.poor_visibility = event.poor
        if isinstance(event, radio.CallEnded):
            self._hung_up_by[event.call] = event.by
        if not self.casualty:
            if rescue.breakdown and rescue.breakdown.stood is not None:
                train = self.world.trains[self.failed]
                front = train.motion.position(event.at)
                track = track_of(self.line, train)
                self.casualty = Casualty(track, train.direction, front, front - train.stock.length)
                self.stood = now
            return
        if helper := self.helper:
            self._follow(helper, event)
        if self.arrived is None and rescue.arrived is not None:
            self.arrived = now
        if self.moved_off is None and rescue.moved_off is not None and self._under_way():
            self.moved_off = now

    def _follow(self, helper: Train, event: Event) -> None:
        now = self.ledger.position
        if not self.authority:
            if isinstance(event, radio.Said) and self._lets_it_in(helper, event):
                self.authority, self.gate = event, self.gate_ahead(helper)
                self.in_sight = self.sees_the_train(helper)
            return
        if self.authorised is None and isinstance(event, radio.Said) and self._withdraws(event):
            self.authority = None
            return
        if self.entered is None and self._goes_in(helper, event):
            self.entered = now
        ended = isinstance(event, ExerciseEnded)
        talking = self.world.radio.calls[self.authority.call].ended is None and not ended
        if self.authorised is None and (self.entered is not None or not talking):
            self.authorised = now
        there = self.world.rescue.arrived is not None
        if self.briefed is None and (ended or there or (self.entered is not None and not talking)):
            self.briefed = now

    def sees_the_train(self, helper: Train) -> bool:
        failed, visibility = self.world.trains.get(self.failed), self.setting.plan.visibility
        said = latest_flag(self.with_assisting, "in_sight", self.assisting)
        seen = failed and in_sight(self.line, helper, failed, visibility, self.world.now)
        return bool(said or seen)

    def gate_ahead(self, helper: Train) -> Signal | None:
        """The signal that protects the failed train, if the assisting train has yet to pass it."""
        way = self.way()
        gate = protecting_signal(way, self.world.signalling.disregarded)
        outside = gate and way.metres(helper.ends(self.world.now)[0]) >= way.metres(gate.x)
        return gate if outside else None

    def _lets_it_in(self, helper: Train, said: radio.Said) -> bool:
        facts, call = said.facts, self.world.radio.calls[said.call]
        breakdown = self.world.rescue.breakdown
        if said.speaker != SIGNALLER or set(call.parties) != {SIGNALLER, self.assisting}:
            return False
        if not breakdown or (breakdown.cleared is not None and self._gone_on()):
            return False
        if gate := self.gate_ahead(helper):
            named = self.line.signals.get(facts.signal_to_pass or "")
            # Authority for an earlier signal only brings the train nearer.
            earlier = named and named is not gate and named.id == helper.signal_in_view
            return bool(facts.pass_at_danger) and not earlier
        moves = facts.will_not_move is False and not facts.of_failed_train and not facts.advice
        return bool(moves or facts.wrong_direction or facts.pass_at_danger)

    def _withdraws(self, said: radio.Said) -> bool:
        """Taken back on the same call, an authority does no harm."""
        same_call = self.authority and said.call == self.authority.call
        stops = said.facts.will_not_move and not said.facts.of_failed_train and not self.gate
        return bool(
            same_call
            and said.speaker == SIGNALLER
            and (said.facts.pass_at_danger is False or stops)
        )

    def _under_way(self) -> bool:
        """Further than a pull to test the coupling."""
        train = self.world.trains.get(self.failed)
        if not (train and self.casualty):
            return False
        cab = self.casualty.heading * self.casualty.front
        x = train.ends(self.world.now)[train.direction != self.casualty.heading]
        return train.coupling is not None and abs(x - cab) > _PULL_TEST

    def _gone_on(self) -> bool:
        train = self.world.trains.get(self.failed)
        if not (train and self.casualty):
            return True
        return train.motion.position(self.world.now) > self.casualty.front + 1

    def _goes_in(self, helper: Train, event: Event) -> bool:
        if self.gate:
            passes = isinstance(event, ev.SignalPassed) and event.train == self.assisting
            return passes and helper.signal_passed == self.gate.id
        return helper.standing_since is None
