"""Deleting an account. Its name, addresses and sign-ins go at once, the rest by a job."""

from chalicelib.actions.accounts import emails, hooks
from chalicelib.actions.accounts.accounts import require_own_or_admin, retiring_username
from chalicelib.actions.accounts.administration import keeping_an_admin, recorded
from chalicelib.actions.core.cleanup import Stage, cleans, emptying
from chalicelib.actions.core.context import Context, retry_on_conflict
from chalicelib.domain.core.jobs import AccountDeleted
from chalicelib.repos.accounts import accounts
from chalicelib.repos.core.changes import Change, Removed


@retry_on_conflict
def delete(ctx: Context, username: str) -> None:
    account = require_own_or_admin(ctx, username, "delete it")
    ctx.commit(
        keeping_an_admin(ctx, account),
        *hooks.deleting(ctx, account),
        Removed(account),
        *retiring_username(account),
        *emails.claiming(ctx, account.oid, old=account.emails, new=()),
        *(Removed(accounts.role_holder(role, account.oid)) for role in account.roles),
        *(Removed(accounts.identity_claim(identity)) for identity in account.identities),
        AccountDeleted(oid=account.oid),
        *recorded(ctx, "account.deleted", account),
    )


@cleans(AccountDeleted, Stage.LAST)
def _erase(ctx: Context, deleted: AccountDeleted) -> list[Change]:
    return emptying(ctx, accounts.partition(deleted.oid))
