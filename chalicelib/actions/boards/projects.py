"""A group seen as a project, whose tasks are those of all its boards."""

from itertools import islice

from chalicelib.actions.boards import boards, tasks
from chalicelib.actions.boards.assignments import BoardTask
from chalicelib.actions.core.context import Context
from chalicelib.actions.groups import directory, groups
from chalicelib.actions.groups.access import in_group
from chalicelib.actions.groups.groups import GroupDetails
from chalicelib.domain.boards.task_forms import NewTask
from chalicelib.domain.boards.task_listing import page_of
from chalicelib.domain.boards.tasks import TaskId
from chalicelib.domain.core.errors import Forbidden, Invalid
from chalicelib.domain.core.models import Input, given
from chalicelib.domain.core.paging import Page, Paging
from chalicelib.domain.core.validation import validated
from chalicelib.domain.groups.directory import GroupSearch
from chalicelib.domain.groups.groups import GroupListing
from chalicelib.repos.groups.groups import links


def mine(ctx: Context) -> list[GroupDetails]:
    """All of them, archived ones included, oldest first."""
    gids = [link.gid for link in ctx.db.every(links(ctx.actor.oid))]
    return [one for one in groups.details_of(ctx, ctx.actor, gids).values() if one.access.member]


def managed(ctx: Context, gid: int) -> GroupDetails:
    project = groups.read(ctx, gid)
    if not project.access.manages:
        raise Forbidden("Only the group's managers can see its tasks and members together.")
    return project


def tasks_of(ctx: Context, gid: int, paging: Input[Paging]) -> Page[BoardTask]:
    """Board by board, oldest first. A board is read only if those before it leave room."""
    shelved, window = boards.shelved(ctx, in_group(ctx, gid)), paging.read()
    last_board, slash, digits = (window.cursor or "/0").rpartition("/")
    if not slash or not digits.isdecimal():
        raise Invalid("cursor is not one that this list gave.", field="cursor")
    last_number = TaskId.parse(f"-{digits}").number
    stored = (
        BoardTask(access, task)
        for access in sorted(shelved, key=lambda access: access.board.sort_key)
        if (key := access.board.sort_key) >= last_board
        for task in tasks.in_key_order(
            ctx, access.board.id, window.limit, last_number if key == last_board else None
        )
        if not task.archived
    )
    found = list(islice(stored, window.limit + 1))
    cursors = [f"{access.board.sort_key}/{task.number}" for access, task in found]
    return page_of(found, cursors, window.limit)


def add_task(ctx: Context, gid: int, form: Input[NewTask]) -> BoardTask:
    group = in_group(ctx, gid)
    if not boards.shelved(ctx, group):
        group.require_manager("add tasks")
        form.read()  # A refused task must not leave a board behind.
    return tasks.create(ctx, boards.first(ctx, group).board.id, form)


def on_site(ctx: Context, form: Input[GroupListing]) -> Page[GroupDetails]:
    ctx.actor.require_admin("list every group")
    everything = validated(GroupSearch, form.read().model_dump())
    found = directory.search_groups(ctx, given(everything))
    return found.map(lambda one: one if isinstance(one, GroupDetails) else None)
