"""Splits a message into tokens, recognising identifiers, measures, places and set phrases."""

import re
import unicodedata
from collections.abc import Callable
from functools import lru_cache
from string import ascii_uppercase
from typing import NamedTuple

from rapidfuzz.distance import DamerauLevenshtein
from text_to_num import alpha2digit

from trainer.sim.railway.line import Line
from trainer.sim.talk import lexicon


class Token(NamedTuple):
    # One of: word, stop, train, signal, mileage, mph, place, line, box, hazard, phrase.
    kind: str
    value: str


_Reading = Callable[[re.Match[str]], Token | None]

_LETTER = "(?:" + "|".join(lexicon.PHONETIC) + "|[a-z])"
_NOUNS = "station|tunnel|(?:underline |overline )?bridge|(?:level )?crossing"
_CONTRACTIONS = {
    r"\bcan'?t\b|\bcannot\b": "can not",
    r"\bwon'?t\b": "will not",
    r"\b(do|did|is|are|has|have|must|was|were)n'?t\b": r"\1 not",
    r"\bi'?m\b": "i am",
    r"'ll\b": " will",
    r"'ve\b": " have",
    r"'re\b": " are",
    r"\b(that|there|it)'?s\b": r"\1 is",
}
_QUARTERS = {"quarter": 20, "half": 40, "3 quarters": 60}


def normalise(text: str) -> str:
    text = text.replace("¼", " and a quarter").replace("½", " and a half")
    text = unicodedata.normalize("NFKC", text.replace("¾", " and 3 quarters"))
    text = text.lower().replace("\u2019", "'")
    for pattern, words in _CONTRACTIONS.items():
        text = re.sub(pattern, words, text)
    text = re.sub(r"\bst\.", "st", text.replace("'", ""))
    text = " ".join(lexicon.OTHER_SPELLINGS.get(word, word) for word in text.split())
    text = re.sub(r"(?<=\d) oh (?=\d)", " 0 ", alpha2digit(text, "en", 0))
    return re.sub(r"(?<!\bx)-(?!ray)", " ", text)


def tokenise(text: str, line: Line) -> list[Token]:
    pieces: list[str | Token] = [normalise(text)]
    for pattern, reading in _rules(line):
        pieces = [part for piece in pieces for part in _take(piece, pattern, reading)]
    tokens: list[Token] = []
    for piece in pieces:
        if isinstance(piece, Token):
            tokens.append(piece)
            continue
        words = re.findall(r"[^\W_]+|[.,;:!?]", piece)
        tokens += _misspelt_places(words, line)
    return tokens


def _take(piece: str | Token, pattern: re.Pattern[str], reading: _Reading) -> list[str | Token]:
    if isinstance(piece, Token):
        return [piece]
    parts: list[str | Token] = []
    position = 0
    for match in pattern.finditer(piece):
        if token := reading(match):
            parts += [piece[position : match.start()], token]
            position = match.end()
    return [*parts, piece[position:]]


def _spelt(text: str) -> str:
    """'alpha mike 1 05' as 'AM105'."""
    words = (word[0] if word in lexicon.PHONETIC else word for word in text.split())
    return "".join(words).upper()


def _mileage(miles: str, chains: int) -> Token | None:
    return Token("mileage", f"{int(_spelt(miles))}m {chains:02}ch") if chains < 80 else None


def _fixed(kind: str, value: str) -> _Reading:
    return lambda _: Token(kind, value)


@lru_cache(maxsize=64)
def _names(line: Line) -> dict[str, str]:
    """Each place by the words that pick it out, with any 'tunnel' or 'bridge' left off."""
    named = [place.name for place in line.places.values() if place.kind != "signal"]
    names = {re.sub(f" (?:{_NOUNS})$", "", normalise(name)): name for name in named}
    return names | {normalise(name): name for name in named}


@lru_cache(maxsize=64)
def _rules(line: Line) -> list[tuple[re.Pattern[str], _Reading]]:
    def signal(match: re.Match[str]) -> Token:
        name = _spelt(match[1])
        numbered = [known for known in line.signals if known.lstrip(ascii_uppercase) == name]
        return Token("signal", numbered[0] if len(numbered) == 1 else name)

    # A run of single digits is one number; anything longer stands alone.
    digits = r"(?:\d(?: 0?\d){1,3}|0\d(?: \d)?|\d{1,4})"
    not_a_measure = r"(?! ?(?:\d|mph|miles?|m\b|ch|minutes?|mins?))"
    prefixes = sorted({re.sub(r"\d.*", "", name).lower() for name in line.signals} or {"zz"})
    phonetic = "(?:" + "|".join(lexicon.PHONETIC) + ")"
    prefix = f"(?:{'|'.join(' ?'.join(p) for p in prefixes)}|{phonetic}(?: {phonetic}){{0,2}})"
    rules: list[tuple[str, _Reading]] = [
        (
            rf"({digits}) ?(?:m|miles?),? (?:and )?({digits}) ?(?:ch|chains?)",
            lambda m: _mileage(m[1], int(_spelt(m[2]))),
        ),
        (r"(\d+)m(\d+)ch", lambda m: _mileage(m[1], int(m[2]))),
        (
            r"(\d+)(?: and (?:a )?(quarter|half|3 quarters))? mile ?post",
            lambda m: _mileage(m[1], _QUARTERS.get(m[2], 0)),
        ),
        (
            r"mile ?post (\d+)(?: and (?:a )?(quarter|half|3 quarters))?(?![.,]?\d)",
            lambda m: _mileage(m[1], _QUARTERS.get(m[2], 0)),
        ),
        (rf"(\d ?{_LETTER} ?\d ?\d)(?! ?(?:ch|mph))", lambda m: Token("train", _spelt(m[1]))),
        (rf"({prefix} ?{digits}(?:r| romeo)?){not_a_measure}", signal),
        (r"([a-z]{1,3}\d{1,4}r?)(?<!\dmph)", signal),
        (rf"signal (?:number )?({digits}){not_a_measure}", signal),
        (
            r"(?<![\d][.,/ ])(\d(?: \d){1,2}|\d{1,3}) ?(?:mph|miles? (?:per|an) hour)",
            lambda m: Token("mph", str(int(_spelt(m[1])))),
        ),
    ]
    if normalise(line.box) not in _names(line):
        rules.append((re.escape(normalise(line.box)), _fixed("box", line.box)))
    # 'Bridge strike' is a hazard even straight after a bridge's name.
    rules += [
        (rf"{re.escape(words)}(?: (?:{_NOUNS})(?! strike))?", _fixed("place", name))
        for words, name in sorted(_names(line).items(), key=lambda item: -len(item[0]))
    ]
    rules += [(re.escape(normalise(name)), _fixed("line", name)) for name in line.tracks]
    rules += [(pattern, _fixed("hazard", kind)) for kind, pattern in lexicon.HAZARDS.items()]
    rules += [(pattern, _fixed("phrase", name)) for name, pattern in lexicon.PHRASES.items()]
    return [(re.compile(rf"\b(?:{pattern})\b"), reading) for pattern, reading in rules]


def _misspelt_places(words: list[str], line: Line) -> list[Token]:
    """Forgives one slip in a place name of six letters or more, if only one place fits."""
    tokens: list[Token] = []
    while words:
        size, token = 1, Token("stop" if words[0] in ".,;:!?" else "word", words[0])
        for length in (3, 2, 1):
            said = words[:length]
            if len(said) == length and not set(said) <= lexicon.FILLER:
                if name := _place_like(" ".join(said), line):
                    size, token = length, Token("place", name)
                    break
        tokens.append(token)
        words = words[size:]
    return tokens


@lru_cache(maxsize=4096)
def _place_like(said: str, line: Line) -> str | None:
    if len(said) < 6 or not said.replace(" ", "").isalpha():
        return None
    near = {
        name
        for words, name in _names(line).items()
        if DamerauLevenshtein.distance(said, words, score_cutoff=1) <= 1
    }
    return near.pop() if len(near) == 1 else None
