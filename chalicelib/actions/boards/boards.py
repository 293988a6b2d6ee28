"""Creating, changing and deleting boards, and following what others do on one."""

from collections.abc import Sequence
from typing import NamedTuple

from chalicelib.actions.boards.access import on_board, standings, still_allowed, visible
from chalicelib.actions.boards.edits import BoardEdit, head_of
from chalicelib.actions.core.audit import audited
from chalicelib.actions.core.context import Context, retry_on_conflict
from chalicelib.actions.groups.access import in_group, taking_part
from chalicelib.domain.accounts.accounts import Account
from chalicelib.domain.boards.access import BoardAccess, Level
from chalicelib.domain.boards.boards import (
    MAX_BOARDS,
    Board,
    BoardChanges,
    BoardDeleted,
    BoardHead,
    BoardHolder,
    BoardListing,
    BoardPoll,
    NewBoard,
    Shelf,
)
from chalicelib.domain.boards.labels import Labels
from chalicelib.domain.boards.tasks import Task, TaskId, files_of
from chalicelib.domain.core.errors import Conflict, Invalid
from chalicelib.domain.core.models import Input
from chalicelib.domain.core.paging import Page
from chalicelib.domain.core.uploads import FilesDiscarded
from chalicelib.domain.groups.groups import GroupAccess
from chalicelib.repos.accounts import accounts
from chalicelib.repos.boards import boards, tasks
from chalicelib.repos.core.changes import Change, Removed, Unchanged

# At up to six bytes a character in JSON, this much text still fits in one reply.
_CHARACTERS_PER_POLL = 500_000


class BoardDetails(NamedTuple):
    access: BoardAccess
    owner: Account | None


class BoardNews(NamedTuple):
    access: BoardAccess
    head: BoardHead
    changed: bool = True
    reset: bool = False
    tasks: Sequence[Task] = ()
    deleted: Sequence[TaskId] = ()


def listed(ctx: Context, form: Input[BoardListing]) -> Page[BoardDetails]:
    window = form.read()
    found = visible(ctx) if window.gid is None else shelved(ctx, in_group(ctx, window.gid))
    keyed = sorted((one.board.sort_key, one) for one in found)
    rest = [(key, one) for key, one in keyed if key > (window.cursor or "")]
    shown = rest[: window.limit]
    accounts.by_oid(ctx.db, (access.owner_oid for _, access in shown))
    following = shown[-1][0] if len(rest) > len(shown) else None
    return Page([details(ctx, access) for _, access in shown], following)


def read(ctx: Context, board_id: str) -> BoardDetails:
    return details(ctx, on_board(ctx, board_id))


def details(ctx: Context, access: BoardAccess) -> BoardDetails:
    oid = access.owner_oid
    return BoardDetails(access, ctx.db.get(accounts.account(oid)) if oid else None)


def require_creator(ctx: Context, holder: Input[BoardHolder]) -> None:
    """The body names the group, whose 404 and 403 still come before the rest of the body's 400."""
    if (gid := holder.read().gid) is not None:
        in_group(ctx, gid).require_manager("create its boards")


@retry_on_conflict
def create(ctx: Context, form: Input[NewBoard]) -> BoardDetails:
    new = form.read()
    group = None if new.gid is None else in_group(ctx, new.gid)
    return details(ctx, _create(ctx, new.name, group))


def shelved(ctx: Context, group: GroupAccess | None) -> list[BoardAccess]:
    """A group's boards, or with no group the caller's own, oldest first."""
    return standings(ctx, _shelf(ctx, group).board_ids)


@retry_on_conflict
def first(ctx: Context, group: GroupAccess | None) -> BoardAccess:
    """The oldest of `shelved`, made on demand."""
    if found := shelved(ctx, group):
        return found[0]
    if group is None:
        return _create(ctx, ctx.actor.name, None)
    return _create(ctx, group.group.name, in_group(ctx, group.gid))


@retry_on_conflict
def update(ctx: Context, board_id: str, form: Input[BoardChanges]) -> BoardDetails:
    access = on_board(ctx, board_id, Level.CONTROL, "change the board")
    old, changes = access.board, form.read()
    changes.require_current(old)
    if changes.members_edit_all and old.gid is None:
        raise Invalid("Only a group's board has members.", field="membersEditAll")
    edit = BoardEdit(ctx, old)
    edit.change_board(**changes.given("name", "visibility", "members_edit_all"))
    new, entry = edit.board, None
    if (new.visibility, new.members_edit_all) != (old.visibility, old.members_edit_all):
        editors = ", members edit every task" if new.members_edit_all else ""
        detail = f"{new.audit_name}: {new.visibility.lower()}{editors}"
        entry = audited(ctx, "board.permissions_changed", gid=new.gid, detail=detail)
    ctx.commit(*edit.changes(), entry, *still_allowed(access))
    return read(ctx, board_id)


@retry_on_conflict
def delete(ctx: Context, board_id: str) -> None:
    access = on_board(ctx, board_id, Level.CONTROL, "delete the board")
    board = access.board
    ctx.commit(
        *removing(board),
        _shelf(ctx, access.in_group).without(board.id),
        audited(ctx, "board.deleted", gid=board.gid, detail=board.audit_name),
        *still_allowed(access),
    )


def creating(board: Board, shelf: Shelf) -> list[Change]:
    fuller = shelf.but(board_ids=(*shelf.board_ids, board.id))
    return [board, BoardHead(board_id=board.id), Labels(board_id=board.id), fuller]


def removing(board: Board) -> list[Change]:
    """Three writes. Every write to a board requires the board, so nothing new arrives."""
    deleted = BoardDeleted(board_id=board.id, done_id=board.done_id)
    return [Removed(board), deleted, FilesDiscarded(prefix=files_of(board.id))]


def news(ctx: Context, board_id: str, form: Input[BoardPoll]) -> BoardNews:
    access = on_board(ctx, board_id)
    since, head = form.read().since, head_of(ctx, board_id)
    if since == head.revision:
        return BoardNews(access, head, changed=False)
    # The board came in one batch with the head, and may be older than it.
    ctx.db.forget()
    access = on_board(ctx, board_id)
    touched = None if since is None else head.touched_since(since)
    if touched is None:
        return BoardNews(access, head, reset=True)
    found = ctx.db.get_all(tasks.task(board_id, number) for number in sorted(touched))
    if sum(task.characters for task in found) > _CHARACTERS_PER_POLL:
        return BoardNews(access, head, reset=True)
    gone = sorted(touched - {task.number for task in found})
    return BoardNews(access, head, tasks=found, deleted=[TaskId(board_id, x) for x in gone])


def _create(ctx: Context, name: str, group: GroupAccess | None) -> BoardAccess:
    if group:
        group.require_manager("create its boards")
    shelf = _shelf(ctx, group)
    if len(shelf.board_ids) >= MAX_BOARDS:
        full = f"A person or a group has at most {MAX_BOARDS} boards. Delete one first."
        raise Conflict(full, code="too_many_boards")
    board = Board(name=name, owner_oid=shelf.owner_oid, gid=shelf.gid, creation_time=ctx.now)
    holder = [Unchanged(group.group), *taking_part(group)] if group else [Unchanged(ctx.actor)]
    ctx.commit(*creating(board, shelf), *holder)
    return on_board(ctx, board.id)


def _shelf(ctx: Context, group: GroupAccess | None) -> Shelf:
    if group:
        return ctx.db.get(boards.shelf(gid=group.gid)) or Shelf(gid=group.gid)
    oid = ctx.actor.oid
    return ctx.db.get(boards.shelf(owner_oid=oid)) or Shelf(owner_oid=oid)
