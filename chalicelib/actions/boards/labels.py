"""Listing and editing a board's labels."""

from chalicelib.actions.boards import catching_up
from chalicelib.actions.boards.access import on_board, still_allowed
from chalicelib.actions.boards.edits import BoardEdit, labels_of
from chalicelib.actions.core.context import Context, retry_on_conflict
from chalicelib.domain.boards.access import BoardAccess, Level
from chalicelib.domain.boards.labels import Label, LabelChanges, Labels
from chalicelib.domain.boards.task_forms import LabelForm
from chalicelib.domain.core.models import Entity, Input


def listed(ctx: Context, board_id: str) -> tuple[Label, ...]:
    on_board(ctx, board_id)
    labels = labels_of(ctx, board_id)
    if not labels.version:
        catching_up.start(ctx, [board_id])
    return labels.all


@retry_on_conflict
def create(ctx: Context, board_id: str, form: Input[LabelForm]) -> Label:
    access, new = _managing(ctx, board_id), form.read()
    labels, label = labels_of(ctx, board_id).adding(new.name, new.color)
    _save(ctx, access, labels, on_tasks=False)
    return label


@retry_on_conflict
def update(ctx: Context, board_id: str, id: str, form: Input[LabelChanges]) -> Label:
    access, labels = _managing(ctx, board_id), labels_of(ctx, board_id)
    old, changes = labels.require(id), form.read()
    changes.require_current(Entity(version=old.version))
    label = old.but(**changes.given("name", "color"), version=old.version + 1)
    _save(ctx, access, labels.replacing(label), on_tasks=True)
    return label


@retry_on_conflict
def delete(ctx: Context, board_id: str, id: str) -> None:
    access, labels = _managing(ctx, board_id), labels_of(ctx, board_id)
    _save(ctx, access, labels.without(labels.require(id)), on_tasks=True)


def _managing(ctx: Context, board_id: str) -> BoardAccess:
    return on_board(ctx, board_id, Level.ALL_TASKS, "manage labels")


def _save(ctx: Context, access: BoardAccess, labels: Labels, *, on_tasks: bool) -> None:
    edit = BoardEdit(ctx, access.board)
    edit.head = edit.head.reloading() if on_tasks else edit.head.advanced()
    ctx.commit(labels, *edit.changes(), *still_allowed(access))
