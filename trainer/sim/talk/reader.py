"""The one reader: guided phrases, typed words, bots and broadcasts all go through `read`."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import cast

from msgspec.structs import replace

from trainer.sim.hazard import HazardKind, Severity
from trainer.sim.railway.line import Line
from trainer.sim.talk import lexicon
from trainer.sim.talk.facts import Advice, Facts
from trainer.sim.talk.tokens import Token, tokenise

_LOCATIONS = ("place", "signal", "mileage")
_VALUES = (*_LOCATIONS, "mph", "train", "line", "hazard")
_GRAMMAR = lexicon.FILLER | lexicon.NEGATIONS | lexicon.CONDITIONS | lexicon.QUESTION_WORDS
# These shift a place by an amount that the reader cannot yet work out.
_RELATIVE = frozenset({"beyond", "ahead"})


@dataclass
class _Clause:
    tokens: list[Token]
    question: bool = False

    @property
    def words(self) -> list[str]:
        return [token.value for token in self.tokens if token.kind == "word"]

    @property
    def states(self) -> bool:
        """A question, a condition or a report of the past instructs nobody."""
        return not self.question and lexicon.CONDITIONS.isdisjoint(self.words)

    def before(self, index: int, count: int) -> set[str]:
        return {token.value for token in self.tokens[max(0, index - count) : index]}

    def negated(self, index: int) -> bool:
        return not lexicon.NEGATIONS.isdisjoint(self.before(index, index))

    def has(self, phrase: str) -> bool:
        token = Token("phrase", phrase)
        return token in self.tokens and not self.negated(self.tokens.index(token))


@lru_cache(maxsize=4096)
def read(text: str, line: Line) -> Facts:
    tokens = _corrected(_boxes(tokenise(text, line)))
    clauses = list(_clauses(tokens))
    stated = [clause for clause in clauses if clause.states]
    heard = [t for c in clauses for i, t in enumerate(c.tokens) if not _rejected(c, i)]
    advice, doubts = _advice(clauses)
    may_pass, signal_to_pass = _authority(stated)

    def values(kind: str) -> tuple[str, ...]:
        return tuple(dict.fromkeys(token.value for token in heard if token.kind == kind))

    def says(phrase: str) -> bool:
        return any(clause.has(phrase) for clause in stated)

    def mentions(phrase: str) -> bool:
        return Token("phrase", phrase) in tokens

    return Facts(
        trains=values("train"),
        signals=values("signal"),
        mileages=values("mileage"),
        lines=values("line"),
        speeds_mph=tuple(int(mph) for mph in values("mph")),
        places=values("place"),
        box=next(iter(values("box")), None),
        advice=advice,
        at_caution=says("at caution"),
        caution_withdrawn=says("withdrawn"),
        standing=says("standing"),
        emergency=says("emergency"),
        pass_at_danger=may_pass,
        signal_to_pass=signal_to_pass,
        will_not_move=True if says("stay") else False if says("go") else None,
        repeat_back_asked=mentions("repeat back"),
        say_again=mentions("say again") or mentions("repeat"),
        confirmed=False if says("wrong") else True if says("right") else None,
        closing=mentions("closing"),
        question=any(clause.question for clause in clauses),
        unread=(*(w for clause in clauses for w in clause.words if w not in _GRAMMAR), *doubts),
    )


def _boxes(tokens: list[Token]) -> list[Token]:
    """In 'signaller at Aldermoor' and 'Aldermoor signaller', the name is not the station's."""
    values = [token.value for token in tokens]
    return [
        Token("box", token.value)
        if token.kind == "place"
        and (
            values[max(0, i - 2) : i] == ["signaller", "at"]
            or values[i + 1 : i + 2] in (["signaller"], ["box"])
            or values[i + 1 : i + 3] == ["signal", "box"]
        )
        else token
        for i, token in enumerate(tokens)
    ]


def _corrected(tokens: list[Token]) -> list[Token]:
    """After 'correction', the next value takes the place of the last one of its kind."""
    kept: list[Token] = []
    correcting = False
    for token in tokens:
        if correcting and token.kind in _VALUES:
            correcting = False
            kinds = _LOCATIONS if token.kind in _LOCATIONS else (token.kind,)
            if earlier := [i for i, old in enumerate(kept) if old.kind in kinds]:
                kept[earlier[-1]] = token
                continue
        correcting |= token == Token("phrase", "correction")
        kept.append(token)
    return kept


def _clauses(tokens: list[Token]) -> Iterator[_Clause]:
    clause = _Clause([])
    for token in (*tokens, Token("stop", ".")):
        if token.kind != "stop" and token.value != "but":
            clause.tokens.append(token)
        elif clause.tokens:
            first, second, *_ = (*(t.value for t in clause.tokens), "")
            inverted = first in lexicon.AUXILIARIES and second in ("i", "you", "there", "we", "it")
            clause.question = token.value == "?" or inverted or first in lexicon.QUESTION_WORDS
            yield clause
            clause = _Clause([])


def _rejected(clause: _Clause, index: int) -> bool:
    """'Not 50 mph' does not state 50 mph."""
    return clause.tokens[index].kind in _VALUES and "not" in clause.before(index, 1)


def _authority(clauses: list[_Clause]) -> tuple[bool | None, str | None]:
    for clause in reversed(clauses):
        values = [token.value for token in clause.tokens]
        verb = next((i for i, value in enumerate(values) if value in ("pass", "passing")), None)
        if verb is not None and "danger" in values[verb:]:
            # Asking for authority is not being given it.
            if not set(clause.words[:verb]) <= _GRAMMAR - {"need"}:
                return None, None
            signal = next((t.value for t in clause.tokens[verb:] if t.kind == "signal"), None)
            return not clause.negated(verb), signal
    return None, None


def _names_a_site(clause: _Clause, index: int) -> bool:
    """False for a signal or place that is only where a train stands, or what it is to pass."""
    before = clause.before(index, 4)
    after = {token.value for token in clause.tokens[index + 1 : index + 4]}
    if clause.tokens[index].kind == "signal" and after & {"danger", "clear", "clears"}:
        return False
    if "between" in before or "and" in clause.before(index, 2):
        return True
    about_a_train = any(t.kind == "train" for t in clause.tokens[max(0, index - 3) : index])
    return not (about_a_train or before & {"standing", "pass", "passing", "situated", "stop"})


def _advice(clauses: list[_Clause]) -> tuple[tuple[Advice, ...], list[str]]:
    """Each place and speed belongs to the hazard last named, or else to the first."""
    found = [Advice()]
    doubts: list[str] = []
    for clause in clauses:
        for index, token in enumerate(clause.tokens):
            severity = token.kind == "phrase" and token.value in ("low", "exceptionally poor")
            if not (severity or token.kind in (*_LOCATIONS, "mph", "hazard")):
                continue
            if token.kind in _LOCATIONS and not _names_a_site(clause, index):
                continue
            if clause.question or _rejected(clause, index):
                continue
            last = found[-1]
            relative = token.kind in _LOCATIONS and _RELATIVE & clause.before(index, 2)
            if relative or clause.negated(index) or "if" in clause.before(index, index):
                doubts.append(token.value)
            elif token.kind == "hazard":
                kind = cast(HazardKind, token.value)
                if last.kind in (None, kind):
                    found[-1] = replace(last, kind=kind)
                else:
                    found.append(Advice(kind))
            elif severity:
                found[-1] = replace(last, severity=cast(Severity, token.value))
            elif token.kind == "mph":
                if last.mph not in (None, int(token.value)):
                    doubts.append(f"{token.value} mph")
                found[-1] = replace(last, mph=min(int(token.value), last.mph or 999))
            elif token.value not in last.site:
                joined = len(last.site) == 1 and clause.before(index, 3) & {"and", "to"}
                if not last.site or joined:
                    found[-1] = replace(last, site=(*last.site, token.value))
                else:
                    doubts.append(token.value)
    return tuple(advice for advice in found if advice != Advice()), doubts
