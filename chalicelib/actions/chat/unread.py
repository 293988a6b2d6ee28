"""How far each person has read in each chat."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from chalicelib.actions.chat.access import Chat, in_chat
from chalicelib.actions.core.context import Context, retry_on_conflict
from chalicelib.domain.chat.messages import ChatHead, ChatId
from chalicelib.domain.chat.places import ReadMarker, ReadUpTo
from chalicelib.domain.core.errors import Invalid
from chalicelib.domain.core.models import Entity, Input
from chalicelib.domain.core.paging import DEFAULT_LIMIT
from chalicelib.domain.groups.topics import Topic
from chalicelib.repos.chat import messages
from chalicelib.repos.core.layout import LAST, Ref


class Place(NamedTuple):
    marker: ReadMarker
    unread: int


def reads(oid: str, topics: Sequence[Topic]) -> Iterator[Ref[Entity]]:
    """What `counts` will get."""
    for topic in topics:
        yield messages.head(topic.gid, topic.id)
        yield messages.marker(topic.gid, topic.id, oid)


def counts(ctx: Context, topics: Sequence[Topic]) -> dict[str, int]:
    """The caller's unread messages, by topic id."""
    found = places(ctx, [ChatId(topic.gid, topic.id) for topic in topics])
    return {id: place.unread for id, place in found.items()}


def places(ctx: Context, chats: Sequence[ChatId]) -> dict[str, Place]:
    """The caller's, by the id of the topic or the conversation."""
    ctx.db.expect(*(messages.marker(*chat, ctx.actor.oid) for chat in chats))
    found, doubtful = {}, []
    for head in ctx.db.get_all(messages.head(*chat) for chat in chats):
        marker = own_marker(ctx, head.chat)
        found[head.topic_id] = Place(marker, head.posts - marker.posts)
        if head.posts > marker.posts and head.last_deletion > marker.tick:
            doubtful.append(marker)

    # That difference includes posts deleted since. Where it may, count what is really there,
    # unless that is so much that the difference does not show.
    spans = [messages.messages(*m.chat).between(m.tick and m.tick + LAST) for m in doubtful]
    for marker, page in zip(doubtful, ctx.db.pages(spans, DEFAULT_LIMIT), strict=True):
        if page.next is None:
            posts = sum(not (one.deleted or one.imported) for one in page.items)
            found[marker.topic_id] = Place(marker, posts)
    return found


def place_in(chat: Chat) -> Place:
    return places(chat.ctx, [chat.head.chat])[chat.id.topic_id]


@retry_on_conflict
def mark_read(ctx: Context, gid: int | None, name: str, form: Input[ReadUpTo]) -> int:
    """Returns how many stay unread. The marker never moves back."""
    chat = in_chat(ctx, gid, name)
    up_to, head, old = form.read(), chat.head, own_marker(ctx, chat.id)
    if up_to.thread:
        marker = old.after_reply(min(up_to.id or LAST, head.tick), up_to.thread)
    else:
        marker = _read_up_to(ctx, head, up_to.id or head.tick)
    if marker != old and (marker.posts, marker.tick) >= (old.posts, old.tick):
        # A stored marker is removed with its reader's place, so its own version is condition
        # enough. On DynamoDB, a transaction with the others would cost six times as much.
        ctx.commit(marker, *([] if old.version else chat.still_holds()))
    return place_in(chat).unread


@retry_on_conflict
def mark_unread(ctx: Context, gid: int | None, name: str, id: str) -> int:
    """Returns how many are now unread: this message and all after it."""
    chat = in_chat(ctx, gid, name)
    message = chat.require(id)
    if message.reply_to:
        raise Invalid("A reply cannot be marked as unread. Mark the message that it answers.")
    ctx.commit(own_marker(ctx, chat.id).just_before(message), *chat.still_holds())
    return place_in(chat).unread


def caught_up(ctx: Context, head: ChatHead) -> ReadMarker:
    """The caller's marker, moved to the end of the chat."""
    return own_marker(ctx, head.chat).but(tick=head.tick, posts=head.posts)


def own_marker(ctx: Context, chat: ChatId) -> ReadMarker:
    oid = ctx.actor.oid
    stored = ctx.db.get(messages.marker(*chat, oid))
    return stored or ReadMarker(gid=chat.gid, topic_id=chat.topic_id, oid=oid)


def _read_up_to(ctx: Context, head: ChatHead, id: str) -> ReadMarker:
    """It goes on to just before the next message, and so past any that were deleted."""
    if id < (head.last_post or head.tick):
        later = messages.messages(*head.chat).between(id + LAST)
        for following in ctx.db.page(later, limit=1).items:
            return own_marker(ctx, head.chat).just_before(following)
    return caught_up(ctx, head)
