"""What a message states. A field is empty unless the words said so."""

from msgspec import Struct

from trainer.sim.hazard import HazardKind, Severity


class Advice(Struct, frozen=True, omit_defaults=True):
    """What a message says about one hazard."""

    kind: HazardKind | None = None
    site: tuple[str, ...] = ()
    mph: int | None = None
    severity: Severity | None = None
    lines: tuple[str, ...] = ()
    # For weather or an unusual event: wind, snow, crowding and so on.
    sorts: tuple[str, ...] = ()


class Facts(Struct, frozen=True, omit_defaults=True):
    trains: tuple[str, ...] = ()
    signals: tuple[str, ...] = ()
    mileages: tuple[str, ...] = ()
    lines: tuple[str, ...] = ()
    speeds_mph: tuple[int, ...] = ()
    places: tuple[str, ...] = ()
    box: str | None = None
    advice: tuple[Advice, ...] = ()
    correction: bool = False
    at_caution: bool = False
    caution_withdrawn: bool = False
    standing: bool = False
    emergency: bool = False
    pass_at_danger: bool | None = None
    signal_to_pass: str | None = None
    will_not_move: bool | None = None
    repeat_back_asked: bool = False
    say_again: bool = False
    confirmed: bool | None = None
    closing: bool = False
    question: bool = False
    # Words that were not understood. With any of these, the marker is not sure of the rest.
    unread: tuple[str, ...] = ()
