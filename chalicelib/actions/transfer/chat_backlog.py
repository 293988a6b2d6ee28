"""Putting old messages into a chat, each at its own time.

They are not counted in the chat's head, so nothing becomes unread. The head is written only if it
must be, so posts do not race with an import and open pages are not told of each batch.
"""

from bisect import bisect
from collections.abc import Sequence

from chalicelib.actions.chat.access import require_head
from chalicelib.actions.core import attachments, storage
from chalicelib.actions.core.context import Context
from chalicelib.actions.transfer.importers import MOST_WRITES
from chalicelib.domain.chat.authors import Imported, ImportedAuthor, Tool
from chalicelib.domain.chat.messages import INSTANT, ChatId, Message, Pin
from chalicelib.domain.core.attachments import MAX_FILES_AT_ONCE, AttachedFile
from chalicelib.domain.core.models import Entity
from chalicelib.domain.core.times import from_stamp, stamp
from chalicelib.domain.groups.topics import Topic
from chalicelib.domain.transfer.chat_imports import ChatEntry, PutAside, Said
from chalicelib.domain.transfer.imports import Entry, ReportLine
from chalicelib.repos.chat import authors, messages
from chalicelib.repos.core.changes import Change, stored_as
from chalicelib.repos.core.memo import Memo
from chalicelib.repos.store import MAX_COMMIT_BYTES

# The last message may take five: itself, its root, its place in the thread, its pin, its author.
# Four more are for the head, the topic, the membership and the storage cap.
_FULL = MOST_WRITES - 8
_BYTES_PER_CHARACTER = 6
_AUTHORS_SEEN = Memo[tuple[str, str], bool](capacity=20_000)
"""By topic and author, those that a batch found stored. An author goes only with the group."""


class Backlog:
    """Gathers one commit."""

    def __init__(self, ctx: Context, topic: Topic, *, preview: bool) -> None:
        self._ctx, self._topic, self._preview = ctx, topic, preview
        self._chat, self._now = ChatId(topic.gid, topic.id), ctx.now
        self._head = require_head(ctx, self._chat)
        self._messages: dict[str, Message] = {}
        self._stored: dict[str, Message | None] = {}
        self._others: dict[str, Entity] = {}
        self._files: list[PutAside] = []
        self._neighbours: list[Message] = []
        self._replies = self._bytes = 0

    def adding(self, entries: Sequence[Entry[ChatEntry]]) -> tuple[list[ReportLine], list[Change]]:
        """For as many of the first entries as fit."""
        pairs = [(entry, entry.content.said) for entry in entries if entry.content.said]
        self._read_ahead([said for _, said in pairs])
        lines = []
        for entry, said in pairs:
            id = self._free_id(said)
            if id and not self._preview:
                self._add(id, said, entry.content.channel.source)
            lines.append(entry.became("created" if id else "unchanged"))
            if self._is_full():
                break
        size = sum(file.size for file in self._files)
        room = storage.reserving(self._ctx, size) if size else None
        return lines, [*self._messages.values(), *self._others.values(), room]

    def _is_full(self) -> bool:
        writes = len(self._messages) + self._replies + len(self._others)
        too_long = self._bytes > MAX_COMMIT_BYTES // 2
        return writes > _FULL or too_long or len(self._files) >= MAX_FILES_AT_ONCE

    def _read_ahead(self, said: list[Said]) -> None:
        db, ids = self._ctx.db, [one.id for one in said]
        if self._head.last_edit:
            db.expect(*(messages.erased(*self._chat, id) for id in ids))
        # Mostly nothing is there yet, which two short queries show for all the ids at once.
        spans = messages.messages(*self._chat), messages.replies(*self._chat)
        firsts = db.pages([span.between(min(ids), max(ids)) for span in spans], 1)
        roots = {one.reply_to for one in said if one.reply_to}
        self._stored = dict.fromkeys([*ids, *roots])
        unknown = self._stored if any(page.items for page in firsts) else roots.difference(ids)
        refs = [ref for id in unknown for ref in messages.either(*self._chat, id)]
        self._stored |= {one.id: one for one in db.get_all(refs)}
        if self._preview:
            return
        new = {one.author_id for one in said if not self._is_known(one.author_id)}
        for author in db.get_all(authors.author(self._topic.gid, id) for id in new):
            _AUTHORS_SEEN.keep((self._topic.id, author.id), True, 1)
        if self._head.posts and max(ids) > stamp(self._topic.creation_time):
            timeline = messages.messages(*self._chat)
            self._neighbours = db.page(timeline.between(upper=min(ids)).reversed(), 1).items[:]
            self._neighbours += db.every(timeline.between(min(ids), max(ids)))

    def _is_known(self, author_id: str) -> bool:
        return (self._topic.id, author_id) in _AUTHORS_SEEN

    def _at(self, id: str) -> Message | None:
        if id in self._messages:
            return self._messages[id]
        if id in self._stored:
            return self._stored[id]
        return next(iter(self._ctx.db.get_all(messages.either(*self._chat, id))), None)

    def _free_id(self, said: Said) -> str | None:
        """None if it is here, or was and has been deleted."""
        id = said.id
        while other := self._at(id):
            if other.deleted or (other.imported and other.imported.origin == said.origin):
                return None
            id = stamp(from_stamp(id) + INSTANT)
        erased = self._head.last_edit and self._ctx.db.get(messages.erased(*self._chat, id))
        return None if erased else id

    def _add(self, id: str, said: Said, source: Tool) -> None:
        gid, topic_id = self._topic.gid, self._topic.id
        root = self._at(said.reply_to) if said.reply_to else None
        root = self._at(root.reply_to) if root and root.reply_to else root
        message = Message(
            gid=gid,
            topic_id=topic_id,
            id=id,
            number=self._number(id),
            author_oid=said.author_id,
            text=said.text,
            edited_time=self._now if said.edited else None,
            attachments=self._attachments(id, said.files) if said.files else (),
            reply_to=root.id if root else None,
            reactions=said.reactions,
            pinned=said.pinned,
            imported=Imported(source=source, origin=said.origin, name=said.author, time=self._now),
        )
        self._messages[id] = message.emptied(self._now) if said.deleted else message
        self._bytes += _BYTES_PER_CHARACTER * len(said.text)
        for people in said.reactions.values():
            self._bytes += _BYTES_PER_CHARACTER * sum(map(len, people))
        if root:
            self._thread(message, root)
        if said.pinned and not said.deleted:
            self._others[id] = Pin(gid=gid, topic_id=topic_id, id=id)
        if not (
            self._is_known(said.author_id) or self._ctx.db.get(authors.author(gid, said.author_id))
        ):
            author = ImportedAuthor(gid=gid, id=said.author_id, source=source, name=said.author)
            self._others[author.id] = author
        if id > self._head.tick or (root and not self._head.last_reply):
            last_reply = self._head.last_reply or (id if root else "")
            self._head = self._head.advanced(self._now).but(last_reply=last_reply)
            self._others["head"] = self._head

    def _thread(self, reply: Message, root: Message) -> None:
        self._replies += 1
        if root.id not in self._messages:
            self._bytes += len(stored_as(root).data.encode())
        self._messages[root.id] = root.with_reply(reply)

    def _number(self, id: str) -> int:
        """That of the next post, so that a read mark just before it counts the posts rightly."""
        if at := bisect(self._neighbours, id, key=lambda one: one.id):
            before = self._neighbours[at - 1]
            return before.number + (before.imported is None)
        return 1

    def _attachments(self, id: str, files: Sequence[PutAside]) -> tuple[AttachedFile, ...]:
        return tuple(self._attached(id, *one) for one in enumerate(files))

    def _attached(self, message_id: str, index: int, file: PutAside) -> AttachedFile:
        """A step that is repeated writes the same keys again."""
        id = f"{message_id}-{index:08x}"
        key = self._chat.folder + id
        self._files.append(file)
        self._ctx.services.files.copy(file.key, key)
        image = attachments.make_previews(self._ctx, key)
        return AttachedFile(id=id, key=key, name=file.name, size=file.size, image=image)
