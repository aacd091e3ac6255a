"""A roster as it is being read: the people so far, and what to tell the instructor."""

import re
import unicodedata
from dataclasses import dataclass, field

from trainer.tables.table import TableError

MAX_NAME, MAX_REFERENCE, MAX_EMAIL = 100, 40, 254
MAX_PEOPLE = 500
TOO_MANY = f"A roster holds at most {MAX_PEOPLE} people. Split it into smaller ones"
# Headings and totals add rows, but never this many.
MAX_ENTRIES = 4 * MAX_PEOPLE

_ATOM = r"[\w!#$%&'*+/=?^`{}~-]++"
_EMAIL = re.compile(rf"{_ATOM}(?:\.{_ATOM})*+@[\w-]++(?:\.[\w-]++)++")
_WITH_EMAIL = re.compile(r"(.*?)[ ,:-]*(?:[<(\[]|(?<= ))([^\s<>()\[\]]+@[^\s<>()\[\]]+)[>)\]]?")
_NOT_GIVEN = re.compile(r"[-\u2013\u2014?]+|n/?a|none|null|tb[ac]|unknown", re.IGNORECASE)
# UTF-8 that was once read as Windows-1252, or a letter that some program gave up on.
_GARBLED = re.compile("[\xc2-\xc5][\xa1-\xbf\u2018-\u2030]|\xe2\u20ac|\ufffd")


@dataclass(frozen=True)
class Person:
    name: str
    reference: str
    email: str
    row: int


@dataclass
class Draft:
    people: list[Person] = field(default_factory=list)
    faults: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    # The rows that each remark applies to, so that it is made once.
    remarks: dict[str, list[int]] = field(default_factory=dict)

    def fault(self, row: int, cause: str) -> None:
        self.faults.append(f"Row {row} {cause}.")

    def remark(self, row: int, what: str) -> None:
        self.remarks.setdefault(what, []).append(row)

    def all_notes(self) -> list[str]:
        return self.notes + [f"{_rows(rows)}: {what}." for what, rows in self.remarks.items()]

    def add(self, row: int, name: str, reference: str = "", email: str = "") -> None:
        if len(self.people) + len(self.faults) > MAX_ENTRIES:
            raise TableError(f"Row {row} takes this past {MAX_ENTRIES:,} names. {TOO_MANY}.")
        if sum(" " in line.strip() for line in name.splitlines()) > 1:
            self.fault(row, "has several lines in one name. Give each person a row of their own")
            return
        name, reference, email = (" ".join(text.split()) for text in (name, reference, email))
        if len(name) <= MAX_NAME + MAX_EMAIL and (both := _WITH_EMAIL.fullmatch(name)):
            if email.casefold() in ("", both[2].casefold()):
                name, email = both[1], both[2]
        if any(_NOT_GIVEN.fullmatch(text) for text in (reference, email)):
            self.remark(row, "an entry such as “n/a” was taken as blank")
            reference, email = ("" if _NOT_GIVEN.fullmatch(t) else t for t in (reference, email))
        # Exports turn 1234 into 1234.0, or guard it with an apostrophe.
        reference = re.sub(r"^'?(\d+)(?:\.0)?$", r"\1", reference)
        email = email.rpartition("<")[2].rstrip(">;,").removeprefix("mailto:")
        email = email.replace("\u2019", "'")
        if cause := _name_fault(name) or _detail_fault(reference, email):
            self.fault(row, cause)
            return
        if re.search(r"[\d?]", name):
            self.remark(row, "the name has a figure or a question mark in it, and is kept as typed")
        self.people.append(Person(name, reference, email, row))


def quoted(text: str) -> str:
    text = "".join(letter if letter.isprintable() else " " for letter in text[:61])
    return f"“{text[:59]}…”" if len(text) > 60 else f"“{text}”"


def _rows(numbers: list[int]) -> str:
    *most, last = (str(number) for number in sorted(set(numbers)))
    if len(most) > 8:
        most, last = most[:6], f"{len(most) - 5} more"
    return f"Rows {', '.join(most)} and {last}" if most else f"Row {last}"


def _name_fault(name: str) -> str:
    # Na and Null are names.
    if not name or (_NOT_GIVEN.fullmatch(name) and not name.isalpha()):
        return "has no name. Type one in, or delete the row"
    if len(name) > MAX_NAME:
        return f"has a name of more than {MAX_NAME} characters, {quoted(name)}. Shorten it"
    if _EMAIL.fullmatch(name.strip("<>")):
        return f"has the email address {quoted(name)} but no name. Put the name before it"
    if not any(letter.isalpha() for letter in name):
        return f"has {quoted(name)} where a name should be. Correct it, or delete the row"
    if _damaged(name):
        return f"has damaged letters in the name {quoted(name)}. Type it again"
    if _EMAIL.search(name) or re.search(r"\w ?[;|] ?(?:\d|\w+,? \w)", name):
        return (
            f"has more than a name in {quoted(name)}. "
            "Give each person a row, and each detail a column"
        )
    return ""


def _detail_fault(reference: str, email: str) -> str:
    if len(reference) > MAX_REFERENCE:
        return f"has a staff number of more than {MAX_REFERENCE} characters. Shorten it"
    if re.fullmatch(r"\d(?:[.,]\d+)?E\+\d+", reference, re.IGNORECASE):
        return (
            f"has the staff number {quoted(reference)}, which a spreadsheet has shortened. "
            "Format the column as text and type it again"
        )
    if _damaged(reference) or "@" in reference[1:]:
        return f"has {quoted(reference)} where a staff number should be. Correct it"
    if len(email) > MAX_EMAIL:
        return f"has an email address of more than {MAX_EMAIL} characters. Correct it"
    if email and not _EMAIL.fullmatch(email):
        return f"has {quoted(email)}, which is not one email address. Correct it or leave it blank"
    return ""


def _damaged(text: str) -> bool:
    unseen = any(unicodedata.category(letter) in ("Cc", "Cs") for letter in text)
    return unseen or bool(_GARBLED.search(text))
