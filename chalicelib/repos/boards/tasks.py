"""Tasks and their parts, inside their board's partition, and each person's list of them."""

from chalicelib.domain.boards.tasks import (
    NUMBER_DIGITS,
    RANKED_CHARACTERS,
    Assignment,
    Attachment,
    Comment,
    HistoryEntry,
    Rank,
    Task,
    TaskOrigin,
)
from chalicelib.domain.core.searched import Words
from chalicelib.repos.accounts import accounts
from chalicelib.repos.boards.boards import partition
from chalicelib.repos.core.layout import Ref, Span, stored
from chalicelib.repos.core.searched import searched

PARTS = "PART#"


def padded(number: int) -> str:
    return f"{number:0{NUMBER_DIGITS}d}"


def task(board_id: str, number: int) -> Ref[Task]:
    return Ref(Task, partition(board_id), f"TASK#{padded(number)}")


def tasks(board_id: str) -> Span[Task]:
    """Oldest first, archived ones included."""
    return Span(Task, partition(board_id), "TASK#")


def ranks(board_id: str, status_id: str, *, archived: bool) -> Span[Rank]:
    """One status's tasks, in order."""
    return Span(Rank, partition(board_id), f"RANK#{status_id}#{int(archived)}#")


def place(position: str, number: int) -> str:
    """A rank's cursor. The `#` sorts before every digit, as the end of a position must."""
    return f"{position[:RANKED_CHARACTERS]}#{padded(number)}"


def origin(board_id: str, origin: str) -> Ref[TaskOrigin]:
    return Ref(TaskOrigin, partition(board_id), f"ORIGIN#{origin}")


def parts(number: int) -> str:
    """The prefix of a task's comments, attachments and history."""
    return f"{PARTS}{padded(number)}#"


def comment(board_id: str, number: int, id: str) -> Ref[Comment]:
    return Ref(Comment, partition(board_id), f"{parts(number)}COMMENT#{id}")


def comments(board_id: str, number: int) -> Span[Comment]:
    return Span(Comment, partition(board_id), f"{parts(number)}COMMENT#")


def attachment(board_id: str, number: int, id: str) -> Ref[Attachment]:
    return Ref(Attachment, partition(board_id), f"{parts(number)}FILE#{id}")


def attachments(board_id: str, number: int) -> Span[Attachment]:
    return Span(Attachment, partition(board_id), f"{parts(number)}FILE#")


def history(board_id: str, number: int) -> Span[HistoryEntry]:
    return Span(HistoryEntry, partition(board_id), f"{parts(number)}HISTORY#", descending=True)


def assignments(oid: str, *, open: bool, board_id: str | None = None) -> Span[Assignment]:
    prefix = "TASK#OPEN#" if open else "TASK#CLOSED#"
    return Span(Assignment, accounts.partition(oid), f"{prefix}{board_id}#" if board_id else prefix)


def _assignment(it: Assignment) -> Ref[Assignment]:
    span = assignments(it.oid, open=it.open, board_id=it.board_id)
    return Ref(Assignment, span.partition, span.prefix + padded(it.number))


def _rank(it: Rank) -> Ref[Rank]:
    span = ranks(it.board_id, it.status_id, archived=it.archived)
    return Ref(Rank, span.partition, span.prefix + place(it.position, it.number))


def _entry(it: HistoryEntry) -> Ref[HistoryEntry]:
    span = history(it.board_id, it.number)
    return Ref(HistoryEntry, span.partition, f"{span.prefix}{it.revision:012d}")


def _words(it: Task) -> Words:
    return Words(it.texts, it.created, it.people, bool(it.tally and it.tally.files))


searched(Task, _words, appended=lambda it: it.number)
searched(Comment, lambda it: Words((it.text,), it.time, (it.author_oid or "",)))
searched(Attachment, lambda it: Words((it.name,), it.time, (it.uploader_oid,), has_file=True))
stored(Task, lambda it: task(it.board_id, it.number), sparse=True)
stored(Rank, _rank)
stored(TaskOrigin, lambda it: origin(it.board_id, it.origin))
stored(Comment, lambda it: comment(it.board_id, it.number, it.id))
stored(Attachment, lambda it: attachment(it.board_id, it.number, it.id))
stored(HistoryEntry, _entry)
stored(Assignment, _assignment)
