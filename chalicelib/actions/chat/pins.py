"""Messages that a chat keeps at hand."""

from chalicelib.actions.chat.access import in_chat
from chalicelib.actions.chat.edits import ChatEdit
from chalicelib.actions.chat.history import Posted, with_authors
from chalicelib.actions.core.context import Context, retry_on_conflict
from chalicelib.domain.chat.messages import Pin
from chalicelib.domain.core.models import Input
from chalicelib.domain.core.paging import Page, Paging
from chalicelib.repos.chat import messages
from chalicelib.repos.core.changes import Removed


def listed(ctx: Context, gid: int | None, name: str, paging: Input[Paging]) -> Page[Posted]:
    chat = in_chat(ctx, gid, name).id
    pins = ctx.db.paged(messages.pins(*chat).reversed(), paging.read())
    found = ctx.db.get_all(ref for pin in pins.items for ref in messages.either(*chat, pin.id))
    posted = {one.message.id: one for one in with_authors(ctx, found)}
    return pins.map(lambda pin: posted.get(pin.id))


@retry_on_conflict
def choose(ctx: Context, gid: int | None, name: str, id: str, *, pinned: bool) -> Posted:
    chat = in_chat(ctx, gid, name)
    message = chat.require(id)
    chat.require_poster()
    if message.pinned != pinned:
        writes, message = ChatEdit(ctx, chat.id), message.beside(pinned=pinned)
        writes.amend(message)
        pin = Pin(gid=gid, topic_id=message.topic_id, id=id)
        listing = pin if pinned else Removed(messages.pin(*chat.id, id))
        ctx.commit(*writes.changes(), listing, *chat.still_holds())
    return with_authors(ctx, [message])[0]
