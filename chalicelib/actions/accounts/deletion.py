"""Deleting an account. Its name, addresses and sign-ins go at once, the rest by a job."""

from chalicelib.actions.accounts import emails
from chalicelib.actions.accounts.accounts import require_own_or_admin, retiring_username
from chalicelib.actions.accounts.administration import keeping_an_admin, recorded
from chalicelib.actions.core.cleanup import Stage, cleans, emptying
from chalicelib.actions.core.context import Context, retry_on_conflict
from chalicelib.actions.core.jobs import STEP_WRITES
from chalicelib.domain.accounts.accounts import Account
from chalicelib.domain.core.errors import Conflict
from chalicelib.domain.core.jobs import AccountDeleted, MemberRemoved
from chalicelib.domain.groups.groups import OwnerMark
from chalicelib.repos.accounts import accounts
from chalicelib.repos.core.changes import Change, Removed, Unchanged
from chalicelib.repos.groups import groups


@retry_on_conflict
def delete(ctx: Context, username: str) -> None:
    account = require_own_or_admin(ctx, username, "delete it")
    ctx.commit(
        keeping_an_admin(ctx, account),
        _owning_nothing(ctx, account),
        Removed(account),
        *retiring_username(account),
        *emails.claiming(ctx, account.oid, old=account.emails, new=()),
        *(Removed(accounts.role_holder(role, account.oid)) for role in account.roles),
        *(Removed(accounts.identity_claim(identity)) for identity in account.identities),
        AccountDeleted(oid=account.oid),
        *recorded(ctx, "account.deleted", account),
    )


def _owning_nothing(ctx: Context, account: Account) -> Change:
    oid = account.oid
    # Read before the groups, so that one which they gain after this changes it.
    mark = ctx.db.get(groups.owner_mark(oid)) or OwnerMark(oid=oid)
    joined = ctx.db.get_all(groups.group(link.gid) for link in ctx.db.every(groups.links(oid)))
    if owned := [group for group in joined if group.owner_oid == oid]:
        names = ", ".join(group.name for group in owned)
        raise Conflict(
            f"First hand over or delete the groups that {account.username} owns: {names}.",
            code="owns_groups",
            details={"groups": [{"gid": group.gid, "name": group.name} for group in owned]},
        )
    return Unchanged(mark)


@cleans(AccountDeleted, Stage.LAST)
def _erase(ctx: Context, deleted: AccountDeleted) -> list[Change]:
    return _leaving_groups(ctx, deleted.oid) or emptying(ctx, accounts.partition(deleted.oid))


def _leaving_groups(ctx: Context, oid: str) -> list[Change]:
    links = ctx.db.page(groups.links(oid), limit=STEP_WRITES // 3).items
    ctx.db.expect(*(groups.member(link.gid, oid) for link in links))
    changes: list[Change] = []
    for link in links:
        if member := ctx.db.get(groups.member(link.gid, oid)):
            changes += [Removed(member), MemberRemoved(gid=link.gid, oid=oid, stint=member.stint)]
        else:
            changes.append(Removed(link))
    return changes
