"""The seam between the application and its files: an S3 bucket, or the data folder."""

import re
from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from datetime import timedelta
from typing import IO, NamedTuple

from chalicelib.domain.core.errors import NotFound
from chalicelib.settings import Settings

_KEY = re.compile(r"[\w-][\w.-]*(/[\w-][\w.-]*)*", re.ASCII)


class StoredFile(NamedTuple):
    key: str
    size: int


class Files(ABC):
    """Every method raises `Unavailable` when the storage cannot be reached or is full."""

    @abstractmethod
    def write(self, key: str, source: IO[bytes]) -> None:
        """Store all that is left in `source`, durably. Readers never see a part of it."""

    @abstractmethod
    def open(self, key: str) -> IO[bytes]:
        """A stream for the caller to close. It may not seek. `NotFound` if there is none."""

    @abstractmethod
    def size(self, key: str) -> int | None:
        """None if there is no such file."""

    @abstractmethod
    def copy(self, source: str, target: str) -> None: ...

    @abstractmethod
    def list(self, prefix: str = "") -> Iterator[StoredFile]:
        """The files whose keys have a prefix, in no order."""

    @abstractmethod
    def delete(self, keys: Sequence[str]) -> None:
        """Keys with no file are skipped."""

    def upload_url(self, key: str, size: int, lifetime: timedelta) -> str | None:
        """Where a client can PUT exactly `size` bytes. None if they must pass through the API."""
        return None

    def download_url(self, key: str, disposition: str, lifetime: timedelta) -> str | None:
        """Where a client can fetch a file. None if it must pass through the API."""
        return None


def checked(key: str) -> str:
    """A key is a relative path in plain ASCII, so that it means the same file everywhere."""
    if not _KEY.fullmatch(key):
        raise ValueError(f"{key!r} is not a file's key")
    return key


def missing() -> NotFound:
    return NotFound("This file is no longer stored.", code="no_such_file")


def open_files(settings: Settings) -> Files:
    if settings.bucket:
        from chalicelib.repos.files.s3 import S3Files

        return S3Files(settings.bucket)

    from chalicelib.repos.files.folder import FolderFiles

    return FolderFiles(settings.data / "files")
