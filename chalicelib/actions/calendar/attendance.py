"""Saying whether one is coming to an event, and seeing who is."""

from typing import NamedTuple

from chalicelib.actions.calendar import events
from chalicelib.actions.calendar.timeline import Shown
from chalicelib.actions.core.cleanup import cleans
from chalicelib.actions.core.context import Context, retry_on_conflict
from chalicelib.actions.core.jobs import STEP_WRITES, Step, done, go_on, handles
from chalicelib.actions.groups.access import taking_part
from chalicelib.domain.accounts.accounts import Account
from chalicelib.domain.calendar.attendance import (
    Attendance,
    EventReply,
    RepliesDropped,
    RepliesInherited,
    ReplyForm,
    ReplyScope,
)
from chalicelib.domain.calendar.events import Occurrence
from chalicelib.domain.core.jobs import MemberRemoved
from chalicelib.domain.core.models import Input
from chalicelib.domain.core.paging import Page, Paging
from chalicelib.domain.groups.topics import Seat, TopicAccess
from chalicelib.repos.accounts import accounts
from chalicelib.repos.calendar import attendance
from chalicelib.repos.calendar import events as stored_events
from chalicelib.repos.core.changes import Change, Removed, Unchanged
from chalicelib.repos.groups import groups, topics

# A reply and its link are two writes, and a step may add a check.
_PER_STEP = STEP_WRITES // 2 - 1


class Replied(NamedTuple):
    account: Account
    answer: Attendance


@retry_on_conflict
def listed(ctx: Context, gid: int, name: str, address: str, paging: Input[Paging]) -> Page[Replied]:
    access = events.as_reader(ctx, gid, name)
    return to(ctx, access, events.require(ctx, access, address).occurrence, paging.read())


def to(ctx: Context, access: TopicAccess, occurrence: Occurrence, paging: Paging) -> Page[Replied]:
    """The answers to one date, of those who are still in its topic."""
    gid, topic_id = access.gid, access.topic.id
    page = ctx.db.paged(attendance.replies(gid, topic_id, occurrence.event.id), paging)
    for oid in (reply.oid for reply in page.items):
        ctx.db.expect(
            accounts.account(oid), groups.member(gid, oid), topics.member(gid, topic_id, oid)
        )

    def replied(reply: EventReply) -> Replied | None:
        oid, answer = reply.oid, reply.answer(occurrence.key)
        account, member = ctx.db.get(accounts.account(oid)), ctx.db.get(groups.member(gid, oid))
        seat = Seat.of(member, ctx.db.get(topics.member(gid, topic_id, oid)))
        return Replied(account, answer) if account and seat and answer else None

    return page.map(replied)


@retry_on_conflict
def answer(
    ctx: Context,
    gid: int,
    name: str,
    address: str,
    query: Input[ReplyScope],
    form: Input[ReplyForm],
) -> Shown:
    access = events.as_reader(ctx, gid, name)
    occurrence, usual_scope = events.require(ctx, access, address)
    access.require_writer()
    scope = query.read().scope or form.read().scope or usual_scope
    key = occurrence.key if scope == "this" else ""
    event, member = occurrence.event, access.require_seat().member
    old = ctx.db.get(attendance.reply_to(event, member.oid)) or EventReply(
        gid=gid,
        topic_id=event.topic_id,
        event_id=event.id,
        oid=member.oid,
        stint=member.stint,
        time=ctx.now,
    )
    reply = old.answering(key, form.read().reply).but(time=ctx.now, stint=member.stint)
    ctx.commit(reply, Unchanged(event), *taking_part(access))
    return events.show(ctx, access, occurrence)


@handles(RepliesDropped)
def _drop(ctx: Context, work: RepliesDropped) -> Step:
    page = ctx.db.page(attendance.replies(work.gid, work.topic_id, work.event_id), _PER_STEP)
    removals = [Removed(reply) for reply in page.items]
    return go_on(work, *removals) if page.next else done(*removals)


@handles(RepliesInherited)
def _inherit(ctx: Context, work: RepliesInherited) -> Step:
    gid, topic_id = work.gid, work.topic_id
    sequel = stored_events.by_id(ctx.db, gid, topic_id, [work.sequel_id]).get(work.sequel_id)
    if sequel is None:
        return done()
    page = ctx.db.page(attendance.replies(gid, topic_id, work.event_id), _PER_STEP, work.cursor)
    since = ctx.db.get_all(attendance.reply_to(sequel, reply.oid) for reply in page.items)
    answered = {reply.oid for reply in since}
    copies = [
        (reply if sequel.rrule else reply.answering("", reply.answer(work.key))).but(
            event_id=sequel.id, version=0
        )
        for reply in page.items
        if reply.oid not in answered
    ]
    following = work.but(cursor=page.next) if page.next else None
    return Step((*copies, Unchanged(sequel)), following)


@cleans(MemberRemoved)
def _forget_replies(ctx: Context, removed: MemberRemoved) -> list[Change]:
    gid = removed.gid
    spans = [
        attendance.links(gid, one.id, removed.stint) for one in ctx.db.every(topics.topics(gid))
    ]
    links = [link for page in ctx.db.pages(spans, _PER_STEP) for link in page.items][:_PER_STEP]
    found = ctx.db.get_all(
        attendance.reply(gid, one.topic_id, one.event_id, one.oid) for one in links
    )
    # Someone who has come back and answered again keeps that answer.
    stale = {reply.event_id: reply for reply in found if reply.stint == removed.stint}
    return [Removed(stale.get(link.event_id, link)) for link in links]
