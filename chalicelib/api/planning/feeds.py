"""iCalendar feeds, and the links that open them."""

from datetime import datetime
from hashlib import sha256
from typing import Annotated, Self

from pydantic import Field

from chalicelib.actions.core.context import Context
from chalicelib.actions.planning import feed_content, feeds
from chalicelib.api.http.replies import Headers, Raw, View
from chalicelib.api.http.requests import Body, Header, Query
from chalicelib.api.http.routes import Auth, Routes
from chalicelib.domain.core.paging import Page, Paging, sliced
from chalicelib.domain.planning.feeds import Feed, FeedKey, FeedKind, NewFeed

routes = Routes("Calendar feeds")

CALENDAR = "text/calendar"


class FeedView(View):
    id: str
    kind: FeedKind
    label: str = Field(description="Its topic's or room's name when the link was made.")
    gid: int | None
    topic_id: str | None
    room: str | None
    creation_time: datetime

    @classmethod
    def of(cls, feed: Feed) -> Self:
        return cls.model_validate(feed, from_attributes=True)


class IssuedFeedView(FeedView):
    url: str = Field(description="Given only this once. Whoever has it can read the calendar.")


@routes.get("/feeds")
def list_feeds(ctx: Context, paging: Query[Paging]) -> Page[FeedView]:
    """The caller's calendar links, without their secrets."""
    views = [FeedView.of(feed) for feed in feeds.listed(ctx)]
    return sliced(views, paging.read())


@routes.post("/feeds", status=201, returns_credentials=True)
def create(ctx: Context, body: Body[NewFeed]) -> IssuedFeedView:
    """Make a secret link to the caller's agenda, to a topic's calendar or to a room's."""
    feed, url = feeds.create(ctx, body)
    return IssuedFeedView(**dict(FeedView.of(feed)), url=url)


@routes.delete("/feeds/{id}")
def revoke(ctx: Context, id: str) -> None:
    """End a link at once."""
    feeds.revoke(ctx, id)


@routes.get("/feeds/{id}/calendar.ics", auth=Auth.NONE, produces=CALENDAR, other_statuses=(304,))
def fetch(
    ctx: Context,
    id: str,
    query: Query[FeedKey],
    known: Annotated[str | None, Header("If-None-Match", "An earlier reply's ETag.")],
) -> Raw:
    """The calendar, for a program that subscribes to it. The key is all that it needs.

    304 if it has not changed since the ETag in `If-None-Match`.
    """
    content = feed_content.fetch(ctx, id, query)
    tag = f'"{sha256(content).hexdigest()[:32]}"'
    headers: Headers = {"ETag": tag, "Cache-Control": "private, no-cache"}
    # A proxy that compresses the reply marks its tag as weak.
    if {one.strip().removeprefix("W/") for one in (known or "").split(",")} & {tag, "*"}:
        return Raw(b"", CALENDAR, headers, 304)
    return Raw(content, f"{CALENDAR}; charset=utf-8", headers)
