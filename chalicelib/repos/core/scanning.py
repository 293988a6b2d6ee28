"""Pages of matches from a list that has no index."""

from collections.abc import Callable
from typing import TypeVar

from chalicelib.domain.core.collation import alphabetical
from chalicelib.domain.core.models import Entity
from chalicelib.domain.core.paging import Page
from chalicelib.domain.core.scanning import Search
from chalicelib.repos.core.database import Database
from chalicelib.repos.core.layout import Span

E = TypeVar("E", bound=Entity)


EXAMINED_PER_PAGE = 5000
"""About as many entries as fit in the megabyte that one DynamoDB query reads."""

_BY_NAME = "/"
"""Starts a cursor that holds a name rather than a key."""


def search(
    db: Database, span: Span[E], wanted: Search, matches: Callable[[E], bool] | None
) -> Page[E]:
    """One page of matches, from one bounded query. It may be empty and still lead on."""
    skip, after = wanted.start
    needed = skip + wanted.limit
    read = db.page(span, EXAMINED_PER_PAGE if matches else min(needed, EXAMINED_PER_PAGE), after)
    return _matches_in(read, wanted, matches)


def search_by_name(
    db: Database,
    span: Span[E],
    wanted: Search,
    matches: Callable[[E], bool] | None,
    name_of: Callable[[E], str],
) -> Page[E]:
    """As `search`, of a list keyed by name: alphabetical, if it can all be examined at once.

    Keys put Ä after Z. A plain list with no such name at its end is spared that larger read.
    """
    skip, after = wanted.start

    def ends_past_z() -> bool:
        return any(not name_of(one).isascii() for one in db.page(span.reversed(), 1).items)

    sorting = after.startswith(_BY_NAME) if after else matches or ends_past_z()
    if not sorting:
        return search(db, span, wanted, matches)
    read = db.page(span, EXAMINED_PER_PAGE)
    if read.next and not after:
        return _matches_in(read, wanted, matches)
    # A list that has grown too long since its first page goes on in the order it began in.
    entries = read.items + (db.page(span, EXAMINED_PER_PAGE, read.next).items if read.next else [])
    last = alphabetical((after or "").removeprefix(_BY_NAME))
    keyed = {alphabetical(name_of(entry)): entry for entry in filter(matches, entries)}
    later = [keyed[key] for key in sorted(keyed) if key > last][skip:]
    shown = later[: wanted.limit]
    cursors = [f"0:{_BY_NAME}{name_of(entry)}" for entry in shown]
    return Page(shown, cursors[-1] if len(later) > len(shown) else None, cursors=cursors)


def _matches_in(read: Page[E], wanted: Search, matches: Callable[[E], bool] | None) -> Page[E]:
    skip, _ = wanted.start
    needed = skip + wanted.limit
    found = read.map(lambda entry: entry if matches is None or matches(entry) else None)
    cursors = [f"0:{cursor}" for cursor in found.cursors[skip:needed]]
    if len(found.items) > needed:
        following = cursors[-1]
    elif read.next:
        following = f"{max(skip - len(found.items), 0)}:{read.next}"
    else:
        following = None
    return Page(found.items[skip:needed], following, cursors=cursors)
