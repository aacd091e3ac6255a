"""An exercise: its events, the state that they add up to, its bots and its marking."""

from collections.abc import Callable, Collection, Iterable
from functools import lru_cache

from trainer.sim.base import CONTROL, GUARD, SIGNALLER, Command, Event, Refusal, Seat
from trainer.sim.bots.bystanders import bystander_intents
from trainer.sim.bots.manner import Manner
from trainer.sim.bots.players import intents
from trainer.sim.consequences import next_consequence
from trainer.sim.decide import decide
from trainer.sim.marking.check import Finding
from trainer.sim.marking.duties import DUTIES
from trainer.sim.marking.marker import Marker
from trainer.sim.scenario.plan import Setting
from trainer.sim.views import (
    DriverView,
    SignallerView,
    bystander_view,
    driver_view,
    signaller_view,
)
from trainer.sim.world import World

# This many events in one second is a fault. Failing is better than hanging the server.
_RUNAWAY = 2000


class Exercise:
    """Time is always an argument, in seconds from the start. Bots take the seats with no person."""

    def __init__(
        self,
        setting: Setting,
        events: Iterable[Event] = (),
        *,
        people: Collection[Seat] = (),
        mistake: str | None = None,
    ) -> None:
        self.setting = setting
        self.world = World.empty()
        self.events: list[Event] = []
        self._marker = Marker(setting, self.world)
        self._manners = _manners(setting, mistake)
        self._next: Event | None = None
        self.seat_people(people)
        for event in events:
            self._apply(event)

    @property
    def findings(self) -> list[Finding]:
        return self._marker.findings

    def seat_people(self, people: Collection[Seat]) -> None:
        self._people = {self.setting.seats[seat] for seat in people}
        self._next = None

    def view(self, actor: str) -> SignallerView | DriverView | None:
        if actor == SIGNALLER:
            return signaller_view(self.setting, self.world)
        return driver_view(self.setting, self.world, actor)

    def next_due(self) -> float | None:
        """When something next happens by itself. None once the exercise has ended."""
        return None if self.world.ending else self._upcoming().at

    def advance(self, to: float, until: Callable[[Event], bool] | None = None) -> bool:
        """Lets everything due by `to` happen. True if it stopped early, at an `until` event."""
        stopped = False
        while not self.world.ending and (event := self._upcoming()).at <= to:
            if len(self.events) > _RUNAWAY and event.at - self.events[-_RUNAWAY].at < 1:
                raise RuntimeError(f"The exercise is stuck in a loop at {event}")
            self._apply(event)
            if until and until(event):
                to, stopped = event.at, True
        return stopped

    def act(self, actor: str, command: Command, at: float) -> Refusal | None:
        self.advance(at)
        if actor in self.world.completed and not self.world.ending:
            return Refusal("Your run is complete, and a relief driver has the train.")
        outcome = decide(self.setting, self.world, actor, command, max(at, self.world.now))
        if isinstance(outcome, Refusal):
            return outcome
        self.inject(outcome)
        return None

    def inject(self, event: Event) -> None:
        """Records an event that neither the scenario nor a bot brought about."""
        self._apply(event)
        self.advance(event.at)

    def _apply(self, event: Event) -> None:
        self.world.apply(self.setting.line, event)
        self.events.append(event)
        self._marker.see(event)
        self._next = None

    def _upcoming(self) -> Event:
        if self._next is None:
            self._next = next_consequence(self.setting, self.world)
            # Bots look only once the world has settled.
            if self._next.at > self.world.now:
                self._next = self._bot_action(before=self._next.at) or self._next
        return self._next

    def _bot_action(self, before: float) -> Event | None:
        due = [
            (max(intent.at, self.world.now), actor, intent.command)
            for actor, manner in self._manners.items()
            if (actor not in self._people or actor in self.world.completed)
            and (view := self.view(actor))
            for intent in intents(view, manner)
            if intent.at < before
        ]
        for actor in (GUARD, CONTROL):
            if bystander := bystander_view(self.setting, self.world, actor):
                due += [
                    (max(intent.at, self.world.now), actor, intent.command)
                    for intent in bystander_intents(bystander, Manner(self.setting.plan.seed))
                    if intent.at < before
                ]
        for at, actor, command in sorted(due, key=lambda action: action[0]):
            outcome = decide(self.setting, self.world, actor, command, at)
            if not isinstance(outcome, Refusal):
                return outcome
        return None


@lru_cache(maxsize=64)
def responsible(setting: Setting, duty: str) -> Seat:
    """Of the seats that share a duty, the first to which it falls when nobody errs."""
    seats: tuple[Seat, ...] = DUTIES[duty].seats
    if len(seats) == 1:
        return seats[0]
    faultless = Exercise(setting)
    faultless.advance(setting.plan.time_limit)
    marked = {finding.seat for finding in faultless.findings if finding.duty == duty}
    return next((seat for seat in seats if seat in marked), seats[0])


def _manners(setting: Setting, mistake: str | None) -> dict[str, Manner]:
    plan = setting.plan
    erring = setting.seats.get(responsible(setting, mistake)) if mistake else None
    habits = {SIGNALLER: setting.scenario.file.signaller_habit} | {
        train: working.habit for train, working in plan.workings.items()
    }
    return {
        actor: Manner(plan.seed, habit, mistake if actor == erring else None)
        for actor, habit in habits.items()
    }
