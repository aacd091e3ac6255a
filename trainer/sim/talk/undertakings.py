"""The yes-or-no facts that move or hold a train. Each is left out unless it is plainly said."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import cast

from trainer.sim.talk.clauses import Clause
from trainer.sim.talk.facts import End
from trainer.sim.talk.grammar import Phrase, fits, phrases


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
    found = sorted(
        _all(clauses, rules, safe), key=lambda one: (clauses.index(one[1].clause), one[1].start)
    )
    return found[-1] if found else None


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
            if stance is None or not rule.holds(phrase, stance):
                phrase.understand(with_lead=not clause.states)
                continue
            value = rule.asserted if stance else rule.denied
            phrase.understand(with_lead=value is not None or not clause.states)
            if value is not None and (clause.states or (clause.for_now and value == safe)):
                yield value, phrase


def value_of(found: Found | None) -> bool | None:
    return found[0] if found else None


_LATER = r"later|soon|in a (?:moment|minutes|bit|sec|second|while)|in (?:about )?MINUTES|next"
_HELP = (
    r"(?:assistance|assisting(?: train| loco| unit| engine)?|help|rescue(?: train| loco| unit)?"
    r"|rescuing|loco|light engine|another (?:train|unit|set)|assist|tow|push|shove|drag|dragging"
    r"|pushing|pulling|towing|propelling|hauling|(?:to be|be) (?:assisted|rescued|towed|pushed|dragged|hauled|propelled))"
)
_KINDS = r"(?:(?:diesel|electric|similar|compatible|urgent|immediate|further|END|end|of|bit) )*"


def _not_for_something_else(phrase: Phrase, _: bool) -> bool:
    return not (phrase.match[0].endswith("help") and fits(phrase.suffix, "^ (?:with|to|finding)"))


_WANTED = "(?:required|needed|requested|necessary|wanted)"
ASSISTANCE = [
    Rule(rf"no {_KINDS}{_HELP}(?: <is>{_WANTED})?(?! (?:is|available|free|yet|has|can))", False),
    Rule(rf"no (?:need|requirement) (?:for|of) <a>{_HELP}", False),
    Rule(rf"{_HELP} <is>(?:not|no longer) (?:be )?{_WANTED}", False),
    Rule(rf"{_HELP}(?: request)? <is>(?:cancelled|stood down|called off)", False),
    Rule(
        rf"(?:cancel|cancelling|stand down|call off) <the>(?:request for )?{_HELP}",
        False,
        None,
        "may",
    ),
    Rule(rf"{_HELP}(?: from the END)? <is>(?:definitely )?{_WANTED}", True),
    Rule(
        r"(?:needs?|needing|requires?|requiring|requests?|requesting|wants?|in need of|asking for"
        rf"|would like|have to|has to) <a>{_KINDS}(?:{_HELP}|(?:unit|train|dmu|emu|engine)"
        r"(?= to| from|$))",
        True,
        False,
        holds=_not_for_something_else,
    ),
    Rule(rf"(?:send|arrange|get) (?:me |us )<a>{_HELP}|^(?:please )?send <a>{_HELP}", True, False),
    Rule(rf"(?:stand|call) <the>{_HELP} (?:down|off)", False),
    Rule(rf"^{_HELP} please", True),
    Rule(rf"(?<=not move )without <a>{_HELP}", True),
]


def _own_train(phrase: Phrase, asserted: bool) -> bool:
    """Not the assisting train, a person on foot, or a train that is merely unable to."""
    lead, subject = set(phrase.lead), phrase.subject
    if fits(subject, r"(?:<helper>|loco|driver|guard|he|she|they|fitter|fog|nothing)$"):
        return fits(subject, "^(?:ok |right )?driver$")
    if not asserted:
        unable = lead & {"can", "able", "unable", "get"} and "you" not in lead
        return not unable and "need" not in lead
    if fits(phrase.suffix, r"^ (?:\w+ ){0,3}(?:on foot|walking|meeting point|telephone|phone)"):
        return False
    if fits(phrase.suffix, r"^ (?:to (?:wait|walk|try|look)|with|trying|looking|up|over)"):
        return False
    wished = lead & {"need", "needs", "try", "trying", "attempt", "permission"} - {"permission"}
    if wished or (phrase.clause.negated(phrase.start) and not lead & {"i", "you", "we"}):
        return False
    return _not_a_promise(phrase)


def _not_a_promise(phrase: Phrase) -> bool:
    """'I will authorise you' and 'you will be authorised' give nothing yet."""
    words = f"{phrase.prefix}{phrase.match[0]}"
    promised = r"(?:will|shall|going to|about to)(?: \w+){0,2} (?:authoris\w+|give|giving|get|let)"
    return not fits(words, promised) and not fits(words, r"(?:will|shall) be (?:given|allowed)")


_MOVE = (
    r"(?:move|moving|moved|budge|budging|shift|proceed|proceeding|carry on|carrying on|continue"
    r"|continuing|(?:set|setting|pull|pulling) (?:off|away|back|forward)|depart|draw forward|roll|rolling"
    r"|coast|limp|drive on"
    r"|(?:get|getting) (?:going|under ?way)|on (?:the move|(?:my|your) way(?! to))"
    r"|(?<=(?:can|may) )go(?= now|$)|(?<=good to )go|(?<=clear to )go|off you go)"
)
_HERE = r"(?:put|here|there|still|stationary|at a stand(?:still)?|stopped|in (?:position|place))"
MOVEMENT = [
    Rule(r"(?:go|going) anywhere|(?:make|making) (?:any|a) (?:\w+ )?move(?:ments?|s)?", None, True),
    Rule(r"going nowhere|no (?:further )?(?:moves?|movements?|moving)(?! authority)", True),
    Rule(r"(?:train|it) <is>to (?:stay|remain)|(?:train|it) stays", True),
    Rule(
        r"(?:stay|stays|staying|remain|remains|remaining|stop|stopping|wait|keep|keeping|leave|hold)"
        rf"(?: <train>| it)?(?: right| exactly)? (?:{_HERE}|where (?:i am|you are|it is|we are))"
        r"|(?:hold|holding) <the>position|sit(?:ting)? tight|stand(?:ing)? fast",
        True,
        holds=lambda phrase, _: not fits(phrase.match[0], "wait (?:here|there)"),
    ),
    Rule(
        r"^(?:please |and )?stop(?: stop)*$|stop (?:<train>|all trains|immediately|at once|now)"
        r"|all (?:trains|drivers) stop",
        True,
    ),
    Rule(_MOVE, False, True, "may about", _own_train),
]

_OFF = r"(?:<train>|<the>cab|<the>loco)"
LEAVING = [
    Rule(
        rf"(?:stay|stays|staying|remain|remains|remaining|wait|waiting|stop|stopping)(?: put| here)? "
        rf"(?:(?:on|in|with|on board|aboard|inside) {_OFF}|on ?board|aboard)",
        False,
    ),
    Rule(
        rf"(?:leave|leaving|(?<=have )left|(?<=have now )left) {_OFF}(?! (?:where|lights?|door))"
        r"|(?:get|getting|climb|climbing|step|stepping|jump|jumping|hop|hopping) (?:down|out|off)"
        rf"(?: (?:of |from )?{_OFF})?(?! (?:of|the (?:phone|line|radio)))"
        r"|(?:go|going) (?:lineside|trackside|on foot|(?:down )?on(?:to)? the (?:track|ballast))",
        True,
        False,
        "may about",
        lambda phrase, _: not fits(phrase.subject, "(?:passengers?|guard|people|nobody|anyone)"),
    ),
]

_PASS = r"(?:pass|passing|(?<=authorised )past|(?:go|going|proceed|proceeding|take <train>) (?:past|by|through|beyond))"
_EOA = r"(?:<the>(?:end of (?:movement )?authority|eoa)(?: at)?)"
_GATE = (
    rf"(?:{_EOA} )?(?:<signal>(?P<signal>SIGNAL)(?: signal)?|<signal>(?:signal|marker)|it)|{_EOA}"
)
_NO_MA = r"without (?:an? )?(?:movement authority|ma)"
_LEAVE = r"(?:authority|permission)"
_GIVEN = r"^ <is>(?:given|granted|authorised|received|confirmed|correct)"
_GRANTS = r"authorise|authorised|authorising|authority|permission|permitted|allowed"


def _is_authority(phrase: Phrase, asserted: bool) -> bool:
    words = f"{phrase.prefix}{phrase.match[0]}"
    at_danger = fits(phrase.match[0], f"DANGER|{_NO_MA}|{_EOA}")
    granted = fits(phrase.prefix, _GRANTS)
    if not asserted:
        return bool(at_danger or granted or phrase.text("signal") or fits(words, "signal"))
    # 'The authority to pass it has lapsed.'
    is_the_subject = fits(phrase.suffix, r"^ (?:is|was|has|had|will|would|no|not)")
    if not (at_danger or granted) or (is_the_subject and not fits(phrase.suffix, _GIVEN)):
        return False
    lead = set(phrase.lead)
    if lead & {"need", "needs", "needed", "try", "trying"} or fits(words, "(?:have|has) to"):
        return False
    if fits(phrase.suffix, _LATER) or not _not_a_promise(phrase):
        return False
    doubtful = phrase.clause.negated(phrase.start) and not lead & {"i", "you"}
    return not doubtful and not fits(phrase.prefix, "(?:request|need|want|ask|wait|await)\\w*")


AUTHORITY = [
    Rule(
        rf"{_LEAVE}(?: (?:that )?i (?:just )?gave(?: you)?)?(?: (?:to|for) (?:{_PASS} )?(?:{_GATE})(?: DANGER)?)? <is>"
        r"(?:WITHDRAWN|cancelled|revoked|rescinded|refused|denied|void|not (?:given|granted)"
        r"|no longer (?:valid|stands))",
        False,
    ),
    Rule(
        r"(?:withdraw|withdrawing|cancel|cancelling|revoke|revoking|rescind|rescinding"
        rf"|WITHDRAWN|cancelled) <the>(?:last )?{_LEAVE}(?: to {_PASS} (?:{_GATE})(?: DANGER)?)?",
        False,
    ),
    Rule(
        rf"(?:(?:authorise|authorising) (?:you |TRAIN )?(?:now )?to )?{_PASS} "
        rf"(?:{_GATE})(?: on the LINE)?(?: (?:which is |while )?DANGER| {_NO_MA})?",
        True,
        False,
        "may",
        _is_authority,
    ),
    Rule(r"<signal>(?P<signal>SIGNAL) (?:must|is|may) not (?:to )?be passed", False),
]

_COMES = (
    r"assist\w*|help|rescu\w+|loco|engine|unit|come|comes|coming|approach\w*|send\w*|push\w*|tow\w*"
    r"|propel\w*|haul\w*|drag\w*|pull\w*|arriv\w+|couple|coupling|need\w*|attach\w*"
)
_BARE = r"(?:it|that|so|and|but|[A-Z]+|yes|roger|understood|mate|driver|signaller|then|right)$"
# In 'no power, need assistance from the rear', the 'no' has been spent.
_DENIES = (
    rf"(?:not|never|no|unable|nothing)(?: (?:{_COMES}|be|been|to|going|able|get|give|provide|have|an?"
    r"|any|the|you|it|train|possible|way|one|anything|available|want|reach|in|is|can|will|for|of"
    r"|chance|longer|do))* ?$"
)
_RULED_OUT = r"^(?: \w+){0,3} (?:is|are|will|would|can) (?:not|no|out|impossible|blocked|ruled)"
_NOT_HELP = (
    r"smoke|noise|smell|bang|leak\w*|air|fire|sparks|light|lamp|walk\w*|METRES|driv\w+|guard"
)


def direction(clauses: list[Clause]) -> End | None:
    """The end from which assistance comes."""
    found: str | None = None
    for phrase in phrases(
        clauses,
        r"from <the>(?P<end>END)(?: end)?(?! (?:cab|coach|unit|vehicle|or))"
        r"|(?:assist\w*|coupl\w+|attach\w*|come|comes|coming|buffer\w*|loco|help)"
        r"(?: (?!METRES|light|lamp|is)\w+){0,3} (?:in|at|on|to|onto) <the>(?P<at>END)(?! (?:cab|door))"
        r"|(?P<named>END)(?: end)? (?:assistance|assist|rescue)"
        r"|(?:come|comes|coming)(?: up| in)? (?P<behind>behind) (?:you|me|us|<train>)",
    ):
        before = phrase.prefix.rsplit(" _", 1)[-1]
        of_help = fits(before + phrase.match[0], _COMES)
        bare = not phrase.subject or fits(phrase.subject, _BARE)
        near = " ".join(before.split()[-4:])
        if (fits(near, _NOT_HELP) and not fits(near, "light engine")) or not (of_help or bare):
            continue
        phrase.understand()
        denied = fits(before, _DENIES) or fits(phrase.suffix, _RULED_OUT)
        hedged = fits(
            before, r"(?:might|may|maybe|probably|possibly|could|would|was|were|or|either)"
        )
        if phrase.clause.states and not hedged and not denied:
            end = phrase.value("end") or phrase.value("at") or phrase.value("named")
            found = end or "rear"
    return cast(End | None, found)
