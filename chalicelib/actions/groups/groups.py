"""Creating, changing and deleting groups."""

from collections.abc import Iterator, Sequence
from datetime import timedelta
from typing import NamedTuple

from chalicelib.actions.accounts.accounts import require_named, require_own_or_admin
from chalicelib.actions.core.audit import audited
from chalicelib.actions.core.cleanup import Stage, cleans, emptying
from chalicelib.actions.core.context import Context, retry_on_conflict
from chalicelib.actions.groups import hooks, roles, topic_filling, topics
from chalicelib.actions.groups.access import in_group, still_holds
from chalicelib.actions.groups.members import about, added_notice, role_notices
from chalicelib.domain.accounts.accounts import Account
from chalicelib.domain.core.audit import AuditEntry
from chalicelib.domain.core.errors import Conflict, Invalid
from chalicelib.domain.core.jobs import GroupDeleted
from chalicelib.domain.core.models import Input
from chalicelib.domain.core.notices import ADMINS, Notice, NoticeType
from chalicelib.domain.core.paging import Page
from chalicelib.domain.core.text import fold
from chalicelib.domain.core.times import new_timed_id
from chalicelib.domain.groups.groups import (
    CodeClaim,
    Group,
    GroupAccess,
    GroupChanges,
    GroupCounter,
    GroupListing,
    Member,
    MembershipListing,
    NewGroup,
    OwnerMark,
    Role,
    Start,
    in_order,
)
from chalicelib.domain.groups.roles import EditRoles, RoleEdit
from chalicelib.domain.groups.starts import FIRST_TOPICS
from chalicelib.domain.groups.topics import GENERAL, NewTopic
from chalicelib.repos.accounts import accounts
from chalicelib.repos.core.changes import Change, Removed, Unchanged
from chalicelib.repos.groups import groups


class GroupDetails(NamedTuple):
    access: GroupAccess
    owner: Account | None


def mine(ctx: Context, form: Input[GroupListing]) -> Page[GroupDetails]:
    return _joined(ctx, ctx.actor, form.read())


def of_account(ctx: Context, username: str, form: Input[MembershipListing]) -> Page[GroupDetails]:
    """Each as that person stands in it."""
    account = require_own_or_admin(ctx, username, "list its groups")
    role = form.read().role
    return _joined(ctx, account, form.read()).map(
        lambda one: one if role is None or role in one.access.roles else None
    )


def details_of(ctx: Context, account: Account, gids: Sequence[int]) -> dict[int, GroupDetails]:
    """Those that exist, in two round trips. Whether the account may see them is not checked."""
    ctx.db.expect(*(groups.member(gid, account.oid) for gid in gids))
    found = ctx.db.get_all(groups.group(gid) for gid in gids)
    accounts.by_oid(ctx.db, (group.owner_oid for group in found))
    return {
        group.gid: _details(
            ctx, GroupAccess(account, group, ctx.db.get(groups.member(group.gid, account.oid)))
        )
        for group in found
    }


def read(ctx: Context, gid: int) -> GroupDetails:
    return _details(ctx, in_group(ctx, gid))


@retry_on_conflict
def create(ctx: Context, form: Input[NewGroup]) -> GroupDetails:
    actor, new = ctx.actor, form.read()
    owner = _first_owner(ctx, new.owner)
    named = roles.by_person(ctx, new.initial_members.assignments if new.initial_members else [])
    ctx.db.expect(groups.owner_mark(owner.oid))
    counter = ctx.db.get(groups.COUNTER) or GroupCounter()
    gid = counter.last_gid + 1
    founder = Member(
        gid=gid,
        oid=owner.oid,
        roles=in_order({Role.MANAGER, *named.pop(owner.oid, ())}),
        joined_time=ctx.now,
        engaged=owner.oid == actor.oid,
    )
    settings = new.general_topic.model_dump() if new.general_topic else {}
    general = topics.new_topic(ctx, gid, GENERAL, NewTopic(**settings))
    group = Group(
        gid=gid,
        name=new.name,
        code=new.code,
        description=new.description,
        listed=new.listed,
        owner_oid=owner.oid,
        creation_time=ctx.now,
        general_topic_id=general.id,
    )
    group, furnishings = _starting(ctx, group, founder, new.start) if new.start else (group, [])
    changes = [
        counter.but(last_gid=gid),
        group,
        founder,
        *_claiming_code(ctx, gid, None, group.code),
        *_coming_to_own(ctx, owner),
        *topics.creating(ctx, general, founder),
        *furnishings,
        _to_admins(NoticeType.ADMIN_GROUP_CREATED, group, actor, f"/groups/{gid}"),
    ]
    if owner.oid != actor.oid:
        entry = audited(ctx, "group.created", subject=owner.oid, gid=gid, detail=group.name)
        changes += [entry, added_notice(ctx, group, owner)]
    edits = tuple(RoleEdit(oid=oid, add=held) for oid, held in named.items())
    first_members = EditRoles(gid=gid, actor_oid=actor.oid, edits=edits, founding=True)
    roles.commit_and_finish(ctx, changes, first_members)
    return read(ctx, gid)


@retry_on_conflict
def update(ctx: Context, gid: int, form: Input[GroupChanges]) -> GroupDetails:
    access = in_group(ctx, gid)
    access.require_owner("change it")
    old, changes = access.group, form.read()
    if changes.archived is not False:
        access.require_open()
    changes.require_current(old)
    group = old.but(
        **changes.given("name", "description", "listed", "archived", "managers_can_delete"),
        code=changes.code if "code" in changes.model_fields_set else old.code,
    )
    consequences = [*_claiming_code(ctx, gid, old.code, group.code), *_audit(ctx, old, group)]
    if changes.owner:
        group, handover = _transfer(ctx, group, changes.owner)
        consequences += handover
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
        *_claiming_code(ctx, gid, group.code, None),
        GroupDeleted(gid=gid),
        audited(ctx, "group.deleted", gid=gid, detail=group.name),
        _to_admins(NoticeType.ADMIN_GROUP_DELETED, group, access.actor, "/"),
        *still_holds(access),
    )


@cleans(GroupDeleted, Stage.LAST)
def _empty_group(ctx: Context, deleted: GroupDeleted) -> list[Change]:
    return emptying(ctx, groups.partition(deleted.gid))


def _joined(ctx: Context, account: Account, listing: GroupListing) -> Page[GroupDetails]:
    links = ctx.db.paged(groups.links(account.oid), listing)
    found = details_of(ctx, account, [link.gid for link in links.items])

    def shown(one: GroupDetails) -> GroupDetails | None:
        hidden = one.access.group.archived and not listing.include_archived
        return one if one.access.member and not hidden else None

    return links.map(lambda link: found.get(link.gid)).map(shown)


def _first_owner(ctx: Context, username: str | None) -> Account:
    if username is None or fold(username) == fold(ctx.actor.username):
        return ctx.actor
    ctx.actor.require_admin("create a group for someone else")
    return require_named(ctx, username)


def _starting(
    ctx: Context, group: Group, founder: Member, start: Start
) -> tuple[Group, list[Change]]:
    """The changes that give a new group its start, and the group as it is with them."""
    language = ctx.actor.language
    changes: list[Change] = []
    for place, first in enumerate(FIRST_TOPICS[start], 1):
        topic = topics.new_topic(ctx, group.gid, first.name.to(language), first.form(language))
        # Topics are listed by id, and these are all made in one instant.
        topic = topic.but(id=new_timed_id(ctx.now + timedelta(microseconds=place)))
        group = topic_filling.listing(group, topic, first.settings.everyone)
        changes += topics.creating(ctx, topic, founder)
    return group, [*changes, *hooks.starting(group, start, language)]


def _coming_to_own(ctx: Context, account: Account) -> list[Change]:
    """Whichever of this and the account's deletion commits second has to look again."""
    mark = ctx.db.get(groups.owner_mark(account.oid)) or OwnerMark(oid=account.oid)
    return [mark, Unchanged(account)]


def _claiming_code(ctx: Context, gid: int, old: str | None, new: str | None) -> list[Change]:
    if fold(old or "") == fold(new or ""):
        return []
    if new and ctx.db.get(groups.code_claim(new)):
        raise Conflict(f"Another group has the code {new}.", code="code_taken", field="code")
    return [
        Removed(groups.code_claim(old)) if old else None,
        CodeClaim(code=new, gid=gid) if new else None,
    ]


def _audit(ctx: Context, old: Group, new: Group) -> Iterator[AuditEntry]:
    """An owner's own renaming is not an admin act, so it is left out."""
    if new.archived != old.archived:
        yield audited(ctx, "group.archived" if new.archived else "group.restored", gid=new.gid)
    for setting in ("managers_can_delete", "listed"):
        if getattr(new, setting) != getattr(old, setting):
            detail = f"{setting}={getattr(new, setting)}".lower()
            yield audited(ctx, "group.permissions_changed", gid=new.gid, detail=detail)
    described_anew = (new.name, new.code, new.description) != (old.name, old.code, old.description)
    if described_anew and ctx.oid != old.owner_oid:
        yield audited(ctx, "group.changed", gid=new.gid, detail=new.name)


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
        *_coming_to_own(ctx, heir),
        audited(ctx, "group.transferred", subject=heir.oid, gid=group.gid),
        *role_notices(ctx, group, heir, "owner"),
    ]


def _details(ctx: Context, access: GroupAccess) -> GroupDetails:
    owner_oid = access.group.owner_oid
    return GroupDetails(access, ctx.db.get(accounts.account(owner_oid)) if owner_oid else None)


def _to_admins(event: NoticeType, group: Group, by: Account, link: str) -> Notice:
    return Notice(type=event, to=ADMINS, context=about(group, by), link=link)
