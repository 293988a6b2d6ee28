"""What both tools' exports are read into."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from datetime import UTC, datetime, timedelta
from functools import lru_cache
from typing import NamedTuple

from chalicelib.domain.core.text import MAX_NAME, excerpt, tidy
from chalicelib.domain.core.times import stamp
from chalicelib.domain.transfer.chat_imports import Channel

EPOCH = datetime(1970, 1, 1, tzinfo=UTC)


class File(NamedTuple):
    name: str
    address: str
    member: str | None
    """Its name in the archive, if it is there."""


class Reaction(NamedTuple):
    name: str
    emoji: str | None
    total: int
    people: list[str]


@dataclass
class Written:
    origin: str
    tick: str
    author_id: str
    author: str
    text: str
    reply_to: str | None
    edited: bool = False
    pinned: bool = False
    deleted: bool = False
    reactions: list[Reaction] = field(default_factory=list)
    files: list[File] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


class Log(NamedTuple):
    channel: Channel
    description: str
    messages: Callable[[], Iterator[Callable[[], Written]]]
    """Each is converted only when called, so counting and skipping are quick."""


class History(NamedTuple):
    logs: list[Log]
    notes: list[str]


def encodable(text: str) -> str:
    """JSON can hold half a surrogate pair."""
    return text if text.isascii() else text.encode(errors="replace").decode()


def as_name(text: str) -> str:
    return _as_name(text[: 4 * MAX_NAME])


@lru_cache(maxsize=4096)
def _as_name(text: str) -> str:
    name = excerpt(tidy(re.sub(r"[\s\x00-\x1f\x7f-\x9f]+", " ", encodable(text))), MAX_NAME)
    return name if name.strip(".") else "Unnamed"


def tick(microseconds: int) -> str:
    """The `stamp` of a time since the epoch. Only the day goes through its slow formatting."""
    seconds, fraction = divmod(microseconds, 1_000_000)
    day, second = divmod(seconds, 86_400)
    return f"{_day(day)}T{second // 3600:02}{second // 60 % 60:02}{second % 60:02}{fraction:06}Z"


@lru_cache(maxsize=64)
def _day(number: int) -> str:
    return stamp(EPOCH + timedelta(days=number)).partition("T")[0]


def left_out(direct: int) -> list[str]:
    return [f"Direct messages are left out. Conversations in this file: {direct:,}."] * bool(direct)
