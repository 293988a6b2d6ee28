"""The directories: one small entry for each account and each group, written with it."""

from collections.abc import Callable
from typing import TypeVar

from chalicelib.domain.core.models import Entity
from chalicelib.domain.core.paging import Page
from chalicelib.domain.core.text import fold
from chalicelib.domain.groups.directory import AccountEntry, GroupEntry, Search
from chalicelib.repos.core.database import Database
from chalicelib.repos.core.layout import Ref, Span, stored

E = TypeVar("E", bound=Entity)

EXAMINED_PER_PAGE = 5000
"""About as many entries as fit in the megabyte that one DynamoDB query reads."""

ACCOUNTS = Span(AccountEntry, "DIRECTORY#ACCOUNTS", "ACCOUNT#")
GROUPS = Span(GroupEntry, "DIRECTORY#GROUPS", "GROUP#")


def account_entry(username: str) -> Ref[AccountEntry]:
    """Keyed by username so that lists come in its order. A rename removes the old entry."""
    return Ref(AccountEntry, ACCOUNTS.partition, ACCOUNTS.prefix + fold(username))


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


stored(AccountEntry, lambda it: account_entry(it.username))
stored(GroupEntry, lambda it: Ref(GroupEntry, GROUPS.partition, f"{GROUPS.prefix}{it.gid:012d}"))
