"""Pages of matches from a list that has no index."""

from collections.abc import Callable
from typing import TypeVar

from chalicelib.domain.core.models import Entity
from chalicelib.domain.core.paging import Page
from chalicelib.domain.core.scanning import Search
from chalicelib.repos.core.database import Database
from chalicelib.repos.core.layout import Span

E = TypeVar("E", bound=Entity)


EXAMINED_PER_PAGE = 5000
"""About as many entries as fit in the megabyte that one DynamoDB query reads."""


def search(
    db: Database, span: Span[E], wanted: Search, matches: Callable[[E], bool] | None
) -> Page[E]:
    """One page of matches, from one bounded query. It may be empty and still lead on."""
    skip, after = wanted.start
    needed = skip + wanted.limit
    read = db.page(span, EXAMINED_PER_PAGE if matches else min(needed, EXAMINED_PER_PAGE), after)
    found = read.map(lambda entry: entry if matches is None or matches(entry) else None)
    cursors = [f"0:{cursor}" for cursor in found.cursors[skip:needed]]
    if len(found.items) > needed:
        following = cursors[-1]
    elif read.next:
        following = f"{max(skip - len(found.items), 0)}:{read.next}"
    else:
        following = None
    return Page(found.items[skip:needed], following, cursors=cursors)
