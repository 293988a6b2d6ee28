"""Who is in a group: reading its members, and the changes by which one joins or leaves."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from chalicelib.actions.accounts.accounts import require_named
from chalicelib.actions.core.audit import audited
from chalicelib.actions.core.cleanup import Stage, cleans
from chalicelib.actions.core.context import Context, retry_on_conflict
from chalicelib.actions.core.jobs import STEP_WRITES
from chalicelib.actions.groups import topic_members
from chalicelib.actions.groups.access import in_group, still_holds
from chalicelib.domain.accounts.accounts import Account
from chalicelib.domain.core.collation import alphabetical
from chalicelib.domain.core.errors import Conflict, Forbidden, NotFound
from chalicelib.domain.core.jobs import GroupDeleted, MemberRemoved
from chalicelib.domain.core.models import Input
from chalicelib.domain.core.notices import GroupManagers, Notice, NoticeType, People, Scope, person
from chalicelib.domain.core.paging import Page, Paging
from chalicelib.domain.groups.groups import Group, Member, NewMember, Role, in_order
from chalicelib.repos.accounts import accounts
from chalicelib.repos.core.changes import Change, Removed, Unchanged
from chalicelib.repos.groups import groups, invitations


class MemberDetails(NamedTuple):
    group: Group
    member: Member
    account: Account


def listed(ctx: Context, gid: int, paging: Input[Paging]) -> Page[MemberDetails]:
    group = in_group(ctx, gid).group
    members = ctx.db.paged(groups.members(gid), paging.read())
    people = accounts.by_oid(ctx.db, (member.oid for member in members.items))
    return members.map(
        lambda member: (
            MemberDetails(group, member, people[member.oid]) if member.oid in people else None
        )
    )


def read(ctx: Context, gid: int, username: str) -> MemberDetails:
    ctx.db.expect(accounts.username_claim(username))
    group = in_group(ctx, gid).group
    account = accounts.by_username(ctx.db, username)
    member = ctx.db.get(groups.member(gid, account.oid)) if account else None
    if account is None or member is None:
        raise NotFound(f"{username} is not in this group.", code="no_such_member")
    return MemberDetails(group, member, account)


@retry_on_conflict
def add(ctx: Context, gid: int, username: str, form: Input[NewMember]) -> MemberDetails:
    access = in_group(ctx, gid)
    access.require_manager("add members")
    account, group = require_named(ctx, username), access.group
    roles = form.read().named_roles
    if Role.MANAGER in roles:
        access.require_owner("appoint managers")
    member = new_member(ctx, group, account, roles)
    ctx.commit(*joining(ctx, group, account, member), *still_holds(access))
    return MemberDetails(group, member, account)


@retry_on_conflict
def accept(ctx: Context, gid: int) -> None:
    member = in_group(ctx, gid).member
    if member is None:
        raise Forbidden("You are not a member of this group, so there is nothing to accept.")
    if not member.engaged:
        ctx.commit(member.but(engaged=True))


def usernames_by_role(ctx: Context, gid: int) -> dict[Role, list[str]]:
    """For a caller who has been authorized to read the group."""
    return memberships(ctx, [gid])[gid]


def memberships(ctx: Context, gids: Sequence[int]) -> dict[int, dict[Role, list[str]]]:
    """`usernames_by_role` for several groups, read side by side."""
    found: dict[int, dict[Role, list[str]]] = {gid: {role: [] for role in Role} for gid in gids}
    for member, account in everyone_in(ctx, gids):
        for role in member.roles:
            found[member.gid][role].append(account.username)
    return found


def everyone_in(ctx: Context, gids: Sequence[int]) -> list[tuple[Member, Account]]:
    """By username. For a caller who has been authorized to read the groups."""
    everyone = ctx.db.all_of([groups.members(gid) for gid in gids])
    people = accounts.by_oid(ctx.db, (member.oid for member in everyone))
    named = [(member, people[member.oid]) for member in everyone if member.oid in people]
    return sorted(named, key=lambda pair: alphabetical(pair[1].username))


def new_member(ctx: Context, group: Group, account: Account, roles: Iterable[Role]) -> Member:
    """409 if they are one already. Someone who joins by their own act is engaged from the start."""
    if ctx.db.get(groups.member(group.gid, account.oid)):
        raise Conflict(f"{account.username} is already in this group.", code="already_member")
    return Member(
        gid=group.gid,
        oid=account.oid,
        roles=in_order(roles),
        joined_time=ctx.now,
        engaged=account.oid == ctx.oid,
    )


def joining(ctx: Context, group: Group, account: Account, member: Member) -> list[Change]:
    """The changes that bring a new member into a group and the topics that are for everyone."""
    context = about(group, account) | ({} if member.engaged else person(ctx.actor, "changer"))
    joined = _to_managers(NoticeType.GROUP_MEMBER_JOINED, group.gid, context)
    return [*entering(ctx, group, account, member), joined]


def entering(ctx: Context, group: Group, account: Account, member: Member) -> list[Change]:
    """`joining`, without telling the managers."""
    gid = group.gid
    changes: list[Change] = [
        member,
        Unchanged(group),
        Unchanged(account),
        audited(ctx, "member.added", subject=account.oid, gid=gid, detail=", ".join(member.roles)),
    ]
    if not member.engaged:
        # An invitation left open would let them back in after a removal.
        invitation = ctx.db.get(invitations.to_account(gid, account.oid))
        changes += [added_notice(ctx, group, account), Removed(invitation) if invitation else None]
    return [*changes, *topic_members.seating_newcomer(ctx, group, member)]


def leaving(ctx: Context, group: Group, account: Account, member: Member) -> list[Change]:
    """The changes that take a member out. Their topics go with the membership, at once."""
    gid, context = group.gid, about(group, account) | person(ctx.actor, "remover")
    changes: list[Change] = [
        Removed(member),
        # They were not the owner when the group was read, and must not have become it.
        Unchanged(group),
        MemberRemoved(gid=gid, oid=member.oid, stint=member.stint),
        audited(ctx, "member.removed", subject=member.oid, gid=gid),
        _to_managers(NoticeType.GROUP_MEMBER_REMOVED, gid, context),
    ]
    if member.oid != ctx.oid:
        told = People(oids=(member.oid,))
        event = NoticeType.USER_REMOVED_FROM_GROUP
        changes.append(Notice(type=event, to=told, context=context, link="/"))
    return changes


def about(group: Group, account: Account) -> dict[str, str]:
    """The context of a notice about someone in a group."""
    return {"group_name": group.name, "group_id": str(group.gid)} | person(account)


def added_notice(ctx: Context, group: Group, account: Account) -> Notice:
    context = about(group, account) | person(ctx.actor, "changer")
    return _to_member(NoticeType.USER_ADDED_TO_GROUP, group.gid, account, context)


def role_notices(ctx: Context, group: Group, account: Account, role: str) -> list[Notice]:
    context = about(group, account) | person(ctx.actor, "changer") | {"role": role}
    return [
        _to_managers(NoticeType.GROUP_ROLE_CHANGED, group.gid, context),
        _to_member(NoticeType.USER_GROUP_ROLE_CHANGED, group.gid, account, context),
    ]


@cleans(GroupDeleted, Stage.FIRST)
def _remove_members(ctx: Context, deleted: GroupDeleted) -> list[Change]:
    members = ctx.db.page(groups.members(deleted.gid), limit=STEP_WRITES // 2)
    return [Removed(member) for member in members.items]


def _to_managers(event: NoticeType, gid: int, context: dict[str, str]) -> Notice:
    link = f"/groups/{gid}/members"
    return Notice(
        type=event, to=GroupManagers(gid=gid), context=context, link=link, scope=Scope(gid=gid)
    )


def _to_member(event: NoticeType, gid: int, account: Account, context: dict[str, str]) -> Notice:
    to = People(oids=(account.oid,))
    return Notice(type=event, to=to, context=context, link=f"/groups/{gid}", scope=Scope(gid=gid))
