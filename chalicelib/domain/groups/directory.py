"""A compact entry for each group, and the search among them."""

from typing import Self

from pydantic import AliasChoices, Field

from chalicelib.domain.core.models import Entity
from chalicelib.domain.core.scanning import Search, Words
from chalicelib.domain.core.text import searchable
from chalicelib.domain.groups.groups import Group, GroupReading


class GroupEntry(Entity):
    gid: int
    names: str
    listed: bool
    archived: bool

    @classmethod
    def of(cls, group: Group) -> Self:
        names = searchable(f"{group.name}\n{group.code or ''}")
        return cls(gid=group.gid, names=names, listed=group.listed, archived=group.archived)

    def holds(self, text: str) -> bool:
        # Folded again, because an earlier release folded fewer letters.
        return text in searchable(self.names)


class GroupSearch(GroupReading, Search):
    text: Words = Field(
        "",
        validation_alias=AliasChoices("text", "q"),
        description="Part of a name or a code, case and accents aside. Also accepted as `q`.",
    )
    include_archived: bool = Field(False, description="Include archived groups.")
