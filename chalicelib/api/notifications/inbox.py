"""The caller's notifications in the app."""

from datetime import datetime
from typing import Self

from pydantic import Field

from chalicelib.actions.core.context import Context
from chalicelib.actions.notifications import inbox
from chalicelib.api.http.replies import View
from chalicelib.api.http.requests import Body, Query
from chalicelib.api.http.routes import Routes
from chalicelib.domain.core.notices import NoticeType
from chalicelib.domain.core.paging import Page, Paging
from chalicelib.domain.notifications.inbox import MOST_COUNTED, Bell, InboxReadUpTo
from chalicelib.repos.notifications import notifications

routes = Routes("Notifications", first_reads=lambda oid, _: [notifications.bell(oid)])


class NotificationView(View):
    id: str
    type: NoticeType
    time: datetime
    title: str = Field(description="Plain text, in the caller's language and zone.")
    body: str = Field(description="Plain text. It may be empty.")
    link: str = Field(description="The path of the page that it is about.")
    read: bool = Field(
        description="Also true of one's own act, and of a message that was read in its chat."
    )

    @classmethod
    def of(cls, shown: inbox.Shown) -> Self:
        entry = shown.entry
        return cls(
            id=entry.id,
            type=entry.type,
            time=entry.time,
            title=shown.title,
            body=shown.body,
            link=entry.link,
            read=shown.read,
        )


class RingingChatView(View):
    gid: int | None = Field(description="Null for a direct conversation.")
    id: str = Field(description="Of the topic or the conversation.")
    mentions: int = Field(description="How many of its unread notifications are mentions.")
    thread: str | None = Field(description="That of the newest reply among them, if there is one.")


class BellView(View):
    unread: int = Field(description=f"It counts no further than {MOST_COUNTED}.")
    newest: str | None = Field(description="The id of the newest notification, read or not.")
    chats: list[RingingChatView] = Field(description="Those that unread notifications quote.")

    @classmethod
    def of(cls, bell: Bell, now: datetime) -> Self:
        threads = bell.threads_by_chat(now)
        chats = [
            RingingChatView(gid=gid, id=id, mentions=mentions, thread=threads.get((gid, id)))
            for (gid, id), mentions in bell.mentions_by_chat(now).items()
        ]
        return cls(unread=bell.count(now), newest=bell.newest or None, chats=chats)


@routes.get("/notifications")
def list_notifications(ctx: Context, paging: Query[Paging]) -> Page[NotificationView]:
    """The caller's inbox, newest first."""
    return inbox.listed(ctx, paging).map(NotificationView.of)


@routes.get("/notifications/unread")
def count_unread(ctx: Context) -> BellView:
    """What to poll. A chat message that has been read in its chat no longer counts."""
    return BellView.of(inbox.bell(ctx), ctx.now)


@routes.post("/notifications/read")
def mark_all_read(ctx: Context, body: Body[InboxReadUpTo]) -> BellView:
    """Mark every notification as read, or all up to one."""
    return BellView.of(inbox.mark_all_read(ctx, body), ctx.now)


@routes.post("/notifications/{id}/read")
def mark_read(ctx: Context, id: str) -> BellView:
    """Mark one notification as read."""
    return BellView.of(inbox.mark_read(ctx, id), ctx.now)
