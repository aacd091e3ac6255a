"""The one reader: guided phrases, typed words, bots and broadcasts all go through `read`."""

import re
from collections.abc import Iterator
from functools import lru_cache

from msgspec.structs import replace

from trainer.sim.railway.line import Line
from trainer.sim.talk import arrangements, lexicon, spots, undertakings, whose
from trainer.sim.talk.advice import advice_in
from trainer.sim.talk.clauses import Clause, clauses_of
from trainer.sim.talk.corrections import corrected
from trainer.sim.talk.direction import direction, direction_by_place
from trainer.sim.talk.facts import Facts
from trainer.sim.talk.measures import Token
from trainer.sim.talk.questions import questions
from trainer.sim.talk.remarks import remarks, set_aside_idioms
from trainer.sim.talk.rules import Found, last_word, value_of
from trainer.sim.talk.tokens import tokenise

_GRAMMAR = lexicon.FILLER | set(
    "if once when unless until shortly was were had what where which who why how but".split()
)
_SMALL_TALK = _GRAMMAR | lexicon.CONVERSATION - lexicon.NEGATIONS


@lru_cache(maxsize=4096)
def read(text: str, line: Line | None = None, *, rescuing: bool = False) -> Facts:
    """With no line, a place is known only by its kind, and a bare signal number stays bare."""
    tokens, correction = corrected(tokenise(text, line))
    clauses = clauses_of(tokens)
    heard = [token for clause in clauses for token in clause.tokens]
    cautions = any(token.kind == "hazard" or token.value == "restriction" for token in heard)

    def values(kind: str) -> tuple[str, ...]:
        return tuple(dict.fromkeys(token.value for token in heard if token.kind == kind))

    facts = replace(
        _statements(clauses, line, cautions),
        trains=values("train"),
        signals=values("signal"),
        mileages=values("mileage"),
        lines=values("line"),
        speeds_mph=tuple(int(mph) for mph in values("mph")),
        minutes=tuple(int(minutes) for minutes in values("minutes")),
        times=values("time"),
        places=values("place"),
        box=next(iter(values("box")), None),
        at_caution=any(clause.states and clause.has("at caution") for clause in clauses),
        caution_withdrawn=any(clause.states and _withdraws(clause) for clause in clauses),
        question=any(clause.question for clause in clauses),
    )
    rescuing = not cautions and (rescuing or _of_a_rescue(facts))
    advice, doubts = ((), []) if rescuing else advice_in(clauses)
    sorts, in_a_caution = sorts_in(text), bool(advice or doubts)
    unread = [word for clause in clauses for word in _unread(clause, in_a_caution, rescuing)]
    return replace(
        facts,
        advice=tuple(
            replace(one, sorts=sorts) if one.kind in ("weather", "unusual-event") else one
            for one in advice
        ),
        correction=correction or facts.confirmed is False,
        unread=(*unread, *doubts),
    )


def _statements(clauses: list[Clause], line: Line | None, cautions: bool) -> Facts:
    """Each step hides the words that it has used from the steps after it."""
    asks = questions(clauses)
    set_aside_idioms(clauses)
    assistance = last_word(clauses, undertakings.ASSISTANCE)
    authority = whose.authority(clauses)
    leaving = whose.leaving(clauses)
    end, from_place = direction(clauses), direction_by_place(clauses)
    others = remarks(clauses)
    destination, meeting = arrangements.destination(clauses), arrangements.meeting(clauses, line)
    stays = whose.movement(clauses, in_trouble=bool(others["failed"] or value_of(assistance)))
    of_train = whose.train_named(clauses, authority, stays)
    of_failed_train = bool(stays and whose.of_the_failed_train(stays))
    locations = spots.locations(clauses, line, cautions)
    if meeting and meeting.kind == "protection" and locations and not meeting.spot:
        meeting, locations = replace(meeting, spot=locations[0]), locations[1:]
    return Facts(
        asks=asks,
        assistance_needed=value_of(assistance),
        assistance_from=end,
        pass_at_danger=value_of(authority),
        signal_to_pass=_signal_to_pass(authority, clauses),
        leaving_train=value_of(leaving),
        will_not_move=value_of(stays),
        leaving_ordered=bool(leaving and whose.is_an_order(leaving)),
        assistance_from_place=from_place,
        of_failed_train=of_failed_train,
        of_train=of_train,
        destination=destination,
        meeting=meeting,
        locations=locations,
        **others,
    )


def _signal_to_pass(authority: Found | None, clauses: list[Clause]) -> str | None:
    if not authority:
        return None
    named = {t.value for clause in clauses for t in clause.tokens if t.kind == "signal"}
    # 'Pass it' means the signal already named, if there is only one.
    return authority[1].value("signal") or (named.pop() if len(named) == 1 else None)


def _of_a_rescue(facts: Facts) -> bool:
    told = (facts.failed, facts.assistance_needed, facts.leaving_train, facts.wrong_direction)
    arranged = (facts.assistance_from, facts.destination, facts.meeting, facts.protecting_signal)
    placed = facts.assistance_from_place or any(
        (spot.of and not facts.speeds_mph) or spot.end for spot in facts.locations
    )
    return any(one is not None for one in told) or any((*arranged, placed, facts.protection_placed))


def sorts_in(text: str) -> tuple[str, ...]:
    return tuple(name for name, words in lexicon.SORTS.items() if re.search(words, text.lower()))


def _withdraws(clause: Clause) -> bool:
    subject = any(
        token.kind == "hazard" or token.value in ("caution", "restriction", "broadcast")
        for token in clause.tokens
    )
    return subject and clause.has("withdrawn")


def _unread(clause: Clause, in_a_caution: bool, rescuing: bool) -> Iterator[str]:
    """Unknown words, and known ones that could undo a caution in a way that is not understood."""
    of_a_signal = any(token.kind == "signal" or token.value == "signal" for token in clause.tokens)
    harmless = _GRAMMAR if in_a_caution else _SMALL_TALK
    for index, token in enumerate(clause.tokens):
        if index in clause.doubted:
            yield token.value
        if index in clause.understood | clause.doubted:
            continue
        vague = token == Token("phrase", "withdrawn") and not _withdraws(clause)
        if vague or token == Token("phrase", "line speed") or token.kind in ("number", "kph"):
            yield token.value
        elif token.kind == "metres":
            yield f"{token.value} metres"
        elif token.kind in ("place", "mileage") and rescuing:
            # It was named, but as what could not be told.
            yield token.value
        elif token.kind == "end" and in_a_caution:
            yield token.value
        elif token.kind == "word" and token.value not in harmless:
            if not (of_a_signal and token.value in lexicon.OF_SIGNALS):
                yield token.value
