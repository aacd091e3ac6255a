"""What is wrong with a failed train, as its driver finds it."""

from typing import Literal

from msgspec import Struct

FaultKind = Literal["power", "brake", "air", "engine", "pantograph"]
Need = Literal["locomotive", "unit", "any", "nothing"]

FAULT_NAMES: dict[FaultKind, str] = {
    "power": "a loss of power",
    "brake": "a brake fault",
    "air": "a loss of air",
    "engine": "an engine failure",
    "pantograph": "a pantograph fault",
}


class Fault(Struct, frozen=True, omit_defaults=True):
    kind: FaultKind
    # The assisting train that the driver's fault guide calls for.
    needs: Need
    radio: bool = False
    lights: bool = False
