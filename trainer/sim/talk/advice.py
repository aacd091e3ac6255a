"""Works out what a message says about hazards. Whatever it cannot place, it lists as a doubt."""

from itertools import pairwise
from typing import cast

from msgspec.structs import replace

from trainer.sim.hazard import HazardKind, Severity
from trainer.sim.talk.clauses import Clause
from trainer.sim.talk.corrections import LOCATIONS
from trainer.sim.talk.facts import Advice
from trainer.sim.talk.measures import Token

_SEVERITIES = ("low", "exceptionally poor")
_CAUTION_PHRASES = ("at caution", "restriction", "limit", "withdrawn", *_SEVERITIES)
_ONLY_A_PLACE = frozenset(
    "and approach are at between bridge by from in inside is it near not number on signal sorry "
    "station that the they to".split()
)
# These shift a place by an amount that the reader cannot work out.
_RELATIVE = frozenset({"beyond", "past", "before", "after", "of"})
_FEATURES = frozenset({"tunnel", "bridge", "station", "crossing"})
_STANDING = frozenset(
    "standing stand standstill stopped detained held stood waiting sat sitting".split()
)
_WHERE_A_TRAIN_IS = _STANDING | {"pass", "passing", "stop", "obey", "clear"}


def advice_in(clauses: list[Clause]) -> tuple[tuple[Advice, ...], list[str]]:
    tokens = [token for clause in clauses for token in clause.tokens]
    cautions = any(t.kind in ("hazard", "mph") or t.value in _CAUTION_PHRASES for t in tokens)
    if not cautions and any(t.kind == "train" or t.value in _STANDING for t in tokens):
        return (), []
    # A signal is a hazard's place only in a caution, or in a message that says nothing else.
    if not cautions and not any(t.kind in ("place", "mileage") for t in tokens):
        if any(t.kind == "word" and t.value not in _ONLY_A_PLACE for t in tokens):
            return (), []
    gatherer = _Gatherer(clauses)
    for clause in clauses:
        for index, token in enumerate(clause.tokens):
            gatherer.take(clause, index, token)
    return gatherer.result()


def _is_cause(clause: Clause, index: int) -> bool:
    return not clause.before(index, 3).isdisjoint({"due", "because"})


class _Gatherer:
    """Each place and speed belongs to the hazard last named, or else to the first."""

    def __init__(self, clauses: list[Clause]) -> None:
        self._found = [Advice()]
        self._doubts: list[str] = []
        # Places that seemed only to say where a train is.
        self._aside: list[Token] = []
        # 'The tunnel' may be a place to those who know the line.
        self._unnamed = [word for clause in clauses for word in clause.words if word in _FEATURES]
        self._has_effect = any(
            token.kind == "hazard" and not _is_cause(clause, index)
            for clause in clauses
            for index, token in enumerate(clause.tokens)
        )

    def take(self, clause: Clause, index: int, token: Token) -> None:
        severity = token.kind == "phrase" and token.value in _SEVERITIES
        if not (severity or token.kind in (*LOCATIONS, "mph", "hazard", "line")):
            return
        if token.kind in LOCATIONS and _locates_a_train(clause, index):
            self._aside.append(token)
        elif token.kind == "signal" and self._found[-1].site and not self._joins(clause, index):
            return
        elif token.kind in LOCATIONS and _limits_a_movement(clause, index):
            self._doubts += [] if token.kind == "signal" else [token.value]
        elif clause.question or clause.negated(index) or _not_now(clause, index):
            if token.kind != "line":
                self._doubts.append(token.value)
        elif token.kind == "hazard":
            if not (self._has_effect and _is_cause(clause, index)):
                self._hazard(cast(HazardKind, token.value))
        elif token.kind in LOCATIONS:
            self._place(clause, index, token.value)
        elif token.kind == "mph":
            self._speed(int(token.value))
        elif token.kind == "line":
            self._set(lines=(*self._found[-1].lines, token.value))
        else:
            self._severity(clause, index, cast(Severity, token.value))

    def _severity(self, clause: Clause, index: int, severity: Severity) -> None:
        last = self._found[-1]
        # It comes before the word 'railhead', so it can begin a second caution.
        ahead = Token("hazard", "railhead") in clause.tokens[index + 1 :]
        if ahead and last.site and last.kind not in (None, "railhead"):
            self._found.append(Advice(severity=severity))
        elif last.severity != "exceptionally poor":
            self._set(severity=severity)

    def _set(self, **fields: object) -> None:
        self._found[-1] = replace(self._found[-1], **fields)

    def _hazard(self, kind: HazardKind) -> None:
        last = self._found[-1]
        if last.kind is None or (last.kind == kind and not last.site):
            self._set(kind=kind)
        else:
            self._found.append(Advice(kind))

    def _joins(self, clause: Clause, index: int) -> bool:
        linked = not clause.before(index, 3).isdisjoint({"and", "to", "until"})
        spans = not clause.before(index).isdisjoint({"between", "from"})
        return len(self._found[-1].site) == 1 and linked and spans

    def _place(self, clause: Clause, index: int, name: str) -> None:
        site = self._found[-1].site
        if name in site:
            return
        relative = clause.before(index, 2 if "signal" in clause.before(index, 1) else 1) & _RELATIVE
        if relative or (site and not self._joins(clause, index)):
            self._doubts.append(name)
        else:
            self._set(site=(*site, name))

    def _speed(self, mph: int) -> None:
        earlier = self._found[-1].mph
        if earlier not in (None, mph):
            self._doubts.append(f"{mph} mph")
        self._set(mph=min(mph, earlier or mph))

    def result(self) -> tuple[tuple[Advice, ...], list[str]]:
        first, *rest = self._found
        found = [first]
        for advice in rest:
            last = found[-1]
            if advice.site or advice.kind == "wheel-impact":
                found.append(advice)
                continue
            # With no place of its own, it is the same hazard named again, or something unplaced.
            if advice.kind != last.kind or (advice.mph and last.mph not in (None, advice.mph)):
                self._doubts.append(str(advice.kind))
            severity = last.severity or advice.severity
            found[-1] = replace(last, mph=last.mph or advice.mph, severity=severity)
        if len(found) == 1 and found[0].kind and not found[0].site and self._aside:
            named = [token.value for token in self._aside if token.kind != "signal"]
            if len(named) == 1:
                found[0] = replace(found[0], site=(named[0],))
            elif found[0].kind != "wheel-impact":
                self._doubts += [token.value for token in self._aside]
        if found[0].kind and not found[0].site:
            self._doubts += self._unnamed
        found = [a if a.kind in (None, "railhead") else replace(a, severity=None) for a in found]
        return tuple(a for a in found if replace(a, lines=()) != Advice()), self._doubts


def _not_now(clause: Clause, index: int) -> bool:
    """A supposition, something past, another train's trouble, or the speed of the wind."""
    tokens = clause.tokens
    after = tokens[index + 1 : index + 2]
    return (
        not clause.before(index).isdisjoint({"if", "was", "were"})
        or (Token("word", "train"), Token("word", "ahead")) in pairwise(tokens)
        or (tokens[index].kind == "mph" and after == [Token("hazard", "weather")])
    )


def _limits_a_movement(clause: Clause, index: int) -> bool:
    """'To Birkrigg' and 'from AM107' name no hazard's place, unless they are ends of a stretch."""
    before = clause.before(index, 2 if "signal" in clause.before(index, 1) else 1)
    alone = sum(token.kind in LOCATIONS for token in clause.tokens) == 1
    approach = "approach" in clause.before(index, 3)
    return alone and not approach and not before.isdisjoint({"to", "until", "from"})


def _locates_a_train(clause: Clause, index: int) -> bool:
    """True for where a train stands, what it is to pass, or the signal that will clear for it."""
    before = clause.before(index, 4)
    after = {token.value for token in clause.tokens[index + 1 : index + 4]}
    if clause.tokens[index].kind == "signal" and after & {"danger", "clear", "clears"}:
        return True
    if not clause.before(index).isdisjoint({"between", "from"}):
        return False
    kinds = [token.kind for token in clause.tokens[max(0, index - 3) : index]]
    if "hazard" in kinds:
        return False
    return "train" in kinds or bool(before & _WHERE_A_TRAIN_IS)
