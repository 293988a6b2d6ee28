"""Another tool's channels as a group's topics."""

from collections.abc import Sequence
from itertools import count, takewhile
from typing import IO, Annotated

from pydantic import Field, TypeAdapter

from chalicelib.actions.core.context import Context
from chalicelib.actions.groups import topics as topic_actions
from chalicelib.actions.groups.access import in_group, in_topic_by_id, still_holds
from chalicelib.actions.transfer.chat_backlog import Backlog
from chalicelib.actions.transfer.importers import (
    MOST_WRITES,
    ON_FIRST_USE,
    Batch,
    Importer,
    Reading,
)
from chalicelib.domain.chat.messages import ChatHead
from chalicelib.domain.core.errors import Forbidden
from chalicelib.domain.core.text import MAX_NAME
from chalicelib.domain.core.uploads import MAX_UPLOAD_BYTES
from chalicelib.domain.groups.topics import NewTopic, Topic
from chalicelib.domain.transfer.chat_imports import Channel, ChannelLink, ChatEntry
from chalicelib.domain.transfer.imports import Entry, Import, IntoChats, Memo, ReportLine, Source
from chalicelib.repos.chat import messages
from chalicelib.repos.core.changes import Change, Overwritten, Unchanged
from chalicelib.repos.groups import topics
from chalicelib.repos.transfer import channels


def announcing(ctx: Context, run: Import) -> ChatHead | None:
    """Has open pages read a chat anew: once, when its channel or the import has ended."""
    if not (run.memo.unannounced and isinstance(run.target, IntoChats)):
        return None
    head = ctx.db.get(messages.head(run.target.gid, run.memo.unannounced))
    head = head and head.advanced(ctx.now)
    return head and head.but(last_import=head.tick)


class ChatImporter(Importer[ChatEntry]):
    staged = TypeAdapter(
        Annotated[Entry[ChatEntry] | ReportLine, Field(union_mode="left_to_right")],
        config=ON_FIRST_USE,
    )
    at_once, previewed_at_once = MOST_WRITES, 1_000
    max_bytes = MAX_UPLOAD_BYTES
    reports_all = False

    def __init__(self, ctx: Context, target: IntoChats) -> None:
        self._ctx, self._gid, self._access = ctx, target.gid, in_group(ctx, target.gid)
        self._access.require_manager("import chat history")
        if self._access.member is None:
            raise Forbidden("Join the group first. Whoever imports is put in the new topics.")

    def read(self, file: IO[bytes], reading: Reading) -> Source[ChatEntry]:
        from chalicelib.formats.chats.reading import read_history

        def keep(name: str, content: IO[bytes]) -> str:
            key = f"{reading.folder}attachment-{name}"
            if not reading.options.dry_run:
                self._ctx.services.files.write(key, content)
            return key

        return read_history(file, self._ctx.now, reading.memo, keep)

    def store(self, entries: Sequence[Entry[ChatEntry]], run: Import) -> Batch:
        """A channel is a batch by itself, so its topic is there when its messages come."""
        memo = Memo(unannounced=run.memo.unannounced)
        if not entries:
            return Batch([], [], memo)
        first, preview = entries[0], run.options.dry_run
        topic = self._linked(first.content.channel) or self._namesake(first.content.channel)
        if first.content.said is None:
            line, changes = self._opening(first, topic)
            changes.append(announcing(self._ctx, run))
            return Batch([line], [*changes, *still_holds(self._access)], Memo())
        said = list(takewhile(lambda entry: entry.content.said, entries))
        if topic is None and preview:
            return Batch([entry.became("created") for entry in said], [], memo)
        if topic is None or not self._is_in(topic):
            reason = "You are not in its topic, or that was deleted."
            lines = [entry.became("skipped", reason) for entry in said[: self.at_once]]
            return Batch(lines, [], memo)
        lines, changes = Backlog(self._ctx, topic, preview=preview).adding(said)
        memo = Memo(unannounced=topic.id) if any(changes) else memo
        return Batch(lines, [*changes, Unchanged(topic), *still_holds(self._access)], memo)

    def _opening(
        self, entry: Entry[ChatEntry], topic: Topic | None
    ) -> tuple[ReportLine, list[Change]]:
        channel = entry.content.channel
        changes: list[Change] = []
        if topic:
            line = entry.became("unchanged", f"Its messages go into the topic {topic.name}.")
        else:
            form = NewTopic(description=entry.content.description, open=channel.public)
            topic = topic_actions.new_topic(self._ctx, self._gid, self._free_name(channel), form)
            changes = topic_actions.creating(self._ctx, topic, self._access.member)
            kind = "open" if topic.open else "closed"
            line = entry.became("created", f"It becomes the {kind} topic {topic.name}.")
        link = ChannelLink(gid=self._gid, channel=channel, topic_id=topic.id)
        return line, [*changes, Overwritten(link)]

    def _linked(self, channel: Channel) -> Topic | None:
        link = self._ctx.db.get(channels.link(self._gid, channel))
        return self._ctx.db.get(topics.topic(self._gid, link.topic_id)) if link else None

    def _namesake(self, channel: Channel) -> Topic | None:
        """What may have been private never joins a topic that has readers."""
        claim = self._ctx.db.get(topics.name_claim(self._gid, channel.name))
        topic = self._ctx.db.get(topics.topic(self._gid, claim.topic_id)) if claim else None
        return topic if topic and channel.public and self._is_in(topic) else None

    def _is_in(self, topic: Topic) -> bool:
        return in_topic_by_id(self._ctx, self._gid, topic.id).seat is not None

    def _free_name(self, channel: Channel) -> str:
        def variant(n: int) -> str:
            ending = f" ({channel.source.title()}{f' {n}' if n > 1 else ''})" if n else ""
            return channel.name[: MAX_NAME - len(ending)] + ending

        names = map(variant, count())
        return next(it for it in names if not self._ctx.db.get(topics.name_claim(self._gid, it)))
