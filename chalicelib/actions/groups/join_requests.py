"""Asking to join a closed topic. A manager says yes by adding the person, as they would anyone."""

from typing import NamedTuple

from chalicelib.actions.accounts.accounts import require_named
from chalicelib.actions.core.context import Context, retry_on_conflict
from chalicelib.actions.core.quotas import spending
from chalicelib.actions.groups.access import in_group, in_topic, still_holds, taking_part
from chalicelib.actions.groups.topic_members import about, outsider_of, require_outside
from chalicelib.domain.accounts.accounts import Account
from chalicelib.domain.core.errors import Conflict, Forbidden, NotFound
from chalicelib.domain.core.models import Input
from chalicelib.domain.core.notices import GroupManagers, Notice, NoticeType, People, Scope, person
from chalicelib.domain.core.paging import Page, Paging
from chalicelib.domain.groups.topics import DAILY_REQUESTS, Outsider, Topic
from chalicelib.repos.accounts import accounts
from chalicelib.repos.core.changes import Absent, Removed, Unchanged
from chalicelib.repos.groups import groups, topics


class JoinRequest(NamedTuple):
    outsider: Outsider
    topic: Topic
    account: Account


def listed(ctx: Context, gid: int, paging: Input[Paging]) -> Page[JoinRequest]:
    access = in_group(ctx, gid)
    whose = None if access.manages else access.actor.oid
    page = ctx.db.paged(topics.outsiders(gid, whose), paging.read())
    for one in page.items:
        ctx.db.expect(groups.member(gid, one.oid), topics.topic(gid, one.topic_id))
    people = accounts.by_oid(ctx.db, (one.oid for one in page.items))

    def waiting(one: Outsider) -> JoinRequest | None:
        member = ctx.db.get(groups.member(gid, one.oid))
        topic, account = ctx.db.get(topics.topic(gid, one.topic_id)), people.get(one.oid)
        if one.asked_time and topic and account and member and member.stint == one.stint:
            return JoinRequest(one, topic, account)
        return None

    return page.map(waiting)


@retry_on_conflict
def ask(ctx: Context, gid: int, name: str) -> JoinRequest:
    access = in_topic(ctx, gid, name)
    actor, topic = access.actor, access.topic
    access.require_open()
    if access.member is None:
        raise Forbidden("Only members of the group can ask to join its topics.")
    require_outside(actor, access.seat)
    if topic.open:
        raise Conflict("This topic is open, so you can join it yourself.", code="topic_is_open")
    outsider = outsider_of(ctx, topic, access.member)
    if outsider.asked_time is None:
        outsider = outsider.but(asked_time=ctx.now)
        notice = Notice(
            type=NoticeType.TOPIC_JOIN_REQUESTED,
            to=GroupManagers(gid=gid),
            context=about(ctx, topic) | person(actor),
            link=f"/groups/{gid}/topics/{topic.id}/members",
            scope=Scope(gid=gid),
        )
        quota = spending(ctx, DAILY_REQUESTS, actor.oid)
        leftover = ctx.db.get(seat := topics.member(gid, topic.id, actor.oid))
        unseated = Unchanged(leftover) if leftover else Absent(seat)
        ctx.commit(outsider, notice, quota, unseated, Unchanged(topic), *taking_part(access))
    return JoinRequest(outsider, topic, actor)


@retry_on_conflict
def drop(ctx: Context, gid: int, name: str, username: str) -> None:
    """Withdraw one's own request, or decline another's."""
    access, account = in_topic(ctx, gid, name), require_named(ctx, username)
    topic, notice = access.topic, None
    if account.oid != ctx.oid:
        access.require_manager("decline requests to join")
        notice = Notice(
            type=NoticeType.TOPIC_JOIN_DECLINED,
            to=People(oids=(account.oid,)),
            context=about(ctx, topic) | person(access.actor, "changer"),
            link=f"/groups/{gid}",
            scope=Scope(gid=gid),
        )
    outsider = ctx.db.get(topics.outsider(gid, topic.id, account.oid))
    if outsider is None or outsider.asked_time is None:
        raise NotFound(f"{username} is not waiting to join this topic.", code="no_such_request")
    dropped = outsider.but(asked_time=None) if outsider.withheld else Removed(outsider)
    ctx.commit(dropped, notice, *still_holds(access))
