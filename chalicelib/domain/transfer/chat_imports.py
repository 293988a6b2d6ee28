"""Another tool's chat history, as read from its export."""

from dataclasses import dataclass

from chalicelib.domain.chat.authors import Tool
from chalicelib.domain.core.models import Entity, Model
from chalicelib.domain.core.uploads import MEGABYTE

MAX_MESSAGES = 900_000
MAX_CHANNELS = 2_000
MAX_MEMBERS = 100_000
MAX_UNPACKED_BYTES = 1024 * MEGABYTE


@dataclass(slots=True)
class Channel:
    source: Tool
    id: str
    name: str
    public: bool
    """Whether the export says that everyone could read it."""


class PutAside(Model):
    """A file from the archive, among the import's working files."""

    key: str
    name: str
    size: int


@dataclass(slots=True)
class Said:
    """No `Model`, which costs several times as much to make: an export has very many."""

    origin: str
    id: str
    """Its time, as a tick."""
    author_id: str
    author: str
    text: str
    reply_to: str | None
    edited: bool
    pinned: bool
    deleted: bool
    reactions: dict[str, tuple[str, ...]]
    files: tuple[PutAside, ...]


@dataclass(slots=True)
class ChatEntry:
    """A message, or the channel itself, which comes before its messages."""

    channel: Channel
    said: Said | None = None
    description: str = ""


class ChannelLink(Entity):
    """Which topic a channel became, so that it is found again under any name."""

    gid: int
    channel: Channel
    topic_id: str
