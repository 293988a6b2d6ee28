"""What a search asks for, and where it stopped."""

from datetime import datetime
from functools import cached_property
from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, Field, StringConstraints, model_validator

from chalicelib.domain.core.models import Entity
from chalicelib.domain.core.paging import Paging
from chalicelib.domain.core.text import Name, Tidied
from chalicelib.domain.core.times import Instant
from chalicelib.domain.search.terms import Terms as Terms

Named = Literal["group", "topic", "board", "room", "person"]
Kind = Literal["message", "event", "task", "comment", "file", "booking", "poll", Named]

_USUAL_KINDS: frozenset[Kind] = frozenset({"message", "event", "task"})
_FILTERS = ("by", "gid", "conversation_id", "board_id", "after", "before", "has_file")


def _listed(values: list[str]) -> list[str]:
    return [part.strip() for value in values for part in value.split(",")]


class SearchQuery(Paging):
    q: Annotated[str, StringConstraints(max_length=200), Tidied] = Field(
        "",
        description="Every word must appear, whole or inside another, case and accents aside. "
        'Words in "quotes" must follow each other. It may be left out if there is a filter.',
    )
    kind: Kind | None = Field(None, description="Only hits of this kind.")
    kinds: Annotated[list[Kind], BeforeValidator(_listed)] = Field(
        [],
        description="Hits of these kinds, repeated or with commas between. Without this or "
        "`kind`: messages, events and tasks.",
    )
    direct: bool = Field(
        False, description="Search direct messages too. Their hits have no group or topic."
    )
    by: Name | None = Field(
        None, description="A username: the author, or for a task an assignee or its manager."
    )
    gid: int | None = Field(None, ge=0, le=2**53, description="Only in this group.")
    topic_id: Name | None = Field(None, description="Only in this topic of the group `gid`.")
    conversation_id: Name | None = Field(None, description="Only in this direct conversation.")
    board_id: Name | None = Field(None, description="Only on this board.")
    after: Instant | None = Field(None, description="Only hits whose `time` is this or later.")
    before: Instant | None = Field(None, description="Only hits whose `time` is earlier.")
    has_file: bool = Field(False, description="Only files, and messages and tasks that have one.")

    @model_validator(mode="after")
    def _asks_for_something(self) -> Self:
        if self.topic_id and self.gid is None:
            raise ValueError("topic_id needs its group's gid")
        if not self.q and not any(getattr(self, name) for name in _FILTERS):
            raise ValueError(f"Send q, or one of the filters {', '.join(_FILTERS)}")
        if self.after and self.before and self.after >= self.before:
            raise ValueError("after must be earlier than before")
        return self

    @cached_property
    def wanted(self) -> frozenset[Kind]:
        return frozenset([*self.kinds, *filter(None, [self.kind])]) or _USUAL_KINDS

    def admits_place(
        self,
        gid: int | None = None,
        *,
        topic_id: str | None = None,
        conversation_id: str | None = None,
        board_id: str | None = None,
    ) -> bool:
        asked = self.gid, self.topic_id, self.conversation_id, self.board_id
        here = gid, topic_id, conversation_id, board_id
        return all(one in {None, other} for one, other in zip(asked, here, strict=True))

    def admits_time(self, time: datetime) -> bool:
        return (self.after or time) <= time and (self.before is None or time < self.before)


class Bookmark(Entity):
    """How far a search has read in each place. It would not fit in a URL."""

    oid: str
    id: str
    cursors: dict[str, str | None]
    """Only the places that have more to read. None is their newest end."""
    expires: datetime
