"""A task as replies show it.

These are typed dicts, not models: building a model for each row would be half the cost of a list.
"""

from collections.abc import Callable, Sequence
from datetime import datetime
from typing import Annotated

from pydantic import Field
from typing_extensions import TypedDict

from chalicelib.actions.boards import surroundings
from chalicelib.actions.boards.assignments import BoardTask
from chalicelib.actions.boards.surroundings import Named, Surroundings
from chalicelib.actions.core.context import Context
from chalicelib.api.http.replies import encoded
from chalicelib.domain.boards.access import BoardAccess
from chalicelib.domain.boards.tasks import Task, TaskId, is_link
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


class TaskPersonView(TypedDict):
    username: str
    name: Annotated[str, Field(description="The username again, without access by name.")]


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
    people: Annotated[list[TaskPersonView], Field(description="The assigned, then the manager.")]
    startDate: datetime | None
    dueDate: datetime | None
    repeat: Annotated[str | None, Field(description="Its `COUNT` is of those that are left.")]
    nextTask: Annotated[str | None, Field(description="The id of the one that finishing it made.")]
    waitsFor: list[str]
    blockedBy: Annotated[
        list[str], Field(description="Those of `waitsFor` that are neither finished nor archived.")
    ]
    commentCount: Annotated[int | None, Field(description="Null without access by name.")]
    attachmentCount: Annotated[int | None, Field(description="Null without access by name.")]
    watching: Annotated[bool, Field(description="Whether the caller watches it.")]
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
    version: Annotated[int, Field(description="Comments, files and watchers leave it as it is.")]


def viewer(access: BoardAccess, names: dict[str, str]) -> Callable[[Task], TaskView]:
    """Views with only the usernames given, and nothing else from around the tasks."""
    return _viewer(
        access, Surroundings({x: Named(to, to) for x, to in names.items()}, {}, {}, {}, set())
    )


def _viewer(access: BoardAccess, around: Surroundings) -> Callable[[Task], TaskView]:
    board, by_name, people = access.board, access.by_name, around.people
    statuses = {one.id: TaskStatusView(id=one.id, name=one.name) for one in board.statuses}
    # A task can be read after the board, and be in a status that was added in between.
    first = statuses[board.statuses[0].id]
    labels = around.labels.get(board.id)

    def view(task: Task) -> TaskView:
        deliverable, manager = task.deliverable, people.get(task.manager_oid or "")
        tally = (task.tally or around.tallies.get(task.id)) if by_name else None
        awaited = [x for n in task.waits_for if (x := around.awaited.get(TaskId(board.id, n)))]
        return {
            "id": task.id,
            "boardId": task.board_id,
            "number": task.number,
            "title": task.title,
            "description": task.description,
            "status": statuses.get(task.status_on(board), first),
            "assignees": task.assignees,
            "assignedUsers": [people[oid].username for oid in task.assigned_oids if oid in people],
            "manager": manager.username if manager else None,
            "people": [
                {"username": one.username, "name": one.name if by_name else one.username}
                for oid in task.people
                if (one := people.get(oid))
            ],
            "startDate": task.start,
            "dueDate": task.due,
            "repeat": task.repeat.rule if task.repeat else None,
            "nextTask": str(TaskId(board.id, task.next_number)) if task.next_number else None,
            "waitsFor": [one.id for one in awaited],
            "blockedBy": [one.id for one in awaited if one.is_open(board)],
            "commentCount": tally.comments if tally else None,
            "attachmentCount": tally.files if tally else None,
            "watching": task.id in around.watched,
            "deliverable": deliverable if by_name or is_link(deliverable or "") else None,
            "labels": [
                {"name": one.name, "color": one.color}
                for one in (labels.current(task.labels) if labels else task.labels)
            ],
            "checklist": [{"text": one.text, "done": one.done} for one in task.checklist],
            "position": task.position,
            "archived": task.archived,
            "fromChat": by_name and task.source is not None,
            "createdOn": task.created,
            "updatedOn": task.updated,
            "version": task.edition,
        }

    return view


def views_of(ctx: Context, access: BoardAccess, found: Sequence[Task]) -> list[TaskView]:
    return list(map(_viewer(access, surroundings.of(ctx, found)), found))


def page_of(ctx: Context, access: BoardAccess, page: Page[Task]) -> Page[TaskView]:
    around = surroundings.of(ctx, page.items)
    return encoded(page, _viewer(access, around), (access.board, access.by_name, around))


def view_of(ctx: Context, one: BoardTask) -> TaskView:
    return views_of(ctx, one.access, [one.task])[0]


def across_boards(ctx: Context, page: Page[BoardTask]) -> Page[TaskView]:
    around = surroundings.of(ctx, [one.task for one in page.items])
    accesses = {one.access.board.id: one.access for one in page.items}
    viewers = {id: _viewer(access, around) for id, access in accesses.items()}
    return page.map(lambda one: viewers[one.task.board_id](one.task))
