"""What hangs on a task: comments and history. None of it is ever public."""

from datetime import datetime
from typing import Self

from pydantic import Field

from chalicelib.actions.boards import access, comments
from chalicelib.actions.core.context import Context
from chalicelib.api.accounts.accounts import name_of, username_of
from chalicelib.api.boards.tasks import TASK
from chalicelib.api.http.replies import CamelView
from chalicelib.api.http.requests import Body, Query
from chalicelib.api.http.routes import Routes
from chalicelib.domain.accounts.accounts import DELETED_NAME
from chalicelib.domain.boards.task_forms import CommentChanges, NewComment
from chalicelib.domain.boards.task_history import PEOPLE_FIELDS
from chalicelib.domain.boards.tasks import ChangedField, FieldChange
from chalicelib.domain.core.paging import Page, Paging

routes = Routes("Tasks", access.first_reads)
COMMENT = TASK + "/comments/{cid}"


class CommentView(CamelView):
    id: str
    username: str | None = Field(description="Null if the author has no account.")
    name: str
    text: str
    edited: bool
    created_on: datetime
    version: int

    @classmethod
    def of(cls, commented: comments.Commented) -> Self:
        comment, author = commented
        return cls(
            id=comment.id,
            username=username_of(author),
            name=comment.author_name or name_of(author),
            text=comment.text,
            edited=comment.edited_time is not None,
            created_on=comment.time,
            version=comment.version,
        )


class FieldChangeView(CamelView):
    field: ChangedField
    old: list[str] = Field(description="The values that went, shortened.")
    new: list[str] = Field(description="The values that came, shortened.")


class TaskHistoryView(CamelView):
    id: int
    time: datetime
    username: str | None
    name: str | None = Field(description="Null for a change that followed from someone's leaving.")
    changes: list[FieldChangeView] = Field(description="Empty for the task's creation.")

    @classmethod
    def of(cls, happened: comments.Happened) -> Self:
        entry, people = happened
        actor = people.get(entry.actor_oid or "")

        def shown(change: FieldChange, values: tuple[str, ...]) -> list[str]:
            if change.field not in PEOPLE_FIELDS:
                return list(values)
            return [username_of(people.get(oid)) or DELETED_NAME for oid in values]

        return cls(
            id=entry.revision,
            time=entry.time,
            username=username_of(actor),
            name=name_of(actor) if entry.actor_oid else None,
            changes=[
                FieldChangeView(field=one.field, old=shown(one, one.old), new=shown(one, one.new))
                for one in entry.changes
            ],
        )


@routes.get(TASK + "/comments")
def list_comments(ctx: Context, id: str, tid: str, paging: Query[Paging]) -> Page[CommentView]:
    """A task's comments, oldest first."""
    return comments.listed(ctx, id, tid, paging).map(CommentView.of)


@routes.post(TASK + "/comments", status=201)
def comment(ctx: Context, id: str, tid: str, body: Body[NewComment]) -> CommentView:
    """Comment on a task."""
    return CommentView.of(comments.add(ctx, id, tid, body))


@routes.put(COMMENT)
def edit_comment(
    ctx: Context, id: str, tid: str, cid: str, body: Body[CommentChanges]
) -> CommentView:
    """Edit one's own comment."""
    return CommentView.of(comments.update(ctx, id, tid, cid, body))


@routes.delete(COMMENT)
def delete_comment(ctx: Context, id: str, tid: str, cid: str) -> None:
    """Delete a comment. For its author, and for those who control the board."""
    comments.delete(ctx, id, tid, cid)


@routes.get(TASK + "/history")
def history(ctx: Context, id: str, tid: str, paging: Query[Paging]) -> Page[TaskHistoryView]:
    """Who changed what in a task, newest first."""
    return comments.history(ctx, id, tid, paging).map(TaskHistoryView.of)
