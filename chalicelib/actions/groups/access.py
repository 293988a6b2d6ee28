"""Loads a caller's standing in a group or a topic, and holds a commit to it."""

from collections.abc import Mapping

from chalicelib.actions.core.context import Context
from chalicelib.actions.groups import hooks
from chalicelib.domain.core.errors import NotFound
from chalicelib.domain.core.models import Entity
from chalicelib.domain.groups.groups import GroupAccess
from chalicelib.domain.groups.topics import Seat, TopicAccess
from chalicelib.repos.core.changes import Change, Unchanged
from chalicelib.repos.core.layout import Ref
from chalicelib.repos.groups import groups, topics


def first_reads(oid: str, path: Mapping[str, str | int]) -> list[Ref[Entity]]:
    """What the functions below will ask for first, so that it can come with the session."""
    gid, topic = path.get("gid"), path.get("topic")
    if not isinstance(gid, int):
        return []
    refs: list[Ref[Entity]] = [groups.group(gid), groups.member(gid, oid)]
    return [*refs, topics.name_claim(gid, topic)] if isinstance(topic, str) else refs


def in_group(ctx: Context, gid: int) -> GroupAccess:
    """404 for an outsider, who must not learn that the group exists."""
    actor = ctx.actor
    ctx.db.expect(groups.member(gid, actor.oid))
    group = ctx.db.get(groups.group(gid))
    member = ctx.db.get(groups.member(gid, actor.oid))
    if group is None or (member is None and not actor.admin):
        raise NotFound(f"You are in no group with the id {gid}.", code="no_such_group")
    return GroupAccess(actor, group, member)


def in_topic(ctx: Context, gid: int, name: str) -> TopicAccess:
    """For anyone in the group. Reading the topic's content takes `require_seat` as well."""
    ctx.db.expect(topics.name_claim(gid, name))
    in_group(ctx, gid)
    claim = ctx.db.get(topics.name_claim(gid, name))
    if claim is None:
        raise NotFound(f"This group has no topic named {name}.", code="no_such_topic")
    return in_topic_by_id(ctx, gid, claim.topic_id)


def in_topic_by_id(ctx: Context, gid: int, topic_id: str) -> TopicAccess:
    oid = ctx.actor.oid
    ctx.db.expect(
        topics.topic(gid, topic_id),
        topics.member(gid, topic_id, oid),
        *hooks.read_along(gid, topic_id, oid),
    )
    access = in_group(ctx, gid)
    topic = ctx.db.get(topics.topic(gid, topic_id))
    if topic is None:
        raise NotFound("This topic no longer exists.", code="no_such_topic")
    seat = Seat.of(access.member, ctx.db.get(topics.member(gid, topic_id, oid)))
    return TopicAccess(access.actor, access.group, access.member, topic, seat)


def memberships(ctx: Context) -> list[GroupAccess]:
    """Every group that the caller is in."""
    actor = ctx.actor
    gids = [link.gid for link in ctx.db.every(groups.links(actor.oid))]
    ctx.db.expect(*(groups.member(gid, actor.oid) for gid in gids))
    return [
        GroupAccess(actor, group, member)
        for group in ctx.db.get_all(map(groups.group, gids))
        if (member := ctx.db.get(groups.member(group.gid, actor.oid)))
    ]


def seats(ctx: Context, gids: list[int] | None = None) -> list[TopicAccess]:
    """Every topic that the caller is in, in these groups or in all of theirs."""
    return [one for one in topics_around(ctx, gids) if one.seat]


def topics_around(ctx: Context, gids: list[int] | None = None) -> list[TopicAccess]:
    """Every topic of the caller's groups, with a seat in it or not."""
    actor = ctx.actor
    gids = gids or [link.gid for link in ctx.db.every(groups.links(actor.oid))]
    listed = ctx.db.all_of([topics.topics(gid) for gid in gids])
    ctx.db.get_all(
        [
            *(ref for gid in gids for ref in first_reads(actor.oid, {"gid": gid})),
            *(topics.member(topic.gid, topic.id, actor.oid) for topic in listed),
        ]
    )
    found = []
    for topic in listed:
        group = ctx.db.get(groups.group(topic.gid))
        member = ctx.db.get(groups.member(topic.gid, actor.oid))
        seat = Seat.of(member, ctx.db.get(topics.member(topic.gid, topic.id, actor.oid)))
        if group and member:
            found.append(TopicAccess(actor, group, member, topic, seat))
    return found


def still_holds(access: GroupAccess) -> list[Change]:
    """Conditions that fail a commit if the caller has been removed or demoted meanwhile."""
    conditions: list[Change] = [Unchanged(access.member or access.group)]
    if isinstance(access, TopicAccess) and access.seat:
        conditions.append(Unchanged(access.seat.topic_member))
    return conditions


def taking_part(access: GroupAccess) -> list[Change]:
    """`still_holds`, for a contribution. The first one shows that they want to be in the group."""
    member = access.member
    first = member.but(engaged=True) if member and not member.engaged else None
    return [*still_holds(access), first]
