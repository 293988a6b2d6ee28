"""A compact entry for each account, and the search among them."""

from typing import Self

from pydantic import Field

from chalicelib.domain.accounts.accounts import Account
from chalicelib.domain.core.models import Entity
from chalicelib.domain.core.scanning import Search, Words
from chalicelib.domain.core.text import fold, searchable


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

    def holds(self, name: str, address: str) -> bool:
        # Folded again, because an earlier release folded fewer letters.
        return name in searchable(self.names) and address in searchable(self.addresses)


class AccountSearch(Search):
    email: Words = Field(
        "",
        description="A complete address, which gives its account alone; for site admins, any "
        "part of one.",
    )
    name: Words = Field(
        "",
        description="Part of a name or a username, case and accents aside. If `email` is sent "
        "too, both must match.",
    )
