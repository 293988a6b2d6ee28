"""Tasks."""

from chalicelib.actions.boards import access as board_access
from chalicelib.actions.boards import assignments, tasks, watching
from chalicelib.actions.core.context import Context
from chalicelib.api.boards.boards import BOARD
from chalicelib.api.boards.task_views import TaskView, across_boards, page_of, view_of
from chalicelib.api.http.requests import Body, Query
from chalicelib.api.http.routes import Auth, Routes
from chalicelib.domain.boards.task_forms import NewTask, TaskChanges, WholeTask
from chalicelib.domain.boards.task_listing import PersonsTasks, TaskListing
from chalicelib.domain.core.models import Input
from chalicelib.domain.core.paging import Page

routes = Routes("Tasks", board_access.first_reads)
TASK = BOARD + "/tasks/{tid}"


@routes.get("/v3/tasks")
def list_mine(ctx: Context, query: Query[PersonsTasks]) -> Page[TaskView]:
    """The unfinished tasks that the caller is assigned to or manages, across all boards."""
    return across_boards(ctx, assignments.listed(ctx, query))


@routes.get(BOARD + "/tasks", auth=Auth.OPTIONAL)
def list_tasks(ctx: Context, id: str, listing: Query[TaskListing]) -> Page[TaskView]:
    """A board's tasks, oldest first. Filters and the order apply to the whole board."""
    access, page = tasks.listed(ctx, id, listing)
    return page_of(ctx, access, page)


@routes.post(BOARD + "/tasks", status=201)
def create(ctx: Context, id: str, body: Body[NewTask]) -> TaskView:
    """Add a task. Whoever it is assigned to is told."""
    return view_of(ctx, tasks.create(ctx, id, body))


@routes.get(TASK, auth=Auth.OPTIONAL)
def read(ctx: Context, id: str, tid: str) -> TaskView:
    """One task."""
    return view_of(ctx, tasks.read(ctx, id, tid))


@routes.put(TASK)
def replace(ctx: Context, id: str, tid: str, body: Body[WholeTask]) -> TaskView:
    """Replace a task's fields. Those that are left out go back to their defaults."""
    return view_of(ctx, tasks.update(ctx, id, tid, Input(lambda: body.read().as_changes())))


@routes.patch(TASK)
def update(ctx: Context, id: str, tid: str, body: Body[TaskChanges]) -> TaskView:
    """Change some of a task's fields, or move it with `status` and `place`."""
    return view_of(ctx, tasks.update(ctx, id, tid, body))


@routes.delete(TASK)
def delete(ctx: Context, id: str, tid: str) -> None:
    """Delete a task with its comments, history and attachments."""
    tasks.delete(ctx, id, tid)


@routes.put(TASK + "/watch")
def watch(ctx: Context, id: str, tid: str) -> TaskView:
    """Hear of a task's comments, and when it no longer waits. For anyone with access by name."""
    return view_of(ctx, watching.watch(ctx, id, tid, watching=True))


@routes.delete(TASK + "/watch")
def unwatch(ctx: Context, id: str, tid: str) -> TaskView:
    """Stop watching a task."""
    return view_of(ctx, watching.watch(ctx, id, tid, watching=False))
