"""The held signal's reminder, and putting signal and reminder back behind each train."""

from dataclasses import dataclass

from trainer.sim.base import SIGNALLER, Event
from trainer.sim.marking.check import Check, Ledger
from trainer.sim.marking.message import TIME_TO_ACT
from trainer.sim.marking.passage import Passage, Passages, Release
from trainer.sim.procedure.protection import TIME_TO_REPLACE, next_train
from trainer.sim.procedure.standing import standing
from trainer.sim.radio.events import RadioEvent
from trainer.sim.railway import events as rail
from trainer.sim.scenario.events import ExerciseEnded, Reported
from trainer.sim.views import signaller_view


class Reminder(Check):
    watches = (rail.SignallingEvent, rail.RightAway, RadioEvent, Reported, ExerciseEnded)

    def __init__(self, ledger: Ledger, passages: Passages) -> None:
        super().__init__(ledger)
        self._passages = passages
        self._bare_since: dict[tuple[str, str], float] = {}
        self._kept: dict[tuple[str, str], str] = {}
        self._breached: set[tuple[str, str]] = set()
        passages.on_release.append(self._released)

    def see(self, event: Event) -> None:
        if not self.appendix.reminder:
            return
        view, bare = signaller_view(self.setting, self.world), {}
        for passage in self._passages.waiting():
            key, held = (passage.hazard.id, passage.train), self._passages.held(passage)
            if not held or key in self._breached or next_train(view, held[0]) != passage.train:
                continue
            if not self._passages.being_replaced.isdisjoint(held):
                continue
            self._overdue(passage, held[-1])
            if reminded := [signal for signal in held if signal in view.signalling.reminders]:
                self._kept[key] = reminded[0]
            elif view.timetable[passage.train].at > event.at + TIME_TO_REPLACE:
                continue
            elif not standing(view, passage.hazard, passage.train, held[-1]).may_proceed:
                bare[key] = self._bare_since.get(key, event.at)
        self._bare_since = bare

    def _overdue(self, passage: Passage, signal: str) -> None:
        key = (passage.hazard.id, passage.train)
        since = self._bare_since.get(key)
        if since is not None and self.world.now - since > TIME_TO_ACT and key not in self._breached:
            self._breached.add(key)
            evidence = (
                f"From {self.time(since)}, {signal} was held for {passage.train} with no reminder "
                f"for more than {TIME_TO_ACT:.0f} s."
            )
            self.find("bc.reminder", "breached", evidence, at=since + TIME_TO_ACT)

    def _released(self, release: Release) -> None:
        passage = release.passage
        key = (passage.hazard.id, passage.train)
        self._overdue(passage, release.signal)
        signal = self._kept.pop(key, None)
        if signal and key not in self._breached and release.standing.may_proceed:
            self.find(
                "bc.reminder", "met", f"{signal} had a reminder while {passage.train} was held."
            )


@dataclass
class _Gap:
    passage: Passage
    passed: float
    position: int
    cancelled: bool = False


class Reprotect(Check):
    watches = (rail.SignallingEvent, rail.SignalPassed, RadioEvent, Reported, ExerciseEnded)

    def __init__(self, ledger: Ledger, passages: Passages) -> None:
        super().__init__(ledger)
        self._passages = passages
        self._gaps: dict[str, _Gap] = {}
        self._overdue: set[str] = set()
        passages.on_passing.append(self._passed)

    def _passed(self, passage: Passage, signal: str) -> None:
        # A caution for one train ends with that train.
        if not passage.hazard.train:
            self._gaps[signal] = _Gap(passage, self.world.now, self.ledger.position)

    def see(self, event: Event) -> None:
        for signal, gap in list(self._gaps.items()):
            if self._settle(signal, gap, event):
                del self._gaps[signal]
        # Until the reminder is back, its absence is this duty's finding and no other's.
        self._overdue -= self.world.signalling.reminders
        self._overdue -= self.world.signalling.routes.keys()
        self._passages.being_replaced = self._gaps.keys() | self._overdue

    def _settle(self, signal: str, gap: _Gap, event: Event) -> bool:
        state, train = self.world.signalling, gap.passage.train
        deadline = gap.passed + TIME_TO_REPLACE
        for call in self.world.radio.calls.values():
            # A safety call is not cut short to press a button.
            if (
                SIGNALLER in call.parties
                and call.connected is not None
                and call.connected < deadline
            ):
                deadline = max(deadline, (call.ended or event.at) + TIME_TO_ACT)
        held = [name for name in gap.passage.held if name not in state.routes]
        followed = isinstance(event, rail.SignalPassed) and event.signal == signal
        behind = f"{train} passed {signal} at {self.time(gap.passed)}"
        if event.at > deadline or (followed and event.at > gap.passed):
            left = "its reminder was not put back" if gap.cancelled else "the route was left set"
            self._overdue.add(signal)
            at = min(event.at, deadline)
            self.find("bc.reprotect", "breached", f"{behind}, and {left}.", gap.position, at=at)
            return True
        gap.cancelled = bool(held)
        if held and not (self.appendix.reminder and state.reminders.isdisjoint(held)):
            evidence = (
                f"{behind}, and the line was protected again {event.at - gap.passed:.0f} s later."
            )
            self.find("bc.reprotect", "met", evidence, gap.position)
            return True
        over = self.world.reports[gap.passage.hazard.id][-1].hazard.over
        return over or self._next_may_proceed(signal, gap)

    def _next_may_proceed(self, signal: str, gap: _Gap) -> bool:
        """There is nobody to protect against if the next train has been cautioned already."""
        view = signaller_view(self.setting, self.world)
        train = next_train(view, signal)
        hazard = view.reports[gap.passage.hazard.id][-1].hazard
        if not train or train == gap.passage.train:
            return False
        return standing(view, hazard, train, signal).may_proceed
