"""A topic's chat."""

from datetime import datetime, timedelta
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, StringConstraints

from chalicelib.domain.chat.mentions import MAX_MENTIONS as MAX_MENTIONS
from chalicelib.domain.chat.mentions import mentioned_usernames as mentioned_usernames
from chalicelib.domain.core.models import Changes, Entity, Form, Model
from chalicelib.domain.core.paging import Limited
from chalicelib.domain.core.text import NonBlankText
from chalicelib.domain.core.times import from_stamp, stamp

EDITS_KEPT = timedelta(days=7)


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


class ChatHead(Entity):
    """Every write to a chat also writes its head, at a later tick.

    So ticks become visible in order, and a reader who has seen one has seen all before it.
    """

    gid: int
    topic_id: str
    tick: str
    posts: int = 0
    last_edit: str = ""
    last_deletion: str = ""

    def advanced(self, now: datetime) -> Self:
        return self.but(tick=stamp(max(now, from_stamp(self.tick) + timedelta(microseconds=1))))


class TaskLink(Model):
    board_id: str
    task_id: str


class Message(Entity):
    gid: int
    topic_id: str
    id: str
    number: int
    """How many posts the chat had seen with this one."""
    author_oid: str
    kind: Literal["text", "self_added"] = "text"
    text: str
    edited_time: datetime | None = None
    task: TaskLink | None = None

    @property
    def time(self) -> datetime:
        return from_stamp(self.id)


class MessageEdit(Entity):
    """Tells open clients that a message changed or went."""

    gid: int
    topic_id: str
    tick: str
    message_id: str


class ReadMarker(Entity):
    gid: int
    topic_id: str
    oid: str
    tick: str = ""
    posts: int = 0


class Draft(Form):
    text: NonBlankText = Field(description="Markdown.")


class MessageChanges(Changes):
    text: NonBlankText


class MessageWindow(Limited):
    before: Tick | None = Field(None, description="Only messages older than this id.")
    after: Tick | None = Field(None, description="Only messages newer than this id.")


class Since(Form):
    since: Tick = Field(description="The last `cursor`, or a page's `Chat-Cursor` header.")


class ReadUpTo(Form):
    id: Tick | None = Field(None, description="The last message read. By default, the newest.")
