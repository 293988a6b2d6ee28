"""Who is coming to an event."""

from datetime import datetime
from typing import Literal, Self

from pydantic import Field

from chalicelib.domain.calendar.events import MAX_EXCEPTIONS
from chalicelib.domain.core.jobs import Work
from chalicelib.domain.core.models import Entity, Form

Attendance = Literal["yes", "no", "maybe"]


class EventReply(Entity):
    """One person's answers to one event, or to the occurrences of one series."""

    gid: int
    topic_id: str
    event_id: str
    oid: str
    stint: str
    time: datetime
    to_all: Attendance | None = None
    by_key: dict[str, Attendance | None] = Field(default_factory=dict)

    def answer(self, key: str) -> Attendance | None:
        return self.by_key.get(key, self.to_all)

    def answering(self, key: str, answer: Attendance | None) -> Self:
        """The empty key answers for every occurrence."""
        if not key:
            return self.but(to_all=answer, by_key={})
        newest = sorted((self.by_key | {key: answer}).items())[-MAX_EXCEPTIONS:]
        return self.but(by_key={one: given for one, given in newest if given != self.to_all})


class ReplyLink(Entity):
    """Lists a reply under the stay in the group of whoever gave it."""

    gid: int
    topic_id: str
    stint: str
    oid: str
    event_id: str


class RepliesDropped(Work):
    kind = "replies_dropped"
    gid: int
    topic_id: str
    event_id: str


class RepliesInherited(Work):
    """A series was split, and the answers to it hold for its sequel too."""

    kind = "replies_inherited"
    gid: int
    topic_id: str
    event_id: str
    sequel_id: str
    key: str
    cursor: str | None = None


class ReplyScope(Form):
    scope: Literal["this", "all"] | None = Field(
        None, description="By default `all` for a series' own id, and otherwise `this`."
    )


class ReplyForm(ReplyScope):
    reply: Attendance | None = Field(description="Null takes an answer back.")
