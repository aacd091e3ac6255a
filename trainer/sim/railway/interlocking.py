"""The state of the signalling. A signaller's workstation shows all of it."""

from msgspec import Struct

from trainer.sim.railway import events as ev
from trainer.sim.railway.line import Aspect, Line, Route


class ApproachLock(Struct, frozen=True):
    route: str
    until: float


class Berthed(Struct, frozen=True):
    berth: str
    since: float


class Interlocking(Struct):
    # Routes by entry signal.
    routes: dict[str, str] = {}
    approach_locked: dict[str, ApproachLock] = {}
    # Sections locked ahead of a train, each with the route that took it there.
    locked: dict[str, str] = {}
    reversed_points: set[str] = set()
    reminders: set[str] = set()
    # How many pieces of train stand on each occupied section.
    occupied: dict[str, int] = {}
    aspects: dict[str, Aspect] = {}
    # The train describer, by headcode. A berth is named for the signal ahead of it.
    describer: dict[str, Berthed] = {}
    # When each signal's route or reminder was last changed, or a train last passed it.
    changed_at: dict[str, float] = {}
    failed: set[str] = set()
    disregarded: set[str] = set()

    def route_from(self, line: Line, signal: str) -> Route | None:
        if not line.signals[signal].controlled:
            return line.routes_from[signal][0]
        route = self.routes.get(signal)
        return line.routes[route] if route else None

    def aspect(self, signal: str) -> Aspect:
        return self.aspects.get(signal, "red")

    def apply(self, line: Line, event: ev.SignallingEvent) -> None:
        match event:
            case ev.AspectsChanged():
                self.aspects.update(event.aspects)
            case ev.SignalsFailed():
                self.failed.update(event.signals)
                self.disregarded.update(event.disregarded)
            case ev.PointsMoved():
                self._lay(event.points, event.reverse)
            case ev.BerthStepped():
                self.describer[event.train] = Berthed(event.berth, event.at)
            case ev.RouteSet():
                self.set_route(line.routes[event.route])
                self.changed_at[event.signal] = event.at
            case ev.RouteCancelled():
                route = self.routes.pop(event.signal)
                self.locked.update(dict.fromkeys(event.still_locked, route))
                if until := event.approach_locked_until:
                    self.approach_locked[event.signal] = ApproachLock(route, until)
                self.changed_at[event.signal] = event.at
            case ev.ApproachLockingEnded():
                del self.approach_locked[event.signal]
            case ev.ReminderApplied():
                self.reminders.add(event.signal)
                self.changed_at[event.signal] = event.at
            case ev.ReminderRemoved():
                self.reminders.remove(event.signal)
                self.changed_at[event.signal] = event.at

    def set_route(self, route: Route) -> None:
        self.routes[route.entry] = route.id
        self.approach_locked.pop(route.entry, None)
        for points, reverse in route.points:
            self._lay(points, reverse)

    def _lay(self, points: str, reverse: bool) -> None:
        if reverse:
            self.reversed_points.add(points)
        else:
            self.reversed_points.discard(points)

    def occupy(self, section: str) -> None:
        self.occupied[section] = self.occupied.get(section, 0) + 1

    def vacate(self, section: str) -> None:
        self.occupied[section] -= 1
        if not self.occupied[section]:
            del self.occupied[section]
            self.locked.pop(section, None)

    def train_passed(self, line: Line, signal: str, at: float) -> None:
        """A straight route stays set, as in auto working. The train releases any other."""
        self.changed_at[signal] = at
        lock = self.approach_locked.pop(signal, None)
        route_id = lock.route if lock else self.routes.get(signal)
        if route_id:
            route = line.routes[route_id]
            self.locked.update(dict.fromkeys(route.sections, route.id))
            if route.diverging:
                self.routes.pop(signal, None)
