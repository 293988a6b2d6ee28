"""A task's files."""

from contextlib import suppress

from chalicelib.actions.boards.access import editing, on_task, still_allowed
from chalicelib.actions.boards.edits import BoardEdit
from chalicelib.actions.core import attachments
from chalicelib.actions.core.context import Context, retry_on_conflict
from chalicelib.actions.core.jobs import Step, done, handles
from chalicelib.domain.boards.access import Level
from chalicelib.domain.boards.tasks import Attachment, FieldChange, PreviewsWanted, Task, files_of
from chalicelib.domain.core.attachments import NewAttachment
from chalicelib.domain.core.errors import NotFound
from chalicelib.domain.core.jobs import Job
from chalicelib.domain.core.models import Input
from chalicelib.domain.core.paging import Page, Paging
from chalicelib.domain.core.uploads import FilesDiscarded
from chalicelib.repos.boards import tasks
from chalicelib.repos.core.changes import Removed, Unchanged
from chalicelib.repos.store import MAX_WRITES, LostRace


def listed(ctx: Context, board_id: str, task_id: str, paging: Input[Paging]) -> Page[Attachment]:
    _, task = on_task(ctx, board_id, task_id, Level.READ, "see its attachments")
    page = ctx.db.paged(tasks.attachments(board_id, task.number), paging.read())
    if unexamined := [one for one in page.items if not one.examined][:MAX_WRITES]:
        with suppress(LostRace):  # An earlier reader has asked already.
            ctx.commit(*(_examining(ctx, one) for one in unexamined))
    return page


def read(ctx: Context, board_id: str, task_id: str, id: str) -> Attachment:
    _, task = on_task(ctx, board_id, task_id, Level.READ, "download its attachments")
    return _require(ctx, task, id)


def add(ctx: Context, board_id: str, task_id: str, form: Input[NewAttachment]) -> Attachment:
    _, task = editing(ctx, board_id, task_id)
    new = form.read()
    with attachments.keeping(ctx, files_of(board_id, task.number), [new]) as (file,):
        attachment = Attachment(
            board_id=board_id,
            number=task.number,
            id=file.id,
            name=file.name,
            size=file.size,
            image=file.image,
            examined=True,
            time=ctx.now,
            uploader_oid=ctx.actor.oid,
        )
        _attach(ctx, task, attachment, new)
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
def _attach(ctx: Context, seen: Task, attachment: Attachment, new: NewAttachment) -> None:
    access, task = editing(ctx, seen.board_id, seen.id)
    used = attachments.using_up(ctx, [new])
    edit = BoardEdit(ctx, access.board)
    edit.record(task, FieldChange(field="attachments", new=(attachment.name,)))
    ctx.commit(attachment, Unchanged(task), *used, *edit.changes(), *still_allowed(access))


def _examining(ctx: Context, one: Attachment) -> Job:
    work = PreviewsWanted(board_id=one.board_id, number=one.number, id=one.id)
    return Job.of(work, ctx.now, id=f"previews-{one.id}")


@handles(PreviewsWanted)
def _examine(ctx: Context, work: PreviewsWanted) -> Step:
    attachment = ctx.db.get(tasks.attachment(work.board_id, work.number, work.id))
    if attachment is None:
        # It may have been deleted while its previews were being written.
        return done(FilesDiscarded(prefix=files_of(work.board_id, work.number) + work.id))
    image = None
    with suppress(NotFound):
        image = attachments.make_previews(ctx, attachment.key)
    return done(attachment.but(image=image, examined=True))


def _require(ctx: Context, task: Task, id: str) -> Attachment:
    attachment = ctx.db.get(tasks.attachment(task.board_id, task.number, id))
    if attachment is None:
        raise NotFound("This task has no such attachment.", code="no_such_attachment")
    return attachment
