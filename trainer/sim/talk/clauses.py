"""Groups tokens into clauses, and tells a statement from a question, a condition or a report."""

import re
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Literal

from trainer.sim.talk import lexicon
from trainer.sim.talk.measures import Token

Mood = Literal["statement", "question", "supposed", "reported"]

_SUBJECT = "(?:i|you|we|he|she|they|it|there|that|this)"
_NOUN = "(?:(?:the|my|your|an?) (?:failed |assisting |other )?[a-zA-Z]+|assistance|help|TRAIN)"
_AUX = "(?:am|are|is|was|were|will|would|have|has|had|can|could|may|might|must|shall|should|do|did"
_AUX += "|does)"
_FINITE = f"(?:{_AUX}|needs?|requires?|wants?|think|confirm|authorise|understand|said|told|got)"
_INVERTED = (
    r"(?!do not|do that|do it|do this|do so|(?:have|is|was) an?\b|have the\b|will (?:an?"
    rf"|the) \w+$){_AUX}"
    rf"(?: not)? (?:{_SUBJECT}|{_NOUN}|SIGNAL|anyone|anybody|anything)\b"
)
_WH = (
    r"(?:what|whereabouts|which|who|why|how|any (?:idea|chance|news|update|word)"
    r"|where(?! (?:i|you|we|it|he|she|they) (?:am|are|is|stands?)\b))\b"
)
_CONDITION = (
    r"(?:even if|even when|even though|if|once|when|whenever|unless|until|as soon as|provided"
    r"|providing|assuming|suppose|supposing|in case|in the event|as long as|so long as|whether"
    rf"|(?:before|after)(?= {_SUBJECT}\b| {_NOUN} (?:[a-z]+s|{_AUX})\b| [a-z]+ing\b"
    r"| the (?:other|assisting)))\b"
)
_IMPERATIVE = (
    r"(?:do not|please(?= \w)|repeat|say again|stay|remain|proceed|call|ring|tell|let me|wait|take"
    r"|understood|roger)\b"
)
_OPENS = re.compile(
    rf"{_CONDITION}|{_WH}|{_SUBJECT} {_FINITE}\b|{_NOUN} {_AUX}\b|(?:but|and|so|because|then)\b"
    rf"|{_IMPERATIVE}"
)
# A word that cannot end a clause, so what comes next belongs with it.
_LEANS = frozenset(
    "to not no will must may can should shall would could might i you we they he she please of "
    "for with at from on the even by behind that where good your just me".split()
)
_OBJECT = frozenset({"you", "that"})
_GREETING = (
    r"(?:(?:and|so|but|then|ok|right|now|well|signaller|driver(?: of)?|TRAIN|BOX|hello|hi|sorry"
    r"|yes|no|mate|guard|control|just|please|also|er|erm|or) )*"
)
_ASKS = re.compile(rf"{_GREETING}(?:{_INVERTED}|(?:(?:from|at|to|on|in) )?{_WH}|when {_AUX}\b)")
_REQUESTS = re.compile(
    rf"{_GREETING}(?:confirm|state|advise|check|give me|tell me|let me know"
    r"|(?<!no )permission to(?!.* (?:received|given|granted|understood|WITHDRAWN|cancelled"
    r"|refused)))\b"
    r"|you (?:going|needing|wanting|ok|still|there|able|happy)\b"
    r"|.* or not$|(?:ok|alright|safe) (?:for me )?to .* then$"
)
_SUPPOSES = re.compile(rf"(?:(?:and|so|but|then|only|not|ok|right) )*{_CONDITION}")
_OF_A_THING = re.compile(r"(?:the|my|your|there is an?) (?!(?:failed )?(?:train|unit|fault)\b)")
_INVERTED_IF = re.compile(r"(?:should|were|had) (?!i |we )")
# After one of these, 'that' brings in something that the speaker stands by.
AFFIRMS = r"(?:confirm\w*|underst\w+|agreed?|advise\w*|note|ensure|sure|repeat|means|so|is|think)"
# These reach into the clause that follows: 'you said | I could move'.
_FRAMES: dict[Mood, re.Pattern[str]] = {
    "reported": re.compile(
        r"(?<!like i )(?<!as i )\b(?:said|says|told|thought|reckons|saying|thinks"
        r"|to think)(?: me| you| us)?"
        r"(?: that)?$"
    ),
    "supposed": re.compile(
        r"\b(?:not (?:sure|know|think|certain|say|mean|assume|promise|guarantee)"
        r"|wonder(?:ing)?|doubt|hope|hoping"
        r"|hopefully|maybe|perhaps|possible|possibly|chance|wish|assume)(?: yet)?(?: that)?$"
    ),
    "question": re.compile(r"\b(?:ask|asking|checking|(?<!can )(?<!i )confirm)(?: that)?$"),
}
_THE_PAST = re.compile(
    r"\b(?:yesterday|earlier|previously|originally|last (?:time|week|night|month|year)"
    r"|says|instructs|tells)\b"
)
_NOT_YET = re.compile(r"\b(?:shortly|in due course)\b|(?<!ing )\b(?:normally|usually) \w")
_TAG = re.compile(
    r"(?:is (?:that|this) )?(?:correct|right|yes|so|no)|(?:am|is|are|do|did|have|will"
    r"|can)(?: not)? \w+(?: not)?"
)
_HEARD = re.compile(
    r"(?:ok|understood|over|(?:do you )?understand|got that|is that clear|received)"
)
_PLACEHOLDERS = {"at caution": "CAUTION", "line speed": "LINESPEED"}


def shape_of(token: Token) -> str:
    """A word as itself, and anything else as its kind in capitals."""
    if token.kind == "phrase":
        return _PLACEHOLDERS.get(token.value, token.value.replace(" ", "").upper())
    return token.value.replace(" ", "_") if token.kind == "word" else token.kind.upper()


@dataclass
class Clause:
    tokens: list[Token]
    # Sentences are numbered, and so are the stretches between commas.
    sentence: int = 0
    stretch: int = 0
    mood: Mood = "statement"
    # Only 'until' or the like qualifies it, so a ban in it still stands.
    for_now: bool = False
    # False after 'the barriers are stuck and'.
    of_a_person: bool = True
    understood: set[int] = field(default_factory=set)
    # Words that name a fact, where it could not be told whether the speaker stands by it.
    doubted: set[int] = field(default_factory=set)
    shape: str = ""

    def __post_init__(self) -> None:
        self.shape = " ".join(shape_of(token) for token in self.tokens)

    @property
    def words(self) -> list[str]:
        return [token.value for token in self.tokens if token.kind == "word"]

    @property
    def question(self) -> bool:
        return self.mood == "question"

    @property
    def states(self) -> bool:
        """A question, a condition or a report of the past instructs nobody."""
        return self.mood == "statement"

    def before(self, index: int, count: int | None = None) -> set[str]:
        start = 0 if count is None else max(0, index - count)
        return {token.value for token in self.tokens[start:index]}

    def negated(self, index: int) -> bool:
        return not lexicon.NEGATIONS.isdisjoint(self.before(index))

    def has(self, phrase: str) -> bool:
        token = Token("phrase", phrase)
        return token in self.tokens and not self.negated(self.tokens.index(token))


def clauses_of(tokens: list[Token]) -> list[Clause]:
    clauses: list[Clause] = []
    sentence: list[Clause] = []
    stretch: list[Token] = []
    number = 0
    for index, token in enumerate((*_boxes(tokens), Token("stop", "."))):
        if token.kind != "stop":
            stretch.append(token)
            continue
        for part in _parts(stretch):
            sentence.append(Clause(part, number, index))
        stretch = []
        if token.value in (".", "!", "?", ";", "correction", "retraction") and sentence:
            _set_moods(sentence, token.value == "?")
            clauses, sentence, number = clauses + sentence, [], number + 1
        if token.value == "retraction":
            _retract(clauses)
    return clauses


def _retract(clauses: list[Clause]) -> None:
    """'Cancel that' takes back the last sentence that said anything."""
    said = [clause for clause in clauses if len(clause.tokens) > 2]
    for clause in said:
        if clause.sentence == said[-1].sentence:
            clause.mood = "reported"


def _boxes(tokens: list[Token]) -> list[Token]:
    """In 'signaller at Aldermoor' or 'Aldermoor out', the name is not the station's."""
    values = [token.value for token in tokens]

    def is_box(i: int) -> bool:
        at_one = values[max(0, i - 2) : i] in (["at", "the"], ["to", "the"])
        return (
            values[max(0, i - 2) : i] in (["signaller", "at"], ["this", "is"])
            or values[i + 1 : i + 2] in (["signaller"], ["out"], ["here"])
            or (values[i + 1 : i + 2] == ["box"] and not at_one)
            or (values[i + 1 : i + 3] == ["signal", "box"] and not at_one)
        )

    return [
        Token("box", token.value) if token.kind == "place" and is_box(i) else token
        for i, token in enumerate(tokens)
    ]


def _parts(tokens: list[Token]) -> list[list[Token]]:
    """Finds where one clause ends and the next begins, with no punctuation to go by."""
    shapes = [shape_of(token) for token in tokens]
    parts: list[list[Token]] = []
    start = 0
    for index in range(1, len(tokens)):
        so_far, rest = " ".join(shapes[start:index]), " ".join(shapes[index : index + 5])
        last = shapes[index - 1]
        if re.fullmatch(
            rf"(?:and|but|so|then|because|please|only|not|before|after)|.*{_CONDITION}", so_far
        ):
            continue
        if shapes[index] == "and" and re.search(r"\bbetween(?!.* and )", so_far):
            continue
        has_verb = re.search(rf"\b(?:{_FINITE}|[a-z]+ed|[a-z]+ing|understood|roger)\b", so_far)
        is_subject = re.search(rf"(?:^| )(?:{_SUBJECT}|{_WH}(?: \w+){{0,3}})$", so_far)
        asks = re.match(rf"{_AUX} (?:i|you|we)\b", rest) and not is_subject
        asks = asks or bool(re.match(r"(?:is|was|has) (?:it|that|there)\b", rest) and has_verb)
        leans = last in _LEANS and not (last in _OBJECT and has_verb and not _ASKS.match(so_far))
        # 'A correct repeat back' is a thing, and not a request.
        leans = leans or bool(
            re.search(r"\b(?:an?|the|your|my|that) (?:\w+ )?$", f"{so_far} ")
            and rest.startswith("repeat back")
        )
        in_a_question = re.search(rf"(?:^| ){_AUX}$", so_far) and _OPENS.match(rest)
        opens = _OPENS.match(rest) and not in_a_question
        if (asks and not is_subject) or (opens and (not leans or _SUPPOSES.match(rest))):
            if last not in ("even", "as", "so") or shapes[index] not in ("if", "when", "though"):
                parts.append(tokens[start:index])
                start = index
    return [*parts, tokens[start:]] if tokens else []


def _set_moods(sentence: list[Clause], asked: bool) -> None:
    for index, clause in enumerate(sentence):
        last = sentence[index - 1] if index else None
        if last and clause.shape.startswith("and "):
            clause.of_a_person = last.of_a_person and not _OF_A_THING.match(last.shape)
        runs_on = last if last and last.stretch == clause.stretch else None
        if runs_on and (mood := _framed(runs_on, clause)):
            clause.mood = mood
        elif _ASKS.match(clause.shape) or _REQUESTS.match(clause.shape):
            relative = last and re.match("(?:which|where|who) ", clause.shape) and not asked
            inverted = re.match(
                rf"which (?!{_AUX})|where {_AUX}|who is (?:th|call|sp)", clause.shape
            )
            clause.mood = "question" if inverted or not relative else "statement"
        elif _THE_PAST.search(clause.shape):
            clause.mood = "reported"
        elif _NOT_YET.search(clause.shape):
            clause.mood = "supposed"
    for clause, following in pairwise(sentence):
        if following.question and clause.shape.endswith(" or"):
            clause.mood = "question"
    _apply_conditions(sentence, asked)
    asked = asked or bool(
        sentence[1:] and re.fullmatch(rf"{_AUX}(?: not)? {_SUBJECT}", sentence[-1].shape)
    )
    if asked:
        _apply_question_mark(sentence)


def _framed(last: Clause, clause: Clause) -> Mood | None:
    for mood, frame in _FRAMES.items():
        if frame.search(last.shape) and not re.match("(?:but|and|so) ", clause.shape):
            return "question" if last.question else mood
    own_subject = re.match(rf"(?:(?:and|then) )+(?:{_SUBJECT}|{_NOUN} {_AUX}|do not)", clause.shape)
    joined = re.match("(?:and|then) ", clause.shape) and not own_subject
    # 'It is too early to say that | I do not need assistance.'
    if re.search(r"\b(?:say|think|risk|idea|case|\w+ly|\w+ble|fact|sign) that$", last.shape):
        return "supposed" if last.states else last.mood
    thinks = re.search(
        r"\b(?:think|know|reckon|sure|mean|say|that|or|(?:tell|telling) (?:me|you))$", last.shape
    )
    return last.mood if (joined or thinks) and not last.states else None


def _apply_conditions(sentence: list[Clause], asked: bool) -> None:
    for index, clause in enumerate(sentence):
        # 'Should the fault clear, I will move.'
        inverted = not asked and clause is not sentence[-1] and _INVERTED_IF.match(clause.shape)
        condition = inverted or _SUPPOSES.match(clause.shape)
        if not condition or (clause.question and not inverted):
            continue
        clause.mood = "supposed"
        if re.search(r"even|in case|whether|if possible|(?:if|when) you can$", clause.shape):
            continue
        earlier = [one for one in sentence[:index] if not re.fullmatch(_GREETING, f"{one.shape} ")]
        last, later = earlier[-1] if earlier else None, sentence[index + 1 :]
        linked = re.match("(?:and|so|but) ", clause.shape)
        trails = last and not linked and (last.stretch == clause.stretch or not later)
        limits = re.search("until|unless|before", condition[0])
        if last and trails and last.states:
            last.mood, last.for_now = "supposed", bool(limits)
        for one in later:
            if trails and (limits or one.stretch != clause.stretch):
                break
            if re.match("(?:but|otherwise|meanwhile)\\b", one.shape):
                break
            one.mood = "supposed" if one.states else one.mood


def _apply_question_mark(sentence: list[Clause]) -> None:
    last = sentence[-1]
    if _HEARD.fullmatch(last.shape) and len(sentence) > 1:
        last.mood = "question"
    elif _TAG.fullmatch(last.shape) or sentence[0].shape.startswith("so "):
        for clause in sentence:
            clause.mood = "question"
    elif not any(clause.question for clause in sentence):
        said = [one for one in sentence if not re.fullmatch(_GREETING, f"{one.shape} ")] or [last]
        for clause in sentence:
            if clause.stretch >= said[-1].stretch:
                clause.mood = "question"
    else:
        # 'Do you need a loco, or will a unit do?'
        first = next(index for index, clause in enumerate(sentence) if clause.question)
        for clause in sentence[first:]:
            clause.mood = "question"
