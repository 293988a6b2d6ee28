"""What a search shows of each kind of thing that it finds in a place."""

from collections.abc import Sequence
from datetime import UTC, datetime
from typing import NamedTuple

from chalicelib.actions.chat import history
from chalicelib.actions.core.context import Context
from chalicelib.domain.accounts.accounts import Account
from chalicelib.domain.boards.access import BoardAccess
from chalicelib.domain.boards.tasks import Attachment, Comment, Task
from chalicelib.domain.calendar.events import Event, Occurrence
from chalicelib.domain.chat.conversations import Conversation
from chalicelib.domain.chat.messages import ChatId, Message
from chalicelib.domain.core.models import Entity
from chalicelib.domain.groups.groups import GroupAccess
from chalicelib.domain.planning.polls import Poll
from chalicelib.domain.rooms.bookings import BookingRequest
from chalicelib.domain.search.markdown import without_signs
from chalicelib.domain.search.search import Kind, SearchQuery
from chalicelib.domain.search.terms import Terms
from chalicelib.repos.accounts import accounts
from chalicelib.repos.boards import tasks

Where = GroupAccess | BoardAccess | Conversation | None


class Hit(NamedTuple):
    found: Entity | Occurrence
    where: Where
    excerpt: str
    author: Account | None = None
    kind: Kind = "message"
    id: str = ""
    title: str | None = None
    """None for a message that goes by its author's name."""
    time: datetime = datetime.min.replace(tzinfo=UTC)
    link: str = ""


class Presenter:
    def __init__(self, ctx: Context, query: SearchQuery, terms: Terms) -> None:
        self._ctx, self._query, self._terms = ctx, query, terms

    def fetch_for(self, found: Sequence[Entity | None]) -> None:
        """Read all that `hit` will ask for."""
        db = self._ctx.db
        parts = [one for one in found if isinstance(one, Comment | Attachment)]
        db.expect(*(tasks.task(one.board_id, one.number) for one in parts))
        db.expect(*(accounts.account(oid) for one in found if (oid := _author_oid(one))))
        history.with_authors(self._ctx, [one for one in found if isinstance(one, Message)])

    def hit(self, entity: Entity, where: Where) -> Hit | None:
        """For something that has the words. None if it is not wanted after all."""
        hit = self._hit(entity, where)
        if hit is None or hit.kind not in self._query.wanted:
            return None
        return hit if self._query.admits_time(hit.time) else None

    def _hit(self, it: Entity, where: Where) -> Hit | None:
        oid = _author_oid(it)
        author = self._ctx.db.get(accounts.account(oid)) if oid else None

        def hit(
            kind: Kind, id: str, title: str | None, time: datetime, link: str, *texts: str
        ) -> Hit:
            return Hit(it, where, self._excerpt(texts), author, kind, id, title, time, link)

        match it:
            case Message():
                author = history.with_authors(self._ctx, [it])[0].author
                named = [file.name for file in it.attachments if self._terms.are_in([file.name])]
                if named and "file" in self._query.wanted:
                    return hit("file", it.id, named[0], it.time, it.path, it.text)
                if it.card and it.card.type in self._query.kinds:
                    return None  # What the card shows is found itself.
                title = it.imported.name if it.imported else None
                names = ", ".join(file.name for file in it.attachments)
                return hit("message", it.id, title, it.time, it.path, it.text, names)
            case Event() if one := self._occurrence(it):
                link = f"{ChatId(it.gid, it.topic_id).path}/calendar?event={one.id}"
                shown = hit(
                    "event", one.id, one.name, one.start, link, one.description, one.location
                )
                return shown._replace(found=one)
            case Task():
                return hit(
                    "task", it.id, it.title, it.created, it.path, *filter(None, it.texts[1:])
                )
            case Comment() if task := self._ctx.db.get(tasks.task(it.board_id, it.number)):
                link = f"{task.path}?comment={it.id}"
                return hit("comment", it.id, task.title, it.time, link, it.text)
            case Attachment() if task := self._ctx.db.get(tasks.task(it.board_id, it.number)):
                return hit("file", it.id, it.name, it.time, task.path, task.title)
            case Poll():
                link = f"{ChatId(it.gid, it.topic_id).path}/polls?poll={it.id}"
                return hit("poll", it.id, it.title, it.creation_time, link, it.description)
            case BookingRequest():
                texts = it.description, it.room_friendly
                return hit("booking", it.id, it.title, it.span.start, f"/requests/{it.id}", *texts)
        return None

    def _excerpt(self, texts: Sequence[str]) -> str:
        """From the first text that has a match, or else the first that says anything."""
        plain = [without_signs(text) for text in texts if text]
        telling = [text for text in plain if self._terms.touch(text)] or plain
        return self._terms.excerpt(telling[0]) if telling else ""

    def _occurrence(self, event: Event) -> Occurrence | None:
        """A series is found once: at its next date, or at a date that was given other words."""
        if self._terms.are_in([event.name, event.description, event.location]):
            query, now = self._query, self._ctx.now
            start = query.after or (now if query.admits_time(now) else event.start)
            return event.next_from(start) or event.at("")
        for key, own in event.overrides.items():
            if self._terms.are_in([own.name, own.description, own.location]):
                return event.at(key)
        return None


def _author_oid(entity: Entity | None) -> str | None:
    if isinstance(entity, Attachment):
        return entity.uploader_oid
    if isinstance(entity, Event | Comment | Poll | BookingRequest):
        return entity.author_oid
    return None
