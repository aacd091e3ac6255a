"""The rest of what is said on a call: who speaks, how it goes, and news of the rescue."""

import re
from typing import Any

from trainer.sim.talk.clauses import Clause
from trainer.sim.talk.grammar import Phrase, fits, phrases, said
from trainer.sim.talk.rules import Rule, last_word, value_of

# Understood, and stating nothing. They go first because their words mean something elsewhere.
_IDIOMS = (
    r"go ahead|all right|no (?:problem|worries|rush|hurry)|(?:hang|hold) on|stand by|bear with me"
    r"|wait for my call|wait for <helper>|i do not know|(?:call|ring) (?:you|me) back"
    r"|obey(?:ing)? (?:all |the )?signals|(?:for )?a hand danger signal|has run by|^over$| over$"
    r"|carry on with your message|i repeat(?! back)|(?:i will )?(?:repeating|reading) (?:\w+ )?back"
    r"|i (?:will |shall )?(?:repeat|read) (?:\w+ )?back|(?:can|may|shall|let) (?:i|me) "
    r"(?:just )?(?:repeat|read) (?:\w+ )?back|(?:thanks|thank you) for the repeat back"
    r"|NUMBER (?:car|cars|coach|coaches|wagons)|off you go|(?:show|showing) (?:a|the) red(?: flag)?"
    r"|only the signaller can authorise a movement"
)
_THAT = r"(?:(?:that|it|this|all|those|these|the|my|message|caution|instructions?|details|of) )*"
_REPEAT_BACK = (
    r"repeat(?: \w+){0,6} back(?: to me)?(?! (?:is|was|to you))"
    rf"|(?:read|say|give|run|tell|let me (?:hear|have)) (?:me )?{_THAT}(?:\w+ )?back(?: to me)?"
    rf"(?! (?:is|was|to you))|^back to me|repeat {_THAT}to me|repeat my \w+"
)
_BARE_REPEAT = (
    rf"^(?:and |now |please |(?:can|could) you )*repeat ?{_THAT}(?:that|it|please|over)*$"
)
# What may come before those words when they are a request.
_REQUEST = (
    r"(?:^|[A-Z]+ |\b(?:and|so|now|then|please|just|driver|ok|right|over|danger|move|train"
    r"|rear|it) "
    r"|(?:can|could|will|would) you (?:\w+ )?|you (?:to|can|could|must|will|need to) (?:\w+ )?"
    r"|(?:need|want|like|have|get|require|give me) (?:an?|your) (?:full )?)$"
)
_FAULT = (
    r"(?:an? )?(?:(?:total|complete) )?(?:loss of (?:\w+ )?(?:power|air|traction)"
    r"|(?:brake|engine|pantograph|traction|power|air|train) (?:fault|failure|problem|defect|leak))"
)
_FAILED = [
    Rule(r"(?:radio|gsmr|call|connection|transfer) <is>(?:failed|dead|down|broken)", None),
    Rule(
        r"(?:fault|problem|it) <is>(?:cleared|gone|fixed|rectified|sorted|reset)(?: itself)?"
        r"|(?:got|have) (?:the )?(?:power|air|traction) (?:back|again)|power <is>(?:back|restored)"
        r"|(?:fixed|cleared|rectified) (?:it|the fault|the problem)",
        False,
    ),
    Rule(
        rf"(?<!the )failed(?! (?:train|unit|to))(?: with {_FAULT})?|{_FAULT}|(?:broken|broke) down"
        r"|(?:lost|no) (?:all |my |the )?(?:power|air|traction)|(?:a|total|complete) failure"
        r"|(?:engine|engines) <is>(?:died|dead|stopped|cut out|shut down|packed up)|a failed train"
        r"|brakes? (?:<is>stuck(?: on)?|will not release)",
        True,
    ),
]
_CONFIRMED = [
    Rule(r"negative|incorrect|wrong(?! (?:direction|line|road|with))|^no(?: no)*$", False),
    Rule(
        r"correct|(?<=that is )right|(?<=not )right|affirmative|affirm|^(?:ok |oh )?yes|spot on"
        r"|confirmed$",
        True,
        False,
    ),
]
_YES_OR_NO = {
    "failed": _FAILED,
    "confirmed": _CONFIRMED,
    "in_sight": [
        Rule(r"see (?:<train>|it|you|your (?:tail )?(?:lights?|lamps?))", True, False),
        Rule(r"(?:clearly )?visible|in (?:clear |plain )?(?:sight|view)", True, False),
        Rule(r"out of sight", False),
    ],
    "tunnel_clear": [
        Rule(r"tunnel <is>not clear", False),
        Rule(r"(?:tunnel|PLACE) <is>clear|driver is not in (?:it|the tunnel|PLACE)", True),
    ],
    "coupled": [Rule(r"coupled(?: up)?|hooked (?:on|up)", True, False)],
    "at_meeting_point": [
        Rule(
            r"(?<!be )(?:at|reached) the (?:meeting|waiting) (?:point|place)|(?<!be )in position"
            r"|(?<=am )(?:already )?(?:there|here(?= now| already))(?: now| already)?"
            r"|already (?:there|here)",
            True,
            False,
        )
    ],
    "wrong_direction": [
        Rule(
            r"(?:(?:authorise|authorising) you to )?(?:(?:make|making) (?:a|the) |for (?:a|the) )?"
            r"wrong direction move(?:ment)?(?: is authorised)?|(?:authorise you to )?"
            r"(?:proceed|move|travel|go|run) (?:CAUTION )?in the wrong direction",
            True,
            False,
            "may",
            lambda phrase, _: not fits(phrase.prefix, "need|(?:will|it) (?:be|authorise)"),
        )
    ],
    "track_circuits_working": [
        Rule(r"(?:some|most|not all)(?: of)?(?: the)? track circuits <is>working", False),
        Rule(r"track circuits? <is>(?:not working(?: correctly)?|failed|faulty)", False),
        Rule(
            r"track circuits? <is>(?:working|operating|functioning)"
            r"(?: correctly| normally| properly| ok| fine)?",
            True,
        ),
    ],
}
_ENTER = r"(?:enter|come|go in|proceed)(?: in(?:to)?)?(?: the section)?"
_PLAIN = {
    "standing": r"standing(?! by)|at a stand(?:still)?|to a stand|stopped|detained|held|stood|sat"
    r"|sitting|waiting(?! for)|(?:TRAIN|am|here)(?= at <signal>SIGNAL)",
    "emergency": r"(?<!end of )(?<!end of the )emergency call",
    "acknowledged": r"understood|roger|received|wilco|^will do|copy|copied|noted|got (?:that|it)"
    r"|^ok|i understand",
    "assisting_ready": r"(?:<helper>|TRAIN|loco) <is>(?:ready|waiting to enter)"
    rf"(?: to {_ENTER})?|(?:^and |it is |he is |she is )(?:is |now )?ready to {_ENTER}",
    "radio_failed": r"(?:radio|gsmr) <is>(?:failed|dead|down|broken|not working|out|faulty)"
    r"|(?:no|lost) (?:the )?(?:gsmr |radio )?(?:coverage|radio|gsmr|reception)|radio failure",
    "protection_placed": r"(?:placed|laid|put down|put out|put|carried out) (?:NUMBER |the )?"
    r"(?:emergency )?(?:protection|detonators|dets)(?: down)?(?: at (?:MILEAGE|PLACE|METRES))?"
    r"|(?:protection|detonators|dets) <is>(?:placed|down|in place|laid|complete)",
    "ready": (
        r"(?:^|(?<=i am )|(?<=we are )|(?<=all )|(?<=and ))ready(?! to enter)(?: to (?:go"
        r"|move))?"
    ),
    "to_next_signal": r"(?:to|until) the next (?:stop )?signal",
}
_IN_ANY_MOOD = {
    "say_again": r"say (?:that |it |all )?again|(?:did|do|could|can) not (?:quite )?"
    r"(?:hear|catch|understand|get that)|pardon|garbled|cut (?:short|off)|(?:broke|breaking) up"
    r"|come again|repeat(?! \S*(?: \S+){0,4} ?back)",
    "closing": r"end of (?:the )?(?:emergency call|safety broadcast|call)|goodbye|bye",
}
_OTHER = (
    r"(?:(?:to|with) (?:<the>(?:other |assisting )?driver(?: of (?:<helper>|<train>))?|TRAIN|him"
    r"|her|them))"
)
_THROUGH = (
    r"(?:(?:put|putting|patch|patching) {0} (?:through|in (?:contact|touch))"
    r"|get {0} (?:connected|through)|(?:connect|connecting|transfer|transferring|forward"
    r"|forwarding) {0})"
    rf"(?: {_OTHER})?"
)
_NO_CONNECTION = (
    r"(?:call|it) (?:will|did|does|is) not (?:connect|connecting|go through|going through)"
    r"|(?:call|connection|forwarding|transfer) <is>failed"
)
_PROTECTING = (
    r"<signal>(?P<signal>SIGNAL) <is>(?:protecting|protects)(?: <train>| you)?"
    r"|(?:protected by|protecting signal is) <signal>(?P<by>SIGNAL)"
    r"|(?:route <is>(?:kept )?|keep(?:ing)? the route )closed at <signal>(?P<at>SIGNAL)"
)
_LENGTH = (
    r"(?P<metres>METRES) (?:long|in length|train)|length(?: \w+){0,4} (?P<length>METRES)"
    r"|(?:<train>|it) is (?:about )?(?P<bare>METRES)$"
)
_TRACTION = (
    r"(?:(?:any|either|a) )*(?P<either>(?:loco|unit) or (?:a )?(?:loco|unit))"
    r"|(?:^only (?:an?|another) (?:multiple )?|(?:needs?|requires?|request(?:ing)?|send"
    r"|sending|be|by|with|use|for|is|get|got"
    r"|have you) (?:you |me )?"
    r"(?:an?|another) (?:\w+ ){0,2}?|^(?:an?|another|any)(?: \w+)? |(?:needs?|requires?) )"
    r"(?:(?P<locomotive>loco|light engine|engine(?! (?:fa|pro)))|(?P<unit>unit|dmu|emu))"
    r"|(?P<any>any (?:train|type|kind|sort|traction)|anything(?= will do| that| can|$)"
    r"|either(?= will do| is fine))|(?P<named>loco)(?= <is>(?:required|needed)| from| to assist)"
)


def set_aside_idioms(clauses: list[Clause]) -> None:
    for phrase in phrases(clauses, _IDIOMS):
        phrase.use_up()


def remarks(clauses: list[Clause]) -> dict[str, Any]:
    """Values for the fields of `Facts` that have the same names."""
    found: dict[str, Any] = {
        "repeat_back_asked": _asks_for_a_repeat_back(clauses),
        "put_through": _put_through(clauses),
        "assisting_type": _traction(clauses),
        **_speaker(clauses),
    }
    found |= {name: value_of(last_word(clauses, rules)) for name, rules in _YES_OR_NO.items()}
    found |= {name: bool(said(clauses, pattern)) for name, pattern in _PLAIN.items()}
    for name, pattern in _IN_ANY_MOOD.items():
        heard = list(phrases(clauses, pattern))
        found[name] = bool(heard)
        for phrase in heard:
            phrase.understand(with_lead=False)
    if clauses and fits(clauses[-1].shape, r"(?<!get )(?<!cut )(?<!look )(?<!METRES )out$"):
        found["closing"] = True
        clauses[-1].understood.add(len(clauses[-1].tokens) - 1)
    if protecting := said(clauses, _PROTECTING):
        found["protecting_signal"] = _first(protecting, "signal", "by", "at")
        protecting.use_up()
    cars = any(fits(" ".join(clause.words), "cars?|coach(?:es)?|wagons") for clause in clauses)
    if length := said(clauses, _LENGTH + (r"|^(?:_+ )*(?P<alone>METRES)$" if cars else "")):
        found["train_metres"] = int(_first(length, "metres", "length", "bare", "alone") or 0)
    return found


def _first(phrase: Phrase, *groups: str) -> str | None:
    return next((value for group in groups if (value := phrase.value(group))), None)


def _asks_for_a_repeat_back(clauses: list[Clause]) -> bool:
    asked = False
    for phrase in phrases(clauses, _REPEAT_BACK):
        requests = bool(re.search(_REQUEST, phrase.prefix)) and phrase.clause.mood != "reported"
        asked = asked or (requests and not phrase.clause.negated(phrase.start))
        phrase.use_up()
    # After an instruction, a bare 'repeat' wants it back. By itself it wants something again.
    instructs = any(c.states and fits(c.shape, "pass|MPH|HAZARD|move|END") for c in clauses[:-1])
    for phrase in phrases(clauses[-1:] if instructs else [], _BARE_REPEAT):
        asked = True
        phrase.use_up()
    return asked


def _put_through(clauses: list[Clause]) -> str | None:
    found = None
    asks = _THROUGH.format("(?:me|us)") + rf"|(?:speak|talk) {_OTHER}"
    for phrase in phrases(clauses, asks):
        if not phrase.clause.negated(phrase.start) and phrase.clause.mood != "reported":
            found = "asked" if fits(phrase.clause.shape, "i|me|us") else found
        phrase.use_up()
    if said(clauses, _NO_CONNECTION):
        found = "impossible"
    for phrase in phrases(clauses, _THROUGH.format("(?:you|the call|your call|the drivers)")):
        if phrase.clause.states:
            found = "impossible" if phrase.clause.negated(phrase.start) else "offered"
        phrase.understand()
        phrase.use_up()
    return found


def _traction(clauses: list[Clause]) -> str | None:
    found = None
    for phrase in phrases(clauses, _TRACTION):
        own = fits(phrase.prefix, r"(?:my train|i am|we are|failed train) $")
        if phrase.clause.states and phrase.stance() and not own and not fits(phrase.suffix, "^ or"):
            either = phrase.text("any") or phrase.text("either")
            found = "any" if either else "unit" if phrase.text("unit") else "locomotive"
        phrase.understand()
    return found


def _speaker(clauses: list[Clause]) -> dict[str, str | None]:
    who = (
        r"(?:the )?(?:BOX )?(?:route )?(?P<role>signaller|driver|guard|control|(?=BOX|TRAIN))"
        r" ?(?:(?:of|on|at) )?(?:(?P<train>TRAIN)|BOX)?"
    )
    for pattern in (
        rf"(?:this is|it is|i am) (?:your )?{who}",
        rf"{who} (?:here|speaking|calling|out|(?=standing|stood|at (?:signal )?SIGNAL|failed))\w*",
    ):
        for phrase in phrases([one for one in clauses if not one.question], pattern):
            train = phrase.value("train")
            role = phrase.text("role") or ("driver" if train else "signaller")
            return {"speaker": role, "speakers_train": train}
    return {}
