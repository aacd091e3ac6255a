"""The yes-or-no facts that move or hold a train. Each is left out unless it is plainly said."""

from trainer.sim.talk import lexicon
from trainer.sim.talk.grammar import Phrase, fits
from trainer.sim.talk.rules import Rule

_LATER = r"later|soon|in a (?:moment|minutes|bit|sec|2nd|while)|in (?:about )?MINUTES|next"
_HELP = (
    r"(?:assistance|assisting(?: train| loco| unit| engine)?|help|rescue(?: train| loco| unit)?"
    r"|rescuing|class NUMBER|loco|light engine|another (?:train|unit|set)|assist|tow|push"
    r"|shove|drag|dragging"
    r"|banker|banking|pushing|pulling|towing|propelling|hauling"
    r"|(?:to be|be) (?:assisted|rescued|towed|pushed|dragged|hauled|propelled))"
)
_KINDS = r"(?:(?:diesel|electric|similar|compatible|urgent|immediate|further|END|end|that|your) )*"


def _not_for_something_else(phrase: Phrase, _: bool) -> bool:
    if phrase.match[0].endswith("help") and fits(phrase.suffix, "^ (?:with|to|finding)"):
        return False
    if fits(phrase.match[0], "^(?:needs|requires|wants|has)"):
        return fits(phrase.subject, r"(?:^|train|unit|it|she|driver|he|and|so|[A-Z]+|failed)$")
    return _known_subject(phrase)


def _known_subject(phrase: Phrase) -> bool:
    """Not 'the wipers will not move'."""
    last = phrase.subject.rsplit(" ", 1)[-1]
    has_subject = phrase.lead[:1] and phrase.lead[0] in "will is are has have can must may".split()
    return not (has_subject and last.islower() and last not in lexicon.KNOWN)


_SEND = r"(?:send|arrange|organise)"
_WANTED = "(?:required|needed|requested|necessary|wanted)"
ASSISTANCE = [
    Rule(rf"no {_KINDS}{_HELP}(?: <is>{_WANTED})?(?! (?:is|available|free|yet|has|can))", False),
    Rule(rf"negative (?:on|to|for) <the>{_HELP}", False),
    Rule(rf"no (?:need|requirement) (?:for|of|to {_SEND}) <a>(?:{_HELP}|anything|anyone)", False),
    Rule(rf"(?:{_SEND}|bother with|bother sending) (?:anything|anyone)", None, False),
    Rule(rf"(?:bother with|bother sending|worry about) <the><a>{_HELP}", None, False),
    Rule(r"(?:manage|continue|carry on|get there) under (?:my|our|its) own (?:power|steam)", False),
    Rule(rf"{_HELP} <is>(?:not|no longer) (?:be )?{_WANTED}", False),
    Rule(rf"{_HELP}(?: request)? <is>(?:cancelled|stood down|called off)", False),
    Rule(
        rf"(?:cancel|cancelling|stand down|call off|forget(?: about)?|scrub|scrap|scratch) "
        rf"<the>(?:request for )?{_HELP}",
        False,
        None,
        "may",
    ),
    Rule(rf"{_HELP}(?: from the END)? <is>(?:definitely |confirmed as )?{_WANTED}", True),
    Rule(
        r"(?:needs?|needing|requires?|requiring|requests?|requesting|wants?|in need of"
        r"|asking for|(?<!is )required"
        rf"|would like|have to|has to) <a>{_KINDS}(?:{_HELP}|(?:unit|train|dmu|emu|engine)"
        r"(?= to| from|$))",
        True,
        False,
        holds=_not_for_something_else,
    ),
    Rule(
        rf"(?:send|arrange|get) (?:me |us )<a>{_HELP}|^(?:please )?(?:send|arrange"
        rf"|organise) <a>{_HELP}",
        True,
        False,
    ),
    Rule(rf"(?:stand|call) <the>{_HELP} (?:down|off)", False),
    Rule(rf"{_HELP}(?: from the END)? please", True),
    Rule(
        rf"(?:needs?|send)(?: me| us)? (?:something|someone) (?:out )?to (?:{_HELP}|pull|haul"
        r"|fetch|get|move)",
        True,
    ),
    Rule(rf"(?:manage|continue|carry on|proceed|go on|do) without <a>{_HELP}", False, True),
    Rule(rf"(?:(?<=not move )|(?<=nowhere ))without <a>{_HELP}", True),
]


_THE_TRAIN = (
    r"^ (?:<train>|<the>(?:loco|engine|journey|way)|an? (?:inch|muscle|wheel|bit|little|few|yard"
    r"|metres))"
)


def _of_a_train(phrase: Phrase) -> bool:
    """What follows the verb suits a train: not 'moving house' or 'moving on to the next item'."""
    if fits(phrase.suffix, r"^ (?:the|my|your|some|all|an?|them)"):
        return fits(phrase.suffix, _THE_TRAIN)
    after = next(iter(phrase.suffix.split()), "")
    known = (
        not after.islower()
        or after in ("forward", "under", "backwards")
        or after in lexicon.KNOWN
        or after.endswith("ly")
    )
    return known and not fits(phrase.suffix, r"^ (?:on to the|between|near|around|about$)")


def _own_train(phrase: Phrase, asserted: bool) -> bool:
    """Not the assisting train, a person on foot, or a train that is merely unable to."""
    lead, subject = set(phrase.lead), phrase.subject
    if fits(
        subject, r"(?:<helper>|loco|driver|guard|he|they|fog|HAZARD|nothing|brakes?|signal|handle)$"
    ):
        return fits(subject, "^(?:ok |right )?driver$")
    # 'Any unit can move the train' is a kind of assistance.
    if fits(subject, r"(?:any|an?|another|or)(?: multiple)? (?:unit|train)$"):
        return False
    reported = fits(subject, "(?:(?:power|air) (?:is )?back|required|needed|failed)$")
    if not (_known_subject(phrase) and (phrase.is_main_verb or reported) and _of_a_train(phrase)):
        return False
    if phrase.match[0] == "moved" and "be" not in lead:
        return False
    # After 'and', the subject is the last clause's, which may be anything.
    if subject in ("and", "it") and not phrase.clause.of_a_person:
        return False
    if not asserted:
        unable = lead & {"can", "able", "unable", "get"} and "you" not in lead
        return not unable and "need" not in lead
    if fits(phrase.suffix, r"^ (?:\w+ ){0,3}(?:on foot|walking|meeting point|telephone|phone)"):
        return False
    if fits(phrase.suffix, r"^ (?:to (?:wait|walk|try|look)|with|trying|looking|up(?! to)|over)"):
        return False
    # Named by its headcode, a train that 'will' move is some third one.
    if subject.endswith("TRAIN") and "will" in lead:
        return False
    wished = lead & {"need", "needs", "try", "trying", "attempt"}
    if wished or (phrase.clause.negated(phrase.start) and not lead & {"i", "you", "we"}):
        return False
    return _not_a_promise(phrase)


def _not_a_promise(phrase: Phrase) -> bool:
    """'I will authorise you' and 'you will be authorised' give nothing yet."""
    words = f"{phrase.prefix}{phrase.match[0]}"
    gives = (
        r"(?:authoris\w+|instruct\w*|give|giving|get (?:you|auth|perm)\w*|let you|tell|ask|allow"
        r"|talk you)"
    )
    promised = rf"(?:will|shall|going to|about to)(?: \w+){{0,2}} {gives}"
    return not fits(words, promised) and not fits(words, r"(?:will|shall) be (?:given|allowed)")


_MOVE = (
    r"(?:move|moving|moved|budge|budging|shift|proceed|proceeding|carry on|carrying on|continue"
    r"|continuing|(?:set|setting|pull|pulling) (?:off|away|back|forward)|depart|draw forward"
    r"|roll|rolling|(?:let it )?coast|limp|drive on|turn a wheel"
    r"|(?:start|starting) (?:to )?(?:move|push|propel|haul)\w*"
    r"|(?:get|getting) (?:going|under ?way)|on (?:the move|(?:my|your) way(?= now| again|$))"
    r"|(?:take|taking) (?:her|it|<train>) (?:forward|on)(?! to)"
    r"|(?<=(?:can|may) )go(?= now|$)|(?<=good to )go|(?<=clear to )go|^right away$)"
)


def _train_stays(phrase: Phrase, _: bool) -> bool:
    others = r"(?:HAZARD|passengers?|guard|he|they|fog|<helper>)$"
    waits = fits(phrase.match[0], "wait (?:here|there)")
    return _known_subject(phrase) and not (waits or fits(phrase.subject, others))


_HERE = (
    r"(?:put|here|there|still|stationary|stationery|at a stand(?:still)?|stopped|in (?:position"
    r"|place))"
)
MOVEMENT = [
    Rule(
        r"(?:go|going) anywhere(?! near)|(?:make|making|attempt) (?:any"
        r"|a) (?:\w+ )?move(?:ments?|s)?",
        None,
        True,
    ),
    Rule(r"going nowhere|no (?:further )?(?:moves?|movements?|moving)(?! authority)", True),
    Rule(r"(?:train|it) <is>to (?:stay|remain)|(?:train|it) stays", True),
    Rule(
        r"(?:stay|stays|staying|remain|remains|remaining|stop|stopping|wait|keep|keeping|leave|hold)"
        rf"(?: <train>| it)?(?: right| exactly| stood| standing)? (?:{_HERE}|where (?:i am"
        r"|you are|it is|we are))"
        r"|^(?:stay|remain) at <signal>SIGNAL(?! and wait)"
        r"|(?:hold|holding) <the>position|sit(?:ting)? tight|stand(?:ing)? fast",
        True,
        holds=_train_stays,
    ),
    Rule(
        r"^(?:please |and )?stop(?: stop)*$|stop (?:<train>|all trains|immediately|at once|now)"
        r"|all (?:trains|drivers) stop",
        True,
    ),
    Rule(_MOVE, False, True, "may about", _own_train),
]

_OFF = r"(?:<train>|<the>cab|<the>loco)"


def _the_driver(phrase: Phrase, asserted: bool) -> bool:
    others = r"(?:passengers?|people|nobody|anyone|he|she|they|(?:the|my) (?:guard|conductor))$"
    plain = _known_subject(phrase) and (phrase.is_main_verb or not asserted)
    return plain and not fits(phrase.subject, others)


LEAVING = [
    Rule(
        r"(?:stay|stays|staying|remain|remains|remaining|wait|waiting|stop|stopping|sit tight)"
        rf"(?: put| here)? (?:(?:on|in|with|on board|aboard|inside) {_OFF}|on ?board|aboard)",
        False,
    ),
    Rule(
        r"(?:leave|leaving|exit|exiting|(?<=have )left"
        rf"|(?<=have now )left) {_OFF}(?! (?:where|in neutral|as it|secured?|lights?|doors?"
        r"|radio|windows?|heat\w*"
        r"|keys?|running|switched))"
        r"|(?:get|getting|climb|climbing|step|stepping|(?<=have )(?:stepped|climbed|got)|jump"
        r"|jumping|hop|hopping) (?:down|out|off)"
        rf"(?: (?:of |from )?{_OFF})?"
        r"(?! (?:of|the (?:phone|line|radio)|to the (?!phone|tele|ballast|track|cess|spt)\w+))"
        r"|(?:(?<=i am )|(?<=i am now ))on the ballast"
        rf"|(?:(?<=am )|(?<=be )|(?<=now )|^)(?:off|out of) {_OFF}"
        r"|(?:(?<=i will )|(?<=i am going to )|(?<=i am ))(?:walk|walking)"
        r"(?= (?:back|forward|out|to|down|up|along)\b(?!.* (?:to the train|through|cab)))"
        r"|(?<=i am )off (?:down the (?:ballast|track|line)|to the (?:phone|telephone|spt)|to meet)"
        r"|(?:go|going|heading|setting)(?: off| out)? (?:lineside|trackside|on foot"
        r"|(?:down )?on(?:to)? the (?:track|ballast))",
        True,
        False,
        "may about",
        _the_driver,
    ),
]

_PASS = (
    r"(?:pass|passing|(?<=authorised )past"
    r"|(?:go|going|proceed|proceeding|take <train>) (?:past|by|through|beyond)(?: the red at)?)"
)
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
        return bool(at_danger or granted or phrase.text("signal") or fits(words, "signal|it$"))
    # 'The authority to pass it has lapsed.'
    is_the_subject = fits(phrase.suffix, r"^ (?:is|was|has|had|will|would|no|not)")
    if not (at_danger or granted) or (is_the_subject and not fits(phrase.suffix, _GIVEN)):
        return False
    lead = set(phrase.lead)
    if not phrase.is_main_verb:
        return False
    if lead & {"need", "needs", "needed", "try", "trying"} or fits(words, "(?:have|has) to"):
        return False
    if fits(phrase.suffix, _LATER) or not _not_a_promise(phrase):
        return False
    doubtful = phrase.clause.negated(phrase.start) and not lead & {"i", "you"}
    return not doubtful and not fits(phrase.prefix, "(?:request|need|want|ask|wait|await)\\w*")


AUTHORITY = [
    Rule(
        rf"{_LEAVE}(?: (?:that )?i (?:just )?gave(?: you)?)?"
        rf"(?: (?:to|for) (?:{_PASS} )?(?:{_GATE})(?: DANGER)?)? <is>"
        r"(?:WITHDRAWN|cancelled|revoked|rescinded|refused|denied|void|not (?:given|granted)"
        r"|no longer (?:valid|stands))",
        False,
    ),
    Rule(
        r"(?:withdraw|withdrawing|cancel|cancelling|revoke|revoking|rescind|rescinding"
        r"|(?:take|taking) back|retract|retracting|remove|removing|forget|disregard|ignore"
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
