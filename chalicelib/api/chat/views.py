"""A message as its reader gets it."""

from collections.abc import Sequence
from datetime import datetime
from typing import Annotated, Literal, Self

from pydantic import Field

from chalicelib.actions.chat import history, translations
from chalicelib.actions.chat.history import Posted, Reader
from chalicelib.actions.core.context import Context
from chalicelib.api.accounts.accounts import name_of, username_of
from chalicelib.api.core.attachments import AttachedFileView
from chalicelib.api.http.replies import Headers, View, encoded
from chalicelib.api.http.requests import Header
from chalicelib.domain.accounts.accounts import Account
from chalicelib.domain.chat.authors import Tool
from chalicelib.domain.chat.messages import Card, Message, TaskLink
from chalicelib.domain.core.errors import Invalid
from chalicelib.domain.core.paging import Page
from chalicelib.domain.core.times import from_stamp

Translate = Annotated[
    str | None,
    Header(
        "Translate",
        "`true` gives `text` in the caller's language. If a message could not be translated, it "
        "comes as written and the reply has `Translation-Fail: true`.",
    ),
]


class ParticipantView(View):
    username: str | None = Field(description="Null once their account is deleted.")
    name: str
    imported: bool = Field(
        False,
        exclude_if=lambda it: not it,
        description="Present for a name from another tool, which has no `username`.",
    )

    @classmethod
    def of(cls, account: Account | str | None) -> Self:
        if isinstance(account, str):
            return cls(username=None, name=account, imported=True)
        return cls(username=username_of(account), name=name_of(account))


class ReactionView(View):
    emoji: str
    count: int
    mine: bool = Field(description="Whether the caller is among them.")


class ThreadView(View):
    count: int
    last_time: datetime
    people: list[ParticipantView] = Field(description="The last five who replied, latest first.")
    unread: bool = Field(description="Whether the caller wrote in it and has not read its end.")

    @classmethod
    def of(cls, message: Message, reader: Reader) -> Self | None:
        thread, marker = message.thread, reader.marker
        if thread is None:
            return None
        in_it = marker.oid == message.author_oid or marker.oid in thread.replies
        repliers = map(reader.replier, history.repliers(message))
        return cls(
            count=thread.count,
            last_time=from_stamp(thread.last),
            people=list(map(ParticipantView.of, repliers)),
            unread=in_it and not marker.has_read(thread.last, message.id),
        )


class ImportedView(View):
    source: Tool
    author: str = Field(description="The id with which to claim this author's messages.")
    name: str = Field(description="What the author was called there.")

    @classmethod
    def of(cls, message: Message) -> Self | None:
        if message.imported is None or message.deleted:
            return None
        source, name = message.imported.source, message.imported.name
        return cls(source=source, author=message.author_oid, name=name)


class MessageView(View):
    id: str = Field(description="Ids sort as text in the order of posting.")
    time: datetime
    username: str | None = Field(description="Null once the author's account is deleted.")
    name: str = Field(description='The author\'s name, or "Deleted user".')
    text: str = Field(description="Markdown. It may be empty if there are files.")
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
    attachments: list[AttachedFileView] = Field(default_factory=list)
    reactions: list[ReactionView] = Field(default_factory=list)
    reply_to: str | None = Field(
        None, description="For a reply, the message whose thread it is in."
    )
    thread: ThreadView | None = Field(None, description="Set if it has replies.")
    card: Card | None = Field(None, description="What to show in place of `text`, if one can.")
    pinned: bool = False
    everyone: bool = Field(False, description="Whether its `@everyone` notified the chat.")
    deleted: bool = Field(
        False, description="It is empty, and only holds its replies. Never sent unless asked for."
    )
    imported: ImportedView | None = Field(
        None,
        exclude_if=lambda it: it is None,
        description="Present if it was written in another tool. `username` is then null until "
        "someone claims it.",
    )
    version: int

    @classmethod
    def of(
        cls, posted: Posted, translation: str | None = None, reader: Reader | None = None
    ) -> Self:
        message, author = posted
        oid = reader.marker.oid if reader else None
        imported = ImportedView.of(message)
        return cls(
            id=message.id,
            time=message.time,
            username=username_of(author),
            name=imported.name if imported and not author else name_of(author),
            imported=imported,
            text=translation or message.text,
            original=message.text if translation else None,
            kind=message.kind,
            edited=message.edited_time is not None,
            task=message.task,
            attachments=list(map(AttachedFileView.of, message.attachments)),
            reactions=[
                ReactionView(emoji=emoji, count=len(oids), mine=oid in oids)
                for emoji, oids in message.reactions.items()
            ],
            reply_to=message.reply_to,
            thread=ThreadView.of(message, reader) if reader else None,
            card=message.card,
            pinned=message.pinned,
            everyone=message.everyone,
            deleted=message.deleted,
            version=message.version,
        )


def view_of(ctx: Context, posted: Posted) -> MessageView:
    return MessageView.of(posted, reader=history.reader(ctx, [posted]))


def views_of(
    ctx: Context, posted: Sequence[Posted], translate: str | None
) -> tuple[list[MessageView], Headers]:
    texts, complete = translations.of_messages(ctx, posted) if asks(translate) else ({}, True)
    reader = history.reader(ctx, posted)
    views = [MessageView.of(one, texts.get(one.message.id), reader) for one in posted]
    return views, {} if complete else {"Translation-Fail": "true"}


def page_of(
    ctx: Context, page: Page[Posted], translate: str | None
) -> tuple[Page[MessageView], Headers]:
    if asks(translate):
        page = translations.fitted_page(ctx, page)
        views, headers = views_of(ctx, page.items, translate)
        return Page(views, page.next, page.parameter), headers
    reader = history.reader(ctx, page.items)

    def view(message: Message) -> MessageView:
        posted = reader.posted(message) if reader else Posted(message, None)
        return MessageView.of(posted, reader=reader)

    return encoded(page.map(lambda one: one.message), view, reader), {}


def asks(translate: str | None) -> bool:
    value = (translate or "false").strip().lower()
    if value not in {"true", "false"}:
        raise Invalid("The Translate header must be true or false.", field="Translate")
    return value == "true"
