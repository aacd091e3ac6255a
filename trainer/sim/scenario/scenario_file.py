"""A scenario file. Where a field lists several values or a span of time, the seed picks."""

from typing import Annotated, Literal, Self

from pydantic import Field, StringConstraints, model_validator

from trainer.sim.base import Seat
from trainer.sim.hazard import HazardKind, Severity
from trainer.sim.radio.events import RadioFault
from trainer.sim.railway.events import Mode
from trainer.sim.railway.fault import FaultKind, Need
from trainer.sim.railway.stock import StockKind
from trainer.sim.scenario.actions import Action
from trainer.sim.scenario.appendix_file import Appendix
from trainer.sim.scenario.fields import Entry, Format, Id, Mph, Name, OneOrMore, Span, Stretch
from trainer.sim.scenario.line_file import LineFile
from trainer.sim.scenario.rules_file import RuleBook

# Things that a bot does which are no breach, but which test the others.
Habit = Literal[
    "never-acknowledges", "acknowledges-late", "stays-on-call", "mishears", "mis-repeats"
]
Milestone = Literal["failure", "assistance-asked", "driver-on-foot", "destination"]
Weight = Literal["critical", "major", "advisory"]

_Headcode = Annotated[str, StringConstraints(pattern=r"^\d[A-Z?][\d?]{2}$")]
_Clock = Annotated[str, StringConstraints(pattern=r"^([01]\d|2[0-3]):[0-5]\d$")]
_Prose = Annotated[str, StringConstraints(max_length=2000)]
_TRIGGER_FORMS = (
    {"train", "passes"},
    {"train", "reaches"},
    {"seat", "does"},
    {"seat", "does", "signal"},
    {"moment"},
)


class Trigger(Entry):
    """A train passing a signal or reaching a place, a seat's action, or a moment in a rescue."""

    train: Id | None = None
    passes: Name | None = None
    reaches: Name | None = None
    moment: Milestone | None = None
    seat: Seat | None = None
    does: Action | None = None
    signal: Name | None = None

    @model_validator(mode="after")
    def _one_form(self) -> Self:
        given = {name for name, value in self if value}
        if given not in _TRIGGER_FORMS:
            raise ValueError(
                "give 'train' with 'passes' or 'reaches', or 'seat' with 'does', or 'moment'"
            )
        return self


class TrainEntry(Entry):
    id: Id
    headcode: OneOrMore[_Headcode]
    stock: StockKind
    line: Name
    seat: Literal["driver", "assisting-driver"] | None = None
    stands_at: Name | None = None
    at: Span = "0:00"
    calls: tuple[Name, ...] = ()
    via: Name | None = None
    to: Name | None = None
    st_button: bool = True
    radio_fault: OneOrMore[RadioFault] | None = None
    habit: Habit | None = None
    reverse: bool = False
    after: Trigger | None = None
    may_pass: Name | None = None
    guard: bool = False
    token: Name | None = None


class Site(Entry):
    at: Name | None = None
    between: tuple[Name, Name] | None = None

    @model_validator(mode="after")
    def _one_form(self) -> Self:
        if bool(self.at) == bool(self.between):
            raise ValueError("give either 'at' or 'between'")
        return self

    @property
    def names(self) -> tuple[str, ...]:
        return self.between or (self.at or "",)


class HazardEntry(Entry):
    id: Id
    kind: HazardKind
    lines: OneOrMore[Name]
    site: OneOrMore[Site]
    what: OneOrMore[Name] | None = None
    speed: OneOrMore[Mph] | None = None
    severity: OneOrMore[Severity] | None = None
    train: Id | None = None
    source: Name = "Route Control"
    instructed: bool = False


class FailureEntry(Entry):
    """What happens to the train in the driver's seat."""

    stops_at: OneOrMore[Stretch]
    fault: OneOrMore[FaultKind] = ("power",)
    needs: OneOrMore[Need] = ("any",)
    destination: OneOrMore[Name] | None = None
    radio_fails: bool = False
    lights_fail: bool = False
    forwarding_fails: bool = False
    coupling_misses: bool = False
    brakes_compatible: bool = True
    ertms_mode: Mode | None = None


class SingleLineWorking(Entry):
    # The signal at the entrance to the track circuit block single line.
    signal: Name
    reversed_points: tuple[Name, ...] = ()


class EventEntry(Entry):
    """One thing that happens, timed from the start or from a trigger."""

    at: Span = "0:00"
    after: Trigger | None = None
    report: Id | None = None
    change: Id | None = None
    clear: Id | None = None
    call: Id | None = None
    repair: Id | None = None
    speed: OneOrMore[Mph] | None = None
    site: OneOrMore[Site] | None = None
    instructed: bool | None = None
    says: _Prose | None = None
    lasts: Span = "1:00"

    @model_validator(mode="after")
    def _one_action(self) -> Self:
        actions = (self.report, self.change, self.clear, self.call, self.repair)
        if sum(bool(action) for action in actions) != 1:
            raise ValueError("give exactly one of 'report', 'change', 'clear', 'call' and 'repair'")
        if bool(self.change) != bool(self.speed or self.site or self.instructed):
            raise ValueError("'change' goes with a new 'speed', 'site' or 'instructed'")
        if bool(self.call) != bool(self.says):
            raise ValueError("'call' and 'says' go together")
        return self


class MistakeEntry(Entry):
    """A duty that a bot in this seat breaches on purpose. A person there is not affected."""

    seat: Seat
    duty: OneOrMore[Name]
    chance: int = Field(100, ge=1, le=100)


class ScenarioFile(Entry):
    format: Format
    id: Id
    title: Name
    summary: _Prose
    # What the scenario teaches. It gives the answer away, so only Learn and the debrief show it.
    lesson: _Prose = ""
    grade: int = Field(1, ge=1, le=5)
    line: Id
    appendix: Id
    clock: OneOrMore[_Clock] = ("10:00",)
    visibility: int = Field(1200, ge=50, le=3000)
    time_limit: Span = "25:00"
    pass_mark: int = Field(80, ge=0, le=100)
    weights: dict[str, Weight] = {}
    briefing: dict[Seat, _Prose] = {}
    trains: tuple[TrainEntry, ...] = Field(min_length=1, max_length=50)
    hazards: tuple[HazardEntry, ...] = ()
    events: tuple[EventEntry, ...] = ()
    rules: Id = "m2"
    failure: FailureEntry | None = None
    poor_visibility: bool = False
    extended_block: tuple[Name, Name] | None = None
    single_line_working: SingleLineWorking | None = None
    signaller_habit: Literal["mishears", "mis-repeats"] | None = None
    mistakes: tuple[MistakeEntry, ...] = ()


class Scenario(Entry):
    """A scenario with its line, appendix and rules: all that an exercise needs."""

    file: ScenarioFile
    line: LineFile
    appendix: Appendix
    # Only for a failure or single line working.
    rules: RuleBook | None = None
