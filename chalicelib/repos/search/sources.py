"""The spans that searches read and the index covers, and what their items stand for."""

from collections.abc import Sequence
from typing import NamedTuple

from pydantic import ConfigDict

from chalicelib.domain.boards.tasks import Attachment, Comment
from chalicelib.domain.core.models import Entity
from chalicelib.domain.core.searched import INDEXED_AT_ONCE
from chalicelib.domain.rooms.schedules import Listing
from chalicelib.domain.search.search import Kind
from chalicelib.repos.boards import boards, tasks
from chalicelib.repos.calendar import events
from chalicelib.repos.chat import conversations, messages
from chalicelib.repos.core.database import Database
from chalicelib.repos.core.layout import Ref, Span
from chalicelib.repos.groups import groups, topics
from chalicelib.repos.planning import polls
from chalicelib.repos.rooms import bookings


class Source(NamedTuple):
    span: Span[Entity]
    kinds: set[Kind]
    timed: bool = False
    """Whether its keys are its items' times."""
    worth_a_sheet: int = INDEXED_AT_ONCE * 3 // 4
    """A shorter tail is cheaper to read than to index."""


class Place(NamedTuple):
    holder: Ref[Entity]
    """It goes first when the place is deleted."""
    sources: list[Source]


class _TaskPart(Entity):
    """A comment, a file or an entry of the history, which lie side by side."""

    model_config = ConfigDict(extra="allow")

    def typed(self) -> Entity | None:
        fields = self.model_dump()
        kind = Comment if "text" in fields else Attachment if "size" in fields else None
        return kind and kind.model_validate(fields)


def of_topic(gid: int, topic_id: str) -> Place:
    return Place(
        topics.topic(gid, topic_id),
        [
            *_chat(gid, topic_id),
            Source(events.brief(gid, topic_id), {"event"}),
            Source(events.lasting(gid, topic_id), {"event"}),
            Source(polls.polls(gid, topic_id).reversed(), {"poll"}),
        ],
    )


def of_conversation(id: str) -> Place:
    return Place(conversations.conversation(id), _chat(None, id))


def of_board(id: str) -> Place:
    parts = Span(_TaskPart, boards.partition(id), tasks.PARTS)
    sources = [Source(tasks.tasks(id), {"task"}), Source(parts, {"comment", "file"})]
    return Place(boards.board(id), sources)


def of_bookings(gid: int) -> Place:
    # Each is in a partition of its own, and costs a read unit.
    listed = Source(bookings.listings(bookings.group_shelf(gid)), {"booking"}, worth_a_sheet=8)
    return Place(groups.group(gid), [listed])


def of_partition(partition: str) -> Place:
    match partition.split("#"):
        case ["GROUP", gid, "TOPIC", topic_id]:
            return of_topic(int(gid), topic_id)
        case ["GROUP", gid, "BOOKINGS"]:
            return of_bookings(int(gid))
        case ["CONVERSATION", id]:
            return of_conversation(id)
        case ["BOARD", id]:
            return of_board(id)
    raise ValueError(f"No search reads {partition}.")


def meant_by(db: Database, items: Sequence[Entity | None]) -> list[Entity | None]:
    """What a search looks at for each item of a source, in one round trip at most."""
    db.get_all(bookings.request(one.request_id) for one in items if isinstance(one, Listing))
    return [_meant_by(db, item) for item in items]


def _meant_by(db: Database, item: Entity | None) -> Entity | None:
    if isinstance(item, Listing):
        return db.get(bookings.request(item.request_id))
    return item.typed() if isinstance(item, _TaskPart) else item


def _chat(gid: int | None, id: str) -> list[Source]:
    spans = messages.messages(gid, id), messages.replies(gid, id)
    return [Source(span, {"message", "file"}, timed=True) for span in spans]
