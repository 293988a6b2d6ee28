"""A task as replies show it.

These are typed dicts, not models: building a model for each row would be half the cost of a list.
"""

from collections.abc import Callable, Sequence
from datetime import datetime
from typing import Annotated

from pydantic import Field
from typing_extensions import TypedDict

from chalicelib.actions.boards.assignments import BoardTask
from chalicelib.actions.boards.tasks import usernames
from chalicelib.actions.core.context import Context
from chalicelib.api.http.replies import encoded
from chalicelib.domain.boards.access import BoardAccess
from chalicelib.domain.boards.tasks import Task, is_link
from chalicelib.domain.core.paging import Page


class TaskStatusView(TypedDict):
    id: str
    name: str


class TaskLabelView(TypedDict):
    name: str
    color: str | None


class ChecklistItemView(TypedDict):
    text: str
    done: bool


class TaskView(TypedDict):
    id: Annotated[str, Field(description="`<boardId>-<number>`.")]
    boardId: str
    number: Annotated[int, Field(description="Never reused on its board.")]
    title: str
    description: str
    status: TaskStatusView
    assignees: str
    assignedUsers: list[str]
    manager: str | None
    dueDate: datetime | None
    deliverable: Annotated[str | None, Field(description="A link, or an attachment's id.")]
    labels: list[TaskLabelView]
    checklist: list[ChecklistItemView]
    position: Annotated[
        str,
        Field(
            description="Sorts as text in the order of its status. Change it with `place`. A move "
            "rewrites no other task."
        ),
    ]
    archived: bool
    fromChat: Annotated[bool, Field(description="Whether it was made from a message.")]
    createdOn: datetime
    updatedOn: datetime
    version: int


def viewer(access: BoardAccess, names: dict[str, str]) -> Callable[[Task], TaskView]:
    board, by_name = access.board, access.by_name
    statuses = {one.id: TaskStatusView(id=one.id, name=one.name) for one in board.statuses}
    # A task can be read after the board, and be in a status that was added in between.
    first = statuses[board.statuses[0].id]

    def view(task: Task) -> TaskView:
        deliverable = task.deliverable
        return {
            "id": task.id,
            "boardId": task.board_id,
            "number": task.number,
            "title": task.title,
            "description": task.description,
            "status": statuses.get(task.status_on(board), first),
            "assignees": task.assignees,
            "assignedUsers": [names[oid] for oid in task.assigned_oids if oid in names],
            "manager": names.get(task.manager_oid or ""),
            "dueDate": task.due,
            "deliverable": deliverable if by_name or is_link(deliverable or "") else None,
            "labels": [{"name": one.name, "color": one.color} for one in task.labels],
            "checklist": [{"text": one.text, "done": one.done} for one in task.checklist],
            "position": task.position,
            "archived": task.archived,
            "fromChat": by_name and task.source is not None,
            "createdOn": task.created,
            "updatedOn": task.updated,
            "version": task.version,
        }

    return view


def views_of(ctx: Context, access: BoardAccess, found: Sequence[Task]) -> list[TaskView]:
    return list(map(viewer(access, usernames(ctx, found)), found))


def page_of(ctx: Context, access: BoardAccess, page: Page[Task]) -> Page[TaskView]:
    names = usernames(ctx, page.items)
    return encoded(page, viewer(access, names), (access.board, access.by_name, names))


def view_of(ctx: Context, one: BoardTask) -> TaskView:
    return views_of(ctx, one.access, [one.task])[0]


def across_boards(ctx: Context, page: Page[BoardTask]) -> Page[TaskView]:
    names = usernames(ctx, (one.task for one in page.items))
    accesses = {one.access.board.id: one.access for one in page.items}
    viewers = {id: viewer(access, names) for id, access in accesses.items()}
    return page.map(lambda one: viewers[one.task.board_id](one.task))
