"""Copying a whole installation to a file, and from one into an empty installation."""

import os
import tempfile
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING

from chalicelib.actions.core import jobs
from chalicelib.domain.core.errors import NotFound, SetupError
from chalicelib.domain.core.jobs import Job
from chalicelib.domain.core.times import new_id
from chalicelib.repos.core.changes import stored_as
from chalicelib.repos.core.jobs import OUTBOX
from chalicelib.repos.notifications.notifications import PUSH_KEY
from chalicelib.repos.store import MAX_COMMIT_BYTES, MAX_WRITES, Delete, Item, Put, Store
from chalicelib.repos.store.format import (
    FORMAT_KEY,
    FORMAT_VERSION,
    RESTORING_KEY,
    ensure_format,
    require_readable,
)
from chalicelib.services import Services

if TYPE_CHECKING:
    from chalicelib.formats.backup import BackupWriter, Manifest

Progress = Callable[[int, int | None], None]
"""Told how many items and files are done, and of how many if that is known."""

_UNFINISHED_UPLOADS = "uploads/"


def back_up(services: Services, path: Path, progress: Progress) -> "Manifest":
    """The file appears whole or not at all, readable by its owner alone."""
    from chalicelib.formats import backup

    done = _Counter(progress, total=None)
    started = services.clock.now()
    with tempfile.NamedTemporaryFile(dir=path.parent, prefix=f".{path.name}.") as draft:
        with backup.writing(draft) as writer:
            # Files never change. Copying them both before and after the snapshot of the items
            # catches one that is deleted just after it, and one that is added just before.
            copied = _copy_files(services, writer, set(), done)
            items = writer.add_items(done.each(services.store.scan()))
            copied |= _copy_files(services, writer, copied, done)
            manifest = backup.Manifest(
                store_format=FORMAT_VERSION,
                id=new_id(),
                time=started,
                items=items,
                files=len(copied),
            )
            writer.finish(manifest)
        draft.flush()
        os.fsync(draft.fileno())
        # A second name for the finished file, which then replaces any older backup in one step.
        os.link(draft.name, f"{draft.name}.whole")
        os.replace(f"{draft.name}.whole", path)
    return manifest


def restore(services: Services, path: Path, progress: Progress) -> "Manifest":
    """If it is interrupted, nothing will start on the store until it has been run again."""
    from chalicelib.formats import backup

    with backup.verified(path) as reader:
        manifest = reader.manifest
        require_readable(manifest.store_format)
        store = services.open_store()
        _begin(store, manifest.id)
        done = _Counter(progress, total=manifest.items + manifest.files)
        for key, content in reader.files():
            services.files.write(key, content)
            done.count()
        _put(store, done.each(item for item in reader.items() if not _is_job(item)))
        # Jobs come last, because on AWS each one is started as soon as it is written.
        _put(store, _without_notifications(services, done.each(filter(_is_job, reader.items()))))
    store.commit([Delete(RESTORING_KEY)])
    ensure_format(store)
    return manifest


class _Counter:
    def __init__(self, progress: Progress, total: int | None) -> None:
        self._progress, self._total, self._done = progress, total, 0

    def count(self) -> None:
        self._done += 1
        self._progress(self._done, self._total)

    def each(self, items: Iterable[Item]) -> Iterator[Item]:
        for item in items:
            yield item
            self.count()


def _copy_files(
    services: Services, writer: "BackupWriter", skip: set[str], done: _Counter
) -> set[str]:
    copied = set()
    for key, _ in services.files.list():
        if key not in skip and not key.startswith(_UNFINISHED_UPLOADS):
            with suppress(NotFound), services.files.open(key) as content:
                writer.add_file(key, content)
                copied.add(key)
                done.count()
    return copied


def _begin(store: Store, backup_id: str) -> None:
    marker = store.get(RESTORING_KEY)
    if marker and marker.data == backup_id:
        return
    # An installation that was only started, or that only turned visitors away, counts as empty.
    from_the_start = {FORMAT_KEY, PUSH_KEY.key}
    if any(item.key not in from_the_start and item.expires is None for item in store.scan()):
        raise SetupError("This store is not empty. Restore into a new data folder or table.")
    store.commit([Put(Item(RESTORING_KEY, backup_id, 1))])


def _is_job(item: Item) -> bool:
    return item.key.partition.startswith(OUTBOX)


def _without_notifications(services: Services, items: Iterable[Item]) -> Iterator[Item]:
    """The old installation has most likely sent whatever was waiting, or has fallen due since."""
    now = services.clock.now()
    for item in items:
        job = Job.model_validate_json(item.data)
        if not jobs.notifies(job.kind):
            yield stored_as(job.but(muted=True)) if job.due <= now else item


def _put(store: Store, items: Iterable[Item]) -> None:
    batch: list[Put] = []
    size = 0
    for item in items:
        if len(batch) == MAX_WRITES or size + item.size > MAX_COMMIT_BYTES:
            store.commit(batch)
            batch, size = [], 0
        batch.append(Put(item))
        size += item.size
    store.commit(batch)
