"""Gathers the writes to one chat that go into one commit."""

from chalicelib.actions.chat.access import require_head
from chalicelib.actions.core.context import Context
from chalicelib.domain.chat.messages import ChatId, Erased, Message, MessageEdit
from chalicelib.domain.chat.translations import MessageRewritten
from chalicelib.domain.core.uploads import FilesDiscarded
from chalicelib.repos.chat import messages
from chalicelib.repos.core.changes import Change, Removed


class ChatEdit:
    """Each step takes the next tick. Commit `changes()`, which hold the head that orders them."""

    def __init__(self, ctx: Context, chat: ChatId) -> None:
        self._ctx = ctx
        self._changes: list[Change] = []
        self.head = require_head(ctx, chat)

    def changes(self) -> list[Change]:
        return [self.head, *self._changes]

    def add(self, text: str, root: Message | None = None, **fields: object) -> Message:
        """A new message by the caller, in the timeline or in the thread of `root`."""
        head = self.head.advanced(self._ctx.now)
        message = Message(
            gid=head.gid,
            topic_id=head.topic_id,
            id=head.tick,
            number=head.posts + (root is None),
            author_oid=self._ctx.actor.oid,
            text=text,
            reply_to=root.id if root else None,
        ).but(**fields)
        self._changes.append(message)
        if root is None:
            self.head = head.but(posts=message.number, last_post=message.id)
        else:
            self.head = head.but(last_reply=message.id)
            self.amend(root.with_reply(message))
        return message

    def amend(self, message: Message) -> None:
        self._changes.append(message)
        self._record(message)

    def reword(self, message: Message, text: str) -> Message:
        reworded = message.reworded(text, self._ctx.now)
        self.amend(reworded)
        self._changes.append(MessageRewritten.of(message))
        return reworded

    def delete(self, message: Message) -> None:
        """Others' replies to it stay."""
        self._put_away(message.emptied(self._ctx.now) if message.thread else message)
        self._changes += [
            MessageRewritten.of(message),
            Removed(messages.pin(*message.chat, message.id)) if message.pinned else None,
            *(FilesDiscarded(prefix=file.key) for file in message.attachments),
        ]
        if message.imported:
            self._changes.append(Erased(gid=message.gid, topic_id=message.topic_id, id=message.id))
        if message.reply_to is None:
            self.head = self.head.but(last_deletion=self.head.tick)
        elif root := self._ctx.db.get(messages.message(*message.chat, message.reply_to)):
            self._unthread(message, root)

    def _unthread(self, reply: Message, root: Message) -> None:
        newest = self._ctx.db.page(messages.thread(*root.chat, root.id).reversed(), limit=2).items
        last = next((entry.id for entry in newest if entry.id != reply.id), None)
        (self._put_away if root.deleted else self.amend)(root.without_reply(reply, last))

    def _put_away(self, message: Message) -> None:
        self._changes.append(message if message.thread else Removed(message))
        self._record(message)

    def _record(self, message: Message) -> None:
        head = self.head.advanced(self._ctx.now)
        self.head = head.but(last_edit=head.tick)
        self._changes.append(
            MessageEdit(gid=head.gid, topic_id=head.topic_id, tick=head.tick, message_id=message.id)
        )
