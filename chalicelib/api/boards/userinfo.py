"""The project-centred routes: other names for the actions on accounts, groups and tasks."""

from collections.abc import Mapping
from datetime import datetime
from typing import Any, Self

from pydantic import AliasChoices, AliasGenerator, ConfigDict, Field
from pydantic.alias_generators import to_camel, to_snake

from chalicelib.actions.accounts import accounts, deletion
from chalicelib.actions.boards import access as board_access
from chalicelib.actions.boards import projects, tasks
from chalicelib.actions.boards.assignments import BoardTask
from chalicelib.actions.core.context import Context
from chalicelib.actions.groups import access, groups, members
from chalicelib.api.accounts.accounts import ProfileView
from chalicelib.api.boards.task_views import (
    ChecklistItemView,
    TaskLabelView,
    TaskStatusView,
    TaskView,
    across_boards,
    view_of,
)
from chalicelib.api.groups.groups import GroupView, viewer
from chalicelib.api.groups.members import MemberView
from chalicelib.api.http.authentication import clearing_cookie
from chalicelib.api.http.replies import Reply, View
from chalicelib.api.http.requests import Body, Query, Request
from chalicelib.api.http.routes import Auth, Routes
from chalicelib.domain.accounts.accounts import ProfileChanges, SignUp
from chalicelib.domain.boards.task_forms import NewTask, TaskChanges
from chalicelib.domain.boards.tasks import TaskId
from chalicelib.domain.core.models import Form
from chalicelib.domain.core.paging import Page, Paging
from chalicelib.domain.groups.groups import Gid, GroupChanges, GroupListing, NewGroup, Role
from chalicelib.repos.core.layout import Ref


def _first_reads(oid: str, path: Mapping[str, str | int]) -> list[Ref[Any]]:
    id = path.get("id", "")
    if isinstance(id, int):
        return access.first_reads(oid, {"gid": id})
    return board_access.first_reads(oid, {"id": _board_of(id), "tid": id}) if id else []


routes = Routes("Projects", _first_reads)
PROJECTS = "/userinfo/projects"
EDIT = "/userinfo/{id}/edit"


class ProjectListing(GroupListing):
    all: bool = Field(False, description="For site admins: every group on the site.")


class OneProject(Form):
    gid: Gid


_EITHER_CASE = ConfigDict(
    alias_generator=AliasGenerator(
        alias=to_snake, validation_alias=lambda name: AliasChoices(name, to_camel(name))
    )
)
"""A task's fields are snake_case here, but one spelled as under /v3 must not be dropped."""


class NewProjectTask(NewTask):
    model_config = _EITHER_CASE


class ProjectTaskChanges(TaskChanges):
    model_config = _EITHER_CASE


class ProjectTaskView(View):
    """A task, with the names that JSON has outside /v3."""

    id: str
    board_id: str
    number: int
    title: str
    description: str
    status: TaskStatusView
    assignees: str
    assigned_users: list[str]
    manager: str | None
    due_date: datetime | None
    start_date: datetime | None
    repeat: str | None
    waits_for: list[str]
    blocked_by: list[str]
    deliverable: str | None
    labels: list[TaskLabelView]
    checklist: list[ChecklistItemView]
    position: str
    archived: bool
    created_on: datetime
    updated_on: datetime
    version: int
    can_edit: bool

    @classmethod
    def of(cls, one: BoardTask, view: TaskView) -> Self:
        values = {to_snake(name): value for name, value in view.items()}
        return cls.model_validate(values | {"can_edit": one.access.may_edit(one.task)})


class OwnProjectView(View):
    gid: int
    name: str
    roles: list[Role] = Field(description="The caller's.")
    archived: bool


class UserInfoView(ProfileView):
    projects: list[OwnProjectView] = Field(description="All the caller's groups, oldest first.")


class TaskSummaryView(View):
    id: str
    title: str
    status: TaskStatusView
    due_date: datetime | None
    deliverable: str | None
    assigned_users: list[str]
    manager: str | None


class ProjectView(GroupView):
    users: list[MemberView]
    tasks: list[TaskSummaryView] = Field(description="One page, archived ones apart.")
    next_cursor: str | None = Field(description="Send it as `cursor` for more tasks.")


def _user_info(ctx: Context, profile: ProfileView) -> UserInfoView:
    own = [
        OwnProjectView.model_validate(GroupView.of(one), from_attributes=True)
        for one in projects.mine(ctx)
    ]
    return UserInfoView(**dict(profile), projects=own)


def _shown(ctx: Context, one: BoardTask) -> ProjectTaskView:
    return ProjectTaskView.of(one, view_of(ctx, one))


def _board_of(task_id: str) -> str:
    return TaskId.parse(task_id).board_id


@routes.post("/register", status=201, auth=Auth.NONE)
def register(ctx: Context, body: Body[SignUp]) -> ProfileView:
    """Create an account, as the site's sign-up policy allows. Then sign in with `POST /login`.

    It starts no session.
    """
    return ProfileView.of(accounts.sign_up(ctx, body))


@routes.get("/userinfo")
def read_profile(ctx: Context) -> UserInfoView:
    """The caller's account and projects."""
    return _user_info(ctx, ProfileView.of(ctx.actor))


@routes.put("/userinfo")
def update_profile(ctx: Context, body: Body[ProfileChanges]) -> UserInfoView:
    """Change the caller's account, as `PUT /users` does."""
    return _user_info(ctx, ProfileView.of(accounts.update_profile(ctx, body)))


@routes.delete("/userinfo")
def delete_account(ctx: Context, request: Request) -> Reply[None]:
    """Erase the caller's account. 409 while it owns a group."""
    deletion.delete(ctx, ctx.actor.username)
    return Reply(None, clearing_cookie(request))


@routes.get(PROJECTS)
def list_projects(ctx: Context, query: Query[ProjectListing]) -> Page[GroupView]:
    """The caller's groups, oldest first."""
    found = projects.on_site(ctx, query) if query.read().all else groups.mine(ctx, query)
    return found.map(viewer(ctx, found.items, query.read()))


@routes.post(PROJECTS, status=201)
def create_project(ctx: Context, body: Body[NewGroup]) -> GroupView:
    """Create a group."""
    return GroupView.of(groups.create(ctx, body))


@routes.put(PROJECTS)
def update_project(ctx: Context, query: Query[OneProject], body: Body[GroupChanges]) -> GroupView:
    """Change a group. For its owner and site admins."""
    return GroupView.of(groups.update(ctx, query.read().gid, body))


@routes.delete(PROJECTS)
def delete_project(ctx: Context, query: Query[OneProject]) -> None:
    """Delete a group with all that is in it. For its owner and site admins."""
    groups.delete(ctx, query.read().gid)


@routes.get("/userinfo/{id}")
def read_project(ctx: Context, id: int, paging: Query[Paging]) -> ProjectView:
    """The group with this gid, with its members and tasks. For its managers and site admins."""
    project, page = projects.managed(ctx, id), list_tasks(ctx, id, paging)
    return ProjectView(
        **dict(GroupView.of(project)),
        users=[
            MemberView.of(members.MemberDetails(project.access.group, member, account))
            for member, account in members.everyone_in(ctx, [id])
        ],
        tasks=[TaskSummaryView.model_validate(one, from_attributes=True) for one in page.items],
        next_cursor=page.next,
    )


@routes.get("/userinfo/{id}/tasks")
def list_tasks(ctx: Context, id: int, paging: Query[Paging]) -> Page[ProjectTaskView]:
    """The tasks on all the boards of the group with this gid, archived ones apart."""
    page = projects.tasks_of(ctx, id, paging)
    views = {view["id"]: view for view in across_boards(ctx, page).items}
    return page.map(lambda one: ProjectTaskView.of(one, views[one.task.id]))


@routes.post("/userinfo/{id}/tasks", status=201)
def create_task(ctx: Context, id: int, body: Body[NewProjectTask]) -> ProjectTaskView:
    """Add a task to the group's first board, which is made if there is none."""
    return _shown(ctx, projects.add_task(ctx, id, body))


@routes.get("/userinfo/{id}/read")
def read_task(ctx: Context, id: str) -> ProjectTaskView:
    """The task with this id, on any board that the caller may read."""
    return _shown(ctx, tasks.read(ctx, _board_of(id), id))


@routes.get(EDIT)
def read_own_task(ctx: Context, id: str) -> ProjectTaskView:
    """The task with this id, if the caller may edit it."""
    return _shown(ctx, BoardTask(*board_access.editing(ctx, _board_of(id), id)))


@routes.put(EDIT)
def update_task(ctx: Context, id: str, body: Body[ProjectTaskChanges]) -> ProjectTaskView:
    """Change some of a task's fields."""
    return _shown(ctx, tasks.update(ctx, _board_of(id), id, body))


@routes.post(EDIT)
def submit_task(ctx: Context, id: str, body: Body[ProjectTaskChanges]) -> ProjectTaskView:
    """The same as PUT."""
    return update_task(ctx, id, body)


@routes.delete(EDIT)
def delete_task(ctx: Context, id: str) -> None:
    """Delete a task that the caller may edit."""
    tasks.delete(ctx, _board_of(id), id)
