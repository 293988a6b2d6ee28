"""Loads a caller's standing on boards, and holds a commit to it."""

from collections.abc import Iterable, Mapping

from chalicelib.actions.core.context import Context
from chalicelib.actions.groups.access import taking_part
from chalicelib.domain.accounts.accounts import Account
from chalicelib.domain.boards.access import BoardAccess, Level
from chalicelib.domain.boards.boards import Board
from chalicelib.domain.boards.tasks import Task, TaskId
from chalicelib.domain.core.errors import NotFound, NotSignedIn
from chalicelib.domain.core.models import Entity
from chalicelib.repos.accounts import accounts
from chalicelib.repos.boards import boards, tasks
from chalicelib.repos.core.changes import Change, Unchanged
from chalicelib.repos.core.layout import Ref
from chalicelib.repos.groups import groups


def first_reads(oid: str | None, path: Mapping[str, str | int]) -> list[Ref[Entity]]:
    """What the functions below will ask for first, so that it can come with the session."""
    board_id, task_id = path.get("id"), path.get("tid")
    if not isinstance(board_id, str):
        return []
    refs: list[Ref[Entity]] = [
        boards.board(board_id),
        boards.head(board_id),
        boards.labels(board_id),
    ]
    if oid:
        refs.append(boards.collaborator(board_id, oid))
    if isinstance(task_id, str):
        refs.append(tasks.task(board_id, TaskId.parse(task_id).number))
    return refs


def on_board(
    ctx: Context, board_id: str, level: Level = Level.PUBLIC, to: str = "see it"
) -> BoardAccess:
    """A visitor gets 401 for a missing board as for a private one, and learns of neither."""
    ctx.db.expect(*first_reads(ctx.oid, {"id": board_id}))
    found = standings(ctx, [board_id])
    if not found and ctx.oid is None:
        raise NotSignedIn("Sign in first.")
    if not found:
        raise NotFound(f"There is no board with the id {board_id}.", code="no_such_board")
    found[0].require(level, to)
    return found[0]


def on_task(
    ctx: Context, board_id: str, task_id: str, level: Level = Level.PUBLIC, to: str = "see it"
) -> tuple[BoardAccess, Task]:
    named = TaskId.parse(task_id)
    ctx.db.expect(tasks.task(board_id, named.number))
    access = on_board(ctx, board_id, level, to)
    task = ctx.db.get(tasks.task(board_id, named.number))
    if task is None or task.id != task_id:
        raise NotFound(f"This board has no task with the id {task_id}.", code="no_such_task")
    return access, task


def editing(ctx: Context, board_id: str, task_id: str) -> tuple[BoardAccess, Task]:
    access, task = on_task(ctx, board_id, task_id, Level.OWN_TASKS, "change tasks")
    access.require_editor(task)
    return access, task


def standings(ctx: Context, board_ids: Iterable[str]) -> list[BoardAccess]:
    """The caller's standing, which may be none, on each of these boards that exists."""
    visitor, ids = ctx.visitor, list(board_ids)
    if visitor:
        ctx.db.expect(*(boards.collaborator(id, visitor.oid) for id in ids))
    found = ctx.db.get_all(boards.board(id) for id in ids)
    ctx.db.get_all(ref for board in found for ref in _grounds(board, ctx.oid))
    return [access for board in found if (access := _standing(ctx, board, visitor))]


def visible(ctx: Context) -> list[BoardAccess]:
    """The caller's own boards, then their groups', then those shared with them."""
    oid = ctx.actor.oid
    gids = [link.gid for link in ctx.db.every(groups.links(oid))]
    shelves = ctx.db.get_all([boards.shelf(owner_oid=oid), *(boards.shelf(gid=x) for x in gids)])
    shelved = [id for shelf in shelves for id in shelf.board_ids]
    shared = [link.board_id for link in ctx.db.every(boards.shared_with(oid))]
    return [one for one in standings(ctx, dict.fromkeys(shelved + shared)) if one.by_name]


def with_access(ctx: Context, board_id: str, oids: Iterable[str]) -> set[str]:
    """Those of these people who have access to a board by name. Nobody, if it is gone."""
    board, wanted = ctx.db.get(boards.board(board_id)), set(oids)
    if board is None:
        return set()
    ctx.db.get_all(
        ref
        for oid in wanted
        for ref in [
            accounts.account(oid),
            boards.collaborator(board_id, oid),
            *_grounds(board, oid),
        ]
    )
    found = (_standing(ctx, board, one) for one in accounts.by_oid(ctx.db, wanted).values())
    return {one.actor.oid for one in found if one and one.actor and one.by_name}


def is_frozen(ctx: Context, board: Board) -> bool:
    standing = _standing(ctx, board, None)
    return standing is None or standing.frozen


def still_allowed(access: BoardAccess) -> list[Change]:
    """Conditions that fail a commit if the caller has lost their standing meanwhile."""
    conditions = taking_part(access.in_group) if access.in_group else []
    if access.collaborator:
        conditions.append(Unchanged(access.collaborator))
    return conditions


def _grounds(board: Board, oid: str | None) -> list[Ref[Entity]]:
    if board.gid is None:
        return [accounts.account(board.owner_oid or "")]
    group = groups.group(board.gid)
    return [group, groups.member(board.gid, oid)] if oid else [group]


def _standing(ctx: Context, board: Board, person: Account | None) -> BoardAccess | None:
    """None once its owner or group is deleted: the board goes with them, before any clearing up."""
    shared = ctx.db.get(boards.collaborator(board.id, person.oid)) if person else None
    if board.gid is None:
        owner = ctx.db.get(accounts.account(board.owner_oid or ""))
        return BoardAccess(board, person, shared) if owner else None
    group = ctx.db.get(groups.group(board.gid))
    member = ctx.db.get(groups.member(board.gid, person.oid)) if person else None
    return BoardAccess(board, person, shared, group, member) if group else None
