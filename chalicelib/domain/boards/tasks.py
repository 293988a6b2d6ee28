"""Tasks, and what hangs on one: comments, attachments and a history."""

from datetime import datetime, timedelta
from typing import Literal, NamedTuple, Self

from chalicelib.domain.boards.boards import Board
from chalicelib.domain.boards.labels import Label as Label
from chalicelib.domain.boards.repeats import Repeat
from chalicelib.domain.core.attachments import ImageFacts
from chalicelib.domain.core.jobs import Work
from chalicelib.domain.core.models import Entity, Model
from chalicelib.domain.core.times import stamp

REMINDED_BEFORE = timedelta(hours=24)
NUMBER_DIGITS = 9
MAX_WATCHERS = 200
RANKED_CHARACTERS = 900
"""How much of a position fits in a key."""

_COMMENTERS_KEPT = 200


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


class ChecklistItem(Model):
    text: str
    done: bool = False


class SourceMessage(Model):
    gid: int
    topic_id: str
    message_id: str


class Tally(Model):
    """What hangs on a task, so that a list need not read it."""

    comments: int = 0
    files: int = 0
    commenter_oids: tuple[str, ...] = ()

    def commented_by(self, *oids: str | None) -> Self:
        latest_first = dict.fromkeys(filter(None, reversed([*self.commenter_oids, *oids])))
        kept = tuple(latest_first)[:_COMMENTERS_KEPT][::-1]
        return self.but(comments=self.comments + len(oids), commenter_oids=kept)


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
    start: datetime | None = None
    repeat: Repeat | None = None
    next_number: int | None = None
    """Of the task that finishing this one made."""
    waits_for: tuple[int, ...] = ()
    blocked: bool = False
    """Whether one of those was open when last looked at, so that its people hear once."""
    waiters: tuple[int, ...] = ()
    """The tasks that wait for it, and perhaps some that no longer do."""
    watcher_oids: tuple[str, ...] = ()
    tally: Tally | None = None
    """None until its board has caught up."""
    amendments: int = 0
    """How many of its writes were bookkeeping, such as counting a comment."""

    @property
    def edition(self) -> int:
        """The version that callers see. Only an edit advances it."""
        return self.version - self.amendments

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
    def followers(self) -> list[str]:
        """Its people and its watchers."""
        return list(dict.fromkeys([*self.people, *self.watcher_oids]))

    @property
    def texts(self) -> tuple[str, ...]:
        """All that it says, its title first."""
        parts = [*(label.name for label in self.labels), *(item.text for item in self.checklist)]
        return self.title, self.description, self.assignees, *parts

    @property
    def characters(self) -> int:
        """Of the texts that can be long."""
        return len(self.description) + sum(len(item.text) for item in self.checklist)

    def status_on(self, board: Board) -> str:
        """The id of its status. `status_id` itself may be that of one just deleted."""
        return board.successors.get(self.status_id, self.status_id)

    def is_open(self, board: Board) -> bool:
        return not self.archived and self.status_on(board) != board.done_id

    def successor(self, blank: Self) -> Self | None:
        """The next task of one that repeats, unless its rule has run out."""
        following = self.repeat and self.repeat.following(self.due, blank.created)
        if not following:
            return None
        repeat, due = following
        zone, start = repeat.zone, None
        if self.start:
            later = due - repeat.start(self.due, blank.created)
            start = zone.instant(min(due, zone.wall(self.start) + later))
        return blank.but(
            **{name: getattr(self, name) for name in _HANDED_ON},
            checklist=tuple(item.but(done=False) for item in self.checklist),
            start=start,
            due=zone.instant(due),
            repeat=repeat,
        )

    def without(self, oid: str) -> Self:
        return self.but(
            assigned_oids=tuple(other for other in self.assigned_oids if other != oid),
            manager_oid=None if self.manager_oid == oid else self.manager_oid,
        )


_HANDED_ON = (
    *("title", "description", "labels"),
    *("assignees", "assigned_oids", "manager_oid", "watcher_oids"),
)


def is_link(deliverable: str) -> bool:
    return "://" in deliverable


class Rank(Entity):
    """Lists a task at its place in its status."""

    shared = True
    board_id: str
    number: int
    status_id: str
    archived: bool
    position: str

    @classmethod
    def of(cls, task: Task) -> Self:
        return cls(
            board_id=task.board_id,
            number=task.number,
            status_id=task.status_id,
            archived=task.archived,
            position=task.position[:RANKED_CHARACTERS],
        )

    @staticmethod
    def fits(task: Task) -> bool:
        return len(task.position) <= RANKED_CHARACTERS

    def describes(self, task: Task) -> bool:
        here = (self.status_id, self.archived, self.position)
        return here == (task.status_id, task.archived, task.position)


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
    "startDate",
    "repeat",
    "waitsFor",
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


class WaitersToReview(Work):
    """A task that these wait for was finished, reopened or deleted."""

    kind = "waiters_to_review"
    board_id: str
    numbers: tuple[int, ...]


class TaskDue(Work):
    """Waits until shortly before a task is due."""

    kind = "task_due"
    board_id: str
    number: int
    due: datetime
    only: tuple[str, ...] | None = None
    """Those who joined the task after its other people had been reminded."""

    @classmethod
    def of(cls, task: Task, due: datetime) -> Self:
        return cls(board_id=task.board_id, number=task.number, due=due)

    @property
    def job_id(self) -> str:
        return f"due-{self.board_id}-{self.number}-{stamp(self.due)}"
