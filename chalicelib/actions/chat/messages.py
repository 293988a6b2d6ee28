"""Reading and writing a topic's chat."""

from collections.abc import Sequence
from typing import NamedTuple

from chalicelib.actions.chat import unread
from chalicelib.actions.chat.mentions import mentioned
from chalicelib.actions.core.context import Context, retry_on_conflict
from chalicelib.actions.groups.access import in_topic, still_holds, taking_part
from chalicelib.domain.accounts.accounts import Account
from chalicelib.domain.chat.messages import (
    EDITS_KEPT,
    ChatHead,
    Draft,
    Message,
    MessageChanges,
    MessageEdit,
    MessageWindow,
    Since,
)
from chalicelib.domain.chat.translations import MessageRewritten
from chalicelib.domain.core.errors import Forbidden, NotFound
from chalicelib.domain.core.models import Input
from chalicelib.domain.core.notices import Notice, NoticeType, People, Scope, person
from chalicelib.domain.core.paging import DEFAULT_LIMIT, Page
from chalicelib.domain.core.text import excerpt
from chalicelib.domain.core.times import from_stamp
from chalicelib.domain.groups.topics import Seat, Topic, TopicAccess
from chalicelib.repos.accounts import accounts
from chalicelib.repos.chat import messages
from chalicelib.repos.core.changes import Change, Removed
from chalicelib.repos.groups import groups, topics

# At the longest, this many edited messages and a page of new ones still fit in one reply.
_EDITS_PER_POLL = 20


class Posted(NamedTuple):
    message: Message
    author: Account | None


class ChatPage(NamedTuple):
    page: Page[Posted]
    cursor: str


class ChatChanges(NamedTuple):
    cursor: str
    messages: Sequence[Posted] = ()
    deleted: Sequence[str] = ()
    reset: bool = False


def page(ctx: Context, gid: int, name: str, form: Input[MessageWindow]) -> ChatPage:
    topic = _as_reader(ctx, gid, name).topic
    window = form.read()
    # Read before the messages, so that a poll from this cursor can repeat a change but not miss it.
    cursor = head_of(ctx, topic).tick
    span = messages.messages(gid, topic.id)
    if window.after:
        if window.before:
            span = span.between(upper=window.before)
        found = ctx.db.page(span, window.limit, window.after)
        shown = [message for message in found.items if message.id != window.before]
        return ChatPage(Page(_with_authors(ctx, shown), found.next, "after"), cursor)
    found = ctx.db.page(span.reversed(), window.limit, window.before)
    return ChatPage(Page(_with_authors(ctx, found.items[::-1]), found.next, "before"), cursor)


def changes(ctx: Context, gid: int, name: str, form: Input[Since]) -> ChatChanges:
    topic = _as_reader(ctx, gid, name).topic
    since, head = form.read().since, head_of(ctx, topic)
    if since >= head.tick:
        return ChatChanges(head.tick)
    posts = ctx.db.page(messages.messages(gid, topic.id), DEFAULT_LIMIT, since)
    edits: Page[MessageEdit] = Page([])
    if head.last_edit > since:
        edits = ctx.db.page(messages.edits(gid, topic.id), _EDITS_PER_POLL, since)
    edits_forgotten = head.last_edit > since and from_stamp(since) < ctx.now - EDITS_KEPT
    if posts.next or edits.next or edits_forgotten:
        return ChatChanges(head.tick, reset=True)
    touched = {edit.message_id for edit in edits.items}
    edited = ctx.db.get_all(messages.message(gid, topic.id, id) for id in touched)
    current = {message.id: message for message in [*posts.items, *edited]}
    deleted = sorted(touched - {message.id for message in edited})
    shown = [current[id] for id in sorted(current) if id not in deleted]
    return ChatChanges(head.tick, _with_authors(ctx, shown), deleted)


def read(ctx: Context, gid: int, name: str, id: str) -> Posted:
    return _with_authors(ctx, [require(ctx, _as_reader(ctx, gid, name), id)])[0]


@retry_on_conflict
def post(ctx: Context, gid: int, name: str, form: Input[Draft]) -> Posted:
    access = in_topic(ctx, gid, name)
    access.require_message_perm()
    head, message = _appended(ctx, access.topic, form.read().text)
    ctx.commit(
        head,
        message,
        unread.caught_up(ctx, head),
        _mentions(ctx, access, message),
        *taking_part(access),
    )
    return Posted(message, access.actor)


@retry_on_conflict
def edit(ctx: Context, gid: int, name: str, id: str, form: Input[MessageChanges]) -> Posted:
    access = _as_reader(ctx, gid, name)
    old = require(ctx, access, id)
    if old.author_oid != ctx.oid or old.kind != "text":
        raise Forbidden("You can edit only what you wrote yourself.")
    access.require_message_perm()
    edited = form.read()
    edited.require_current(old)
    message = old.but(text=edited.text, edited_time=ctx.now)
    ctx.commit(
        *amending(ctx, access.topic, message),
        _rewritten(message),
        _mentions(ctx, access, message, but_not_in=old.text),
        *still_holds(access),
    )
    return Posted(message, access.actor)


@retry_on_conflict
def delete(ctx: Context, gid: int, name: str, id: str) -> None:
    access = _as_reader(ctx, gid, name)
    message = require(ctx, access, id)
    if message.kind != "text":
        raise Forbidden("An announcement that someone let themselves in cannot be deleted.")
    if message.author_oid == ctx.oid:
        access.require_writer()
    else:
        access.require_manager("delete other people's messages")
    head, record = _edited(ctx, access.topic, message)
    ctx.commit(
        Removed(message),
        head.but(last_deletion=head.tick),
        record,
        _rewritten(message),
        *still_holds(access),
    )


def require(ctx: Context, access: TopicAccess, id: str) -> Message:
    message = ctx.db.get(messages.message(access.gid, access.topic.id, id))
    if message is None:
        raise NotFound("This topic has no such message.", code="no_such_message")
    return message


def head_of(ctx: Context, topic: Topic) -> ChatHead:
    head = ctx.db.get(messages.head(topic.gid, topic.id))
    if head is None:
        raise NotFound("This topic no longer exists.", code="no_such_topic")
    return head


def amending(ctx: Context, topic: Topic, message: Message) -> list[Change]:
    """The changes that store a changed message and tell open clients of it."""
    return [message, *_edited(ctx, topic, message)]


def announcing_actor(ctx: Context, topic: Topic) -> list[Change]:
    head, message = _appended(ctx, topic, "Joined this topic by adding themselves.")
    return [head, message.but(kind="self_added")]


def _as_reader(ctx: Context, gid: int, name: str) -> TopicAccess:
    access = in_topic(ctx, gid, name)
    access.require_seat()
    return access


def _appended(ctx: Context, topic: Topic, text: str) -> tuple[ChatHead, Message]:
    head = head_of(ctx, topic).advanced(ctx.now)
    message = Message(
        gid=topic.gid,
        topic_id=topic.id,
        id=head.tick,
        number=head.posts + 1,
        author_oid=ctx.actor.oid,
        text=text,
    )
    return head.but(posts=message.number), message


def _edited(ctx: Context, topic: Topic, message: Message) -> tuple[ChatHead, MessageEdit]:
    head = head_of(ctx, topic).advanced(ctx.now)
    record = MessageEdit(gid=topic.gid, topic_id=topic.id, tick=head.tick, message_id=message.id)
    return head.but(last_edit=head.tick), record


def _rewritten(message: Message) -> MessageRewritten:
    return MessageRewritten(gid=message.gid, topic_id=message.topic_id, message_id=message.id)


def _with_authors(ctx: Context, found: Sequence[Message]) -> list[Posted]:
    authors = accounts.by_oid(ctx.db, (message.author_oid for message in found))
    return [Posted(message, authors.get(message.author_oid)) for message in found]


def _mentions(
    ctx: Context, access: TopicAccess, message: Message, but_not_in: str = ""
) -> Notice | None:
    gid, topic = access.gid, access.topic

    def seated(oids: list[str]) -> set[str]:
        ctx.db.expect(*(groups.member(gid, oid) for oid in oids))
        found = ctx.db.get_all(topics.member(gid, topic.id, oid) for oid in oids)
        return {one.oid for one in found if Seat.of(ctx.db.get(groups.member(gid, one.oid)), one)}

    oids = mentioned(ctx, message.text, seated) - mentioned(ctx, but_not_in, seated) - {ctx.oid}
    if not oids:
        return None
    where = {"group_name": access.group.name, "group_id": str(gid), "topic": topic.name}
    return Notice(
        type=NoticeType.MENTIONED_IN_CHAT,
        to=People(oids=tuple(sorted(oids))),
        context=where | person(access.actor) | {"text": excerpt(message.text, 1000)},
        link=f"/groups/{gid}/topics/{topic.id}?message={message.id}",
        scope=Scope(gid=gid, topic_id=topic.id, message_id=message.id),
    )
