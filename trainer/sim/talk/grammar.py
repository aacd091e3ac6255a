"""Finds a pattern in a clause, and works out whether the speaker asserts it or denies it.

A pattern is a regular expression over a clause's shape, in which `<name>` stands for a fragment.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from itertools import pairwise

from trainer.sim.talk import lexicon
from trainer.sim.talk.clauses import AFFIRMS, Clause
from trainer.sim.talk.measures import Token
from trainer.sim.talk.spelling import is_english

_FRAGMENTS = {
    "the": r"(?:(?:the|my|your|this|that|our|his|her|their|its) )?",
    "a": r"(?:(?:an?|any|some|another|the) )?",
    "train": r"(?:(?:(?:the|my|your|this|that|our|his|her|their) )?(?:failed )?"
    r"(?:train|unit|set)|TRAIN)",
    "helper": r"(?:(?:the|an?|your) )?(?:(?:assisting|assistance|rescue|other) "
    r"(?:train|loco|unit|engine)|assistance)",
    "is": r"(?:(?:is|are|am|has|have|will|been|be|now|still|being|also|all|just) )*",
    "signal": r"(?:(?:the|that|this|your) )?(?:(?:protecting|stop|next|red) )?"
    r"(?:(?:signal|block marker|marker) )?(?:number )?",
}
# Words that stand between a verb and whatever negates it, hedges it or puts it in the past.
_LIGHT = frozenset(
    """
    a able absolutely actually allowed also am an any are attempt authorised authority be been being
    can certainly circumstances account clear cleared come currently definitely do does dont else
    ever free further get given give go going good got has have having hereby i intend intending
    intention is it just longer me must my need needed needs now of ok on permission permitted plan
    planning please really required safe shall still the then there to try trying under us very we
    will yet you your
    """.split()
)
_HEDGES = frozenset(
    """
    might maybe probably possibly perhaps could would should hope hoping hopefully expect expecting
    want wants wanting like request requesting ask asking asked await awaiting waiting wait for
    ready about was were had did told said likely unlikely soon prepare prepared tempted doubt
    """.split()
)
_LEADS = _LIGHT | _HEDGES | lexicon.NEGATIONS | {"may"}
_UNDERTAKES = frozenset(
    "authorise authorising instruct instructing instructed agree agreed free undertake "
    "promise train "
    "driver decided granted".split()
)
_OPENERS = frozenset(
    "and but so right yes understood roger signaller guard mate unit set loco trains drivers she "
    "this that meanwhile cleared fixed again sorted reset correct here".split()
)
_SUBJECTS = frozenset({"i", "we", "you", "it", "there"})


@dataclass(frozen=True)
class Phrase:
    clause: Clause
    match: re.Match[str]

    def _index(self, offset: int) -> int:
        return self.clause.shape.count(" ", 0, offset)

    @property
    def start(self) -> int:
        return self._index(self.match.start())

    @property
    def end(self) -> int:
        return self._index(self.match.end()) + 1

    @property
    def prefix(self) -> str:
        return self.clause.shape[: self.match.start()]

    @property
    def suffix(self) -> str:
        return self.clause.shape[self.match.end() :]

    def text(self, group: str) -> str:
        return (self.match.groupdict().get(group) or "").strip()

    def token(self, group: str) -> Token | None:
        """The last token of a named group."""
        if not self.text(group):
            return None
        return self.clause.tokens[self._index(self.match.end(group) - 1)]

    def value(self, group: str) -> str | None:
        token = self.token(group)
        return token.value if token else None

    @property
    def lead(self) -> list[str]:
        """The words just before it that bear on whether it is so."""
        words, lead = self.prefix.split(), list[str]()
        while words and words[-1] in _LEADS:
            lead.insert(0, words.pop())
        return lead

    @property
    def subject(self) -> str:
        """Whatever comes before the lead, with the lead's own pronoun if it has one."""
        pronouns = [word for word in self.lead if word in _SUBJECTS]
        words = self.prefix.split()
        return pronouns[0] if pronouns else " ".join(words[: len(words) - len(self.lead)])

    @property
    def is_main_verb(self) -> bool:
        """Nothing comes before it but its subject, so it is what the clause says."""
        lead, words = self.lead, self.prefix.split()
        stopper = words[: len(words) - len(lead)][-1:]
        if not stopper or stopper[0].isupper() or stopper[0] in _OPENERS | _UNDERTAKES:
            return True
        return any(
            word in _SUBJECTS and verb in _LIGHT - {"to", "the"}
            for word, verb in pairwise([*lead, "do"])
        )

    def stance(self, tolerated: frozenset[str] = frozenset()) -> bool | None:
        """True if asserted and False if denied. None if it is neither, or cannot be told."""
        lead = self.lead
        # 'No, I need assistance' denies nothing that follows it.
        for index, (word, after) in enumerate(pairwise(lead)):
            if word == "no" and after in {*_SUBJECTS, "do", "please", "the"}:
                lead = lead[index + 1 :]
                break
        denials = sum(word in lexicon.NEGATIONS for word in lead)
        denials -= "no" in lead and "not" in lead
        if denials > 1 or not _HEDGES.isdisjoint(set(lead) - tolerated):
            return None
        if "may" in lead and "may" not in tolerated:
            return None
        words = self.prefix.split()
        stopper = words[: len(words) - len(self.lead)][-1:]
        # 'Too dangerous to move' and 'the authority I gave you to pass' assert nothing.
        governed = stopper and stopper[0].islower() and stopper[0] not in _UNDERTAKES
        if governed and not denials and lead[:2] in (["you", "to"], ["me", "to"], ["to"]):
            return None
        if stopper == ["that"] and not fits(" ".join(words), rf"(?:^|{AFFIRMS} )that(?: \S+)*$"):
            return None
        # An unknown word here may be a mistyped 'not'.
        if not denials and any(len(w) < 6 and w.islower() and not is_english(w) for w in stopper):
            return None
        return not denials

    def understand(self, *, with_lead: bool = True) -> None:
        start = self.start - (len(self.lead) if with_lead else 0)
        self.clause.understood.update(range(start, self.end))

    def use_up(self) -> None:
        """Understands it, and hides it from later patterns."""
        self.understand(with_lead=False)
        words = self.clause.shape.split(" ")
        # Each word keeps its length, so that other matches in the clause stay true.
        words[self.start : self.end] = ("_" * len(word) for word in words[self.start : self.end])
        self.clause.shape = " ".join(words)


@cache
def _compiled(pattern: str) -> re.Pattern[str]:
    whole = re.sub(r"(?<!\?P)<([a-z]+)>", lambda name: _FRAGMENTS[name[1]], pattern)
    return re.compile(rf"(?<![^ ])(?:{whole})(?![^ ])")


def phrases(clauses: list[Clause], pattern: str) -> Iterator[Phrase]:
    compiled = _compiled(pattern)
    for clause in clauses:
        for match in compiled.finditer(clause.shape):
            yield Phrase(clause, match)


def said(clauses: list[Clause], pattern: str) -> Phrase | None:
    """The last place at which it is plainly stated. Wherever it stands, it is understood."""
    last = None
    for phrase in phrases(clauses, pattern):
        stance = phrase.stance()
        phrase.understand(with_lead=stance is not False)
        last = phrase if stance and phrase.clause.states else last
    return last


def fits(text: str, pattern: str) -> bool:
    return bool(_compiled(pattern).search(text))
