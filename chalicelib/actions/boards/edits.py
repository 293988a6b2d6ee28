"""One commit's worth of changes to a board, with the bookkeeping that each needs."""

from collections.abc import Callable, Iterable
from datetime import datetime

from chalicelib.actions.boards import reminders
from chalicelib.actions.core.context import Context
from chalicelib.domain.boards import positions
from chalicelib.domain.boards.boards import MAX_STATUSES, MAX_TASKS, Board, BoardHead, Status
from chalicelib.domain.boards.labels import Label, Labels
from chalicelib.domain.boards.task_forms import MAX_ASSIGNED
from chalicelib.domain.boards.task_history import differences
from chalicelib.domain.boards.tasks import (
    Assignment,
    Comment,
    FieldChange,
    HistoryEntry,
    Rank,
    Tally,
    Task,
    TaskDeleted,
    TaskOrigin,
    WaitersToReview,
)
from chalicelib.domain.core.errors import Conflict, Invalid, NotFound
from chalicelib.domain.core.times import new_id, stamp
from chalicelib.repos.boards import boards, tasks
from chalicelib.repos.core.changes import Change, Overwritten, Removed, Unchanged
from chalicelib.repos.core.layout import ref_of
from chalicelib.repos.store import MAX_COMMIT_BYTES, MAX_WRITES

# A task that is finished moves its people's pointers, and may make a next task with its own.
_WRITES_PER_TASK, _WRITES_PER_PERSON = 12, 3
_WRITES_OF_ACCESS = 3
# JSON takes up to six bytes a character. The other half is for short fields and one more task.
_MOST_CHARACTERS = MAX_COMMIT_BYTES // 2 // 6


class BoardEdit:
    """Collects changes for `ctx.commit(*edit.changes())`. It authorizes nothing and tells no one.

    A method that raises leaves the edit as it was. Each change is one write, so `len(edit)` says
    how full the commit is.
    """

    def __init__(self, ctx: Context, board: Board, *, by: str | None = None) -> None:
        """`by` is the oid that the history names, if it is not the caller's."""
        self.board, self.head, self.now = board, head_of(ctx, board.id), ctx.now
        self._as_read, self._by = board, by or ctx.oid
        self._ctx = ctx
        self._labels: Labels | None = None
        self._tasks: dict[int, Task] = {}
        self._new_ranks: list[Rank] = []
        self._changes: list[Change] = []

    def __len__(self) -> int:
        return 2 + bool(self._labels) + len(self._tasks) + len(self._new_ranks) + len(self._changes)

    def changes(self) -> list[Change]:
        board = Unchanged(self.board) if self.board is self._as_read else self.board
        head, ranks = self.head, self._new_ranks
        if ranks and len(self) + _WRITES_OF_ACCESS > MAX_WRITES:
            # The ranks are what can wait: the board is left behind, and catches up when read.
            head, ranks = head.but(ranked=min(head.ranked, ranks[0].number - 1)), []
        labels = [self._labels] if self._labels else []
        return [
            board,
            head,
            *labels,
            *self._tasks.values(),
            *map(Overwritten, ranks),
            *self._changes,
        ]

    def has_room_for_a_task(self, writes: int, people: int = MAX_ASSIGNED + 1) -> bool:
        """Whether one more task can be added or updated, in a commit of that many writes."""
        texts = sum(task.characters for task in self._tasks.values())
        needed = _WRITES_PER_TASK + _WRITES_PER_PERSON * people
        return len(self) + needed <= writes and texts <= _MOST_CHARACTERS

    @property
    def labels(self) -> Labels:
        return self._labels or labels_of(self._ctx, self.board.id)

    @property
    def next_revision(self) -> int:
        return self.head.revision + 1

    def touch(self, task: Task | None = None) -> None:
        """Tell open clients to look again, at the board or at one task."""
        self.head = self.head.advanced(task.number if task else 0)

    def change_board(self, **fields: object) -> None:
        self.board = self.board.but(**fields)
        self.touch()

    def put_status(self, status: Status, position: int | None = None) -> None:
        """Add or replace a status. By default it stays where it is, or goes before the last."""
        statuses = list(self.board.statuses)
        namesake = self.board.status_named(status.name)
        index = next((at for at, one in enumerate(statuses) if one.id == status.id), None)
        if index is not None:
            del statuses[index]
        if position is None:
            position = len(statuses) - 1 if index is None else index
        if not 0 < position < len(statuses):
            last = len(statuses) - 1
            raise Invalid(f"position must be from 1 to {last}.", field="position")
        if namesake and namesake.id != status.id:
            taken = f"This board already has a status named {namesake.name}."
            raise Conflict(taken, code="status_exists", field="name")
        if len(statuses) >= MAX_STATUSES:
            raise Conflict(f"A board has at most {MAX_STATUSES} statuses.", code="board_full")
        statuses.insert(position, status)
        self.change_board(statuses=tuple(statuses))

    def require_room(self, status: Status, more: int = 1) -> None:
        if more and not self._has_room(status, more):
            most = "1 task" if status.limit == 1 else f"{status.limit} tasks"
            full = f"{status.name} is limited to {most}. Make room in it first."
            raise Conflict(full, code="status_full", field="status")

    def blank_task(self) -> Task:
        """The next task, last in the first status. Fill it in with `but`, then `add_task`."""
        return Task(
            board_id=self.board.id,
            number=self.head.last_number + 1,
            title="",
            status_id=self.board.statuses[0].id,
            position=positions.bottom(self.next_revision),
            created=self.now,
            updated=self.now,
            tally=Tally(),
        )

    def add_task(self, task: Task) -> Task:
        """Returns the task as it will be stored.

        Five writes at most, and one for each of its people and for a due date.
        """
        if self.head.total >= MAX_TASKS:
            full = f"A board holds at most {MAX_TASKS:,} tasks, archived ones included."
            raise Conflict(full, code="board_full")
        self._recount(None, task)
        ranked = self.head.ranked if self.head.behind else task.number
        self.head = self.head.but(last_number=task.number, ranked=ranked)
        if task.labels:
            task = task.but(labels=self._copies(task.labels))
        self._tasks[task.number] = task
        self._new_ranks.append(self._rank(task))
        self._changes += [*self._relisting(None, task), *reminders.scheduling(task, self.now)]
        if task.origin:
            claim = TaskOrigin(board_id=task.board_id, origin=task.origin, number=task.number)
            self._changes.append(claim)
        self.record(task)
        return task

    def update_task(self, old: Task, new: Task, *also: FieldChange) -> Task:
        """Returns the task as it will be stored."""
        done_id = self.board.done_id
        new = new.but(status_id=new.status_on(self.board), updated=self.now)
        self._recount(old, new)
        if new.labels is not old.labels:
            old = old.but(labels=self.labels.current(old.labels))
            new = new.but(labels=self._copies(new.labels))
        if old.status_id != done_id and new.status_id == done_id:
            new = self._repeated(new)
        self._tasks[new.number] = new
        self._changes += self._relisting(old, new)
        self._changes += reminders.rescheduling(self._ctx, self.board, old, new)
        if (before := Rank.of(old)) != (after := self._rank(new)):
            moved = [Removed(ref_of(before))] if ref_of(before) != ref_of(after) else []
            self._changes += [*moved, Overwritten(after)]
        if _stored_open(old, done_id) != _stored_open(new, done_id):
            self._review_waiters(new)
        if changed := [*self._status_change(old, new), *differences(old, new), *also]:
            self.record(new, *changed)
        else:
            self.touch(new)
        return self._tasks[new.number]

    def amend(self, task: Task, **fields: object) -> Task:
        """Change a task's bookkeeping. That is no edit, so a caller's `version` stays good."""
        pending = self._tasks.get(task.number) or task.but(amendments=task.amendments + 1)
        amended = self._tasks[task.number] = pending.but(**fields)
        return amended

    def remove_task(self, task: Task) -> None:
        self._recount(task, None)
        self.touch(task)
        self._review_waiters(task)
        self._changes += [*unlisting(task, self.board.done_id), TaskDeleted.of(task)]

    def add_comment(
        self,
        task: Task,
        text: str,
        *,
        author_oid: str | None = None,
        author_name: str | None = None,
        time: datetime | None = None,
        key: str | None = None,
    ) -> Comment:
        """With the same `time` and `key`, a comment replaces itself rather than doubling."""
        time = time or self.now
        comment = Comment(
            board_id=task.board_id,
            number=task.number,
            id=f"{stamp(time)}-{key or new_id()[:8]}",
            time=time,
            author_oid=author_oid,
            author_name=author_name,
            text=text,
        )
        self.touch(task)
        self._changes.append(Overwritten(comment))
        if not (key and task.version and self._ctx.db.get(ref_of(comment))):
            self._tally(task, lambda tally: tally.commented_by(author_oid))
        return comment

    def remove_comment(self, task: Task, comment: Comment) -> None:
        self.touch(task)
        self._changes.append(Removed(comment))
        self._tally(task, lambda tally: tally.but(comments=tally.comments - 1))

    def record(self, task: Task, *changes: FieldChange) -> None:
        """Add to a task's history, and count the attachments that this says came or went."""
        self.touch(task)
        if more := sum(len(x.new) - len(x.old) for x in changes if x.field == "attachments"):
            self._tally(task, lambda tally: tally.but(files=tally.files + more))
        self._changes.append(
            HistoryEntry(
                board_id=task.board_id,
                number=task.number,
                revision=self.head.revision,
                time=self.now,
                actor_oid=self._by,
                changes=changes,
            )
        )

    def _tally(self, task: Task, change: Callable[[Tally], Tally]) -> None:
        # The caller's copy may be from before an earlier commit.
        stored = self._tasks.get(task.number) or self._ctx.db.get(ref_of(task))
        if stored and stored.tally:
            self.amend(stored, tally=change(stored.tally))

    def _copies(self, wanted: Iterable[Label]) -> tuple[Label, ...]:
        known = self.labels
        labels, copies = known.copying(wanted)
        if labels is not known or not labels.version:
            self._labels = labels
        return copies

    def _rank(self, task: Task) -> Rank:
        if not Rank.fits(task):
            self.head = self.head.but(unrankable=True)
        return Rank.of(task)

    def _repeated(self, task: Task) -> Task:
        """Adds the next task of one that has just been finished, if it has yet to make one."""
        following = None if task.next_number else task.successor(self.blank_task())
        if following is None or following.repeat is None or self.head.total >= MAX_TASKS:
            return task
        for status in self.board.statuses[:-1]:
            if status.id == following.repeat.status_id and self._has_room(status):
                following = following.but(status_id=status.id)
        labels = self.labels.current(following.labels) if following.labels else ()
        return task.but(next_number=self.add_task(following.but(labels=labels)).number)

    def _review_waiters(self, task: Task) -> None:
        if task.waiters:
            self._changes.append(WaitersToReview(board_id=task.board_id, numbers=task.waiters))

    def _has_room(self, status: Status, more: int = 1) -> bool:
        return not status.limit or self.head.active.get(status.id, 0) + more <= status.limit

    def _recount(self, old: Task | None, new: Task | None) -> None:
        before = (old.status_on(self.board), old.archived) if old else None
        if new and before != (new.status_id, new.archived) and not new.archived:
            self.require_room(self.board.status(new.status_id))
        if before:
            self.head = self.head.counting(before[0], -1, archived=before[1])
        if new:
            self.head = self.head.counting(new.status_id, 1, archived=new.archived)

    def _status_change(self, old: Task, new: Task) -> list[FieldChange]:
        before, after = (self.board.status(task.status_on(self.board)) for task in (old, new))
        if before.id == after.id:
            return []
        return [FieldChange(field="status", old=(before.name,), new=(after.name,))]

    def _relisting(self, old: Task | None, new: Task) -> list[Change]:
        before = _assignments(old, self.board.done_id) if old else []
        after = _assignments(new, self.board.done_id)
        return [
            *(Removed(ref_of(one)) for one in before if one not in after),
            *(Overwritten(one) for one in after if one not in before),
        ]


def head_of(ctx: Context, board_id: str) -> BoardHead:
    head = ctx.db.get(boards.head(board_id))
    if head is None:
        raise NotFound("This board no longer exists.", code="no_such_board")
    return head


def labels_of(ctx: Context, board_id: str) -> Labels:
    """A board that has no list yet is read whole for it. That list's `version` is 0."""
    if stored := ctx.db.get(boards.labels(board_id)):
        return stored
    found = (label for task in ctx.db.every(tasks.tasks(board_id)) for label in task.labels)
    return Labels.gathering(board_id, found)


def by_origin(ctx: Context, board_id: str, origins: Iterable[str]) -> dict[str, Task]:
    """The tasks that were added with these origins and still exist, in two round trips."""
    claims = ctx.db.get_all(tasks.origin(board_id, origin) for origin in origins)
    found = ctx.db.get_all(tasks.task(board_id, claim.number) for claim in claims)
    return {task.origin: task for task in found if task.origin}


def unlisting(task: Task, done_id: str) -> list[Change]:
    """The changes that remove a task and all that points to it, but not its parts."""
    changes: list[Change] = [
        Removed(task),
        Removed(ref_of(Rank.of(task))),
        *reminders.calling_off(task),
    ]
    changes += [Removed(ref_of(one)) for one in _assignments(task, done_id)]
    if task.origin:
        changes.append(Removed(tasks.origin(task.board_id, task.origin)))
    return changes


def _stored_open(task: Task, done_id: str) -> bool:
    """By the status that it was stored with, even if that has since been deleted."""
    return not task.archived and task.status_id != done_id


def _assignments(task: Task, done_id: str) -> list[Assignment]:
    is_open = _stored_open(task, done_id)
    return [
        Assignment(oid=oid, board_id=task.board_id, number=task.number, open=is_open)
        for oid in task.people
    ]
