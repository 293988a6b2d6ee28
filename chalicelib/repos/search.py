"""Bookmarks of unfinished searches, kept under their account."""

from chalicelib.domain.search import Bookmark
from chalicelib.repos.accounts import partition
from chalicelib.repos.layout import Ref, stored


def bookmark(oid: str, id: str) -> Ref[Bookmark]:
    return Ref(Bookmark, partition(oid), f"SEARCH#{id}")


stored(Bookmark, lambda it: bookmark(it.oid, it.id), expires=lambda it: it.expires)
