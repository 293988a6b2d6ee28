"""What a person has yet to read, in all their chats."""

from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

from chalicelib.actions.chat import conversations, unread
from chalicelib.actions.chat.access import in_conversation
from chalicelib.actions.core.context import Context
from chalicelib.actions.groups.access import in_topic_by_id, seats
from chalicelib.domain.chat.messages import ChatId
from chalicelib.domain.chat.places import Level
from chalicelib.domain.core.errors import Forbidden, NotFound
from chalicelib.domain.core.models import Input
from chalicelib.domain.groups.topics import TopicAccess
from chalicelib.domain.notifications.inbox import ChatFilter
from chalicelib.repos.chat import messages


class UnreadChat(NamedTuple):
    chat: ChatId
    messages: int
    muted: bool
    access: TopicAccess | None
    """None for a direct conversation."""


def listed(ctx: Context, form: Input[ChatFilter]) -> list[UnreadChat]:
    only = form.read()
    if only.id is None:
        return _counted(ctx, seats(ctx), [one.chat for one in conversations.of_caller(ctx)])
    with suppress(NotFound, Forbidden):
        if only.gid:
            return _counted(ctx, [in_topic_by_id(ctx, only.gid, only.id)])
        ctx.db.expect(messages.head(None, only.id), messages.marker(None, only.id, ctx.actor.oid))
        return _counted(ctx, [], [in_conversation(ctx, only.id).id])
    return []


def in_topics(ctx: Context) -> list[tuple[TopicAccess, int]]:
    """Those that are not muted."""
    found = _counted(ctx, seats(ctx))
    return [(one.access, one.messages) for one in found if one.access and not one.muted]


def _counted(
    ctx: Context, topics: Sequence[TopicAccess], direct: Sequence[ChatId] = ()
) -> list[UnreadChat]:
    mine = {ChatId(it.gid, it.topic.id): it for it in topics if it.seat and not it.group.archived}
    return [
        UnreadChat(marker.chat, count, marker.level is Level.MUTED, mine.get(marker.chat))
        for marker, count in unread.places(ctx, [*mine, *direct]).values()
        if count > 0
    ]
