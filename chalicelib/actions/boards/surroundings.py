"""What showing some tasks takes besides the tasks themselves."""

from collections.abc import Sequence
from typing import NamedTuple

from chalicelib.actions.boards import catching_up
from chalicelib.actions.boards.edits import labels_of
from chalicelib.actions.core.context import Context
from chalicelib.domain.boards.labels import Labels
from chalicelib.domain.boards.tasks import Tally, Task, TaskId
from chalicelib.repos.accounts import accounts
from chalicelib.repos.boards import boards, tasks


class Named(NamedTuple):
    username: str
    name: str


class Surroundings(NamedTuple):
    people: dict[str, Named]
    """By oid."""
    labels: dict[str, Labels]
    """By board, for those on which a task has any."""
    awaited: dict[TaskId, Task]
    tallies: dict[str, Tally]
    """By id, for the tasks that have none of their own."""
    watched: set[str]
    """The ids of those that the caller watches."""


def of(ctx: Context, found: Sequence[Task]) -> Surroundings:
    """One round trip at most, on boards that are up to date."""
    oids, labelled, awaited, watched = set[str](), set[str](), set[TaskId](), set[str]()
    caller, uncounted = ctx.oid, []
    for task in found:
        if task.assigned_oids or task.manager_oid:
            oids.update(task.people)
        if task.labels:
            labelled.add(task.board_id)
        if task.waits_for:
            awaited.update(TaskId(task.board_id, number) for number in task.waits_for)
        if caller in task.watcher_oids:
            watched.add(task.id)
        if task.tally is None:
            uncounted.append(task)
    if not (oids or labelled or awaited or uncounted):
        return Surroundings({}, {}, {}, {}, watched)
    ctx.db.expect(*map(boards.labels, labelled), *map(accounts.account, oids))
    if uncounted:
        catching_up.start(ctx, {task.board_id for task in uncounted})
    others = ctx.db.get_all(tasks.task(*id) for id in awaited)
    return Surroundings(
        people={oid: Named(x.username, x.name) for oid, x in accounts.by_oid(ctx.db, oids).items()},
        labels={board_id: labels_of(ctx, board_id) for board_id in labelled},
        awaited={TaskId(task.board_id, task.number): task for task in others},
        tallies=catching_up.tallies(ctx, uncounted) if uncounted else {},
        watched=watched,
    )
