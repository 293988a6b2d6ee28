"""Creating, changing and deleting groups."""

from typing import NamedTuple

from chalicelib.actions import topics
from chalicelib.actions.access import in_group, still_holds
from chalicelib.actions.audit import audited
from chalicelib.actions.cleanup import Stage, cleans, emptying
from chalicelib.actions.context import Context, retry_on_conflict
from chalicelib.actions.members import about, role_notices
from chalicelib.domain.accounts import Account
from chalicelib.domain.errors import Invalid
from chalicelib.domain.groups import (
    Group,
    GroupAccess,
    GroupChanges,
    GroupCounter,
    Member,
    NewGroup,
    Role,
)
from chalicelib.domain.jobs import GroupDeleted
from chalicelib.domain.models import Input
from chalicelib.domain.notices import ADMINS, Notice, NoticeType
from chalicelib.domain.paging import Page, Paging
from chalicelib.domain.topics import GENERAL, NewTopic
from chalicelib.repos import accounts, groups
from chalicelib.repos.changes import Change, Removed


class GroupDetails(NamedTuple):
    access: GroupAccess
    owner: Account | None


def mine(ctx: Context, paging: Input[Paging]) -> Page[GroupDetails]:
    actor = ctx.actor
    links = ctx.db.paged(groups.links(actor.oid), paging.read())
    ctx.db.expect(*(groups.member(link.gid, actor.oid) for link in links.items))
    found = {group.gid: group for group in ctx.db.get_all(groups.group(x.gid) for x in links.items)}
    accounts.by_oid(ctx.db, (group.owner_oid for group in found.values()))

    def details(gid: int) -> GroupDetails | None:
        member = ctx.db.get(groups.member(gid, actor.oid))
        if gid not in found or member is None:
            return None
        return _details(ctx, GroupAccess(actor, found[gid], member))

    return links.map(lambda link: details(link.gid))


def read(ctx: Context, gid: int) -> GroupDetails:
    return _details(ctx, in_group(ctx, gid))


@retry_on_conflict
def create(ctx: Context, form: Input[NewGroup]) -> GroupDetails:
    actor, new, now = ctx.actor, form.read(), ctx.now
    counter = ctx.db.get(groups.COUNTER) or GroupCounter()
    gid = counter.last_gid + 1
    owner = Member(gid=gid, oid=actor.oid, roles=(Role.MANAGER,), joined_time=now, engaged=True)
    general = topics.new_topic(ctx, gid, GENERAL, NewTopic())
    group = Group(
        gid=gid,
        name=new.name,
        description=new.description,
        owner_oid=actor.oid,
        creation_time=now,
        general_topic_id=general.id,
    )
    ctx.commit(
        counter.but(last_gid=gid),
        group,
        owner,
        *topics.creating(ctx, general, owner),
        _to_admins(NoticeType.ADMIN_GROUP_CREATED, group, actor, f"/groups/{gid}"),
    )
    return GroupDetails(GroupAccess(actor, group, owner), actor)


@retry_on_conflict
def update(ctx: Context, gid: int, form: Input[GroupChanges]) -> GroupDetails:
    access = in_group(ctx, gid)
    access.require_owner("change it")
    access.require_open()
    changes = form.read()
    changes.require_current(access.group)
    group = access.group.but(**changes.given("name", "description", "managers_can_delete"))
    consequences: list[Change] = []
    if changes.owner:
        group, consequences = _transfer(ctx, group, changes.owner)
    if group.managers_can_delete != access.group.managers_can_delete:
        detail = f"managers_can_delete={group.managers_can_delete}".lower()
        consequences.append(audited(ctx, "group.permissions_changed", gid=gid, detail=detail))
    elif group.owner_oid == access.group.owner_oid != ctx.oid:
        consequences.append(audited(ctx, "group.changed", gid=gid, detail=group.name))
    ctx.commit(group, *consequences, *still_holds(access))
    return read(ctx, gid)


@retry_on_conflict
def delete(ctx: Context, gid: int) -> None:
    access = in_group(ctx, gid)
    group = access.group
    if not (access.manages and group.managers_can_delete):
        access.require_owner("delete it")
    ctx.commit(
        Removed(group),
        GroupDeleted(gid=gid),
        audited(ctx, "group.deleted", gid=gid, detail=group.name),
        _to_admins(NoticeType.ADMIN_GROUP_DELETED, group, access.actor, "/"),
        *still_holds(access),
    )


@cleans(GroupDeleted, Stage.LAST)
def _empty_group(ctx: Context, deleted: GroupDeleted) -> list[Change]:
    return emptying(ctx, groups.partition(deleted.gid))


def _transfer(ctx: Context, group: Group, username: str) -> tuple[Group, list[Change]]:
    heir = accounts.by_username(ctx.db, username)
    member = ctx.db.get(groups.member(group.gid, heir.oid)) if heir else None
    if heir is None or member is None:
        raise Invalid(f"{username} is not in this group. Add them first.", field="owner")
    if heir.oid == group.owner_oid:
        return group, []
    manager = member.as_manager(True)
    # The member is written even if unchanged, so that a removal that races with this fails.
    return group.but(owner_oid=heir.oid), [
        manager,
        audited(ctx, "group.transferred", subject=heir.oid, gid=group.gid),
        *role_notices(ctx, group, heir, "owner"),
    ]


def _details(ctx: Context, access: GroupAccess) -> GroupDetails:
    owner_oid = access.group.owner_oid
    return GroupDetails(access, ctx.db.get(accounts.account(owner_oid)) if owner_oid else None)


def _to_admins(event: NoticeType, group: Group, by: Account, link: str) -> Notice:
    return Notice(type=event, to=ADMINS, context=about(group, by), link=link)
