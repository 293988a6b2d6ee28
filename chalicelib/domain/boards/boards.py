"""Boards, their statuses and collaborators, and the forms that change them."""

import re
import secrets
from datetime import datetime
from enum import StrEnum
from typing import Annotated, Any, Self

from pydantic import (
    AfterValidator,
    BeforeValidator,
    ConfigDict,
    Field,
    StrictBool,
    StrictInt,
    StringConstraints,
)
from pydantic.alias_generators import to_camel

from chalicelib.domain.accounts.accounts import Address
from chalicelib.domain.core.errors import Invalid, NotFound
from chalicelib.domain.core.jobs import Deletion, Work
from chalicelib.domain.core.models import Changes, Entity, Form, Model
from chalicelib.domain.core.paging import Paging
from chalicelib.domain.core.text import Name, Tidied, excerpt, fold
from chalicelib.domain.core.times import stamp
from chalicelib.domain.groups.groups import Gid

MAX_BOARDS = 200
MAX_STATUSES = 100
MAX_TASKS = 20_000
CHANGES_KEPT = 30

_ID_LETTERS = "abcdefghijkmnpqrstuvwxyz23456789"
_FIRST_STATUSES = {
    "No Status": "#868e96",
    "To Do": "#228be6",
    "Doing": "#f59f00",
    "Done": "#2f9e44",
}


def short_id(length: int) -> str:
    return "".join(secrets.choice(_ID_LETTERS) for _ in range(length))


class Visibility(StrEnum):
    PRIVATE = "PRIVATE"
    PUBLIC = "PUBLIC"


class AccessRight(StrEnum):
    READ = "READ"
    WRITE = "WRITE"


class Status(Model):
    id: str = Field(default_factory=lambda: short_id(8))
    name: str
    description: str = ""
    color: str | None = None
    limit: int | None = None
    version: int = 1


def first_statuses() -> tuple[Status, ...]:
    return tuple(Status(name=name, color=color) for name, color in _FIRST_STATUSES.items())


class Board(Entity):
    """It holds its statuses, so one condition guards their names, order and limits."""

    shared = True
    id: str = Field(default_factory=lambda: short_id(12))
    name: str
    owner_oid: str | None = None
    gid: int | None = None
    """A board has either an owner or a group."""
    visibility: Visibility = Visibility.PRIVATE
    members_edit_all: bool = False
    creation_time: datetime
    statuses: tuple[Status, ...] = Field(default_factory=first_statuses)
    successors: dict[str, str] = Field(default_factory=dict)
    """Where the tasks of a deleted status count, until a job has rewritten them all."""

    @property
    def public(self) -> bool:
        return self.visibility is Visibility.PUBLIC

    @property
    def path(self) -> str:
        return f"/board/{self.id}"

    @property
    def audit_name(self) -> str:
        """Site admins read the audit log, and cannot see a person's boards."""
        return self.name if self.gid is not None else "A personal board"

    @property
    def sort_key(self) -> str:
        """Oldest first."""
        return f"{stamp(self.creation_time)}-{self.id}"

    @property
    def done_id(self) -> str:
        return self.statuses[-1].id

    def is_fixed(self, status: Status) -> bool:
        return status.id in {self.statuses[0].id, self.done_id}

    def status(self, id: str) -> Status:
        for status in self.statuses:
            if status.id == id:
                return status
        raise NotFound(f"This board has no status with the id {id}.", code="no_such_status")

    def status_named(self, name: str) -> Status | None:
        folded = fold(name)
        return next((status for status in self.statuses if fold(status.name) == folded), None)

    def status_meant_by(self, id_or_name: str, field: str = "status") -> Status:
        by_id = (status for status in self.statuses if status.id == id_or_name)
        status = next(by_id, None) or self.status_named(id_or_name)
        if status is None:
            raise Invalid(f"This board has no status {excerpt(id_or_name, 100)}.", field=field)
        return status


class BoardHead(Entity):
    """Every write to a board also writes its head, which holds limits and answers polls."""

    shared = True
    board_id: str
    revision: int = 0
    recent: tuple[int, ...] = ()
    """The number of the task that each of the last revisions touched, or 0 for none."""
    last_number: int = 0
    active: dict[str, int] = Field(default_factory=dict)
    """How many tasks each status has, archived ones apart."""
    archived: dict[str, int] = Field(default_factory=dict)
    ranked: int = 0
    """Every task up to this number has its rank in the order index, and its tally."""
    unrankable: bool = False
    """A position has grown too long for a key, so the index no longer tells the order."""

    @property
    def behind(self) -> bool:
        return self.ranked < self.last_number

    @property
    def total(self) -> int:
        return sum(self.active.values()) + sum(self.archived.values())

    def in_status(self, status_id: str) -> int:
        return self.active.get(status_id, 0) + self.archived.get(status_id, 0)

    def advanced(self, task_number: int = 0) -> Self:
        recent = (*self.recent, task_number)[-CHANGES_KEPT:]
        return self.but(revision=self.revision + 1, recent=recent)

    def counting(self, status_id: str, amount: int, *, archived: bool) -> Self:
        counts = dict(self.archived if archived else self.active)
        counts[status_id] = counts.get(status_id, 0) + amount
        if not counts[status_id]:
            del counts[status_id]
        return self.but(archived=counts) if archived else self.but(active=counts)

    def merging(self, status_id: str, into: str) -> Self:
        head = self
        for archived, counts in [(False, self.active), (True, self.archived)]:
            moved = counts.get(status_id, 0)
            head = head.counting(status_id, -moved, archived=archived)
            head = head.counting(into, moved, archived=archived)
        return head.reloading()

    def reloading(self) -> Self:
        """Too many tasks may have changed to list, so every client is made to load them again."""
        return self.but(revision=self.revision + 1, recent=())

    def touched_since(self, revision: int) -> set[int] | None:
        """The numbers of the tasks that changed, or None if that is no longer known."""
        missed = self.revision - revision
        if not 0 <= missed <= len(self.recent):
            return None
        return set(self.recent[len(self.recent) - missed :]) - {0}


class Shelf(Entity):
    """The boards of one person or one group, oldest first."""

    owner_oid: str | None = None
    gid: int | None = None
    board_ids: tuple[str, ...] = ()

    def without(self, *board_ids: str) -> Self:
        return self.but(board_ids=tuple(id for id in self.board_ids if id not in board_ids))


class Collaborator(Entity):
    board_id: str
    oid: str
    email: str
    """The address that the board was shared with. Their others stay private."""
    right: AccessRight
    added_time: datetime


class BoardLink(Entity):
    """Lists a board under one of its collaborators."""

    oid: str
    board_id: str


class BoardDeleted(Deletion):
    kind = "board_deleted"
    board_id: str
    done_id: str


class CollaboratorRemoved(Deletion):
    kind = "collaborator_removed"
    board_id: str
    oid: str


class BoardBehind(Work):
    """Catches a board up. How far that has come is in its head."""

    kind = "board_behind"
    board_id: str

    @property
    def job_id(self) -> str:
        return f"behind-{self.board_id}"


class StatusEmptied(Work):
    """Rewrites the tasks of a deleted status, in the order of their numbers."""

    kind = "status_emptied"
    board_id: str
    status_id: str
    name: str
    by_oid: str
    after: int = 0


def _upper(value: Any) -> Any:
    return value.strip().upper() if isinstance(value, str) else value


def _long_color(text: str) -> str:
    if not re.fullmatch(r"#([0-9a-fA-F]{3}){1,2}", text):
        raise ValueError("must be a colour such as #228be6")
    digits = text[1:].lower()
    return "#" + (digits if len(digits) == 6 else "".join(digit * 2 for digit in digits))


CAMEL = ConfigDict(alias_generator=to_camel, validate_by_name=True)
AnyCase = BeforeValidator(_upper)

Color = Annotated[str, AfterValidator(_long_color), Field(description="#rrggbb or #rgb.")]
Note = Annotated[str, StringConstraints(max_length=500), Tidied]
TaskLimit = Annotated[StrictInt, Field(ge=1, le=MAX_TASKS)]
StatusPosition = Annotated[
    StrictInt, Field(ge=0, le=MAX_STATUSES, description="Its index among the statuses.")
]


class BoardHolder(Form):
    """The part of a `NewBoard` that decides whether the caller may send it."""

    gid: Gid | None = Field(None, description="The group that it belongs to. By default, none.")


class NewBoard(BoardHolder):
    model_config = CAMEL
    name: Name


class BoardChanges(Changes):
    model_config = CAMEL
    name: Name | None = None
    visibility: Annotated[Visibility, AnyCase] | None = Field(
        None, description="In any letter case."
    )
    members_edit_all: StrictBool | None = Field(
        None, description="Lets a group's members create and edit every task."
    )


class BoardListing(Paging):
    gid: Gid | None = Field(None, description="Only this group's boards.")


class BoardPoll(Form):
    since: int | None = Field(None, ge=0, le=2**53, description="The last reply's `cursor`.")


class NewStatus(Form):
    name: Name
    description: Note = ""
    color: Color | None = None
    limit: TaskLimit | None = Field(
        None, description="The most tasks that it may hold. Archived ones do not count."
    )
    position: StatusPosition | None = None


class StatusChanges(Changes):
    """Null clears `color` and `limit`."""

    name: Name | None = None
    description: Note = ""
    color: Color | None = None
    limit: TaskLimit | None = Field(None, description="It may be set below the present count.")
    position: StatusPosition | None = None


class NewCollaborator(Form):
    model_config = CAMEL
    email: Address = Field(
        description="404 if no account has it; 409 for the owner or a collaborator."
    )
    access_right: Annotated[AccessRight, AnyCase]


class CollaboratorChanges(Changes):
    model_config = CAMEL
    access_right: Annotated[AccessRight, AnyCase]
