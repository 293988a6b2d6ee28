"""DiscordChatExporter's JSON: a file for each channel or thread, or for each part of one."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from datetime import UTC, datetime
from functools import partial
from itertools import groupby, takewhile
from typing import Any, NamedTuple
from urllib.parse import unquote

from chalicelib.domain.chat.messages import INSTANT
from chalicelib.domain.core.errors import Invalid
from chalicelib.domain.core.text import excerpt, tidy
from chalicelib.domain.transfer.chat_imports import Channel
from chalicelib.formats.chats import markup
from chalicelib.formats.chats.archives import Archive
from chalicelib.formats.chats.histories import (
    EPOCH,
    File,
    History,
    Log,
    Reaction,
    Written,
    as_name,
    left_out,
    tick,
)
from chalicelib.formats.chats.ledgers import Ledger

_DIRECT = {"DirectTextChat", "DirectGroupTextChat", 1, 3}
# A private thread had fewer readers than its channel, so it becomes a topic of its own.
_THREADS = {"GuildNewsThread", "GuildPublicThread", 10, 11}
_SPOKEN = {"Default", "Reply", "ThreadStarterMessage", "ChatInputCommand", "ContextMenuCommand"}
_SPOKEN |= {"0", "19", "20", "21", "23"}
_ANNOUNCED = {"RecipientAdd", "RecipientRemove", "Call", "ChannelNameChange", "ChannelIconChange"}
_ANNOUNCED |= {"ChannelPinnedMessage", "GuildMemberJoin", "ThreadCreated", *map(str, range(1, 19))}
_CLOSED = "The export does not say who could read a channel, so each becomes a closed topic."


class _Head(NamedTuple):
    """What a file says of its channel or thread."""

    id: str
    name: str
    topic: str
    is_direct: bool
    parent: str | None
    """A public thread's channel."""
    parent_name: str
    first: str


class _Part(NamedTuple):
    thread: tuple[str, ...]
    """Its id and its name, if it is one."""
    first: str
    """When its first message was written."""
    member: str


class DiscordExport:
    def __init__(self, archive: Archive) -> None:
        self._archive = archive
        self._names: dict[str, str] = {}

    def history(self) -> History:
        parts: dict[str, list[_Part]] = {}
        about, direct, others = {}, set(), []
        for member in sorted(self._archive.members):
            if not member.lower().endswith(".json") or "_Files/" in member:
                continue
            try:
                head = self._head(member)
            except Invalid as refusal:
                others.append((member, refusal))
                continue
            self._names[head.id] = head.name
            if head.is_direct:
                direct.add(head.id)
            elif head.parent:
                self._names.setdefault(head.parent, head.parent_name)
                part = _Part((head.id, head.name), head.first, member)
                parts.setdefault(head.parent, []).append(part)
            else:
                about[head.id] = head.topic
                parts.setdefault(head.id, []).append(_Part((), head.first, member))
        if others and not parts:
            raise others[0][1]
        logs = [
            Log(
                Channel(source="discord", id=id, name=self._names[id], public=False),
                about.get(id, ""),
                partial(self._messages, sorted(found)),
            )
            for id, found in parts.items()
        ]
        notes = [_CLOSED] * bool(logs) + left_out(len(direct))
        if others:  # Such as attachments in a folder that `--media-dir` named.
            names = excerpt(", ".join(member for member, _ in others))
            notes.append(f"These files are damaged, or are no channel's export: {names}.")
        return History(logs, notes)

    def _head(self, member: str) -> _Head:
        with self._archive.json(member) as stream:
            found: dict[str, Any] = {}
            for name in stream.names():
                if name != "messages":
                    found[name] = stream.value()
                    continue
                found[name] = next(messages := stream.items(), {})
                if "channel" in found:
                    break
                deque(messages, maxlen=0)
            raw = found["channel"]
            parent = raw.get("categoryId") if raw.get("type") in _THREADS else None
            return _Head(
                id=as_name(str(raw["id"])),
                name=as_name(raw["name"]),
                topic=str(raw.get("topic") or ""),
                is_direct=raw.get("type") in _DIRECT,
                parent=as_name(str(parent)) if parent else None,
                parent_name=as_name(raw.get("category") or raw["name"]),
                first=str(found["messages"].get("timestamp", "")),
            )

    def _messages(self, parts: list[_Part]) -> Iterator[Callable[[], Written]]:
        """A reply joins the thread of what it answers. A thread has the id of its first message."""
        roots = Ledger()
        for thread, its_parts in groupby(parts, lambda part: part.thread):
            seen, root = Ledger() if thread else roots, roots.get(thread[0]) if thread else None
            for member, raw in self._spoken(its_parts):
                if not thread:
                    root = roots.get(str((raw.get("reference") or {}).get("messageId")))
                time = _time(raw)
                if seen.add(str(raw.get("id")), root or time):
                    title = thread[1] if thread and not root else ""
                    yield partial(self._written, raw, member, time, root, title)
                    root = root or time

    def _spoken(self, parts: Iterable[_Part]) -> Iterator[tuple[str, Any]]:
        for part in parts:
            with self._archive.json(part.member) as stream:
                for _ in takewhile("messages".__ne__, stream.names()):
                    stream.value()
                yield from ((part.member, raw) for raw in stream.items() if _is_spoken(raw))

    def _written(self, raw: Any, member: str, time: int, root: int | None, title: str) -> Written:
        if not time:
            raise ValueError("it has no time")
        people = [raw["author"], *(raw.get("mentions") or ())]
        self._names |= {str(one["id"]): _person(one) for one in people}
        forwarded = raw.get("forwardedMessage") or {}
        quoted = "\n".join([forwarded.get("content") or "", *_embedded(raw), *_embedded(forwarded)])
        lines = [f"**{markup.plain(title)}**"] if title else []
        lines += [raw.get("content") or "", *(f"> {it}" for it in quoted.splitlines() if it)]
        lines += [f":{one['name']}:" for one in raw.get("stickers") or ()]
        files = [*(raw.get("attachments") or ()), *(forwarded.get("attachments") or ())]
        return Written(
            origin=str(raw["id"]),
            tick=tick(time),
            author_id=str(raw["author"]["id"]),
            author=_person(raw["author"]),
            text=markup.from_discord("\n".join(lines), self._names),
            reply_to=tick(root) if root else None,
            edited=bool(raw.get("timestampEdited")),
            pinned=bool(raw.get("isPinned")),
            reactions=[_reaction(one) for one in raw.get("reactions") or ()],
            files=[self._file(one, member) for one in files],
        )

    def _file(self, raw: Any, beside: str) -> File:
        folder, path = beside[: beside.rfind("/") + 1], tidy(raw["url"]).replace("\\", "/")
        places = (folder + one for one in (path, unquote(path)))
        member = next((one for one in places if one in self._archive.members), None)
        return File(raw.get("fileName") or "file", raw["url"].partition("?")[0], member)


def _is_spoken(raw: Any) -> bool:
    """Discord adds kinds often, so one that is not known counts if it has any text."""
    kind = str(raw.get("type", "Default"))
    return kind in _SPOKEN or (kind not in _ANNOUNCED and bool(raw.get("content")))


def _time(raw: Any) -> int:
    """In microseconds, or 0. Discord counts milliseconds, and the id's last digits fill them."""
    try:
        time = datetime.fromisoformat(raw["timestamp"])
        time = time if time.tzinfo else time.replace(tzinfo=UTC)
        return (time - EPOCH) // INSTANT + int(raw["id"]) % 1000
    except (KeyError, TypeError, ValueError, OverflowError):
        return 0


def _person(raw: Any) -> str:
    return str(raw.get("nickname") or raw.get("name") or raw["id"])


def _reaction(raw: Any) -> Reaction:
    name, people = raw["emoji"]["name"], [_person(one) for one in raw.get("users") or ()]
    total = int(raw.get("count") or len(people))
    return Reaction(name, None if raw["emoji"].get("id") else name, total, people)


def _embedded(raw: Any) -> Iterator[str]:
    """What bots say. A link's preview only repeats the link."""
    for one in raw.get("embeds") or ():
        address = one.get("url") or ""
        if not address or address not in (raw.get("content") or ""):
            yield markup.link(one.get("title") or address, address)
            yield one.get("description") or ""
            yield from (f"{it['name']}: {it['value']}" for it in one.get("fields") or ())
