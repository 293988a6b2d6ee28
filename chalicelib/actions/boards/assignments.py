"""A person's tasks across all boards, and telling them of new ones."""

from typing import NamedTuple

from chalicelib.actions.accounts.accounts import require_named
from chalicelib.actions.boards.access import standings
from chalicelib.actions.core.context import Context
from chalicelib.domain.boards.access import BoardAccess
from chalicelib.domain.boards.boards import Board
from chalicelib.domain.boards.task_listing import PersonsTasks
from chalicelib.domain.boards.tasks import Assignment, Task
from chalicelib.domain.core.models import Input
from chalicelib.domain.core.notices import Notice, NoticeType, People, Scope, person
from chalicelib.domain.core.paging import Page
from chalicelib.domain.core.text import fold
from chalicelib.repos.boards import tasks


class BoardTask(NamedTuple):
    access: BoardAccess
    task: Task


def open_tasks(ctx: Context) -> list[BoardTask]:
    """All that the caller is assigned to or manages, and that can still be finished."""
    links = list(ctx.db.every(tasks.assignments(ctx.actor.oid, open=True)))
    return _resolved(ctx, Page(links)).items


def listed(ctx: Context, form: Input[PersonsTasks]) -> Page[BoardTask]:
    """A site admin who names someone sees only the tasks on boards that they may read too."""
    whose, query = ctx.actor, form.read()
    if query.username and fold(query.username) != fold(whose.username):
        whose.require_admin("list someone else's tasks")
        whose = require_named(ctx, query.username)
    return _resolved(ctx, ctx.db.paged(tasks.assignments(whose.oid, open=True), query))


def telling_newcomers(ctx: Context, board: Board, old: Task, new: Task) -> Notice | None:
    newcomers = set(new.people) - set(old.people) - {ctx.oid}
    if not newcomers:
        return None
    told = [oid for oid in new.people if oid in newcomers]
    return notice_about(NoticeType.TASK_ASSIGNED, board, new, told, person(ctx.actor, "changer"))


def _resolved(ctx: Context, links: Page[Assignment]) -> Page[BoardTask]:
    ctx.db.expect(*(tasks.task(one.board_id, one.number) for one in links.items))
    found = standings(ctx, {one.board_id for one in links.items})
    allowed = {access.board.id: access for access in found if access.by_name and not access.frozen}

    def resolve(one: Assignment) -> BoardTask | None:
        access, task = allowed.get(one.board_id), ctx.db.get(tasks.task(one.board_id, one.number))
        return BoardTask(access, task) if access and task and task.is_open(access.board) else None

    return links.map(resolve)


def notice_about(
    event: NoticeType, board: Board, task: Task, oids: list[str], context: dict[str, str]
) -> Notice:
    return Notice(
        type=event,
        to=People(oids=tuple(oids)),
        context={"board_name": board.name, "title": task.title} | context,
        link=task.path,
        scope=Scope(board_id=board.id),
    )
