"""A topic's chat."""

from collections.abc import Sequence
from datetime import datetime
from typing import Annotated, Literal, Self

from pydantic import Field

from chalicelib.actions.chat import messages, translations, unread
from chalicelib.actions.core.context import Context
from chalicelib.api.accounts.accounts import name_of, username_of
from chalicelib.api.http.replies import Headers, Reply, View
from chalicelib.api.http.requests import Body, Header, Query
from chalicelib.api.http.routes import TOPIC, Routes
from chalicelib.domain.chat.messages import (
    Draft,
    MessageChanges,
    MessageWindow,
    ReadUpTo,
    Since,
    TaskLink,
)
from chalicelib.domain.core.errors import Invalid
from chalicelib.domain.core.paging import Page

routes = Routes("Messages")
MESSAGE = TOPIC + "/messages/{id}"

Translate = Annotated[
    str | None,
    Header(
        "Translate",
        "`true` gives `text` in the caller's language. If a message could not be translated, it "
        "comes as written and the reply has `Translation-Fail: true`.",
    ),
]


class MessageView(View):
    id: str = Field(description="Ids sort as text in the order of posting.")
    time: datetime
    username: str | None = Field(description="Null once the author's account is deleted.")
    name: str = Field(description='The author\'s name, or "Deleted user".')
    text: str = Field(description="Markdown.")
    original: str | None = Field(
        None,
        exclude_if=lambda text: text is None,
        description="As written, if `text` went through translation. The two are the same if it "
        "was in the caller's language already. Absent if translation failed.",
    )
    kind: Literal["text", "self_added"] = Field(
        description="`self_added` announces that a manager or an admin let themselves into the "
        "topic."
    )
    edited: bool
    task: TaskLink | None = Field(description="The task that was made from it.")
    version: int

    @classmethod
    def of(cls, posted: messages.Posted, translation: str | None = None) -> Self:
        message, author = posted
        return cls(
            id=message.id,
            time=message.time,
            username=username_of(author),
            name=name_of(author),
            text=translation or message.text,
            original=message.text if translation else None,
            kind=message.kind,
            edited=message.edited_time is not None,
            task=message.task,
            version=message.version,
        )


class ChatChangesView(View):
    cursor: str = Field(description="Send this as `since` next time.")
    messages: list[MessageView] = Field(description="New and edited ones, oldest first.")
    deleted: list[str] = Field(description="The ids of deleted messages.")
    reset: bool = Field(description="Too much has changed to list. Load the messages again.")


class UnreadView(View):
    unread: int


@routes.get(TOPIC + "/messages")
def list_messages(
    ctx: Context, gid: int, topic: str, window: Query[MessageWindow], translate: Translate
) -> Reply[Page[MessageView]]:
    """The newest page of the chat, oldest first. For the topic's members.

    `before` pages back and `after` forward, and following `after` never misses a message. The
    `Chat-Cursor` header is where to start polling for changes.
    """
    chat = messages.page(ctx, gid, topic, window)
    page = translations.fitted_page(ctx, chat.page) if _is_true(translate) else chat.page
    views, headers = _shown(ctx, page.items, translate)
    return Reply(Page(views, page.next, page.parameter), {"Chat-Cursor": chat.cursor, **headers})


@routes.get(TOPIC + "/changes")
def poll(
    ctx: Context, gid: int, topic: str, since: Query[Since], translate: Translate
) -> Reply[ChatChangesView]:
    """What was posted, edited or deleted since a cursor. Cheap when nothing was."""
    changes = messages.changes(ctx, gid, topic, since)
    if _is_true(translate):
        changes = translations.fitted_changes(ctx, changes)
    views, headers = _shown(ctx, changes.messages, translate)
    view = ChatChangesView(
        cursor=changes.cursor, messages=views, deleted=list(changes.deleted), reset=changes.reset
    )
    return Reply(view, headers)


@routes.post(TOPIC + "/messages", status=201, success="Message sent.")
def post(ctx: Context, gid: int, topic: str, body: Body[Draft]) -> MessageView:
    """Post a message. Needs `message_perm`. Whoever it names as `@username` is told."""
    return MessageView.of(messages.post(ctx, gid, topic, body))


@routes.get(MESSAGE)
def read(ctx: Context, gid: int, topic: str, id: str, translate: Translate) -> Reply[MessageView]:
    """One message."""
    [view], headers = _shown(ctx, [messages.read(ctx, gid, topic, id)], translate)
    return Reply(view, headers)


@routes.put(MESSAGE, success="Message edited.")
def edit(ctx: Context, gid: int, topic: str, id: str, body: Body[MessageChanges]) -> MessageView:
    """Edit one's own message, which marks it as edited."""
    return MessageView.of(messages.edit(ctx, gid, topic, id, body))


@routes.delete(MESSAGE, success="Message deleted.")
def delete(ctx: Context, gid: int, topic: str, id: str) -> None:
    """Delete a message. For its author, and for managers who are in the topic."""
    messages.delete(ctx, gid, topic, id)


@routes.post(TOPIC + "/read", success="Marked as read.")
def mark_read(ctx: Context, gid: int, topic: str, body: Body[ReadUpTo]) -> UnreadView:
    """Mark the chat as read. Posting does so too."""
    return UnreadView(unread=unread.mark_read(ctx, gid, topic, body))


def _is_true(translate: str | None) -> bool:
    value = (translate or "false").strip().lower()
    if value not in {"true", "false"}:
        raise Invalid("The Translate header must be true or false.", field="Translate")
    return value == "true"


def _shown(
    ctx: Context, posted: Sequence[messages.Posted], translate: str | None
) -> tuple[list[MessageView], Headers]:
    if not _is_true(translate):
        return [MessageView.of(one) for one in posted], {}
    texts, complete = translations.of_messages(ctx, posted)
    views = [MessageView.of(one, texts.get(one.message.id)) for one in posted]
    return views, {} if complete else {"Translation-Fail": "true"}
