"""Secret links through which a calendar program reads what their owner may see."""

import hmac
from datetime import datetime, timedelta
from hashlib import sha256
from typing import Any, Literal, NamedTuple, Self

from pydantic import Field, model_validator

from chalicelib.domain.core.models import Entity, Form
from chalicelib.domain.core.text import Name
from chalicelib.domain.groups.groups import Gid

FeedKind = Literal["person", "topic", "room"]

MAX_FEEDS = 50
MAX_ENTRIES = 5000
MAX_BYTES = 3 * 1024 * 1024
PAST = timedelta(days=366)
BOOKINGS_AHEAD = timedelta(days=2 * 366)


def digest(key: str) -> str:
    """Not keyed by the signing secret: a link must outlast its rotation, and a restore."""
    return sha256(key.encode()).hexdigest()


class Feed(Entity):
    id: str
    oid: str
    key_digest: str
    kind: FeedKind
    label: str
    """What its topic or room was called then. It tells its owner nothing new once access ends."""
    creation_time: datetime
    gid: int | None = None
    topic_id: str | None = None
    room: str | None = None
    room_id: str | None = None

    def opens_with(self, key: str) -> bool:
        return hmac.compare_digest(self.key_digest, digest(key))


class OwnedFeed(Entity):
    """Lists a feed under its owner."""

    oid: str
    feed_id: str


class TopicFeed(Entity):
    """Lists a feed under its topic."""

    gid: int
    topic_id: str
    feed_id: str


class FeedEntry(NamedTuple):
    """Something in a feed that is not an event."""

    id: str
    sequence: int
    updated_time: datetime
    start: datetime
    end: datetime
    name: str
    description: str = ""
    location: str = ""
    url: str = ""
    tentative: bool = False


class NewFeed(Form):
    kind: FeedKind = Field("person", description="By default, what the other fields name.")
    gid: Gid | None = Field(None, description="For a topic's feed.")
    topic: Name | None = Field(None, description="For a topic's feed.")
    room: Name | None = Field(None, description="For a room's feed.")

    @model_validator(mode="before")
    @classmethod
    def _kind_follows_the_subject(cls, sent: Any) -> Any:
        if not isinstance(sent, dict) or sent.get("kind"):
            return sent
        if sent.get("gid") or sent.get("topic"):
            return sent | {"kind": "topic"}
        return sent | {"kind": "room"} if sent.get("room") else sent

    @model_validator(mode="after")
    def _names_its_subject(self) -> Self:
        if self.kind == "topic" and (self.gid is None or self.topic is None):
            raise ValueError("A topic's feed needs gid and topic")
        if self.kind == "room" and self.room is None:
            raise ValueError("A room's feed needs room")
        if self.kind == "person" and (self.topic or self.room):
            raise ValueError("A person's feed names no topic or room")
        return self


class FeedKey(Form):
    key: str = Field("", description="The link's secret.")
