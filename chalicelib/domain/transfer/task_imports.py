"""What a row of a spreadsheet or a Trello card becomes on its way onto a board."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from datetime import datetime
from hashlib import sha256
from zoneinfo import ZoneInfo

from chalicelib.domain.boards.boards import first_statuses
from chalicelib.domain.boards.task_forms import MAX_ASSIGNED, NewTask
from chalicelib.domain.core.models import Model
from chalicelib.domain.core.text import fold, searchable

MAX_COMMENTS = 1_000


def digest(*parts: object) -> str:
    return sha256(ascii(parts).encode()).hexdigest()[:32]


def spelling(name: str) -> str:
    """The form in which "Lee, Ann" and "ann lee" are the same person's name."""
    return " ".join(sorted(searchable(name[:300]).replace(",", " ").split()))


@dataclass(frozen=True)
class Setting:
    """What reading a file needs to know of the board, and of the person who imports it."""

    zone: ZoneInfo
    statuses: tuple[str, ...] = tuple(status.name for status in first_statuses())
    people: Mapping[str, str] = field(default_factory=dict)
    """Those with access: their usernames, by the `spelling` of a username, address or name."""

    def usernames(self, names: Iterable[str]) -> tuple[str, ...]:
        bare = (name.strip().removeprefix("@") for name in names)
        found = (self.people.get(fold(name)) or self.people.get(spelling(name)) for name in bare)
        return tuple(dict.fromkeys(filter(None, found)))[:MAX_ASSIGNED]


class ImportedComment(Model):
    key: str
    time: datetime | None
    """If the file does not say, it is as old as its task."""
    author: str
    text: str


class ImportedTask(Model):
    origin: str
    """The same in every import of it, which is why a repeat makes no duplicate."""
    former_origin: str | None = None
    """The one that version 1.0 gave it."""
    fields: NewTask
    exported_id: str = ""
    """The file's own id for it, which names a task if the file was exported from this board."""
    possible_usernames: tuple[str, ...] = ()
    """Of those whom its free-text assignees name. They are assigned if they still have access."""
    comments: tuple[ImportedComment, ...] = ()
    adds_status: bool = True
    """Otherwise it goes to the first status if the board lacks its own."""

    @property
    def assigned(self) -> tuple[str, ...]:
        return self.fields.assigned_users or self.possible_usernames
