"""Tasks that wait for others on their board."""

from collections.abc import Iterable, Sequence

from chalicelib.actions.boards.access import is_frozen
from chalicelib.actions.boards.assignments import notice_about
from chalicelib.actions.boards.edits import BoardEdit
from chalicelib.actions.core.context import Context
from chalicelib.actions.core.jobs import Step, done, go_on, handles
from chalicelib.domain.boards.tasks import Task, TaskId, WaitersToReview
from chalicelib.domain.core.errors import Conflict, Invalid
from chalicelib.domain.core.notices import Notice, NoticeType
from chalicelib.domain.core.text import excerpt
from chalicelib.repos.boards import boards, tasks

LONGEST_CHAIN = 200

_TASKS_PER_STEP = 8
"""Each may be rewritten, and this many of the largest fit in a commit."""


def waiting_for(ctx: Context, edit: BoardEdit, task: Task, ids: Sequence[str]) -> Task:
    """The task as one that waits for exactly these. Each of them is told of its new waiter."""
    wanted = {id: TaskId.parse(id).number for id in ids}
    found = {one.id: one for one in _tasks(ctx, task.board_id, wanted.values())}
    for id, number in wanted.items():
        # One that was deleted since the caller read the task is no mistake of theirs.
        if id not in found and number not in task.waits_for:
            unknown = f"This board has no task with the id {excerpt(id, 100)}."
            raise Invalid(unknown, field="waitsFor")
    added = [one for one in found.values() if one.number not in task.waits_for]
    _require_no_cycle(ctx, task, added)
    for one in added:
        edit.amend(one, waiters=tuple(sorted({*one.waiters, task.number})))
    return task.but(
        waits_for=tuple(one.number for one in found.values()),
        blocked=any(one.is_open(edit.board) for one in found.values()),
    )


def _require_no_cycle(ctx: Context, task: Task, added: Sequence[Task]) -> None:
    """Every write to a board writes its head, so two that would close a circle cannot both win."""
    reached, seen = {one.number for one in added}, set[int]()
    for _ in range(LONGEST_CHAIN):
        if task.number in reached:
            circle = "That would make the task wait for itself."
            raise Conflict(circle, code="waits_for_itself", field="waitsFor")
        if not (reached and task.waiters):
            return
        seen |= reached
        reached = {x for one in _tasks(ctx, task.board_id, reached) for x in one.waits_for} - seen
    too_long = f"At most {LONGEST_CHAIN} tasks may wait one behind another."
    raise Conflict(too_long, code="chain_too_long", field="waitsFor")


@handles(WaitersToReview)
def _review(ctx: Context, work: WaitersToReview) -> Step:
    ctx.db.expect(boards.head(work.board_id))
    board = ctx.db.get(boards.board(work.board_id))
    if board is None:
        return done()
    edit, notices = BoardEdit(ctx, board), list[Notice]()
    waiters = _tasks(ctx, board.id, work.numbers[:_TASKS_PER_STEP])
    awaited = _tasks(ctx, board.id, {number for one in waiters for number in one.waits_for})
    unfinished = {one.number for one in awaited if one.is_open(board)}
    silent = is_frozen(ctx, board)
    for task in waiters:
        blocked = not unfinished.isdisjoint(task.waits_for)
        edit.touch(task)
        if blocked != task.blocked:
            edit.amend(task, blocked=blocked)
        told = task.followers
        if task.blocked and not blocked and told and task.is_open(board) and not silent:
            notices.append(notice_about(NoticeType.TASK_UNBLOCKED, board, task, told, {}))
    if rest := work.numbers[_TASKS_PER_STEP:]:
        return go_on(work.but(numbers=rest), *edit.changes(), *notices)
    return done(*edit.changes(), *notices)


def _tasks(ctx: Context, board_id: str, numbers: Iterable[int]) -> list[Task]:
    return ctx.db.get_all(tasks.task(board_id, number) for number in numbers)
