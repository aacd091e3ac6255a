"""Headcodes, signals, mileages and other numbers, as they are written, spelt or spoken."""

import re
from collections.abc import Callable
from fractions import Fraction
from string import ascii_uppercase
from typing import NamedTuple

from trainer.sim.railway.line import Line
from trainer.sim.railway.mileage import MILE
from trainer.sim.talk import lexicon
from trainer.sim.talk.spelling import GARBLED, is_english


class Token(NamedTuple):
    # One of: word, stop, phrase, hazard, place, line, box, end, or a kind that `rules` gives.
    kind: str
    value: str


# None leaves the words as they are.
Reading = Callable[[re.Match[str]], Token | None]
Rule = tuple[str, Reading]

_PHONETIC = f"(?:{'|'.join(lexicon.PHONETIC)})"
# A run of single digits is one number. Anything longer stands alone.
_NUMBER = r"(?:\d(?: 0?\d){1,2}(?![\d/])|\d 00|0\d \d(?!\d)|\d{1,4})"
_TWO_DIGITS = r"(?:\d \d|\d{1,2})"
_WHOLE = r"(?<!\d[.:/])(?<!\b\d )"
_PARTS = r"(?: [13]/[24]|\.\d{1,2})?"
_POST = r"(?:mile ?posts?|mile marker|mp|post(?= (?:says|reads|is) \d+ [13]/))"
_UNIT = r"(?:mph|kph|km|miles?|mile ?post|mp|ch|chains|minutes|mins?|metres|yards|yds|feet|hours?)"
_NO_UNIT = rf"(?![:./]?\d)(?! ?(?:{_UNIT}|m|mi|coaches|cars?|wagons|tonnes|tons)\b)(?! [13]/[24])"
_METRES = {"metres": 1.0, "m": 1.0, "km": 1000.0, "kilometres": 1000.0, "kilometre": 1000.0}
_METRES |= {
    "yards": 0.9144,
    "yds": 0.9144,
    "feet": 0.3048,
    "ft": 0.3048,
    "miles": MILE,
    "mile": MILE,
}
_AWAY = r"(?:from|past|beyond|before|short|behind|back|ahead|away|out|in rear|in advance|to go|of)"
_SHORT_WORDS = frozenset(
    "a am an as at be by ch do eta go he hi i if in is it km m max me mp my no of oh ok on or so "
    "to up us we x ess dee gee jay kay tee vee zed".split()
)
_OF_A_MEASURE = re.compile(f"{_UNIT}|{_PHONETIC}|post|signal|marker|number|the|and")
# Modules of the Rule Book, forms, and other things that have a letter and a number.
_NOT_A_SIGNAL = re.compile(
    r"\b(?:(?:[gps]|tw|ss|sp|ac|dc) ?\d|ts ?\d\d?|rt ?\d{4}"
    r"|(?:breaker|mcb|coach|vehicle|seat|form|road|module|switch|code|error|platform|bridge|points"
    r"|class|channel|version|diagram|turn|section) (?:is |number )?[a-z]{1,3} ?\d[\d ]*)$"
)


def _spelt(text: str) -> str:
    """'alpha mike 1 05' as 'AM105'."""
    words = (word[0] if word in lexicon.PHONETIC else word for word in text.split())
    return "".join(words).upper()


def _number(kind: str) -> Reading:
    return lambda match: Token(kind, str(int(_spelt(match[1]))))


def _mileage(match: re.Match[str]) -> Token:
    miles, chains = int(_spelt(match[1])), int(_spelt(match[2]))
    if chains >= 80:
        return Token("word", match[0])
    return Token("mileage", f"{miles}m {chains:02}ch")


def _milepost(match: re.Match[str]) -> Token:
    part = (match[2] or "0").strip()
    # '12.40' is miles and chains to some and a decimal to others.
    if part[0] == "." and part not in (".25", ".5", ".75"):
        return Token("word", match[0])
    return Token("mileage", f"{int(_spelt(match[1]))}m {int(Fraction(part) * 80):02}ch")


def _distance(match: re.Match[str]) -> Token:
    amount = Fraction(_spelt(match[1])) + Fraction((match[2] or "0").strip())
    return Token("metres", str(round(float(amount) * _METRES[match[3]])))


def _time(match: re.Match[str]) -> Token | None:
    hours, minutes = int(_spelt(match[1])), int(_spelt(match[2]))
    return Token("time", f"{hours:02}:{minutes:02}") if hours < 24 and minutes < 60 else None


def _part_of(kind: str, whole: float) -> Reading:
    def reading(match: re.Match[str]) -> Token:
        quarters = 3 if "3" in match[0] else 1 if "4" in match[0] or "quarter" in match[0] else 2
        return Token(kind, str(round(whole * quarters / 4)))

    return reading


def _signals(line: Line | None) -> list[Rule]:
    known = list(line.signals) if line else []
    prefixes = {name.rstrip("0123456789R").lower() for name in known}

    def signal(match: re.Match[str]) -> Token:
        name = _spelt(match["name"])
        numbered = [one for one in known if one.lstrip(ascii_uppercase) == name]
        return Token("signal", numbered[0] if len(numbered) == 1 else name)

    def lettered(match: re.Match[str]) -> Token | None:
        prefix, joined = match["prefix"].replace(" ", ""), not match["gap"]
        before, after = match.string[: match.start()], match.string[match.end() :]
        named = before.endswith(("signal ", "marker ", "pass ")) or after.startswith(" at danger")
        if prefix in prefixes:
            return None if before.endswith("i ") and prefix == "am" else signal(match)
        postcode = re.match(r" \d[a-z]{2}\b", after)
        if (postcode or _NOT_A_SIGNAL.search(before + match[0])) and not named:
            return None
        if prefix == "m" and before.endswith("at ") and len(match["name"]) > 4:
            return signal(match)
        if prefix in _SHORT_WORDS:
            of_a_signal = "signal" in match.string or named or prefix in ("am", "ch", "km")
            return signal(match) if (joined and of_a_signal) or (named and prefix == "am") else None
        return signal(match) if joined or len(prefix) < 3 or not is_english(prefix) else None

    # Four spoken digits are a signal's only if nothing else could claim the last.
    digits = rf"(?:\d \d \d \d|\d 0\d \d|\d \d\d(?<! 00)|{_NUMBER}|\d \d)"
    ends = rf"(?:r| romeo)?){_NO_UNIT}(?:(?<=\d\d)|(?<=\d \d \d)|(?<=[a-z]\d)|(?! \d\b))"
    number = rf"(?P<name>{digits}{ends}"
    return [
        (rf"(?P<name>{_PHONETIC}(?: {_PHONETIC}){{0,2}} ?{digits}{ends}", signal),
        (r"(?P<name>(?P<prefix>[a-z]{1,3})(?P<gap>)\d{1,4}r?)(?![:/.]\d)", lettered),
        (
            rf"(?P<name>(?P<prefix>[b-hj-z] [a-z]|a m|[a-z]{{1,3}})(?P<gap> ){digits}{ends}",
            lettered,
        ),
        (rf"(?:signal|marker) (?:number |no |is |number is )?{number}", signal),
        (rf"(?<=pass ){number}(?! signals)", signal),
        (rf"{_WHOLE}(?P<name>{digits})(?= signal\b| (?:is )?at danger)", signal),
    ]


def numbered_name(words: str) -> str | None:
    """A pattern for a name with a number in it, if another word marks it out from any measure."""
    plain = (word for word in words.split() if word.isalpha() and len(word) > 2)
    if not re.search(r"\d", words) or all(_OF_A_MEASURE.fullmatch(word) for word in plain):
        return None
    # At either end, its number may be part of a longer one.
    before = r"(?<!\d[ .:])" if words[0].isdigit() else ""
    after = rf"{_NO_UNIT}(?! \d| {_PHONETIC}\b)" if words[-1].isdigit() else ""
    return before + re.escape(words) + after


def rules(line: Line | None) -> list[Rule]:
    """Earlier rules take their words first."""
    chains, miles = r"(?:ch|chains|chs|c)", r"(?:m|mi|ml|miles?)"
    run = rf"(?:\d+|{_PHONETIC})"
    quarter = r"(?:(?:a )?quarter|1/4|(?:a )?half|1/2|3 quarters|3/4)(?: of)?"
    return [
        (
            rf"(?:{run} )*(?<!\w){GARBLED}[a-z]+(?: (?:{run}|{GARBLED}[a-z]+))*"
            rf"(?: ?{miles} {run}(?: \d)? ?{chains}\b)?",
            lambda m: Token("word", m[0].replace(GARBLED, "")),
        ),
        (
            rf"(?<![\d.:])(\d ?{_PHONETIC} ?\d ?\d|\d[a-ln-z]\d\d|\d ?[b-ln-z] ?\d ?\d"
            rf"|(?<!\b\d )(?<!\bat )\d ?[am] ?\d ?\d(?! ?{chains}\b))(?! ?(?:chains|ch|mph)\b)",
            lambda m: Token("train", _spelt(m[1])),
        ),
        *_signals(line),
        (rf"{_WHOLE}({_NUMBER}) ?{miles},? ?(?:and )?({_NUMBER}) ?{chains}", _mileage),
        (rf"{_WHOLE}({_NUMBER}) ?{miles} ?({_TWO_DIGITS}){_NO_UNIT}(?! \d)", _mileage),
        (rf"{_WHOLE}({_NUMBER})({_PARTS})(?<=\d) ?(?:miles? )?{_POST}", _milepost),
        (
            rf"{_POST} ?(?:is |says |reads |number )?(?:the )?({_NUMBER})({_PARTS}){_NO_UNIT}",
            _milepost,
        ),
        (rf"(?<=\bthe )({_NUMBER})( [13]/[24])(?: post|{_NO_UNIT})", _milepost),
        (rf"(?<=between the )({_NUMBER})({_PARTS})(?= and (?:the )?$)", _milepost),
        (rf"{_WHOLE}({_NUMBER})() miles (?:exactly|dead|and no chains|no chains)", _milepost),
        (
            rf"{_WHOLE}({_NUMBER}) ?(?:mph|miles? (?:per|an) (?:hour|hr))",
            _number("mph"),
        ),
        (
            rf"(?:(?<=\bat )|(?<=\bat the ))({_NUMBER})({_PARTS}) ?miles?(?! {_AWAY}\b| and \d)",
            _milepost,
        ),
        (rf"{_WHOLE}({_NUMBER}) ?(?:kph|kmh|kilomet\w+ (?:per|an) hour)", _number("kph")),
        (
            rf"{_WHOLE}({_NUMBER}) ?(?:or so |more |odd |extra |further )?(?:minutes|mins?)",
            _number("minutes"),
        ),
        (rf"(?<!\d ){quarter} (?:an )?hour", _part_of("minutes", 60)),
        (r"(?:an|1) hour(?! and)", lambda _: Token("minutes", "60")),
        (rf"(?<!\d ){quarter} (?:a )?mile(?! ?post)", _part_of("metres", MILE)),
        (rf"{_WHOLE}({_NUMBER}) ?(?:ch|chains)", _number("chains")),
        (rf"{_WHOLE}({_NUMBER})({_PARTS}) ?(?:or so )?({'|'.join(_METRES)})", _distance),
        (r"(\d{1,2}):(\d\d)(?: ?(?:hours|hrs))?", _time),
        (r"(\d ?\d)[ .]?(\d ?\d) ?(?:hours|hrs)", _time),
        (rf"(?:(?<=\bat )|(?<=\bby )|(?<=until ))(\d\d)[ .]?(\d ?\d){_NO_UNIT}", _time),
        (rf"{_WHOLE}({_NUMBER})(?![:./]\d| \d| [13]/)", _number("number")),
    ]
