"""Putting a file's tasks on a board. Nobody is told, and no task that is there is edited."""

import re
from collections.abc import Sequence
from contextlib import suppress

from pydantic import TypeAdapter

from chalicelib.actions.boards.access import on_board, still_allowed, with_access
from chalicelib.actions.boards.edits import BoardEdit, by_origin
from chalicelib.actions.core.context import Context
from chalicelib.actions.transfer import assignees
from chalicelib.actions.transfer.importers import MOST_WRITES, ON_FIRST_USE, Batch, InMemory
from chalicelib.domain.boards.access import BoardAccess, Level
from chalicelib.domain.boards.boards import Status
from chalicelib.domain.boards.task_forms import NewTask
from chalicelib.domain.boards.tasks import ChecklistItem, Comment, Label, Task, TaskId, is_link
from chalicelib.domain.core.errors import Conflict, Invalid
from chalicelib.domain.core.jobs import Job
from chalicelib.domain.core.models import Model
from chalicelib.domain.core.text import fold
from chalicelib.domain.core.times import stamp
from chalicelib.domain.core.uploads import MAX_UPLOAD_BYTES, require_at_most
from chalicelib.domain.transfer.imports import (
    MAX_TEXT_FILE_BYTES,
    Entry,
    Import,
    ImportOptions,
    IntoBoard,
    Memo,
    ReportLine,
    Source,
)
from chalicelib.domain.transfer.task_imports import ImportedComment, ImportedTask, Setting
from chalicelib.repos.accounts import accounts
from chalicelib.repos.boards import tasks
from chalicelib.repos.core.changes import Change, Overwritten
from chalicelib.repos.core.layout import Ref
from chalicelib.repos.store import MAX_COMMIT_BYTES, MAX_ITEM_BYTES

_JSON = re.compile(rb'\{["}]|\[[\[{]')
_MARKS_AND_SPACE = b"\xef\xbb\xbf\xff\xfe\0 \t\r\n"
_WRITES_OF_ACCESS = 3
_WRITES_OF_A_TASK = 6
"""Itself, its origin, rank, history, reminder and labels. Each of its people takes one more."""
_LARGEST_TASK = MAX_ITEM_BYTES - 20_000
_MOST_BYTES = MAX_COMMIT_BYTES - 4 * MAX_ITEM_BYTES


class TaskImporter(InMemory[ImportedTask]):
    staged = TypeAdapter(Entry[ImportedTask] | ReportLine, config=ON_FIRST_USE)
    at_once = 30
    max_bytes = MAX_UPLOAD_BYTES

    def __init__(self, ctx: Context, target: IntoBoard) -> None:
        self._ctx, self._access = ctx, on_board(ctx, target.board_id, Level.ALL_TASKS, "add tasks")

    def open(self, data: bytes, options: ImportOptions) -> Source[ImportedTask]:
        from chalicelib.formats.encodings import as_utf8
        from chalicelib.formats.tables.tasks import tasks_in
        from chalicelib.formats.trello import read_trello

        board = self._access.board
        statuses = tuple(status.name for status in board.statuses)
        setting = Setting(self._ctx.actor.zone, statuses, assignees.on(self._ctx, board))
        if _JSON.match(data[:1000].translate(None, _MARKS_AND_SPACE)):
            return read_trello(as_utf8(data, options.encoding), options.values, setting)
        require_at_most(len(data), MAX_TEXT_FILE_BYTES)
        return tasks_in(data, options, setting)

    def store(self, entries: Sequence[Entry[ImportedTask]], run: Import) -> Batch:
        placing = _Placing(self._ctx, self._access, [entry.content for entry in entries], run)
        lines = []
        for entry in entries:
            if (line := placing.place(entry)) is None:
                break
            lines.append(line)
        return Batch(lines, placing.changes(), placing.memo())


class _Placing:
    """One commit's worth of tasks. All that it reads, it reads at the start."""

    def __init__(
        self, ctx: Context, access: BoardAccess, wanted: Sequence[ImportedTask], run: Import
    ) -> None:
        self._ctx, self._access, self._preview = ctx, access, run.options.dry_run
        self._edit = BoardEdit(ctx, access.board)
        self._revision = self._edit.head.revision
        self._begun, self._bytes = run.memo.begun, 0
        self._supposed = dict(run.memo.supposed)
        self._known = _known(ctx, access.board.id, wanted)
        self._oids = _people(ctx, access.board.id, wanted)
        found = [(self._known[one.origin], one) for one in wanted if one.origin in self._known]
        ctx.db.get_all(_ref(task, comment) for task, one in found for comment in one.comments)
        self._add_statuses(run.memo.statuses)
        self._suppose(run.counts.get("created", 0))

    def changes(self) -> list[Change]:
        if self._edit.head.revision == self._revision:
            return []
        # A reminder that is due already would go out at once, for each of hundreds of tasks.
        quiet = (one for one in self._edit.changes() if not self._reminds_now(one))
        return [*quiet, *still_allowed(self._access)]

    def memo(self) -> Memo:
        return Memo(begun=self._begun, supposed=self._supposed if self._preview else {})

    def place(self, entry: Entry[ImportedTask]) -> ReportLine | None:
        """None if it has to go on in the next commit."""
        wanted, notes = entry.content, list[str]()
        if task := self._known.get(wanted.origin):
            missing = [one for one in wanted.comments if not self._ctx.db.get(_ref(task, one))]
            if not self._begun and _differs(task, wanted.fields, self._edit):
                notes.append("It differs from the task on the board, which was left as it is.")
        elif not self._has_room(_WRITES_OF_A_TASK + len(_names(wanted))):
            return None
        else:
            try:
                task, missing = self._add(wanted, notes), list(wanted.comments)
            except (Conflict, Invalid) as refusal:
                return entry.became("skipped", refusal.message)
            self._begun = True
        if not self._add_comments(task, missing):
            return None
        is_new, self._begun = self._begun, False
        return entry.became("created" if is_new else "updated" if missing else "unchanged", *notes)

    def _add(self, wanted: ImportedTask, notes: list[str]) -> Task:
        fields = wanted.fields
        if _size(fields) > _LARGEST_TASK:
            raise Invalid("With its checklist, it is too large to store.")
        named = [*fields.assigned_users, *filter(None, [fields.manager])]
        if strangers := [name for name in named if fold(name) not in self._oids]:
            notes.append(f"Left off, with no access to this board: {', '.join(strangers)}.")
        link = fields.deliverable if is_link(fields.deliverable or "") else None
        if fields.deliverable and not link:
            notes.append("Its deliverable is not a link, so it was left out.")
        status = self._status_for(wanted, notes)
        oids = (self._oids.get(fold(name)) for name in wanted.assigned)
        labels = {fold(one.name): Label(name=one.name, color=one.color) for one in fields.labels}
        task = self._edit.blank_task().but(
            title=fields.title,
            description=fields.description,
            status_id=status.id,
            assignees=fields.assignees,
            assigned_oids=tuple(dict.fromkeys(filter(None, oids))),
            manager_oid=self._oids.get(fold(fields.manager or "")),
            due=fields.due_date,
            start=fields.start_date,
            deliverable=link,
            labels=tuple(labels.values()),
            checklist=tuple(ChecklistItem(text=x.text, done=x.done) for x in fields.checklist),
            archived=fields.archived,
            origin=wanted.origin,
        )
        task = self._edit.add_task(task)
        self._bytes += _size(task)
        self._supposed[status.name] = self._supposed.get(status.name, 0) + (not task.archived)
        return task

    def _add_comments(self, task: Task, comments: Sequence[ImportedComment]) -> bool:
        if comments and task.version:
            self._bytes += _size(task)  # It is written again, with its new count.
        for one in comments:
            if not self._has_room(2):
                return False
            time = one.time or task.created
            self._edit.add_comment(task, one.text, author_name=one.author, time=time, key=one.key)
            self._bytes += _size(one)
        return True

    def _status_for(self, wanted: ImportedTask, notes: list[str]) -> Status:
        board, name = self._edit.board, wanted.fields.status
        if status := board.status_named(name) if name else board.statuses[0]:
            return status
        if not wanted.adds_status:
            notes.append(f"Its list {name} is archived, so it is in {board.statuses[0].name}.")
            return board.statuses[0]
        status = self._new_status(name or "")
        notes.append(f"The status {name} is new.")
        return status

    def _new_status(self, name: str, position: int | None = None) -> Status:
        if self._access.level < Level.WRITE:
            raise Invalid(f"This board has no status {name}, and you may not add one.")
        status = Status(name=name)
        self._edit.put_status(status, position)
        self._supposed.setdefault(name, 0)
        return status

    def _add_statuses(self, names: Sequence[str]) -> None:
        """From the last to the first, each new one before the one that follows it in the file."""
        position = None
        for name in reversed(names):
            # If it cannot be added, each of its tasks is skipped with the reason.
            with suppress(Conflict, Invalid):
                status = self._edit.board.status_named(name) or self._new_status(name, position)
                position = self._edit.board.statuses.index(status) or None

    def _suppose(self, created: int) -> None:
        """A preview has stored nothing, so limits must be told of its earlier steps."""
        if not self._preview:
            return
        edit = self._edit
        for name, count in list(self._supposed.items()):
            with suppress(Conflict, Invalid):
                status = edit.board.status_named(name) or self._new_status(name)
                edit.head = edit.head.counting(status.id, count, archived=False)
        archived = created - sum(self._supposed.values())
        edit.head = edit.head.counting(edit.board.done_id, archived, archived=True)

    def _has_room(self, writes: int) -> bool:
        fits = len(self._edit) + writes + _WRITES_OF_ACCESS <= MOST_WRITES
        return self._preview or (fits and self._bytes < _MOST_BYTES)

    def _reminds_now(self, change: Change) -> bool:
        job = change.entity if isinstance(change, Overwritten) else None
        return isinstance(job, Job) and job.due <= self._edit.now


def _known(ctx: Context, board_id: str, wanted: Sequence[ImportedTask]) -> dict[str, Task]:
    """By origin, the tasks that were imported before, or exported from this very board."""
    ids = {one.origin: TaskId.parse(one.exported_id) for one in wanted}
    refs = {key: tasks.task(*id) for key, id in ids.items() if id.board_id == board_id}
    ctx.db.expect(*refs.values())
    former = {one.origin: one.former_origin for one in wanted if one.former_origin}
    imported = by_origin(ctx, board_id, [*ids, *former.values()])
    earlier = {key: imported[origin] for key, origin in former.items() if origin in imported}
    return (
        earlier | imported | {key: task for key, ref in refs.items() if (task := ctx.db.get(ref))}
    )


def _people(ctx: Context, board_id: str, wanted: Sequence[ImportedTask]) -> dict[str, str]:
    """By folded username, the oids of those who are named and have access."""
    names = {fold(name) for one in wanted for name in _names(one)}
    claims = ctx.db.get_all(map(accounts.username_claim, names))
    allowed = with_access(ctx, board_id, (claim.oid for claim in claims))
    return {fold(claim.username): claim.oid for claim in claims if claim.oid in allowed}


def _names(wanted: ImportedTask) -> list[str]:
    return [*wanted.assigned, *filter(None, [wanted.fields.manager])]


def _differs(task: Task, fields: NewTask, edit: BoardEdit) -> bool:
    status = edit.board.status_named(fields.status or "")
    is_moved = status is not None and status.id != task.status_on(edit.board)
    there = (task.title, task.description, task.assignees, task.due, task.archived)
    here = (fields.title, fields.description, fields.assignees, fields.due_date, fields.archived)
    return is_moved or there != here


def _ref(task: Task, comment: ImportedComment) -> Ref[Comment]:
    time = comment.time or task.created
    return tasks.comment(task.board_id, task.number, f"{stamp(time)}-{comment.key}")


def _size(model: Model) -> int:
    return len(model.model_dump_json().encode())
