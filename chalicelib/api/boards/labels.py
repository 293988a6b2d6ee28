"""A board's labels."""

from typing import Self

from chalicelib.actions.boards import access, labels
from chalicelib.actions.core.context import Context
from chalicelib.api.http.replies import CamelView
from chalicelib.api.http.requests import Body, Query
from chalicelib.api.http.routes import Auth, Routes
from chalicelib.domain.boards.labels import Label, LabelChanges
from chalicelib.domain.boards.task_forms import LabelForm
from chalicelib.domain.core.paging import Page, Paging, sliced

routes = Routes("Boards", access.first_reads)
LABELS = "/v3/boards/{id}/labels"


class BoardLabelView(CamelView):
    id: str
    name: str
    color: str
    version: int

    @classmethod
    def of(cls, label: Label) -> Self:
        return cls.model_validate(dict(label))


@routes.get(LABELS, auth=Auth.OPTIONAL)
def list_labels(ctx: Context, id: str, paging: Query[Paging]) -> Page[BoardLabelView]:
    """A board's labels, oldest first. Giving a task a new name as a label adds it here."""
    return sliced(labels.listed(ctx, id), paging.read()).map(BoardLabelView.of)


@routes.post(LABELS, status=201)
def create(ctx: Context, id: str, body: Body[LabelForm]) -> BoardLabelView:
    """Add a label. For those who may add tasks."""
    return BoardLabelView.of(labels.create(ctx, id, body))


@routes.patch(LABELS + "/{lid}")
def update(ctx: Context, id: str, lid: str, body: Body[LabelChanges]) -> BoardLabelView:
    """Rename or recolour a label, on every task at once."""
    return BoardLabelView.of(labels.update(ctx, id, lid, body))


@routes.delete(LABELS + "/{lid}")
def delete(ctx: Context, id: str, lid: str) -> None:
    """Delete a label, and take it off every task."""
    labels.delete(ctx, id, lid)
