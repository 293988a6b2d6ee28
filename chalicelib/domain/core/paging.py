"""Lists, one page at a time."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Generic, TypeVar

from pydantic import Field

from chalicelib.domain.core.errors import Invalid
from chalicelib.domain.core.models import Form

T = TypeVar("T")
U = TypeVar("U")

DEFAULT_LIMIT = 100
MAX_LIMIT = 500


class Limited(Form):
    limit: int = Field(DEFAULT_LIMIT, ge=1, le=MAX_LIMIT, description="The most items to return.")


class Paging(Limited):
    cursor: str | None = Field(
        None,
        max_length=250,
        description='Where to go on. Follow the `Link` header\'s `rel="next"` to set it.',
    )


@dataclass(frozen=True)
class Page(Generic[T]):
    """Some items, and the value of the query parameter that leads to the rest."""

    items: list[T]
    next: str | None = None
    parameter: str = "cursor"
    cursors: list[str] = field(default_factory=list)
    """What `next` would be after each item. With them, a page too large to send can end early."""

    def map(self, convert: Callable[[T], U | None]) -> "Page[U]":
        """Convert each item, leaving out those that become None."""
        converted = [convert(item) for item in self.items]
        kept = [(item, at) for at, item in enumerate(converted) if item is not None]
        cursors = [self.cursors[at] for _, at in kept] if self.cursors else []
        return Page([item for item, _ in kept], self.next, self.parameter, cursors)


def sliced(items: Sequence[T], paging: Paging) -> Page[T]:
    """A page of a list that is short enough to be read whole. The cursor is an index."""
    cursor = paging.cursor or "0"
    if not cursor.isdecimal():
        raise Invalid("cursor is not one that this list gave.", field="cursor")
    end = int(cursor) + paging.limit
    return Page(list(items[int(cursor) : end]), str(end) if end < len(items) else None)
