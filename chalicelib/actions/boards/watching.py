"""Who hears of a task's comments: its people, its watchers and commenters, and the mentioned."""

from chalicelib.actions.boards import catching_up
from chalicelib.actions.boards.access import on_task, still_allowed, with_access
from chalicelib.actions.boards.assignments import BoardTask, notice_about
from chalicelib.actions.boards.edits import BoardEdit
from chalicelib.actions.chat.mentions import mentioned
from chalicelib.actions.core.context import Context, retry_on_conflict
from chalicelib.domain.boards.access import Level
from chalicelib.domain.boards.boards import Board
from chalicelib.domain.boards.tasks import MAX_WATCHERS, Comment, Task
from chalicelib.domain.core.errors import Conflict
from chalicelib.domain.core.models import Entity
from chalicelib.domain.core.notices import Notice, NoticeType, Scope, person
from chalicelib.domain.core.text import excerpt
from chalicelib.repos.boards import boards, tasks
from chalicelib.repos.core.layout import Ref


@retry_on_conflict
def watch(ctx: Context, board_id: str, task_id: str, *, watching: bool) -> BoardTask:
    access, task = on_task(ctx, board_id, task_id, Level.READ, "watch its tasks")
    oid = ctx.actor.oid
    if (oid in task.watcher_oids) == watching:
        return BoardTask(access, task)
    others = tuple(one for one in task.watcher_oids if one != oid)
    if len(others) >= MAX_WATCHERS:
        others = tuple(with_access(ctx, board_id, others))
    if len(others) >= MAX_WATCHERS:
        raise Conflict(f"At most {MAX_WATCHERS} people can watch a task.", code="too_many_watchers")
    edit = BoardEdit(ctx, access.board)
    task = edit.amend(task, watcher_oids=(*others, oid) if watching else others)
    edit.touch(task)
    ctx.commit(*edit.changes(), *still_allowed(access))
    return BoardTask(access, task)


def telling_of_comment(ctx: Context, board: Board, task: Task, comment: Comment) -> list[Notice]:
    """Each person hears once, and of a mention if they were mentioned."""
    tally = task.tally or catching_up.tallies(ctx, [task])[task.id]
    named = _mentioned(ctx, board, comment.text)
    others = {*task.followers, *tally.commenter_oids} - named
    return [
        *_telling(ctx, NoticeType.MENTIONED_IN_TASK, board, task, comment, named),
        *_telling(ctx, NoticeType.TASK_COMMENTED, board, task, comment, others),
    ]


def telling_of_edit(
    ctx: Context, board: Board, task: Task, old: Comment, new: Comment
) -> list[Notice]:
    added = _mentioned(ctx, board, new.text) - _mentioned(ctx, board, old.text)
    return _telling(ctx, NoticeType.MENTIONED_IN_TASK, board, task, new, added)


def quoted_reads(scope: Scope | None, oid: str) -> list[Ref[Entity]]:
    """What `quoted` asks for first, to fetch for many at once."""
    if not (scope and scope.board_id and scope.task_number and scope.comment_id):
        return []
    comment = tasks.comment(scope.board_id, scope.task_number, scope.comment_id)
    return [comment, boards.board(scope.board_id), boards.collaborator(scope.board_id, oid)]


def quoted(ctx: Context, scope: Scope) -> str | None:
    """The comment that a notice quotes, unless it is gone or closed to the caller."""
    board_id = scope.board_id or ""
    comment = ctx.db.get(tasks.comment(board_id, scope.task_number or 0, scope.comment_id or ""))
    shut_out = ctx.oid and not with_access(ctx, board_id, [ctx.oid])
    return comment.text if comment and not shut_out else None


def _mentioned(ctx: Context, board: Board, text: str) -> set[str]:
    return mentioned(ctx, text, lambda oids: with_access(ctx, board.id, oids))


def _telling(
    ctx: Context, event: NoticeType, board: Board, task: Task, comment: Comment, oids: set[str]
) -> list[Notice]:
    told = sorted(oids - {ctx.oid})
    if not told:
        return []
    context = person(ctx.actor) | {"text": excerpt(comment.text, 1000)}
    scope = Scope(board_id=board.id, task_number=task.number, comment_id=comment.id)
    return [notice_about(event, board, task, told, context).but(scope=scope)]
