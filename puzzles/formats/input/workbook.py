"""Opens an .xlsx or .ods workbook.

The XML is read here and not by a library, because the libraries that are quick hide borders and
errors, and fill in every repeated or empty cell before any limit can be applied.
"""

import zipfile
from io import BytesIO
from xml.etree import ElementTree

from puzzles.formats.input import ods, xlsx
from puzzles.formats.input.sheet import MAX_BYTES, Budget, Sheet
from puzzles.text.items import LineError

MAX_TAGS = 3_200_000
"""The XML tags in a workbook, since each becomes an object in memory. The most cells allowed, with
as many values as the limit on bytes leaves room for, take fewer."""


def _sheets(archive: zipfile.ZipFile) -> list[Sheet]:
    members = {member.filename.lower(): member for member in archive.infolist()}
    reader = ods if "content.xml" in members else xlsx
    if not members.keys() & {"xl/workbook.xml", "content.xml"}:
        raise ValueError("it has no sheets")
    if sum(member.file_size for member in archive.infolist()) > MAX_BYTES:
        raise _too_large()
    contents = {}
    for name, member in members.items():
        if name.endswith((".xml", ".rels")):
            # Reading no more than a member claims keeps a false size from unpacking further.
            with archive.open(member) as stream:
                contents[name] = stream.read(member.file_size + 1)
    if sum(each.count(b"<") - each.count(b"</") for each in contents.values()) > MAX_TAGS:
        raise LineError(f"the workbook has more than the limit of {MAX_TAGS:,} XML elements", 1)
    if any(b"<!ENTITY" in each.replace(b"\0", b"") for each in contents.values()):
        raise ValueError("entities can unpack without limit")

    def part(path: str) -> ElementTree.Element:
        return ElementTree.fromstring(contents.pop(path.lower(), b"<missing/>"))

    found = list(reader.sheets(part, Budget()))
    for sheet in found:
        sheet.expand()
    return found


def _too_large() -> LineError:
    return LineError(f"the workbook unpacks to more than the limit of {MAX_BYTES:,} bytes", 1)


def sheets(data: bytes) -> list[Sheet]:
    """The visible sheets. Raises LineError if the workbook is damaged, or over a limit."""
    if len(data) > MAX_BYTES:
        raise _too_large()
    try:
        with zipfile.ZipFile(BytesIO(data)) as archive:
            return _sheets(archive)
    except LineError:
        raise
    except Exception:
        # Zip, each of its compressions and XML all have errors of their own.
        message = "this is neither text nor a readable .xlsx or .ods file; save the puzzle as CSV"
        raise LineError(message, 1) from None
