"""What a message states. A field is empty unless the words said so."""

from typing import Literal

from msgspec import Struct

from trainer.sim.hazard import HazardKind, Severity

End = Literal["front", "rear"]
Traction = Literal["locomotive", "unit", "any"]
Question = Literal[
    "identity",
    "location",
    "problem",
    "assistance",
    "type",
    "direction",
    "length",
    "destination",
    "meeting",
    "minutes",
    "authority",
    "speed",
    "in-sight",
    "tunnel-clear",
    "ready",
    "token",
    "protection",
]


class Advice(Struct, frozen=True, omit_defaults=True):
    """What a message says about one hazard."""

    kind: HazardKind | None = None
    site: tuple[str, ...] = ()
    mph: int | None = None
    severity: Severity | None = None
    lines: tuple[str, ...] = ()
    # For weather or an unusual event: wind, snow, crowding and so on.
    sorts: tuple[str, ...] = ()


class Spot(Struct, frozen=True, omit_defaults=True):
    """A place as it was described: '200 metres beyond signal AM107'."""

    # A mileage, a signal or a named place.
    anchor: str
    # 'from' is a distance with no side given.
    relation: Literal["at", "inside", "near", "beyond", "before", "from", "between"] = "at"
    metres: int | None = None
    # The other end, for 'between'.
    second: str | None = None
    # The end of the train that is there.
    end: End | None = None
    # Who or what is there, if the words said.
    of: Literal["speaker", "speakers-train", "listener", "failed-train"] | None = None
    # Or the train that is there, if it was named by its headcode.
    train: str | None = None
    line: str | None = None


class Meeting(Struct, frozen=True, omit_defaults=True):
    """Where the driver of a failed train meets the assisting train."""

    kind: Literal[
        "distance", "place", "tunnel-entrance", "tunnel-far-end", "protection", "ride", "here"
    ]
    # From the failed train.
    metres: int | None = None
    # For a tunnel, `second` is the place that the end meant is nearer to.
    spot: Spot | None = None
    # The end of the failed train, if the words gave one.
    side: End | None = None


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
    minutes: tuple[int, ...] = ()
    # Times of day, as '14:05'.
    times: tuple[str, ...] = ()
    speaker: Literal["signaller", "driver", "guard", "control"] | None = None
    speakers_train: str | None = None
    # 'Understood' or 'roger', as opposed to 'correct'.
    acknowledged: bool = False
    asks: tuple[Question, ...] = ()
    # Where a train or a person is. Meeting points, destinations and hazards are not among these.
    locations: tuple[Spot, ...] = ()
    # False when the fault has cleared.
    failed: bool | None = None
    train_metres: int | None = None
    assistance_needed: bool | None = None
    assistance_from: End | None = None
    assisting_type: Traction | None = None
    # `will_not_move` was said of 'the failed train', which may be neither party's own.
    of_failed_train: bool = False
    # An authority or `will_not_move` was said of this train by name, and not to 'you'.
    of_train: str | None = None
    leaving_train: bool | None = None
    # `leaving_train` was said of the listener.
    leaving_ordered: bool = False
    # 'From the Oxley end', which takes a knowledge of the line to turn into an end of the train.
    assistance_from_place: str | None = None
    destination: str | None = None
    meeting: Meeting | None = None
    at_meeting_point: bool | None = None
    assisting_ready: bool = False
    # The speaker is.
    ready: bool = False
    put_through: Literal["asked", "offered", "impossible"] | None = None
    radio_failed: bool = False
    # The failed train can be seen from the assisting train.
    in_sight: bool | None = None
    # The signal that protects the failed train, or the marker at which the route is kept closed.
    protecting_signal: str | None = None
    protection_placed: bool = False
    tunnel_clear: bool | None = None
    wrong_direction: bool | None = None
    coupled: bool | None = None
    track_circuits_working: bool | None = None
    to_next_signal: bool = False
    # Words that were not understood. With any of these, the marker is not sure of the rest.
    unread: tuple[str, ...] = ()
