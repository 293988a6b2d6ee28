"""A task's comments and its history."""

from typing import NamedTuple

from chalicelib.actions.boards.access import on_task, still_allowed
from chalicelib.actions.boards.edits import BoardEdit
from chalicelib.actions.boards.watching import telling_of_comment, telling_of_edit
from chalicelib.actions.core.context import Context, retry_on_conflict
from chalicelib.domain.accounts.accounts import Account
from chalicelib.domain.boards.access import BoardAccess, Level
from chalicelib.domain.boards.task_forms import CommentChanges, NewComment
from chalicelib.domain.boards.task_history import PEOPLE_FIELDS
from chalicelib.domain.boards.tasks import Comment, HistoryEntry, Task
from chalicelib.domain.core.errors import Forbidden, NotFound
from chalicelib.domain.core.models import Input
from chalicelib.domain.core.paging import Page, Paging
from chalicelib.repos.accounts import accounts
from chalicelib.repos.boards import tasks
from chalicelib.repos.core.changes import Unchanged


class Commented(NamedTuple):
    comment: Comment
    author: Account | None


class Happened(NamedTuple):
    entry: HistoryEntry
    people: dict[str, Account]
    """By oid: whoever made the change, and whomever it names."""


def listed(ctx: Context, board_id: str, task_id: str, paging: Input[Paging]) -> Page[Commented]:
    _, task = on_task(ctx, board_id, task_id, Level.READ, "read its comments")
    page = ctx.db.paged(tasks.comments(board_id, task.number), paging.read())
    authors = accounts.by_oid(ctx.db, (comment.author_oid for comment in page.items))
    return page.map(lambda comment: Commented(comment, authors.get(comment.author_oid or "")))


def history(ctx: Context, board_id: str, task_id: str, paging: Input[Paging]) -> Page[Happened]:
    _, task = on_task(ctx, board_id, task_id, Level.READ, "read a task's history")
    page = ctx.db.paged(tasks.history(board_id, task.number), paging.read())
    changes = [one for entry in page.items for one in entry.changes if one.field in PEOPLE_FIELDS]
    named = [oid for change in changes for oid in change.old + change.new]
    people = accounts.by_oid(ctx.db, [*named, *(entry.actor_oid for entry in page.items)])
    return page.map(lambda entry: Happened(entry, people))


@retry_on_conflict
def add(ctx: Context, board_id: str, task_id: str, form: Input[NewComment]) -> Commented:
    access, task = _as_commenter(ctx, board_id, task_id)
    edit = BoardEdit(ctx, access.board)
    comment = edit.add_comment(task, form.read().text, author_oid=ctx.oid)
    told = telling_of_comment(ctx, access.board, task, comment)
    ctx.commit(*edit.changes(), *told, Unchanged(task), *still_allowed(access))
    return Commented(comment, ctx.actor)


@retry_on_conflict
def update(
    ctx: Context, board_id: str, task_id: str, id: str, form: Input[CommentChanges]
) -> Commented:
    access, task = _as_commenter(ctx, board_id, task_id)
    old = _require(ctx, task, id)
    if old.author_oid != ctx.oid:
        raise Forbidden("You can edit only what you wrote yourself.")
    changes = form.read()
    changes.require_current(old)
    comment = old.but(text=changes.text, edited_time=ctx.now)
    edit = BoardEdit(ctx, access.board)
    edit.touch(task)
    told = telling_of_edit(ctx, access.board, task, old, comment)
    ctx.commit(comment, *edit.changes(), *told, *still_allowed(access))
    return Commented(comment, ctx.actor)


@retry_on_conflict
def delete(ctx: Context, board_id: str, task_id: str, id: str) -> None:
    access, task = _as_commenter(ctx, board_id, task_id)
    comment = _require(ctx, task, id)
    if comment.author_oid != ctx.oid:
        access.require(Level.CONTROL, "delete other people's comments")
    edit = BoardEdit(ctx, access.board)
    edit.remove_comment(task, comment)
    ctx.commit(*edit.changes(), *still_allowed(access))


def _as_commenter(ctx: Context, board_id: str, task_id: str) -> tuple[BoardAccess, Task]:
    return on_task(ctx, board_id, task_id, Level.OWN_TASKS, "comment")


def _require(ctx: Context, task: Task, id: str) -> Comment:
    comment = ctx.db.get(tasks.comment(task.board_id, task.number, id))
    if comment is None:
        raise NotFound("This task has no such comment.", code="no_such_comment")
    return comment
