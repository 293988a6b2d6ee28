"""What the caller has yet to read, in all their chats."""

from pydantic import Field

from chalicelib.actions.core.context import Context
from chalicelib.actions.notifications import unread
from chalicelib.api.http.replies import View
from chalicelib.api.http.requests import Query
from chalicelib.api.http.routes import Routes
from chalicelib.domain.notifications.inbox import ChatFilter

routes = Routes("Notifications")


class UnreadChatView(View):
    gid: int | None = Field(description="Null for a direct conversation.")
    id: str = Field(description="Of the topic or the conversation.")
    unread: int
    muted: bool


class UnreadChatsView(View):
    chats: list[UnreadChatView] = Field(
        description="Those with unread messages, unless their group is archived."
    )


@routes.get("/unread")
def list_unread(ctx: Context, only: Query[ChatFilter]) -> UnreadChatsView:
    """Unread messages in all the caller's chats, or in one. Mentions are counted by the bell."""
    chats = [
        UnreadChatView(gid=one.chat.gid, id=one.chat.topic_id, unread=one.messages, muted=one.muted)
        for one in unread.listed(ctx, only)
    ]
    return UnreadChatsView(chats=chats)
