"""The one way in which a file comes in, whatever it holds.

The request reads the file and puts its entries aside, in small parts. Steps then store them, one
commit each: in the request if they are few, and otherwise in a job.
"""

import shutil
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from io import BytesIO
from itertools import islice
from tempfile import TemporaryFile
from threading import Semaphore
from typing import IO, Any

from chalicelib.actions.core import uploads
from chalicelib.actions.core.context import Context, retry_on_conflict
from chalicelib.actions.core.jobs import LEASE, Step, done, go_on, handles
from chalicelib.actions.groups.access import in_topic
from chalicelib.actions.transfer.chat_imports import ChatImporter, announcing
from chalicelib.actions.transfer.importers import EventImporter, Importer, Reading, RosterImporter
from chalicelib.actions.transfer.task_imports import TaskImporter
from chalicelib.domain.core.errors import (
    AppError,
    Forbidden,
    Invalid,
    NotFound,
    TryLater,
    Unavailable,
)
from chalicelib.domain.core.jobs import Job
from chalicelib.domain.core.models import Input
from chalicelib.domain.core.times import new_id
from chalicelib.domain.core.uploads import MEGABYTE, FilesDiscarded
from chalicelib.domain.transfer.imports import (
    Entry,
    Import,
    ImportOptions,
    ImportStarted,
    IntoBoard,
    IntoCalendar,
    IntoChats,
    IntoGroup,
    Memo,
    ReportLine,
    ReportPart,
    Source,
    Target,
)
from chalicelib.repos.core.changes import Change, Overwritten
from chalicelib.repos.core.memo import Memo as ProcessMemo
from chalicelib.repos.transfer import imports

IN_THE_REQUEST = 1_000
"""A file with more entries is left to the job."""

# API Gateway waits 29 seconds and a lease lasts 30. A part of slow entries may add ten to these.
READING_SECONDS = 12
_REQUEST_SECONDS = 18
_PART, _PART_OF_CHATS = 100, 1_000
_MOST_REASONS = 100
"""In one step, whose lines of the report are one item."""

# A file that is being read takes a few times its size in memory.
_readers = Semaphore(2)
_PARSED = ProcessMemo[str, list[Entry[Any] | ReportLine]](capacity=MEGABYTE)
"""Parts by their keys, since many steps take from one. None changes once storing has begun."""


def into_calendar(ctx: Context, gid: int, topic: str) -> IntoCalendar:
    return IntoCalendar(gid=gid, topic_id=in_topic(ctx, gid, topic).topic.id)


def start(ctx: Context, target: Target, form: Input[ImportOptions], body: Input[bytes]) -> Import:
    ends = time.monotonic() + _REQUEST_SECONDS
    run = _opened(ctx, target, _importer(ctx, target), form.read(), body.read())
    work = ImportStarted(oid=run.oid, id=run.id)
    # The job waits out a lease, so that it takes over only if this request dies.
    job = Job.of(work, due=ctx.now + LEASE)
    ctx.commit(run, job)
    # From here on the job will finish it, so the caller must hear that it is running.
    with suppress(Unavailable):
        is_short = run.staged == run.total <= IN_THE_REQUEST
        while is_short and run.state == "running" and time.monotonic() < ends:
            run = _take_step(ctx, run.id)
        ctx.commit(Overwritten(job.but(due=ctx.now)))
    return run


def read(ctx: Context, id: str) -> Import:
    run = ctx.db.get(imports.run(ctx.actor.oid, id))
    if run is None:
        raise NotFound("You have no such import. A report is kept a day.", code="no_such_import")
    return run


def report(ctx: Context, id: str) -> Iterator[ReportLine]:
    run = read(ctx, id)
    return (line for part in ctx.db.every(imports.report(run.oid, id)) for line in part.lines)


@handles(ImportStarted)
def _go_on(ctx: Context, work: ImportStarted) -> Step:
    ctx.oid = work.oid
    run = ctx.db.get(imports.run(work.oid, work.id))
    if run is None or run.state != "running":
        return done(FilesDiscarded(prefix=imports.files_of(work.id)), run and announcing(ctx, run))
    return go_on(work, *_step(ctx, run))


@retry_on_conflict
def _take_step(ctx: Context, id: str) -> Import:
    ctx.db.forget()
    if (run := read(ctx, id)).state == "running":
        ctx.commit(*_step(ctx, run))
    return read(ctx, id)


def _step(ctx: Context, run: Import) -> list[Change]:
    try:
        importer = _importer(ctx, run.target)
        if not ctx.actor.active:
            raise Forbidden("This account has been deactivated.")
        if run.staged == run.total:
            return _storing(ctx, importer, run)
        with _readers, _seekable(ctx, _file_key(run)) as file:
            source = importer.read(file, Reading(run.options, imports.files_of(run.id), run.memo))
            return [_staged(ctx, run, source, READING_SECONDS)]
    except TryLater:
        raise
    except AppError as refusal:
        return [run.but(state="failed", error=refusal.message)]


def _importer(ctx: Context, target: Target) -> Importer[Any]:
    match target:
        case IntoCalendar():
            return EventImporter(ctx, target)
        case IntoBoard():
            return TaskImporter(ctx, target)
        case IntoGroup():
            return RosterImporter(ctx, target)
        case IntoChats():
            return ChatImporter(ctx, target)


def _opened(
    ctx: Context, target: Target, importer: Importer[Any], options: ImportOptions, body: bytes
) -> Import:
    if bool(body) == bool(options.upload):
        empty = "The file is empty. Send it as the request's body, or name an upload."
        raise Invalid("Send either a body or an upload, not both." if body else empty)
    upload = uploads.arrived(ctx, options.upload, importer.max_bytes) if options.upload else None
    id, ends = new_id(), time.monotonic() + READING_SECONDS
    with _readers, _seekable(ctx, upload.key) if upload else BytesIO(body) as file:
        source = importer.read(file, Reading(options, imports.files_of(id), Memo()))
        run = Import(
            oid=ctx.actor.oid,
            id=id,
            time=ctx.now,
            target=target,
            options=options,
            format=source.format,
            notes=source.notes,
            memo=source.memo,
            mapping=source.mapping,
            total=source.length,
        )
        run = _staged(ctx, run, source, ends - time.monotonic())
        if run.staged < run.total:
            if upload:
                ctx.services.files.copy(upload.key, _file_key(run))
            else:
                ctx.services.files.write(_file_key(run), BytesIO(body))
    return run


def _staged(ctx: Context, run: Import, source: Source[Any], seconds: float) -> Import:
    """Put entries aside, at least one part of them, until all are or the time is up."""
    staged, entries = run.staged, source.entries(run.staged)
    ends, size = time.monotonic() + seconds, _part_size(run)
    while part := [entry.model_dump_json().encode() for entry in islice(entries, size)]:
        ctx.services.files.write(_part_key(run, staged), BytesIO(b"\n".join(part)))
        staged += len(part)
        if time.monotonic() > ends:
            break
    return run.but(staged=staged)


def _storing(ctx: Context, importer: Importer[Any], run: Import) -> list[Change]:
    upcoming = _upcoming(ctx, importer, run)
    batch = importer.store([one for one in upcoming if isinstance(one, Entry)], run)
    results, lines = iter(batch.lines), []
    for one in upcoming:
        line = next(results, None) if isinstance(one, Entry) else one
        if line is None:
            break
        lines.append(line)
    kept = tuple(line for line in lines if importer.reports_all or line.reason)
    part = ReportPart(oid=run.oid, import_id=run.id, start=run.processed, lines=kept, time=run.time)
    shown = lines if run.options.dry_run else kept
    stored = [] if run.options.dry_run else batch.changes
    return [*stored, run.after(lines, batch.memo, shown), part if kept else None]


def _upcoming(ctx: Context, importer: Importer[Any], run: Import) -> list[Entry[Any] | ReportLine]:
    if run.processed == run.total:
        return []
    key, first = _part_key(run, run.processed), run.processed % _part_size(run)
    if (part := _PARSED.get(key)) is None:
        with closing(ctx.services.files.open(key)) as file:
            content = file.read()
        entries = [importer.staged.validate_json(line) for line in content.split(b"\n")]
        part = _PARSED.keep(key, entries, len(content))
    most = (run.options.dry_run and importer.previewed_at_once) or importer.at_once
    upcoming = part[first : first + most]
    noted = (at for at, one in enumerate(upcoming) if isinstance(one, ReportLine) or one.notes)
    return upcoming[: next(islice(noted, _MOST_REASONS, None), None)]


@contextmanager
def _seekable(ctx: Context, key: str) -> Iterator[IO[bytes]]:
    with closing(ctx.services.files.open(key)) as file:
        if file.seekable():
            yield file
            return
        with TemporaryFile() as copy:
            shutil.copyfileobj(file, copy)
            copy.seek(0)
            yield copy


def _part_size(run: Import) -> int:
    return _PART_OF_CHATS if isinstance(run.target, IntoChats) else _PART


def _file_key(run: Import) -> str:
    return f"{imports.files_of(run.id)}file"


def _part_key(run: Import, index: int) -> str:
    return f"{imports.files_of(run.id)}{index // _part_size(run)}"
