"""What a spreadsheet cell showed, from its value and its number format."""

import re
from datetime import date, datetime, time, timedelta
from decimal import ROUND_HALF_UP, Context, Decimal

_PIECE = re.compile(r'"([^"]*)"|\\(.)|\[\$([^\]-]*)[^\]]*\]|\[[^\]]*\]|[_*].|(.)', re.DOTALL)
_ESCAPE = re.compile("_x([0-9A-Fa-f]{4})_")
_ROUNDING = Context(prec=600, rounding=ROUND_HALF_UP)
# The longest that a spreadsheet accepts.
_MAX_FORMAT = 255


def shown(value: object, number_format: str) -> str:
    match value:
        case None:
            return ""
        case bool():
            return str(value).upper()
        case int() | float():
            return _number(value, number_format[:_MAX_FORMAT])
        case datetime() if value.time() != time():
            return f"{value:%d/%m/%Y} {shown(value.time(), number_format)}"
        case date():
            return f"{value:%d/%m/%Y}"
        case time():
            return f"{value:%H:%M:%S}".removesuffix(":00")
        case timedelta():
            minutes, seconds = divmod(round(value.total_seconds()), 60)
            return f"{minutes // 60}:{minutes % 60:02}:{seconds:02}".removesuffix(":00")
    return _ESCAPE.sub(lambda found: chr(int(found[1], 16)), str(value))


def _number(value: float, number_format: str) -> str:
    number = Decimal(str(value) if isinstance(value, int) else f"{value:.15g}")
    # Each piece is a code such as 0 or #, or else text to be shown as it is.
    pieces = [(code, "".join(text)) for *text, code in _PIECE.findall(number_format)]
    if (";", "") in pieces:
        pieces = pieces[: pieces.index((";", ""))]
    codes = "".join(code for code, _ in pieces)
    # Fractions and powers of ten would hide digits, so those are given in full.
    if not number.is_finite() or not re.search("[0#]", codes) or re.search(r"[Ee][+-]|\?", codes):
        return f"{number:f}"
    number *= 100 if "%" in codes else 1
    whole_codes, _, decimal_codes = codes.partition(".")
    places, least = len(re.findall("[0#]", decimal_codes)), decimal_codes.count("0")
    rounded = abs(number).quantize(Decimal(1).scaleb(-places), context=_ROUNDING)
    whole, _, decimals = f"{rounded:{',' if ',' in whole_codes else ''}f}".partition(".")
    point = pieces.index((".", "")) if "." in codes else len(pieces)
    before = _fill(pieces[:point], whole.zfill(whole_codes.count("0")))
    after = _fill(pieces[point:], decimals.rstrip("0").ljust(least, "0"))
    return ("-" if number < 0 else "") + before + after


def _fill(pieces: list[tuple[str, str]], digits: str) -> str:
    """Fills the places from the right. The first place takes all the digits that are left."""
    places = sum(code in ("0", "#") for code, _ in pieces)
    text = ""
    for code, literal in reversed(pieces):
        if code in ("0", "#"):
            places -= 1
            taken, digits = (digits[-1:], digits[:-1]) if places else (digits, "")
            text = taken + text
        elif code != ",":
            text = code + literal + text
    return text
