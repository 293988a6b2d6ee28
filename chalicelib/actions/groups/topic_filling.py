"""Putting a whole group into a topic: those who are in it now, and those who come later."""

from chalicelib.actions.core.audit import audited
from chalicelib.actions.core.context import Context, retry_on_conflict
from chalicelib.actions.core.jobs import Step, done, go_on, handles
from chalicelib.actions.groups.access import in_topic, still_holds
from chalicelib.actions.groups.topic_members import added_notice, seating, seating_reads
from chalicelib.domain.core.audit import AuditEntry
from chalicelib.domain.core.errors import Conflict
from chalicelib.domain.core.paging import Page
from chalicelib.domain.groups.groups import Group, Member
from chalicelib.domain.groups.topics import MAX_FOR_EVERYONE, FillTopic, Seat, Topic
from chalicelib.repos.core.changes import Change, Unchanged
from chalicelib.repos.groups import groups, topics

# Each takes up to 3 writes, and the first step shares its commit with the change to the topic.
PER_STEP = 25


@retry_on_conflict
def add_everyone(ctx: Context, gid: int, name: str) -> bool:
    """Returns whether that is all of them. Otherwise a job goes on."""
    access = in_topic(ctx, gid, name)
    access.require_manager("add people to a topic")
    work = _work(ctx, access.topic)
    changes, page = _next(ctx, access.topic, work)
    rest = work.but(after=page.next) if page.next else None
    ctx.commit(*changes, rest, _audited(ctx, access.topic), *still_holds(access))
    return rest is None


def taking_in_everyone(ctx: Context, topic: Topic) -> list[Change]:
    """The changes that seat the first members and queue the rest, for the commit of `listing`."""
    creator = (ctx.actor.oid,) if topic.version == 0 else ()
    work = _work(ctx, topic).but(for_everyone=True, skip=creator)
    changes, page = _next(ctx, topic, work)
    # The job starts from the top, since someone may join the group just before this commit.
    rest = work.but(skip=(*creator, *(member.oid for member in page.items)))
    return [*changes, rest, _audited(ctx, topic)]


def listing(group: Group, topic: Topic, everyone: bool) -> Group:
    """The group, with the topic among those that its newcomers join, or not."""
    if everyone == (topic.id in group.everyone_topic_ids):
        return group
    others = tuple(id for id in group.everyone_topic_ids if id != topic.id)
    if everyone and len(others) == MAX_FOR_EVERYONE:
        raise Conflict(
            f"At most {MAX_FOR_EVERYONE} of a group's topics can take in everyone. Make this one "
            "open instead.",
            code="too_many_for_everyone",
            field="everyone",
        )
    return group.but(everyone_topic_ids=(*others, topic.id) if everyone else others)


@handles(FillTopic)
def _go_on(ctx: Context, work: FillTopic) -> Step:
    ctx.oid = work.actor_oid
    ctx.db.expect(groups.group(work.gid), topics.topic(work.gid, work.topic_id))
    actor, group = ctx.visitor, ctx.db.get(groups.group(work.gid))
    topic = ctx.db.get(topics.topic(work.gid, work.topic_id))
    if actor is None or group is None or topic is None:
        return done()
    if work.for_everyone and topic.id not in group.everyone_topic_ids:
        return done()
    changes, page = _next(ctx, topic, work)
    return go_on(work.but(after=page.next), *changes) if page.next else done(*changes)


def _next(ctx: Context, topic: Topic, work: FillTopic) -> tuple[list[Change], Page[Member]]:
    gid = topic.gid
    page = ctx.db.page(groups.members(gid), PER_STEP, work.after)
    ctx.db.expect(*(ref for one in page.items for ref in seating_reads(topic, one.oid)))
    outside = [
        member
        for member in page.items
        if member.oid not in work.skip
        and not Seat.of(member, ctx.db.get(topics.member(gid, topic.id, member.oid)))
    ]
    seats = [change for member in outside for change in seating(ctx, topic, member)]
    notice = added_notice(ctx, topic, [member.oid for member in outside])
    return [*seats, *map(Unchanged, outside), notice], page


def _work(ctx: Context, topic: Topic) -> FillTopic:
    return FillTopic(gid=topic.gid, topic_id=topic.id, actor_oid=ctx.actor.oid)


def _audited(ctx: Context, topic: Topic) -> AuditEntry:
    return audited(ctx, "topic.everyone_added", gid=topic.gid, detail=topic.name)
