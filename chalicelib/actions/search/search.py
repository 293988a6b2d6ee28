"""Search, by reading what the caller may see, newest first, within a budget.

There is no index: nothing slows a post, and nothing can outlive a deletion or a permission.
"""

import heapq
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import NamedTuple

from chalicelib.actions.boards import access as board_access
from chalicelib.actions.chat import conversations
from chalicelib.actions.core.context import Context
from chalicelib.actions.groups import access
from chalicelib.domain.accounts.accounts import Account
from chalicelib.domain.boards.access import BoardAccess
from chalicelib.domain.boards.tasks import Task
from chalicelib.domain.calendar.events import Event, Occurrence
from chalicelib.domain.chat.conversations import Conversation
from chalicelib.domain.chat.messages import ChatId, Message
from chalicelib.domain.core.errors import Invalid
from chalicelib.domain.core.models import Input
from chalicelib.domain.core.paging import MAX_LIMIT, Page
from chalicelib.domain.core.times import new_id
from chalicelib.domain.groups.topics import TopicAccess
from chalicelib.domain.search.search import Bookmark, SearchQuery, Terms
from chalicelib.repos.accounts import accounts
from chalicelib.repos.boards import tasks
from chalicelib.repos.calendar import events
from chalicelib.repos.chat import messages
from chalicelib.repos.core.layout import Span
from chalicelib.repos.search import search

# A request reads the first items of every place side by side, then a few more pages wherever the
# newest unread items are.
FIRST_ITEMS = 2000
FURTHER_PAGES = 6
BOOKMARK_KEPT = timedelta(hours=1)
_FEWEST_FIRST_ITEMS = 5

Searched = Message | Event | Task
Where = TopicAccess | BoardAccess | Conversation


class Hit(NamedTuple):
    found: Message | Occurrence | Task
    where: Where
    excerpt: str
    author: Account | None = None


@dataclass
class _Place:
    span: Span[Searched]
    where: Where
    cursor: str | None = None
    finished: bool = False

    @property
    def name(self) -> str:
        return f"{self.span.partition}#{self.span.prefix}"


class _BudgetSpent(Exception):
    pass


def find(ctx: Context, form: Input[SearchQuery]) -> Page[Hit]:
    query = form.read()
    terms, places = Terms(query.q), list(_places(ctx, query))
    if query.cursor:
        places = _resumed(ctx, places, query.cursor)
    hits: list[Hit] = []
    try:
        for place, entity, cursor in _newest_first(ctx, places):
            if hit := _hit(ctx, terms, entity, place.where):
                if len(hits) == query.limit:
                    break
                hits.append(hit)
            place.cursor = cursor
    except _BudgetSpent:
        pass
    return Page(_with_authors(ctx, hits), _bookmarked(ctx, places))


def _places(ctx: Context, query: SearchQuery) -> Iterator[_Place]:
    only = query.kind
    for seat in access.seats(ctx) if only != "task" else []:
        topic = seat.gid, seat.topic.id
        if only != "event":
            yield from _in_chat(ChatId(*topic), seat)
        if only != "message":
            yield _Place(events.brief(*topic).reversed(), seat)
            yield _Place(events.lasting(*topic).reversed(), seat)
    if query.direct and only in {None, "message"}:
        for conversation in conversations.of_caller(ctx):
            yield from _in_chat(conversation.chat, conversation)
    for board in board_access.visible(ctx) if only in {None, "task"} else []:
        yield _Place(tasks.tasks(board.board.id).reversed(), board)


def _in_chat(chat: ChatId, where: Where) -> list[_Place]:
    spans = messages.messages(*chat), messages.replies(*chat)
    return [_Place(span.reversed(), where) for span in spans]


def _newest_first(ctx: Context, places: list[_Place]) -> Iterator[tuple[_Place, Searched, str]]:
    share = min(max(FIRST_ITEMS // max(len(places), 1), _FEWEST_FIRST_ITEMS), MAX_LIMIT)
    firsts = ctx.db.pages([one.span for one in places], share, [one.cursor for one in places])
    budget = iter(range(FURTHER_PAGES))

    def read(place: _Place, page: Page[Searched]) -> Iterator[tuple[_Place, Searched, str]]:
        while True:
            for entity, cursor in zip(page.items, page.cursors, strict=True):
                yield place, entity, cursor
            if page.next is None:
                place.finished = True
                return
            if next(budget, None) is None:
                raise _BudgetSpent
            page = ctx.db.page(place.span, cursor=page.next)

    return heapq.merge(*map(read, places, firsts), key=lambda one: _time(one[1]), reverse=True)


def _time(entity: Searched) -> datetime:
    match entity:
        case Message():
            return entity.time
        case Event():
            return entity.start if entity.brief else entity.over_by
        case Task():
            return entity.created


def _hit(ctx: Context, terms: Terms, entity: Searched, where: Where) -> Hit | None:
    match entity:
        case Message(kind="text") if terms.are_in([entity.gist]):
            return Hit(entity, where, terms.excerpt(entity.gist))
        case Event() if occurrence := _matching_occurrence(ctx, terms, entity):
            return Hit(
                occurrence, where, terms.excerpt(occurrence.description or occurrence.location)
            )
        case Task() if terms.are_in(_texts(entity)):
            return Hit(entity, where, terms.excerpt(entity.description))
    return None


def _texts(task: Task) -> list[str]:
    parts = [*(label.name for label in task.labels), *(item.text for item in task.checklist)]
    return [task.title, task.description, task.assignees, *parts]


def _matching_occurrence(ctx: Context, terms: Terms, event: Event) -> Occurrence | None:
    """A series is found once: at its next date, or at a date that was given other words."""
    if terms.are_in([event.name, event.description, event.location]):
        return event.next_from(ctx.now) or event.at("")
    for key, own in event.overrides.items():
        if terms.are_in([own.name, own.description, own.location]):
            return event.at(key)
    return None


def _with_authors(ctx: Context, hits: list[Hit]) -> list[Hit]:
    oids = [hit.found.author_oid if isinstance(hit.found, Message) else "" for hit in hits]
    authors = accounts.by_oid(ctx.db, oids)
    return [hit._replace(author=authors.get(oid)) for hit, oid in zip(hits, oids, strict=True)]


def _resumed(ctx: Context, places: list[_Place], bookmark_id: str) -> list[_Place]:
    bookmark = ctx.db.get(search.bookmark(ctx.actor.oid, bookmark_id))
    if bookmark is None:
        raise Invalid("This search has expired. Start it again.", field="cursor")
    cursors = bookmark.cursors
    return [_Place(one.span, one.where, cursors[one.name]) for one in places if one.name in cursors]


def _bookmarked(ctx: Context, places: list[_Place]) -> str | None:
    cursors = {place.name: place.cursor for place in places if not place.finished}
    if not cursors:
        return None
    bookmark = Bookmark(
        oid=ctx.actor.oid, id=new_id(), cursors=cursors, expires=ctx.now + BOOKMARK_KEPT
    )
    ctx.commit(bookmark)
    return bookmark.id
