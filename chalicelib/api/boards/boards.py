"""Boards, their statuses and their collaborators."""

from datetime import datetime
from typing import Self

from pydantic import Field

from chalicelib.actions.boards import access as board_access
from chalicelib.actions.boards import boards, collaborators, labels, statuses
from chalicelib.actions.core.context import Context
from chalicelib.api.boards.labels import BoardLabelView
from chalicelib.api.boards.task_views import TaskView, views_of
from chalicelib.api.http.replies import CamelView
from chalicelib.api.http.requests import Body, Query
from chalicelib.api.http.routes import Auth, Routes
from chalicelib.domain.boards.access import Level
from chalicelib.domain.boards.boards import (
    AccessRight,
    BoardChanges,
    BoardHolder,
    BoardListing,
    BoardPoll,
    CollaboratorChanges,
    NewBoard,
    NewCollaborator,
    NewStatus,
    StatusChanges,
    Visibility,
)
from chalicelib.domain.core.paging import Page, Paging, sliced

routes = Routes("Boards", board_access.first_reads)
BOARD = "/v3/boards/{id}"
STATUS = BOARD + "/statuses/{sid}"
COLLABORATOR = BOARD + "/collabs/{oid}"


class BoardOwnerView(CamelView):
    oid: str
    username: str


class BoardRightsView(CamelView):
    """What the caller may do."""

    read_details: bool = Field(description="Collaborators, comments, history and attachments.")
    edit_own_tasks: bool = Field(description="Those they manage or are assigned to; and comment.")
    edit_all_tasks: bool = Field(description="And add tasks.")
    manage_statuses: bool
    control: bool = Field(description="Rename, share, publish and delete the board.")


class BoardView(CamelView):
    id: str
    name: str
    visibility: Visibility
    owner: BoardOwnerView | None = Field(description="Of a group's board, the group's owner.")
    owner_name: str | None = Field(description="Null without access by name.")
    gid: int | None = Field(description="Null too for those who see it only because it is public.")
    group_name: str | None
    members_edit_all: bool
    access_right: AccessRight | None = Field(description="The caller's, as a collaborator.")
    can: BoardRightsView
    created_on: datetime
    version: int

    @classmethod
    def of(cls, details: boards.BoardDetails) -> Self:
        access, owner = details
        board, level = access.board, access.level
        group = access.group if access.by_name else None
        return cls(
            id=board.id,
            name=board.name,
            visibility=board.visibility,
            owner=BoardOwnerView(oid=owner.oid, username=owner.username) if owner else None,
            owner_name=owner.name if owner and access.by_name else None,
            gid=group.gid if group else None,
            group_name=group.name if group else None,
            members_edit_all=board.members_edit_all,
            access_right=access.collaborator.right if access.collaborator else None,
            can=BoardRightsView(
                read_details=level >= Level.READ,
                edit_own_tasks=level >= Level.OWN_TASKS,
                edit_all_tasks=level >= Level.ALL_TASKS,
                manage_statuses=level >= Level.WRITE,
                control=level >= Level.CONTROL,
            ),
            created_on=board.creation_time,
            version=board.version,
        )


class BoardStatusView(CamelView):
    id: str
    name: str
    description: str
    color: str | None
    limit: int | None
    position: int
    fixed: bool = Field(description="The first and the last cannot be changed or deleted.")
    task_count: int = Field(description="Archived tasks apart, which count toward no limit.")
    archived_count: int
    version: int

    @classmethod
    def of(cls, column: statuses.Column) -> Self:
        return cls(
            **dict(column.status),
            position=column.position,
            fixed=column.fixed,
            task_count=column.task_count,
            archived_count=column.archived_count,
        )


class CollaboratorView(CamelView):
    oid: str
    username: str
    name: str
    email: str = Field(description="The address that the board was shared with.")
    access_right: AccessRight
    added_on: datetime
    version: int

    @classmethod
    def of(cls, sharer: collaborators.Sharer) -> Self:
        collaborator, account = sharer
        return cls(
            oid=account.oid,
            username=account.username,
            name=account.name,
            email=collaborator.email,
            access_right=collaborator.right,
            added_on=collaborator.added_time,
            version=collaborator.version,
        )


class BoardNewsView(CamelView):
    cursor: int = Field(description="Send this as `since` next time.")
    board: BoardView | None = Field(
        None, description="Null, as are `statuses` and `labels`, if nothing changed."
    )
    statuses: list[BoardStatusView] | None = None
    labels: list[BoardLabelView] | None = None
    tasks: list[TaskView] = Field([], description="New and changed ones, archived ones included.")
    deleted: list[str] = Field([], description="The ids of deleted tasks.")
    reset: bool = Field(False, description="Too much has changed to list. Load the tasks again.")


@routes.get("/v3/boards")
def list_boards(ctx: Context, query: Query[BoardListing]) -> Page[BoardView]:
    """The caller's own boards, their groups' and those shared with them, oldest first."""
    return boards.listed(ctx, query).map(BoardView.of)


@routes.post("/v3/boards", status=201)
def create(ctx: Context, holder: Body[BoardHolder], body: Body[NewBoard]) -> BoardView:
    """Create a private board with four statuses. For a group, only its managers can."""
    boards.require_creator(ctx, holder)
    return BoardView.of(boards.create(ctx, body))


@routes.get(BOARD, auth=Auth.OPTIONAL)
def read(ctx: Context, id: str) -> BoardView:
    """One board. Anyone can read a public board, its statuses and its tasks."""
    return BoardView.of(boards.read(ctx, id))


@routes.patch(BOARD)
def update(ctx: Context, id: str, body: Body[BoardChanges]) -> BoardView:
    """Rename a board or change its visibility. For its owner, or its group's managers."""
    return BoardView.of(boards.update(ctx, id, body))


@routes.delete(BOARD)
def delete(ctx: Context, id: str) -> None:
    """Delete a board with all that is on it. For its owner, or its group's managers."""
    boards.delete(ctx, id)


@routes.get(BOARD + "/changes", auth=Auth.OPTIONAL)
def poll(ctx: Context, id: str, since: Query[BoardPoll]) -> BoardNewsView:
    """What changed since a cursor. Cheap when nothing did.

    Call it with no cursor to get the first, and then load the tasks.
    """
    news = boards.news(ctx, id, since)
    if not news.changed:
        return BoardNewsView(cursor=news.head.revision)
    return BoardNewsView(
        cursor=news.head.revision,
        board=BoardView.of(boards.details(ctx, news.access)),
        statuses=[BoardStatusView.of(x) for x in statuses.columns(news.access.board, news.head)],
        labels=[BoardLabelView.of(label) for label in labels.listed(ctx, id)],
        tasks=views_of(ctx, news.access, news.tasks),
        deleted=[str(task_id) for task_id in news.deleted],
        reset=news.reset,
    )


@routes.get(BOARD + "/statuses", auth=Auth.OPTIONAL)
def list_statuses(ctx: Context, id: str, paging: Query[Paging]) -> Page[BoardStatusView]:
    """All of a board's statuses, in order."""
    views = [BoardStatusView.of(column) for column in statuses.listed(ctx, id)]
    return sliced(views, paging.read())


@routes.post(BOARD + "/statuses", status=201)
def create_status(ctx: Context, id: str, body: Body[NewStatus]) -> BoardStatusView:
    """Add a status. By default it goes just before the last."""
    return BoardStatusView.of(statuses.create(ctx, id, body))


@routes.get(STATUS, auth=Auth.OPTIONAL)
def read_status(ctx: Context, id: str, sid: str) -> BoardStatusView:
    """One status."""
    return BoardStatusView.of(statuses.read(ctx, id, sid))


@routes.put(STATUS)
def update_status(ctx: Context, id: str, sid: str, body: Body[StatusChanges]) -> BoardStatusView:
    """Change or move a status. The first and the last are fixed.

    Only the fields that are sent change.
    """
    return BoardStatusView.of(statuses.update(ctx, id, sid, body))


@routes.delete(STATUS)
def delete_status(ctx: Context, id: str, sid: str) -> None:
    """Delete a status that has no tasks."""
    statuses.delete(ctx, id, sid)


@routes.delete(STATUS + "/{to}")
def merge_status(ctx: Context, id: str, sid: str, to: str) -> None:
    """Move all of a status's tasks to the status `to` at once, and delete it."""
    statuses.delete(ctx, id, sid, move_to=to)


@routes.get(BOARD + "/collabs")
def list_collaborators(ctx: Context, id: str, paging: Query[Paging]) -> Page[CollaboratorView]:
    """Whom a board is shared with. For those who have access by name."""
    return collaborators.listed(ctx, id, paging).map(CollaboratorView.of)


@routes.post(BOARD + "/collabs", status=201)
def share(ctx: Context, id: str, body: Body[NewCollaborator]) -> CollaboratorView:
    """Share a board with the account that has an email address."""
    return CollaboratorView.of(collaborators.add(ctx, id, body))


@routes.patch(COLLABORATOR)
def change_right(
    ctx: Context, id: str, oid: str, body: Body[CollaboratorChanges]
) -> CollaboratorView:
    """Change a collaborator's access."""
    return CollaboratorView.of(collaborators.update(ctx, id, oid, body))


@routes.delete(COLLABORATOR)
def unshare(ctx: Context, id: str, oid: str) -> None:
    """Remove a collaborator. Any collaborator can remove themselves."""
    collaborators.remove(ctx, id, oid)
