"""Groups."""

from datetime import datetime
from typing import Self

from pydantic import Field

from chalicelib.actions import groups
from chalicelib.actions.context import Context
from chalicelib.api.accounts import username_of
from chalicelib.api.http.replies import View
from chalicelib.api.http.requests import Body, Query
from chalicelib.api.http.routes import GROUP, Routes
from chalicelib.domain.groups import GroupChanges, NewGroup, Role
from chalicelib.domain.paging import Page, Paging

routes = Routes("Groups")


class GroupView(View):
    gid: int
    name: str
    description: str
    owner_username: str | None
    creation_time: datetime
    managers_can_delete: bool
    archived: bool
    joined_time: datetime | None = Field(description="Null for a site admin who is not a member.")
    local_admin: bool = Field(description="Whether the caller is one of its managers.")
    roles: list[Role] = Field(description="The caller's.")
    version: int

    @classmethod
    def of(cls, details: groups.GroupDetails) -> Self:
        group, member = details.access.group, details.access.member
        return cls(
            gid=group.gid,
            name=group.name,
            description=group.description,
            owner_username=username_of(details.owner),
            creation_time=group.creation_time,
            managers_can_delete=group.managers_can_delete,
            archived=group.archived,
            joined_time=member.joined_time if member else None,
            local_admin=member is not None and member.manager,
            roles=list(member.roles) if member else [],
            version=group.version,
        )


@routes.get("/groups")
def list_groups(ctx: Context, paging: Query[Paging]) -> Page[GroupView]:
    """The caller's groups, oldest first."""
    return groups.mine(ctx, paging).map(GroupView.of)


@routes.post("/groups", status=201, success="Group created.")
def create(ctx: Context, body: Body[NewGroup]) -> GroupView:
    """Create a group with a General topic. The caller owns and manages it."""
    return GroupView.of(groups.create(ctx, body))


@routes.get(GROUP)
def read(ctx: Context, gid: int) -> GroupView:
    """One group. For its members and site admins."""
    return GroupView.of(groups.read(ctx, gid))


@routes.put(GROUP, success="Group updated.")
def update(ctx: Context, gid: int, body: Body[GroupChanges]) -> GroupView:
    """Rename, describe or transfer a group. For its owner and site admins."""
    return GroupView.of(groups.update(ctx, gid, body))


@routes.delete(GROUP, success="Group deleted.")
def delete(ctx: Context, gid: int) -> None:
    """Delete a group with all that is in it.

    For its owner and site admins, and for other managers if `managers_can_delete` is on.
    """
    groups.delete(ctx, gid)
