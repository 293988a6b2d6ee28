"""The backup file: a zip of `items.jsonl`, everything under `files/`, and `manifest.json`.

Both directions stream, so memory does not grow with the data.
"""

import json
import shutil
import zlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from datetime import datetime
from pathlib import Path, PurePosixPath
from typing import IO, Literal
from zipfile import ZIP_DEFLATED, BadZipFile, ZipFile

from chalicelib.domain.core.errors import SetupError
from chalicelib.domain.core.models import Model
from chalicelib.repos.files import checked
from chalicelib.repos.store import MAX_ITEM_BYTES, Item, Key

BACKUP_VERSION = 1

_MANIFEST, _ITEMS, _FILES = "manifest.json", "items.jsonl", "files/"
_CLUTTER = {"Thumbs.db", "desktop.ini"}
# Escaping an item's JSON as a string can double it.
_LONGEST_LINE = 3 * MAX_ITEM_BYTES


class Manifest(Model):
    product: Literal["weschedule"] = "weschedule"
    backup_version: int = BACKUP_VERSION
    store_format: int
    id: str
    time: datetime
    items: int
    files: int
    missing_files: int = 0
    """Those that the items name, but that were already lost when it was taken."""


class _Line(Model):
    key: Key
    data: str
    version: int
    index_key: Key | None = None
    expires: int | None = None


class BackupWriter:
    def __init__(self, archive: ZipFile) -> None:
        self._archive = archive

    def add_items(self, items: Iterable[Item]) -> int:
        """Called once. Returns how many there were."""
        written = 0
        with self._archive.open(_ITEMS, "w", force_zip64=True) as lines:
            for item in items:
                line = _Line(**item._asdict()).model_dump_json(exclude_none=True)
                lines.write(line.encode() + b"\n")
                written += 1
        return written

    def add_file(self, key: str, source: IO[bytes]) -> None:
        with self._archive.open(_FILES + key, "w", force_zip64=True) as target:
            shutil.copyfileobj(source, target)

    def finish(self, manifest: Manifest) -> None:
        self._archive.writestr(_MANIFEST, manifest.model_dump_json(indent=2))


class BackupReader:
    def __init__(self, archive: ZipFile) -> None:
        self._archive, self._members = archive, _members(archive)
        with archive.open(self._members[_MANIFEST]) as member:
            text = member.read(_LONGEST_LINE)
        version = json.loads(text)["backup_version"]
        if version > BACKUP_VERSION:
            raise SetupError(
                f"This backup is of version {version}, and this release reads up to version"
                f" {BACKUP_VERSION}. Upgrade WeSchedule."
            )
        self.manifest = Manifest.model_validate_json(text)

    def items(self) -> Iterator[Item]:
        with self._archive.open(self._members[_ITEMS]) as lines:
            while line := lines.readline(_LONGEST_LINE):
                yield Item(**dict(_Line.model_validate_json(line)))

    def files(self) -> Iterator[tuple[str, IO[bytes]]]:
        for name, member in self._members.items():
            if name.startswith(_FILES):
                with self._archive.open(member) as content:
                    yield checked(name.removeprefix(_FILES)), content

    def verify(self) -> None:
        """Read all of it, which checks every checksum, and compare it with the manifest."""
        items = files = 0
        for item in self.items():
            if not item.key.is_storable or item.size > MAX_ITEM_BYTES:
                raise ValueError("an item is past the store's limits")
            items += 1
        for _, content in self.files():
            while content.read(1024 * 1024):
                pass
            files += 1
        if (items, files) != (self.manifest.items, self.manifest.files):
            raise ValueError("a part of it is missing")


def _members(archive: ZipFile) -> dict[str, str]:
    """The archive's names by the backup's.

    One that was unzipped and zipped again has entries for folders and a file manager's own files,
    and may lie in a folder or have backslashes.
    """
    paths = {
        PurePosixPath(slashed): name
        for name in archive.namelist()
        if not (slashed := name.replace("\\", "/")).endswith("/")
    }
    manifests = [path for path in paths if path.name == _MANIFEST]
    if not manifests:
        raise ValueError(f"it has no {_MANIFEST}")
    root = min(manifests, key=lambda path: len(path.parts)).parent
    return {
        str(path.relative_to(root)): name
        for path, name in paths.items()
        if path.is_relative_to(root) and not path.name.startswith(".") and path.name not in _CLUTTER
    }


def may_replace(path: Path) -> bool:
    """Whether a file is empty, or a backup, or what is left of a zip."""
    try:
        with ZipFile(path) as archive:
            return _ITEMS in _members(archive)
    except BadZipFile:
        with path.open("rb") as file:
            return file.read(4) in {b"", b"PK\x03\x04"}
    except ValueError:
        return False


@contextmanager
def writing(target: IO[bytes]) -> Iterator[BackupWriter]:
    with ZipFile(target, "w", ZIP_DEFLATED, compresslevel=3) as archive:
        yield BackupWriter(archive)


@contextmanager
def verified(path: Path) -> Iterator[BackupReader]:
    """Open a backup, having read it through once. `SetupError` if it is not whole."""
    with path.open("rb") as source:
        try:
            reader = BackupReader(ZipFile(source))
            reader.verify()
        except (
            BadZipFile,
            EOFError,
            KeyError,
            OSError,
            RuntimeError,
            TypeError,
            ValueError,
            zlib.error,
        ) as error:
            cause = str(error).partition("\n")[0] or type(error).__name__
            raise SetupError(f"{path} is damaged, or is not a backup ({cause}).") from error
        yield reader
