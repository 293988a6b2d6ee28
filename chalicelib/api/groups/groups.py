"""Groups."""

from collections.abc import Callable, Iterable
from datetime import datetime
from typing import Self

from pydantic import Field

from chalicelib.actions.core.context import Context
from chalicelib.actions.groups import directory, groups, members
from chalicelib.api.accounts.accounts import ACCOUNT, username_of
from chalicelib.api.http.replies import View
from chalicelib.api.http.requests import Body, Query
from chalicelib.api.http.routes import GROUP, Routes
from chalicelib.domain.core.paging import Page
from chalicelib.domain.groups.directory import GroupSearch
from chalicelib.domain.groups.groups import (
    Group,
    GroupChanges,
    GroupListing,
    GroupReading,
    MembershipListing,
    NewGroup,
    Role,
)

routes = Routes("Groups")


class MembershipView(View):
    """Usernames by role. A person may be under several."""

    managers: list[str]
    contributors: list[str]
    observers: list[str]
    programmers: list[str]

    @classmethod
    def of(cls, usernames: dict[Role, list[str]]) -> Self:
        return cls(
            managers=usernames[Role.MANAGER],
            contributors=usernames[Role.CONTRIBUTOR],
            observers=usernames[Role.OBSERVER],
            programmers=usernames[Role.PROGRAMMER],
        )


class ListedGroupView(View):
    """All that someone outside a listed group sees of it."""

    name: str
    code: str | None
    description: str


class GroupView(View):
    gid: int
    name: str
    code: str | None
    description: str
    listed: bool = Field(
        description="Whether everyone who is signed in can find its name, code and description."
    )
    owner_username: str | None = Field(description="Null while the group has no owner.")
    creation_time: datetime
    managers_can_delete: bool = Field(
        description="Whether managers other than the owner may delete it."
    )
    archived: bool = Field(description="Whether it is read-only, and left out of lists by default.")
    joined_time: datetime | None = Field(description="Null for a site admin who is not a member.")
    local_admin: bool = Field(description="Whether the caller is one of its managers.")
    roles: list[Role] = Field(description="The caller's.")
    accepted: bool = Field(description="Whether the caller has accepted or taken part.")
    membership: MembershipView | None = Field(
        None, exclude_if=lambda view: view is None, description="Only with `membership=true`."
    )
    version: int

    @classmethod
    def of(cls, details: groups.GroupDetails) -> Self:
        group, member = details.access.group, details.access.member
        return cls(
            gid=group.gid,
            name=group.name,
            code=group.code,
            description=group.description,
            listed=group.listed,
            owner_username=username_of(details.owner),
            creation_time=group.creation_time,
            managers_can_delete=group.managers_can_delete,
            archived=group.archived,
            joined_time=member.joined_time if member else None,
            local_admin=member is not None and member.manager,
            roles=list(details.access.roles),
            accepted=member is not None and member.engaged,
            version=group.version,
        )


def viewer(
    ctx: Context, found: Iterable[object], wanted: GroupReading
) -> Callable[[groups.GroupDetails], GroupView]:
    """Shows the groups among what was found, with their members if those are wanted."""
    if not wanted.membership:
        return GroupView.of
    gids = [one.access.gid for one in found if isinstance(one, groups.GroupDetails)]
    held = members.memberships(ctx, gids)
    return lambda one: GroupView.of(one).but(membership=MembershipView.of(held[one.access.gid]))


@routes.get("/groups")
def list_groups(ctx: Context, query: Query[GroupListing]) -> Page[GroupView]:
    """The caller's groups, oldest first."""
    page = groups.mine(ctx, query)
    return page.map(viewer(ctx, page.items, query.read()))


@routes.get("/groups/search")
def search(ctx: Context, query: Query[GroupSearch]) -> Page[GroupView | ListedGroupView]:
    """Search the caller's groups and the listed ones, oldest first. Site admins search all.

    A page examines a bounded number of groups, so it may be short or empty and still lead on.
    """
    page = directory.search_groups(ctx, query)
    whole = viewer(ctx, page.items, query.read())

    def view(found: groups.GroupDetails | Group) -> GroupView | ListedGroupView:
        if isinstance(found, Group):
            return ListedGroupView(name=found.name, code=found.code, description=found.description)
        return whole(found)

    return page.map(view)


@routes.get(ACCOUNT + "/groups")
def list_groups_of(ctx: Context, username: str, query: Query[MembershipListing]) -> Page[GroupView]:
    """Someone's groups, each with their roles and not the caller's. For them and site admins."""
    page = groups.of_account(ctx, username, query)
    return page.map(viewer(ctx, page.items, query.read()))


@routes.post("/groups", status=201, success="Group created.")
def create(ctx: Context, body: Body[NewGroup]) -> GroupView:
    """Create a group with a General topic. The caller, or the `owner` named, manages it."""
    return GroupView.of(groups.create(ctx, body))


@routes.get(GROUP)
def read(ctx: Context, gid: int, query: Query[GroupReading]) -> GroupView:
    """One group. For its members and site admins."""
    found = groups.read(ctx, gid)
    return viewer(ctx, [found], query.read())(found)


@routes.put(GROUP, success="Group updated.")
def update(ctx: Context, gid: int, body: Body[GroupChanges]) -> GroupView:
    """Change, transfer, archive or restore a group. For its owner and site admins."""
    return GroupView.of(groups.update(ctx, gid, body))


@routes.delete(GROUP, success="Group deleted.")
def delete(ctx: Context, gid: int) -> None:
    """Delete a group with all that is in it.

    For its owner and site admins, and for other managers if `managers_can_delete` is on.
    """
    groups.delete(ctx, gid)
