"""Filtering, sorting and paging a board's tasks."""

import heapq
from collections.abc import Callable, Iterable
from itertools import islice
from typing import Annotated, Any, Literal, TypeVar

from pydantic import BeforeValidator, Field, StringConstraints

from chalicelib.domain.boards.boards import CAMEL, MAX_STATUSES, Board
from chalicelib.domain.boards.labels import Labels
from chalicelib.domain.boards.tasks import NUMBER_DIGITS, Task
from chalicelib.domain.core.collation import alphabetical
from chalicelib.domain.core.errors import Invalid
from chalicelib.domain.core.paging import Page, Paging
from chalicelib.domain.core.text import Name, Tidied, fold, searchable
from chalicelib.domain.core.times import stamp

T = TypeVar("T")

SortBy = Literal[
    "createdOn",
    "id",
    "updatedOn",
    "title",
    "assignees",
    "status",
    "status.name",
    "position",
    "dueDate",
]
Search = Annotated[str, StringConstraints(max_length=500), Tidied]

# The sort key travels in the cursor, and an address has only so much room.
_SORTED_CHARACTERS = 200
_BY_TEXT = {"title", "assignees", "status.name"}


def _lower(value: Any) -> Any:
    return value.lower() if isinstance(value, str) else value


class PersonsTasks(Paging):
    username: Name | None = Field(
        None,
        description="For site admins: whose, on the boards that the admin can open. By default, "
        "yours.",
    )


class TaskListing(Paging):
    model_config = CAMEL
    cursor: str | None = Field(None, max_length=2000, description="Set by the `Link` header.")
    filter_statuses: tuple[Search, ...] = Field(
        (), max_length=MAX_STATUSES, description="Ids or names, repeated or separated by commas."
    )
    assignee: Search = Field("", description="An assigned username, or part of `assignees`.")
    label: Search = Field("", description="A label's name.")
    text: Search = Field(
        "",
        description="Words that the title or the description must all hold, ignoring case and "
        "accents.",
    )
    archived: Literal["false", "true", "any"] = Field(
        "false", description="`true` gives only archived tasks, and `any` both kinds."
    )
    sort_by: SortBy = Field(
        "createdOn",
        description="`createdOn` and `id` are the order of adding, and `status` is the board's "
        "order. `dueDate` puts undated tasks last. Text sorts by its first 200 "
        "characters.",
    )
    direction: Annotated[Literal["asc", "desc"], BeforeValidator(_lower)] = "asc"

    @property
    def descending(self) -> bool:
        return self.direction == "desc"

    @property
    def by_number(self) -> bool:
        return self.sort_by in {"createdOn", "id"}

    @property
    def resumes_after(self) -> tuple[str, int] | None:
        """The sort key and the number of the last task on the page before."""
        if not self.cursor:
            return None
        digits, _, key = self.cursor.partition(":")
        if not (digits.isascii() and digits.isdigit() and len(digits) <= NUMBER_DIGITS):
            raise Invalid("cursor is not one that this list gave.", field="cursor")
        return key, int(digits)


def matcher(
    listing: TaskListing, board: Board, assignee_oid: str | None, labels: Labels | None = None
) -> Callable[[Task], bool]:
    statuses = status_ids(listing.filter_statuses, board)
    words, label = searchable(listing.text).split(), fold(listing.label)
    assignee = searchable(listing.assignee)
    left_out = {"false": True, "true": False, "any": None}[listing.archived]
    if not (statuses or words or label or assignee):
        return lambda task: task.archived is not left_out

    def matches(task: Task) -> bool:
        if task.archived is left_out:
            return False
        if statuses and task.status_on(board) not in statuses:
            return False
        own = labels.current(task.labels) if labels else task.labels
        if label and all(fold(one.name) != label for one in own):
            return False
        assigned = assignee_oid in task.assigned_oids
        if assignee and not assigned and assignee not in searchable(task.assignees):
            return False
        text = searchable(f"{task.title}\n{task.description}") if words else ""
        return not words or all(word in text for word in words)

    return matches


def sorted_page(tasks: Iterable[Task], listing: TaskListing, board: Board) -> Page[Task]:
    """Holds only one page in memory. Tasks that sort the same go by their numbers."""
    key_of, last = _sort_key(listing, board), listing.resumes_after
    order = alphabetical if listing.sort_by in _BY_TEXT else str
    keyed = (((order(key_of(task)), task.number), task) for task in tasks)
    if last is not None:
        last = order(last[0]), last[1]
        keyed = (one for one in keyed if (one[0] < last if listing.descending else one[0] > last))
    take = heapq.nlargest if listing.descending else heapq.nsmallest
    found = take(listing.limit + 1, keyed, key=lambda one: one[0])
    return page_in_order((task for _, task in found), listing, board)


def page_in_order(tasks: Iterable[Task], listing: TaskListing, board: Board) -> Page[Task]:
    """From tasks that already come in the listing's order, and after its cursor."""
    found = list(islice(tasks, listing.limit + 1))
    if listing.by_number:
        return page_of(found, [str(task.number) for task in found], listing.limit)
    key_of = _sort_key(listing, board)
    return page_of(found, [f"{task.number}:{key_of(task)}" for task in found], listing.limit)


def page_of(tasks: list[T], cursors: list[str], limit: int) -> Page[T]:
    """From up to one task more than the limit, which shows that the list goes on."""
    following = cursors[limit - 1] if len(tasks) > limit else None
    return Page(tasks[:limit], following, cursors=cursors[:limit])


def status_ids(values: Iterable[str], board: Board) -> set[str]:
    names = (name for x in values for name in ([x] if board.status_named(x) else x.split(",")))
    return {board.status_meant_by(x.strip(), "filterStatuses").id for x in names if x.strip()}


def _sort_key(listing: TaskListing, board: Board) -> Callable[[Task], str]:
    order = {status.id: f"{at:03d}" for at, status in enumerate(board.statuses)}
    names = {status.id: status.name for status in board.statuses}
    undated_last = "" if listing.descending else "~"
    keys: dict[SortBy, Callable[[Task], str]] = {
        "updatedOn": lambda task: stamp(task.updated),
        "title": lambda task: task.title[:_SORTED_CHARACTERS],
        "assignees": lambda task: task.assignees[:_SORTED_CHARACTERS],
        "status": lambda task: order[task.status_on(board)],
        "status.name": lambda task: names[task.status_on(board)],
        "position": lambda task: order[task.status_on(board)] + task.position,
        "dueDate": lambda task: stamp(task.due) if task.due else undated_last,
    }
    return keys[listing.sort_by]
