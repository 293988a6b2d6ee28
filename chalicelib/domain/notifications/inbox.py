"""A person's notifications in the app."""

from collections import Counter
from datetime import datetime, timedelta
from typing import Self

from pydantic import Field

from chalicelib.domain.chat.messages import Tick
from chalicelib.domain.core.models import Entity, Form, Model
from chalicelib.domain.core.notices import Notice, NoticeType, Scope, nameless
from chalicelib.domain.core.times import from_stamp, stamp

KEPT = timedelta(days=90)
MOST_COUNTED = 100


class InboxEntry(Entity):
    """It is put into words when it is read, so it follows a change of language, zone or name."""

    oid: str
    id: str
    type: NoticeType
    context: dict[str, str]
    link: str
    scope: Scope | None = None
    read: bool = False

    @property
    def time(self) -> datetime:
        return from_stamp(self.id)


class Quote(Model):
    """The chat message that an unread entry is about."""

    type: NoticeType
    scope: Scope

    @property
    def chat(self) -> tuple[int | None, str]:
        return self.scope.gid, self.scope.topic_id or self.scope.conversation_id or ""


class Bell(Entity):
    """All that a poll reads. Every write to an inbox also writes this, which orders the ids."""

    oid: str
    newest: str = ""
    read_up_to: str = ""
    """Marking everything read moves this, and rewrites no entry."""
    unread: tuple[str, ...] = ()
    """Ids and not a count, since an entry expires without a write that could lower one."""
    quotes: dict[str, Quote] | None = None
    """By entry id. None where an earlier release wrote the bell: then the entries say."""

    @property
    def scopes(self) -> dict[str, Scope]:
        return {id: quote.scope for id, quote in (self.quotes or {}).items()}

    def count(self, now: datetime) -> int:
        oldest = stamp(now - KEPT)
        return sum(id > oldest for id in self.unread)

    def mentions_by_chat(self, now: datetime) -> Counter[tuple[int | None, str]]:
        """A chat that is quoted only for another reason has 0."""
        oldest, counts = stamp(now - KEPT), Counter[tuple[int | None, str]]()
        for id, quote in (self.quotes or {}).items():
            if id > oldest:
                counts[quote.chat] += quote.type is NoticeType.MENTIONED_IN_CHAT
        return counts

    def threads_by_chat(self, now: datetime) -> dict[tuple[int | None, str], str]:
        """The thread of the newest reply that is quoted from each chat."""
        oldest = stamp(now - KEPT)
        return {
            quote.chat: quote.scope.thread_id
            for id, quote in sorted((self.quotes or {}).items())
            if id > oldest and quote.scope.thread_id
        }

    def awaits_reading(self, notice: Notice, since: datetime) -> bool:
        """Whether it has recent, unread news of the same kind from the same chat."""
        new = Quote(type=notice.type, scope=notice.scope or Scope())
        return any(
            id > stamp(since) and (old.type, old.chat) == (new.type, new.chat)
            for id, old in (self.quotes or {}).items()
        )

    def has_read(self, entry: InboxEntry) -> bool:
        return entry.read or entry.id <= self.read_up_to

    def receiving(self, notice: Notice, now: datetime, *, read: bool) -> tuple[Self, InboxEntry]:
        id = stamp(now)
        if id <= self.newest:
            id = stamp(from_stamp(self.newest) + timedelta(microseconds=1))
        entry = InboxEntry(
            oid=self.oid,
            id=id,
            type=notice.type,
            context=nameless(notice.context),
            link=notice.link,
            scope=notice.scope,
            read=read,
        )
        if read:
            return self.but(newest=id), entry
        bell = self.but(newest=id).quoting(entry)
        return bell._with_unread((*self.unread, id)[-MOST_COUNTED:]), entry

    def quoting(self, *entries: InboxEntry) -> Self:
        added = {
            entry.id: Quote(type=entry.type, scope=entry.scope)
            for entry in entries
            if entry.scope and entry.scope.message_id
        }
        return self.but(quotes=(self.quotes or {}) | added)

    def after_reading(self, id: str) -> Self:
        return self.without({id})

    def without(self, ids: set[str]) -> Self:
        return self._with_unread(tuple(id for id in self.unread if id not in ids))

    def after_reading_all(self, up_to: str | None) -> Self:
        last = max(self.read_up_to, min(up_to or self.newest, self.newest))
        return self.but(read_up_to=last)._with_unread(tuple(id for id in self.unread if id > last))

    def _with_unread(self, ids: tuple[str, ...]) -> Self:
        quotes = {id: quote for id, quote in (self.quotes or {}).items() if id in ids}
        return self.but(unread=ids, quotes=quotes)


class InboxReadUpTo(Form):
    id: Tick | None = Field(None, description="The newest one that was seen. By default, all.")


class ChatFilter(Form):
    id: str | None = Field(
        None,
        pattern=r"^[0-9A-Za-z-]{1,64}$",
        description="Only this topic or conversation, which takes far fewer reads.",
    )
    gid: int | None = Field(None, ge=1, le=2**53, description="The group of that topic.")
