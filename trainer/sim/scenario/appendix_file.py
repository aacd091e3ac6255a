"""An appendix file: one route's local instructions for berth-triggered broadcasts."""

from typing import Literal, Self

from pydantic import Field, field_validator, model_validator

from trainer.sim.hazard import HazardKind
from trainer.sim.radio.script import blanks, parts
from trainer.sim.scenario.fields import Entry, Format, Id, Mph, Name, OneOrMore


class Allowance(Entry):
    hazard: HazardKind
    not_in_tunnels: bool = False
    underline_only: bool = False
    on_instruction: bool = False


class Script(Entry):
    id: Id
    title: Name
    hazards: OneOrMore[HazardKind] | None = None
    wording: str = Field(max_length=1000)
    # A speed that is part of the wording.
    speed: Mph | None = None
    # False for a form that the source does not itself set out.
    set_script: bool = True

    @field_validator("wording")
    @classmethod
    def _parses(cls, wording: str) -> str:
        parts(wording)
        return wording

    @property
    def open_form(self) -> bool:
        return any(blank.name == "details" for blank in blanks(self.wording))


class Appendix(Entry):
    format: Format
    id: Id
    name: Name
    edition: Name
    allows: tuple[Allowance, ...]
    reminder: bool
    review: bool = False
    cut_off: Literal["none", "signal-in-rear"] = "none"
    call_waiting: int = Field(20, ge=0, le=120)
    early_st: Literal["ignored", "acknowledges"] = "ignored"
    # The instructions as the signaller is shown them.
    instructions: tuple[str, ...] = ()
    # Where each duty stands in this appendix, by duty id.
    clauses: dict[str, str] = {}
    scripts: tuple[Script, ...] = Field(min_length=1)

    @model_validator(mode="after")
    def _scripts_cover_hazards(self) -> Self:
        for allowance in self.allows:
            if not self.script_for(allowance.hazard):
                raise ValueError(f"{allowance.hazard} is allowed but has no script")
        if len({script.id for script in self.scripts}) < len(self.scripts):
            raise ValueError("two scripts have the same id")
        return self

    def script(self, script_id: str) -> Script | None:
        return next((script for script in self.scripts if script.id == script_id), None)

    def script_for(self, kind: HazardKind) -> Script | None:
        return next((script for script in self.scripts if kind in (script.hazards or ())), None)
