"""Who is in a topic, and what they may write there."""

from typing import NamedTuple

from chalicelib.actions.core.audit import audited
from chalicelib.actions.core.cleanup import cleans
from chalicelib.actions.core.context import Context, retry_on_conflict
from chalicelib.actions.core.jobs import STEP_WRITES
from chalicelib.actions.groups import hooks
from chalicelib.actions.groups.access import in_topic, still_holds
from chalicelib.domain.accounts.accounts import Account
from chalicelib.domain.core.audit import AuditEntry
from chalicelib.domain.core.errors import Conflict, Forbidden, NotFound
from chalicelib.domain.core.jobs import MemberRemoved
from chalicelib.domain.core.models import Input
from chalicelib.domain.core.paging import Page, Paging
from chalicelib.domain.groups.groups import Member
from chalicelib.domain.groups.topics import (
    NewTopicMember,
    PermissionChanges,
    Seat,
    Topic,
    TopicAccess,
    TopicMember,
)
from chalicelib.repos.accounts import accounts
from chalicelib.repos.core.changes import Change, Removed, Unchanged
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
    access.require_manager("add people to a topic")
    topic = access.topic
    account, member, seat = _find(ctx, topic, username)
    if account is None or member is None:
        raise NotFound(
            f"{username} is not in this group. Add them there first.", code="no_such_member"
        )
    permissions = form.read()
    if seat:
        raise Conflict(f"{account.username} is already in this topic.", code="already_member")
    ctx.commit(
        *seating(ctx, topic, member, permissions),
        Unchanged(member),
        _audited(ctx, "topic_member.added", topic, member),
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
    ctx.commit(*_unseating(seat.topic_member), entry, *still_holds(access))


def seating(
    ctx: Context, topic: Topic, member: Member, permissions: NewTopicMember | None = None
) -> list[Change]:
    """The changes that put a member into a topic. Whoever lets themselves in is announced."""
    topic_member = TopicMember.joining(topic, member, ctx.now)
    if permissions and not member.manager:
        topic_member = topic_member.but(**permissions.model_dump(exclude_none=True))
    if leftover := ctx.db.get(topics.member(topic.gid, topic.id, member.oid)):
        topic_member = topic_member.but(version=leftover.version)
    # A manager who is only now joining the group was invited to it.
    already_manages = member.manager and member.version > 0
    lets_self_in = member.oid == ctx.oid and (already_manages or ctx.actor.admin)
    announcement = hooks.letting_self_in(ctx, topic) if lets_self_in else []
    return [topic_member, Unchanged(topic), *announcement]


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
