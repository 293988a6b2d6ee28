"""Taking a photo's metadata out, and so where it was taken, without encoding it anew."""

import re
import struct
import zlib
from collections.abc import Iterator
from io import BytesIO

from PIL import ExifTags, Image

# An APP1 (Exif, XMP), an APP13 (IPTC), a comment, and the index of pictures that follow the first.
_JPEG_NOTES = re.compile(rb"\xff[\xe1\xed\xfe]|\xff\xe2..MPF\0", re.DOTALL)
_JPEG_MARKER = re.compile(rb"\xff[^\x00\x01\xd0-\xd7\xff]")
_PNG_NOTES = {b"eXIf", b"iTXt", b"tEXt", b"zTXt"}
_EXIF_PREFIX = b"Exif\0\0"


def without_metadata(content: bytes) -> bytes | None:
    """A JPEG, PNG or WebP with only its pixels, orientation and colours. None for anything else."""
    try:
        with Image.open(BytesIO(content), formats=("JPEG", "PNG", "WEBP")) as image:
            # PNG's own `getexif` would decode the pixels.
            orientation = Image.Image.getexif(image).get(ExifTags.Base.Orientation)
    except Exception:  # Pillow's readers raise errors of a dozen types.
        return None
    exif = Image.Exif()
    exif[ExifTags.Base.Orientation] = next((n for n in range(1, 9) if n == orientation), 1)
    rewrite = {"PNG": _png, "WEBP": _webp}.get(image.format or "", _jpeg)
    return b"".join(rewrite(content, exif.tobytes()))


def _jpeg(picture: bytes, exif: bytes) -> Iterator[bytes]:
    """It ends with the first picture. What follows, such as a motion photo's film, has a place."""
    yield b"\xff\xd8\xff\xe1" + struct.pack(">H", len(exif) + 2) + exif
    at = 2
    while (marker := _JPEG_MARKER.search(picture, at)) and marker[0] != b"\xff\xd9":
        start = marker.start()
        end = marker.end() + int.from_bytes(picture[start + 2 : start + 4])
        yield picture[at : start if _JPEG_NOTES.match(picture, start) else end]
        at = end
    yield picture[at : marker.end() if marker else None]


def _png(picture: bytes, exif: bytes) -> Iterator[bytes]:
    yield picture[:8]
    at, kind = 8, b""
    while kind != b"IEND" and at < len(picture):
        kind, end = picture[at + 4 : at + 8], at + 12 + int.from_bytes(picture[at : at + 4])
        if kind not in _PNG_NOTES:
            yield picture[at:end]
        if kind == b"IHDR":
            chunk = b"eXIf" + exif.removeprefix(_EXIF_PREFIX)
            yield struct.pack(">I", len(chunk) - 4) + chunk + struct.pack(">I", zlib.crc32(chunk))
        at = end


def _webp(picture: bytes, exif: bytes) -> Iterator[bytes]:
    """Its header says which chunks it has, so they stay, emptied."""
    emptied = {b"EXIF": exif.removeprefix(_EXIF_PREFIX), b"XMP ": b""}
    at, last, body = 12, 8 + int.from_bytes(picture[4:8], "little"), bytearray(b"WEBP")
    while at < min(last, len(picture)):
        kind, size = picture[at : at + 4], int.from_bytes(picture[at + 4 : at + 8], "little")
        data = emptied.get(kind, picture[at + 8 : at + 8 + size])
        body += kind + struct.pack("<I", len(data)) + data + bytes(len(data) % 2)
        at += 8 + size + size % 2
    yield b"RIFF" + struct.pack("<I", len(body)) + body
