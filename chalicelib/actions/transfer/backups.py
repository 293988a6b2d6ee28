"""Copying a whole installation to a file, and from one into an empty installation."""

import os
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import NamedTemporaryFile, TemporaryDirectory
from typing import IO, TYPE_CHECKING

from chalicelib.actions.core import jobs
from chalicelib.actions.transfer import backup_places as places
from chalicelib.actions.transfer.backup_files import FileGatherer
from chalicelib.domain.core.errors import SetupError
from chalicelib.domain.core.jobs import Job
from chalicelib.domain.core.times import new_id
from chalicelib.repos import disk
from chalicelib.repos.core.changes import stored_as
from chalicelib.repos.core.jobs import OUTBOX
from chalicelib.repos.files.folder import FolderFiles
from chalicelib.repos.notifications.notifications import PUSH_KEY
from chalicelib.repos.search.index import is_derived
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
    from chalicelib.formats.backup import Manifest

Progress = Callable[[int, int | None], None]
"""Told how many items and files are done, and of how many if that is known."""

_MOST_NAMED = 10


class Incomplete(SetupError):
    """A backup was written, but the installation has lost files that belong in it."""


def back_up(
    services: Services, path: Path, progress: Progress, *, allow_missing: bool = False
) -> "Manifest":
    """The file appears whole and verified or not at all, readable by its owner alone."""
    from chalicelib.formats import backup

    places.require_harmless(services.settings, path)
    with (
        _room_in(path.parent),
        NamedTemporaryFile(dir=path.parent, prefix=f".{path.name}.") as draft,
    ):
        manifest, missing = _write(services, draft, _Counter(progress, total=None))
        draft.flush()
        os.fsync(draft.fileno())
        with backup.verified(Path(draft.name)):
            whole = allow_missing or not missing
        path = path if whole else places.incomplete(path)
        places.require_harmless(services.settings, path)
        # A second name for the finished file, which then replaces any older backup in one step.
        os.link(draft.name, f"{draft.name}.whole")
        os.replace(f"{draft.name}.whole", path)
    places.note(
        services.settings, places.Taken(path=path.resolve(), time=manifest.time, whole=whole)
    )
    if not whole:
        raise Incomplete(
            f"Files that the data names are missing ({len(missing):,}), among them"
            f" {', '.join(missing[:_MOST_NAMED])}. The rest was written to {path}. Check the"
            " data's files folder or WESCHEDULE_BUCKET, or accept the loss with --allow-missing."
        )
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


def _write(services: Services, target: IO[bytes], done: _Counter) -> tuple["Manifest", list[str]]:
    """Also returns the keys of the files that are missing."""
    from chalicelib.formats import backup

    started = services.clock.now()
    with backup.writing(target) as writer, TemporaryDirectory() as folder:
        aside = FolderFiles(Path(folder))
        files = FileGatherer(services, writer, aside, done.count)
        files.copy(services.files)
        kept = (item for item in services.store.scan() if not is_derived(item.key))
        items = writer.add_items(done.each(files.completing(kept)))
        files.copy(aside)
        files.copy(services.files)
        missing = sorted(files.missing - files.copied)
        manifest = backup.Manifest(
            store_format=FORMAT_VERSION,
            id=new_id(),
            time=started,
            items=items,
            files=len(files.copied),
            missing_files=len(missing),
        )
        writer.finish(manifest)
    return manifest, missing


@contextmanager
def _room_in(folder: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        if error.errno in disk.FULL:
            raise SetupError(f"{disk.fullness(folder)} No backup was written.") from error
        raise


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
