"""Writes Whisper's words as a railway person would, wherever that takes no guess."""

import re

from trainer.sim.railway.line import Line
from trainer.sim.talk.lexicon import NUMBERS, OTHER_SPELLINGS, PHONETIC

_MARKS = {word: word[0].upper() for word in PHONETIC} | {"x-ray": "X"}
_MARKS |= {word: str(digit) for digit, word in enumerate(NUMBERS[:10])}
_MARKS |= {other: _MARKS[word] for other, word in OTHER_SPELLINGS.items() if word in _MARKS}

_SPOKEN_LETTER = "|".join(word for word, mark in _MARKS.items() if mark.isalpha())
_SPOKEN_DIGIT = "|".join(word for word, mark in _MARKS.items() if mark.isdigit())
_LETTER = rf"(?:(?:{_SPOKEN_LETTER})(?![a-z])|(?-i:[A-Z])\.?(?!(?-i:[a-z])))"
_DIGIT = rf"(?:(?:{_SPOKEN_DIGIT})(?![a-z])|[0-9])"
# Whisper puts a comma or a hyphen wherever the speaker paused.
_GAP = r"(?:, |[ -])?"
_UNIT = r"(?:miles?|mile ?post|mph|chains?|met(?:re|er)s?|yards?|minutes?|hundred|thousand)\b"
# The last digit must not be the start of a longer number, or of a measure.
_END = rf"\b(?!{_GAP}{_DIGIT}\b|[.:/][0-9]|[ -]{_UNIT})"
_START = r"(?<![0-9][.:/ -])\b"

_HEADCODE = re.compile(rf"{_START}{_DIGIT}{_GAP}{_LETTER}(?:{_GAP}{_DIGIT}){{2}}{_END}", re.I)
_SIGNAL = re.compile(
    rf"\b{_LETTER}(?:{_GAP}{_LETTER}){{0,2}}(?:{_GAP}{_DIGIT}){{1,4}}"
    rf"(?:{_GAP}(?:romeo|(?-i:R)))?{_END}",
    re.I,
)
_MARK = re.compile(rf"(?:{_SPOKEN_LETTER}|{_SPOKEN_DIGIT})(?![a-z])|[a-z0-9]", re.I)
# Only a number can stand here. Left alone, '24 miles for chains' would be read as 24m 00ch.
_SOUNDS_LIKE = {"won": "1", "to": "2", "too": "2", "for": "4", "fore": "4", "ate": "8"}
_CHAINS = re.compile(rf"(\bmiles?,? )({'|'.join(_SOUNDS_LIKE)})(?= chains?\b)")
_SOUND_EFFECT = re.compile(r"\[[^\]]*\]|\*[^*]*\*|^\s*\([^)]*\)\W*$|[♪♫*]")


def tidied(text: str, line: Line) -> str:
    """A signal is joined up only if the line has it, and never changed to one that it has."""

    def headcode(match: re.Match[str]) -> str:
        code = _written(match[0])
        # 'Platform two, hotel one three' may be a signal, and '2 M 40' is a mileage.
        doubtful = code[1:] in line.signals or re.match(r"\d ?M\b", match[0])
        return match[0] if doubtful else code

    def signal(match: re.Match[str]) -> str:
        name = _written(match[0])
        after_a_digit = re.search(rf"{_DIGIT}[ -]$", match.string[: match.start()], re.I)
        return name if name in line.signals and not after_a_digit else match[0]

    text = " ".join(_SOUND_EFFECT.sub(" ", text).split())
    text = _CHAINS.sub(lambda match: match[1] + _SOUNDS_LIKE[match[2]], text)
    text = _SIGNAL.sub(signal, _HEADCODE.sub(headcode, text))
    return text if any(mark.isalnum() for mark in text) else ""


def _written(said: str) -> str:
    return "".join(_MARKS.get(mark.lower(), mark.upper()) for mark in _MARK.findall(said))
