"""What each seat can know. Bots and browsers are given these and nothing else."""

from dataclasses import dataclass
from typing import Literal

from msgspec.structs import replace

from trainer.sim.base import SIGNALLER
from trainer.sim.hazard import Hazard, Report
from trainer.sim.radio.dialogue import Dialogue
from trainer.sim.radio.orders import Caution
from trainer.sim.radio.state import CabRadio, Call, Terminal
from trainer.sim.railway import coupling
from trainer.sim.railway.interlocking import Interlocking
from trainer.sim.railway.line import Aspect, Line, Segment
from trainer.sim.railway.running import signals_ahead
from trainer.sim.railway.train import Train
from trainer.sim.rescue.events import AssistanceOffered
from trainer.sim.rescue.foot import PERSON, WITHIN_REACH
from trainer.sim.rescue.state import Walker
from trainer.sim.rescue.view import RescueView, rescue_view
from trainer.sim.scenario.appendix_file import Appendix
from trainer.sim.scenario.events import VisibilityChanged
from trainer.sim.scenario.plan import Setting
from trainer.sim.scenario.rules_file import RuleBook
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
    direction: int
    # It runs when it is needed, and is not in the timetable.
    special: bool


@dataclass(frozen=True, slots=True)
class Link:
    """A call between two drivers. The terminal shows its progress, but not its words."""

    drivers: tuple[str, ...]
    placed: float
    connected: float | None
    ended: float | None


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
    dialogues: dict[str, Dialogue]
    links: list[Link]
    offer: AssistanceOffered | None
    rules: RuleBook | None
    poor_visibility: bool
    weather: list[VisibilityChanged]
    # The entrance to the single line, where single line working ends at one.
    single_line_entrance: str | None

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
    dialogues: dict[str, Dialogue]
    # Signals inside an extended block working section.
    disregarded: set[str]
    # Under ERTMS, the marker at which the cab shows the movement authority to end.
    end_of_authority: str | None
    person_in_view: Walker | None
    # When this train last exploded a detonator.
    bang: float | None
    coupled_to: Train | None
    # Only for the two drivers in an exercise with a failure.
    rescue: RescueView | None
    # The train has been through a failure that an instructor imposed.
    resumed: bool

    @property
    def riding(self) -> str | None:
        """The other train in whose cab this driver is."""
        return self.rescue.failed.riding if self.rescue and self.rescue.failed else None

    @property
    def trailing(self) -> bool:
        return coupling.trailing(self.train, self.coupled_to)

    @property
    def handling(self) -> Train:
        """The train as it pulls and stops, with any load that it is moving."""
        link, other = self.train.coupling, self.coupled_to
        if not (link and other and link.assisting):
            return self.train
        return replace(self.train, stock=coupling.as_one(self.train, other).stock)


@dataclass(frozen=True, slots=True)
class BystanderView:
    """The guard's, or Route Control's."""

    me: str
    line: Line
    calls: list[Call]
    dialogues: dict[str, Dialogue]
    offer: AssistanceOffered | None


def signaller_view(setting: Setting, world: World) -> SignallerView:
    cabs, file = world.radio.cabs, setting.scenario.file
    timetable = {
        headcode: Booked(
            headcode,
            working.stock.name,
            working.track,
            working.at,
            working.via,
            "in-area" if headcode in world.trains else "gone" if headcode in cabs else "expected",
            setting.direction(headcode),
            working.after is not None,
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
        dialogues=world.dialogues.get(SIGNALLER, {}),
        links=[
            Link(call.parties, call.placed, call.connected, call.ended)
            for call in world.radio.calls.values()
            if call.forwarded
        ],
        offer=world.rescue.offer,
        rules=setting.scenario.rules,
        poor_visibility=file.poor_visibility,
        weather=world.weather,
        single_line_entrance=file.single_line_working.signal if file.single_line_working else None,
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
        dialogues=world.dialogues.get(headcode, {}),
        disregarded=world.signalling.disregarded,
        end_of_authority=_end_of_authority(line, world, train) if train.mode else None,
        person_in_view=_person_in_view(world, train),
        bang=world.rescue.bangs.get(headcode),
        coupled_to=coupling.partner(world.trains, train),
        rescue=rescue_view(setting, world, train),
        resumed=headcode in world.resumed,
    )


def bystander_view(setting: Setting, world: World, me: str) -> BystanderView | None:
    """None unless somebody is calling, for they ring nobody themselves."""
    calls = [call for call in world.radio.open_calls() if me in call.called and call.reaches(me)]
    if not calls:
        return None
    return BystanderView(me, setting.line, calls, world.dialogues.get(me, {}), world.rescue.offer)


def _end_of_authority(line: Line, world: World, train: Train) -> str | None:
    ahead = signals_ahead(train, line, world.signalling)
    return next((one.id for one in ahead if world.signalling.aspect(one.id) == "red"), None)


def _person_in_view(world: World, train: Train) -> Walker | None:
    walker = world.rescue.walker
    if not walker or PERSON not in train.in_view:
        return None
    passed = train.motion.position(world.now) - train.direction * walker.position(world.now)
    return walker if passed < WITHIN_REACH else None


def _calls(world: World, actor: str) -> list[Call]:
    return [call for call in world.radio.calls.values() if call.reaches(actor)]
