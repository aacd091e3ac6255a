"""Places in a message, and which of them say where a train or a person is."""

import re
from typing import Literal, cast

from msgspec.structs import replace

from trainer.sim.railway.line import Line
from trainer.sim.talk.clauses import Clause
from trainer.sim.talk.facts import End, Spot
from trainer.sim.talk.grammar import Phrase, fits, phrases

_Relation = Literal["at", "inside", "near", "beyond", "before", "from"]
_Whose = Literal["speaker", "speakers-train", "listener", "failed-train"]

_RELATIONS: dict[_Relation, str] = {
    "beyond": r"beyond|past|passed|after|in advance of|ahead of|out of|clear of"
    r"|(?:on )?the (?:far|other) side of",
    "before": r"before|short of|(?:on )?(?:the )?approach to|approaching|in END of|behind"
    r"|(?:on )?this side of",
    "inside": r"inside(?: of)?|in(?:to)?|within",
    "near": r"near(?: to)?|close to|around|outside(?: of)?",
    "from": r"(?:away )?from|off",
    "at": r"at|by|alongside|opposite|next to|beside|level with|under(?:neath)?|on|adjacent to",
}
ABOUT = r"(?:(?:about|around|some|just|right|exactly|only) )*"
_ANCHOR = r"<signal>(?:mileage )?(?P<anchor>SIGNAL|PLACE|MILEAGE|(?<=the )tunnel)"
SPOT = (
    rf"{ABOUT}(?:(?P<metres>METRES) )?(?:(?P<relation>{'|'.join(_RELATIONS.values())}) )?"
    rf"{ABOUT}{_ANCHOR}"
)
_BETWEEN = r"between <signal>(?P<anchor>SIGNAL|PLACE|MILEAGE) and <signal>(?P<second>[A-Z]+)"
_SEEN = (
    rf"{_ANCHOR} is {ABOUT}(?:(?P<metres>METRES) )?"
    r"(?P<side>ahead|in END|behind)(?: of)?(?: me| us| <train>)?"
)
_OWNERS: list[tuple[_Whose, str]] = [
    ("failed-train", r"(?:failed (?:train|unit)|the failure|casualty|(?:his|her|their) train)"),
    (
        "speakers-train",
        r"(?:my|our) (?:train|unit|cab|END)|(?:i|we)(?: \w+){0,2} (?:failed|broken)",
    ),
    ("listener", r"you|your"),
    ("speaker", r"i|we|(?:my|our) (?:location|position)"),
]
_NOT_ON_IT = r"<helper>|another|trains|block\w*|foul\w*|obstruct\w*|not|HAZARD"
# What comes last before a place where something is: not 'slow down' or 'push it into the platform'.
_IS_THERE = (
    r"(?:[A-Z]+|_+|am|is|are|be|been|standing|stood|stopped|stand|standstill|sat|sitting|stuck"
    r"|detained|held|waiting|failed|failure|fault|power|air|broken down|broke down|dead|located"
    r"|situated|arrived|now|currently|still|here|train|cab|end|location|position|and|so|ok|yes|no"
    r"|correct|understood|roger|signaller|driver|assistance|platform|the|milepost) ?$"
)
# A place after one of these is not where a train is.
_ELSEWHERE = (
    r"(?:<helper>|loco|HAZARD|RESTRICTION|LIMIT|MPH|CAUTION|pass|protection|detonators|dets|signal"
    r"|call|phone|telephone|obey|proceed|stop|left|see|closed|protect\w*|arrive|towards?|to|due|for)"
)


def only_tunnel(line: Line | None) -> str | None:
    tunnels = [one.name for one in line.places.values() if one.kind == "tunnel"] if line else []
    return tunnels[0] if len(tunnels) == 1 else None


def spot_in(phrase: Phrase, line: Line | None) -> Spot | None:
    anchor, metres = phrase.value("anchor"), phrase.value("metres")
    anchor = only_tunnel(line) if anchor == "tunnel" else anchor
    # 'The Oxley end of the tunnel' is not Oxley.
    if fits(phrase.suffix, "^ (?:end|side|direction|bound)"):
        return None
    words = phrase.text("relation")
    fitting = [relation for relation, said in _RELATIONS.items() if re.fullmatch(said, words)]
    relation: _Relation = fitting[0] if fitting else "at"
    if words == "in END of" and any(
        t.value == "front" for t in phrase.clause.tokens[phrase.start :]
    ):
        # 'In front of the signal' is either side of it, depending on who says it.
        relation = "from"
    if side := phrase.text("side"):
        behind = side == "behind" or phrase.value("side") == "rear"
        relation = "beyond" if behind else "before"
    if relation == "inside" and line and anchor and (place := line.place(anchor)):
        relation = "inside" if place.kind == "tunnel" else "at"
    if not anchor or (relation == "from" and not metres) or (relation == "at" and metres):
        return None
    return Spot(anchor, relation, int(metres) if metres else None)


def owner(words: str) -> _Whose | None:
    return next((whose for whose, pattern in _OWNERS if fits(words, pattern)), None)


def locations(clauses: list[Clause], line: Line | None, cautions: bool) -> tuple[Spot, ...]:
    """In a caution, a place is the hazard's unless a train is plainly said to be there."""
    found: list[Spot] = []
    for pattern in (_BETWEEN, _SEEN, SPOT):
        for phrase in phrases(clauses, pattern):
            spot = spot_in(phrase, line)
            if spot and pattern == _BETWEEN:
                spot = Spot(spot.anchor, "between", second=phrase.value("second"))
            subject = _subject(clauses, phrase)
            if not spot or not _locates(phrase, subject, pattern, cautions):
                continue
            if phrase.clause.states:
                found.append(_placed(spot, subject, phrase, clauses))
            phrase.use_up()
    return tuple(dict.fromkeys(found))


def _subject(clauses: list[Clause], phrase: Phrase) -> Clause:
    """The words that say what is there, which may be in an earlier clause of the sentence."""
    own = Clause(phrase.clause.tokens[: phrase.start])
    earlier = clauses[: next(i for i, one in enumerate(clauses) if one is phrase.clause)]
    for clause in (own, *(Clause(one.tokens) for one in reversed(earlier))):
        if fits(
            clause.shape, rf"failed|i|we|you|it|he|she|train|TRAIN|END|cab|location|{_ELSEWHERE}"
        ):
            return clause
        if earlier and earlier[-1].sentence != phrase.clause.sentence:
            break
    return own


def _locates(phrase: Phrase, subject: Clause, pattern: str, cautions: bool) -> bool:
    words = subject.shape
    there = fits(words, r"(?:standing|stood|stopped|failed|stand|detained|held|waiting|sat)")
    if cautions and not (there or fits(words, r"(?:i am|<train> is|TRAIN)$")):
        return False
    if fits(words, rf"{_ELSEWHERE}(?! (?:a stand|fail\w+))(?: (?!(?:i|we|failed) )\S+)*$"):
        return False
    if phrase.stance(frozenset({"about"})) is not True or fits(words, "will be|was|were"):
        return False
    if phrase.prefix and not fits(phrase.prefix, _IS_THERE):
        return False
    bare = pattern == SPOT and not phrase.text("relation")
    if bare and phrase.match[0].endswith(("SIGNAL", "PLACE", "tunnel")):
        return len(phrase.clause.tokens) <= 2 and not fits(phrase.suffix, r"\w+")
    return True


def _placed(spot: Spot, subject: Clause, phrase: Phrase, clauses: list[Clause]) -> Spot:
    ends = [token.value for token in subject.tokens if token.kind == "end"]
    end = ends[-1] if ends else "front" if fits(subject.shape, "cab") else None
    trains = [token.value for token in subject.tokens if token.kind == "train"]
    of = owner(subject.shape) or ("speaker" if phrase.text("side") else None)
    if not (of or trains) and fits(subject.shape, "failed"):
        of = "failed-train"
    train = trains[-1] if trains and not of else None
    return replace(spot, end=cast(End | None, end), of=of, train=train, line=_line(clauses))


def _line(clauses: list[Clause]) -> str | None:
    """The line that a train is on, and not one that is said to be clear or blocked."""
    for phrase in phrases(
        clauses, r"(?P<line>LINE)(?! (?:is|was|has|will|side|clear|blocked|open))"
    ):
        plain = not phrase.prefix or fits(
            phrase.prefix, r"(?:[A-Z]+|_+|on|on the|failed|is|is the) ?$"
        )
        if plain and phrase.clause.states and not fits(phrase.prefix, _NOT_ON_IT):
            return phrase.value("line")
    return None
