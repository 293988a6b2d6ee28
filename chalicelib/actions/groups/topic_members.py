"""Who is in a topic, and what they may write there."""

from collections.abc import Sequence
from itertools import islice
from typing import NamedTuple

from chalicelib.actions.core.audit import audited
from chalicelib.actions.core.cleanup import cleans
from chalicelib.actions.core.context import Context, retry_on_conflict
from chalicelib.actions.core.jobs import STEP_WRITES
from chalicelib.actions.groups import hooks
from chalicelib.actions.groups.access import in_topic, still_holds, taking_part
from chalicelib.domain.accounts.accounts import Account
from chalicelib.domain.core.audit import AuditEntry
from chalicelib.domain.core.errors import Conflict, Forbidden, NotFound
from chalicelib.domain.core.jobs import MemberRemoved, TopicDeleted
from chalicelib.domain.core.models import Entity, Input
from chalicelib.domain.core.notices import Notice, NoticeType, People, Scope, person
from chalicelib.domain.core.paging import Page, Paging
from chalicelib.domain.core.text import fold
from chalicelib.domain.groups.groups import Group, Member
from chalicelib.domain.groups.topics import (
    NewTopicMember,
    Outsider,
    PermissionChanges,
    Seat,
    Topic,
    TopicAccess,
    TopicMember,
)
from chalicelib.repos.accounts import accounts
from chalicelib.repos.core.changes import Change, Removed, Unchanged
from chalicelib.repos.core.layout import Ref
from chalicelib.repos.groups import groups, topics


class SeatDetails(NamedTuple):
    seat: Seat
    account: Account


def listed(ctx: Context, gid: int, name: str, paging: Input[Paging]) -> Page[SeatDetails]:
    return page_of(ctx, _as_onlooker(ctx, gid, name).topic, paging.read())


def page_of(ctx: Context, topic: Topic, paging: Paging) -> Page[SeatDetails]:
    """A topic's present members, in two round trips."""
    page = ctx.db.paged(topics.members(topic.gid, topic.id), paging)
    ctx.db.expect(*(groups.member(topic.gid, one.oid) for one in page.items))
    people = accounts.by_oid(ctx.db, (one.oid for one in page.items))

    def details(one: TopicMember) -> SeatDetails | None:
        seat = Seat.of(ctx.db.get(groups.member(topic.gid, one.oid)), one)
        return SeatDetails(seat, people[one.oid]) if seat and one.oid in people else None

    return page.map(details)


def read(ctx: Context, gid: int, name: str, username: str) -> SeatDetails:
    return _seated(ctx, _as_onlooker(ctx, gid, name).topic, username)


@retry_on_conflict
def add(
    ctx: Context, gid: int, name: str, username: str, form: Input[NewTopicMember]
) -> SeatDetails:
    access = in_topic(ctx, gid, name)
    topic = access.topic
    is_self = fold(username) == fold(access.actor.username)
    if is_self and not access.manages:
        return _join(ctx, access, form)
    access.require_manager("add people to a topic")
    account, member, seat = _find(ctx, topic, username)
    if account is None or member is None:
        raise NotFound(
            f"{username} is not in this group. Add them there first.", code="no_such_member"
        )
    permissions = form.read()
    require_outside(account, seat)
    ctx.commit(
        *seating(ctx, topic, member, permissions),
        Unchanged(member),
        _audited(ctx, "topic_member.added", topic, member),
        added_notice(ctx, topic, [member.oid]),
        *still_holds(access),
    )
    return _seated(ctx, topic, username)


@retry_on_conflict
def update(
    ctx: Context, gid: int, name: str, username: str, form: Input[PermissionChanges]
) -> SeatDetails:
    access = in_topic(ctx, gid, name)
    access.require_manager("set permissions")
    seat, account = _seated(ctx, access.topic, username)
    if seat.member.manager:
        raise Forbidden("A manager always has both permissions.", code="is_manager")
    changes = form.read()
    changes.require_current(seat.topic_member)
    changed = seat.topic_member.but(**changes.given("event_perm", "message_perm"))
    entry = _audited(ctx, "topic_member.permissions_changed", access.topic, seat.member)
    ctx.commit(changed, entry, *still_holds(access))
    return SeatDetails(Seat(seat.member, changed), account)


@retry_on_conflict
def remove(ctx: Context, gid: int, name: str, username: str) -> None:
    access = _as_onlooker(ctx, gid, name)
    seat, account = _seated(ctx, access.topic, username)
    if account.oid != ctx.oid:
        access.require_manager("remove other people from a topic")
    entry = _audited(ctx, "topic_member.removed", access.topic, seat.member)
    denied = _remembering_denials(ctx, access.topic, seat)
    ctx.commit(*_unseating(seat.topic_member), denied, entry, *still_holds(access))


def seating(
    ctx: Context, topic: Topic, member: Member, permissions: NewTopicMember | None = None
) -> list[Change]:
    """The changes that put a member into a topic. A manager who lets themselves in is announced.

    `permissions` are a manager's word on this one person, which overrules what they were denied.
    """
    topic_member = _taking_seat(ctx, topic, member)
    outsider = outsider_of(ctx, topic, member) if member.version else None
    if permissions and not member.manager:
        topic_member = topic_member.but(**permissions.model_dump(exclude_none=True))
    elif outsider and not member.manager:
        topic_member = topic_member.but(**dict.fromkeys(outsider.withheld, False))
    # A manager who is only now joining the group was invited to it.
    already_manages = member.manager and member.version > 0
    lets_self_in = member.oid == ctx.oid and (already_manages or ctx.actor.admin)
    announcement = hooks.letting_self_in(ctx, topic) if lets_self_in else []
    # Even where none is stored this is a write, so that a racing request to join is not left over.
    forgotten = Removed(topics.outsider(topic.gid, topic.id, member.oid)) if outsider else None
    return [topic_member, forgotten, Unchanged(topic), *announcement]


def seating_reads(topic: Topic, oid: str) -> list[Ref[Entity]]:
    """What `seating` will ask for, to fetch for many at once."""
    return [topics.member(topic.gid, topic.id, oid), topics.outsider(topic.gid, topic.id, oid)]


def seating_newcomer(ctx: Context, group: Group, member: Member) -> list[Change]:
    """The changes that put someone who is joining a group into the topics that take in everyone."""
    ctx.db.expect(*newcomer_reads(group, member.oid))
    changes: list[Change] = []
    for topic in ctx.db.get_all(topics.topic(group.gid, id) for id in group.newcomers_topic_ids):
        is_general = topic.id == group.general_topic_id
        changes += seating(ctx, topic, member) if is_general else [_taking_seat(ctx, topic, member)]
    return changes


def newcomer_reads(group: Group, oid: str) -> list[Ref[Entity]]:
    """What `seating_newcomer` will ask for."""
    gid, ids = group.gid, group.newcomers_topic_ids
    return [ref for id in ids for ref in (topics.topic(gid, id), topics.member(gid, id, oid))]


def outsider_of(ctx: Context, topic: Topic, member: Member) -> Outsider:
    """A blank one if there is none from their present stay in the group."""
    stored = ctx.db.get(topics.outsider(topic.gid, topic.id, member.oid))
    if stored and stored.stint == member.stint:
        return stored
    blank = Outsider(gid=topic.gid, topic_id=topic.id, oid=member.oid, stint=member.stint)
    return blank.but(version=stored.version if stored else 0)


def require_outside(account: Account, seat: Seat | None) -> None:
    if seat:
        raise Conflict(f"{account.username} is already in this topic.", code="already_member")


def about(ctx: Context, topic: Topic) -> dict[str, str]:
    """The context of a notice about a topic."""
    group = ctx.db.get(groups.group(topic.gid))
    name = group.name if group else ""
    return {"group_name": name, "group_id": str(topic.gid), "topic": topic.name}


def added_notice(ctx: Context, topic: Topic, oids: Sequence[str]) -> Notice | None:
    others = tuple(oid for oid in oids if oid != ctx.oid)
    if not others:
        return None
    return Notice(
        type=NoticeType.USER_ADDED_TO_TOPIC,
        to=People(oids=others),
        context=about(ctx, topic) | person(ctx.actor, "changer"),
        link=f"/groups/{topic.gid}/topics/{topic.id}",
        scope=Scope(gid=topic.gid, topic_id=topic.id),
    )


def _join(ctx: Context, access: TopicAccess, form: Input[NewTopicMember]) -> SeatDetails:
    """For a member who does not manage."""
    topic, member = access.topic, access.member
    if member is None or not topic.open:
        raise Forbidden("Only the group's managers can add people to a closed topic. Ask to join.")
    access.require_open()
    if form.read().model_dump(exclude_none=True):
        raise Forbidden("Only the group's managers can set permissions.")
    require_outside(access.actor, access.seat)
    ctx.commit(
        *seating(ctx, topic, member),
        _audited(ctx, "topic_member.added", topic, member),
        *taking_part(access),
    )
    return _seated(ctx, topic, access.actor.username)


def _taking_seat(ctx: Context, topic: Topic, member: Member) -> TopicMember:
    leftover = ctx.db.get(topics.member(topic.gid, topic.id, member.oid))
    joining = TopicMember.joining(topic, member, ctx.now)
    return joining.but(version=leftover.version if leftover else 0)


def _remembering_denials(ctx: Context, topic: Topic, seat: Seat) -> Outsider | None:
    held = seat.topic_member
    withheld = tuple(name for name, usual in topic.defaults.items() if usual > getattr(held, name))
    return outsider_of(ctx, topic, seat.member).but(withheld=withheld) if withheld else None


@cleans(MemberRemoved)
def _forget_outsider(ctx: Context, removed: MemberRemoved) -> list[Change]:
    theirs = ctx.db.every(topics.outsiders(removed.gid, removed.oid))
    return [*islice((Removed(one) for one in theirs if one.stint == removed.stint), STEP_WRITES)]


@cleans(TopicDeleted)
def _forget_outsiders(ctx: Context, deleted: TopicDeleted) -> list[Change]:
    kept = ctx.db.every(topics.outsiders(deleted.gid))
    return [
        *islice((Removed(one) for one in kept if one.topic_id == deleted.topic_id), STEP_WRITES)
    ]


@cleans(MemberRemoved)
def _remove_from_topics(ctx: Context, removed: MemberRemoved) -> list[Change]:
    gid = removed.gid
    refs = [topics.member(gid, topic.id, removed.oid) for topic in ctx.db.every(topics.topics(gid))]
    left = [one for one in ctx.db.get_all(refs) if one.stint == removed.stint]
    return [change for one in left[: STEP_WRITES // 2] for change in _unseating(one)]


def _unseating(one: TopicMember) -> list[Change]:
    return [Removed(one), *hooks.unseating(one)]


def _as_onlooker(ctx: Context, gid: int, name: str) -> TopicAccess:
    access = in_topic(ctx, gid, name)
    if not access.manages:
        access.require_seat()
    return access


def _find(
    ctx: Context, topic: Topic, username: str
) -> tuple[Account | None, Member | None, Seat | None]:
    account = accounts.by_username(ctx.db, username)
    if account is None:
        return None, None, None
    ctx.db.expect(groups.member(topic.gid, account.oid))
    topic_member = ctx.db.get(topics.member(topic.gid, topic.id, account.oid))
    member = ctx.db.get(groups.member(topic.gid, account.oid))
    return account, member, Seat.of(member, topic_member)


def _seated(ctx: Context, topic: Topic, username: str) -> SeatDetails:
    account, _, seat = _find(ctx, topic, username)
    if account is None or seat is None:
        raise NotFound(f"{username} is not in this topic.", code="no_such_member")
    return SeatDetails(seat, account)


def _audited(ctx: Context, action: str, topic: Topic, member: Member) -> AuditEntry:
    return audited(ctx, action, subject=member.oid, gid=topic.gid, detail=topic.name)
