"""An export's files, unpacked only as they are read. A name is only ever looked up in the list."""

import zlib
from collections.abc import Iterator
from contextlib import closing, contextmanager, nullcontext, suppress
from typing import IO
from zipfile import ZIP_DEFLATED, ZIP_STORED, BadZipFile, ZipFile, ZipInfo

from chalicelib.domain.core.errors import Invalid, TooLarge
from chalicelib.domain.core.text import excerpt, tidy
from chalicelib.domain.core.uploads import MEGABYTE
from chalicelib.domain.transfer.chat_imports import MAX_MEMBERS, MAX_UNPACKED_BYTES
from chalicelib.formats.chats.json_stream import JsonStream
from chalicelib.formats.zips import is_zip

MISSHAPEN = (ValueError, TypeError, LookupError, AttributeError, ArithmeticError, RecursionError)
"""What comes of JSON that has another shape than an export's."""

_DAMAGED = (BadZipFile, zlib.error, EOFError, RuntimeError, OSError, *MISSHAPEN)
_UTF8_FLAG = 0x800
_LONE = "export.json"


class Archive:
    """A zip, or one JSON file as if it were alone in a zip."""

    def __init__(self, file: IO[bytes]) -> None:
        self._file, self._zip = file, None
        self.members = {_LONE: ZipInfo(_LONE)}
        if is_zip(file.read(4)):
            _require_few_members(file)
            with _reading("This zip archive"):
                self._zip = ZipFile(file)
                found = [one for one in self._zip.infolist() if not one.is_dir()]
                # Only with these two does the declared size bound what is unpacked.
                if any(one.compress_type not in {ZIP_STORED, ZIP_DEFLATED} for one in found):
                    raise BadZipFile
            if sum(one.file_size for one in found) > MAX_UNPACKED_BYTES:
                most = MAX_UNPACKED_BYTES // MEGABYTE
                raise TooLarge(f"Unpacked, an archive may have at most {most:,} MB. Split it up.")
            self.members = {_name(one): one for one in found if "__MACOSX/" not in one.filename}

    @contextmanager
    def opened(self, name: str) -> Iterator[IO[bytes]]:
        with _reading(excerpt(name) if self._zip else "This file"):
            self._file.seek(0)
            with self._zip.open(self.members[name]) if self._zip else nullcontext(self._file) as it:
                yield it

    @contextmanager
    def json(self, name: str) -> Iterator[JsonStream]:
        with self.opened(name) as file, closing(JsonStream(file)) as stream:
            yield stream


@contextmanager
def _reading(what: str) -> Iterator[None]:
    try:
        yield
    except _DAMAGED:
        raise Invalid(
            f"{what} is damaged, encrypted, or not from an export of Slack or DiscordChatExporter.",
            code="not_an_export",
        ) from None


def _require_few_members(file: IO[bytes]) -> None:
    """Before the list is read, since it takes ten times its size in memory."""
    chunks = iter(lambda: file.read(MEGABYTE), b"")
    if sum(chunk.count(b"PK\x01\x02") for chunk in chunks) > MAX_MEMBERS:
        raise TooLarge(f"An archive may hold at most {MAX_MEMBERS:,} files. Split it up.")


def _name(member: ZipInfo) -> str:
    """Slack writes UTF-8 without the flag that says so."""
    name = member.filename
    if not member.flag_bits & _UTF8_FLAG:
        with suppress(UnicodeError):
            name = name.encode("cp437").decode()
    return tidy(name).replace("\\", "/")
