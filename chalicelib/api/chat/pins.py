"""A chat's pinned messages."""

from chalicelib.actions.chat import pins
from chalicelib.actions.core.context import Context
from chalicelib.api.chat.routing import MESSAGE, ChatRoutes
from chalicelib.api.chat.views import MessageView, Translate, page_of, view_of
from chalicelib.api.http.replies import Reply
from chalicelib.api.http.requests import Query
from chalicelib.api.http.routes import TOPIC
from chalicelib.domain.core.paging import Page, Paging

routes = ChatRoutes("Messages")


@routes.get(TOPIC + "/pins")
def list_pins(
    ctx: Context, gid: int, topic: str, paging: Query[Paging], translate: Translate
) -> Reply[Page[MessageView]]:
    """The pinned messages, newest first."""
    return Reply(*page_of(ctx, pins.listed(ctx, gid, topic, paging), translate))


@routes.put(MESSAGE + "/pin", success="Message pinned.")
def pin(ctx: Context, gid: int, topic: str, id: str) -> MessageView:
    """Pin a message for everyone in the chat. For those who may post."""
    return view_of(ctx, pins.choose(ctx, gid, topic, id, pinned=True))


@routes.delete(MESSAGE + "/pin", success="Message unpinned.")
def unpin(ctx: Context, gid: int, topic: str, id: str) -> MessageView:
    """Unpin a message. For those who may post."""
    return view_of(ctx, pins.choose(ctx, gid, topic, id, pinned=False))
