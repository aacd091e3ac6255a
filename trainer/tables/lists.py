"""Reads people where no headings say what is what: lists, address lines and bare columns."""

import re
from dataclasses import replace

from trainer.tables.columns import all_readable
from trainer.tables.draft import Draft, quoted
from trainer.tables.headings import counts_rows
from trainer.tables.table import Row

# Word's own bullets arrive as characters for private use.
_BULLETS = "\u2022\u2023\u2043\u25aa\u25a0\u25cb\u25cf\u25e6\u2610\xb7\u2013\u2014\uf0a7\uf0b7"
_MARKER = re.compile(rf"(?:[{_BULLETS}]|\(?\d{{1,3}}[.)](?!\d)|(?:[-*+]|[a-z]\))(?!\S))\s*")
_LOOSE_MARKER = re.compile(r"\d{1,3}[ :-]+|[-*]")
_REFERENCE = re.compile(r"'?[A-Za-z]{0,6}[-/]?\d[\w/.+-]*")
_ADDRESS = re.compile(r"<[^<>@]*+@[^<>]*+>")
_ADDRESSEE = re.compile(r'(?:"[^"]*+"|[^;<>@])*+(?:<[^<>]*+>|@[^\s,;]*+)?')
_SURNAME = re.compile(r"(?:(?:van|von|de[nrl]?|d[aiu]|l[ae]|al|el|st\.?|ma?c|ap) )*\S+", re.I)
_ADD_HEADINGS = "Add a row of headings above, such as Name, Staff number and Email"


def read_list(rows: list[Row], separator: str, draft: Draft, *, headed: bool) -> None:
    """`headed` means that the list has the one heading Name, so each row is one name."""
    rows = [row for row in rows if all_readable(row, list(row.unreadable), draft)]
    rows = _unmarked(rows, draft)
    if not headed and _starts_with_headings(rows):
        draft.fault(
            rows[0].number,
            f"seems to be headings, but {quoted(rows[0].filled[0])} is not one that is known. "
            "Head the columns Name, Staff number and Email",
        )
        return
    pairs = [texts for row in rows if len(texts := _sorted(row)[0]) == 2]
    spaced = [(" " in one, " " in other) for one, other in pairs]
    halves = spaced.count((False, False)) * 2 >= len(pairs)
    whole_first = len(pairs) > 1 and spaced.count((True, False)) * 2 > len(pairs)
    for row in rows:
        line = row.text if len(row.filled) > 1 else row.filled[0]
        if _ADDRESS.search(line) and separator != "\t" and not _sorted(row)[1]:
            _read_addresses(row.number, line, draft, last=row is rows[-1])
        elif len(rows) == 1 and not headed and _is_run_of_names(row, separator):
            draft.remark(row.number, f"taken as {len(row.filled)} people")
            for name in row.filled:
                draft.add(row.number, name)
        elif len(row.filled) == 1:
            _note_comma(row.number, line, draft)
            draft.add(row.number, line)
        else:
            texts, references, emails = _sorted(row)
            if headed and separator == "," and not references + emails and '"' not in line:
                texts = [line.strip(", ")]
                _note_comma(row.number, line, draft)
            elif len(texts) == 2 and ", ".join(texts) in row.text:
                texts = [", ".join(texts)]
                if not _one_person(row.number, texts[0], draft, sure=headed):
                    continue
            elif len(texts) == 2 and (halves or whole_first):
                used = "joined to make the name" if halves else "found, and the first is the name"
                draft.remark(row.number, f"two columns of words were {used}")
                texts = [" ".join(texts)] if halves else texts[:1]
            _add_cells(row, [texts, references, emails], draft)


def _starts_with_headings(rows: list[Row]) -> bool:
    """The first row has plain words where every other row has a number, or a name of two words."""
    if len(rows) < 2 or any(len(row.filled) != len(rows[0].filled) for row in rows):
        return False
    first, *others = rows
    if not 1 < len(first.filled) == len(_sorted(first)[0]):
        return False
    return all(len(_sorted(row)[0]) < len(row.filled) for row in others) or (
        len(others) > 1 and " " not in first.filled[0] and all(" " in r.filled[0] for r in others)
    )


def _unmarked(rows: list[Row], draft: Draft) -> list[Row]:
    firsts = [row.filled[0] for row in rows]
    # "1 Ann" and "-Ann" could be meant as they are, unless the whole list is like that.
    loose = len(rows) > 1 and all(map(_LOOSE_MARKER.match, firsts))
    loose = loose and bool(re.match(r"1\D|\D", firsts[0]))
    serial = all(map(str.isdigit, firsts)) and counts_rows(firsts)
    kept = []
    for row, first in zip(rows, firsts, strict=True):
        marker = _MARKER.match(first) or (_LOOSE_MARKER.match(first) if loose else None)
        if mark := first if serial else marker[0] if marker else "":
            draft.remark(row.number, "the list's number or bullet was left out")
            cells = (first.removeprefix(mark), *row.filled[1:])
            row = replace(row, cells=cells, text=row.text.removeprefix(mark))
        if row.filled:
            kept.append(row)
    return kept


def _sorted(row: Row) -> tuple[list[str], list[str], list[str]]:
    """A row's words, staff numbers and email addresses."""
    emails = [cell for cell in row.filled if "@" in cell[1:] and " " not in cell]
    references = [cell for cell in row.filled if _REFERENCE.fullmatch(cell)]
    return [cell for cell in row.filled if cell not in emails + references], references, emails


def _is_run_of_names(row: Row, separator: str) -> bool:
    least = {";": 2, ",": 3}.get(separator)
    return bool(least and len(row.filled) >= least and all(" " in cell for cell in row.filled))


def _add_cells(row: Row, kinds: list[list[str]], draft: Draft) -> None:
    for cells, kind in zip(kinds, ("name", "staff number", "email address"), strict=True):
        if len(cells) > 1:
            draft.fault(
                row.number,
                f"has {quoted(cells[0])} and {quoted(cells[1])}, and nothing says which is the "
                f"{kind}. {_ADD_HEADINGS}, with one person to a row",
            )
            return
    name, reference, email = ("".join(cells) for cells in kinds)
    if reference:
        draft.remark(row.number, "with no heading, the number was taken as a staff number")
    draft.add(row.number, name, reference, email)


def _one_person(row: int, name: str, draft: Draft, *, sure: bool) -> bool:
    if "," in name and not sure and not _SURNAME.fullmatch(name.partition(",")[0].strip()):
        draft.fault(
            row,
            f"has {quoted(name)}, which could be one person or more. If it is one, put quotation "
            "marks round the name. If not, give each person a row of their own",
        )
        return False
    _note_comma(row, name, draft)
    return True


def _note_comma(row: int, name: str, draft: Draft) -> None:
    if "," in name:
        draft.remark(row, "a name with a comma was taken as one person, and kept as typed")


def _read_addresses(row: int, line: str, draft: Draft, *, last: bool) -> None:
    line = re.sub(r"^(?:to|cc|bcc|from):", "", line, flags=re.IGNORECASE)
    entries = [entry for found in _ADDRESSEE.findall(line) if (entry := found.strip(" ,\t"))]
    if len(entries) > 1 and not last and "@" not in entries[-1] and line[-1] not in ",;":
        draft.fault(
            row,
            f"ends with {quoted(entries.pop())}, which may run on into the next row. "
            "Put each name on the same row as its address",
        )
    for entry in entries:
        name, _, email = (part.strip() for part in entry.rstrip(">").partition("<"))
        enclosed = len(name) > 1 and name[0] == name[-1] and name[0] in "\"'"
        name = name[1:-1].replace('\\"', '"') if enclosed else name
        if _one_person(row, name, draft, sure=enclosed):
            draft.add(row, name or email, email=email)
