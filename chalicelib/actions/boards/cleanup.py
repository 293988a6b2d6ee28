"""Clearing up after a task, a board, or someone's access to one is gone."""

from collections.abc import Sequence

from chalicelib.actions.boards import chat_tasks
from chalicelib.actions.boards.access import standings
from chalicelib.actions.boards.boards import removing
from chalicelib.actions.boards.edits import BoardEdit, unlisting
from chalicelib.actions.core.cleanup import Stage, cleans, emptying
from chalicelib.actions.core.context import Context
from chalicelib.actions.core.jobs import STEP_WRITES, Step, done, go_on, handles
from chalicelib.domain.boards.boards import BoardDeleted, CollaboratorRemoved, Shelf
from chalicelib.domain.boards.tasks import Assignment, TaskDeleted, files_of
from chalicelib.domain.core.jobs import AccountDeleted, GroupDeleted, MemberRemoved
from chalicelib.domain.core.uploads import FilesDiscarded
from chalicelib.repos.boards import boards, tasks
from chalicelib.repos.core import searched
from chalicelib.repos.core.changes import Change, Removed

_BOARDS_PER_STEP = 25
_TASKS_PER_STEP = 10


@handles(TaskDeleted)
def _clear_task(ctx: Context, deleted: TaskDeleted) -> Step:
    partition = boards.partition(deleted.board_id)
    if parts := ctx.db.refs_in(partition, STEP_WRITES - 2, tasks.parts(deleted.number)):
        unsaid = searched.noting((part.key for part in parts), ctx.now)
        return go_on(deleted, *map(Removed, parts), *unsaid)
    files = FilesDiscarded(prefix=files_of(deleted.board_id, deleted.number))
    return done(files, *chat_tasks.unlinking(ctx, deleted))


@cleans(BoardDeleted, Stage.FIRST)
def _remove_collaborators(ctx: Context, deleted: BoardDeleted) -> list[Change]:
    page = ctx.db.page(boards.collaborators(deleted.board_id), STEP_WRITES // 2)
    return [Removed(collaborator) for collaborator in page.items]


@cleans(BoardDeleted)
def _remove_tasks(ctx: Context, deleted: BoardDeleted) -> list[Change]:
    batch: list[Change] = []
    for task in ctx.db.page(tasks.tasks(deleted.board_id), STEP_WRITES).items:
        changes = unlisting(task, deleted.done_id)
        if task.source:
            changes.append(TaskDeleted.of(task))
        if len(batch) + len(changes) > STEP_WRITES:
            break
        batch += changes
    return batch


@cleans(BoardDeleted, Stage.LAST)
def _empty_board(ctx: Context, deleted: BoardDeleted) -> list[Change]:
    return emptying(ctx, boards.partition(deleted.board_id))


@cleans(GroupDeleted)
def _delete_group_boards(ctx: Context, deleted: GroupDeleted) -> list[Change]:
    return _unshelving(ctx, ctx.db.get(boards.shelf(gid=deleted.gid)))


@cleans(AccountDeleted)
def _delete_own_boards(ctx: Context, deleted: AccountDeleted) -> list[Change]:
    return _unshelving(ctx, ctx.db.get(boards.shelf(owner_oid=deleted.oid)))


@cleans(AccountDeleted)
def _leave_shared_boards(ctx: Context, deleted: AccountDeleted) -> list[Change]:
    links = ctx.db.page(boards.shared_with(deleted.oid), STEP_WRITES // 2).items
    shares = [Removed(boards.collaborator(link.board_id, link.oid)) for link in links]
    return [*shares, *map(Removed, links)]


@cleans(AccountDeleted)
def _unassign_everywhere(ctx: Context, deleted: AccountDeleted) -> list[Change]:
    return _unassigning(ctx, _assignments(ctx, deleted.oid, [None]))


@cleans(MemberRemoved)
def _unassign_in_group(ctx: Context, removed: MemberRemoved) -> list[Change]:
    shelf = ctx.db.get(boards.shelf(gid=removed.gid))
    return _unassigning_if_shut_out(ctx, removed.oid, shelf.board_ids if shelf else ())


@cleans(CollaboratorRemoved)
def _unassign_on_board(ctx: Context, removed: CollaboratorRemoved) -> list[Change]:
    return _unassigning_if_shut_out(ctx, removed.oid, [removed.board_id])


def _unshelving(ctx: Context, shelf: Shelf | None) -> list[Change]:
    if shelf is None or not shelf.board_ids:
        return []
    ids = shelf.board_ids[:_BOARDS_PER_STEP]
    found = ctx.db.get_all(boards.board(id) for id in ids)
    return [shelf.without(*ids), *(change for board in found for change in removing(board))]


def _assignments(ctx: Context, oid: str, board_ids: Sequence[str | None]) -> list[Assignment]:
    spans = [tasks.assignments(oid, open=x, board_id=id) for id in board_ids for x in (True, False)]
    return [link for page in ctx.db.pages(spans, _TASKS_PER_STEP) for link in page.items]


def _unassigning_if_shut_out(ctx: Context, oid: str, board_ids: Sequence[str]) -> list[Change]:
    """They may have come back, or still have access in another way."""
    links = _assignments(ctx, oid, board_ids)
    found = standings(Context(ctx.services, oid=oid), {link.board_id for link in links})
    kept = {access.board.id for access in found if access.by_name}
    return _unassigning(ctx, [link for link in links if link.board_id not in kept])


def _unassigning(ctx: Context, links: Sequence[Assignment]) -> list[Change]:
    """One batch, on the board of the first link."""
    if not links:
        return []
    board_id, oid = links[0].board_id, links[0].oid
    batch = [link for link in links if link.board_id == board_id][:_TASKS_PER_STEP]
    ctx.db.expect(boards.board(board_id), boards.head(board_id))
    found = ctx.db.get_all(tasks.task(board_id, link.number) for link in batch)
    theirs = [task for task in found if oid in task.people]
    board = ctx.db.get(boards.board(board_id))
    if board is None or not theirs:
        return [Removed(link) for link in batch]
    edit = BoardEdit(ctx, board)
    for task in theirs:
        if edit.has_room_for_a_task(STEP_WRITES, len(task.people)):
            edit.update_task(task, task.without(oid))
    return edit.changes()
