"""Opens the zip that holds a workbook, and refuses other documents and huge ones early."""

from io import BytesIO
from zipfile import ZIP_DEFLATED, ZIP_STORED, BadZipFile, ZipFile

from trainer.tables.table import TableError

SAVE_AS = "Save it as an Excel Workbook (.xlsx) or as CSV, or copy the cells and paste them."
PROTECTED = "This file is protected by a password. Save a copy without one, or paste its cells."

_MAX_UNPACKED = 30_000_000
_MAX_TAGS = 600_000
_MAX_PARTS = 2_000
_MAX_SHEETS = 100
_TOO_BIG = (
    "This workbook is too big to read, perhaps because thousands of empty rows are formatted. "
    "Copy only the cells that you need into a new workbook, or paste them."
)


def unpack(raw: bytes) -> BytesIO:
    """A copy of the workbook whose every part is known to be small."""
    copy = BytesIO()
    with ZipFile(BytesIO(raw)) as source, ZipFile(copy, "w") as target:
        parts = {part.filename: part for part in source.infolist()}
        if any(part.flag_bits & 1 for part in parts.values()):
            raise TableError(PROTECTED)
        if kind := _other_kind(set(parts)):
            raise TableError(f"This is {kind}, which cannot be read. {SAVE_AS}")
        if len(parts) > _MAX_PARTS or sum(p.file_size for p in parts.values()) > _MAX_UNPACKED:
            raise TableError(_TOO_BIG)
        tags = 0
        for name, part in parts.items():
            if part.compress_type not in (ZIP_STORED, ZIP_DEFLATED):
                raise BadZipFile(name)
            # Asking for a set length stops a part that is bigger than it says from filling memory.
            with source.open(part) as stream:
                data = stream.read(part.file_size + 1)
            tags += data.count(b"<") - data.count(b"</")
            if tags > _MAX_TAGS or data.count(b"<sheet ") > _MAX_SHEETS:
                raise TableError(_TOO_BIG)
            target.writestr(name, data)
    return copy


def _other_kind(names: set[str]) -> str:
    folders = {name.partition("/")[0] for name in names}
    if "content.xml" in names:
        return "an OpenDocument file (.ods or .odt)"
    if any(name.endswith((".iwa", "Index.zip")) for name in names):
        return "an Apple Numbers or Pages file"
    if "xl/workbook.bin" in names:
        return "an Excel binary workbook (.xlsb)"
    if folders & {"word", "ppt"}:
        return "a Word or PowerPoint document"
    return "" if "[Content_Types].xml" in names else "a zip archive"
