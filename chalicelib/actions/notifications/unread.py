"""What a person has yet to read, in all their chats."""

from typing import NamedTuple

from chalicelib.actions.chat import unread
from chalicelib.actions.core.context import Context
from chalicelib.actions.groups.access import in_topic_by_id, seats
from chalicelib.domain.core.errors import NotFound
from chalicelib.domain.core.models import Input
from chalicelib.domain.groups.topics import TopicAccess
from chalicelib.domain.notifications.inbox import ChatFilter


class UnreadChat(NamedTuple):
    access: TopicAccess
    messages: int


def listed(ctx: Context, form: Input[ChatFilter]) -> list[UnreadChat]:
    only = form.read()
    if only.id is None:
        return everywhere(ctx)
    try:
        access = in_topic_by_id(ctx, only.gid or 0, only.id)
    except NotFound:
        return []
    return _counted(ctx, [access] if access.seat else [])


def everywhere(ctx: Context) -> list[UnreadChat]:
    return _counted(ctx, seats(ctx))


def _counted(ctx: Context, seated: list[TopicAccess]) -> list[UnreadChat]:
    mine = [one for one in seated if not one.group.archived]
    counts = unread.counts(ctx, [one.topic for one in mine])
    return [UnreadChat(one, count) for one in mine if (count := counts.get(one.topic.id, 0)) > 0]
