"""Who is in a group, and in which roles."""

from collections.abc import Iterable
from typing import NamedTuple

from chalicelib.actions import topic_members
from chalicelib.actions.access import in_group, still_holds
from chalicelib.actions.accounts import require_named
from chalicelib.actions.audit import audited
from chalicelib.actions.cleanup import Stage, cleans
from chalicelib.actions.context import Context, retry_on_conflict
from chalicelib.actions.jobs import STEP_WRITES
from chalicelib.domain.accounts import Account
from chalicelib.domain.errors import Conflict, Forbidden, NotFound
from chalicelib.domain.groups import Group, Member, MemberChanges, NewMember, Role, in_order
from chalicelib.domain.jobs import GroupDeleted, MemberRemoved
from chalicelib.domain.models import Input
from chalicelib.domain.notices import GroupManagers, Notice, NoticeType, People, Scope, person
from chalicelib.domain.paging import Page, Paging
from chalicelib.repos import accounts, groups, topics
from chalicelib.repos.changes import Change, Removed, Unchanged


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
    role = Role.MANAGER if form.read().local_admin else Role.CONTRIBUTOR
    if role is Role.MANAGER:
        access.require_owner("appoint managers")
    member = new_member(ctx, group, account, [role])
    ctx.commit(*joining(ctx, group, account, member), *still_holds(access))
    return MemberDetails(group, member, account)


@retry_on_conflict
def update(ctx: Context, gid: int, username: str, form: Input[MemberChanges]) -> MemberDetails:
    access = in_group(ctx, gid)
    group, member, account = read(ctx, gid, username)
    access.require_owner("appoint and dismiss managers")
    access.require_open()
    changes = form.read()
    changes.require_current(member)
    changed = member.as_manager(changes.local_admin)
    if member.oid == group.owner_oid and not changed.manager:
        raise Conflict("The owner is always a manager. Transfer the group first.", code="is_owner")
    if changed != member:
        roles = ", ".join(changed.roles)
        ctx.commit(
            changed,
            Unchanged(group),
            audited(ctx, "member.roles_changed", subject=member.oid, gid=gid, detail=roles),
            *role_notices(ctx, group, account, roles),
        )
    return MemberDetails(group, changed, account)


@retry_on_conflict
def remove(ctx: Context, gid: int, username: str) -> None:
    access = in_group(ctx, gid)
    group, member, account = read(ctx, gid, username)
    if member.oid != ctx.oid:
        access.require_manager("remove other members")
        if member.manager and not access.owns:
            raise Forbidden("Only the group's owner can remove a manager.")
    if member.oid == group.owner_oid:
        raise Conflict("The owner stays until the group is transferred.", code="is_owner")
    ctx.commit(*leaving(ctx, group, account, member), *still_holds(access))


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
    """The changes that bring a new member into a group and its general topic."""
    gid, context = group.gid, about(group, account)
    changes: list[Change] = [
        member,
        Unchanged(group),
        Unchanged(account),
        audited(ctx, "member.added", subject=account.oid, gid=gid, detail=", ".join(member.roles)),
        _to_managers(NoticeType.GROUP_MEMBER_JOINED, gid, context),
    ]
    if not member.engaged:
        added = context | person(ctx.actor, "changer")
        changes.append(_to_member(NoticeType.USER_ADDED_TO_GROUP, gid, account, added))
    general_id = group.general_topic_id
    if general := general_id and ctx.db.get(topics.topic(gid, general_id)):
        changes += topic_members.seating(ctx, general, member)
    return changes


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
