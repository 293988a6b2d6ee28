"""A chat and its messages. It belongs to a topic, or is a direct conversation."""

from datetime import datetime, timedelta
from typing import Annotated, Literal, NamedTuple, Self

from pydantic import AfterValidator, Field, StringConstraints, ValidationInfo, field_validator

from chalicelib.domain.chat.authors import Imported
from chalicelib.domain.core.attachments import AttachedFile, NewAttachments
from chalicelib.domain.core.models import Changes, Entity, Form, Model
from chalicelib.domain.core.paging import Limited
from chalicelib.domain.core.text import Text
from chalicelib.domain.core.times import from_stamp, stamp

EDITS_KEPT = timedelta(days=7)
INSTANT = timedelta(microseconds=1)


def _real_time(text: str) -> str:
    try:
        from_stamp(text)
    except ValueError:
        raise ValueError("is not the id of a message") from None
    return text


Tick = Annotated[
    str, StringConstraints(pattern=r"^[0-9]{8}T[0-9]{12}Z$"), AfterValidator(_real_time)
]
"""A point in one chat's order of writes. A message's id is the tick of its post."""


class ChatId(NamedTuple):
    gid: int | None
    """None for a direct conversation."""
    topic_id: str
    """The id of the topic, or of the conversation."""

    @property
    def folder(self) -> str:
        """Where its files are kept."""
        return f"chat/{self.gid or 'direct'}/{self.topic_id}/"

    @property
    def path(self) -> str:
        """Its page in the web app."""
        if self.gid is None:
            return f"/conversations/{self.topic_id}"
        return f"/groups/{self.gid}/topics/{self.topic_id}"


class InChat(Entity):
    gid: int | None
    topic_id: str

    @property
    def chat(self) -> ChatId:
        return ChatId(self.gid, self.topic_id)


Callers = Literal["managers", "members"]


class ChatHead(InChat):
    """Every write to a chat also writes its head, at a later tick.

    So ticks become visible in order, and a reader who has seen one has seen all before it.
    """

    tick: str
    posts: int = 0
    """Replies are not counted."""
    last_post: str = ""
    last_reply: str = ""
    last_edit: str = ""
    last_deletion: str = ""
    last_import: str = ""
    """When old messages last came in. They lie before any cursor, so readers must start again."""
    followed: bool = False
    """Whether it has `Followers`. Most chats have none, and a post then does not look."""
    everyone_by: Callers = "managers"

    def advanced(self, now: datetime) -> Self:
        return self.but(tick=stamp(max(now, from_stamp(self.tick) + INSTANT)))


class TaskLink(Model):
    board_id: str
    task_id: str


class Card(Model):
    type: str = Field(description="What it shows, such as `poll` or `event`. More may be added.")
    id: str


class Thread(Model):
    last: str
    """The id of the newest reply."""
    replies: dict[str, int]
    """How many each author has written, by oid. Whoever wrote most recently is last."""

    @property
    def count(self) -> int:
        return sum(self.replies.values())


class Message(InChat):
    shared = True

    id: str
    number: int
    """How many posts the chat had seen with this one."""
    author_oid: str
    kind: Literal["text", "self_added"] = "text"
    text: str
    edited_time: datetime | None = None
    task: TaskLink | None = None
    attachments: tuple[AttachedFile, ...] = ()
    card: Card | None = None
    everyone: bool = False
    """Whether it says @everyone, and its author was allowed to."""
    reply_to: str | None = None
    thread: Thread | None = None
    reactions: dict[str, tuple[str, ...]] = Field(default_factory=dict)
    """Oids by emoji, both in the order of their arrival."""
    pinned: bool = False
    deleted: bool = False
    """Its content is gone. It stays only to hold its replies."""
    asides: int = 0
    """How many of its latest versions changed only what is around it, such as reactions."""
    imported: Imported | None = Field(None, exclude_if=lambda it: it is None)
    """If so, `author_oid` is the id of an `ImportedAuthor`, and it is not counted as a post."""

    @property
    def time(self) -> datetime:
        return from_stamp(self.id)

    @property
    def gist(self) -> str:
        """Its text and the names of its files, for where files cannot be shown."""
        return "\n".join(filter(None, [self.text, *(file.name for file in self.attachments)]))

    @property
    def path(self) -> str:
        return f"{self.chat.path}?message={self.id}"

    def beside(self, **changes: object) -> Self:
        """A copy that differs in nothing that its author could be editing."""
        return self.but(**changes, asides=self.asides + 1)

    def reworded(self, text: str, now: datetime) -> Self:
        return self.but(text=text, edited_time=now, asides=0)

    def emptied(self, now: datetime) -> Self:
        kept = {"gid", "topic_id", "id", "number", "thread", "version", "imported"}
        fields = self.model_dump(include=kept)
        return type(self)(**fields, author_oid="", text="", edited_time=now, deleted=True)

    def with_reply(self, reply: "Message") -> Self:
        replies = dict(self.thread.replies) if self.thread else {}
        replies[reply.author_oid] = replies.pop(reply.author_oid, 0) + 1
        last = max(reply.id, self.thread.last) if self.thread else reply.id
        return self.beside(thread=Thread(last=last, replies=replies))

    def without_reply(self, reply: "Message", last: str | None) -> Self:
        """`last` is the newest reply that remains."""
        if self.thread is None or last is None:
            return self.beside(thread=None)
        counts = {oid: n - (oid == reply.author_oid) for oid, n in self.thread.replies.items()}
        replies = {oid: count for oid, count in counts.items() if count}
        return self.beside(thread=Thread(last=last, replies=replies))


class ThreadEntry(InChat):
    """Lists a reply under the message that it answers."""

    reply_to: str
    id: str
    author_oid: str


class Pin(InChat):
    id: str


class Erased(InChat):
    """An imported message was deleted here, so importing again must not bring it back."""

    id: str


class MessageEdit(InChat):
    """Tells open clients that a message changed or went."""

    tick: str
    message_id: str


class Draft(Form):
    attachments: NewAttachments = Field((), description="Files that were sent to `/uploads`.")
    text: Text = Field(
        "", validate_default=True, description="Markdown. It may be empty if there are files."
    )
    reply_to: Tick | None = Field(
        None, description="Post it in this message's thread. For a reply's id, in the same thread."
    )

    @field_validator("text")
    @classmethod
    def _says_something(cls, text: str, info: ValidationInfo) -> str:
        # Files that failed their own validation are absent here, and have an error already.
        if not text.strip() and info.data.get("attachments") == ():
            raise ValueError("must not be empty")
        return text


class MessageChanges(Changes):
    text: Text = Field(description="It may be empty if the message has files.")

    def require_current(self, entity: Entity) -> None:
        """Others' reactions and replies raise a message's version, but make no edit stale."""
        asides = entity.asides if isinstance(entity, Message) else 0
        if self.version is not None and not 0 <= entity.version - self.version <= asides:
            super().require_current(entity)


class Stretch(Limited):
    before: Tick | None = Field(None, description="Only messages older than this id.")
    after: Tick | None = Field(None, description="Only messages newer than this id.")


class WithReplies(Form):
    replies: bool = Field(
        True,
        description="False gives the timeline: no replies, and in place of a deleted message that "
        "has some, an empty one with `deleted`.",
    )


class MessageWindow(Stretch, WithReplies):
    pass


class Since(WithReplies):
    since: Tick = Field(description="The last `cursor`, or a page's `Chat-Cursor` header.")
    thread: Tick | None = Field(None, description="Only this message and its replies.")

    def covers(self, message: Message) -> bool:
        if self.thread:
            return self.thread in {message.id, message.reply_to}
        return self.replies or message.reply_to is None
