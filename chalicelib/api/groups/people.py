"""Finding people. How much shows of someone depends on the groups they share."""

from chalicelib.actions.core.context import Context
from chalicelib.actions.groups import directory
from chalicelib.api.accounts.accounts import ACCOUNT
from chalicelib.api.accounts.administration import AccountNameView, AccountView
from chalicelib.api.http.requests import Query
from chalicelib.api.http.routes import Routes
from chalicelib.domain.accounts.directory import AccountSearch
from chalicelib.domain.core.paging import Page

routes = Routes("Accounts", prefix="administration")


def _as_seen(seen: directory.Seen) -> AccountView | AccountNameView:
    if seen.in_full:
        return AccountView.of(seen.account)
    return AccountNameView(username=seen.account.username, name=seen.account.name)


@routes.get("/accounts")
def search(ctx: Context, query: Query[AccountSearch]) -> Page[AccountView | AccountNameView]:
    """Site admins list and search everyone, by username. Others need a complete `email`.

    A page examines a bounded number of accounts, so it may be short or empty and still lead on.
    Others get only `username` and `name`, and 403 without an `email`.
    """
    return directory.search_accounts(ctx, query).map(_as_seen)


@routes.get(ACCOUNT)
def read(ctx: Context, username: str) -> AccountView | AccountNameView:
    """One account. For its holder, site admins, and the managers of their groups.

    A manager gets only `username` and `name` until the person has accepted or taken part.
    """
    return _as_seen(directory.read_account(ctx, username))
