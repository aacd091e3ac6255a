"""The one reader: guided phrases, typed words, bots and broadcasts all go through `read`."""

import re
from collections.abc import Iterator
from functools import lru_cache

from msgspec.structs import replace

from trainer.sim.railway.line import Line
from trainer.sim.talk import lexicon
from trainer.sim.talk.advice import advice_in
from trainer.sim.talk.clauses import Clause, clauses_of
from trainer.sim.talk.facts import Facts
from trainer.sim.talk.tokens import Token, tokenise

_GRAMMAR = lexicon.FILLER | lexicon.NEGATIONS | lexicon.CONDITIONS | lexicon.QUESTION_WORDS
_AUTHORITY = frozenset({"authorise", "authorised", "authorising", "authority", "permission"})


@lru_cache(maxsize=4096)
def read(text: str, line: Line) -> Facts:
    clauses = clauses_of(tokenise(text, line))
    tokens = [token for clause in clauses for token in clause.tokens]
    stated = [clause for clause in clauses if clause.states]
    heard = [t for c in clauses for i, t in enumerate(c.tokens) if not c.rejected(i)]
    advice, doubts = advice_in(clauses)
    may_pass, signal_to_pass = _authority(stated, tokens)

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
        advice=tuple(
            replace(one, sorts=sorts_in(text)) if one.kind in ("weather", "unusual-event") else one
            for one in advice
        ),
        correction=mentions("correction") or mentions("wrong") or len(heard) < len(tokens),
        at_caution=says("at caution"),
        caution_withdrawn=any(_withdraws(clause) for clause in stated),
        standing=says("standing") or any(_at_a_signal(clause) for clause in stated),
        emergency=says("emergency"),
        pass_at_danger=may_pass,
        signal_to_pass=signal_to_pass,
        will_not_move=True if says("stay") else False if says("go") else None,
        repeat_back_asked=mentions("repeat back"),
        say_again=mentions("say again") or mentions("repeat"),
        confirmed=False if says("wrong") else True if says("right") else None,
        closing=mentions("closing"),
        question=any(clause.question for clause in clauses),
        unread=(*(word for clause in clauses for word in _unread(clause)), *doubts),
    )


def sorts_in(text: str) -> tuple[str, ...]:
    return tuple(name for name, words in lexicon.SORTS.items() if re.search(words, text.lower()))


def _withdraws(clause: Clause) -> bool:
    subject = any(
        token.kind == "hazard" or token.value in ("caution", "restriction", "broadcast")
        for token in clause.tokens
    )
    return subject and clause.has("withdrawn")


def _unread(clause: Clause) -> Iterator[str]:
    """Unknown words, and known ones that could undo a caution in a way that is not understood."""
    values = {token.value for token in clause.tokens}
    of_a_signal = "signal" in values or any(token.kind == "signal" for token in clause.tokens)
    for index, token in enumerate(clause.tokens):
        vague = token == Token("phrase", "withdrawn") and not _withdraws(clause)
        if vague or token == Token("phrase", "line speed"):
            yield token.value
        elif token.kind != "word":
            continue
        elif token.value in lexicon.NEGATIONS:
            rejects = index + 1 < len(clause.tokens) and clause.rejected(index + 1)
            if not rejects and values.isdisjoint({"pass", "standing"}):
                yield token.value
        elif token.value not in _GRAMMAR and not (
            of_a_signal and token.value in lexicon.OF_SIGNALS
        ):
            yield token.value


def _at_a_signal(clause: Clause) -> bool:
    """'2B14 at AM107' and 'I am at signal AM107'."""
    shape = [
        token.kind if token.kind in ("train", "signal") else token.value
        for token in clause.tokens
        if token != Token("word", "signal")
    ]
    return any(
        shape[i] in ("train", "am", "here") and shape[i + 1 : i + 3] == ["at", "signal"]
        for i in range(len(shape))
    )


def _authority(clauses: list[Clause], tokens: list[Token]) -> tuple[bool | None, str | None]:
    for clause in reversed(clauses):
        values = [token.value for token in clause.tokens]
        verb = next((i for i, value in enumerate(values) if value in ("pass", "passing")), None)
        if verb is None:
            continue
        signals = [t.value for t in clause.tokens[verb:] if t.kind == "signal"]
        if not signals and "it" in values[verb : verb + 2]:
            signals = [token.value for token in tokens if token.kind == "signal"][-1:]
        if "danger" in values[verb:] or (signals and not _AUTHORITY.isdisjoint(values[:verb])):
            # Asking for authority is not being given it.
            if not clause.before(verb) & set(clause.words) <= _GRAMMAR - {"need"}:
                return None, None
            return not clause.negated(verb), next(iter(signals), None)
    return None, None
