"""The latest words of many chats at once: what is unread, and what a group has been saying."""

from collections.abc import Iterable, Sequence
from itertools import groupby
from typing import NamedTuple

from chalicelib.actions.chat import translations
from chalicelib.actions.chat.history import Posted, with_authors
from chalicelib.actions.core.context import Context
from chalicelib.actions.notifications import unread
from chalicelib.actions.notifications.unread import UnreadChat
from chalicelib.actions.planning.overview import seats_in
from chalicelib.domain.chat.messages import ChatId, Message
from chalicelib.domain.core.models import given
from chalicelib.domain.notifications.inbox import ChatFilter
from chalicelib.repos.chat import conversations, messages

MOST_CHATS = MOST_RECENT = MOST_PINS = 6
_SHOWN_OF_A_CHAT = 2


class Backlog(NamedTuple):
    unread: UnreadChat
    latest: list[Posted]
    """Oldest first."""
    newest_id: str | None


class Activity(NamedTuple):
    recent: list[Posted]
    pins: list[Posted]


def backlogs(ctx: Context) -> tuple[list[Backlog], int]:
    """The unread chats that spoke last, and how many there are in all. Muted ones do not count."""
    waiting = {one.chat: one for one in unread.listed(ctx, given(ChatFilter())) if not one.muted}
    chats = _liveliest(ctx, waiting)
    latest = _latest(ctx, chats, MOST_RECENT)
    new = [one for chat in chats for one in latest[chat][: waiting[chat].messages]]
    posted = _presentable(ctx, (one for one in new if one.author_oid != ctx.actor.oid))

    def backlog(chat: ChatId) -> Backlog:
        shown = [one for one in posted if one.message.chat == chat][:_SHOWN_OF_A_CHAT]
        return Backlog(waiting[chat], shown[::-1], latest[chat][0].id if latest[chat] else None)

    return list(map(backlog, chats)), len(waiting)


def of_group(ctx: Context, gid: int) -> Activity:
    chats = [ChatId(gid, one.topic.id) for one in seats_in(ctx, gid)]
    latest = _latest(ctx, _liveliest(ctx, chats), MOST_RECENT)
    pages = ctx.db.pages([messages.pins(*chat).reversed() for chat in chats], MOST_PINS)
    pins = sorted((pin for page in pages for pin in page.items), key=lambda it: it.id)
    pinned = ctx.db.get_all(
        ref for pin in pins[-MOST_PINS:] for ref in messages.either(*pin.chat, pin.id)
    )
    return Activity(
        recent=_presentable(ctx, [one for some in latest.values() for one in some])[:MOST_RECENT],
        pins=_presentable(ctx, pinned),
    )


def translated(ctx: Context, shown: Iterable[Posted]) -> dict[str, str]:
    """By each message's path, since an id is unique only within its chat."""
    texts: dict[str, str] = {}
    for _, group in groupby(sorted(shown, key=_chat_of), _chat_of):
        posted = list(group)
        by_id = translations.of_messages(ctx, posted).texts
        texts |= {one.path: by_id[one.id] for one, _ in posted if one.id in by_id}
    return texts


def _chat_of(posted: Posted) -> str:
    return posted.message.topic_id


def _liveliest(ctx: Context, chats: Iterable[ChatId]) -> list[ChatId]:
    ctx.db.expect(conversations.blocks(ctx.actor.oid))
    heads = ctx.db.get_all(messages.head(*chat) for chat in chats)
    heads.sort(key=lambda it: it.last_post, reverse=True)
    return [head.chat for head in heads[:MOST_CHATS]]


def _latest(ctx: Context, chats: Sequence[ChatId], count: int) -> dict[ChatId, list[Message]]:
    pages = ctx.db.pages([messages.messages(*chat).reversed() for chat in chats], count)
    return {chat: page.items for chat, page in zip(chats, pages, strict=True)}


def _presentable(ctx: Context, found: Iterable[Message]) -> list[Posted]:
    """Newest first, without the words of those whom the caller has blocked."""
    blocked = conversations.blocks_of(ctx.db, ctx.actor.oid).blocked
    said = (one for one in found if one.kind == "text" and not one.deleted)
    wanted = [one for one in said if one.author_oid not in blocked]
    return with_authors(ctx, sorted(wanted, key=lambda it: it.id, reverse=True))
