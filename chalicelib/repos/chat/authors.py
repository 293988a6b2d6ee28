"""The authors of a group's imported messages."""

from chalicelib.domain.chat.authors import ImportedAuthor
from chalicelib.repos.core.layout import Ref, stored
from chalicelib.repos.groups.groups import partition


def author(gid: int, id: str) -> Ref[ImportedAuthor]:
    return Ref(ImportedAuthor, partition(gid), f"AUTHOR#{id}")


stored(ImportedAuthor, lambda it: author(it.gid, it.id))
