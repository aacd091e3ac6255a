"""The text that primes Whisper. It comes from the line, which knows nothing of any incident."""

import re
from collections.abc import Iterable, Sequence
from itertools import pairwise

from trainer.sim.railway.line import Line
from trainer.sim.talk.spelling import is_english
from trainer.sim.talk.wording import aloud

# The same in every exercise, with no speed or distance, and in an order that nobody would say.
_GENERAL = (
    "acknowledge, animals, assistance, assisting train, at caution, at danger, bridge strike, "
    "chains, driver of, emergency, front of, has failed, metres, miles per hour, protection, "
    "railhead, rear of, repeat back, Route Control, safety broadcast from the signaller, "
    "ST button, track defect"
)
# Whisper takes 223 tokens. This is what the fixed words leave.
_ROOM = 140
_MOST_HEADCODES = 6
_MOST_PREFIXES = 3
_ECHOED_ENTRIES = 5


def vocabulary(line: Line, headcodes: Sequence[str] = ()) -> str:
    """Give every train's headcode, not only those involved. Their order is not kept."""
    prefixes = sorted({re.sub(r"\d.*", "", name) for name in line.signals})[:_MOST_PREFIXES]
    signals = [f"signal {aloud(f'{prefix}0').removesuffix(' zero')}" for prefix in prefixes]
    # Primed with the words as they are said, Whisper hears more headcodes than with '1A23'.
    trains = [aloud(code) for code in sorted(set(headcodes))[:_MOST_HEADCODES]]
    box = f"this is the signaller at {line.box}"
    places = {place.name for place in line.places.values() if place.kind != "signal"}
    names = _fitting(places | set(line.tracks), _ROOM - sum(map(_tokens, (box, *signals, *trains))))
    # Whisper drops the start of a text that is too long, so the names come first.
    # It is a list, because Whisper skips a spoken sentence that its priming has just ended with.
    return ", ".join((*names, *trains, box, _GENERAL, *signals)) + "."


def is_echo(text: str, priming: str) -> bool:
    """Whisper may answer a sound that it cannot make out by reciting its priming."""
    heard, run = f" {_plain(text)} ", 1
    for first, second in pairwise(priming.split(", ")):
        run = run + 1 if f" {_plain(first)} {_plain(second)} " in heard else 1
        if run == _ECHOED_ENTRIES:
            return True
    return False


def _plain(text: str) -> str:
    return " ".join(re.findall(r"\w+", text.lower()))


def _fitting(names: Iterable[str], room: int) -> list[str]:
    """On a long line, names that are ordinary English give way, as Whisper can spell those."""
    kept = []
    for name in sorted(names, key=lambda one: (all(map(is_english, _plain(one).split())), one)):
        if _tokens(name) <= room:
            room -= _tokens(name)
            kept.append(name)
    return sorted(kept)


def _tokens(entry: str) -> int:
    """An estimate on the high side, comma included, since the tokenizer is part of the extra."""
    return 1 + sum(
        1 + len(word) // 5 if word.isalpha() and is_english(word) else 1 + len(word.encode()) // 2
        for word in re.findall(r"\w+|\S", entry.lower())
    )
