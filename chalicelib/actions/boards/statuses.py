"""A board's statuses."""

from typing import NamedTuple

from chalicelib.actions.boards.access import on_board, still_allowed
from chalicelib.actions.boards.edits import BoardEdit, head_of
from chalicelib.actions.core.context import Context, retry_on_conflict
from chalicelib.actions.core.jobs import STEP_WRITES, Step, done, go_on, handles
from chalicelib.domain.boards.access import BoardAccess, Level
from chalicelib.domain.boards.boards import (
    Board,
    BoardHead,
    NewStatus,
    Status,
    StatusChanges,
    StatusEmptied,
)
from chalicelib.domain.boards.tasks import FieldChange
from chalicelib.domain.core.errors import Invalid
from chalicelib.domain.core.models import Entity, Input
from chalicelib.repos.boards import boards, tasks

_TASKS_PER_READ = 100


class Column(NamedTuple):
    status: Status
    position: int
    fixed: bool
    task_count: int
    archived_count: int


def columns(board: Board, head: BoardHead) -> list[Column]:
    return [
        Column(x, at, board.is_fixed(x), head.active.get(x.id, 0), head.archived.get(x.id, 0))
        for at, x in enumerate(board.statuses)
    ]


def listed(ctx: Context, board_id: str) -> list[Column]:
    return columns(on_board(ctx, board_id).board, head_of(ctx, board_id))


def read(ctx: Context, board_id: str, status_id: str) -> Column:
    board = on_board(ctx, board_id).board
    return listed(ctx, board_id)[board.statuses.index(board.status(status_id))]


@retry_on_conflict
def create(ctx: Context, board_id: str, form: Input[NewStatus]) -> Column:
    access, new = _managing(ctx, board_id), form.read()
    status = Status(name=new.name, description=new.description, color=new.color, limit=new.limit)
    edit = BoardEdit(ctx, access.board)
    edit.put_status(status, new.position)
    ctx.commit(*edit.changes(), *still_allowed(access))
    return read(ctx, board_id, status.id)


@retry_on_conflict
def update(ctx: Context, board_id: str, status_id: str, form: Input[StatusChanges]) -> Column:
    access = _managing(ctx, board_id)
    old, changes = _movable(access.board, status_id), form.read()
    changes.require_current(Entity(version=old.version))
    sent = changes.model_dump(include={"description", "color", "limit"}, exclude_unset=True)
    edit = BoardEdit(ctx, access.board)
    status = old.but(**sent, **changes.given("name"), version=old.version + 1)
    edit.put_status(status, changes.position)
    ctx.commit(*edit.changes(), *still_allowed(access))
    return read(ctx, board_id, status_id)


@retry_on_conflict
def delete(ctx: Context, board_id: str, status_id: str, move_to: str | None = None) -> None:
    access = _managing(ctx, board_id)
    edit, emptied = BoardEdit(ctx, access.board), None
    status = _movable(access.board, status_id)
    heir = None if move_to is None else access.board.status(move_to)
    if heir == status:
        raise Invalid("Move the tasks to a status other than the one that you are deleting.")
    if edit.head.in_status(status.id):
        if heir is None:
            in_use = f"{status.name} still has tasks. Choose a status to move them to."
            raise Invalid(in_use, code="status_in_use")
        _hand_over(edit, status, heir)
        emptied = StatusEmptied(
            board_id=board_id, status_id=status.id, name=status.name, by_oid=ctx.actor.oid
        )
    edit.change_board(statuses=tuple(one for one in edit.board.statuses if one != status))
    ctx.commit(*edit.changes(), emptied, *still_allowed(access))


@handles(StatusEmptied)
def _rewrite_tasks(ctx: Context, work: StatusEmptied) -> Step:
    ctx.db.expect(boards.head(work.board_id))
    board = ctx.db.get(boards.board(work.board_id))
    if board is None:
        return done()
    edit = BoardEdit(ctx, board, by=work.by_oid)
    page = ctx.db.page(tasks.tasks(board.id), _TASKS_PER_READ, tasks.padded(work.after))
    stranded = [task for task in page.items if task.status_id == work.status_id]
    for task in stranded:
        if not edit.has_room_for_a_task(STEP_WRITES, len(task.people)):
            return go_on(work.but(after=task.number - 1), *edit.changes())
        heir = board.status(task.status_on(board))
        edit.update_task(
            task, task, FieldChange(field="status", old=(work.name,), new=(heir.name,))
        )
    if page.next:
        return go_on(work.but(after=page.items[-1].number), *(edit.changes() if stranded else ()))
    edit.change_board(
        successors={x: to for x, to in board.successors.items() if x != work.status_id}
    )
    return done(*edit.changes())


def _hand_over(edit: BoardEdit, status: Status, heir: Status) -> None:
    """Every task moves with this one commit, whatever their number. A job then rewrites them."""
    edit.require_room(heir, edit.head.active.get(status.id, 0))
    edit.head = edit.head.merging(status.id, heir.id)
    earlier = {x: heir.id if to == status.id else to for x, to in edit.board.successors.items()}
    edit.change_board(successors=earlier | {status.id: heir.id})


def _managing(ctx: Context, board_id: str) -> BoardAccess:
    return on_board(ctx, board_id, Level.WRITE, "manage statuses")


def _movable(board: Board, status_id: str) -> Status:
    status = board.status(status_id)
    if board.is_fixed(status):
        raise Invalid(f"{status.name} cannot be changed or deleted.", code="status_fixed")
    return status
