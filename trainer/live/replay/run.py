"""Each train's run, for the chart of speed against distance.

Distance is metres travelled, so a run reads from left to right whichever way the train goes.
Each change of ends starts a new leg, which ties distance back to mileage.
"""

from collections.abc import Sequence
from typing import Any

from msgspec.structs import replace

from trainer.live.replay.stretches import Stretch, stretches
from trainer.live.screens.overview import motion_data
from trainer.sim.base import Event
from trainer.sim.marking.check import Finding
from trainer.sim.marking.duties import DUTIES
from trainer.sim.radio import events as radio
from trainer.sim.railway import events as rail
from trainer.sim.railway.motion import Motion
from trainer.sim.railway.train import Train
from trainer.sim.rescue import events as rescue
from trainer.sim.scenario.plan import Setting
from trainer.sim.world import World

# Two pieces of one stretch join if they are this close, in metres.
_JOINS = 0.5
# The same thing again within this many metres, such as a group of detonators, is marked once.
_ONE_MARK = 60.0


class _Run:
    def __init__(self, train: Train, at: float) -> None:
        self.entered = self.until = at
        self.distance = 0.0
        self.motions: list[Motion] = []
        self.legs: list[dict[str, float]] = []
        self.spans: dict[Stretch, list[list[float]]] = {}
        self.marks: list[dict[str, Any]] = []
        self.signals: list[dict[str, Any]] = []
        self._turn(train, at)
        self.follow(train, at)

    def _turn(self, train: Train, at: float) -> None:
        self._direction, self._origin = train.direction, train.motion.position(at) - self.distance
        self.legs.append(
            {
                "at": round(at, 3),
                "from": round(self.distance, 1),
                "x": round(train.ends(at)[0], 1),
                "direction": train.direction,
            }
        )

    def follow(self, train: Train, at: float) -> None:
        if train.direction != self._direction:
            self._turn(train, at)
            self.mark("note", "Reversed")
        motion = replace(train.motion, s=train.motion.s - self._origin)
        if motion not in self.motions[-1:]:
            self.motions.append(motion)

    def travel(self, setting: Setting, world: World, train: Train, to: float) -> None:
        start, self.until = self.distance, to
        self.distance = train.motion.position(to) - self._origin
        for stretch in stretches(setting, world, train):
            lo = max(start, stretch.near - self._origin)
            hi = min(self.distance, stretch.far - self._origin)
            # A broadcast may play from start to end while the train stands.
            if lo < hi or (lo == hi and stretch.kind == "broadcast"):
                spans = self.spans.setdefault(Stretch(*stretch[:3]), [])
                if spans and lo - spans[-1][1] < _JOINS:
                    spans[-1][1] = hi
                else:
                    spans.append([lo, hi])

    def mark(self, kind: str, label: str) -> None:
        near = (one for one in self.marks if self.distance - one["d"] < _ONE_MARK)
        if all(one["label"] != label for one in near):
            d, at = round(self.distance, 1), round(self.until, 3)
            self.marks.append({"kind": kind, "label": label, "d": d, "at": at})

    def drawn(self, faults: list[Finding]) -> dict[str, Any]:
        return {
            "entered": round(self.entered, 3),
            "until": round(self.until, 3),
            "distance": round(self.distance, 1),
            "legs": self.legs,
            "motions": [motion_data(motion) for motion in self.motions],
            "stretches": [
                {"kind": s.kind, "label": s.label, "mph": s.mph, "from": round(lo), "to": round(hi)}
                for s, spans in self.spans.items()
                for lo, hi in spans
            ],
            "signals": self.signals,
            "marks": self.marks,
            "faults": [
                {"at": fault.at, "result": fault.result, "duty": DUTIES[fault.duty].title}
                for fault in faults
                if self.entered <= fault.at <= self.until
            ],
        }


class Runs:
    def __init__(self, setting: Setting) -> None:
        self._setting = setting
        self._runs: dict[str, _Run] = {}

    def travel(self, world: World, to: float) -> None:
        """Before an event is applied: the state as it stands has held since the last one."""
        if to > world.now:
            for headcode, train in world.trains.items():
                self._runs[headcode].travel(self._setting, world, train, to)

    def see(self, world: World, event: Event) -> None:
        if isinstance(event, rail.TrainEntered):
            self._runs[event.train] = _Run(world.trains[event.train], event.at)
        for headcode, train in world.trains.items():
            run = self._runs[headcode]
            run.follow(train, event.at)
            cautions = world.radio.cabs[headcode].orders.cautions
            if isinstance(event, radio.Said) and any(one.at == event.at for one in cautions):
                run.mark("radio", "Cautioned by voice")
        if isinstance(event, rail.SignalPassed):
            self._pass(world.trains[event.train], event)
        elif (marked := _marked(world, event)) and marked[0] in world.trains:
            self._runs[marked[0]].mark(*marked[1:])

    def _pass(self, train: Train, event: rail.SignalPassed) -> None:
        run = self._runs[event.train]
        shown: dict[str, Any] = {
            "name": event.signal,
            "aspect": event.aspect,
            "authorised": event.authorised,
        }
        # The leading train of a coupled pair has already put the signal back to danger.
        for leading in self._runs[train.coupling.other].signals[-1:] if train.coupling else ():
            if leading["name"] == event.signal:
                shown = leading
        run.signals.append(shown | {"d": round(run.distance, 1), "at": round(event.at, 3)})

    def drawn(self, findings: Sequence[Finding]) -> dict[str, dict[str, Any]]:
        seats = self._setting.seats
        return {
            headcode: run.drawn(
                [one for one in findings if one.result != "met" and seats[one.seat] == headcode]
            )
            for headcode, run in self._runs.items()
        }


def _marked(world: World, event: Event) -> tuple[str, str, str] | None:
    """The train, the kind of mark and its label, if the event belongs on a chart."""
    match event:
        case radio.StPressed():
            return event.train, "radio", "Acknowledged (ST)" if event.sent else "ST too soon"
        case radio.BroadcastFailed():
            return world.radio.terminal.sendings[event.broadcast].train, "radio", "Broadcast failed"
        case rail.TrainFailed():
            return event.train, "note", "Failed"
        case rail.BrakeDemanded():
            return event.train, "note", f"{'AWS' if event.cause == 'aws' else 'TPWS'} brake"
        case rail.BufferedUp():
            return event.train, "note", "Buffered up"
        case rail.Accident():
            return event.train, "note", event.kind.capitalize()
        case rescue.DetonatorExploded():
            return event.train, "note", "Detonator"
        case rescue.Boarded() if event.train != world.rescue.failed:
            return event.train, "note", "Picked up driver"
    return None
