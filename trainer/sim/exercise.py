"""An exercise: its events, the state that they add up to, its bots and its marking."""

from collections.abc import Callable, Collection, Iterable
from functools import lru_cache

from msgspec.structs import replace

from trainer.sim.base import CONTROL, GUARD, SIGNALLER, Command, Event, Refusal, Seat
from trainer.sim.bots.bystanders import bystander_intents
from trainer.sim.bots.manner import Manner
from trainer.sim.bots.players import intents
from trainer.sim.consequences import next_consequence
from trainer.sim.decide import decide
from trainer.sim.intervention import Intervention
from trainer.sim.intervention.deciding import decide_intervention
from trainer.sim.marking.check import Finding
from trainer.sim.marking.duties import DUTIES
from trainer.sim.marking.marker import Marker
from trainer.sim.radio import voice
from trainer.sim.radio.calls import EndCall, PutThrough, Say
from trainer.sim.radio.events import Said
from trainer.sim.scenario.amendment import amended
from trainer.sim.scenario.plan import Setting
from trainer.sim.scenario.rules_file import RuleBook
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
        # As it was before any event had amended it.
        self.opening = setting
        self._manners = _manners(setting, mistake)
        self._next: Event | None = None
        self._control_staffed = False
        self._people, self._seated = set[str](), 0.0
        self.restate(events)
        self.seat_people(people)

    def restate(self, events: Iterable[Event]) -> None:
        """Starts again from these events, with the same people in the seats."""
        self.setting, self.world = self.opening, World.empty()
        self.events: list[Event] = []
        # Those of them that people spoke.
        self.spoken: list[voice.Message] = []
        self._next = None
        self._marker = Marker(self.setting, self.world)
        for event in events:
            self.take_up(event)

    @property
    def findings(self) -> list[Finding]:
        made, world, seats = self._marker.findings, self.world, self.setting.seats
        if world.ending and self._marker.lacks_words:
            # A driver whose run was over gets a verdict, however the exercise ended.
            made += (
                one
                for one in self._marker.unmarked(_faultless(self.opening))
                if world.ending == "complete" or seats[one.seat] in world.completed
            )
            made.sort(key=lambda finding: finding.at)
        return made

    def seat_people(self, people: Collection[Seat], at: float = 0.0) -> None:
        """A bot that takes over `at` some moment does nothing before it, however overdue."""
        actors = {self.setting.seats[seat] for seat in people}
        # What was going to happen next still is, if only the clock has moved on towards it.
        if not (self._next and actors == self._people and self._seated <= at < self._next.at):
            self._next = None
        self._people, self._seated = actors, at

    def staff_control(self, staffed: bool) -> None:
        """While an instructor is Route Control, its bot neither answers nor speaks."""
        if staffed != self._control_staffed:
            self._control_staffed, self._next = staffed, None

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
            self.take_up(event)
            if until and until(event):
                to, stopped = event.at, True
        return stopped

    def act(
        self, actor: str, command: Command, at: float, spoken_for: float | None = None
    ) -> Refusal | None:
        """With `spoken_for`, a message or a recording is made by voice, and lasts that long."""
        self.advance(at)
        if actor in self.world.completed and not self.world.ending:
            return Refusal("Your run is complete, and a relief driver has the train.")
        outcome = decide(self.setting, self.world, actor, command, max(at, self.world.now))
        if actor == CONTROL and isinstance(outcome, Said):
            outcome = replace(outcome, unscripted=True)
        if spoken_for is not None and isinstance(outcome, voice.Message):
            number = len(self.spoken) + 1
            outcome = voice.spoken(outcome, number, spoken_for)
        return self._carry_out(outcome)

    def intervene(self, what: Intervention, at: float, rules: RuleBook) -> Refusal | None:
        """`rules` is the edition to mark a failure by, if the scenario has none of its own."""
        self.advance(at)
        at = float(max(at, self.world.now))
        return self._carry_out(decide_intervention(self.setting, self.world, what, at, rules))

    def _carry_out(self, outcome: Event | Refusal) -> Refusal | None:
        if isinstance(outcome, Refusal):
            return outcome
        self.inject(outcome)
        return None

    def inject(self, event: Event) -> None:
        """Records an event that neither the scenario nor a bot brought about."""
        self.take_up(event)
        self.advance(event.at)

    def take_up(self, event: Event) -> None:
        """Folds in one event, and lets nothing follow from it."""
        self.world.apply(self.setting.line, event)
        self.events.append(event)
        if voice.is_spoken(event):
            self.spoken.append(event)
        self.setting = amended(self.setting, event)
        self._marker.amend(self.setting)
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
        now = max(self.world.now, self._seated)
        if now >= before:
            return None
        due = [
            (max(intent.at, now), actor, intent.command)
            for actor, manner in self._manners.items()
            if (actor not in self._people or actor in self.world.completed)
            and (view := self.view(actor))
            for intent in intents(view, manner)
            if intent.at < before
        ]
        for actor in (GUARD,) if self._control_staffed else (GUARD, CONTROL):
            if bystander := bystander_view(self.setting, self.world, actor):
                due += [
                    (max(intent.at, now), actor, intent.command)
                    for intent in bystander_intents(bystander, Manner(self.setting.plan.seed))
                    if intent.at < before
                ]
        due = [(max(at, self._air_free(command)), actor, command) for at, actor, command in due]
        for at, actor, command in sorted(due, key=lambda action: action[0]):
            if at >= before:
                break
            outcome = decide(self.setting, self.world, actor, command, at)
            if not isinstance(outcome, Refusal):
                return outcome
        return None

    def _air_free(self, command: Command) -> float:
        """A bot understands only words, so it waits for those of anything that was spoken."""
        if not isinstance(command, Say | EndCall | PutThrough):
            return 0.0
        call = self.world.radio.calls.get(command.call)
        return voice.free_at(call.said) if call else 0.0


@lru_cache(maxsize=64)
def _faultless(setting: Setting) -> list[Finding]:
    exercise = Exercise(setting)
    exercise.advance(setting.plan.time_limit)
    return exercise.findings


@lru_cache(maxsize=64)
def responsible(setting: Setting, duty: str) -> Seat:
    """Of the seats that share a duty, the first to which it falls when nobody errs."""
    seats: tuple[Seat, ...] = DUTIES[duty].seats
    if len(seats) == 1:
        return seats[0]
    marked = {finding.seat for finding in _faultless(setting) if finding.duty == duty}
    return next((seat for seat in seats if seat in marked), seats[0])


def _manners(setting: Setting, mistake: str | None) -> dict[str, Manner]:
    plan = setting.plan
    erring = setting.seats.get(responsible(setting, mistake)) if mistake else None
    habits = {SIGNALLER: setting.scenario.file.signaller_habit} | {
        train: working.habit for train, working in plan.workings.items()
    }
    planned = {setting.seats[seat]: duty for seat, duty in plan.mistakes.items()}
    return {
        actor: Manner(plan.seed, habit, mistake if actor == erring else planned.get(actor))
        for actor, habit in habits.items()
    }
