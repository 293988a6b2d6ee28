"""Compact entries for searching accounts and groups, and the searches themselves."""

from typing import Annotated, Self

from pydantic import AfterValidator, AliasChoices, Field, StringConstraints

from chalicelib.domain.accounts.accounts import Account
from chalicelib.domain.core.models import Entity
from chalicelib.domain.core.paging import Limited
from chalicelib.domain.core.text import OneLine, Tidied, fold, searchable
from chalicelib.domain.groups.groups import Group

Words = Annotated[str, StringConstraints(max_length=254), Tidied, OneLine]


class AccountEntry(Entity):
    """Texts are searchable, one to a line, so that no match spans two."""

    oid: str
    username: str
    names: str
    addresses: str

    @classmethod
    def of(cls, account: Account) -> Self:
        return cls(
            oid=account.oid,
            username=fold(account.username),
            names=searchable("\n".join([account.username, account.name])),
            addresses=searchable("\n".join(email.address for email in account.emails)),
        )


class GroupEntry(Entity):
    gid: int
    names: str
    listed: bool
    archived: bool

    @classmethod
    def of(cls, group: Group) -> Self:
        names = searchable(f"{group.name}\n{group.code or ''}")
        return cls(gid=group.gid, names=names, listed=group.listed, archived=group.archived)


def _fits_a_key(cursor: str) -> str:
    if len(cursor.encode()) > 1000:
        raise ValueError("must be one that a Link header gave")
    return cursor


Cursor = Annotated[str, StringConstraints(pattern=r"^[0-9]{1,9}:.*$"), AfterValidator(_fits_a_key)]


class Search(Limited):
    offset: int = Field(0, ge=0, le=999_999_999, description="How many matches to skip.")
    cursor: Cursor | None = Field(
        None,
        description='Set by the `Link` header\'s `rel="next"`. It takes the place of `offset`.',
    )

    @property
    def start(self) -> tuple[int, str | None]:
        """How many matches are still to skip, and after which key."""
        if self.cursor is None:
            return self.offset, None
        skip, _, after = self.cursor.partition(":")
        return int(skip), after


class AccountSearch(Search):
    email: Words = Field("", description="A complete address; for site admins, any part of one.")
    name: Words = Field("", description="Part of a name or a username.")


class GroupSearch(Search):
    text: Words = Field(
        "", validation_alias=AliasChoices("text", "q"), description="Part of a name or a code."
    )
    include_archived: bool = False
