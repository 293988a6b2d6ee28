"""Bookmarks of unfinished searches, kept under their account."""

from chalicelib.domain.search.search import Bookmark
from chalicelib.repos.accounts.accounts import partition
from chalicelib.repos.core.layout import Ref, stored


def bookmark(oid: str, id: str) -> Ref[Bookmark]:
    return Ref(Bookmark, partition(oid), f"SEARCH#{id}")


stored(Bookmark, lambda it: bookmark(it.oid, it.id), expires=lambda it: it.expires)
