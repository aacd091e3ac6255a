"""Miles and chains. Inside the engine, distances are metres and speeds are metres a second."""

import re
from collections.abc import Iterable

CHAIN = 20.1168
MILE = 80 * CHAIN
MPH = 0.44704
GRAVITY = 9.81

_WRITTEN = re.compile(r"(\d{1,4})\s*m\s*(\d{1,3})\s*ch", re.IGNORECASE)

_YARDS_A_CHAIN = 22
_LONGEST = 60
_QUARTERS = {"¼": " 1/4", "½": " 1/2", "¾": " 3/4"}
_PLAIN = str.maketrans(
    _QUARTERS | dict.fromkeys("\u2010\u2011\u2012\u2013\u2014\u2212", "-") | {"\u2044": "/"}
)
_MILES, _CHAINS, _YARDS = r"m(?:i|ls?|iles?)?\.?", r"c(?:h|hs|hns?|hains?)?\.?", r"y(?:a?r?ds?)?\.?"
_WITH_UNITS = re.compile(
    rf"(?:(\d{{1,4}}) ?{_MILES}[ ,+-]*)?(?:(\d{{1,4}}) ?{_CHAINS}[ ,+-]*)?"
    rf"(?:(\d{{1,4}}) ?{_YARDS})?"
)
_PAIR = re.compile(rf"(\d{{1,4}})(?: ?(?:{_MILES}|[-:]) ?| )(\d{{1,3}})(?: ?{_CHAINS})?")
_FRACTION = re.compile(rf"(?:(\d{{1,4}})[ -]+)?(1/4|1/2|3/4)(?: ?{_MILES})?")
_DOTTED = re.compile(rf"(\d{{1,3}})(?:[.,](\d{{1,17}}))?(?: ?({_MILES}))?")
_MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec".split()
_MONTH = f"({'|'.join(_MONTHS)})[a-z]*"


class MileageError(ValueError):
    """`choices` are the mileages that may have been meant, the likeliest first."""

    def __init__(self, message: str, choices: Iterable[str] = ()) -> None:
        super().__init__(message)
        self.choices = tuple(choices)


def parse_mileage(text: str) -> float:
    """Only the form that is stored, so that a name such as '12' is never taken for a mileage."""
    match = _WRITTEN.fullmatch(text.strip())
    if not match:
        raise ValueError(f"'{text}' is not a mileage: write miles and chains, as in 12m 40ch")
    miles, chains = int(match[1]), int(match[2])
    if chains >= 80:
        raise ValueError(f"'{text}' has {chains} chains, but a mile has only 80")
    return round((miles * 80 + chains) * CHAIN, 4)


def format_mileage(metres: float) -> str:
    miles, chains = divmod(round(metres / CHAIN), 80)
    return f"{miles}m {chains:02}ch"


def read_mileage(text: str) -> float:
    """A mileage as somebody wrote it, in metres. Raises MileageError rather than guess."""
    written = " ".join(text.split())
    plain = " ".join(written.lower().translate(_PLAIN).split())
    if len(written) > _LONGEST:
        written, plain = f"{written[:_LONGEST]}…", ""
    if plain and (match := _WITH_UNITS.fullmatch(plain) or _PAIR.fullmatch(plain)):
        return _metres(written, *(int(part or 0) for part in match.groups()))
    if match := _FRACTION.fullmatch(plain):
        return _metres(written, int(match[1] or 0), 80 * int(match[2][0]) // int(match[2][2]))
    if match := _DOTTED.fullmatch(plain):
        return _dotted(written, int(match[1]), match[2] or "0", in_miles=bool(match[3]))
    if meant := _before_it_was_a_date(plain):
        raise _ask(f"'{written}' is a date, which a spreadsheet makes of a mileage", meant)
    raise MileageError(f"'{written}' is not a mileage: write miles and chains, as in 12m 40ch")


def _metres(written: str, miles: int, chains: int, yards: int = 0) -> float:
    if chains >= 80:
        raise MileageError(f"'{written}' has {chains} chains, but 80 chains make the next mile")
    if (beyond := chains * _YARDS_A_CHAIN + yards) >= 1760:
        raise MileageError(f"'{written}' has {beyond} yards, but a mile has only 1760")
    return round((miles * 80 + chains + yards / _YARDS_A_CHAIN) * CHAIN, 4)


def _dotted(written: str, miles: int, digits: str, in_miles: bool) -> float:
    """Two digits after the point are chains. A spreadsheet drops the second if it is a nought."""
    if not int(digits) or (len(digits) == 2 and not in_miles):
        return _metres(written, miles, int(digits))
    decimal = float(f"0.{digits}") * 80
    chains: list[float] = []
    # A formula may leave 12.40 as 12.3999999.
    hundredths = decimal / 0.8
    if abs(hundredths - round(hundredths)) < 1e-3:
        chains.append(round(hundredths))
    if len(digits) == 1:
        chains.append(int(digits))
    if len(digits) in (3, 4):
        # Engineers write miles and yards as 12.0880.
        chains.append(int(digits.ljust(4, "0")) / _YARDS_A_CHAIN)
    chains.insert(0 if in_miles else len(chains), decimal)
    raise _ask(f"'{written}' does not say how many chains", [(miles, one) for one in chains])


def _before_it_was_a_date(text: str) -> list[tuple[int, float]]:
    """A spreadsheet takes 12-40 for December 1940, and 12-10 for a day in this year."""
    if match := re.fullmatch(rf"{_MONTH}[ -](?:19|20)?(\d\d?)", text):
        return [(_MONTHS.index(match[1]) + 1, int(match[2]))]
    if match := re.fullmatch(rf"(\d\d?)[ -]{_MONTH}(?:[ -](\d\d|\d{{4}}))?", text):
        day, month, year = int(match[1]), _MONTHS.index(match[2]) + 1, match[3]
    elif match := re.fullmatch(r"(\d\d?)[/.](\d\d?)[/.](\d\d|\d{4})", text):
        day, month, year = int(match[1]), int(match[2]), match[3]
    elif match := re.fullmatch(r"(\d{4})-(\d\d)-(\d\d)(?:[ t]00:00:00)?", text):
        day, month, year = int(match[3]), int(match[2]), match[1]
    else:
        return []
    of_a_month = [(day * month, int(year) % 100)] if year and 1 in (day, month) else []
    if of_a_month and len(year) == 4 and int(year) < 2000:
        return [*of_a_month]
    return [(day, month), (month, day), *of_a_month]


def _ask(cause: str, meant: list[tuple[int, float]]) -> MileageError:
    possible = (miles * MILE + chains * CHAIN for miles, chains in meant if chains < 80)
    choices = list(dict.fromkeys(map(format_mileage, possible)))
    return MileageError(f"{cause}: write {' or '.join(choices) or 'it as in 12m 40ch'}", choices)
