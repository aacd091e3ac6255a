"""Tells a roster's headings, titles and footers from its people."""

import re
from enum import Enum

from trainer.tables.table import Row


class Heading(Enum):
    """Each value is the spellings, in lower case with only their letters."""

    _ignore_ = "who own number"
    who = (
        "(?:trainee|learner|student|candidate|delegate|attendee|participant|employee|emp|staff"
        "|staffmember|member|colleague|person|driver|signall?er)s?"
    )
    own = f"(?:{who}|legal|preferred|display|contact)?"
    number = "(?:n[or]|num|number|id|ref|reference|code)"

    NAME = (
        f"{own}(?:full)?names?|(?:full)?nameof{who}"
        "|(?:sur|last)name(?:and)?(?:first|fore)names?|(?:first|fore)?name(?:and)?(?:sur|last)name"
    )
    FIRST = f"{own}(?:(?:first|fore|given|christian|f)names?|first|given)"
    LAST = f"{own}(?:(?:sur|last|family|second|l)names?|last|family)"
    REFERENCE = (
        f"(?:{who}|payroll|pay|personnel|personal|works|sentinel|badge|ref|id){number}{{1,2}}"
        "|payroll|ref|reference|sentinel"
    )
    EMAIL = f"{own}(?:work|company|business|primary|personal|home)?e?mails?(?:address|addr|id)?"
    # These serve only when there is nothing better: "Driver" may as well be somebody's job.
    ROLE = who
    INITIALS = "initials?"
    NUMBER = number


_NAMING = {Heading.NAME, Heading.FIRST, Heading.LAST}
_SPELLINGS = {heading: re.compile(heading.value) for heading in Heading}
_TITLE = re.compile(
    r"\b(?:rosters?|rota|course|class|list|register|intake|cohort|group|training|depot|names?"
    r"|trainees|drivers|signallers|attendees|delegates|report|export|20\d\d)\b|:$|^# \D",
    re.IGNORECASE,
)
_FOOTER = re.compile(
    r"(?:grand |sub-? ?)?totals?\b.*|(?:head ?)?count\W*\d*|page \d.*|end(?: of .*)?|# \D.*"
    r"|(?:printed|generated|exported|prepared|created|updated|checked|signed|number of)\b.*"
    r"|(?:source|notes?|date|instructor|trainer):.*|official(?:.sensitive)?|confidential\b.*"
    r"|\W?\d+ (?:people|rows?|records?|names|staff|trainees?|drivers?|signallers?|in total)\b.*",
    re.IGNORECASE | re.DOTALL,
)


def heading(cell: str) -> Heading | None:
    if len(cell) > 60 or re.search(r"[@\d]", cell):
        return None
    words = re.sub(r"\(.*?\)", "", cell.casefold()).replace("#", "no")
    letters = "".join(filter(str.isalpha, words))
    return next((one for one, spelt in _SPELLINGS.items() if spelt.fullmatch(letters)), None)


def headings(row: Row) -> dict[Heading, list[int]]:
    found: dict[Heading, list[int]] = {}
    for column, cell in enumerate(row.cells):
        if cell and (one := heading(cell)):
            found.setdefault(one, []).append(column)
    return found


def find_header(rows: list[Row]) -> Row | None:
    """The first of the rows that look most like headings, so never a title above them."""
    top = rows[:100]
    best = max(top, key=lambda row: _likeness(row, top), default=None)
    return best if best and _likeness(best, top) else None


def _likeness(row: Row, rows: list[Row]) -> int:
    found = headings(row)
    if not found or any("@" in cell for cell in row.cells):
        return 0
    # Last and Given are surnames too.
    if found.keys() in ({Heading.FIRST}, {Heading.LAST}) and "name" not in str(row.cells).lower():
        return 0
    if sure := found.keys() & {*_NAMING, Heading.REFERENCE, Heading.EMAIL}:
        return 2 * len(sure) + (Heading.ROLE in found and not found.keys() & _NAMING)
    if Heading.ROLE not in found:
        return 0
    column = found[Heading.ROLE][0]
    below = [other.cell(column) for other in rows if other.number > row.number]
    on_top = all(is_title(other) for other in rows if other.number < row.number)
    is_job = len(row.filled) > 1 and (not below or Heading.ROLE in map(heading, below))
    return int(on_top and not is_job)


def is_title(row: Row) -> bool:
    first = row.filled[0]
    return "@" not in "".join(row.cells) and not first.isdigit() and bool(_TITLE.search(first))


def is_footer(row: Row) -> bool:
    # Somebody whose surname is Count or End has more beside it than a figure.
    first, *others = row.filled
    if first.isalpha() and "total" not in first.lower() and not all(map(str.isdigit, others)):
        return False
    return bool(_FOOTER.fullmatch(first))


def is_rule(row: Row) -> bool:
    return all(re.fullmatch(r"[-=_+:| ]{3,}|```\w*", cell) for cell in row.filled)


def counts_rows(cells: list[str]) -> bool:
    """1, 2, 3 down a column numbers the rows, and must not be taken for staff numbers."""
    numbers = [cell.rstrip(".)") for cell in cells if cell[:1].isdigit()]
    return bool(numbers) and numbers == [str(number + 1) for number in range(len(numbers))]
