"""The end from which assistance comes."""

from typing import cast

from trainer.sim.talk import lexicon
from trainer.sim.talk.clauses import Clause
from trainer.sim.talk.facts import End
from trainer.sim.talk.grammar import Phrase, fits, phrases

_HELP = (
    r"assist\w*|helps?|rescu\w+|loco|engine|unit|class|reach|(?:bank|shov|push|tow|propel|haul"
    r"|drag|pull)\w*"
)
_COMES = rf"{_HELP}|come|comes|coming|(?:reach|approach|send|arriv|coupl|need|attach|buffer)\w*"
_FORMS = (
    r"from <the>(?P<end>END)(?: end)?(?: of (?:<train>|you|yours))?"
    r"|(?:(?:assist|coupl|attach|buffer|send)\w*|come|comes|coming|loco|class|help|set back|get)"
    r"(?: (?!METRES|light|lamp|is)\w+){0,3} (?:in|at|on|to|onto) <the>(?P<at>END)(?: end)?"
    r"(?: of (?:<train>|you|yours))?"
    r"|(?P<named>END)(?: end)? (?:assistance|assist|rescue)"
    r"|(?:come|comes|coming|bringing TRAIN)(?: up| in)? behind(?: (?:you|me|us|<train>)"
    r"|(?= to assist))"
)
# In 'no power, need assistance from the rear', the 'no' has been spent.
_DENIES = (
    rf"(?:not|never|no|unable|nothing)(?: (?:{_COMES}|be|been|to|going|able|get|give|provide|have"
    r"|an?|any|the|you|it|train|possible|way|one|anything|available|want|reach|in|is|can|will|for"
    r"|of|chance|longer|do))* ?$"
)
_RULED_OUT = r"^(?: \w+){0,3} (?:is|are|will|would|can) (?:not|no|out|impossible|blocked|ruled)"
_HEDGED = r"might|may|maybe|probably|possibly|could|would(?! like)|was(?!.* is )|were|had|or|either"
# These come from, or are at, one end of a train without being assistance.
_NOT_HELP = r"HAZARD|air|light(?! engine)|lamp|walk\w*|METRES|driv\w+|guard|passengers?|fault|red"
_PART_OF_THE_TRAIN = (
    r"^ (?:of|or|cab|coach|carriage|unit|vehicle|bogie|engine|door|wagon|power|loco|set)"
)


def direction(clauses: list[Clause]) -> End | None:
    found: str | None = None
    for phrase in phrases(clauses, _FORMS):
        before = phrase.prefix.rsplit("_ ", 1)[-1]
        if not _of_assistance(phrase, before):
            continue
        phrase.understand()
        denied = fits(before, _DENIES) or fits(phrase.suffix, _RULED_OUT)
        if phrase.clause.states and not (denied or fits(before, _HEDGED)):
            found = phrase.value("end") or phrase.value("at") or phrase.value("named") or "rear"
    return cast(End | None, found)


def _of_assistance(phrase: Phrase, before: str) -> bool:
    """With no word for help in the clause, every word before it must be a plain one."""
    near = before.split()[-4:]
    if fits(" ".join(near), _NOT_HELP) or fits(phrase.suffix, _PART_OF_THE_TRAIN):
        return False
    plain = near[-1:] == ["it"] or all(w.isupper() or w in lexicon.KNOWN for w in near)
    return plain or fits(phrase.clause.shape, _HELP)


def direction_by_place(clauses: list[Clause]) -> str | None:
    found = None
    for phrase in phrases(clauses, r"from (?:the )?(?P<place>PLACE|BOX)(?: end| direction| side)?"):
        if fits(
            phrase.prefix, f"{_HELP}|(?:which|it) (?:is|will)( be)? (?:coming|come)"
        ) and not fits(phrase.prefix, f"METRES|{_HEDGED}"):
            if phrase.clause.states and not fits(phrase.prefix, _DENIES):
                found = phrase.value("place")
            phrase.use_up()
    return found
