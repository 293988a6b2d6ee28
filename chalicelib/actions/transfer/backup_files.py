"""Gives a backup every file that its items name, though files come and go while it is taken."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import closing, suppress
from typing import TYPE_CHECKING

from chalicelib.domain.core.errors import NotFound
from chalicelib.repos.files import Files
from chalicelib.repos.store import Item
from chalicelib.repos.transfer.needed_files import needs_of
from chalicelib.services import Services

if TYPE_CHECKING:
    from chalicelib.formats.backup import BackupWriter

_UNFINISHED_UPLOADS = "uploads/"


class FileGatherer:
    """A file never changes, so it may be copied at any time."""

    def __init__(
        self, services: Services, writer: "BackupWriter", aside: Files, count: Callable[[], None]
    ) -> None:
        """`aside` holds files while the writer is busy with the items."""
        self._services, self._writer, self._aside, self._count = services, writer, aside, count
        self.copied: set[str] = set()
        self.missing: set[str] = set()

    def copy(self, files: Files) -> None:
        for key, _ in files.list():
            if key not in self.copied and not key.startswith(_UNFINISHED_UPLOADS):
                with suppress(NotFound), closing(files.open(key)) as content:
                    self._writer.add_file(key, content)
                    self.copied.add(key)
                    self._count()

    def completing(self, items: Iterable[Item]) -> Iterator[Item]:
        """The items, with the files that are not yet copied set aside."""
        return filter(None, map(self._completed, items))

    def _completed(self, item: Item) -> Item | None:
        files, holder = needs_of(item)
        absent = [key for key in files if key not in self.copied and not self._set_aside(key)]
        if not absent:
            return item
        now = self._services.store.get_many([item.key, holder or item.key])
        if (current := now.get(item.key)) != item:
            # Its file was deleted since the snapshot, so the backup takes that change too.
            return current and self._completed(current)
        if holder is None or holder in now:
            self.missing.update(absent)
        return item

    def _set_aside(self, key: str) -> bool:
        if self._aside.size(key) is None:
            try:
                with closing(self._services.files.open(key)) as content:
                    self._aside.write(key, content)
            except NotFound:
                return False
        return True
