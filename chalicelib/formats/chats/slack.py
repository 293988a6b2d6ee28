"""A Slack export: lists of people and channels, and a file for each channel's each day."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

from chalicelib.domain.core.text import excerpt, tidy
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
    tick,
)
from chalicelib.formats.chats.ledgers import Ledger

_DAY = re.compile(r"\d{4}-\d\d-\d\d\.json")
_FILE_ID = re.compile(r"(?:^|/)(F[A-Z0-9]{6,})[/-]")
_TOKEN = re.compile(r"[?&]t=xox.*")
_ONLY_BLOCKS = "This content can't be displayed."
_ANNOUNCEMENT = re.compile(r"(channel|group)_\w+|(un)?pinned_item|bot_(add|remove)")


def root_of(archive: Archive) -> str | None:
    """The folder that holds the export, which is not the top if it was packed anew."""
    lists = (n for n in archive.members if n.rpartition("/")[2] in {"channels.json", "groups.json"})
    found = min(lists, key=len, default=None)
    return None if found is None else found[: found.rfind("/") + 1]


class SlackExport:
    def __init__(self, archive: Archive, root: str) -> None:
        self._archive, self._root = archive, root
        self._names = dict(self._listed("users.json", lambda it: (it["id"], _person(it))))
        self._days: dict[str, list[str]] = defaultdict(list)
        self._files: dict[str, str] = {}
        for name in sorted(archive.members):
            folder, _, last = name.removeprefix(root).rpartition("/")
            if _DAY.fullmatch(last):
                self._days[folder].append(name)
            elif found := _FILE_ID.search(name):
                self._files[found[1]] = name

    def history(self) -> History:
        logs = self._listed("channels.json", partial(self._log, public=True))
        logs += self._listed("groups.json", partial(self._log, public=False))
        direct = [*self._listed("dms.json", self._claim), *self._listed("mpims.json", self._claim)]
        notes = left_out(len(direct))
        if self._days:
            folders = excerpt(", ".join(self._days))
            notes.append(f"These folders were not read, since no list names them: {folders}.")
        return History(logs, notes)

    def _claim(self, raw: Any) -> list[str]:
        """A conversation's files, which are under its name or its id. No other gets them."""
        folders = (tidy(raw.get("name") or ""), raw["id"])
        return [day for folder in folders if folder for day in self._days.pop(folder, ())]

    def _listed(self, name: str, read: Callable[[Any], Any]) -> list[Any]:
        if self._root + name not in self._archive.members:
            return []
        with self._archive.json(self._root + name) as stream:
            return [read(one) for one in stream.items()]

    def _log(self, raw: Any, *, public: bool) -> Log:
        name, public = as_name(raw["name"]), public and not raw.get("is_private")
        self._names[raw["id"]] = name
        about = [(raw.get(key) or {}).get("value") for key in ("purpose", "topic")]
        pins = {pin.get("id") for pin in raw.get("pins") or ()}
        return Log(
            Channel(source="slack", id=as_name(raw["id"]), name=name, public=public),
            markup.from_slack("\n".join(filter(None, about)), self._names),
            partial(self._messages, self._claim(raw), pins),
        )

    def _messages(self, days: list[str], pins: set[str]) -> Iterator[Callable[[], Written]]:
        seen = Ledger()
        for day in days:
            with self._archive.json(day) as stream:
                for raw in stream.items():
                    ts = str(raw.get("ts"))
                    is_spoken = not _ANNOUNCEMENT.fullmatch(raw.get("subtype") or "")
                    if is_spoken and seen.add(ts.replace(".", "")):
                        yield partial(self._written, raw, pinned=ts in pins)

    def _written(self, raw: Any, *, pinned: bool) -> Written:
        ts, user = str(raw["ts"]), raw.get("user") or raw.get("bot_id") or ""
        profile = raw.get("user_profile") or raw.get("bot_profile") or {}
        named = profile.get("real_name") or profile.get("name") or user
        if (text := raw.get("text") or "") in {"", _ONLY_BLOCKS}:
            text = markup.slack_blocks(raw.get("blocks") or []) or text
        text = markup.from_slack("\n".join([text, *_attached(raw)]), self._names)
        files = raw.get("files") or ([raw["file"]] if raw.get("file") else [])
        kept = [one for one in files if one.get("mode") not in {"tombstone", "hidden_by_limit"}]
        return Written(
            origin=ts,
            tick=_tick(ts),
            author_id=user,
            author=raw.get("username") or self._names.get(user) or named,
            text=f"_{text}_" if raw.get("subtype") == "me_message" else text,
            reply_to=_tick(root) if (root := str(raw.get("thread_ts") or ts)) != ts else None,
            edited="edited" in raw,
            pinned=pinned or bool(raw.get("pinned_to")),
            deleted=raw.get("subtype") == "tombstone",
            reactions=[self._reaction(one) for one in raw.get("reactions") or ()],
            files=[self._file(one) for one in kept],
            notes=["Slack had deleted or hidden a file of it."] * (len(kept) < len(files)),
        )

    def _reaction(self, raw: Any) -> Reaction:
        people = [self._names.get(id, "") for id in raw.get("users") or ()]
        total = int(raw.get("count") or len(people))
        return Reaction(raw["name"], markup.emoji_named(raw["name"]), total, people)

    def _file(self, raw: Any) -> File:
        address = raw.get("url_private") or raw.get("permalink") or ""
        # Another service's link may need its query.
        is_external = raw.get("mode") == "external"
        address = _TOKEN.sub("", address) if is_external else address.partition("?")[0]
        name = raw.get("name") or raw.get("title") or "file"
        return File(name, address, self._files.get(raw.get("id")))


def _person(raw: Any) -> str:
    profile = raw.get("profile") or {}
    name = profile.get("real_name") or raw.get("real_name") or profile.get("display_name")
    return as_name(name or raw.get("name") or raw["id"])


def _attached(raw: Any) -> Iterator[str]:
    """What bots say, and messages that were shared. A link's preview only repeats the link."""
    for one in raw.get("attachments") or ():
        if one.get("is_share") or not (one.get("from_url") or one.get("original_url")):
            title, address = one.get("title"), one.get("title_link")
            parts = [one.get("pretext"), f"<{address}|{title}>" if title and address else title]
            parts += [one.get("text") or markup.slack_blocks(one.get("blocks") or [])]
            parts += [f"{it.get('title')}: {it.get('value')}" for it in one.get("fields") or ()]
            text = "\n".join(filter(None, parts)) or one.get("fallback") or ""
            yield from (f"&gt; {line}" for line in text.splitlines())


def _tick(ts: str) -> str:
    seconds, _, fraction = ts.partition(".")
    return tick(int(seconds + fraction[:6].ljust(6, "0")))
