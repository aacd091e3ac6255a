"""The list of what a backup holds. Every later release must be able to read format 1."""

import hashlib
from datetime import datetime
from typing import IO

import msgspec

FORMAT = 1
PRODUCT = "repeatback"
MANIFEST = "manifest.json"
DATA = "data/"


class Entry(msgspec.Struct, frozen=True):
    size: int
    sha256: str


class Label(msgspec.Struct):
    """What every format has, so that a newer one can be told from a damaged one."""

    product: str
    format: int


class Manifest(Label):
    created: datetime
    files: dict[str, Entry]


def transfer(source: IO[bytes], target: IO[bytes]) -> Entry:
    """Sums the very bytes that it copies, in case the file is changing."""
    digest, size = hashlib.sha256(), 0
    while block := source.read(1 << 20):
        digest.update(block)
        size += target.write(block)
    return Entry(size, digest.hexdigest())
