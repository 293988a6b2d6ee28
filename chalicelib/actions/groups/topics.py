"""Creating, renaming and deleting topics."""

from typing import NamedTuple

from chalicelib.actions.core.audit import audited
from chalicelib.actions.core.cleanup import Stage, cleans, emptying
from chalicelib.actions.core.context import Context, retry_on_conflict
from chalicelib.actions.core.jobs import STEP_WRITES
from chalicelib.actions.groups import hooks, topic_filling
from chalicelib.actions.groups.access import in_group, in_topic, in_topic_by_id, still_holds
from chalicelib.domain.core.errors import Conflict
from chalicelib.domain.core.jobs import GroupDeleted, TopicDeleted
from chalicelib.domain.core.models import Input
from chalicelib.domain.core.paging import Page, Paging
from chalicelib.domain.core.text import fold
from chalicelib.domain.core.times import new_timed_id
from chalicelib.domain.core.validation import validated
from chalicelib.domain.groups.groups import Member
from chalicelib.domain.groups.topics import (
    GENERAL,
    NamedTopic,
    NewTopic,
    Seat,
    Topic,
    TopicAccess,
    TopicChanges,
    TopicMember,
    TopicNameClaim,
)
from chalicelib.repos.core.changes import Change, Removed
from chalicelib.repos.groups import topics


class TopicDetails(NamedTuple):
    access: TopicAccess
    unread: int


def listed(ctx: Context, gid: int, paging: Input[Paging]) -> Page[TopicDetails]:
    access = in_group(ctx, gid)
    oid = access.actor.oid
    page = ctx.db.paged(topics.topics(gid), paging.read())
    ctx.db.expect(*(ref for one in page.items for ref in hooks.read_along(gid, one.id, oid)))

    def standing(topic: Topic) -> TopicAccess:
        seat = Seat.of(access.member, ctx.db.get(topics.member(gid, topic.id, oid)))
        return TopicAccess(access.actor, access.group, access.member, topic, seat)

    ctx.db.expect(*(topics.member(gid, topic.id, oid) for topic in page.items))
    standings = page.map(standing)
    counts = dict(hooks.unread(ctx, [one.topic for one in standings.items if one.seat]))
    return standings.map(lambda one: TopicDetails(one, counts.get(one.topic.id, 0)))


def read(ctx: Context, gid: int, name: str) -> TopicDetails:
    return _details(ctx, in_topic(ctx, gid, name))


@retry_on_conflict
def create(ctx: Context, gid: int, name: str, form: Input[NewTopic]) -> TopicDetails:
    access = in_group(ctx, gid)
    access.require_manager("create topics")
    topic = new_topic(ctx, gid, validated(NamedTopic, {"topic": name}).topic, form.read())
    _require_free(ctx, gid, topic.name)
    everyone = form.read().everyone
    group = topic_filling.listing(access.group, topic, everyone)
    if group.general_topic_id is None and fold(name) == fold(GENERAL):
        group = group.but(general_topic_id=topic.id)
    ctx.commit(
        *creating(ctx, topic, access.member),
        *(topic_filling.taking_in_everyone(ctx, topic) if everyone else ()),
        group if group != access.group else None,
        *still_holds(access),
    )
    return _details(ctx, in_topic_by_id(ctx, gid, topic.id))


@retry_on_conflict
def update(ctx: Context, gid: int, name: str, form: Input[TopicChanges]) -> TopicDetails:
    access = in_topic(ctx, gid, name)
    access.require_manager("change topics")
    old, changes = access.topic, form.read()
    changes.require_current(old)
    defaults = changes.given("default_event_perm", "default_message_perm")
    topic = old.but(name=changes.topic or old.name, **changes.given("description", "open"))
    topic = topic.but(**defaults)
    consequences: list[Change] = []
    if fold(topic.name) != fold(old.name):
        _require_free(ctx, gid, topic.name)
        consequences += [Removed(topics.name_claim(gid, old.name)), _claim(topic)]
    if old.but(**defaults) != old:
        consequences.append(audited(ctx, "topic.defaults_changed", gid=gid, detail=topic.name))
    group = access.group
    if changes.everyone is not None:
        group = topic_filling.listing(group, topic, changes.everyone)
    if group != access.group:
        consequences.append(group)
        if changes.everyone:
            consequences += topic_filling.taking_in_everyone(ctx, topic)
    if group != access.group or topic.open != old.open:
        consequences.append(audited(ctx, "topic.access_changed", gid=gid, detail=topic.name))
    ctx.commit(topic, *consequences, *still_holds(access))
    return _details(ctx, in_topic_by_id(ctx, gid, topic.id))


@retry_on_conflict
def delete(ctx: Context, gid: int, name: str) -> None:
    access = in_topic(ctx, gid, name)
    access.require_manager("delete topics")
    topic = access.topic
    group = topic_filling.listing(access.group, topic, everyone=False)
    if topic.id == group.general_topic_id:
        group = group.but(general_topic_id=None)
    ctx.commit(
        *_deleting(topic),
        group if group != access.group else None,
        audited(ctx, "topic.deleted", gid=gid, detail=topic.name),
        *still_holds(access),
    )


def new_topic(ctx: Context, gid: int, name: str, form: NewTopic) -> Topic:
    now = ctx.now
    settings = form.model_dump(exclude={"everyone"})
    return Topic(gid=gid, id=new_timed_id(now), name=name, creation_time=now, **settings)


def creating(ctx: Context, topic: Topic, creator: Member | None) -> list[Change]:
    """The changes that store a new topic, with its creator in it."""
    return [
        topic,
        _claim(topic),
        *hooks.creating(topic),
        TopicMember.joining(topic, creator, ctx.now) if creator else None,
    ]


@cleans(GroupDeleted)
def _delete_topics(ctx: Context, deleted: GroupDeleted) -> list[Change]:
    page = ctx.db.page(topics.topics(deleted.gid), limit=STEP_WRITES // 5)
    return [change for topic in page.items for change in _deleting(topic)]


@cleans(TopicDeleted, Stage.LAST)
def _empty_topic(ctx: Context, deleted: TopicDeleted) -> list[Change]:
    return emptying(ctx, topics.partition(deleted.gid, deleted.topic_id))


def _deleting(topic: Topic) -> list[Change]:
    return [
        Removed(topic),
        Removed(topics.name_claim(topic.gid, topic.name)),
        *hooks.deleting(topic),
        TopicDeleted(gid=topic.gid, topic_id=topic.id),
    ]


def _claim(topic: Topic) -> TopicNameClaim:
    return TopicNameClaim(gid=topic.gid, name=topic.name, topic_id=topic.id)


def _require_free(ctx: Context, gid: int, name: str) -> None:
    if ctx.db.get(topics.name_claim(gid, name)):
        raise Conflict(
            f"This group already has a topic named {name}.", code="topic_exists", field="topic"
        )


def _details(ctx: Context, access: TopicAccess) -> TopicDetails:
    counts = dict(hooks.unread(ctx, [access.topic] if access.seat else []))
    return TopicDetails(access, counts.get(access.topic.id, 0))
