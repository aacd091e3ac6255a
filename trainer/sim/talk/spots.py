"""Places in a message: where a train is, where it is to be met, and where it is to be taken."""

import re
from typing import Literal, cast

from msgspec.structs import replace

from trainer.sim.railway.line import Line
from trainer.sim.talk.clauses import Clause
from trainer.sim.talk.facts import End, Meeting, Spot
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
_ABOUT = r"(?:(?:about|around|some|just|right|exactly|only) )*"
_ANCHOR = r"<signal>(?:mileage )?(?P<anchor>SIGNAL|PLACE|MILEAGE|(?<=the )tunnel)"
_SPOT = (
    rf"{_ABOUT}(?:(?P<metres>METRES) )?(?:(?P<relation>{'|'.join(_RELATIONS.values())}) )?"
    rf"{_ABOUT}{_ANCHOR}"
)
_BETWEEN = r"between <signal>(?P<anchor>SIGNAL|PLACE|MILEAGE) and <signal>(?P<second>[A-Z]+)"
_SEEN = (
    rf"{_ANCHOR} is {_ABOUT}(?:(?P<metres>METRES) )?"
    r"(?P<side>ahead|in END|behind)(?: of)?(?: me| us| <train>)?"
)
_WAITS = (
    r"(?:wait|waits|waiting|meet|meets|meeting(?: point)?(?: is| will be)?|met|walk|walking|go"
    r"|going|head|heading|proceed|stand|(?:pick|picking)(?: \w+){0,2} up"
    r"|make (?:my|your) way|be)"
    r"(?: (?:you|me|him|her|them|it|back|forward|out|up|down|through|on foot|for|<helper>|<train>"
    r"|the driver))*"
)
_TO = rf"(?:(?:at|to|by) )?{_ABOUT}"
_MOUTH = r"(?:entrance|mouth|portal)"
_TUNNEL = r"(?:<the>tunnel|(?P<anchor>PLACE))"
_MEETINGS: dict[str, str] = {
    "ride": r"(?:travel|travelling|ride|riding|come|coming)(?: \w+)? (?:on|with|in) "
    r"(?:(?:the cab of )?<helper>|(?:my|your) (?:train|loco|cab)|you|me)",
    "tunnel-far-end": rf"{_WAITS} (?:{_TUNNEL} )?{_TO}<the>(?:far|other) (?:end|side|{_MOUTH})"
    r"(?: of (?:<the>tunnel|(?P<second>PLACE)))?",
    "tunnel-entrance": rf"{_WAITS} {_TO}(?:<the>{_MOUTH} (?:to|of) {_TUNNEL}"
    rf"|<the>(?:tunnel|(?P<second>PLACE)) {_MOUTH})",
    "protection": rf"(?:{_WAITS}|stay|staying|remain)(?: here)? (?:at|by|with) <the>"
    r"(?:emergency )?(?:protection|detonators|dets)",
    "distance": rf"{_WAITS} {_TO}(?:(?:a|the) point )?{_ABOUT}(?P<metres>METRES)(?: point)?"
    r"(?: (?:back|out|away|forward|ahead))?(?: (?:from|behind|ahead of|(?:in|to the) END(?: of)?))?"
    r"(?: <the>END(?: of)?)?(?: <train>| it)?(?! (?:[a-z]+ ){0,3}(?:SIGNAL|PLACE|MILEAGE))",
    "place": rf"{_WAITS} (?:to )?{_SPOT}",
}
_DESTINATION = (
    r"(?:(?:take|taken|taking|haul|hauled|push|pushed|pushing|propel|propelled|drawn|drag"
    r"|dragged|tow|towed|bring|assist|assisted|work|worked)"
    r"(?: (?:it|them|you|me|us|him|her|both|<train>|the failure|forward|on|back|through))*"
    r" (?:to|into|as far as)|destination(?: is| will be)?|(?:it|<train>) <is>(?:to go|going) to)"
    r" <signal>(?P<anchor>PLACE|SIGNAL|BOX)"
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
# A place after one of these is not where a train is.
_ELSEWHERE = (
    r"(?:<helper>|loco|HAZARD|RESTRICTION|LIMIT|MPH|CAUTION|pass|protection|detonators|dets|signal"
    r"|call|phone|telephone|obey|proceed|stop|left|see|closed|protect\w*|arrive|towards?|to|due|for)"
)


def _anchor(phrase: Phrase, line: Line | None, group: str = "anchor") -> str | None:
    name = phrase.value(group)
    if name != "tunnel":
        return name
    tunnels = [one.name for one in line.places.values() if one.kind == "tunnel"] if line else []
    return tunnels[0] if len(tunnels) == 1 else None


def _spot(phrase: Phrase, line: Line | None) -> Spot | None:
    anchor, metres = _anchor(phrase, line), phrase.value("metres")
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


def destination(clauses: list[Clause]) -> str | None:
    found = None
    for phrase in phrases(clauses, _DESTINATION):
        # 'Once you are coupled, take it to Oxley' still says where it goes.
        if not phrase.clause.question and phrase.stance(frozenset({"want", "like"})):
            found = phrase.value("anchor")
        phrase.use_up()
    return found


def meeting(clauses: list[Clause], line: Line | None) -> Meeting | None:
    found = None
    to_a_telephone = any(fits(clause.shape, "phone|telephone|spt") for clause in clauses)
    for kind, pattern in _MEETINGS.items():
        for phrase in phrases(clauses, pattern):
            one = _meeting(kind, phrase, line)
            if not one or (kind in ("place", "distance") and not _on_foot(phrase)):
                continue
            if one.kind == "place" and one.spot and not fits(phrase.match[0], "meet\\w*|met|up"):
                if to_a_telephone:
                    phrase.use_up()
                    continue
                if line and one.spot.anchor in line.signals:
                    # It may only be a driver who is to wait at a signal in the cab.
                    of = _owner(phrase.prefix) or (None if phrase.subject else "listener")
                    one = replace(one, spot=replace(one.spot, of=of))
            if not phrase.clause.question and phrase.stance(frozenset({"want", "like", "should"})):
                found = found or one
            phrase.use_up()
    return found


def _on_foot(phrase: Phrase) -> bool:
    """'I am waiting at HD13' and 'proceed to HD13' are a driver in a cab."""
    verb = phrase.match[0].split()[0]
    if verb in ("go", "going", "proceed", "head", "heading", "be", "stand"):
        walks = fits(phrase.clause.shape, "foot|driver|he|she") or phrase.text("metres")
        return bool(walks) and (verb != "be" or fits(phrase.prefix, "(?:i|driver|he|she) will"))
    return verb != "waiting" or bool(phrase.text("metres")) or fits(phrase.prefix, "be|driver")


def _meeting(kind: str, phrase: Phrase, line: Line | None) -> Meeting | None:
    named = phrase.value("anchor") or phrase.value("second")
    match kind:
        case "ride":
            return Meeting("ride")
        case "protection":
            return Meeting("protection")
        case "distance":
            return Meeting("distance", int(phrase.value("metres") or 0))
        case "tunnel-far-end":
            return Meeting("tunnel-far-end", spot=Spot(named) if named else None)
        case "tunnel-entrance":
            return Meeting("tunnel-entrance", spot=Spot(named) if named else None)
    spot = _spot(phrase, line)
    return Meeting("place", spot=spot) if spot else None


def _owner(words: str) -> _Whose | None:
    return next((whose for whose, pattern in _OWNERS if fits(words, pattern)), None)


def locations(clauses: list[Clause], line: Line | None, cautions: bool) -> tuple[Spot, ...]:
    """In a caution, a place is the hazard's unless a train is plainly said to be there."""
    found: list[Spot] = []
    for pattern in (_BETWEEN, _SEEN, _SPOT):
        for phrase in phrases(clauses, pattern):
            spot = _spot(phrase, line)
            if spot and pattern == _BETWEEN:
                spot = Spot(spot.anchor, "between", second=phrase.value("second"))
            subject = _subject(clauses, phrase)
            if not spot or not _locates(phrase, subject, pattern, cautions):
                continue
            if phrase.clause.states:
                found.append(_placed(spot, subject, phrase))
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
    bare = pattern == _SPOT and not phrase.text("relation")
    if bare and phrase.match[0].endswith(("SIGNAL", "PLACE", "tunnel")):
        return len(phrase.clause.tokens) <= 2 and not fits(phrase.suffix, r"\w+")
    return True


def _placed(spot: Spot, subject: Clause, phrase: Phrase) -> Spot:
    ends = [token.value for token in subject.tokens if token.kind == "end"]
    end = ends[-1] if ends else "front" if fits(subject.shape, "cab") else None
    trains = [token.value for token in subject.tokens if token.kind == "train"]
    of = _owner(subject.shape) or ("speaker" if phrase.text("side") else None)
    if not (of or trains) and fits(subject.shape, "failed"):
        of = "failed-train"
    return replace(
        spot, end=cast(End | None, end), of=of, train=trains[-1] if trains and not of else None
    )
