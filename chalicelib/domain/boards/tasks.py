"""Tasks, and what hangs on one: comments, attachments and a history."""

from datetime import datetime, timedelta
from typing import Literal, NamedTuple, Self

from chalicelib.domain.boards.boards import Board
from chalicelib.domain.core.attachments import ImageFacts
from chalicelib.domain.core.jobs import Work
from chalicelib.domain.core.models import Entity, Model
from chalicelib.domain.core.times import stamp

REMINDED_BEFORE = timedelta(hours=24)
NUMBER_DIGITS = 9


class TaskId(NamedTuple):
    """A task's id names its board, so it resolves by itself."""

    board_id: str
    number: int

    def __str__(self) -> str:
        return f"{self.board_id}-{self.number}"

    @classmethod
    def parse(cls, text: str) -> Self:
        """Text that is no task's id gives the number 0, which no task has."""
        board_id, _, digits = text.partition("-")
        is_number = digits.isascii() and digits.isdigit() and len(digits) <= NUMBER_DIGITS
        return cls(board_id, int(digits) if is_number else 0)


class Label(Model):
    name: str
    color: str | None = None


class ChecklistItem(Model):
    text: str
    done: bool = False


class SourceMessage(Model):
    gid: int
    topic_id: str
    message_id: str


class Task(Entity):
    shared = True
    board_id: str
    number: int
    title: str
    description: str = ""
    status_id: str
    position: str
    assignees: str = ""
    assigned_oids: tuple[str, ...] = ()
    manager_oid: str | None = None
    due: datetime | None = None
    deliverable: str | None = None
    """A link, or the id of one of its attachments."""
    labels: tuple[Label, ...] = ()
    checklist: tuple[ChecklistItem, ...] = ()
    archived: bool = False
    created: datetime
    updated: datetime
    source: SourceMessage | None = None
    origin: str | None = None
    """What an import knows it by."""

    @property
    def id(self) -> str:
        return f"{self.board_id}-{self.number}"

    @property
    def path(self) -> str:
        return f"/board/{self.board_id}/task/{self.id}"

    @property
    def people(self) -> tuple[str, ...]:
        """The oids of those who are assigned to it or manage it."""
        if self.manager_oid is None or self.manager_oid in self.assigned_oids:
            return self.assigned_oids
        return (*self.assigned_oids, self.manager_oid)

    @property
    def characters(self) -> int:
        """Of the texts that can be long."""
        return len(self.description) + sum(len(item.text) for item in self.checklist)

    def status_on(self, board: Board) -> str:
        """The id of its status. `status_id` itself may be that of one just deleted."""
        return board.successors.get(self.status_id, self.status_id)

    def is_open(self, board: Board) -> bool:
        return not self.archived and self.status_on(board) != board.done_id

    def without(self, oid: str) -> Self:
        return self.but(
            assigned_oids=tuple(other for other in self.assigned_oids if other != oid),
            manager_oid=None if self.manager_oid == oid else self.manager_oid,
        )


def is_link(deliverable: str) -> bool:
    return "://" in deliverable


class Assignment(Entity):
    """Lists a task under someone who is assigned to it or manages it."""

    oid: str
    board_id: str
    number: int
    open: bool
    """Finished ones are kept apart, so that listing a person's work never reads them."""


class TaskOrigin(Entity):
    board_id: str
    origin: str
    number: int


class Comment(Entity):
    board_id: str
    number: int
    id: str
    """Ids sort by time."""
    time: datetime
    author_oid: str | None
    author_name: str | None = None
    """For an imported comment whose author has no account."""
    text: str
    edited_time: datetime | None = None

    @property
    def characters(self) -> int:
        return len(self.text)


class Attachment(Entity):
    board_id: str
    number: int
    id: str
    name: str
    size: int
    time: datetime
    uploader_oid: str
    image: ImageFacts | None = None
    examined: bool = False
    """False for one stored before there were previews, until a job has looked at its file."""

    @property
    def key(self) -> str:
        return files_of(self.board_id, self.number) + self.id


class PreviewsWanted(Work):
    kind = "task_previews_wanted"
    board_id: str
    number: int
    id: str


def files_of(board_id: str, number: int | None = None) -> str:
    """The prefix of the keys of a board's files, or of one task's."""
    folder = f"attachments/{board_id}/"
    return folder if number is None else f"{folder}{number}-"


ChangedField = Literal[
    "title",
    "description",
    "status",
    "assignees",
    "assignedUsers",
    "manager",
    "dueDate",
    "deliverable",
    "labels",
    "checklist",
    "archived",
    "attachments",
]


class FieldChange(Model):
    """People appear by oid alone, so that deleting an account leaves no name here."""

    field: ChangedField
    old: tuple[str, ...] = ()
    new: tuple[str, ...] = ()


class HistoryEntry(Entity):
    board_id: str
    number: int
    revision: int
    time: datetime
    actor_oid: str | None
    changes: tuple[FieldChange, ...] = ()
    """Empty for the task's creation."""


class TaskDeleted(Work):
    kind = "task_deleted"
    board_id: str
    number: int
    source: SourceMessage | None = None

    @classmethod
    def of(cls, task: Task) -> Self:
        return cls(board_id=task.board_id, number=task.number, source=task.source)


class TaskDue(Work):
    """Waits until shortly before a task is due."""

    kind = "task_due"
    board_id: str
    number: int
    due: datetime

    @property
    def job_id(self) -> str:
        return f"due-{self.board_id}-{self.number}-{stamp(self.due)}"
