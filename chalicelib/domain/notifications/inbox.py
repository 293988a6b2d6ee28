"""A person's notifications in the app."""

from datetime import datetime, timedelta
from typing import Self

from pydantic import Field

from chalicelib.domain.chat.messages import Tick
from chalicelib.domain.core.models import Entity, Form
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


class Bell(Entity):
    """All that a poll reads. Every write to an inbox also writes this, which orders the ids."""

    oid: str
    newest: str = ""
    read_up_to: str = ""
    """Marking everything read moves this, and rewrites no entry."""
    unread: tuple[str, ...] = ()
    """Ids and not a count, since an entry expires without a write that could lower one."""

    def count(self, now: datetime) -> int:
        oldest = stamp(now - KEPT)
        return sum(id > oldest for id in self.unread)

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
        unread = self.unread if read else (*self.unread, id)[-MOST_COUNTED:]
        return self.but(newest=id, unread=unread), entry

    def after_reading(self, id: str) -> Self:
        return self.but(unread=tuple(other for other in self.unread if other != id))

    def after_reading_all(self, up_to: str | None) -> Self:
        last = max(self.read_up_to, min(up_to or self.newest, self.newest))
        return self.but(read_up_to=last, unread=tuple(id for id in self.unread if id > last))


class InboxReadUpTo(Form):
    id: Tick | None = Field(None, description="The newest one that was seen. By default, all.")
