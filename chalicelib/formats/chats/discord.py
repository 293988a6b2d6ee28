"""DiscordChatExporter's JSON: a file for each channel or thread, or for each part of one."""

from collections.abc import Callable, Iterator
from datetime import UTC, datetime, timedelta
from functools import partial
from itertools import takewhile
from typing import Any, NamedTuple
from urllib.parse import unquote

from chalicelib.domain.core.text import tidy
from chalicelib.domain.core.times import stamp
from chalicelib.domain.transfer.chat_imports import Channel
from chalicelib.formats.chats import markup
from chalicelib.formats.chats.archives import Archive
from chalicelib.formats.chats.histories import (
    File,
    History,
    Log,
    Reaction,
    Written,
    as_name,
    left_out,
)

_DIRECT = {"DirectTextChat", "DirectGroupTextChat", 1, 3}
# A private thread had fewer readers than its channel, so it becomes a topic of its own.
_THREADS = {"GuildNewsThread", "GuildPublicThread", 10, 11}
_SPOKEN = {"Default", "Reply", "ThreadStarterMessage", "ChatInputCommand", "ContextMenuCommand"}
_SPOKEN |= {"0", "19", "20", "21", "23"}
_CLOSED = "The export does not say who could read a channel, so each becomes a closed topic."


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
        about, direct = {}, set()
        for member in sorted(self._archive.members):
            if not member.lower().endswith(".json") or "_Files/" in member:
                continue
            with self._archive.json(member) as stream:
                names = stream.names()
                head = {name: stream.value() for name in takewhile("messages".__ne__, names)}
                raw, opening = head["channel"], next(stream.items(), None)
                first = opening.get("timestamp") if opening else ""
                id = as_name(str(raw["id"]))
                self._names[id] = as_name(raw["name"])
                thread: tuple[str, ...] = ()
                if raw.get("type") in _DIRECT:
                    direct.add(id)
                    continue
                if raw.get("type") in _THREADS and raw.get("categoryId"):
                    thread, id = (id, self._names[id]), as_name(str(raw["categoryId"]))
                    self._names.setdefault(id, as_name(raw.get("category") or raw["name"]))
                else:
                    about[id] = str(raw.get("topic") or "")
                parts.setdefault(id, []).append(_Part(thread, str(first), member))
        logs = [
            Log(
                Channel(source="discord", id=id, name=self._names[id], public=False),
                about.get(id, ""),
                partial(self._messages, sorted(found)),
            )
            for id, found in parts.items()
        ]
        return History(logs, [_CLOSED] * bool(logs) + left_out(len(direct)))

    def _messages(self, parts: list[_Part]) -> Iterator[Callable[[], Written]]:
        """A reply joins the thread of what it answers. A thread has the id of its first message."""
        roots: dict[str, datetime | None] = {}
        for part in parts:
            with self._archive.json(part.member) as stream:
                names = stream.names()
                for _ in takewhile("messages".__ne__, names):
                    stream.value()
                for raw in stream.items():
                    id = str(raw.get("id"))
                    if id in roots or not _is_spoken(raw):
                        continue
                    answered = (raw.get("reference") or {}).get("messageId")
                    root = roots.get(part.thread[0] if part.thread else answered or "")
                    roots[id], title = root or _time(raw), ""
                    if part.thread and not root:
                        roots[part.thread[0]], title = roots[id], part.thread[1]
                    yield partial(self._written, raw, part.member, root, title)

    def _written(self, raw: Any, member: str, root: datetime | None, title: str) -> Written:
        if (time := _time(raw)) is None:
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
            tick=stamp(time),
            author_id=str(raw["author"]["id"]),
            author=_person(raw["author"]),
            text=markup.from_discord("\n".join(lines), self._names),
            reply_to=stamp(root) if root else None,
            edited=bool(raw.get("timestampEdited")),
            pinned=bool(raw.get("isPinned")),
            reactions=[_reaction(one) for one in raw.get("reactions") or ()],
            files=[self._file(one, member) for one in files],
        )

    def _file(self, raw: Any, beside: str) -> File:
        folder, path = beside[: beside.rfind("/") + 1], tidy(raw["url"]).replace("\\", "/")
        places = (folder + one for one in (path, unquote(path)))
        member = next((one for one in places if one in self._archive.members), None)
        return File(raw.get("fileName") or "file", raw["url"], member)


def _is_spoken(raw: Any) -> bool:
    return str(raw.get("type", "Default")) in _SPOKEN


def _time(raw: Any) -> datetime | None:
    """Discord counts milliseconds. The id's last digits tell apart the messages of one."""
    try:
        time = datetime.fromisoformat(raw["timestamp"])
        time = time if time.tzinfo else time.replace(tzinfo=UTC)
        return time + timedelta(microseconds=int(raw["id"]) % 1000)
    except (KeyError, TypeError, ValueError, OverflowError):
        return None


def _person(raw: Any) -> str:
    return str(raw.get("nickname") or raw.get("name") or raw["id"])


def _reaction(raw: Any) -> Reaction:
    name, people = raw["emoji"]["name"], [_person(one) for one in raw.get("users") or ()]
    return Reaction(name, None if raw["emoji"].get("id") else name, raw["count"], people)


def _embedded(raw: Any) -> Iterator[str]:
    """What bots say. A link's preview only repeats the link."""
    for one in raw.get("embeds") or ():
        address = one.get("url") or ""
        if not address or address not in (raw.get("content") or ""):
            yield markup.link(one.get("title") or address, address)
            yield one.get("description") or ""
            yield from (f"{it['name']}: {it['value']}" for it in one.get("fields") or ())
