"""How far each person has read in each chat."""

from collections.abc import Iterator, Sequence

from chalicelib.actions.core.context import Context, retry_on_conflict
from chalicelib.actions.groups.access import in_topic, still_holds
from chalicelib.domain.chat.messages import ChatHead, ReadMarker, ReadUpTo
from chalicelib.domain.core.models import Entity, Input
from chalicelib.domain.core.paging import DEFAULT_LIMIT
from chalicelib.domain.groups.topics import Topic
from chalicelib.repos.chat import messages
from chalicelib.repos.core.layout import LAST, Ref


def reads(oid: str, topics: Sequence[Topic]) -> Iterator[Ref[Entity]]:
    """What `counts` will get."""
    for topic in topics:
        yield messages.head(topic.gid, topic.id)
        yield messages.marker(topic.gid, topic.id, oid)


def counts(ctx: Context, topics: Sequence[Topic]) -> dict[str, int]:
    """The caller's unread messages, by topic id."""
    ctx.db.expect(*reads(ctx.actor.oid, topics))
    heads = ctx.db.get_all(messages.head(topic.gid, topic.id) for topic in topics)
    unread = {head.topic_id: head.posts - _marker(ctx, head).posts for head in heads}

    # That difference includes posts deleted since. Where it may, and is small enough for that to
    # show, count what is really there.
    doubtful = [
        marker
        for head in heads
        if head.last_deletion > (marker := _marker(ctx, head)).tick
        and 0 < unread[head.topic_id] <= DEFAULT_LIMIT
    ]
    spans = [
        messages.messages(m.gid, m.topic_id).between(m.tick and m.tick + LAST) for m in doubtful
    ]
    for marker, page in zip(doubtful, ctx.db.pages(spans, DEFAULT_LIMIT), strict=True):
        unread[marker.topic_id] = len(page.items)
    return unread


@retry_on_conflict
def mark_read(ctx: Context, gid: int, name: str, form: Input[ReadUpTo]) -> int:
    """Returns how many stay unread. The marker never moves back."""
    access = in_topic(ctx, gid, name)
    access.require_seat()
    topic, up_to = access.topic, form.read().id
    if head := ctx.db.get(messages.head(gid, topic.id)):
        marker = caught_up(ctx, head)
        if up_to and up_to < head.tick:
            span = messages.messages(gid, topic.id).between(upper=up_to).reversed()
            last = ctx.db.page(span, limit=1).items
            marker = marker.but(
                tick=last[0].id if last else "", posts=last[0].number if last else 0
            )
        if marker.posts > _marker(ctx, head).posts:
            ctx.commit(marker, *still_holds(access))
    return counts(ctx, [topic]).get(topic.id, 0)


def caught_up(ctx: Context, head: ChatHead) -> ReadMarker:
    """The caller's marker, moved to the end of the chat."""
    return _marker(ctx, head).but(tick=head.tick, posts=head.posts)


def _marker(ctx: Context, head: ChatHead) -> ReadMarker:
    oid = ctx.actor.oid
    stored = ctx.db.get(messages.marker(head.gid, head.topic_id, oid))
    return stored or ReadMarker(gid=head.gid, topic_id=head.topic_id, oid=oid)
