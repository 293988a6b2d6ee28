"""What a calendar file's entries become on their way into a topic."""

from datetime import datetime
from hashlib import sha256
from typing import Literal, NamedTuple

from chalicelib.domain.calendar.events import Event, split_id

UID_SUFFIX = "@weschedule"

Stored = Literal["created", "updated", "unchanged"]


class Destination(NamedTuple):
    gid: int
    topic_id: str
    author_oid: str
    time_zone: str
    """For dates and zoneless times, unless the file has an X-WR-TIMEZONE."""
    now: datetime

    def id_for(self, uid: str) -> str:
        """The same entry always gets the same id, which is why a repeat makes no duplicate."""
        return sha256(f"{self.gid} {self.topic_id} {uid}".encode()).hexdigest()[:20]


class ImportedEvent(NamedTuple):
    line: int
    uid: str
    event: Event
    notes: tuple[str, ...] = ()
    """Sentences about what was changed or left out on the way."""
    transparency: tuple[tuple[str, bool], ...] = ()
    """Whether it leaves its time free (TRANSP), by occurrence key. The empty key is the rest."""
    former_digest: str | None = None
    """The `imported` that version 1.0 gave the entry, which read less of it."""

    @property
    def exported_id(self) -> str | None:
        """The id that it had, if the file is one of this product's own feeds."""
        id = self.uid.removesuffix(UID_SUFFIX)
        return id if id != self.uid and split_id(id) else None


class SkippedEntry(NamedTuple):
    line: int
    name: str
    reason: str
    calls_off: str | None = None
    """If the entry says that its event does not take place, the id that the event would have."""


EventEntry = ImportedEvent | SkippedEntry
