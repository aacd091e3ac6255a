"""Reads a file or a paste as rows of text, deciding what it is by its content."""

import re
from dataclasses import replace

from trainer.decoding import UnclearEncodingError, decode
from trainer.tables.delimited import read_text
from trainer.tables.table import MAX_BYTES, Row, Table, TableError
from trainer.tables.unpacking import PROTECTED, SAVE_AS
from trainer.tables.workbook import read_workbook

__all__ = ["MAX_BYTES", "Row", "Table", "TableError", "read_tables"]

_OLD_OFFICE = b"\xd0\xcf\x11\xe0"
_OTHER_KINDS = {
    _OLD_OFFICE: "an old Excel or Word file (.xls or .doc)",
    b"%PDF-": "a PDF",
    b"{\\rtf": "a rich text document (.rtf)",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
}
_MARKUP = re.compile(r"\s*<(?:!doctype|html|\?xml|table)\b", re.IGNORECASE)
_NOT_TEXT = f"This is not a table or a list. {SAVE_AS}"


def read_tables(source: bytes | str) -> list[Table]:
    """One table for text, or one for each visible sheet that has anything on it. Never none."""
    if len(source) > MAX_BYTES:
        raise TableError(
            f"This is larger than {MAX_BYTES // 1_000_000} MB. "
            "Copy only the part that you need into a new file."
        )
    tables = [_read_text(source)] if isinstance(source, str) else _read_file(source)
    if not (tables := [table for table in tables if table.rows]):
        raise TableError("This is empty. Choose another file, or paste the rows.")
    return tables


def _read_file(raw: bytes) -> list[Table]:
    if raw.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        return read_workbook(raw)
    if raw.startswith(_OLD_OFFICE) and "EncryptedPackage".encode("utf-16-le") in raw:
        raise TableError(PROTECTED)
    for signature, kind in _OTHER_KINDS.items():
        if raw.startswith(signature):
            raise TableError(f"This is {kind}, which cannot be read. {SAVE_AS}")
    try:
        text, assumed = decode(raw)
    except UnclearEncodingError as error:
        if re.search(rb"[\x01-\x08]", raw):
            raise TableError(_NOT_TEXT) from error
        raise TableError(
            f"Row {error.line} has letters in an encoding that is unclear. "
            "Save the file as CSV UTF-8 or as an Excel Workbook (.xlsx), or paste its cells."
        ) from error
    table = _read_text(text)
    note = "The file was read as Western European (Windows-1252). Check any accented letters."
    return [replace(table, notes=(note,)) if assumed else table]


def _read_text(text: str) -> Table:
    if "\0" in text:
        raise TableError(_NOT_TEXT)
    if _MARKUP.match(text):
        raise TableError(f"This is a web page or XML, which cannot be read. {SAVE_AS}")
    return read_text(text)
