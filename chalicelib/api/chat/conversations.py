"""Direct conversations, and blocking. Their messages have the routes of a topic's."""

from datetime import datetime
from typing import Self

from pydantic import Field

from chalicelib.actions.chat import access, blocks, conversations
from chalicelib.actions.core.context import Context
from chalicelib.api.chat.routing import CONVERSATION
from chalicelib.api.chat.views import ParticipantView
from chalicelib.api.http.replies import Reply, View
from chalicelib.api.http.requests import Body, Query
from chalicelib.api.http.routes import Routes
from chalicelib.domain.chat.conversations import NewConversation
from chalicelib.domain.chat.places import LEVEL_FIELD, Level
from chalicelib.domain.core.paging import Page, Paging
from chalicelib.domain.core.times import from_stamp

routes = Routes("Direct messages", access.first_reads)


class ConversationView(View):
    id: str
    people: list[ParticipantView] = Field(description="Everyone but the caller, by name.")
    unread: int
    level: Level = Field(description=LEVEL_FIELD)
    last_time: datetime | None = Field(description="When someone last wrote in it.")

    @classmethod
    def of(cls, details: conversations.Details) -> Self:
        return cls(
            id=details.conversation.id,
            people=list(map(ParticipantView.of, details.others)),
            unread=details.place.unread,
            level=details.place.marker.level_now,
            last_time=from_stamp(details.last_message) if details.last_message else None,
        )


class BlockedView(View):
    username: str
    name: str


@routes.get("/conversations")
def list_conversations(ctx: Context, paging: Query[Paging]) -> Page[ConversationView]:
    """The caller's conversations, the most recently written in first.

    One that someone else started is listed from its first message on.
    """
    return conversations.listed(ctx, paging).map(ConversationView.of)


@routes.post("/conversations", status=201, other_statuses=(200,))
def start(ctx: Context, body: Body[NewConversation]) -> Reply[ConversationView]:
    """Start a conversation of two to ten people, or get (200) the one that they already have.

    One group must hold them all, and each of the others must have accepted it or taken part in it.
    Otherwise, and for a block or an unknown name, the answer is 403 `unreachable`.
    """
    details, new = conversations.start(ctx, body)
    return Reply(ConversationView.of(details), status=201 if new else 200)


@routes.get(CONVERSATION)
def read(ctx: Context, cid: str) -> ConversationView:
    """One conversation. Anyone who is not in it gets 404, site admins included."""
    return ConversationView.of(conversations.read(ctx, cid))


@routes.get("/blocks")
def list_blocks(ctx: Context) -> list[BlockedView]:
    """The people whom the caller has blocked."""
    return [BlockedView(username=one.username, name=one.name) for one in blocks.listed(ctx)]


@routes.put("/blocks/{username}", success="Blocked.")
def block(ctx: Context, username: str) -> None:
    """Block someone, who is not told.

    Neither of the two can then write to the other alone, or start a conversation with the other in
    it. Nothing that the blocked person writes in any chat notifies the caller.
    """
    blocks.choose(ctx, username, blocked=True)


@routes.delete("/blocks/{username}", success="Unblocked.")
def unblock(ctx: Context, username: str) -> None:
    """Lift a block, if there is one."""
    blocks.choose(ctx, username, blocked=False)
