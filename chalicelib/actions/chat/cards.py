"""Live cards, which other areas put into a topic's chat in their own commits.

A card is an ordinary message whose text says it in words, for clients that know no cards.
"""

import re
from collections.abc import Callable

from chalicelib.actions.chat import unread
from chalicelib.actions.chat.edits import ChatEdit
from chalicelib.actions.core.context import Context
from chalicelib.domain.chat.messages import Card, ChatId, Message
from chalicelib.domain.groups.topics import TopicAccess
from chalicelib.repos.chat import messages
from chalicelib.repos.core.changes import Change


def as_text(words: str) -> str:
    """A card's text is Markdown, in which these words are to stay as they were typed."""
    return re.sub(r"[\\`*_~\[\]<>@&]", r"\\\g<0>", words)


def title_in(text: str) -> str:
    """A card's text begins with a line such as `Poll: Dinner`."""
    return text.partition("\n")[0].split(": ", 1)[-1]


def posting(
    ctx: Context, access: TopicAccess, card: Card, text: str
) -> tuple[Message, list[Change]]:
    """It is by the caller and notifies nobody. Its subject should keep the message's id."""
    chat = ChatId(access.gid, access.topic.id)
    writes = ChatEdit(ctx, chat)
    # Made away from the chat, it must not mark as read what its author has not seen.
    had_read_all = unread.own_marker(ctx, chat).posts == writes.head.posts
    message = writes.add(text, card=card)
    marker = unread.caught_up(ctx, writes.head) if had_read_all else None
    return message, [*writes.changes(), marker]


def rewording(ctx: Context, gid: int, topic_id: str, message_id: str, text: str) -> list[Change]:
    return _changing(ctx, ChatId(gid, topic_id), message_id, lambda w, card: w.reword(card, text))


def removing(ctx: Context, gid: int, topic_id: str, message_id: str) -> list[Change]:
    return _changing(ctx, ChatId(gid, topic_id), message_id, ChatEdit.delete)


def _changing(
    ctx: Context, chat: ChatId, id: str, change: Callable[[ChatEdit, Message], object]
) -> list[Change]:
    """No changes if the message or its topic is gone."""
    ctx.db.expect(messages.head(*chat))
    message = messages.find(ctx.db, *chat, id)
    if message is None or ctx.db.get(messages.head(*chat)) is None:
        return []
    writes = ChatEdit(ctx, chat)
    change(writes, message)
    return writes.changes()
