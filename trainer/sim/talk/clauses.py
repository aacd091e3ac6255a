"""Groups tokens into clauses, once self-corrections have been applied."""

from collections.abc import Iterator
from dataclasses import dataclass

from trainer.sim.talk import lexicon
from trainer.sim.talk.tokens import Token

LOCATIONS = ("place", "signal", "mileage")
VALUES = (*LOCATIONS, "mph", "train", "line", "hazard")

_CORRECTIONS = (Token("phrase", "correction"), Token("phrase", "wrong"), Token("word", "sorry"))
# Words that may come between 'correction' and the corrected value.
_LEAD_IN = frozenset({"at", "it", "is", "that", "the", "signal"})


@dataclass
class Clause:
    tokens: list[Token]
    question: bool = False

    @property
    def words(self) -> list[str]:
        return [token.value for token in self.tokens if token.kind == "word"]

    @property
    def states(self) -> bool:
        """A question, a condition or a report of the past instructs nobody."""
        return not self.question and lexicon.CONDITIONS.isdisjoint(self.words)

    def before(self, index: int, count: int | None = None) -> set[str]:
        start = 0 if count is None else max(0, index - count)
        return {token.value for token in self.tokens[start:index]}

    def negated(self, index: int) -> bool:
        return not lexicon.NEGATIONS.isdisjoint(self.before(index))

    def rejected(self, index: int) -> bool:
        """'Not 50 mph' does not state 50 mph."""
        return self.tokens[index].kind in VALUES and "not" in self.before(index, 1)

    def has(self, phrase: str) -> bool:
        token = Token("phrase", phrase)
        return token in self.tokens and not self.negated(self.tokens.index(token))


def clauses_of(tokens: list[Token]) -> list[Clause]:
    return list(_split(_corrected(_boxes(tokens))))


def _boxes(tokens: list[Token]) -> list[Token]:
    """In 'signaller at Aldermoor' or 'Aldermoor out', the name is not the station's."""
    values = [token.value for token in tokens]

    def is_box(i: int) -> bool:
        return (
            values[max(0, i - 2) : i] in (["signaller", "at"], ["this", "is"])
            or values[i + 1 : i + 2] in (["signaller"], ["box"], ["closing"], ["here"])
            or values[i + 1 : i + 3] == ["signal", "box"]
        )

    return [
        Token("box", token.value) if token.kind == "place" and is_box(i) else token
        for i, token in enumerate(tokens)
    ]


def _corrected(tokens: list[Token]) -> list[Token]:
    """A value straight after 'correction' takes the place of the last one of its kind."""
    kept: list[Token] = []
    correcting = False
    for token in tokens:
        kinds = LOCATIONS if token.kind in LOCATIONS else (token.kind,)
        earlier = [i for i, old in enumerate(kept) if old.kind in kinds]
        if correcting and token.kind in VALUES and earlier:
            kept[earlier[-1]] = token
        else:
            kept.append(token)
        pause = token.kind == "stop" or token.value in _LEAD_IN
        correcting = token in _CORRECTIONS or (correcting and pause)
    return kept


def _split(tokens: list[Token]) -> Iterator[Clause]:
    clause = Clause([])
    for token in (*tokens, Token("stop", ".")):
        if token.kind != "stop" and token.value != "but":
            clause.tokens.append(token)
        elif clause.tokens:
            first, second, *_ = (*(t.value for t in clause.tokens), "")
            inverted = first in lexicon.AUXILIARIES and second in ("i", "you", "there", "we", "it")
            clause.question = token.value == "?" or inverted or first in lexicon.QUESTION_WORDS
            yield clause
            clause = Clause([])
