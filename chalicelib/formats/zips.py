"""Small zip archives, read in memory. No name in one is used as a path."""

import zlib
from io import BytesIO
from zipfile import ZIP_DEFLATED, ZIP_STORED, BadZipFile, ZipFile

from chalicelib.domain.core.errors import Invalid, TooLarge
from chalicelib.domain.core.uploads import MEGABYTE

MAX_MEMBERS = 2_000

_ENTRY = b"PK\x01\x02"
_FAULTS = (BadZipFile, zlib.error, EOFError, RuntimeError, ValueError, OSError)


def is_zip(data: bytes) -> bool:
    return data.startswith((b"PK\x03\x04", b"PK\x05\x06"))


def unpacked(data: bytes, max_bytes: int) -> dict[str, bytes]:
    """Its files by name, without the folder that macOS adds."""
    if data.count(_ENTRY) > MAX_MEMBERS:
        raise TooLarge(f"A zip archive or a workbook may hold at most {MAX_MEMBERS:,} files.")
    try:
        with ZipFile(BytesIO(data)) as archive:
            members = [one for one in archive.infolist() if "__MACOSX/" not in one.filename]
            if sum(one.file_size for one in members) > max_bytes:
                raise TooLarge(f"Unpacked, it may have at most {max_bytes // MEGABYTE} MB.")
            # Only with these two does asking for the declared size bound what is unpacked.
            if any(one.compress_type not in {ZIP_STORED, ZIP_DEFLATED} for one in members):
                raise BadZipFile
            return {one.filename: archive.open(one).read(one.file_size) for one in members}
    except _FAULTS:
        raise Invalid(
            "This zip archive or Excel workbook is damaged, encrypted or packed in an unusual "
            "way. Save it again.",
            code="not_text",
        ) from None
