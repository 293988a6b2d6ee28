"""Gives a board its order index, its list of labels and its tasks' tallies, if it lacks them.

The first reader who misses one starts the job. Until it is done, readers work the same things out
from the tasks themselves.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from contextlib import suppress

from chalicelib.actions.boards.edits import BoardEdit, labels_of
from chalicelib.actions.core.context import Context
from chalicelib.actions.core.jobs import Step, done, go_on, handles
from chalicelib.domain.boards.boards import BoardBehind
from chalicelib.domain.boards.tasks import Rank, Tally, Task
from chalicelib.domain.core.errors import Unavailable
from chalicelib.domain.core.jobs import Job
from chalicelib.repos.boards import boards, tasks
from chalicelib.repos.core import jobs
from chalicelib.repos.core.changes import Overwritten
from chalicelib.repos.store import MAX_WRITES, LostRace

_TASKS_PER_STEP = 45


def start(ctx: Context, board_ids: Iterable[str]) -> None:
    """A read must not fail because it could not write, and the next one tries again."""
    wanted = {work.job_id: work for work in (BoardBehind(board_id=id) for id in board_ids)}
    queued = {job.id for job in ctx.db.get_all(map(jobs.job, wanted))}
    new = [Job.of(work, ctx.now, id) for id, work in wanted.items() if id not in queued]
    with suppress(LostRace, Unavailable):
        ctx.commit(*new[:MAX_WRITES])


def tallies(ctx: Context, found: Sequence[Task]) -> dict[str, Tally]:
    """By id, counted from their parts, for those of these tasks that have no tally."""
    lacking = [(task.board_id, task.number) for task in found if task.tally is None]
    authors: defaultdict[tuple[str, int], list[str | None]] = defaultdict(list)
    for comment in ctx.db.all_of([tasks.comments(*one) for one in lacking]):
        authors[comment.board_id, comment.number].append(comment.author_oid)
    attached = ctx.db.all_of([tasks.attachments(*one) for one in lacking])
    files = Counter((file.board_id, file.number) for file in attached)
    return {
        task.id: Tally(files=files[key]).commented_by(*authors[key])
        for task in found
        if task.tally is None and (key := (task.board_id, task.number))
    }


@handles(BoardBehind)
def _catch_up(ctx: Context, work: BoardBehind) -> Step:
    ctx.db.expect(boards.head(work.board_id), boards.labels(work.board_id))
    board = ctx.db.get(boards.board(work.board_id))
    if board is None:
        return done()
    edit, labels = BoardEdit(ctx, board), labels_of(ctx, board.id)
    page = ctx.db.page(tasks.tasks(board.id), _TASKS_PER_STEP, tasks.padded(edit.head.ranked))
    counted = tallies(ctx, page.items)
    for task in page.items:
        if task.tally is None:
            edit.amend(task, tally=counted[task.id])
    edit.head = edit.head.but(
        ranked=page.items[-1].number if page.next else edit.head.last_number,
        unrankable=edit.head.unrankable or not all(map(Rank.fits, page.items)),
    )
    changes = [*edit.changes(), *(Overwritten(Rank.of(task)) for task in page.items)]
    if not labels.version:
        changes.append(labels)
    return go_on(work, *changes) if page.next else done(*changes)
