"""Reading a board's tasks in its own order, through the index of their ranks."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from chalicelib.actions.core.context import Context
from chalicelib.domain.boards.boards import Board, BoardHead
from chalicelib.domain.boards.task_listing import TaskListing, status_ids
from chalicelib.domain.boards.tasks import Rank, Task
from chalicelib.domain.core.paging import MAX_LIMIT
from chalicelib.repos.boards import tasks

_INDEX_DIGITS = 3


class _Stretch(NamedTuple):
    """What is left to read of one status."""

    status_id: str
    size: int
    """How many ranks it is sure to give."""
    after: str | None = None


def in_board_order(
    ctx: Context, board: Board, head: BoardHead, listing: TaskListing
) -> Iterator[Task]:
    """Reads just past a page at first, and more if filters left that short."""
    lanes = [False, True] if listing.archived == "any" else [listing.archived == "true"]
    rest, wanted = _stretches(board, head, listing, lanes), listing.limit + 1
    while rest:
        ranks, rest = _next_ranks(ctx, listing, board.id, lanes, rest, wanted)
        found = ctx.db.get_all(tasks.task(board.id, rank.number) for rank in ranks)
        by_number = {task.number: task for task in found}
        for rank in ranks:
            # One that moved between the two reads belongs elsewhere, and a poll will tell of it.
            if (task := by_number.get(rank.number)) and rank.describes(task):
                yield task
        wanted = MAX_LIMIT


def _stretches(
    board: Board, head: BoardHead, listing: TaskListing, lanes: Sequence[bool]
) -> list[_Stretch]:
    chosen = status_ids(listing.filter_statuses, board)
    key, number = listing.resumes_after or ("", 0)
    last_index, last_position = key[:_INDEX_DIGITS], key[_INDEX_DIGITS:]
    stretches = []
    for at, status in enumerate(board.statuses):
        size = sum((head.archived if lane else head.active).get(status.id, 0) for lane in lanes)
        index = f"{at:0{_INDEX_DIGITS}d}"
        if not size or (chosen and status.id not in chosen):
            continue
        if index == last_index:
            stretches.append(_Stretch(status.id, 0, tasks.place(last_position, number)))
        elif not listing.cursor or (index < last_index) == listing.descending:
            stretches.append(_Stretch(status.id, size))
    return stretches[::-1] if listing.descending else stretches


def _next_ranks(
    ctx: Context,
    listing: TaskListing,
    board_id: str,
    lanes: Sequence[bool],
    rest: list[_Stretch],
    wanted: int,
) -> tuple[list[Rank], list[_Stretch]]:
    """Up to that many, in one round trip, and what is left after them."""
    reading: list[_Stretch] = []
    for stretch in rest:
        if sum(one.size for one in reading) < wanted:
            reading.append(stretch)
    spans = [tasks.ranks(board_id, one.status_id, archived=x) for one in reading for x in lanes]
    spans = [span.reversed() if listing.descending else span for span in spans]
    pages = ctx.db.pages(spans, wanted, [one.after for one in reading for _ in lanes])
    ranks: list[Rank] = []
    for at, stretch in enumerate(reading):
        own = pages[at * len(lanes) : (at + 1) * len(lanes)]
        merged = (rank for page in own for rank in page.items)
        ranks += sorted(merged, key=lambda x: (x.position, x.number), reverse=listing.descending)
        if len(ranks) >= wanted:
            last = ranks[wanted - 1]
            left = _Stretch(stretch.status_id, 0, tasks.place(last.position, last.number))
            return ranks[:wanted], [left, *rest[at + 1 :]]
    return ranks, rest[len(reading) :]
