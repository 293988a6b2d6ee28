"""A chat's messages, their threads and their files."""

from pydantic import Field

from chalicelib.actions.chat import history, messages, translations, unread
from chalicelib.actions.core.context import Context
from chalicelib.api.chat.routing import MESSAGE, ChatRoutes
from chalicelib.api.chat.views import MessageView, Translate, asks, page_of, view_of, views_of
from chalicelib.api.core.attachments import FILE_TYPES, served
from chalicelib.api.http.replies import Raw, Reply, View
from chalicelib.api.http.requests import Body, Query, Request
from chalicelib.api.http.routes import TOPIC
from chalicelib.domain.chat.messages import Draft, MessageChanges, MessageWindow, Since, Stretch
from chalicelib.domain.chat.places import ReadUpTo
from chalicelib.domain.core.attachments import WantedFile
from chalicelib.domain.core.paging import Page

routes = ChatRoutes("Messages")


class ChatChangesView(View):
    cursor: str = Field(description="Send this as `since` next time.")
    messages: list[MessageView] = Field(
        description="New and changed ones, oldest first. A reaction, a reply or a pin is a change."
    )
    deleted: list[str] = Field(description="The ids of deleted messages.")
    reset: bool = Field(description="Too much has changed to list. Load the messages again.")


class UnreadView(View):
    unread: int


@routes.get(TOPIC + "/messages")
def list_messages(
    ctx: Context, gid: int, topic: str, window: Query[MessageWindow], translate: Translate
) -> Reply[Page[MessageView]]:
    """The newest page of the chat, oldest first. For its members.

    `before` pages back and `after` forward, and following `after` never misses a message. The
    `Chat-Cursor` header is where to start polling for changes.
    """
    return _paged(ctx, history.page(ctx, gid, topic, window), translate)


@routes.get(TOPIC + "/changes")
def poll(
    ctx: Context, gid: int, topic: str, since: Query[Since], translate: Translate
) -> Reply[ChatChangesView]:
    """What was posted, changed or deleted since a cursor. Cheap when nothing was."""
    changes = history.changes(ctx, gid, topic, since)
    if asks(translate):
        changes = translations.fitted_changes(ctx, changes)
    views, headers = views_of(ctx, changes.messages, translate)
    view = ChatChangesView(
        cursor=changes.cursor, messages=views, deleted=list(changes.deleted), reset=changes.reset
    )
    return Reply(view, headers)


@routes.post(TOPIC + "/messages", status=201, success="Message sent.")
def post(ctx: Context, gid: int, topic: str, body: Body[Draft]) -> MessageView:
    """Post a message or a reply. In a topic it needs `message_perm`.

    Whoever it names as `@username` is told, as are those who have written in its thread.
    """
    return MessageView.of(messages.post(ctx, gid, topic, body))


@routes.get(MESSAGE)
def read(ctx: Context, gid: int, topic: str, id: str, translate: Translate) -> Reply[MessageView]:
    """One message or reply."""
    [view], headers = views_of(ctx, [history.read(ctx, gid, topic, id)], translate)
    return Reply(view, headers)


@routes.put(MESSAGE, success="Message edited.")
def edit(ctx: Context, gid: int, topic: str, id: str, body: Body[MessageChanges]) -> MessageView:
    """Edit one's own message, which marks it as edited."""
    return view_of(ctx, messages.edit(ctx, gid, topic, id, body))


@routes.delete(MESSAGE, success="Message deleted.")
def delete(ctx: Context, gid: int, topic: str, id: str) -> None:
    """Delete a message with its files. For its author, and for managers who are in the topic.

    Replies to it stay.
    """
    messages.delete(ctx, gid, topic, id)


@routes.get(MESSAGE + "/replies")
def list_replies(
    ctx: Context, gid: int, topic: str, id: str, window: Query[Stretch], translate: Translate
) -> Reply[Page[MessageView]]:
    """The newest page of a message's thread, oldest first. It pages as the chat does."""
    return _paged(ctx, history.replies(ctx, gid, topic, id, window), translate)


@routes.get(MESSAGE + "/attachments/{aid}", produces=FILE_TYPES)
def download(
    ctx: Context,
    request: Request,
    gid: int,
    topic: str,
    id: str,
    aid: str,
    wanted: Query[WantedFile],
) -> Raw:
    """A message's file, or a preview of it. It may redirect to the storage."""
    return served(ctx, request, messages.attachment(ctx, gid, topic, id, aid), wanted)


@routes.post(TOPIC + "/read", success="Marked as read.")
def mark_read(ctx: Context, gid: int, topic: str, body: Body[ReadUpTo]) -> UnreadView:
    """Mark the chat, or one of its threads, as read. Posting there does so too."""
    return UnreadView(unread=unread.mark_read(ctx, gid, topic, body))


@routes.post(MESSAGE + "/unread", success="Marked as unread.")
def mark_unread(ctx: Context, gid: int, topic: str, id: str) -> UnreadView:
    """Move the caller's mark to just before this message."""
    return UnreadView(unread=unread.mark_unread(ctx, gid, topic, id))


def _paged(ctx: Context, chat: history.ChatPage, translate: str | None) -> Reply[Page[MessageView]]:
    page, headers = page_of(ctx, chat.page, translate)
    return Reply(page, {"Chat-Cursor": chat.cursor, **headers})
