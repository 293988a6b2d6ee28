"""Search across everything that the caller may see."""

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
from chalicelib.domain.chat.conversations import Conversation
from chalicelib.domain.core.paging import Page
from chalicelib.domain.groups.groups import GroupAccess
from chalicelib.domain.groups.topics import TopicAccess
from chalicelib.domain.search.search import Kind, SearchQuery
from chalicelib.domain.search.terms import Terms

routes = Routes("Search")


class TextPartView(View):
    text: str
    match: bool


class SearchHitView(View):
    kind: Kind = Field(description="Only ever one that was asked for.")
    id: str = Field(
        description="For a file in a chat, its message's. For a person, the username; for a room, "
        "its `room_name`."
    )
    title: str = Field(description="A name or title. A message's author; a comment's task.")
    text: str = Field(description="An excerpt, on one line and without Markdown's signs.")
    title_parts: list[TextPartView] = Field(description="`title`, cut around what matched.")
    text_parts: list[TextPartView] = Field(description="`text`, cut around what matched.")
    time: datetime = Field(
        description="When it was posted or created, or when an event or a booking starts. For a "
        "person, when they joined a group of the caller's; for a room, now."
    )
    username: str | None = Field(description="Of its author, or of the person who was found.")
    gid: int | None
    group_name: str | None
    topic: str | None
    topic_id: str | None
    conversation_id: str | None
    board_id: str | None
    board_name: str | None
    link: str = Field(description="The path of its page in the web app.")

    @classmethod
    def of(cls, hit: search.Hit, terms: Terms | None = None) -> Self:
        where, terms, none = hit.where, terms or Terms(""), Terms("")
        topic = where.topic if isinstance(where, TopicAccess) else None
        board = where.board if isinstance(where, BoardAccess) else None
        group = where.group if isinstance(where, GroupAccess | BoardAccess) else None
        title = name_of(hit.author) if hit.title is None else hit.title
        return cls(
            kind=hit.kind,
            id=hit.id,
            title=title,
            text=hit.excerpt,
            title_parts=_parts(none if hit.kind in {"message", "comment"} else terms, title),
            text_parts=_parts(terms, hit.excerpt),
            time=hit.time,
            username=hit.author.username if hit.author else None,
            gid=group.gid if group else None,
            group_name=group.name if group else None,
            topic=topic.name if topic else None,
            topic_id=topic.id if topic else None,
            conversation_id=where.id if isinstance(where, Conversation) else None,
            board_id=board.id if board else None,
            board_name=board.name if board else None,
            link=hit.link,
        )


def _parts(terms: Terms, text: str) -> list[TextPartView]:
    return [TextPartView(text=piece.text, match=piece.match) for piece in terms.marked(text)]


@routes.get("/search")
def find(ctx: Context, query: Query[SearchQuery]) -> Page[SearchHitView]:
    """Find words in what the caller may see, at any age.

    Groups, topics, boards, rooms and people come first, and then the rest, newest first. One
    request reads a bounded amount. While there is a `Link` header there is more to search, even if
    this page is empty. A repeating event is found once, at its next date.
    """
    hits, terms = search.find(ctx, query), Terms(query.read().q)
    return hits.map(lambda hit: SearchHitView.of(hit, terms))
