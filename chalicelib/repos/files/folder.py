"""Files in a folder, each at the path that its key spells."""

import os
import shutil
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO

from chalicelib.domain.core.errors import Unavailable
from chalicelib.observability import logger
from chalicelib.repos import disk
from chalicelib.repos.files import Files, StoredFile, checked, missing

_DRAFT = ".draft-"


class FolderFiles(Files):
    def __init__(self, root: Path) -> None:
        self._root = root

    def write(self, key: str, source: IO[bytes]) -> None:
        path = self._path(key)
        with _disk():
            self._root.mkdir(mode=0o700, parents=True, exist_ok=True)
            path.parent.mkdir(parents=True, exist_ok=True)
            descriptor, draft = tempfile.mkstemp(prefix=_DRAFT, dir=path.parent)
            try:
                with os.fdopen(descriptor, "wb") as file:
                    shutil.copyfileobj(source, file)
                    file.flush()
                    os.fsync(descriptor)
                os.replace(draft, path)
            finally:
                Path(draft).unlink(missing_ok=True)
            _sync(path.parent)

    def open(self, key: str) -> IO[bytes]:
        with _disk():
            try:
                return self._path(key).open("rb")
            except FileNotFoundError:
                raise missing() from None

    def size(self, key: str) -> int | None:
        with _disk(), suppress(FileNotFoundError):
            return self._path(key).stat().st_size
        return None

    def copy(self, source: str, target: str) -> None:
        with self.open(source) as file:
            self.write(target, file)

    def list(self, prefix: str = "") -> Iterator[StoredFile]:
        folder = prefix.rpartition("/")[0]
        for parent, _, names in os.walk(self._path(folder) if folder else self._root):
            for name in names:
                key = Path(parent, name).relative_to(self._root).as_posix()
                wanted = key.startswith(prefix) and not name.startswith(".")
                if wanted and (size := self.size(key)) is not None:
                    yield StoredFile(key, size)

    def delete(self, keys: Sequence[str]) -> None:
        with _disk():
            for key in keys:
                self._path(key).unlink(missing_ok=True)

    def _path(self, key: str) -> Path:
        return self._root / checked(key)


def _sync(folder: Path) -> None:
    descriptor = os.open(folder, os.O_RDONLY)
    try:
        os.fsync(descriptor)
    finally:
        os.close(descriptor)


@contextmanager
def _disk() -> Iterator[None]:
    try:
        yield
    except OSError as error:
        logger.error("The data folder refused an operation", reason=error.strerror)
        full = error.errno in disk.FULL
        cause = "The server's disk is full" if full else "The file storage is not available"
        raise Unavailable(f"{cause}. Try again shortly.", seconds=5) from error
