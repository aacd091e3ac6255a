"""The state of a rescue."""

from math import copysign

from msgspec import Struct

from trainer.sim.railway.fault import Fault
from trainer.sim.rescue import events as ev
from trainer.sim.talk.facts import End

# Metres a second, on ballast.
WALKING_PACE = 1.1


class Walker(Struct):
    """The failed train's driver, on foot beside the line."""

    track: str
    # Where the driver was at the time `since`.
    x: float
    since: float
    front: float
    rear: float
    got_down: float
    # A driver who halts at a landmark still has a goal.
    goal: float | None = None
    walking: bool = False
    hand_signal: bool = False
    # When each approaching train was first heard.
    heard: dict[str, float] = {}

    @property
    def velocity(self) -> float:
        if not self.walking or self.goal is None:
            return 0.0
        return copysign(WALKING_PACE, self.goal - self.x)

    def position(self, at: float) -> float:
        return self.x + self.velocity * (at - self.since)

    def outward(self, end: End) -> int:
        """The direction, by mileage, that leads away from this end of the train."""
        return (1 if self.front > self.rear else -1) * (1 if end == "front" else -1)

    def point(self, end: End, metres: float) -> float:
        return (self.front if end == "front" else self.rear) + self.outward(end) * metres

    def beyond(self, end: End, x: float) -> float:
        """How far out from that end of the train `x` is. Negative on the other side of it."""
        return (x - self.point(end, 0)) * self.outward(end)

    def distance(self, at: float) -> tuple[End, float]:
        return self.out_from_the_train(self.position(at))

    def out_from_the_train(self, x: float) -> tuple[End, float]:
        """The nearer end of the train, and how far out from it `x` is."""
        end: End = "front" if self.beyond("front", x) > self.beyond("rear", x) else "rear"
        return end, max(0.0, self.beyond(end, x))


class Detonators(Struct):
    track: str
    xs: tuple[float, ...]
    placed: float
    exploded: set[float] = set()


class Breakdown(Struct):
    train: str
    fault: Fault
    direction: int
    at: float
    # An instructor brought it about.
    imposed: bool = False
    stood: float | None = None
    cleared: float | None = None


class Rescue(Struct):
    breakdown: Breakdown | None = None
    # When the driver and the signaller first spoke of needing assistance.
    asked: float | None = None
    offer: ev.AssistanceOffered | None = None
    walker: Walker | None = None
    # The other train in whose cab the failed train's driver is riding.
    riding: str | None = None
    first_on_foot: float | None = None
    # When that driver last climbed into a cab.
    boarded: float = 0.0
    detonators: list[Detonators] = []
    # When each train last exploded one.
    bangs: dict[str, float] = {}
    # The token's section, and who has it.
    token: tuple[str, str] | None = None
    coupling_tries: int = 0
    # When the assisting train first buffered up, and when the two first moved as one.
    arrived: float | None = None
    moved_off: float | None = None
    delivered: ev.Delivered | None = None

    @property
    def failed(self) -> str | None:
        return self.breakdown.train if self.breakdown else None

    def in_own_cab(self, driver: str) -> bool:
        return driver != self.failed or not (self.walker or self.riding)

    def apply(self, event: ev.RescueEvent) -> None:
        match event:
            case ev.AssistanceOffered():
                self.offer = event
            case ev.GotDown():
                at = event.at
                self.walker = Walker(event.track, event.x, at, event.front, event.rear, at)
                self.riding, self.first_on_foot = None, self.first_on_foot or at
            case ev.Boarded():
                self.walker, self.boarded = None, event.at
                self.riding = None if event.train == self.failed else event.train
            case ev.DetonatorExploded():
                self.bangs[event.train] = event.at
                for group in self.detonators:
                    group.exploded.update({event.x}.intersection(group.xs))
            case ev.TokenHanded() if self.token:
                self.token = (self.token[0], event.to)
            case ev.Delivered():
                self.delivered = event
            case _ if self.walker:
                self._apply_on_foot(self.walker, event)

    def _apply_on_foot(self, walker: Walker, event: ev.RescueEvent) -> None:
        match event:
            case ev.SetOff():
                walker.x, walker.since = walker.position(event.at), event.at
                walker.goal, walker.walking = event.goal, True
            case ev.Halted():
                walker.x, walker.since, walker.walking = event.x, event.at, False
                if walker.goal == event.x:
                    walker.goal = None
            case ev.HandSignalShown():
                walker.hand_signal = event.shown
            case ev.DetonatorsPlaced():
                self.detonators.append(Detonators(walker.track, event.xs, event.at))
            case ev.TrainHeard():
                walker.heard[event.train] = event.at
