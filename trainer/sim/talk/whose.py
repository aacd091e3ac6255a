"""Whose train, or whose legs, an undertaking is about."""

from trainer.sim.talk import undertakings
from trainer.sim.talk.clauses import Clause
from trainer.sim.talk.grammar import Phrase, fits
from trainer.sim.talk.rules import Found, every_word

_THIRD_PERSON = r"(?:<helper>|loco|the (?:other|assisting) driver|he|she)"


def _named(phrase: Phrase, clauses: list[Clause]) -> str | None:
    """The train that does it, if that is not 'I' or 'you': a headcode, or '' for some other."""
    clause = phrase.clause
    # 'I authorise 1Z99 to pass' has its subject inside the phrase.
    upto = phrase.start + max(1, phrase.match[0].partition(" to ")[0].count(" ") + 1)
    words = clause.shape.split()[:upto]
    if fits(
        " ".join(words),
        r"(?:authoris\w+|told|asked|instruct\w*) TRAIN|TRAIN (?:is|has|will|may|can)",
    ):
        return next(
            token.value for token in reversed(clause.tokens[:upto]) if token.kind == "train"
        )
    if fits(
        phrase.prefix, rf"(?:authoris\w+|told|asked) {_THIRD_PERSON}|{_THIRD_PERSON} (?:is|has)"
    ):
        return ""
    if phrase.subject not in ("it", "and"):
        return None
    position = next(index for index, one in enumerate(clauses) if one is clause)
    for earlier in reversed(clauses[:position]):
        if fits(earlier.shape, r"^(?:and |so |but )?TRAIN (?:is|has|will)"):
            return next(token.value for token in earlier.tokens if token.kind == "train")
        if fits(earlier.shape, rf"{_THIRD_PERSON} (?:is|has|will)"):
            return ""
        if fits(earlier.shape, r"i|we|you|<train>") or phrase.subject == "and":
            break
    return None


def _of_the_speakers(found: list[Found], clauses: list[Clause]) -> list[Found]:
    return [one for one in found if _named(one[1], clauses) != ""]


def movement(clauses: list[Clause], in_trouble: bool) -> Found | None:
    found = _of_the_speakers(every_word(clauses, undertakings.MOVEMENT, safe=True), clauses)
    found = [one for one in found if not (in_trouble and _is_a_symptom(one[1]))]
    # 'Do not move. 1Z99 will proceed towards you.'
    own = [one for one in found if _named(one[1], clauses) is None]
    return (own or found)[-1] if found else None


def _is_a_symptom(phrase: Phrase) -> bool:
    """In a report of a failure, 'it won't move' is not a promise."""
    its = fits(phrase.subject, "(?:train|unit|set|it|she|loco|and|thing)$")
    return its and "will" in phrase.lead


def authority(clauses: list[Clause]) -> Found | None:
    found = _of_the_speakers(every_word(clauses, undertakings.AUTHORITY, safe=False), clauses)
    if len(found) > 1 and found[-2][0] and not found[-1][0]:
        given, refused = (one[1].value("signal") for one in found[-2:])
        # 'Pass HD13, but do not pass HD15.'
        if given and refused and given != refused:
            return found[-2]
    return found[-1] if found else None


def train_named(clauses: list[Clause], *found: Found | None) -> str | None:
    return next((name for one in found if one and (name := _named(one[1], clauses))), None)


def of_the_failed_train(stays: Found) -> bool:
    phrase, failed = stays[1], "failed (?:train|unit)"
    return fits(phrase.prefix + phrase.match[0], failed) or fits(phrase.suffix, f"^ the {failed}")


def leaving(clauses: list[Clause]) -> Found | None:
    """What speakers say of themselves outranks what they tell the listener to do."""
    found = every_word(clauses, undertakings.LEAVING, safe=False)
    return ([one for one in found if not is_an_order(one)] or found)[-1] if found else None


def is_an_order(found: Found) -> bool:
    phrase = found[1]
    speaks_of_self = phrase.subject in ("i", "we") or phrase.match[0].split()[0].endswith("ing")
    return phrase.subject == "you" or not (speaks_of_self or fits(phrase.prefix, "will|am"))
