"""The authors of a group's imported messages."""

from chalicelib.domain.chat.authors import ImportedAuthor
from chalicelib.repos.core.layout import Ref, Span, stored
from chalicelib.repos.groups.groups import partition


def author(gid: int, id: str) -> Ref[ImportedAuthor]:
    return Ref(ImportedAuthor, partition(gid), f"AUTHOR#{id}")


def of_group(gid: int) -> Span[ImportedAuthor]:
    return Span(ImportedAuthor, partition(gid), "AUTHOR#")


stored(ImportedAuthor, lambda it: author(it.gid, it.id))
