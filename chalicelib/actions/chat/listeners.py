"""Who hears of a message. Each person gets at most one notice of it."""

from chalicelib.actions.chat.access import Chat, DirectChat, TopicChat
from chalicelib.actions.chat.mentions import mentioned
from chalicelib.actions.core.context import Context
from chalicelib.domain.chat.messages import ChatId, Message
from chalicelib.domain.chat.places import Level, ReadMarker
from chalicelib.domain.core.models import Entity
from chalicelib.domain.core.notices import (
    Audience,
    Notice,
    NoticeType,
    People,
    Scope,
    TopicMembers,
    person,
)
from chalicelib.domain.core.text import excerpt
from chalicelib.repos.chat import conversations, messages
from chalicelib.repos.core.layout import Ref


def of_post(chat: Chat, message: Message, root: Message | None) -> list[Notice]:
    if message.everyone:
        return [_to_everyone(chat, message)]
    db = chat.ctx.db
    followers = db.get(messages.followers(*chat.id)) if chat.head.followed else None
    in_thread = {root.author_oid, *(root.thread.replies if root.thread else ())} if root else set()
    reasons = {
        NoticeType.MENTIONED_IN_CHAT: mentioned(chat.ctx, message.text, chat.among),
        NoticeType.REPLIED_IN_THREAD: in_thread - {""},
        NoticeType.POSTED_IN_CHAT: set(followers.oids if followers else ()),
    }
    notices, told = [], {message.author_oid}
    for reason, oids in reasons.items():
        notices += _to_people(chat, message, reason, oids - told)
        told |= oids
    return notices


def of_edit(chat: Chat, old: Message, message: Message) -> list[Notice]:
    """Only for those whom the edit newly mentions."""
    if old.everyone or message.everyone:
        return [] if old.everyone else [_to_everyone(chat, message)]
    now, before = (mentioned(chat.ctx, one.text, chat.among) for one in (message, old))
    oids = now - before - {message.author_oid}
    return _to_people(chat, message, NoticeType.MENTIONED_IN_CHAT, oids)


def chat_of(scope: Scope | None) -> ChatId | None:
    """The chat that a notice's message is in, if it is about one."""
    if scope is None or scope.message_id is None:
        return None
    id = scope.topic_id or scope.conversation_id
    return ChatId(scope.gid, id) if id else None


def quoting(scope: Scope | None) -> list[Ref[Message]]:
    """What `quoted` asks for."""
    if not (scope and scope.message_id and (chat := chat_of(scope))):
        return []
    return [(messages.reply if scope.thread_id else messages.message)(*chat, scope.message_id)]


def quoted(ctx: Context, scope: Scope | None) -> Message | None:
    """The message that a notice is about, unless it is gone or its chat is switched off."""
    found = next((one for one in ctx.db.get_all(quoting(scope)) if not one.deleted), None)
    return found if found and (found.gid or ctx.settings.direct_messages) else None


def marker_for(scope: Scope | None, oid: str) -> Ref[ReadMarker] | None:
    return messages.marker(*chat, oid) if (chat := chat_of(scope)) else None


def reads(scope: Scope, oid: str) -> list[Ref[Entity]]:
    """What `hears` asks for, to fetch for many at once."""
    marker = marker_for(scope, oid)
    return [marker, conversations.blocks(oid)] if marker else []


def hears(ctx: Context, notice: Notice, oid: str) -> bool:
    """False for a message in a chat that they have muted, or by someone whom they have blocked."""
    if (ref := marker_for(notice.scope, oid)) is None:
        return True
    marker = ctx.db.get(ref)
    level = marker.level if marker else None
    if level is Level.MUTED or notice.actor_oid in conversations.blocks_of(ctx.db, oid).blocked:
        return False
    # Leaving a topic drops the marker, but not the name among its followers.
    return notice.type is not NoticeType.POSTED_IN_CHAT or level is Level.ALL


def _to_everyone(chat: Chat, message: Message) -> Notice:
    audience: Audience
    match chat:
        case TopicChat(access=access):
            but = (message.author_oid,)
            audience = TopicMembers(gid=access.gid, topic_id=access.topic.id, without=but)
        case DirectChat(conversation=conversation):
            audience = People(oids=tuple(conversation.others(message.author_oid)))
    return _notice(chat, message, NoticeType.MENTIONED_IN_CHAT, audience)


def _to_people(chat: Chat, message: Message, reason: NoticeType, oids: set[str]) -> list[Notice]:
    return [_notice(chat, message, reason, People(oids=tuple(sorted(oids))))] if oids else []


def _notice(chat: Chat, message: Message, reason: NoticeType, to: Audience) -> Notice:
    context = person(chat.ctx.actor) | {"text": excerpt(message.gist, 1000)}
    scope = Scope(message_id=message.id, thread_id=message.reply_to)
    if isinstance(chat, TopicChat):
        group, topic = chat.access.group, chat.access.topic
        context |= {"group_name": group.name, "group_id": str(group.gid), "topic": topic.name}
        scope = scope.but(gid=group.gid, topic_id=topic.id)
    else:
        reason, scope = NoticeType.DIRECT_MESSAGE, scope.but(conversation_id=chat.id.topic_id)
    return Notice(type=reason, to=to, context=context, link=message.path, scope=scope)
