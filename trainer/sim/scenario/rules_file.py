"""A rules file: the edition of Rule Book module M2 that is marked, and its figures."""

from pydantic import Field

from trainer.sim.scenario.fields import Entry, Format, Id, Mph


class RuleBook(Entry):
    format: Format
    id: Id
    edition: str = Field(min_length=1, max_length=200)
    single_line_edition: str = Field(min_length=1, max_length=200)
    protection_metres: int = Field(ge=100, le=5000)
    detonators: int = Field(ge=1, le=6)
    detonators_apart: int = Field(ge=5, le=50)
    meeting_metres: int = Field(ge=50, le=2000)
    assisting_mph: Mph
