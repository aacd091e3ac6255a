"""A yes-or-no fact, and the patterns that assert or deny it."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from trainer.sim.talk.clauses import Clause
from trainer.sim.talk.grammar import Phrase, phrases


@dataclass(frozen=True)
class Rule:
    pattern: str
    # What it means when asserted, and when denied.
    asserted: bool | None
    denied: bool | None = None
    # Hedges that do not weaken this one: 'may', in 'you may proceed'.
    tolerated: str = ""
    # A last test, given the phrase and whether it was asserted.
    holds: Callable[[Phrase, bool], bool] = lambda *_: True


Found = tuple[bool, Phrase]


def last_word(clauses: list[Clause], rules: list[Rule], safe: bool | None = None) -> Found | None:
    """The `safe` answer stands even when it is only 'until I call you'."""
    found = every_word(clauses, rules, safe)
    return found[-1] if found else None


def every_word(clauses: list[Clause], rules: list[Rule], safe: bool | None = None) -> list[Found]:
    order = {id(clause): index for index, clause in enumerate(clauses)}
    return sorted(
        _all(clauses, rules, safe), key=lambda one: (order[id(one[1].clause)], one[1].start)
    )


def _all(clauses: list[Clause], rules: list[Rule], safe: bool | None) -> Iterator[Found]:
    taken: set[tuple[int, int]] = set()
    for rule in rules:
        for phrase in phrases(clauses, rule.pattern):
            clause = phrase.clause
            words = {(id(clause), index) for index in range(phrase.start, phrase.end)}
            if words & taken:
                continue
            taken |= words
            stance = phrase.stance(frozenset(rule.tolerated.split()))
            if stance is None and clause.states:
                clause.doubted.update(index for _, index in words)
            if stance is None or not rule.holds(phrase, stance):
                phrase.understand(with_lead=not clause.states)
                continue
            value = rule.asserted if stance else rule.denied
            phrase.understand(with_lead=value is not None or not clause.states)
            if value is not None and (clause.states or (clause.for_now and value == safe)):
                yield value, phrase


def value_of(found: Found | None) -> bool | None:
    return found[0] if found else None
