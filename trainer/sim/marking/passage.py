"""Follows each train up to each hazard, and notes the moment at which it was let go."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Literal

from trainer.sim.base import Event
from trainer.sim.hazard import Hazard
from trainer.sim.marking.check import Check, Ledger
from trainer.sim.marking.message import TIME_TO_ACT
from trainer.sim.procedure.protection import guards, next_train
from trainer.sim.procedure.standing import Standing, reported_standing, standing, subject
from trainer.sim.radio import events as radio
from trainer.sim.radio.state import Text
from trainer.sim.railway import events as rail
from trainer.sim.scenario.events import ExerciseEnded, Reported
from trainer.sim.views import SignallerView, signaller_view

# A route set this soon after a report was already in hand.
_ALREADY_IN_HAND = 5.0

# 'left-clear': it was not held in time. 'still-held': it was held to the end, or the driver ran by.
How = Literal["cleared", "authorised", "left-clear", "still-held"]


@dataclass
class Passage:
    hazard: Hazard
    train: str
    reported: float
    # Controlled signals still between the train and the hazard.
    guards: list[str]
    # Positions of the events that bear on it.
    events: list[int] = field(default_factory=list)
    # When the train came into the protecting signal's berth, and whether that was then held.
    arrived: float | None = None
    held_on_arrival: bool = False
    stood: float | None = None
    # Its speed when cautioned by voice, which is 0 if its driver had said that it was standing.
    speed_when_told: float | None = None
    # The latest acknowledgement from another train while this one was waiting for its own.
    other_ack: Text | None = None
    # It acknowledged with no signal being held for it.
    unprotected_at: float | None = None
    # Those of its signals that have been held for it, in the order that it meets them.
    held: list[str] = field(default_factory=list)
    released_at: str | None = None
    # If it was let go rightly, the time from which later words could undo its caution.
    secured: float | None = None
    passed: bool = False


@dataclass(frozen=True)
class Release:
    passage: Passage
    view: SignallerView
    signal: str
    how: How
    standing: Standing
    reported_standing: bool


class Passages(Check):
    watches = (
        Reported,
        ExerciseEnded,
        rail.RouteSet,
        rail.RouteCancelled,
        rail.BerthStepped,
        rail.SignalPassed,
        rail.MotionChanged,
        radio.StPressed,
        radio.Said,
    )

    def __init__(self, ledger: Ledger) -> None:
        super().__init__(ledger)
        self.passages: dict[tuple[str, str], Passage] = {}
        self.on_release: list[Callable[[Release], None]] = []
        self.on_passing: list[Callable[[Passage, str], None]] = []
        # Signals that a cautioned train has passed and that are not yet due to be replaced.
        self.being_replaced: set[str] = set()

    def waiting(self) -> list[Passage]:
        return [p for p in self.passages.values() if p.guards and not (p.released_at or p.passed)]

    def held(self, passage: Passage) -> list[str]:
        return [signal for signal in passage.guards if signal not in self.world.signalling.routes]

    def see(self, event: Event) -> None:
        if isinstance(event, rail.MotionChanged):
            self._note_stop(event)
            return
        view = signaller_view(self.setting, self.world)
        match event:
            case rail.SignalPassed():
                self._passed(view, event)
            case rail.RouteSet(by="signaller"):
                self._let_go(view, event.signal, next_train(view, event.signal), "cleared")
                self._follow(view)
            case rail.RouteCancelled():
                self._held_again(view, event.signal)
            case radio.StPressed(sent=True, broadcast=int(broadcast)):
                self._acknowledged(view, broadcast)
            case radio.Said(speaker="signaller"):
                self._told(view, event)
            case ExerciseEnded():
                for passage in self.waiting():
                    if (
                        passage.arrived is not None
                        and passage.held_on_arrival
                        and self.held(passage)
                    ):
                        self._release(view, passage, passage.guards[-1], "still-held")
            case Reported() | rail.BerthStepped():
                self._follow(view)
        for passage in self.waiting():
            passage.held += [name for name in self.held(passage) if name not in passage.held]

    def _follow(self, view: SignallerView) -> None:
        live = {hazard.id: hazard for hazard in view.hazards()}
        self.passages = {key: p for key, p in self.passages.items() if key[0] in live}
        for hazard in live.values():
            for train, berthed in view.signalling.describer.items():
                ahead = guards(view, hazard, train)
                passage = self.passages.get((hazard.id, train))
                if ahead and not passage:
                    passage = Passage(hazard, train, view.reports[hazard.id][0].at, ahead)
                    self.passages[hazard.id, train] = passage
                if not passage:
                    continue
                passage.hazard, passage.guards = hazard, ahead
                if ahead and berthed.berth == ahead[-1] and passage.arrived is None:
                    passage.arrived, passage.held_on_arrival = (
                        berthed.since,
                        bool(self.held(passage)),
                    )
                if self.world.trains[train].standing_since is not None:
                    self._stands(passage)

    def _note_stop(self, event: rail.MotionChanged) -> None:
        if self.world.trains[event.train].standing_since is not None:
            for passage in self.waiting():
                if passage.train == event.train:
                    self._stands(passage)

    def _stands(self, passage: Passage) -> None:
        berth = self.world.signalling.describer[passage.train].berth
        if berth in self.held(passage) and passage.stood is None:
            passage.stood = self.world.now
            passage.events.append(self.ledger.position)

    def _acknowledged(self, view: SignallerView, broadcast: int) -> None:
        sending = view.terminal.sendings[broadcast]
        about = subject(view, view.terminal.recordings[sending.recording])
        for passage in self.waiting():
            held, signal = self.held(passage), passage.guards[-1]
            first = next_train(view, held[0] if held else signal) == passage.train
            if passage.train != sending.train:
                if held and first:
                    if not standing(view, passage.hazard, passage.train, held[0]).may_proceed:
                        passage.other_ack = sending.acknowledged
                        passage.events.append(self.ledger.position)
            elif passage.hazard.id == about:
                passage.events.append(self.ledger.position)
                exposed = first and not held and self.being_replaced.isdisjoint(passage.guards)
                if exposed and view.now - passage.reported > TIME_TO_ACT:
                    passage.unprotected_at = passage.unprotected_at or view.now

    def _told(self, view: SignallerView, event: radio.Said) -> None:
        parties = self.world.radio.calls[event.call].parties
        for passage in self.waiting():
            if passage.train in parties:
                passage.events.append(self.ledger.position)
                if event.facts.advice and passage.speed_when_told != 0:
                    speed = self.world.trains[passage.train].motion.speed(event.at)
                    claims_to_stand = reported_standing(view, passage.train) is not None
                    passage.speed_when_told = 0.0 if claims_to_stand else speed

    def _let_go(self, view: SignallerView, signal: str, train: str | None, how: How) -> None:
        for passage in self.waiting():
            if passage.train != train or signal not in guards(view, passage.hazard, passage.train):
                continue
            in_hand = view.now - passage.reported <= _ALREADY_IN_HAND
            # With a hazard added, the last signal may be clear only for a train in front.
            last = passage.guards[-1]
            behind = self.world.intervened and last != signal and next_train(view, last) != train
            if set(self.held(passage)) <= {signal} and not (in_hand or behind):
                self._release(view, passage, signal, how)

    def _held_again(self, view: SignallerView, signal: str) -> None:
        for passage in self.passages.values():
            if passage.released_at and signal in passage.guards and not passage.passed:
                passage.held_on_arrival &= passage.arrived is None
                if not standing(view, passage.hazard, passage.train, signal).may_proceed:
                    passage.released_at = None

    def _passed(self, view: SignallerView, event: rail.SignalPassed) -> None:
        # A caution may follow an authority on the same call, so that is judged only now.
        if event.authorised:
            self._let_go(view, event.signal, event.train, "authorised")
        ran_by = event.aspect == "red" and not event.authorised
        for passage in list(self.passages.values()):
            if passage.train != event.train or passage.passed or event.signal not in passage.guards:
                continue
            if not passage.released_at and event.signal == passage.guards[-1]:
                how: How = "still-held" if ran_by and passage.held_on_arrival else "left-clear"
                self._release(view, passage, event.signal, how)
                passage.passed = True
            elif passage.released_at and event.signal == passage.held[-1]:
                passage.passed = True
                for listener in self.on_passing:
                    listener(passage, event.signal)

    def _release(
        self,
        view: SignallerView,
        passage: Passage,
        signal: str,
        how: How,
    ) -> None:
        passage.released_at = signal
        passage.held = [g for g in passage.guards if g in (signal, *passage.held)] or [signal]
        now = standing(view, passage.hazard, passage.train, signal)
        told_standing = reported_standing(view, passage.train) is not None
        for listener in self.on_release:
            listener(Release(passage, view, signal, how, now, told_standing))
