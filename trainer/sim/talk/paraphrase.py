"""Tells a speaker, in plain words, what the reader made of a message."""

from collections.abc import Iterator

from trainer.sim.hazard import HAZARD_NAMES
from trainer.sim.railway.line import Line
from trainer.sim.talk.facts import Advice, Facts, Question, Spot
from trainer.sim.talk.rescue_words import TRACTION_NAMES, meeting_words, spot_words
from trainer.sim.talk.wording import site_words

# What each yes-or-no fact says when it is true, and when it is false.
_EITHER_WAY = {
    "confirmed": ("correct", "not correct"),
    "failed": ("train failed", "fault cleared"),
    "assistance_needed": ("assistance needed", "no assistance needed"),
    "will_not_move": ("train not to move", "train may move"),
    "leaving_train": ("leaving the train", "staying on the train"),
    "at_meeting_point": ("at the meeting point", "not at the meeting point"),
    "in_sight": ("failed train in sight", "failed train not in sight"),
    "tunnel_clear": ("tunnel clear", "tunnel not clear"),
    "wrong_direction": ("wrong-direction move authorised", "no wrong-direction move"),
    "coupled": ("coupled", "not coupled"),
    "track_circuits_working": ("track circuits working", "track circuits not working"),
}
_IF_SAID = {
    "emergency": "emergency call",
    "standing": "at a stand",
    "radio_failed": "no radio",
    "assisting_ready": "assisting train ready",
    "ready": "ready",
    "protection_placed": "protection placed",
    "at_caution": "at caution",
    "to_next_signal": "to the next stop signal",
    "caution_withdrawn": "caution withdrawn",
    "acknowledged": "acknowledged",
    "say_again": "asks for it again",
    "repeat_back_asked": "asks for a repeat-back",
    "closing": "closing the call",
}
_ASKS: dict[Question, str] = {
    "identity": "who is speaking",
    "location": "where the train is",
    "problem": "what is wrong",
    "assistance": "whether assistance is needed",
    "type": "what kind of train assists",
    "direction": "from which end",
    "length": "how long the train is",
    "destination": "where the train is to go",
    "meeting": "where the drivers meet",
    "minutes": "how long it will take",
    "authority": "for authority",
    "speed": "what speed",
    "in-sight": "whether the failed train is in sight",
    "tunnel-clear": "whether the tunnel is clear",
    "ready": "whether all is ready",
    "token": "about the token",
    "protection": "which signal protects the train",
}
_PUT_THROUGH = {
    "asked": "asks to be put through",
    "offered": "putting the drivers through",
    "impossible": "the drivers cannot be put through",
}
_WHOSE = {
    "speaker": "speaker",
    "speakers-train": "speaker's train",
    "listener": "listener",
    "failed-train": "failed train",
}


def understood(facts: Facts, line: Line | None) -> list[str]:
    """One short phrase for each fact, and then any names and numbers that they leave out."""
    line = line or Line("", "", {})
    told = list(_statements(facts, line))
    names = (
        *facts.trains,
        *([facts.box] if facts.box else []),
        *(line.label(name) for name in (*facts.signals, *facts.places)),
        *facts.mileages,
        *facts.lines,
        *(f"{mph} mph" for mph in facts.speeds_mph),
        *(f"{minutes} minutes" for minutes in facts.minutes),
        *facts.times,
    )
    return [*told, *(name for name in names if not any(name in phrase for phrase in told))]


def _statements(facts: Facts, line: Line) -> Iterator[str]:
    if facts.speaker:
        of = f" of {facts.speakers_train}" if facts.speakers_train else ""
        at = f" at {facts.box}" if facts.box and facts.speaker == "signaller" else ""
        yield f"{facts.speaker}{of}{at} speaking"
    for field, (yes, no) in _EITHER_WAY.items():
        if (value := getattr(facts, field)) is not None:
            yield yes if value else no
    yield from (_location(line, spot) for spot in facts.locations)
    yield from (_caution(line, one) for one in facts.advice if one.kind or not facts.locations)
    if facts.pass_at_danger is not None:
        signal = line.label(facts.signal_to_pass) if facts.signal_to_pass else "an unnamed signal"
        yield f"{'' if facts.pass_at_danger else 'no '}authority to pass {signal}"
    values = {
        "train {} metres long": facts.train_metres,
        "assistance from the {}": facts.assistance_from,
        "assistance from the {} end": not facts.assistance_from and facts.assistance_from_place,
        "assisted by {}": facts.assisting_type and TRACTION_NAMES[facts.assisting_type],
        "to be taken to {}": facts.destination and line.label(facts.destination),
        "meeting {}": facts.meeting and meeting_words(line, facts.meeting),
        "protected by {}": facts.protecting_signal and line.label(facts.protecting_signal),
        "{}": facts.put_through and _PUT_THROUGH[facts.put_through],
    }
    yield from (words.format(value) for words, value in values.items() if value)
    yield from (f"asks {_ASKS[question]}" for question in facts.asks)
    yield from (words for field, words in _IF_SAID.items() if getattr(facts, field))


def _location(line: Line, spot: Spot) -> str:
    whose = spot.train or _WHOSE.get(spot.of or "", "train" if spot.end else "")
    return f"{f'{spot.end} of ' if spot.end else ''}{whose} {spot_words(line, spot)}".strip()


def _caution(line: Line, advice: Advice) -> str:
    parts = (
        advice.severity,
        HAZARD_NAMES[advice.kind] if advice.kind else None,
        site_words(line, advice.site),
        f"at most {advice.mph} mph" if advice.mph else None,
    )
    return " ".join(part for part in parts if part)
