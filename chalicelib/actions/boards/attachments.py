"""A task's files."""

from contextlib import closing
from datetime import timedelta

from chalicelib.actions.boards.access import editing, on_task, still_allowed
from chalicelib.actions.boards.edits import BoardEdit
from chalicelib.actions.core import uploads
from chalicelib.actions.core.context import Context, retry_on_conflict
from chalicelib.domain.boards.access import Level
from chalicelib.domain.boards.task_forms import NewAttachment
from chalicelib.domain.boards.tasks import MAX_ATTACHMENT_BYTES, Attachment, FieldChange, Task
from chalicelib.domain.core.errors import AppError, NotFound, Unavailable
from chalicelib.domain.core.models import Input
from chalicelib.domain.core.paging import Page, Paging
from chalicelib.domain.core.times import new_timed_id
from chalicelib.domain.core.uploads import FilesDiscarded
from chalicelib.repos.boards import tasks
from chalicelib.repos.core.changes import Removed, Unchanged

_LINK_LIFETIME = timedelta(minutes=1)


def listed(ctx: Context, board_id: str, task_id: str, paging: Input[Paging]) -> Page[Attachment]:
    _, task = on_task(ctx, board_id, task_id, Level.READ, "see its attachments")
    return ctx.db.paged(tasks.attachments(board_id, task.number), paging.read())


def read(ctx: Context, board_id: str, task_id: str, id: str) -> Attachment:
    _, task = on_task(ctx, board_id, task_id, Level.READ, "download its attachments")
    return _require(ctx, task, id)


def direct_url(ctx: Context, attachment: Attachment, disposition: str) -> str | None:
    return ctx.services.files.download_url(attachment.key, disposition, _LINK_LIFETIME)


def content(ctx: Context, attachment: Attachment) -> bytes:
    with closing(ctx.services.files.open(attachment.key)) as file:
        return file.read()


def add(ctx: Context, board_id: str, task_id: str, form: Input[NewAttachment]) -> Attachment:
    _, task = editing(ctx, board_id, task_id)
    new, now = form.read(), ctx.now
    upload = uploads.arrived(ctx, new.upload, MAX_ATTACHMENT_BYTES)
    attachment = Attachment(
        board_id=board_id,
        number=task.number,
        id=new_timed_id(now),
        name=new.name,
        size=upload.size,
        time=now,
        uploader_oid=upload.oid,
    )
    # A copy, because the upload's address can still be written to.
    ctx.services.files.copy(upload.key, attachment.key)
    try:
        _attach(ctx, task, attachment, upload.id)
    except AppError as error:
        # When the store did not answer, the commit may have happened all the same.
        if not isinstance(error, Unavailable):
            ctx.services.files.delete([attachment.key])
        raise
    return attachment


@retry_on_conflict
def delete(ctx: Context, board_id: str, task_id: str, id: str) -> None:
    access, task = editing(ctx, board_id, task_id)
    attachment, edit = _require(ctx, task, id), BoardEdit(ctx, access.board)
    change = FieldChange(field="attachments", old=(attachment.name,))
    if task.deliverable == attachment.id:
        edit.update_task(task, task.but(deliverable=None), change)
    else:
        edit.record(task, change)
    discarded = FilesDiscarded(prefix=attachment.key)
    ctx.commit(Removed(attachment), discarded, *edit.changes(), *still_allowed(access))


@retry_on_conflict
def _attach(ctx: Context, seen: Task, attachment: Attachment, upload_id: str) -> None:
    access, task = editing(ctx, seen.board_id, seen.id)
    used = uploads.using_up(uploads.own(ctx, upload_id))
    edit = BoardEdit(ctx, access.board)
    edit.record(task, FieldChange(field="attachments", new=(attachment.name,)))
    ctx.commit(attachment, Unchanged(task), *used, *edit.changes(), *still_allowed(access))


def _require(ctx: Context, task: Task, id: str) -> Attachment:
    attachment = ctx.db.get(tasks.attachment(task.board_id, task.number, id))
    if attachment is None:
        raise NotFound("This task has no such attachment.", code="no_such_attachment")
    return attachment
