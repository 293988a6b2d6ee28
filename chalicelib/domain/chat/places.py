"""One person's place in a chat: how far they have read, and how much they want to hear."""

from datetime import datetime
from enum import StrEnum
from typing import Self

from pydantic import Field

from chalicelib.domain.chat.messages import INSTANT, Callers, InChat, Message, Tick
from chalicelib.domain.core.models import Entity, Form
from chalicelib.domain.core.times import stamp

THREADS_KEPT = 20
"""With this many, a marker is still about one write unit."""


class Level(StrEnum):
    ALL = "all"
    MENTIONS = "mentions"
    MUTED = "muted"


class ReadMarker(InChat):
    oid: str
    tick: str = ""
    posts: int = 0
    level: Level | None = None
    """None until they choose."""
    threads: dict[str, str] = Field(default_factory=dict)
    """The last reply read, by the id of its thread."""
    threads_up_to: str = ""
    """Replies up to here count as read, since the marks of older threads are dropped."""

    @property
    def level_now(self) -> Level:
        return self.level or (Level.ALL if self.gid is None else Level.MENTIONS)

    def has_read(self, message_id: str, thread_id: str | None = None) -> bool:
        if thread_id is None:
            return message_id <= self.tick
        return message_id <= max(self.threads.get(thread_id, ""), self.threads_up_to)

    def just_before(self, message: Message) -> Self:
        return self.but(tick=stamp(message.time - INSTANT), posts=max(message.number - 1, 0))

    def after_reply(self, reply_id: str, thread_id: str) -> Self:
        if self.has_read(reply_id, thread_id):
            return self
        marks = sorted((self.threads | {thread_id: reply_id}).items(), key=lambda mark: mark[1])
        dropped = [last for _, last in marks[:-THREADS_KEPT]]
        floor = max([self.threads_up_to, *dropped])
        return self.but(threads=dict(marks[-THREADS_KEPT:]), threads_up_to=floor)


class LevelChosen(Entity):
    """Written beside a new level, for a hint of its own: the marker's comes with every reading."""

    oid: str
    expires: datetime


class Followers(InChat):
    """Who asked to hear of every message. Whether they still may is checked on delivery."""

    oids: tuple[str, ...] = ()

    def with_choice(self, oid: str, level: Level) -> Self:
        others = tuple(one for one in self.oids if one != oid)
        return self.but(oids=(*others, oid) if level is Level.ALL else others)


class ReadUpTo(Form):
    id: Tick | None = Field(None, description="The last message read. By default, the newest.")
    thread: Tick | None = Field(
        None, description="Mark this message's replies as read, and not the timeline."
    )


LEVEL_FIELD = (
    "What notifies: every message; mentions and replies in one's threads; or nothing. A topic "
    "starts at `mentions`, and a conversation at `all`."
)
EVERYONE_FIELD = "Whose `@everyone` notifies the topic's members. Others' is plain text."


class LevelChoice(Form):
    level: Level = Field(description=LEVEL_FIELD)


class EveryoneChoice(Form):
    everyone_by: Callers = Field(description=EVERYONE_FIELD)
