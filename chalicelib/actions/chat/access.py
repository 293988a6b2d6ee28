"""A caller's standing in a chat. All that differs between a topic's and a direct one is here.

Actions address a chat by a gid and a topic's name, or by None and a conversation's id.
"""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from chalicelib.actions.core.context import Context
from chalicelib.actions.groups import access as group_access
from chalicelib.domain.chat.conversations import Conversation
from chalicelib.domain.chat.messages import ChatHead, ChatId, Message
from chalicelib.domain.core.errors import Forbidden, NotFound
from chalicelib.domain.core.models import Entity
from chalicelib.domain.groups.topics import Seat, TopicAccess
from chalicelib.repos.chat import conversations, messages
from chalicelib.repos.core.changes import Change, Unchanged
from chalicelib.repos.core.layout import Ref
from chalicelib.repos.groups import groups, topics


@dataclass(frozen=True)
class Chat(ABC):
    """One that the caller may read."""

    ctx: Context

    @property
    @abstractmethod
    def id(self) -> ChatId: ...

    @property
    def head(self) -> ChatHead:
        return require_head(self.ctx, self.id)

    def require(self, id: str) -> Message:
        message = messages.find(self.ctx.db, *self.id, id)
        if message is None:
            raise no_such_message()
        return message

    @abstractmethod
    def require_poster(self) -> None:
        """For posting, editing and pinning."""

    @abstractmethod
    def require_reactor(self) -> None: ...

    @abstractmethod
    def require_deleter(self, message: Message) -> None: ...

    @abstractmethod
    def may_call_everyone(self) -> bool: ...

    @abstractmethod
    def among(self, oids: Sequence[str]) -> set[str]:
        """Those who are in it."""

    @abstractmethod
    def still_holds(self) -> list[Change]:
        """Conditions that fail a commit if the caller's standing has changed meanwhile."""

    def taking_part(self) -> list[Change]:
        """`still_holds`, for a post."""
        return self.still_holds()


@dataclass(frozen=True)
class TopicChat(Chat):
    access: TopicAccess

    @property
    def id(self) -> ChatId:
        return ChatId(self.access.gid, self.access.topic.id)

    def require_poster(self) -> None:
        self.access.require_message_perm()

    def require_reactor(self) -> None:
        self.access.require_writer()

    def require_deleter(self, message: Message) -> None:
        if message.author_oid == self.ctx.oid:
            self.access.require_writer()
        else:
            self.access.require_manager("delete other people's messages")

    def may_call_everyone(self) -> bool:
        return self.access.manages or self.head.everyone_by == "members"

    def among(self, oids: Sequence[str]) -> set[str]:
        db, gid = self.ctx.db, self.access.gid
        db.expect(*(groups.member(gid, oid) for oid in oids))
        found = db.get_all(topics.member(gid, self.access.topic.id, oid) for oid in oids)
        return {one.oid for one in found if Seat.of(db.get(groups.member(gid, one.oid)), one)}

    def still_holds(self) -> list[Change]:
        return group_access.still_holds(self.access)

    def taking_part(self) -> list[Change]:
        return group_access.taking_part(self.access)


@dataclass(frozen=True)
class DirectChat(Chat):
    conversation: Conversation

    @property
    def id(self) -> ChatId:
        return self.conversation.chat

    def require_poster(self) -> None:
        """A block closes a conversation of two. In a larger one it only silences notices."""
        db, oid = self.ctx.db, self.ctx.actor.oid
        others = self.conversation.others(oid)
        if not others:
            raise Forbidden("Nobody else is left in this conversation.", code="nobody_left")
        if len(others) == 1:
            db.expect(conversations.blocks(others[0]))
            if others[0] in conversations.blocks_of(db, oid).blocked:
                raise Forbidden("You have blocked this person. Unblock them first.", code="blocked")
            if oid in conversations.blocks_of(db, others[0]).blocked:
                raise Forbidden("You cannot write to this person.", code="unreachable")

    def require_reactor(self) -> None:
        self.require_poster()

    def require_deleter(self, message: Message) -> None:
        if message.author_oid != self.ctx.oid:
            raise Forbidden("You can delete only what you wrote yourself.")

    def may_call_everyone(self) -> bool:
        return True

    def among(self, oids: Sequence[str]) -> set[str]:
        return set(oids) & set(self.conversation.oids)

    def still_holds(self) -> list[Change]:
        return [Unchanged(self.conversation)]


def first_reads(oid: str, path: Mapping[str, str | int]) -> list[Ref[Entity]]:
    """What `in_chat` will ask for first, so that it can come with the session."""
    if not isinstance(id := path.get("cid"), str):
        return group_access.first_reads(oid, path)
    return [conversations.conversation(id), messages.head(None, id), messages.marker(None, id, oid)]


def in_chat(ctx: Context, gid: int | None, name: str) -> Chat:
    if gid is None:
        return in_conversation(ctx, name)
    access = group_access.in_topic(ctx, gid, name)
    access.require_seat()
    return TopicChat(ctx, access)


def in_conversation(ctx: Context, id: str) -> DirectChat:
    """404 for anyone else, site admins included."""
    conversation = ctx.db.get(conversations.conversation(id))
    if conversation is None or ctx.actor.oid not in conversation.oids:
        raise NotFound("You are in no conversation with this id.", code="no_such_conversation")
    require_direct_messages(ctx)
    return DirectChat(ctx, conversation)


def require_direct_messages(ctx: Context) -> None:
    if not ctx.settings.direct_messages:
        raise Forbidden("Direct messages are off on this site.", code="direct_messages_off")


def require_head(ctx: Context, chat: ChatId) -> ChatHead:
    head = ctx.db.get(messages.head(*chat))
    if head is None:
        raise NotFound("This topic no longer exists.", code="no_such_topic")
    return head


def no_such_message() -> NotFound:
    return NotFound("This chat has no such message.", code="no_such_message")
