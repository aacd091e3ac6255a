"""Splits a message into tokens: identifiers, measures, places, set phrases and plain words."""

import re
from collections.abc import Iterator
from functools import lru_cache

from rapidfuzz.distance import DamerauLevenshtein

from trainer.sim.railway.line import Line
from trainer.sim.talk import lexicon, measures
from trainer.sim.talk.measures import Reading, Rule, Token
from trainer.sim.talk.spelling import normalise

_NOUNS = "station|tunnel|(?:underline |overline )?bridge|(?:level )?crossing|telephone"
_LINES = "main|slow|fast|goods|relief|branch|loop|passenger|through|avoiding|reception|suburban"
_LINE = rf"(up and down|up|down) ?((?:{_LINES})(?: loop)?)s?(?: line)?"
# 'The battery is running down fast.'
_NOT_A_LINE = re.compile(
    r"\b(?:slow|pick|go|get|com|run|shut|cool|break|pour|fill|heat|build)(?:e|es|s|ing|ning"
    r"|ting)? $"
)
_OTHER_ENDS = {
    r"\bfrom (?:behind|the back(?: end)?|in rear)\b(?! of)": "from the rear",
    r"\bfrom (?:in front|ahead|in advance)\b(?: of (?:you|me|us)\b|(?! of))": "from the front",
    r"\b(the|my|your|its) (?:back|tail)(?= (?:of|end|is)\b)": r"\1 rear",
    r"\b(at|to|on|onto) (the|my|your) back\b": r"\1 \2 rear",
    r"\bleading (?:end|cab)\b": "front",
}


def tokenise(text: str, line: Line | None) -> list[Token]:
    text = normalise(text, _name_words(line))
    for other, words in _OTHER_ENDS.items():
        text = re.sub(other, words, text)
    pieces: list[str | Token] = [text]
    for pattern, reading in _rules(line):
        pieces = [part for piece in pieces for part in _take(piece, pattern, reading)]
    tokens: list[Token] = []
    for piece in pieces:
        if isinstance(piece, Token):
            tokens.append(piece)
        else:
            plain = re.findall(r"\d+(?:[.:/]\d+)+|[^\W_]+|[.,;:!?]", piece)
            tokens += _misspelt_places(plain, line)
    return _with_units(tokens)


def _take(piece: str | Token, pattern: re.Pattern[str], reading: Reading) -> list[str | Token]:
    if isinstance(piece, Token):
        return [piece]
    parts: list[str | Token] = []
    taken = start = 0
    while match := pattern.search(piece, start):
        start = match.start() + 1
        if token := reading(match):
            parts += [piece[taken : match.start()], token]
            taken = start = match.end()
    return [*parts, piece[taken:]]


def _fixed(kind: str, value: str) -> Reading:
    return lambda _: Token(kind, value)


@lru_cache(maxsize=64)
def _names(line: Line | None) -> dict[str, str]:
    """Each place by the words that pick it out, with any 'tunnel' or 'bridge' left off."""
    named = [place.name for place in line.places.values() if place.kind != "signal"] if line else []
    names = {re.sub(f" (?:{_NOUNS})$", "", normalise(name)): name for name in named}
    return names | {normalise(name): name for name in named}


@lru_cache(maxsize=64)
def _name_words(line: Line | None) -> frozenset[str]:
    names = (*_names(line), line.box, *line.tracks, *line.signals) if line else ()
    return frozenset(re.findall("[a-z]+", " ".join(names).lower()))


def _any_line(match: re.Match[str]) -> Token | None:
    if _NOT_A_LINE.search(match.string, 0, match.start()) or match[2] == "through":
        return None
    return Token("line", f"{match[1]} {match[2]}".title().replace("And", "and"))


def _any_name(kind: str) -> Reading:
    """With no line to look it up on, a name is the words that mean nothing else."""

    def reading(match: re.Match[str]) -> Token | None:
        words = match["name"].split()
        if not lexicon.KNOWN.isdisjoint(words):
            return None
        return Token(kind, match[0].title() if kind == "place" else match["name"].title())

    return reading


def _place_rules(line: Line | None) -> list[Rule]:
    if not line:
        noun = rf"(?:{_NOUNS}|junction|viaduct|sidings?|depot)(?! strike)"
        return [
            (rf"(?P<name>[a-z]+ [a-z]+) {noun}", _any_name("place")),
            (rf"(?P<name>[a-z]+) {noun}", _any_name("place")),
            (r"(?<=signaller at )(?P<name>[a-z]+)", _any_name("box")),
            (r"(?P<name>[a-z]+)(?= signaller| signal box| box\b)", _any_name("box")),
        ]
    return [(re.escape(words) + after, reading) for words, after, reading in _own_names(line)]


def _own_names(line: Line) -> Iterator[tuple[str, str, Reading]]:
    """The words of each name on the line, and a pattern for what may follow them."""
    if normalise(line.box) not in _names(line):
        yield normalise(line.box), "", _fixed("box", line.box)
    for name in sorted(line.tracks, key=lambda name: -len(name)):
        yield normalise(name), "(?: line)?", _fixed("line", name)
    for words, name in sorted(_names(line).items(), key=lambda item: -len(item[0])):
        # 'Bridge strike' is a hazard even straight after a bridge's name.
        yield words, rf"(?: (?:{_NOUNS})(?! strike))?", _fixed("place", name)


def _numbered_names(line: Line) -> Iterator[Rule]:
    """'Ten Mile Bank' is no mileage, and 'M6 Motorway' no signal."""
    signals = {name.lower() for name in line.signals}
    for words, after, reading in _own_names(line):
        if signals.isdisjoint(words.split()) and (pattern := measures.numbered_name(words)):
            yield f"{pattern}(?! strike){after}", reading


@lru_cache(maxsize=64)
def _rules(line: Line | None) -> list[tuple[re.Pattern[str], Reading]]:
    *numbers, bare = measures.rules(line)
    sets = [
        *((pattern, _fixed("hazard", kind)) for kind, pattern in lexicon.HAZARDS.items()),
        *((pattern, _fixed("phrase", name)) for name, pattern in lexicon.PHRASES.items()),
    ]
    lines: list[Rule] = [(_LINE, _any_line)]
    places = _place_rules(line)
    if line:
        rules = [*_numbered_names(line), *numbers, *places, *lines, *sets, bare]
    else:
        rules = [*numbers, *lines, *sets, *places, bare]
    rules.append(("front|rear", lambda match: Token("end", match[0])))
    return [(re.compile(rf"(?<![\w/])(?:{pattern})\b"), reading) for pattern, reading in rules]


def _misspelt_places(words: list[str], line: Line | None) -> list[Token]:
    """Forgives one slip in a place name of six letters or more, if only one place fits."""
    tokens: list[Token] = []
    while words:
        size, token = 1, Token("stop" if words[0] in ".,;:!?" else "word", words[0])
        for length in (3, 2, 1) if line else ():
            said = words[:length]
            if len(said) == length and not set(said) <= lexicon.KNOWN:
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


_BEFORE_A_SPEED = re.compile(
    r"\b(?:limit|restriction|max|maximum|speed|exceed|exceeding)(?: (?:is|of|to|be|will))*$"
)

_BEFORE_A_SIGNAL = re.compile(r"\b(?:signal|plate)\b[a-z ]* (?:is|was|says|reads|number|just)$")
_COUNTED = ("to", "or", "feet", "paces", "away", "back", "behind", "ahead", "from")


def _with_units(tokens: list[Token]) -> list[Token]:
    """Gives a bare number its unit: 'five to ten minutes', 'do not exceed 20'."""
    for index, token in enumerate(tokens):
        if token.kind != "number":
            continue
        link, other, *_ = (*tokens[index + 1 : index + 3], token, token)
        before = " ".join(one.value for one in tokens[max(0, index - 3) : index])
        clause = " ".join(one.value for one in tokens[max(0, index - 8) : index])
        if link.value in ("to", "or") and other.kind in ("minutes", "mph"):
            tokens[index] = Token(other.kind, token.value)
        elif (
            len(token.value) > 2 and _BEFORE_A_SIGNAL.search(clause) and link.value not in _COUNTED
        ):
            tokens[index] = Token("signal", token.value)
        elif _BEFORE_A_SPEED.search(before) and int(token.value) % 5 == 0:
            if link.kind != "word" or link.value in lexicon.FILLER:
                tokens[index] = Token("mph", token.value)
    return tokens
