"""An export as the entries of an import: each channel, and then its messages."""

import hashlib
from collections import deque
from collections.abc import Callable, Iterator
from datetime import datetime
from functools import lru_cache, partial
from itertools import chain, islice
from typing import IO

from chalicelib.domain.chat.authors import NO_ACCOUNT
from chalicelib.domain.chat.reactions import MAX_KINDS, MAX_REACTIONS, is_emoji
from chalicelib.domain.core.attachments import MAX_ATTACHMENT_BYTES, MAX_FILES_AT_ONCE
from chalicelib.domain.core.errors import Invalid, TooLarge
from chalicelib.domain.core.text import MAX_NAME, MAX_TEXT, excerpt
from chalicelib.domain.core.times import stamp
from chalicelib.domain.transfer.chat_imports import (
    MAX_CHANNELS,
    MAX_MESSAGES,
    Channel,
    ChatEntry,
    PutAside,
    Said,
)
from chalicelib.domain.transfer.imports import Entry, Memo, ReportLine, Source, report_line
from chalicelib.formats.chats import markup, slack
from chalicelib.formats.chats.archives import MISSHAPEN, Archive
from chalicelib.formats.chats.discord import DiscordExport
from chalicelib.formats.chats.histories import Log, Written, as_name, encodable

Keep = Callable[[str, IO[bytes]], str]
"""Puts a file aside under a name of plain letters, and gives its key."""

_ChatEntry = Entry[ChatEntry]
_NAMED_PER_EMOJI = 10
_LONGEST_DESCRIPTION = 500
_ANNOUNCEMENTS = "Announcements, such as that someone joined, are left out."


def read_history(file: IO[bytes], now: datetime, memo: Memo, keep: Keep) -> Source[ChatEntry]:
    archive = Archive(file)
    root = slack.root_of(archive)
    export = DiscordExport(archive) if root is None else slack.SlackExport(archive, root)
    logs, notes = export.history()
    if not logs:
        raise Invalid(" ".join(["This file has no channel of Slack or Discord.", *notes]))
    if len(logs) > MAX_CHANNELS:
        raise TooLarge(f"An export may have at most {MAX_CHANNELS:,} channels. Split it up.")
    lengths = memo.lengths or _lengths(logs)
    reader = _Reader(archive, stamp(now), keep)

    def entries(start: int) -> Iterator[_ChatEntry | ReportLine]:
        runs, before = [], 0
        for log, length in zip(logs, lengths, strict=True):
            if before + length > start:
                runs.append(reader.entries(log, before + 1))
                deque(islice(runs[-1], max(start - before, 0)), maxlen=0)
            before += length
        return (entry() for entry in chain(*runs))

    source, all_notes = logs[0].channel.source, (*notes, _ANNOUNCEMENTS)
    return Source(source, sum(lengths), entries, all_notes, Memo(lengths=lengths))


def _lengths(logs: list[Log]) -> tuple[int, ...]:
    lengths, room = [], MAX_MESSAGES
    for log in logs:
        count = sum(1 for _ in islice(log.messages(), room + 1))
        if (room := room - count) < 0:
            raise TooLarge(f"An export may have at most {MAX_MESSAGES:,} messages. Split it up.")
        lengths.append(count + 1)
    return tuple(lengths)


class _Reader:
    def __init__(self, archive: Archive, now: str, keep: Keep) -> None:
        self._archive, self._now, self._keep = archive, now, keep

    def entries(self, log: Log, first: int) -> Iterator[Callable[[], _ChatEntry | ReportLine]]:
        about = excerpt(encodable(log.description), _LONGEST_DESCRIPTION)
        channel = ChatEntry(channel=log.channel, description=about)
        yield partial(_ChatEntry, line=first, name=f"#{log.channel.name}", content=channel)
        for line, read in enumerate(log.messages(), first + 1):
            yield partial(self._entry, log.channel, line, read)

    def _entry(
        self, channel: Channel, line: int, read: Callable[[], Written]
    ) -> _ChatEntry | ReportLine:
        try:
            written = read()
            said = self._said(channel, written)
        except MISSHAPEN:
            return report_line(line, f"#{channel.name}", "skipped", "This message is malformed.")
        name = f"#{channel.name} · {said.author}: {said.text[:60]}"
        notes = tuple(map(encodable, written.notes))
        if len(said.id) != len(self._now) or said.id > self._now:
            return report_line(line, name, "skipped", "Its time is impossible or yet to come.")
        if not (said.text or said.files or said.deleted):
            return report_line(line, name, "skipped", "It is empty.", *notes)
        content = ChatEntry(channel=channel, said=said)
        return _ChatEntry(line=line, name=name, content=content, notes=notes)

    def _said(self, channel: Channel, written: Written) -> Said:
        files, links = self._files(written)
        text = markup.without_tokens(encodable("\n".join([written.text, *links]).strip()))
        if len(text) > MAX_TEXT:
            written.notes.append(f"Its text is cut at {MAX_TEXT:,} characters.")
        author = as_name(written.author)
        return Said(
            origin=written.origin[:40],
            id=written.tick,
            author_id=_author_id(channel.source, str(written.author_id)[:MAX_NAME], author),
            author=author,
            text=excerpt(text, MAX_TEXT),
            reply_to=written.reply_to,
            edited=written.edited,
            pinned=written.pinned,
            deleted=written.deleted,
            reactions=_reactions(written),
            files=tuple(files),
        )

    def _files(self, written: Written) -> tuple[list[PutAside], list[str]]:
        files: list[PutAside] = []
        links = []
        for given, address, member in written.files:
            name = as_name(given.replace("\\", "/").rpartition("/")[2])
            size = self._archive.members[member].file_size if member else 0
            if member and size <= MAX_ATTACHMENT_BYTES and len(files) < MAX_FILES_AT_ONCE:
                with self._archive.opened(member) as file:
                    key = self._keep(_digest(member), file)
                files.append(PutAside(key=key, name=name, size=size))
            else:
                links.append(markup.link(name, address))
                why = "is too large or one too many" if member else "is not in the export"
                written.notes.append(f"{name} {why}, so only its name or its link is kept.")
        return files, links


def _reactions(written: Written) -> dict[str, tuple[str, ...]]:
    kept: dict[str, tuple[str, ...]] = {}
    for name, emoji, total, people in written.reactions:
        count = min(total, MAX_REACTIONS - sum(map(len, kept.values())))
        if emoji and is_emoji(emoji) and count > 0 and len(kept) < MAX_KINDS:
            named = [NO_ACCOUNT + as_name(one) for one in people[:_NAMED_PER_EMOJI] if one]
            kept[emoji] = (*kept.get(emoji, ()), *(named + [NO_ACCOUNT] * count)[:count])
        else:
            written.notes.append(f"The reaction :{name}: is left out.")
    return kept


@lru_cache(maxsize=4096)
def _author_id(source: str, id: str, name: str) -> str:
    return NO_ACCOUNT + _digest(f"{source} {id} {name}")


def _digest(text: str) -> str:
    return hashlib.sha256(text.encode(errors="replace")).hexdigest()[:20]
