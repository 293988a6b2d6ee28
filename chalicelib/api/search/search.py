"""Search across messages, events and tasks."""

from datetime import datetime
from typing import Self

from pydantic import Field

from chalicelib.actions.core.context import Context
from chalicelib.actions.search import search
from chalicelib.api.accounts.accounts import name_of
from chalicelib.api.http.replies import View
from chalicelib.api.http.requests import Query
from chalicelib.api.http.routes import Routes
from chalicelib.domain.boards.access import BoardAccess
from chalicelib.domain.boards.tasks import Task
from chalicelib.domain.calendar.events import Occurrence
from chalicelib.domain.chat.messages import Message
from chalicelib.domain.core.paging import Page
from chalicelib.domain.groups.topics import TopicAccess
from chalicelib.domain.search.search import Kind, SearchQuery

routes = Routes("Search")


class SearchHitView(View):
    kind: Kind
    id: str
    title: str = Field(description="A message's author, an event's name or a task's title.")
    text: str = Field(description="An excerpt of the message or the description.")
    time: datetime = Field(description="When it was posted, starts or was created.")
    gid: int | None
    group_name: str | None
    topic: str | None
    board_id: str | None
    board_name: str | None
    link: str = Field(description="The path of its page in the web app.")

    @classmethod
    def of(cls, hit: search.Hit) -> Self:
        found, where = hit.found, hit.where
        topic = where.topic if isinstance(where, TopicAccess) else None
        board = where.board if isinstance(where, BoardAccess) else None
        group = where.group if isinstance(where, TopicAccess | BoardAccess) else None
        page = f"/groups/{topic.gid}/topics/{topic.id}" if topic else ""
        kind: Kind
        match found:
            case Message():
                kind, title, time = "message", name_of(hit.author), found.time
                title = found.imported.name if found.imported else title
                link = found.path
            case Occurrence():
                kind, title, time = "event", found.name, found.start
                link = f"{page}/calendar?event={found.id}"
            case Task():
                kind, title, time, link = "task", found.title, found.created, found.path
        return cls(
            kind=kind,
            id=found.id,
            title=title,
            text=hit.excerpt,
            time=time,
            gid=group.gid if group else None,
            group_name=group.name if group else None,
            topic=topic.name if topic else None,
            board_id=board.id if board else None,
            board_name=board.name if board else None,
            link=link,
        )


@routes.get("/search")
def find(ctx: Context, query: Query[SearchQuery]) -> Page[SearchHitView]:
    """Find words in the messages, events and tasks that the caller may see, newest first.

    One request reads a bounded amount. While there is a `Link` header there is more to search, even
    if this page is empty. It reads a message's text and the names of its files; an event's
    name, description and place; and a task's title, description, assignees, labels and checklist.
    A repeating event is found once, at its next date.
    """
    return search.find(ctx, query).map(SearchHitView.of)
