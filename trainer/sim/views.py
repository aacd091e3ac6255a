"""What each seat can know. Bots and browsers are given these and nothing else."""

from dataclasses import dataclass
from typing import Literal

from trainer.sim.base import SIGNALLER
from trainer.sim.hazard import Hazard, Report
from trainer.sim.radio.orders import Caution
from trainer.sim.radio.state import CabRadio, Call, Terminal
from trainer.sim.railway.interlocking import Interlocking
from trainer.sim.railway.line import Aspect, Line, Segment
from trainer.sim.railway.train import Train
from trainer.sim.scenario.appendix_file import Appendix
from trainer.sim.scenario.plan import Setting
from trainer.sim.world import World

# The track is given this far ahead, which is more than any braking distance.
_ROUTE_AHEAD = 4000.0


@dataclass(frozen=True, slots=True)
class Booked:
    """A line of the signaller's timetable."""

    headcode: str
    description: str
    track: str
    at: float
    via: str | None
    state: Literal["expected", "in-area", "gone"]


@dataclass(frozen=True, slots=True)
class SignallerView:
    now: float
    last_acted: float
    line: Line
    appendix: Appendix
    timetable: dict[str, Booked]
    signalling: Interlocking
    terminal: Terminal
    calls: list[Call]
    reports: dict[str, list[Report]]
    # The cautions that this signaller has given each train by voice.
    cautioned: dict[str, list[Caution]]
    stopped: set[str]
    # Each is a time, a headcode and a signal.
    spad_alarms: list[tuple[float, str, str]]

    def hazards(self) -> list[Hazard]:
        latest = (reports[-1].hazard for reports in self.reports.values())
        return [hazard for hazard in latest if not hazard.over]


@dataclass(frozen=True, slots=True)
class DriverView:
    now: float
    last_acted: float
    line: Line
    train: Train
    track_ahead: list[Segment]
    # The aspect of the signal in view.
    aspect: Aspect | None
    trains_in_view: list[Train]
    animals_in_view: list[Hazard]
    visibility: float
    radio: CabRadio
    st_button: bool
    calls: list[Call]


def signaller_view(setting: Setting, world: World) -> SignallerView:
    cabs = world.radio.cabs
    timetable = {
        headcode: Booked(
            headcode,
            working.stock.name,
            working.track,
            working.at,
            working.via,
            "in-area" if headcode in world.trains else "gone" if headcode in cabs else "expected",
        )
        for headcode, working in setting.plan.workings.items()
    }
    return SignallerView(
        now=world.now,
        last_acted=world.last_acted.get(SIGNALLER, 0.0),
        line=setting.line,
        appendix=setting.appendix,
        timetable=timetable,
        signalling=world.signalling,
        terminal=world.radio.terminal,
        calls=_calls(world, SIGNALLER),
        reports=world.reports,
        cautioned={
            train: [caution for caution in cab.orders.cautions if caution.call is not None]
            for train, cab in cabs.items()
        },
        stopped={train for train, cab in cabs.items() if cab.orders.stop_since is not None},
        spad_alarms=[(spad.at, spad.train, spad.signal) for spad in world.passed_at_danger],
    )


def driver_view(setting: Setting, world: World, headcode: str) -> DriverView | None:
    """None while the train is outside the area."""
    train = world.trains.get(headcode)
    if not train:
        return None
    line, direction = setting.line, train.direction
    horizon = train.motion.position(world.now) + _ROUTE_AHEAD
    ahead = []
    for segment in line.walk(train.segments[-1], direction, world.signalling.reversed_points):
        ahead.append(segment)
        if direction * segment.exit(direction) > horizon:
            break
    return DriverView(
        now=world.now,
        last_acted=world.last_acted.get(headcode, 0.0),
        line=line,
        train=train,
        track_ahead=ahead,
        aspect=world.signalling.aspect(train.signal_in_view) if train.signal_in_view else None,
        trains_in_view=[other for name, other in world.trains.items() if name in train.in_view],
        animals_in_view=[hazard for hazard in world.hazards() if hazard.id in train.in_view],
        visibility=setting.plan.visibility,
        radio=world.radio.cabs[headcode],
        st_button=setting.plan.workings[headcode].st_button,
        calls=_calls(world, headcode),
    )


def _calls(world: World, actor: str) -> list[Call]:
    return [call for call in world.radio.calls.values() if actor in call.parties]
