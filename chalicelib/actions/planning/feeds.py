"""Making, listing and revoking feed links."""

import secrets
from typing import NamedTuple

from chalicelib.actions.calendar.events import as_reader
from chalicelib.actions.core.cleanup import cleans
from chalicelib.actions.core.context import Context, retry_on_conflict
from chalicelib.actions.core.jobs import STEP_WRITES
from chalicelib.actions.groups.access import still_holds
from chalicelib.actions.rooms import rooms
from chalicelib.domain.core.errors import Conflict, NotFound
from chalicelib.domain.core.jobs import AccountDeleted, TopicDeleted
from chalicelib.domain.core.models import Input
from chalicelib.domain.core.times import new_id
from chalicelib.domain.planning.feeds import MAX_FEEDS, Feed, NewFeed, digest
from chalicelib.repos.core.changes import Change, Removed, Unchanged
from chalicelib.repos.planning import feeds


class Issued(NamedTuple):
    feed: Feed
    url: str


def listed(ctx: Context) -> list[Feed]:
    return sorted(_owned_by(ctx, ctx.actor.oid), key=lambda feed: feed.creation_time)


@retry_on_conflict
def create(ctx: Context, form: Input[NewFeed]) -> Issued:
    new, key = form.read(), secrets.token_urlsafe(32)
    feed = Feed(
        id=new_id(),
        oid=ctx.actor.oid,
        key_digest=digest(key),
        kind=new.kind,
        label="",
        creation_time=ctx.now,
    )
    conditions: list[Change] = [Unchanged(ctx.actor)]
    if new.kind == "topic":
        access = as_reader(ctx, new.gid or 0, new.topic or "")
        label = f"{access.group.name}: {access.topic.name}"
        feed = feed.but(gid=access.gid, topic_id=access.topic.id, label=label)
        conditions += [*still_holds(access), Unchanged(access.topic)]
    elif new.kind == "room":
        room = rooms.require_room(ctx, new.room or "")
        feed = feed.but(room=room.name, room_id=room.id, label=room.friendly_name)
    if len(listed(ctx)) >= MAX_FEEDS:
        raise Conflict(
            f"You can have at most {MAX_FEEDS} calendar links. Revoke one first.",
            code="too_many_feeds",
        )
    ctx.commit(feed, *conditions)
    return Issued(feed, ctx.services.link(f"/api/feeds/{feed.id}/calendar.ics?key={key}"))


@retry_on_conflict
def revoke(ctx: Context, id: str) -> None:
    feed = ctx.db.get(feeds.feed(id))
    if feed is None or feed.oid != ctx.actor.oid:
        raise NotFound("You have no such calendar link.", code="no_such_feed")
    ctx.commit(Removed(feed))


@cleans(AccountDeleted)
def _revoke_an_accounts(ctx: Context, deleted: AccountDeleted) -> list[Change]:
    return [Removed(feed) for feed in _owned_by(ctx, deleted.oid)[: STEP_WRITES // 3]]


@cleans(TopicDeleted)
def _revoke_a_topics(ctx: Context, deleted: TopicDeleted) -> list[Change]:
    page = ctx.db.page(feeds.of_topic(deleted.gid, deleted.topic_id), STEP_WRITES // 3)
    return [Removed(feed) for feed in ctx.db.get_all(feeds.feed(one.feed_id) for one in page.items)]


def _owned_by(ctx: Context, oid: str) -> list[Feed]:
    return ctx.db.get_all(feeds.feed(one.feed_id) for one in ctx.db.every(feeds.owned_by(oid)))
