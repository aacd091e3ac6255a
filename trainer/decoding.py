"""Turns the bytes of a text file into text, however it was saved."""

import json
import re

# Windows' Western code page has accents here and there. Runs of them mean another.
_NOT_WESTERN = re.compile(
    rb"[\x81\x8d\x8f\x90\x9d]|[\x80-\xff]{3}|[\xc2\xc3][\x80-\xbf]"
    # Accents from MS-DOS, an old Mac or Central Europe come out as signs or capitals in a word.
    rb"|[A-Za-z][\x82-\x84\x87-\x89\x8b]|[a-z][\x8a\x8c\x8e\x9f]|[a-z]\x91(?![A-Za-z0-9])"
    rb"|[A-Za-z][\xb3\xb9][a-z]|\xa3[a-z]{2}"
)


class UnclearEncodingError(ValueError):
    def __init__(self, line: int) -> None:
        super().__init__(f"line {line}: its encoding is unclear")
        self.line = line


def decode(raw: bytes) -> tuple[str, bool]:
    """The text, and whether Windows-1252 had to be assumed."""
    # This knows UTF-8, UTF-16 and UTF-32, with or without a byte-order mark.
    encoding = json.detect_encoding(raw)
    try:
        return raw.decode(encoding), False
    except UnicodeDecodeError as error:
        if encoding == "utf-8" and not _NOT_WESTERN.search(raw):
            return raw.decode("cp1252"), True
        before = error.object[: error.start].decode(error.encoding, "replace")
        raise UnclearEncodingError(len(re.split(r"\r\n?|\n", before))) from error
