"""The directory of accounts: one small entry for each, written with it."""

from chalicelib.domain.accounts.directory import AccountEntry
from chalicelib.domain.core.text import fold
from chalicelib.repos.core.layout import Ref, Span, stored

ACCOUNTS = Span(AccountEntry, "DIRECTORY#ACCOUNTS", "ACCOUNT#")


def account_entry(username: str) -> Ref[AccountEntry]:
    """Keyed by username so that lists come in its order. A rename removes the old entry."""
    return Ref(AccountEntry, ACCOUNTS.partition, ACCOUNTS.prefix + fold(username))


stored(AccountEntry, lambda it: account_entry(it.username))
