"""Telling a task's people that it is nearly due: each of them once, unless it is reopened."""

from datetime import datetime, timedelta

from chalicelib.actions.boards.access import is_frozen
from chalicelib.actions.boards.assignments import notice_about
from chalicelib.actions.core.context import Context
from chalicelib.actions.core.jobs import Step, done, handles
from chalicelib.domain.boards.boards import Board
from chalicelib.domain.boards.tasks import REMINDED_BEFORE, Task, TaskDue
from chalicelib.domain.core.jobs import Job
from chalicelib.domain.core.notices import NoticeType
from chalicelib.domain.core.times import iso
from chalicelib.repos.boards import boards, tasks
from chalicelib.repos.core import jobs
from chalicelib.repos.core.changes import Change, Overwritten, Removed, Unchanged

_WHILE_ARCHIVED = timedelta(hours=1)


def scheduling(task: Task, now: datetime) -> list[Change]:
    if task.due is None or task.due <= now:
        return []
    return [Overwritten(_job(TaskDue.of(task, task.due), now))]


def calling_off(task: Task) -> list[Change]:
    return [Removed(jobs.job(TaskDue.of(task, task.due).job_id))] if task.due else []


def rescheduling(ctx: Context, board: Board, old: Task, new: Task) -> list[Change]:
    if new.due != old.due:
        return [*calling_off(old), *scheduling(new, ctx.now)]
    reopened = not old.is_open(board)
    newcomers = set(new.people) - set(_reminded(board, old))
    if not (new.due and new.due > ctx.now and new.is_open(board) and (reopened or newcomers)):
        return []
    work = TaskDue.of(new, new.due)
    if new.due - REMINDED_BEFORE > ctx.now:
        return []  # Its job is still waiting, and will find the task as it is then.
    waiting = ctx.db.get(jobs.job(work.job_id))
    only = TaskDue.model_validate_json(waiting.payload).only if waiting else ()
    if not reopened and only is not None:
        work = work.but(only=tuple(sorted({*only, *newcomers})))
    # Taking the place of a job that is running makes that one's commit fail.
    return [_job(work, ctx.now).but(version=waiting.version if waiting else 0)]


@handles(TaskDue)
def _remind(ctx: Context, work: TaskDue) -> Step:
    ctx.db.expect(boards.board(work.board_id))
    task = ctx.db.get(tasks.task(work.board_id, work.number))
    board = ctx.db.get(boards.board(work.board_id))
    if task is None or board is None or task.due != work.due or work.due <= ctx.now:
        return done()
    told = [oid for oid in _reminded(board, task) if work.only is None or oid in work.only]
    if not told or not task.is_open(board):
        return done(Unchanged(task))
    if is_frozen(ctx, board):
        # The group may be restored while there is still time.
        return done(Job.of(work, ctx.now + _WHILE_ARCHIVED))
    context = {"due_time": iso(work.due)}
    return done(notice_about(NoticeType.TASK_DUE_SOON, board, task, told, context), Unchanged(task))


def _reminded(board: Board, task: Task) -> list[str]:
    return list(task.people or filter(None, [board.owner_oid]))


def _job(work: TaskDue, now: datetime) -> Job:
    return Job.of(work, max(now, work.due - REMINDED_BEFORE), work.job_id)
