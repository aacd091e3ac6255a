"""What a check is, and the findings that it makes."""

from typing import ClassVar, Literal

from msgspec import Struct

from trainer.sim.base import Event, Seat
from trainer.sim.marking.allowances import Allowances
from trainer.sim.marking.duties import DUTIES
from trainer.sim.marking.unheard import Unheard
from trainer.sim.radio.events import Said
from trainer.sim.scenario.plan import Setting
from trainer.sim.world import World

Result = Literal["met", "breached", "unclear"]


class Finding(Struct, frozen=True):
    duty: str
    seat: Seat
    result: Result
    at: float
    evidence: str
    # Positions, in the exercise's list of events, of those that show it.
    events: tuple[int, ...]


class Ledger:
    """The findings so far, and the state of the exercise as of the event being marked."""

    def __init__(self, setting: Setting, world: World) -> None:
        self.setting, self.world = setting, world
        self.findings: list[Finding] = []
        self._allowances = Allowances(world)
        self.unheard = Unheard(world)
        self.position = -1
        self._positions: dict[int, int] = {}

    def turn_to(self, event: Event) -> None:
        self.position += 1
        self._allowances.see(event)
        self.unheard.see(self.position, event)
        if isinstance(event, Said):
            self._positions[id(event)] = self.position

    def position_of(self, said: Said) -> int | None:
        return self._positions.get(id(said))

    def find(
        self,
        duty: str,
        result: Result,
        evidence: str,
        *earlier: int | None,
        at: float | None = None,
        seat: Seat | None = None,
    ) -> None:
        """`seat` is needed only for a duty that several seats share."""
        events = tuple(sorted({self.position, *(n for n in earlier if n is not None)}))
        when = self.world.now if at is None else at
        seat = seat or DUTIES[duty].seats[0]
        if result == "breached":
            setting, actor = self.setting, self.setting.seats[seat]
            doubt = self._allowances.doubt(setting, duty, actor, when)
            if doubt := doubt or self.unheard.doubt(setting, duty, actor):
                result, evidence = "unclear", f"{evidence} {doubt}"
        self.findings.append(Finding(duty, seat, result, when, evidence, events))


class Check:
    """Sees each event after it has been applied. It knows nothing of who is a bot."""

    watches: ClassVar[tuple[type[Event], ...]] = (Event,)

    def __init__(self, ledger: Ledger) -> None:
        self.ledger = ledger
        self.world, self.find = ledger.world, ledger.find
        self.line, self.appendix, self.time = (
            self.setting.line,
            self.setting.appendix,
            self.setting.time,
        )

    @property
    def setting(self) -> Setting:
        return self.ledger.setting

    def see(self, event: Event) -> None:
        raise NotImplementedError
