"""A line file: tracks, and the features along each by mileage."""

import re
from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from trainer.sim.railway.mileage import parse_mileage
from trainer.sim.scenario.fields import Entry, Format, Id, Mileage, Mph, Name, whole_number

SIGNAL_KINDS = ("signal", "distant", "block marker")
ZONE_KINDS = ("curve", "radio gap", "token section")

Aspects = Annotated[Literal[2, 3, 4], BeforeValidator(whole_number)]
FeatureKind = Literal[
    "signal",
    "distant",
    "station",
    "tunnel",
    "underline bridge",
    "overline bridge",
    "level crossing",
    "speed",
    "crossover",
    "block marker",
    "telephone",
    "signal box",
    "curve",
    "radio gap",
    "token section",
]

_NEEDS: dict[str, tuple[str, ...]] = {
    "station": ("name", "ends_at"),
    "tunnel": ("name", "ends_at"),
    "speed": ("speed",),
    "curve": ("ends_at",),
    "radio gap": ("ends_at",),
    "token section": ("name", "ends_at"),
    "crossover": ("name", "joins", "speed"),
}


class FeatureEntry(Entry):
    at: Mileage
    kind: FeatureKind
    name: str = Field("", max_length=80)
    ends_at: Mileage | None = None
    speed: Mph | None = None
    joins: Name | None = None
    number: Name | None = None
    aspects: Aspects | None = None
    automatic: bool = False
    reverse: bool = False
    tpws: bool | None = None
    sighting: int = Field(600, ge=30, le=2000)
    telephone: bool | None = None

    @model_validator(mode="after")
    def _complete(self) -> Self:
        for needed in _NEEDS.get(self.kind, ("name",)):
            if not getattr(self, needed):
                raise ValueError(f"the {self.kind} at {self.at} needs '{needed}'")
        if self.kind in SIGNAL_KINDS and not re.fullmatch(r"[A-Z]{1,3}\d{1,4}R?", self.name):
            raise ValueError(f"'{self.name}' is not a signal number such as AM105 or AM105R")
        if self.ends_at == self.at:
            raise ValueError(f"the {self.kind} at {self.at} ends where it starts")
        return self


class PointsEntry(Entry):
    name: Name
    joins: Name
    speed: Mph


class TrackEntry(Entry):
    name: Name
    start: Mileage
    end: Mileage
    speed: Mph
    start_points: PointsEntry | None = None
    end_points: PointsEntry | None = None
    features: tuple[FeatureEntry, ...] = ()

    @model_validator(mode="after")
    def _features_on_track(self) -> Self:
        lo, hi = sorted((parse_mileage(self.start), parse_mileage(self.end)))
        if lo == hi:
            raise ValueError(f"the {self.name} ends where it starts")
        signals = set()
        for feature in self.features:
            if not lo < parse_mileage(feature.at) < hi:
                raise ValueError(
                    f"the {feature.kind} at {feature.at} is not between the ends of the "
                    f"{self.name}, {self.start} and {self.end}"
                )
            if feature.kind in SIGNAL_KINDS:
                if (feature.at, feature.reverse) in signals:
                    raise ValueError(f"the {self.name} has two signals at {feature.at}")
                signals.add((feature.at, feature.reverse))
        return self


class LineFile(Entry):
    format: Format
    id: Id
    name: Name
    box: Name
    aspects: Aspects = 3
    tracks: tuple[TrackEntry, ...] = Field(min_length=1)

    @model_validator(mode="after")
    def _tracks_named_once(self) -> Self:
        names = [track.name for track in self.tracks]
        for name in names:
            if names.count(name) > 1:
                raise ValueError(f"two tracks are named {name}")
        return self
