"""What groups have to say when an account is made or deleted."""

from chalicelib.actions.accounts import hooks
from chalicelib.actions.core.cleanup import Stage, cleans
from chalicelib.actions.core.context import Context
from chalicelib.actions.core.jobs import STEP_WRITES
from chalicelib.actions.groups.join_links import is_invited
from chalicelib.domain.accounts.accounts import Account
from chalicelib.domain.core.errors import Conflict
from chalicelib.domain.core.jobs import AccountDeleted, MemberRemoved
from chalicelib.domain.groups.groups import OwnerMark
from chalicelib.repos.core.changes import Change, Removed, Unchanged
from chalicelib.repos.groups import groups


@hooks.invited.answer
def _invited(ctx: Context, address: str | None, path: str) -> list[bool]:
    return [is_invited(ctx, address, path)]


@hooks.deleting.answer
def _owning_nothing(ctx: Context, account: Account) -> list[Change]:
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
    return [Unchanged(mark)]


@cleans(AccountDeleted, Stage.LATE)
def _leaving_groups(ctx: Context, deleted: AccountDeleted) -> list[Change]:
    oid = deleted.oid
    links = ctx.db.page(groups.links(oid), limit=STEP_WRITES // 3).items
    ctx.db.expect(*(groups.member(link.gid, oid) for link in links))
    changes: list[Change] = []
    for link in links:
        if member := ctx.db.get(groups.member(link.gid, oid)):
            changes += [Removed(member), MemberRemoved(gid=link.gid, oid=oid, stint=member.stint)]
        else:
            changes.append(Removed(link))
    return changes
