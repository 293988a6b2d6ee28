"""Listing, creating, changing and deleting tasks."""

from collections.abc import Iterable

from chalicelib.actions.boards import catching_up
from chalicelib.actions.boards.access import editing, on_board, on_task, still_allowed, with_access
from chalicelib.actions.boards.assignments import BoardTask, telling_newcomers
from chalicelib.actions.boards.edits import BoardEdit, head_of, labels_of
from chalicelib.actions.boards.order import in_board_order
from chalicelib.actions.boards.waiting import waiting_for
from chalicelib.actions.core.context import Context, retry_on_conflict
from chalicelib.domain.boards import positions
from chalicelib.domain.boards.access import BoardAccess, Level
from chalicelib.domain.boards.boards import Board
from chalicelib.domain.boards.repeats import Repeat
from chalicelib.domain.boards.task_forms import (
    BetweenTasks,
    NewTask,
    Place,
    TaskChanges,
    TaskFields,
)
from chalicelib.domain.boards.task_listing import TaskListing, matcher, page_in_order, sorted_page
from chalicelib.domain.boards.tasks import (
    ChecklistItem,
    Label,
    SourceMessage,
    Task,
    TaskId,
    is_link,
)
from chalicelib.domain.calendar.zones import Zone
from chalicelib.domain.core.errors import Conflict, Invalid
from chalicelib.domain.core.models import Entity, Input
from chalicelib.domain.core.paging import Page
from chalicelib.domain.core.text import fold
from chalicelib.repos.accounts import accounts
from chalicelib.repos.boards import tasks
from chalicelib.repos.core.changes import Change

_COPIED = {"title", "description", "assignees", "archived"}


def listed(ctx: Context, board_id: str, form: Input[TaskListing]) -> tuple[BoardAccess, Page[Task]]:
    access, listing = on_board(ctx, board_id), form.read()
    claim = ctx.db.get(accounts.username_claim(listing.assignee)) if listing.assignee else None
    labels = labels_of(ctx, board_id) if listing.label else None
    board, matches = (
        access.board,
        matcher(listing, access.board, claim.oid if claim else None, labels),
    )
    ordered = _in_order(ctx, board, listing)
    if ordered is None:
        matching = filter(matches, ctx.db.every(tasks.tasks(board_id)))
        return access, sorted_page(matching, listing, board)
    return access, page_in_order(filter(matches, ordered), listing, board)


def _in_order(ctx: Context, board: Board, listing: TaskListing) -> Iterable[Task] | None:
    """The tasks from the cursor on, if keys give that order, so reading can stop at a full page."""
    if listing.by_number:
        last = listing.resumes_after
        return in_key_order(ctx, board.id, listing.limit, last and last[1], listing.descending)
    if listing.sort_by != "position":
        return None
    head = head_of(ctx, board.id)
    if head.behind:
        catching_up.start(ctx, [board.id])
    # A deleted status's tasks are ranked under it until a job has rewritten them.
    if head.behind or head.unrankable or board.successors:
        return None
    return in_board_order(ctx, board, head, listing)


def in_key_order(
    ctx: Context, board_id: str, wanted: int, after: int | None, descending: bool = False
) -> Iterable[Task]:
    """Reads just past the number wanted at first, and whole pages if those were not enough."""
    span = tasks.tasks(board_id).reversed() if descending else tasks.tasks(board_id)
    page = ctx.db.page(span, wanted + 1, None if after is None else tasks.padded(after))
    yield from page.items
    while page.next:
        page = ctx.db.page(span, cursor=page.next)
        yield from page.items


def read(ctx: Context, board_id: str, task_id: str) -> BoardTask:
    return BoardTask(*on_task(ctx, board_id, task_id))


def usernames(ctx: Context, found: Iterable[Task]) -> dict[str, str]:
    """By oid, for everyone on these tasks who still has an account. One round trip at most."""
    people = accounts.by_oid(ctx.db, (oid for task in found for oid in task.people))
    return {oid: account.username for oid, account in people.items()}


@retry_on_conflict
def create(ctx: Context, board_id: str, form: Input[NewTask]) -> BoardTask:
    access = on_board(ctx, board_id, Level.ALL_TASKS, "add tasks")
    task, changes = creating(ctx, access, form.read())
    ctx.commit(*changes, *still_allowed(access))
    return BoardTask(access, task)


def creating(
    ctx: Context, access: BoardAccess, new: NewTask, source: SourceMessage | None = None
) -> tuple[Task, list[Change]]:
    edit = BoardEdit(ctx, access.board)
    blank = edit.blank_task()
    task = edit.add_task(_filled(ctx, edit, blank, new, source=source))
    return task, [*edit.changes(), telling_newcomers(ctx, access.board, blank, task)]


@retry_on_conflict
def update(ctx: Context, board_id: str, task_id: str, form: Input[TaskChanges]) -> BoardTask:
    access, old = editing(ctx, board_id, task_id)
    changes = form.read()
    changes.require_current(Entity(version=old.edition))
    if "title" in changes.model_fields_set and changes.title is None:
        raise Invalid("title must not be empty.", field="title")
    edit = BoardEdit(ctx, access.board)
    task = edit.update_task(old, _filled(ctx, edit, old, changes))
    told = telling_newcomers(ctx, access.board, old, task)
    ctx.commit(*edit.changes(), told, *still_allowed(access))
    return BoardTask(access, task)


@retry_on_conflict
def delete(ctx: Context, board_id: str, task_id: str) -> None:
    access, task = editing(ctx, board_id, task_id)
    edit = BoardEdit(ctx, access.board)
    edit.remove_task(task)
    ctx.commit(*edit.changes(), *still_allowed(access))


def _filled(ctx: Context, edit: BoardEdit, old: Task, form: TaskFields, **more: object) -> Task:
    """The task with the fields that the form was sent."""
    sent, board = form.model_fields_set, edit.board
    values = {name: getattr(form, name) for name in sent & _COPIED} | more
    status_id = old.status_on(board)
    if "status" in sent:
        status_id = (board.status_meant_by(form.status) if form.status else board.statuses[0]).id
    if form.place or status_id != old.status_on(board):
        values["position"] = _position(ctx, edit, status_id, form.place or "bottom")
    if "due_date" in sent:
        values["due"] = form.due_date
    if "start_date" in sent:
        values["start"] = form.start_date
    if "deliverable" in sent:
        values["deliverable"] = _deliverable(ctx, old, form.deliverable)
    if "labels" in sent:
        labels = {fold(one.name): Label(name=one.name, color=one.color) for one in form.labels}
        values["labels"] = tuple(labels.values())
    if "checklist" in sent:
        values["checklist"] = tuple(ChecklistItem(text=x.text, done=x.done) for x in form.checklist)
    if "assigned_users" in sent:
        values["assigned_oids"] = _oids(ctx, old, form.assigned_users, "assignedUsers")
    if "manager" in sent:
        values["manager_oid"] = form.manager and _oids(ctx, old, [form.manager], "manager")[0]
    task = old.but(status_id=status_id, **values)
    if task.start and task.due and task.start > task.due:
        field = "startDate" if "start_date" in sent else "dueDate"
        raise Invalid("A task cannot start after it is due.", field=field)
    if "repeat" in sent:
        task = task.but(repeat=_repeat(ctx, task, form.repeat))
    return waiting_for(ctx, edit, task, form.waits_for) if "waits_for" in sent else task


def _repeat(ctx: Context, task: Task, rule: str | None) -> Repeat | None:
    """Sending back the rule that a task has leaves its zone and its first status alone."""
    if rule is None or (task.repeat and task.repeat.rule == rule):
        return task.repeat if rule else None
    repeat = Repeat(rule=rule, zone=Zone(name=ctx.actor.zone.key), status_id=task.status_id)
    repeat.require_a_date(task.due, ctx.now)
    return repeat


def _position(ctx: Context, edit: BoardEdit, status_id: str, place: Place) -> str:
    if not isinstance(place, BetweenTasks):
        return (positions.top if place == "top" else positions.bottom)(edit.next_revision)
    board, ids = edit.board, [place.after, place.before]
    found = ctx.db.get_all(tasks.task(board.id, TaskId.parse(id).number) for id in ids)
    around = [x.position for x in found if x.id in ids and x.status_on(board) == status_id]
    if len(around) < 2 or around[0] >= around[1]:
        stale = "Those two tasks are no longer in that order in this status. Reload and try again."
        raise Conflict(stale, code="stale_order", field="place")
    return positions.between(around[0], around[1], edit.next_revision)


def _deliverable(ctx: Context, task: Task, text: str | None) -> str | None:
    if not text or is_link(text) or ctx.db.get(tasks.attachment(task.board_id, task.number, text)):
        return text or None
    unknown = "deliverable must be an http or https link, or the id of one of its attachments."
    raise Invalid(unknown, field="deliverable")


def _oids(ctx: Context, task: Task, names: Iterable[str], field: str) -> tuple[str, ...]:
    """Someone already on the task may stay, so that an edit never fails over another's leaving."""
    wanted = {fold(name): name for name in names}
    claims = ctx.db.get_all(accounts.username_claim(name) for name in wanted)
    oids = {fold(claim.username): claim.oid for claim in claims}
    newcomers = set(oids.values()) - set(task.people)
    allowed = with_access(ctx, task.board_id, newcomers) | set(task.people)
    for folded, name in wanted.items():
        if oids.get(folded) not in allowed:
            raise Invalid(f"{name} has no access to this board. Share it first.", field=field)
    return tuple(oids[folded] for folded in wanted)
